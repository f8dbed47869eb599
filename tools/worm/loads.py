"""Permissible shaft loads of TRAMEC's worm gearboxes, in N at mid-shaft (TRAMEC worm 1.10)."""

from dataclasses import dataclass

from knowledge.tables import Cell, Row, table
from tools.core.steps import MOTOR_SPEED_TOLERANCE, step_up
from tools.core.text import Q, formula, say
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.worm.efficiency import require_worm_ratio
from tools.worm.product import Worm

_PRINTED_ROUNDING = 0.015  # 1400 / 60 is printed as 23 rpm
_INPUT_TABLES = {"X": "x", "H": "h", "XX": "xx"}


@dataclass(frozen=True)
class Loads:
    """Cells rather than figures, so that an answer warns only of those that it uses."""

    radial: Cell
    axial: Cell


@dataclass(frozen=True)
class Speeds:
    ratio: float | None
    input_rpm: float | None = None
    output_rpm: float | None = None


def load_factor(case: str, work: Worksheet) -> float:
    return work.number(table("worm.load_factors").one(case=case)["factor"])


def double_shaft_share(work: Worksheet) -> float:
    row = table("worm.double_shaft").one()
    return work.number(row["numerator"]) / work.number(row["denominator"])


def input_loads(worm: Worm, speeds: Speeds, work: Worksheet) -> Loads:
    if worm.family not in _INPUT_TABLES:
        work.cite("worm.shaft_loads")
        reason = say(
            "TRAMEC gives input shaft loads for the XA, HA and XXA only, not for the {family}.",
            family=worm.family,
        )
        raise NotCovered(reason)
    row = table(f"worm.input_loads_{_INPUT_TABLES[worm.family]}").one()
    rated_rpm = work.number(row["input_speed_rpm"])
    input_rpm = speeds.input_rpm or (speeds.ratio or 0) * (speeds.output_rpm or 0)
    if input_rpm:
        step_up(work, say("input speed"), input_rpm, "rpm", [rated_rpm], MOTOR_SPEED_TOLERANCE)
    else:
        work.assume(say("input speed {speed}", speed=Q(rated_rpm, "rpm")))
    return _loads(row, worm.size)


def output_loads(worm: Worm, speeds: Speeds, tapered: bool, work: Worksheet) -> Loads:
    """The loads rise as the output slows, so between two rows the faster one counts."""
    printed = table(f"worm.output_loads_{'tapered' if tapered else 'ball'}").rows
    rows = [row for row in printed if not _loads(row, worm.output_size).radial.is_absent]
    if speeds.ratio:
        require_worm_ratio(worm, speeds.ratio, work)
    output_rpm = _output_speed(speeds, work)
    if output_rpm:
        by_speed = {row["output_speed_rpm"].bounds[0]: row for row in rows}
        work.cite("worm.shaft_loads")
        row = by_speed[step_up(work, say("output speed"), output_rpm, "rpm", by_speed, _PRINTED_ROUNDING)]
    elif speeds.ratio:
        row = [row for row in rows if row["ratio"].bounds[0] <= speeds.ratio][-1]
        if row["ratio"].bounds[0] != speeds.ratio:
            work.assume(
                say("ratio {ratio} read at the printed {step}", ratio=speeds.ratio, step=row["ratio"].text)
            )
    else:
        raise NeedsInput(
            say("What is the ratio of the {worm}, or its output speed?", worm=str(worm)), "ratio"
        )
    return _loads(row, worm.output_size)


def _output_speed(speeds: Speeds, work: Worksheet) -> float | None:
    """None where the table is to be read by ratio, as it is at its own input speed."""
    if speeds.output_rpm or not speeds.ratio:
        if speeds.output_rpm and speeds.ratio and speeds.input_rpm:
            return max(speeds.output_rpm, speeds.input_rpm / speeds.ratio)
        return speeds.output_rpm
    rated_rpm = table("worm.input_loads_x").one()["input_speed_rpm"].bounds[0]
    if speeds.input_rpm is None or abs(speeds.input_rpm / rated_rpm - 1) <= MOTOR_SPEED_TOLERANCE:
        if speeds.input_rpm != rated_rpm:
            work.assume(say("input speed {speed}", speed=Q(rated_rpm, "rpm")))
        return None
    output_rpm = speeds.input_rpm / speeds.ratio
    work.step(
        formula(
            "n2 = n1 / i = {n1} / {i} = {n2}", n1=speeds.input_rpm, i=speeds.ratio, n2=Q(output_rpm, "rpm")
        )
    )
    work.assume(say("the table, printed for {speed} input, holds by output speed", speed=Q(rated_rpm, "rpm")))
    return output_rpm


def _loads(row: Row, size: int | None) -> Loads:
    return Loads(row[f"radial_{size}_n"], row[f"axial_{size}_n"])
