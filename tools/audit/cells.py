"""Compare every table cell with its place in the original text."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from knowledge.tables import Row, Table

_MARKUP = re.compile(r"</?\w+>|\\(?:text|mathrm|circ)|[$_{}^*\\\s]")
_BOOKKEEPING = {"line", "skip"}


def plain(text: str) -> str:
    """Without the typesetting that text extraction left behind: `T _{2N}` is `T2N`."""
    return _MARKUP.sub("", unicodedata.normalize("NFKC", text))


def deviations(table: Table, lines: Sequence[str]) -> Iterator[str]:
    """`lines[n]` is line n of the original."""
    layout = table.layout
    stray = set(table.rows[0].printed) - {*table.columns, *layout.keys.values(), *_BOOKKEEPING}
    if stray:
        yield f"{table.id}: columns {sorted(stray)} have no place in the original"
    for number in layout.head_lines:
        if not _in_order(layout.heads, _line(lines, number)):
            yield f"{table.id}: line {number} does not print the heads {list(layout.heads)}"
    for row in table.rows:
        yield from (f"{table.id}, line {row.line}: {fault}" for fault in _row_faults(row, lines))
    for erratum in layout.erratum:
        if not set(erratum.used) <= set(table.columns):
            yield f"{table.id}: the erratum on {erratum.subject} names an unknown column"
        if erratum.used and not set(erratum.lines) <= {row.line for row in table.rows}:
            yield f"{table.id}: the erratum on {erratum.subject} names a line that has no row"


def _row_faults(row: Row, lines: Sequence[str]) -> Iterator[str]:
    layout = row.table.layout
    for column, line_column in layout.keys.items():
        if row.printed[column] and not _in_order(
            [row.printed[column]], _line(lines, int(row.printed[line_column]))
        ):
            yield f"{column} {row.printed[column]} is not on line {row.printed[line_column]}"
    ours = [row.printed[column] for column in layout.printed]
    line = _line(lines, row.line)
    if layout.split == "prose":
        if not _in_order(ours, line):
            yield f"the line does not print {[cell for cell in ours if cell]}"
        return
    theirs = line.replace("|", " ").split() if layout.split == "words" else line.split("\t")
    if layout.split != "tabs":
        theirs, ours = [cell for cell in theirs if plain(cell)], [cell for cell in ours if cell]
    theirs = theirs[int(row.printed.get("skip") or 0) :]
    if _trimmed(ours) != _trimmed(theirs):
        yield f"the table has {_trimmed(ours)}, the original {_trimmed(theirs)}"


def _line(lines: Sequence[str], number: int) -> str:
    return lines[number] if 0 < number < len(lines) else ""


def _trimmed(cells: Iterable[str]) -> list[str]:
    return "\t".join(map(plain, cells)).rstrip("\t").split("\t")


def _in_order(cells: Iterable[str], line: str) -> bool:
    """Whether the line holds the cells from left to right, none as part of a longer number."""
    rest = " ".join(plain(word) for word in line.split())
    for cell in filter(None, cells):
        spaced = r"\s*".join(map(re.escape, plain(cell)))
        match = re.search(rf"(?<!\d)(?<!\d[.,]){spaced}(?![.,]?\d)", rest)
        if not match:
            return False
        rest = rest[match.end() :]
    return True
