"""The little Markdown that the pages need."""

import re
from collections.abc import Iterable, Sequence


def grid(heads: Sequence[str], rows: Iterable[Iterable[str]]) -> str:
    lines = [" | ".join(map(_cell, row)) for row in (heads, ["---"] * len(heads), *rows)]
    return "\n".join(f"| {line} |" for line in lines)


def _cell(text: str) -> str:
    return re.sub(r"([|*]|<(?=[A-Za-z/]))", r"\\\1", " ".join(text.split()))


def codes(names: Iterable[object]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def span(first: int, last: int) -> str:
    return str(first) if first == last else f"{first}–{last}"


def line_numbers(lines: Iterable[int]) -> str:
    """Neighbours are joined: `3–5, 9`."""
    given = set(lines)
    firsts = sorted(line for line in given if line - 1 not in given)
    lasts = sorted(line for line in given if line + 1 not in given)
    return ", ".join(map(span, firsts, lasts))
