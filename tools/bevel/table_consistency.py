"""Physical and cross-table checks of the Z tables."""

from collections.abc import Iterator
from itertools import pairwise

from knowledge.tables import Row, table
from tools.audit.consistency import ConsistencyCheck
from tools.bevel.dimensions import housing_tables, shaft_tables
from tools.bevel.ratings import rated_speeds
from tools.mechanics.power import power_kw

_POWER_ROUNDING = 0.05  # powers are printed to two digits
_RATINGS = ("bevel.ratings", "bevel.increaser_ratings")


def _number(row: Row, column: str) -> float:
    return row[column].bounds[0]


def _rated_points() -> Iterator[tuple[Row, str, float]]:
    """Each row and speed column, with the output speed that the ratio gives."""
    for name in _RATINGS:
        for row in table(name).rows:
            reduction = _number(row, "ratio") ** (-1 if "increaser" in name else 1)
            for speed in rated_speeds(row):
                yield row, f"{speed:g}", speed / reduction


@ConsistencyCheck
def power_follows_from_torque_and_speed() -> Iterator[str]:
    for row, speed, output_rpm in _rated_points():
        efficiency = _number(row, f"efficiency_{speed}_percent") / 100
        expected = power_kw(_number(row, f"torque_{speed}_nm"), output_rpm) / efficiency
        if abs(_number(row, f"power_{speed}_kw") / expected - 1) > _POWER_ROUNDING:
            yield f"{row.table.id}, line {row.line}: the torque at {speed} rpm gives {expected:.3g} kW"


@ConsistencyCheck
def output_speed_follows_from_ratio() -> Iterator[str]:
    for row, speed, output_rpm in _rated_points():
        if _number(row, f"output_{speed}_rpm") != round(output_rpm):
            yield f"{row.table.id}, line {row.line}: {speed} rpm gives {output_rpm:.0f} rpm at the output"


@ConsistencyCheck
def efficiency_is_the_same_everywhere() -> Iterator[str]:
    printed = {row[f"efficiency_{speed}_percent"].text for row, speed, _ in _rated_points()}
    if len(printed) > 1:
        yield f"bevel.ratings: the efficiency varies: {sorted(printed)}"


@ConsistencyCheck
def torque_falls_with_speed() -> Iterator[str]:
    for name in _RATINGS:
        for row in table(name).rows:
            cells = [row[f"torque_{speed:g}_nm"] for speed in sorted(rated_speeds(row))]
            for slower, faster in pairwise(cells):
                if faster.bounds > slower.bounds and not (slower.errata or faster.errata):
                    yield f"{name}, line {row.line}: {faster.text} Nm is above the slower column's torque"


@ConsistencyCheck
def shaft_limits_rise_with_size() -> Iterator[str]:
    for name in ("bevel.radial_loads", "bevel.axial_loads", "bevel.through_torque"):
        for row in table(name).rows:
            columns = row.table.layout.printed[1:]
            limits = [_number(row, column) for column in columns if not row[column].is_absent]
            if limits != sorted(set(limits)):
                yield f"{name}, line {row.line}: the limit does not rise with the size"


@ConsistencyCheck
def versions_share_one_housing() -> Iterator[str]:
    first: dict[tuple[str, str], str] = {}
    for row in (row for housings in housing_tables() for row in housings.rows):
        for letter in row.table.layout.heads:
            if not row[letter].is_absent:
                value = row[letter].text.split()[0]  # without a fit of its own
                if first.setdefault((row["size"].text, letter), value) != value:
                    yield f"{row.table.id}, line {row.line}: {letter} differs from the other versions"


@ConsistencyCheck
def input_shaft_is_named_by_the_size() -> Iterator[str]:
    for row in (row for shafts in shaft_tables() for row in shafts.rows):
        diameter = row["D1 j6"]
        if row["first_cell"].text and not diameter.is_absent and diameter.text != row["size"].text:
            yield f"{row.table.id}, line {row.line}: D1 is not the size"


@ConsistencyCheck
def motor_flanges_match_the_iec_table() -> Iterator[str]:
    for motor in table("bevel.iec_motors").rows:
        column = f"z{motor['size'].text}_Y"
        flanges = [row[column].text.split(" ")[0] for row in table("bevel.motor_flanges").rows]
        if motor["flange_mm"].text not in flanges:
            yield f"bevel.iec_motors, line {motor.line}: no dimension Y of {motor['flange_mm'].text} mm"
