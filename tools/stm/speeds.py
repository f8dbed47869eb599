"""Input speeds of STM's ranges (STM 1.2)."""

import math

from knowledge.tables import table
from tools.bevel import ratings as bevel
from tools.core.interval import Interval
from tools.core.steps import MOTOR_SPEED_TOLERANCE
from tools.core.text import Q, Text, say
from tools.core.worksheet import Worksheet
from tools.stm.ranges import COMBINED, HELICAL, RIGHT_ANGLE, VARIATORS

_COLUMNS = {
    **dict.fromkeys(COMBINED, "combined_rpm"),
    **dict.fromkeys(HELICAL, "helical_worm_rpm"),
    **dict.fromkeys(VARIATORS, "variator_rpm"),
    **dict.fromkeys(RIGHT_ANGLE, "bevel_rpm"),
}


def rated_speeds(family: str, work: Worksheet) -> list[float]:
    """The input speeds that the ratings are given for, fastest first."""
    cells = (row[_COLUMNS.get(family, "worm_rpm")] for row in table("stm.input_speeds").rows)
    return [float(work.text(cell).removesuffix(" (max)")) for cell in cells if not cell.is_absent]


def limit_depends_on_size(family: str) -> bool:
    return family not in _COLUMNS


def fast_sizes() -> list[int]:
    return [int(size) for size in table("stm.fast_input").layout.heads]


def speed_limit(family: str, size: int | None, work: Worksheet) -> Interval:
    """In rpm. Open at the top where STM asks to be consulted rather than setting a maximum."""
    work.cite("stm.input_speed")
    if limit_depends_on_size(family):
        row = table("stm.fast_input").one()
        return Interval(work.number(row["below_rpm" if size in fast_sizes() else "above_rpm"]), math.inf)
    cells = (row[_COLUMNS[family]] for row in table("stm.input_speeds").rows)
    printed = work.text(next(cell for cell in cells if not cell.is_absent))
    fastest = float(printed.removesuffix(" (max)"))
    return Interval(fastest, fastest if printed.endswith("(max)") else math.inf)


def _z_speed_limit(size: int | None, increaser: bool, work: Worksheet) -> Interval:
    """From the size's fastest rating, which is lower for large sizes, to the fastest of its series."""
    rows = [
        next(iter(bevel.rated_rows(each, increaser).values())) for each in ([size] if size else bevel.sizes())
    ]
    for row in rows:
        work.cite_row(row)
    rated = min(max(bevel.rated_speeds(row)) for row in rows)
    return Interval(rated, max(map(float, rows[0].table.layout.heads)))


def check_input_speed(
    family: str, size: int | None, speed_rpm: float, work: Worksheet, increaser: bool = False
) -> list[Text]:
    """Make the check, and return what the headline should add."""
    limit = speed_limit(family, size, work)
    if family == "Z":
        limit = _z_speed_limit(size, increaser, work)
    is_column = not limit_depends_on_size(family)
    if is_column and limit.low < speed_rpm <= limit.low * (1 + MOTOR_SPEED_TOLERANCE):
        work.assume(
            say("{speed} counts as the printed {step}", speed=Q(speed_rpm, "rpm"), step=Q(limit.low, "rpm"))
        )
        speed_rpm = limit.low
    check = work.check(say("input speed"), speed_rpm, limit, "rpm")
    work.step(say("Input speed limit: {limit}", limit=Q(limit.low, "rpm")))
    if check.verdict != "pass":
        work.would_pass(
            say("an input speed of {speed}", speed=Q(limit.low, "rpm")), input_speed_rpm=limit.low
        )
    if check.verdict == "undetermined":
        return [say("Above {limit}, contact STM's technical department.", limit=Q(limit.low, "rpm"))]
    return []
