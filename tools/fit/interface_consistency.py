"""Cross-checks of the flange, sleeve and clamp tables."""

from collections.abc import Iterator

from tools.audit.consistency import ConsistencyCheck
from tools.fit.flanges import DIMENSIONS, Flange, bores_of, flanges_of, in_other_edition
from tools.fit.sleeves import clamps_of, merged_down, sleeves_of
from tools.fit.units import Housing, units_meant
from tools.servo.catalogue import OLD_EDITION

_ROUNDING_MM = 0.051  # one HTA table prints 64.75 as 64.8


def _all_units() -> list[Housing]:
    return units_meant() + units_meant(edition=OLD_EDITION)


def _differs(one: Flange, other: Flange, column: str) -> bool:
    ours, theirs = one.row[column], other.row[column]
    if ours.is_absent or theirs.is_absent or not column.endswith("_mm"):
        return ours.text != theirs.text
    return abs(ours.bounds[0] - theirs.bounds[0]) > _ROUNDING_MM


@ConsistencyCheck
def one_code_is_one_flange() -> Iterator[str]:
    first: dict[str, Flange] = {}
    for flange in (flange for unit in units_meant() for flange in flanges_of(unit)):
        known = first.setdefault(flange.code, flange)
        faults = [column for column in DIMENSIONS if _differs(flange, known, column)]
        if len({*flange.longest_shaft_mm.values(), *known.longest_shaft_mm.values()}) > 1:
            faults.append("L max")
        if set(flange.bores) & set(bores_of(known.unit)) != set(known.bores) & set(bores_of(flange.unit)):
            faults.append("bores")
        if faults:
            yield f"{flange.code}: {known.unit.name} and {flange.unit.name} differ in {faults}"


@ConsistencyCheck
def old_flanges_live_on() -> Iterator[str]:
    for flange in (flange for unit in units_meant(edition=OLD_EDITION) for flange in flanges_of(unit)):
        new = in_other_edition(flange)
        if not new or not flange.longest_shaft_mm.items() <= new.longest_shaft_mm.items():
            yield f"{flange.code} of {flange.unit.name} has no equal in the 2023 edition"


@ConsistencyCheck
def shaft_lengths_reach_the_sleeve_bottom() -> Iterator[str]:
    """L max − H = T. This is what places a slipped pair of cells under its bore."""
    for unit in _all_units():
        # The sleeve table knows only an HTA's larger support, whose flanges come first and share a digit.
        series = flanges_of(unit)[0].code[1]
        for flange in (f for f in flanges_of(unit) if unit.family == "MTA" or f.code[1] == series):
            for bore in set(flange.bores) & set(sleeves_of(unit)):
                depth = merged_down(sleeves_of(unit)[bore], "T_mm")
                if not depth or flange.longest_shaft_mm[bore] - flange.gap_mm(bore) != depth.bounds[0]:
                    yield f"{flange.code} of {unit.name}, bore {bore}: L max less H is not the sleeve depth"


@ConsistencyCheck
def one_bore_has_one_clamp() -> Iterator[str]:
    reference = clamps_of(units_meant()[0])
    for unit in _all_units():
        for bore, clamp in clamps_of(unit).items():
            if clamp.describe() != reference[bore].describe():
                yield f"{clamp.table.id}: the clamp of bore {bore} differs from the MTA's of 2023"
        for bore, row in sleeves_of(unit).items():
            screw = merged_down(row, "screw_M")
            if not screw or screw.text != reference[bore]["screw"].text.split()[0]:
                yield f"{unit.name}, bore {bore}: the sleeve and clamp tables name different screws"
