"""STM's thermal ratings Ptn in kW (1.7, Tab. 1.11): continuous duty in free air at 30 °C."""

from dataclasses import dataclass

from knowledge.tables import Row, table
from tools.core.interval import Interval
from tools.core.products import require_ratio, require_size
from tools.core.steps import MOTOR_SPEED_TOLERANCE, neighbouring_speeds
from tools.core.text import Q, Text, say
from tools.core.worksheet import NotCovered, Worksheet

RATED_FAMILIES = ("Z", "CR", "CB")
_DECIMAL_COMMA_LANGUAGES = ("it", "de", "es", "fr")


@dataclass(frozen=True)
class Rating:
    power_kw: Interval
    shown: object  # in the formula


def sizes(family: str) -> list[int]:
    return sorted(
        {int(row["size"].text) for row in table("thermal.z" if family == "Z" else "thermal.cr").rows}
    )


def read_rating(
    family: str, size: int, ratio: float | None, speed_rpm: float | None, work: Worksheet
) -> Rating:
    require_size(family, size, sizes(family))
    if family == "Z":
        return z_rating(size, speed_rpm, work)
    power = _cr_power(f"{family} {size}", table("thermal.cr").find(size=size), ratio, speed_rpm, work)
    return Rating(power, power)


def z_rating(size: int, speed_rpm: float | None, work: Worksheet) -> Rating:
    """One figure serves every ratio, and every speed up to the printed one."""
    row = table("thermal.z").one(size=size)
    rated_rpm = work.number(row["input_speed_rpm"])
    if speed_rpm and speed_rpm > rated_rpm:
        neighbouring_speeds(speed_rpm, [rated_rpm], work)
    if not speed_rpm or speed_rpm < rated_rpm * (1 - MOTOR_SPEED_TOLERANCE):
        work.warn(say("STM gives this rating at {speed} only.", speed=Q(rated_rpm, "rpm")))
    cell = row["power_kw"]
    as_printed = Text(
        cell.text, versions=dict.fromkeys(_DECIMAL_COMMA_LANGUAGES, cell.text.replace(".", ","))
    )
    return Rating(work.interval(cell), as_printed)


def _cr_power(
    product: str, rows: tuple[Row, ...], ratio: float | None, speed_rpm: float | None, work: Worksheet
) -> Interval:
    heads = rows[0].table.layout.heads
    columns = [column for column in (*heads, "unheaded") if not all(row[column].is_absent for row in rows)]
    if rows[0]["input_speed_rpm"].is_absent:  # garbled: neither speed nor ratio can pick a cell
        work.text(rows[0]["input_speed_rpm"])
        return _range(rows, columns, work)
    if ratio:
        work.cite_row(rows[0])
        require_ratio(product, ratio, map(float, columns))
        columns = [column for column in columns if float(column) == ratio]
    if speed_rpm:
        rows = _rows_at(speed_rpm, rows, work)
    power = _range(rows, columns, work)
    if ratio and speed_rpm:
        return Interval.of(power.low)
    if not power.is_sure:
        work.warn(say("The rating depends on the ratio and the input speed: give both for a single figure."))
    return power


def _rows_at(speed_rpm: float, rows: tuple[Row, ...], work: Worksheet) -> tuple[Row, ...]:
    by_speed = {row["input_speed_rpm"].bounds[0]: row for row in rows}
    slowest = min(by_speed)
    if speed_rpm < slowest * (1 - MOTOR_SPEED_TOLERANCE):  # these ratings fall with the speed
        work.cite_row(by_speed[slowest])
        raise NotCovered(
            say(
                "The thermal ratings go down to {last}; {speed} is below that, and nothing is extrapolated.",
                last=Q(slowest, "rpm"),
                speed=Q(speed_rpm, "rpm"),
            ),
            "thermal_rating_kw",
        )
    return tuple(by_speed[speed] for speed in neighbouring_speeds(speed_rpm, list(by_speed), work))


def _range(rows: tuple[Row, ...], columns: list[str], work: Worksheet) -> Interval:
    powers = [work.number(row[column]) for row in rows for column in columns if not row[column].is_absent]
    return Interval(min(powers), max(powers))
