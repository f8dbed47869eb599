"""The chosen columns as arrays. No row with a figure in it is dropped unsaid."""

import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice, pairwise

import numpy as np
from numpy.typing import NDArray

from tools.core.text import Text, say
from tools.core.worksheet import Worksheet
from tools.traces.cells import Clock, Floats, decimal_mark, read_numbers, reads_either_way, split_number
from tools.traces.headers import Column
from tools.traces.layout import Layout
from tools.traces.problems import Choices, Unclear, Unreadable, decide
from tools.traces.sheets import MAX_ROWS, Block, Row, column_letter, too_many_rows
from tools.traces.words import fold, mentions, pattern, unit_of, vocabulary

_EVIDENCE = 300  # cells that are looked at for the decimal mark
_FOOTER_ROWS = 30
_LARGEST = 1e19  # nanoseconds since 1970
_END = Block(list)
_NOTHING = ("", "-", "–", "—")


@dataclass(frozen=True)
class Figures:
    values: dict[str, Floats]  # by quantity, in the file's units
    row_numbers: NDArray[np.int64]


def read_figures(layout: Layout, columns: dict[str, Column], choices: Choices, work: Worksheet) -> Figures:
    reader = _Reader(layout, columns, choices)
    batches = list(_batches(reader, work))
    if not sum(len(batch.row_numbers) for batch in batches):
        raise Unreadable(say("It has no rows of figures under its header."))
    return Figures(
        {quantity: np.concatenate([batch.values[quantity] for batch in batches]) for quantity in columns},
        np.concatenate([batch.row_numbers for batch in batches]),
    )


def _batches(reader: "_Reader", work: Worksheet) -> Iterator[Figures]:
    """The last few filled rows are held back until it is known whether they are a footer."""
    start, done = reader.layout.first_row, 0
    held: list[tuple[int, Row]] = []
    for block, following in pairwise(chain(reader.layout.sheet.blocks(), [_END])):
        is_last = following is _END
        if done > MAX_ROWS:
            raise too_many_rows()
        if done > start and not is_last and (plain := reader.read_plain(block.text, done + 1)):
            yield from (reader.read(held), plain)
            held, done = [], done + len(plain.row_numbers)
            continue
        rows = block.rows()
        held += [(n, row) for n, row in enumerate(rows, done + 1) if n > start and "".join(row).strip()]
        done += len(rows)
        if not is_last and len(held) > _FOOTER_ROWS:
            yield reader.read(held[:-_FOOTER_ROWS])
            held = held[-_FOOTER_ROWS:]
    footer: deque[int] = deque()
    while held and reader.is_footer(held[-1][1], is_last=not footer and held[-1][0] > start + _EVIDENCE):
        footer.appendleft(held.pop()[0])
    if footer:
        work.assume(say("the table ends before row {row}", row=footer[0]))
    yield reader.read(held)


class _Reader:
    def __init__(self, layout: Layout, columns: dict[str, Column], choices: Choices) -> None:
        self.layout = layout
        self._columns = columns
        self._choices = choices
        self._clock = Clock()
        self._marks: dict[int, str] = {}

    def is_footer(self, row: Row, is_last: bool) -> bool:
        """A total, a remark, or the line that a logger was still writing."""
        if any(re.fullmatch(pattern("row", "total") + r"\W*", fold(cell.strip())) for cell in row):
            return True
        cells = [_cell(row, column) for column in self._columns.values()]
        if is_last and len(row) <= max(column.index for column in self._columns.values()):
            return True
        is_labelled = not split_number(_cell(row, self._columns["time"]))
        return is_labelled and sum(bool(split_number(cell)) for cell in cells) < min(2, len(cells) - 1)

    def read_plain(self, text: str, first_number: int) -> Figures | None:
        """The quick way, for lines that hold nothing but plain numbers in the chosen columns."""
        delimiter, count = self.layout.sheet.delimiter, text.count("\n") + 1
        if not text.strip() or delimiter == " ":
            return None
        if delimiter == "," and text.count(",") - (text + "\n").count(",\n") > count * (
            self.layout.width - 1
        ):
            return None  # numbers may be split at their commas
        marks = set(self._marks.values())
        if "." in text and marks != {"."}:
            return None
        if marks == {","} and delimiter != ",":
            text = text.replace(",", ".")
        indices = [column.index for column in self._columns.values()]
        try:
            table = np.loadtxt(
                text.split("\n"), delimiter=delimiter, usecols=indices, comments=None, quotechar='"', ndmin=2
            )
        except ValueError:
            return None
        if len(table) < count or not np.all(np.abs(table) < _LARGEST):
            return None
        return Figures(dict(zip(self._columns, table.T, strict=True)), np.arange(count) + first_number)

    def read(self, batch: list[tuple[int, Row]]) -> Figures:
        rows = [row for _, row in batch]
        lengths = set(map(len, rows))
        if max(lengths, default=0) > self.layout.width and self.layout.sheet.delimiter in (",", " "):
            self._refuse_split_cells(batch)
        is_ragged = min(lengths, default=0) <= max(column.index for column in self._columns.values())
        cells = {
            quantity: [_cell(row, column) for row in rows] if is_ragged else [r[column.index] for r in rows]
            for quantity, column in self._columns.items()
        }
        values = {quantity: self._numbers(quantity, cells) for quantity in cells}
        keep = np.logical_and.reduce([np.abs(column) < _LARGEST for column in values.values()])
        for position in np.flatnonzero(~keep).tolist():
            keep[position] = self._mend(*batch[position], values, position)
        numbers = np.array([number for number, _ in batch], dtype=np.int64)
        return Figures({quantity: column[keep] for quantity, column in values.items()}, numbers[keep])

    def _refuse_split_cells(self, batch: list[tuple[int, Row]]) -> None:
        for number, row in batch:
            if any(map(split_number, row[self.layout.width :])) and not _is_remark(row):
                raise Unreadable(
                    say(
                        "Row {row} has more cells than the header. If numbers contain commas, "
                        "separate the columns with semicolons.",
                        row=number,
                    )
                )

    def _numbers(self, quantity: str, cells: dict[str, list[str]]) -> Floats:
        column = self._columns[quantity]
        if column.unit == "clock":
            return self._clock.read(cells[quantity])
        if column.index not in self._marks and (mark := self._mark(quantity, cells)):
            self._marks[column.index] = mark
        endings = (parts[1] for parts in map(split_number, cells[quantity][:10]) if parts)
        suffix = next((ending for ending in endings if ending and unit_of(ending) == column.unit), "")
        return read_numbers(cells[quantity], self._marks.get(column.index, "."), suffix)

    def _mark(self, quantity: str, cells: dict[str, list[str]]) -> str | None:
        """The column's own evidence, then the other columns', then the user's word."""
        marked = {
            name: list(islice((cell for cell in column if "." in cell or "," in cell), _EVIDENCE))
            for name, column in cells.items()
        }
        everywhere = (cell for column in marked.values() for cell in column)
        if mark := decimal_mark(marked[quantity]) or decimal_mark(everywhere):
            return mark
        example = next(filter(reads_either_way, marked[quantity]), None)
        if example is None:
            return None
        sign, other = (".", ",") if "." in example else (",", ".")
        if sign == "." and self.layout.sheet.delimiter == ",":
            return sign
        question = say(
            "Does “{sign}” in {example} (column {column}) mark decimals or thousands?",
            sign=sign,
            example=example.strip(),
            column=self._columns[quantity].label,
        )
        options = {name: vocabulary()["options"][name] for name in ("decimal", "thousands")}
        return sign if decide(self._choices, Unclear(question, sign, options)) == "decimal" else other

    def _mend(self, number: int, row: Row, values: dict[str, Floats], position: int) -> bool:
        """Whether a row with a cell that is no number stays. A pause may leave its other cells empty."""
        if row in self.layout.header or _is_remark(row):
            return False
        is_pause = values["speed"][position] == 0 or mentions(" ".join(row)[:200], "row", "pause")
        for quantity, column in self._columns.items():
            if not abs(values[quantity][position]) < _LARGEST:
                cell = _cell(row, column).strip()
                may_be_empty = quantity == "top_speed" or (is_pause and quantity != "time")
                if cell not in _NOTHING or not may_be_empty:
                    raise Unreadable(self._bad_cell(number, column, cell))
                values[quantity][position] = 0
        return True

    def _bad_cell(self, number: int, column: Column, cell: str) -> Text:
        place = say("Row {row}, column {column}", row=number, column=column.label)
        if self.layout.sheet.transposed:
            place = say("Row {row}, column {column}", row=column.index + 1, column=column_letter(number - 1))
        if not cell:
            return say("{place} is empty. Fill it in or delete the row.", place=place)
        shown = "".join(filter(str.isprintable, cell[:30]))
        return say("{place} holds “{cell}”, which I cannot read as a number.", place=place, cell=shown)


def _cell(row: Row, column: Column) -> str:
    return row[column.index] if column.index < len(row) else ""


def _is_remark(row: Row) -> bool:
    """A comment or a subheading; #N/A is a spreadsheet's error."""
    filled = [cell.strip() for cell in row if cell.strip()]
    is_comment = re.match(r"//|#(?![A-Z/0]+[!?]?$)", filled[0])
    return bool(is_comment) or (len(filled) == 1 and not split_number(filled[0]))
