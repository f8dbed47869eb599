"""The Z rating tables (STM E 1.7): output torque T2M and input power P at service factor 1."""

from knowledge.tables import Row, Table, table
from tools.core.products import require_ratio, require_size
from tools.core.steps import MOTOR_SPEED_TOLERANCE, neighbouring_speeds
from tools.core.text import Q, say
from tools.core.worksheet import NotCovered, Worksheet

_COMMON_SPEED = 1400  # the one column that every size and version prints


def rating_table(increaser: bool) -> Table:
    return table("bevel.increaser_ratings" if increaser else "bevel.ratings")


def sizes() -> list[int]:
    return sorted({int(row["size"].text) for row in rating_table(increaser=False).rows})


def product_name(size: int, increaser: bool = False) -> str:
    return f"Z {size} AX/DX" if increaser else f"Z {size}"


def rated_rows(size: int, increaser: bool = False) -> dict[float, Row]:
    """The rows of the ratios that are made, by ratio."""
    require_size("Z", size, sizes())
    rows = rating_table(increaser).find(size=size)
    return {float(row["ratio"].text): row for row in rows if rated_speeds(row)}


def rated_row(size: int, ratio: float, increaser: bool, work: Worksheet) -> Row:
    rows = rated_rows(size, increaser)
    if ratio not in rows:
        for row in rows.values():
            work.cite_row(row)
    require_ratio(product_name(size, increaser), ratio, rows)
    return rows[ratio]


def all_ratios(increaser: bool = False) -> list[float]:
    return sorted({ratio for size in sizes() for ratio in rated_rows(size, increaser)})


def rated_speeds(row: Row) -> list[float]:
    return [float(head) for head in row.table.layout.heads if not row[f"torque_{head}_nm"].is_absent]


def rated_torque_nm(row: Row, speed_rpm: float, work: Worksheet) -> float:
    """Below the slowest column its torque holds, as torque ratings rise when the speed falls."""
    return _least(row, "torque_{:g}_nm", speed_rpm, work)


def rated_power_kw(row: Row, speed_rpm: float, work: Worksheet) -> float:
    """The power falls with the speed, so below the slowest column there is none to read."""
    slowest = min(rated_speeds(row))
    if speed_rpm < slowest * (1 - MOTOR_SPEED_TOLERANCE):
        work.cite_row(row)
        raise NotCovered(
            say(
                "The power ratings go down to {last}. Below that, go by the rated torque of {torque}.",
                last=Q(slowest, "rpm"),
                torque=Q(rated_torque_nm(row, slowest, work), "Nm"),
            )
        )
    return _least(row, "power_{:g}_kw", speed_rpm, work)


def _least(row: Row, column: str, speed_rpm: float, work: Worksheet) -> float:
    work.cite_row(row)
    speeds = neighbouring_speeds(speed_rpm, rated_speeds(row), work)
    return min(work.number(row[column.format(speed)]) for speed in speeds)


def efficiency(size: int, work: Worksheet, row: Row | None = None) -> float:
    """The tables print the same RD for every ratio and speed; `row` is the one to cite."""
    row = row or next(iter(rated_rows(size).values()))
    return work.number(row[f"efficiency_{_COMMON_SPEED}_percent"]) / 100
