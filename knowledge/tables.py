"""Catalogue tables. `data/tables/<topic>/<name>.csv` holds the cells as printed, a row for each
source line; `<name>.toml` says where they stand and lists the errata, which are applied on reading."""

import csv
import re
import tomllib
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import takewhile
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ConfigDict

from knowledge.documents import MAX_CITED_LINES, Citation
from knowledge.errata import Erratum

FOLDER = Path(__file__).parent / "data" / "tables"
ABSENT = frozenset({"", "-", "–", "—", "/", "?"})
_NUMBER = r"[-+]?\d+(?:[.,]\d+)?"
_SPAN = re.compile(rf"({_NUMBER})['°%]?(?:\s*(?:\.\.|[-–÷])\s*({_NUMBER})['°%]?)?")
_NARROW = 6  # columns
_BLOCK_GAP = 4  # rows further apart than this belong to separately printed blocks


class Layout(BaseModel):
    """How a table's rows lie in the original text. See docs/extending.md."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    document: str
    section: str
    title: str
    split: Literal["tabs", "cells", "words", "prose"]
    printed: tuple[str, ...]  # the columns on the row's own line, left to right
    keys: dict[str, str] = {}  # a column printed elsewhere -> the column that holds its line number
    derived: tuple[str, ...] = ()  # our own labels, which the original does not print
    merged: tuple[str, ...] = ()  # an empty cell here repeats its left neighbour
    heads: tuple[str, ...] = ()  # column heads that each of `head_lines` prints, in this order
    head_lines: tuple[int, ...] = ()
    erratum: tuple[Erratum, ...] = ()


@dataclass(frozen=True)
class Cell:
    text: str  # after errata
    row: "Row"
    column: str
    errata: tuple[Erratum, ...]

    @property
    def is_absent(self) -> bool:
        return self.text in ABSENT

    @cached_property
    def bounds(self) -> tuple[float, float]:
        """Both ends of a printed range or a damaged cell; a sure value twice."""
        match = _SPAN.fullmatch(self.text)
        if not match:
            raise ValueError(f"{self.row.table.id}, line {self.row.line}: {self.text!r} is not a number")
        ends = [float(end.replace(",", ".")) for end in match.groups() if end]
        return min(ends), max(ends)


@dataclass(frozen=True, eq=False)
class Row:
    table: "Table"
    line: int
    printed: dict[str, str]
    _cells: dict[str, Cell] = field(default_factory=dict, repr=False)

    def __getitem__(self, column: str) -> Cell:
        if column not in self._cells:
            self._cells[column] = self._read(column)
        return self._cells[column]

    def _read(self, column: str) -> Cell:
        layout = self.table.layout
        errata = tuple(e for e in layout.erratum if self.line in e.lines and column in e.used)
        text = next((e.used[column] for e in errata if e.used[column] != "="), self.printed[column])
        if not text and column in layout.merged[1:]:
            neighbour = self[layout.merged[layout.merged.index(column) - 1]]
            return Cell(neighbour.text, self, column, errata + neighbour.errata)
        return Cell(text, self, column, errata)

    def describe(self, read: Collection[str] = ()) -> str:
        """Of a wide row, only what identifies it and the cells that were read."""
        layout = self.table.layout
        shown = [column for column in self.table.columns if self.printed[column] or column in read]
        if read and len(layout.printed) > _NARROW:
            named = {*layout.derived, *layout.keys, *read, *self._leading_labels()}
            shown = [column for column in shown if column in named]
        return ", ".join(f"{column} = {self[column].text}" for column in shown)

    def _leading_labels(self) -> Iterator[str]:
        """The first printed column, and any after it that hold words rather than values."""
        first, *rest = self.table.layout.printed
        yield first
        yield from takewhile(lambda column: self.printed[column][:1].isalpha(), rest)


class Table:
    def __init__(self, table_id: str, layout: Layout, records: list[dict[str, str]]) -> None:
        self.id = table_id
        self.layout = layout
        self.rows = tuple(Row(self, int(record["line"]), record) for record in records)
        self.columns = (*layout.derived, *layout.keys, *layout.printed)
        self._found: dict[tuple[tuple[str, str], ...], tuple[Row, ...]] = {}

    def find(self, **keys: object) -> tuple[Row, ...]:
        """The rows whose cells, after errata, read as given."""
        wanted = tuple((c, f"{v:g}" if isinstance(v, float) else str(v)) for c, v in keys.items())
        if wanted in self._found:
            return self._found[wanted]
        rows = tuple(row for row in self.rows if all(row[c].text == text for c, text in wanted))
        if rows:  # only hits are kept, so that users' keys cannot grow the cache
            self._found[wanted] = rows
        return rows

    def one(self, **keys: object) -> Row:
        (row,) = self.find(**keys)
        return row

    def block_of(self, row: Row) -> tuple[int, int]:
        """First and last line of the printed block around a row, short enough to cite."""
        return _blocks(self)[row.line]

    def cite(self, rows: Mapping[Row, Collection[str]]) -> Citation:
        """One citation for rows of the same block, each with the columns that were read."""
        return Citation(
            id=self.id,
            document=self.layout.document,
            section=self.layout.section,
            lines=self.block_of(next(iter(rows))),
            text=f"{self.layout.title}: " + "; ".join(row.describe(read) for row, read in rows.items()),
            rows=tuple(sorted({row.line for row in rows})),
        )


@cache
def _blocks(of: Table) -> dict[int, tuple[int, int]]:
    runs: list[list[int]] = []
    for line in sorted({row.line for row in of.rows}):
        if not runs or line - runs[-1][-1] > _BLOCK_GAP or line - runs[-1][0] > MAX_CITED_LINES:
            runs.append([])
        runs[-1].append(line)
    return {line: (run[0], run[-1]) for run in runs for line in run}


def load_table(table_id: str, folder: Path = FOLDER) -> Table:
    topic, name = table_id.split(".")
    settings = tomllib.loads((folder / topic / f"{name}.toml").read_text(encoding="utf-8"))
    for erratum in settings.get("erratum", []):
        erratum["document"] = settings["document"]
    with (folder / topic / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return Table(table_id, Layout(**settings), list(csv.DictReader(file, restval="")))


@cache
def table(table_id: str) -> Table:
    """A bundled table by its id, `<topic>.<name>`."""
    return load_table(table_id)


def table_ids() -> list[str]:
    return sorted(f"{path.parent.name}.{path.stem}" for path in FOLDER.glob("*/*.toml"))


def all_tables() -> Iterator[Table]:
    return map(table, table_ids())
