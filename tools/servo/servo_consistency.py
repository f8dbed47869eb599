"""Physical and cross-table checks of the MTA and HTA tables."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise
from statistics import median

from knowledge.tables import Cell
from tools.audit.consistency import ConsistencyCheck
from tools.core.worksheet import Worksheet
from tools.servo.bearings import Shaft
from tools.servo.catalogue import (
    CURRENT_EDITION,
    OLD_EDITION,
    RATINGS,
    TORQUES,
    Unit,
    find_units,
    gear_lives,
    servo_table,
    sizes,
)
from tools.servo.inertia import inertia_cells

_SOURCES = (("MTA", CURRENT_EDITION), ("MTA", OLD_EDITION), ("HTA", CURRENT_EDITION))
# Real changes between the editions, as (size, symbol, 2017's value, 2023's value).
_KNOWN_CHANGES = {(40, "n1nom", "3000", "3500"), (55, "kg", "29.8", "31"), (55, "kg", "38.5", "40.3")}
_INERTIA_ROUNDING_KGCM2 = 0.021  # a difference of two figures, each rounded to 0.01, against its median


def _units() -> Iterator[Unit]:
    for family, edition in _SOURCES:
        for life in gear_lives(family):
            yield from find_units(family, edition=edition, gear_life_h=life)


def _label(unit: Unit) -> str:
    return f"{unit.name} ({unit.edition}, {unit.gear_life_h} h)"


def _exceeds(smaller: Cell, larger: Cell) -> bool:
    return smaller.bounds[0] > larger.bounds[1]


@ConsistencyCheck
def ratings_are_in_order() -> Iterator[str]:
    for unit in _units():
        for lower, higher in (*pairwise(TORQUES), ("n1nom", "n1max")):
            if _exceeds(unit.cell(lower), unit.cell(higher)):
                yield f"{_label(unit)}: {lower} is above {higher}"
        shorter_life = replace(unit, gear_life_h=min(gear_lives(unit.family)))
        larger = replace(unit, size=min((s for s in sizes(unit.family) if s > unit.size), default=unit.size))
        for symbol in TORQUES:
            for other in (shorter_life, larger):
                if _exceeds(unit.cell(symbol), other.cell(symbol)):
                    yield f"{_label(unit)}: {symbol} is above that of {_label(other)}"


@ConsistencyCheck
def rated_speed_rises_with_ratio() -> Iterator[str]:
    for unit, following in pairwise(_units()):
        if unit.ratio < following.ratio and _exceeds(unit.cell("n1nom"), following.cell("n1nom")):
            yield f"{_label(following)}: n1nom is below that of the ratio before"


@ConsistencyCheck
def editions_agree() -> Iterator[str]:
    for old in (unit for unit in _units() if unit.edition == OLD_EDITION):
        new = replace(old, edition=CURRENT_EDITION)
        for symbol in RATINGS:
            before, now = old.cell(symbol), new.cell(symbol)
            known = now.errata or (old.size, symbol, before.text, now.text) in _KNOWN_CHANGES
            if before.text != now.text and not known:
                yield f"{_label(new)}: {symbol} is {now.text}, but was {before.text}"
        inertias = {bore: cell.text for bore, cell in inertia_cells(new).items()}
        if any(inertias.get(bore) != cell.text for bore, cell in inertia_cells(old).items()):
            yield f"{_label(new)}: the inertia differs from 2017"
    for name in ("loads", "cycle_factor", "use_factor", "life_formula"):
        tables = [servo_table("MTA", name, edition) for edition in (OLD_EDITION, CURRENT_EDITION)]
        if len({tuple(row.describe() for row in table.rows) for table in tables}) > 1:
            yield f"{tables[1].id} differs from 2017"


@ConsistencyCheck
def load_tables_agree_with_ratings() -> Iterator[str]:
    for unit in _units():
        shaft = Shaft(unit.family, unit.size, unit.stages, unit.edition)
        for symbol in ("FR2", "FA2"):
            limit = shaft.read(f"{symbol} (N)", Worksheet()).low
            if limit != unit.cell(symbol).bounds[0]:
                yield f"{_label(unit)}: {symbol} differs between the load table and the technical data"
            if (
                unit.family == "HTA"
                and replace(shaft, second_table=True).read(f"{symbol} (N)", Worksheet()).low > limit
            ):
                yield f"{_label(unit)}: the second load table allows more than {symbol}"


@ConsistencyCheck
def inertia_is_gears_plus_sleeve() -> Iterator[str]:
    """The gears' share falls as the ratio rises, and a bore's sleeve adds the same at every ratio."""
    for family, edition in _SOURCES:
        for _, group in groupby(
            find_units(family, edition=edition), key=lambda unit: (unit.size, unit.stages)
        ):
            yield from _inertia_faults({unit: inertia_cells(unit) for unit in group})


def _inertia_faults(rows: dict[Unit, dict[int, Cell]]) -> Iterator[str]:
    first, *others = next(iter(rows.values()))
    for (_, before), (unit, cells) in pairwise(rows.items()):
        if _exceeds(cells[first], before[first]):
            yield f"{_label(unit)}: the inertia is above that of the ratio before"
    for bore in others:
        sleeves = {unit: cells[bore].bounds[0] - cells[first].bounds[0] for unit, cells in rows.items()}
        usual = median(sleeves.values())
        for unit, sleeve in sleeves.items():
            if abs(sleeve - usual) > _INERTIA_ROUNDING_KGCM2 and not rows[unit][bore].errata:
                yield f"{_label(unit)}: the inertia with the {bore} mm bore is out of step"
