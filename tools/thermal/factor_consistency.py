"""Order in the thermal tables. It also proves that each factor stands under the right heading."""

from collections.abc import Iterator
from itertools import pairwise

from knowledge.tables import table
from tools.audit.consistency import ConsistencyCheck


@ConsistencyCheck
def factors_fall_with_heat_and_running_time() -> Iterator[str]:
    for name in ("thermal.stm_factors", "thermal.tramec_factors"):
        for factor in ("ft", "fu"):
            steps = sorted(
                (row["at"].bounds[0], row["value"].bounds[0]) for row in table(name).find(factor=factor)
            )
            for (_, before), (at, value) in pairwise(steps):
                if value >= before:
                    yield f"{name}: {factor} does not fall at {at:g}"


@ConsistencyCheck
def z_ratings_rise_with_size() -> Iterator[str]:
    for smaller, row in pairwise(table("thermal.z").rows):
        if row["power_kw"].bounds <= smaller["power_kw"].bounds:
            yield f"thermal.z, line {row.line}: the rating does not rise with the size"


@ConsistencyCheck
def cr_ratings_fall_with_ratio() -> Iterator[str]:
    ratings = table("thermal.cr")
    for row in ratings.rows:
        powers = [row[head].bounds[0] for head in ratings.layout.heads if not row[head].is_absent]
        if powers != sorted(powers, reverse=True) and not row["input_speed_rpm"].errata:
            yield f"thermal.cr, line {row.line}: the rating rises with the ratio"
