"""The tables of STM's general section against physics and against each other."""

from collections.abc import Iterator

from knowledge.tables import table
from tools.audit.consistency import ConsistencyCheck
from tools.duty.factors_consistency import falls
from tools.mechanics.power import power_kw
from tools.worm.efficiency import efficiency_cells
from tools.worm.product import Worm, each_size

_EFFICIENCY_SCATTER_PERCENT = 2  # neighbouring ratios have different tooth geometry
_POWER_TOLERANCE = 0.05  # the sample's torques are whole Nm
_POWER_ROUNDING_KW = 0.005


@ConsistencyCheck
def static_efficiency_falls_with_the_ratio() -> Iterator[str]:
    for row in table("stm.static_efficiency").rows:
        yield from falls(
            (row[column] for column in reversed(row.table.columns[1:])), _EFFICIENCY_SCATTER_PERCENT
        )


@ConsistencyCheck
def cr_has_the_worm_stage_of_the_ri() -> Iterator[str]:
    for geared in each_size(Worm("CR")):
        plain = efficiency_cells(Worm("RI", geared.size))
        for ratio, (cell,) in efficiency_cells(geared).items():
            expected = plain[ratio][0].bounds[0] if ratio in plain else cell.bounds[0]
            if not cell.errata and abs(cell.bounds[0] - expected) > _EFFICIENCY_SCATTER_PERCENT:
                yield f"stm.static_efficiency, line {cell.row.line}: ratio {ratio:g} differs from the RI"


@ConsistencyCheck
def backlash_falls_with_size() -> Iterator[str]:
    backlash = table("stm.backlash")
    for column in backlash.columns:
        if column.endswith("arcmin"):
            yield from falls(row[column] for row in reversed(backlash.rows))


@ConsistencyCheck
def sample_power_fits_torque_and_speed() -> Iterator[str]:
    sample = table("stm.ui40_ratings")
    for row, speed in ((row, speed) for row in sample.rows for speed in sample.layout.heads):
        torque, power = row[f"torque_{speed}_nm"].bounds[0], row[f"power_{speed}_kw"].bounds[0]
        efficiency = row[f"efficiency_{speed}_percent"].bounds[0] / 100
        expected = power_kw(torque, int(speed) / row["ratio"].bounds[0]) / efficiency
        if abs(power - expected) > expected * _POWER_TOLERANCE + _POWER_ROUNDING_KW:
            yield f"{sample.id}, line {row.line}: {power:g} kW at {speed} rpm, not {expected:.2f}"
