"""The input sleeve, its clamp, and the flange seat. Sources: TRAMEC 2023, 1.11-1.12 and 2.12-2.13."""

from collections.abc import Iterator
from functools import cache

from knowledge.tables import Cell, Row, table
from tools.fit.units import Housing
from tools.servo.catalogue import OLD_EDITION

_OLD_TABLES = (2, 3, 4)  # the 2017 edition orders its columns differently in each


def merged_down(row: Row, column: str) -> Cell | None:
    """These tables merge equal cells downwards, so an empty one is the nearest one above it."""
    if column not in row.table.columns:
        return None
    above = row.table.rows[: row.table.rows.index(row) + 1]
    return next((other[column] for other in reversed(above) if other[column].text), None)


def _sleeve_rows(unit: Housing) -> Iterator[Row]:
    if unit.edition == OLD_EDITION:
        tables = [table(f"fit.sleeves_mta_{OLD_EDITION}_{number}") for number in _OLD_TABLES]
    else:
        tables = [unit.table("sleeves")]
    for printed in tables:
        yield from (row for row in printed.find(size=unit.size) if str(unit.stages) in row["stages"].text)


@cache
def sleeves_of(unit: Housing) -> dict[int, Row]:
    """The readable rows, by input bore."""
    return {int(bore.text): row for row in _sleeve_rows(unit) if (bore := merged_down(row, "bore_mm"))}


def seat_of(unit: Housing) -> Row:
    return unit.table("seat").one(size=unit.size, stages=unit.stages)


def clamps_of(unit: Housing) -> dict[int, Row]:
    """The clamp screws of the unit's whole family, by input bore."""
    return {int(row["bore_mm"].text): row for row in unit.table("clamp").rows}


def supports_of(unit: Housing) -> tuple[Row, ...]:
    """An HTA's input supports. Most one-stage units come with a choice of two."""
    return table("fit.supports_hta_2023").find(size=unit.size, stages=unit.stages)
