"""A citation's original lines, cut down to what a reader needs. Its errata are always kept."""

import re

from knowledge.documents import Citation
from knowledge.ingest.quotes import ERRATUM_MARK

_MOST_ROWS, _MOST_PROSE_LINES, _WIDEST = 4, 2, 150
_SHEET_ROOM = 3  # a sheet takes this many times the lines, and the width, of a message
_WORD = re.compile(r"\w{4,}|\d+")
_SUBSCRIPT = re.compile(r" ?_\{([^{}]*)\}")
_TYPESETTING = re.compile(r"</?(?:i|em|br/?)>")


def quoted_lines(citation: Citation, on_sheet: bool = False) -> list[str]:
    room = _SHEET_ROOM if on_sheet else 1
    lines = list(dict.fromkeys(filter(str.strip, (citation.quote or "").splitlines())))
    errata = [line for line in lines if line.startswith(ERRATUM_MARK)]
    original = [line for line in lines if line not in errata]
    if citation.rows:
        kept = original[: room * _MOST_ROWS]
    else:
        kept = _closest_first(original, citation.text)[: room * _MOST_PROSE_LINES]
    shown = [f"“{_compact(line, room * _WIDEST)}”" for line in original if line in kept]
    if len(kept) < len(original):
        shown[-1] += " …"
    return shown + errata


def _closest_first(lines: list[str], text: str) -> list[str]:
    """The catalogues print several languages in turn; the lines in ours share the most words with it."""
    ours = set(_WORD.findall(text.lower()))
    return sorted(lines, key=lambda line: -len(ours.intersection(_WORD.findall(line.lower()))))


def _compact(line: str, width: int) -> str:
    plain = _SUBSCRIPT.sub(r"\1", _TYPESETTING.sub(" ", line))
    cells = " ".join(plain.strip().replace("\t", " │ ").split())
    if len(cells) <= width:
        return cells
    return cells[:width].rstrip("0123456789., ") + "…"  # half a number would be another number
