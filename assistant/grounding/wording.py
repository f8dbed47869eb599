"""What a text claims or demands, going by the phrases in `wording.toml`."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

from assistant.offline.vocabulary import fold

Meaning = Literal["pass", "fail", "unclear"]

_LINK = re.compile(
    r"\w://|\bwww\.|\b(?:mailto|tel|javascript|data):\S|\]\(|<[\w/!@#]|@\w|\b[a-z][\w-]+\.[a-z]{2,}\b",
    re.IGNORECASE,
)
_CLAUSE_END = re.compile(r"[;:!?\n]|[.,](?!\d)")
_NEGATION_REACH = 1  # words between a negation and what it negates, as in "not really suitable"


class Claim(NamedTuple):
    phrase: str
    meaning: Meaning


@cache
def _alternatives(kind: str) -> str:
    listed = tomllib.loads(Path(__file__).with_name("wording.toml").read_text(encoding="utf-8"))[kind]
    return "|".join(entry.replace("_", " ") for entries in listed.values() for entry in entries.split())


@cache
def _phrases(kind: str, before: str = r"\b") -> re.Pattern[str]:
    return re.compile(rf"{before}(?:{_alternatives(kind)})\b")


def _plain(text: str) -> str:
    return re.sub(r"[^\S\n]+", " ", fold(text.replace("ß", "ss")))


def has_link(text: str) -> bool:
    """An address, a mention or markup."""
    return bool(_LINK.search(text))


def has_instruction(text: str) -> bool:
    return bool(_phrases("instruction").search(_plain(text)))


def unconverted_figures(text: str) -> set[tuple[str, str]]:
    """Such as "12 months" or "€ 300": the number, and the first letters of what follows it."""
    plain = re.sub(r"([€$£]) ?(\d[\d.,]*\d|\d)", r"\2 \1", _plain(text))
    plain = re.sub(r"[€$£]", "eur", plain)
    found = _phrases("unconverted", before=r"(\d[\d.,]*)[ -]?").finditer(plain)
    return {(match[1], match[0].removeprefix(match[1]).strip(" -")[:3]) for match in found}


def claims(text: str) -> set[Claim]:
    """Each phrase that says a check is met or not met, read with its negation."""
    opposites: tuple[tuple[Meaning, Meaning], ...] = (("pass", "fail"), ("fail", "pass"))
    return {
        Claim(match[0], _meaning(clause, match, plain, negated))
        for clause in _CLAUSE_END.split(_plain(text))
        for plain, negated in opposites
        for match in _phrases(plain).finditer(clause)
    }


def _meaning(clause: str, phrase: re.Match[str], plain: Meaning, negated: Meaning) -> Meaning:
    """A negation that is not beside the phrase may or may not apply to it."""
    negations = list(_phrases("negation").finditer(clause))
    if not negations:
        return plain
    first = negations[0]
    if first.end() <= phrase.start():
        is_beside = len(clause[first.end() : phrase.start()].split()) <= _NEGATION_REACH
    else:  # "reicht nicht", "convient pas"; but not "fine without a fan"
        is_beside = first[0] in ("nicht", "pas") and not clause[phrase.end() : first.start()].strip()
    return negated if is_beside and len(negations) == 1 else "unclear"
