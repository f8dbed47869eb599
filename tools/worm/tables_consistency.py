"""TRAMEC's worm tables against physics and against each other."""

from collections.abc import Iterator

from knowledge.tables import table
from tools.audit.consistency import ConsistencyCheck
from tools.duty.factors_consistency import falls

_RADIAL_OVER_AXIAL = 5
_PRE_STAGE_RATIO = 4
_PRE_STAGE_LOSS = 0.025
_BACKLASH_SCATTER_ARCMIN = 1.5


@ConsistencyCheck
def axial_load_is_a_fifth_of_radial() -> Iterator[str]:
    for name in ("output_loads_ball", "input_loads_x", "input_loads_h", "input_loads_xx"):
        loads = table(f"worm.{name}")
        columns = [column for column in loads.columns if column.startswith("radial")]
        for row, column in ((row, column) for row in loads.rows for column in columns):
            radial, axial = row[column], row[column.replace("radial", "axial")]
            if (
                not (radial.is_absent or axial.errata)
                and radial.bounds[0] != _RADIAL_OVER_AXIAL * axial.bounds[0]
            ):
                yield f"{loads.id}, line {row.line}: {axial.text} N is not a fifth of {radial.text} N"


@ConsistencyCheck
def output_loads_rise_as_the_shaft_slows() -> Iterator[str]:
    for loads in (table("worm.output_loads_ball"), table("worm.output_loads_tapered")):
        yield from falls(row["output_speed_rpm"] for row in reversed(loads.rows))
        for column in loads.columns:
            if column != "output_speed_rpm":
                yield from falls(row[column] for row in loads.rows)


@ConsistencyCheck
def static_efficiency_falls_with_the_ratio() -> Iterator[str]:
    for name in ("xk", "h"):
        for row in table(f"worm.static_efficiency_{name}").rows:
            yield from falls(row[column] for column in reversed(row.table.columns[1:]))


@ConsistencyCheck
def h_is_an_x_behind_a_pre_stage() -> Iterator[str]:
    geared = table("worm.static_efficiency_h")
    for row in geared.rows:
        plain = table("worm.static_efficiency_xk").one(size=row["size"].text)
        for ratio in geared.layout.heads:
            worm_stage = plain[f"ratio_{int(ratio) / _PRE_STAGE_RATIO:g}"]
            if not 0 <= worm_stage.bounds[0] - row[f"ratio_{ratio}"].bounds[0] <= _PRE_STAGE_LOSS:
                yield f"{geared.id}, line {row.line}: ratio {ratio} does not fit the X's {worm_stage.text}"


@ConsistencyCheck
def backlash_falls_with_size() -> Iterator[str]:
    for backlash in (table("worm.backlash_xk"), table("worm.backlash_h")):
        sizes = backlash.layout.heads
        for row in backlash.rows:
            for size in sizes:
                yield from falls([row[f"min_{size}"], row[f"max_{size}"]])
            for end in ("min", "max"):
                yield from falls((row[f"{end}_{size}"] for size in reversed(sizes)), _BACKLASH_SCATTER_ARCMIN)


@ConsistencyCheck
def both_bearings_carry_the_same_shaft() -> Iterator[str]:
    """a − b is half the shaft's length, whatever the bearings."""
    rows = table("worm.shaft_constants").rows
    for size in table("worm.tapered_bearings").layout.heads:
        if len({round(row[f"a_{size}_mm"].bounds[0] - row[f"b_{size}_mm"].bounds[0], 1) for row in rows}) > 1:
            yield f"worm.shaft_constants: a − b of size {size} differs between the bearings"
