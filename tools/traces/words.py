"""The vocabulary of headers and replies, from words.toml."""

import re
import tomllib
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any

from tools.core.units import convert, dimension_of

# Drives log in these; questions are never asked in them.
_DRIVE_UNITS = {"µs": (1e-6, "s"), "days": (24, "h"), "mNm": (1e-3, "Nm")}
SHARES = {"%": 100, "‰": 1000}


@cache
def vocabulary() -> dict[str, dict[str, Any]]:
    return tomllib.loads(Path(__file__).with_name("words.toml").read_text("utf-8"))


def fold(text: str) -> str:
    """Lower case without accents, letter for letter, so that positions hold in the original."""
    return "".join(unicodedata.normalize("NFKD", letter)[0].lower()[0] for letter in text)


def pattern(group: str, name: str) -> str:
    return rf"\b(?:{vocabulary()[group][name]})\b"


def mentions(text: str, group: str, name: str) -> bool:
    return re.search(pattern(group, name), fold(text)) is not None


def unit_of(spelling: str) -> str | None:
    bare = re.sub(r"[\s.·⋅*_\-−⁻()\[\]{}]", "", fold(spelling))
    return next((unit for unit, spelt in vocabulary()["units"].items() if re.fullmatch(spelt, bare)), None)


def dimension(unit: str) -> str:
    return dimension_of(_DRIVE_UNITS.get(unit, (1, unit))[1])


def scale(unit: str, target: str) -> float:
    factor, known = _DRIVE_UNITS.get(unit, (1, unit))
    return convert(factor, known, target)
