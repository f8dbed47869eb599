"""Limits on a Z gearbox's shafts (STM E 1.5, 1.6): radial and axial loads in N, through torque in Nm."""

from typing import Literal

from knowledge.tables import Cell, table
from tools.bevel.dimensions import covers_ratio, shafts
from tools.bevel.versions import STANDARD, TAPERED_BEARINGS
from tools.core.interval import Interval
from tools.core.steps import step_up
from tools.core.text import Q, formula, say
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet

Shaft = Literal["input", "output"]
MID_SHAFT = 0.5


def load_cells(
    direction: Literal["radial", "axial"],
    shaft: Shaft,
    size: int,
    ratio: float | None,
    arrangement: str | None,
) -> list[Cell]:
    """One cell, or one for each group of ratios where the ratio matters and is not given."""
    rows = table(f"bevel.{direction}_loads").find(shaft=shaft)
    if direction == "axial":
        bearings = "tapered" if arrangement == TAPERED_BEARINGS else "ball"
        rows = tuple(row for row in rows if row["bearings"].text == bearings)
    cells = [row[f"z{size}_n"] for row in rows if shaft == "output" or covers_ratio(row, ratio)]
    if rated := [cell for cell in cells if not cell.is_absent]:
        return rated
    raise NotCovered(
        say("The catalogue gives no such shaft load for the Z {size} in that ratio and version.", size=size)
    )


def load_limit_n(cells: list[Cell], work: Worksheet) -> Interval:
    limits = [work.number(cell) for cell in cells]
    if len(limits) > 1:
        work.warn(say("The input shaft takes less in ratios 4 and 5: give the ratio for a single figure."))
    return Interval(min(limits), max(limits))


def position_factors(work: Worksheet) -> dict[float, float]:
    """Fraction of the shaft extension -> factor on the limit: Frx = factor · Fr."""
    rows = table("bevel.load_positions").rows
    factors = {work.number(row["position"]): work.number(row["factor"]) for row in rows}
    return dict(sorted({**factors, MID_SHAFT: 1.0}.items()))


def position_factor(position: float | None, work: Worksheet) -> Interval:
    factors = position_factors(work)
    if position is not None:
        return Interval.of(factors[step_up(work, say("load position"), position, "", factors)])
    work.warn(
        say(
            "With no position given, the radial load is tried from {near} to {far} of the shaft extension.",
            near=min(factors),
            far=max(factors),
        )
    )
    return Interval(min(factors.values()), max(factors.values()))


def position_on_shaft(
    distance_mm: float, shaft: Shaft, size: int, ratio: float | None, arrangement: str | None, work: Worksheet
) -> float:
    """x / L, with x from the shoulder and L the standard extension."""
    letter = "L1" if shaft == "input" else "L2"
    cells = [
        group[letter] for group in shafts(size, arrangement or STANDARD, ratio).values() if letter in group
    ]
    if not cells:
        raise NotCovered(
            say("This version has no standard shaft extension to measure the distance on."), "radial_position"
        )
    lengths = {work.number(cell) for cell in cells}
    if len(lengths) > 1:
        raise NeedsInput(say("Which ratio? The length of the input shaft depends on it."), "ratio")
    length = lengths.pop()
    position = round(distance_mm / length, 9)
    work.step(
        formula(
            "x / {letter} = {x} / {length} = {position}",
            letter=letter,
            x=Q(distance_mm, "mm"),
            length=Q(length, "mm"),
            position=position,
        )
    )
    return position


def through_torque_nm(size: int, arrangement: str | None, work: Worksheet) -> float:
    """What the through shaft may carry when gearboxes are coupled in series."""
    column = f"z{size}_nm"
    for row in table("bevel.through_torque").rows:
        if (arrangement or STANDARD) in row["versions"].text.split() and column in row.printed:
            return work.number(row[column])
    work.cite("bevel.in_series")
    raise NotCovered(say("A through torque is given only for versions A, AH and AP, from the Z 19 up."))
