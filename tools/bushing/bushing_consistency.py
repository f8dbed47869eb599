"""The Trantorque M tables against each other and against the brochure's formulas."""

from collections.abc import Iterator

from knowledge.tables import Row, table
from tools.audit.consistency import ConsistencyCheck
from tools.bushing.catalogue import NEWTONS_PER_KN, bushings, part_number, shaft_of
from tools.bushing.formulas import combined_torque_nm, min_hub_diameter_mm

_ROUNDING = 0.5  # the tables print whole mm and whole N/mm²
_THRUST_SCATTER = 0.25  # the printed thrusts stray this far from 2 T / d


def _value(row: Row, column: str) -> float:
    return row[column].bounds[0]


@ConsistencyCheck
def hub_table_follows_the_formula() -> Iterator[str]:
    diameters = table("bushing.hub_diameters")
    for row, bushing in zip(diameters.rows, bushings(), strict=True):
        for column in ("shaft_diameter_mm", "hub_bore_mm", "hub_pressure_mpa"):
            if row[column].text != bushing[column].text:
                yield f"{part_number(bushing)}: {column} differs between the two tables"
        pressure, bore = _value(row, "hub_pressure_mpa"), _value(row, "hub_bore_mm")
        for strength in diameters.layout.heads:
            low, high = (
                min_hub_diameter_mm(pressure + d, bore, float(strength)) for d in (-_ROUNDING, _ROUNDING)
            )
            if not low - _ROUNDING <= _value(row, f"hub_mm_at_{strength}_mpa") <= high + _ROUNDING:
                yield f"{part_number(bushing)}: at {strength} N/mm² the formula gives a hub of {low:.1f} mm"


@ConsistencyCheck
def thrust_matches_torque() -> Iterator[str]:
    """Both come from the same friction on the shaft."""
    for bushing in bushings():
        torque = combined_torque_nm(0, _value(bushing, "thrust_kn") * NEWTONS_PER_KN, shaft_of(bushing))
        if abs(torque / _value(bushing, "torque_nm") - 1) > _THRUST_SCATTER:
            yield f"{part_number(bushing)}: its thrust corresponds to {torque:.0f} Nm"


@ConsistencyCheck
def part_numbers_state_the_diameters() -> Iterator[str]:
    for bushing in bushings():
        if part_number(bushing) != f"TTQM{shaft_of(bushing):02.0f}{bushing['hub_bore_mm'].text}":
            yield f"{part_number(bushing)} does not state its shaft and bore"


@ConsistencyCheck
def installation_torques_agree() -> Iterator[str]:
    for bushing in bushings():
        listed = [
            row["installation_torque_nm"].text
            for row in table("bushing.installation_torques").rows
            if _value(row, "from_shaft_mm") <= shaft_of(bushing) <= _value(row, "to_shaft_mm")
        ]
        if listed != [bushing["installation_torque_nm"].text]:
            yield f"{part_number(bushing)}: the fitting steps give an installation torque of {listed}"
