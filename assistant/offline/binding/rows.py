"""Clauses that each give a time and a load, with no word for their phase, are the rows of a load spectrum."""

from collections.abc import Iterator
from itertools import groupby

from assistant.offline.binding.placement import USUAL, Placement, place
from assistant.offline.binding.state import Binding
from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Figure
from assistant.offline.slots import slots_of

_COLUMNS = ("time", "share", "speed", "torque", "force")
_OF_THE_WHOLE = ("pause", "life", "motor", "emergency", "required")


def bind_rows(reading: Reading, binding: Binding) -> None:
    for slot in binding.slots.of_kind("rows"):
        candidates = list(_cut_into_rows(reading.figures))
        speeds = [figure for figure in reading.figures if figure.dimension == "speed"]
        if len(speeds) == 1:  # "all at 100 rpm"
            candidates = [list(dict.fromkeys([*row, *speeds])) for row in candidates]
        if not slot.rows or len(candidates) < 2:
            return
        columns = slots_of(slot.rows).of_kind("figure")
        usual = {column.name: USUAL for column in columns if not column.concepts & {"axial", "top", "max"}}
        rows = [row for figures in candidates if _is_complete(row := place(figures, columns, usual))]
        figures = [placement.figure for row in rows for placement in row]
        if len(rows) >= 2 and not any(figure.is_called("accel", "decel") for figure in figures):
            binding.arguments[slot.name] = [{p.slot.name: p.value for p in row} for row in rows]
            binding.used.update(figures)


def _is_complete(row: list[Placement]) -> bool:
    dimensions = {placement.slot.dimension for placement in row}
    return bool("speed" in dimensions and dimensions & {"time", "share"} and dimensions & {"force", "torque"})


def _cut_into_rows(figures: list[Figure]) -> Iterator[list[Figure]]:
    """A new row starts where a column comes round again, or at the comma before that."""
    row: list[Figure] = []
    for _, same_clause in groupby(filter(_is_a_cell, figures), key=lambda figure: figure.clause):
        clause = list(same_clause)
        for index, figure in enumerate(clause):
            coming = clause if index == 0 else [figure]
            if set(map(_column, coming)) & set(map(_column, row)):
                yield row
                row = []
            row.append(figure)
    yield row


def _is_a_cell(figure: Figure) -> bool:
    is_a_life = figure.hints.get("life", 0) > 0
    return figure.dimension in _COLUMNS and not is_a_life and not figure.is_called(*_OF_THE_WHOLE)


def _column(figure: Figure) -> tuple[str, bool]:
    return figure.dimension, figure.is_called("axial")
