"""Look-ups of the MTA's and HTA's flanges, bores, sleeves, clamp screws and shrink disks."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from knowledge.tables import Row, table
from tools.core.products import SERVO_FAMILIES
from tools.core.text import Q, Text, formula, joined, say
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.fit.flanges import (
    Flange,
    Motor,
    agrees,
    bores_of,
    cite_bores,
    edition_of,
    matching_flanges,
    millimetres,
    note_other_edition,
    require_flanges,
)
from tools.fit.sleeves import clamps_of, merged_down, seat_of, sleeves_of, supports_of
from tools.fit.units import Housing, units_meant
from tools.lookup.facts import Finding, Variant, fact
from tools.servo.catalogue import CURRENT_EDITION, OLD_EDITION, name_of


def _units(given: Variant) -> list[Housing]:
    edition = given.edition or edition_of(given.flange)
    return units_meant(given.family, given.size, given.stages, given.ratio, edition)


def _sized_units(given: Variant) -> list[Housing]:
    units = _units(given)
    if not given.size:
        raise NeedsInput(say("Which size: {sizes}?", sizes=sorted({unit.size for unit in units})), "size")
    return units


def _bores_meant(given: Variant, units: list[Housing], work: Worksheet) -> list[int]:
    """The bores of these units, or the one asked for."""
    made = sorted({bore for unit in units for bore in bores_of(unit)})
    if meant := [bore for bore in made if agrees(given.shaft_diameter_mm, bore)]:
        return meant
    for unit in units[:2]:
        cite_bores(unit, work)
    reason = say(
        "There is no {shaft} input bore here; the bores are {bores}.",
        shaft=Q(given.shaft_diameter_mm or 0, "mm"),
        bores=millimetres(made),
    )
    raise NotCovered(reason, "shaft_diameter_mm")


def _lettered(row: Row, columns: Iterable[str], work: Worksheet) -> list[Text]:
    """Dimensions under their letters in the drawing, as in "S1 5 mm"."""
    cells = {name: merged_down(row, name) for name in columns}
    return [
        joined([name.split("_")[0], Q(work.interval(cell), "mm")])
        if name.endswith("_mm")
        else formula("{letter} = {thread}", letter=name.split("_")[-1], thread=work.text(cell))
        for name, cell in cells.items()
        if cell and not cell.is_absent
    ]


def _clamp_screws(given: Variant, work: Worksheet) -> Iterator[Finding]:
    units = _units(given)
    clamps = clamps_of(units[0])
    product = joined([given.family or "MTA / HTA", *([given.size] if given.size else [])])
    bores = _bores_meant(given, units, work)
    for _, group in groupby(bores, key=lambda bore: clamps[bore]["torque_nm"].text):
        alike = list(group)
        torques = [work.number(clamps[bore]["torque_nm"]) for bore in alike]
        label = say("clamp screw torque CS ({bores} shaft)", bores=millimetres(alike))
        yield Finding(product, label, Q(torques[0], "Nm"))
    if len(bores) == 1:
        row = clamps[bores[0]]
        screws = formula("{count} × {screw}", count=work.text(row["screws"]), screw=row["screw"].text)
        yield Finding(product, say("screws"), screws)
        yield Finding(product, say("key size"), Q(work.number(row["hex_key_mm"]), "mm"))


def _shrink_disks(given: Variant) -> Iterator[tuple[Text, Row]]:
    if given.family == "MTA":
        raise NotCovered(say("The MTA has a solid output shaft; only the HTA comes with a shrink disk."))
    for size in sorted({unit.size for unit in units_meant("HTA", given.size, edition=given.edition)}):
        yield say("HTA {size} shrink disk", size=size), table("fit.shrink_disk").one(size=size)


def _disk_torque(subject: Text, row: Row, work: Worksheet) -> Finding:
    label = say("{screw} screw tightening torque", screw=row["screw"].text)
    return Finding(subject, label, Q(work.number(row["torque_nm"]), "Nm"))


# Other products have a tightening torque too; under this name the clamp needs no family.
clamp_torque = fact("clamp_torque", SERVO_FAMILIES)(_clamp_screws)


@fact("tightening_torque", SERVO_FAMILIES)
def tightening_torque(given: Variant, work: Worksheet) -> Iterator[Finding]:
    hollow = (given.version or "").upper().startswith("HW")
    if given.shaft_diameter_mm or not hollow:
        yield from _clamp_screws(given, work)
    if hollow or (given.family == "HTA" and not given.shaft_diameter_mm):
        yield from (_disk_torque(subject, row, work) for subject, row in _shrink_disks(given))


@fact("wrench_size", SERVO_FAMILIES)
def wrench_size(given: Variant, work: Worksheet) -> Iterator[Finding]:
    units = _units(given)
    clamps = clamps_of(units[0])
    for _, group in groupby(
        _bores_meant(given, units, work), key=lambda bore: clamps[bore]["hex_key_mm"].text
    ):
        bores = list(group)
        key = Q(work.number(clamps[bores[0]]["hex_key_mm"]), "mm")
        yield Finding(say("Clamp screw"), say("key size ({bores} shaft)", bores=millimetres(bores)), key)


@fact("shrink_disk", SERVO_FAMILIES)
def shrink_disk(given: Variant, work: Worksheet) -> Iterator[Finding]:
    for subject, row in _shrink_disks(given):
        yield _disk_torque(subject, row, work)
        yield Finding(subject, say("shaft diameter dw"), Q(work.number(row["shaft_dw_mm"]), "mm"))
        if given.size:
            yield Finding(subject, say("weight"), Q(work.number(row["weight_kg"]), "kg"))
            yield Finding(subject, say("inertia J"), Q(work.number(row["inertia_kgcm2"]), "kg·cm²"))
            letters = ("d_mm", "D_mm", "d1_mm", "L1_mm", "L2_mm")
            yield Finding(subject, say("dimensions"), _lettered(row, letters, work))


@fact("input_bores", SERVO_FAMILIES)
def input_bores(given: Variant, work: Worksheet) -> Iterator[Finding]:
    if given.flange:
        for flange in require_flanges(given.flange, _units(given), work):
            flange.cite(work)
            subject = joined([flange.unit.name, flange.code], ", ")
            yield Finding(subject, say("input bores AE"), millimetres(flange.bores))
        return
    for unit in _units(given):
        yield Finding(unit.name, say("input bores AE"), cite_bores(unit, work))
        if given.size and unit.family == "MTA" and unit.edition == CURRENT_EDITION:
            old = Housing(unit.family, unit.size, unit.stages, OLD_EDITION)
            if bores_of(old) != bores_of(unit):
                bores = cite_bores(old, work)
                work.warn(
                    say("The 2017 edition gives the {unit} bores {bores}.", unit=unit.name, bores=bores)
                )


@fact("flanges", SERVO_FAMILIES)
def flanges(given: Variant, work: Worksheet) -> Iterator[Finding]:
    if given.flange:
        yield from _flange_dimensions(require_flanges(given.flange, _units(given), work), work)
        return
    units = _sized_units(given)
    _bores_meant(given, units, work)
    for unit in units:
        if offered := matching_flanges(unit, Motor(given.shaft_diameter_mm)):
            rows = [(flange.code, flange.describe(work)) for flange in offered]
            work.listing(unit.name, [say("flange"), say("dimensions")], rows)
            yield Finding(unit.name, say("input flanges"), [flange.code for flange in offered])


def _flange_dimensions(found: list[Flange], work: Worksheet) -> Iterator[Finding]:
    flange = max(found, key=lambda candidate: len(candidate.bores))
    if flange.unit.edition == OLD_EDITION and len({other.unit.size for other in found}) > 1:
        question = say("In 2017 each size had its own {code}. Which size and stages?", code=flange.code)
        raise NeedsInput(question, "size", "stages")
    for shown in found if flange.unit.edition == OLD_EDITION else [flange]:
        subject = say("Flange {code}", code=shown.code)
        if shown.unit.edition == OLD_EDITION:
            subject = joined([subject, shown.unit.name], ", ")
        yield Finding(subject, say("motor side"), shown.describe(work))
        letters = ("F_mm", "Q_mm", "V_mm", "S_mm", "S1_mm", "D_mm", f"H_{shown.bores[0]}_mm")
        yield Finding(subject, say("dimensions"), _lettered(shown.row, letters, work))
        note_other_edition(shown, work)
    for other in found:
        work.cite_row(other.row)
    yield Finding(say("Flange {code}", code=flange.code), say("made for"), [f.unit.name for f in found])


@fact("dimensions", SERVO_FAMILIES)
def dimensions(given: Variant, work: Worksheet) -> Iterator[Finding]:
    if given.flange:
        yield from flanges.read(given, work)
        return
    units = _sized_units(given)
    yield Finding(
        name_of(units[0].family, units[0].size),
        say("overall and output dimensions"),
        say("only in drawings, which I cannot read"),
    )
    for unit in units:
        yield Finding(unit.name, say("input bores AE"), cite_bores(unit, work))
        seat = _lettered(seat_of(unit), ("A_mm", "B_mm", "C_mm", "thread_D", "U_mm"), work)
        yield Finding(unit.name, say("input flange seat"), seat)
        for support in supports_of(unit) if unit.family == "HTA" else ():
            yield Finding(unit.name, say("input support"), _lettered(support, ("Ds_mm", "Es_mm"), work))
    if given.family == "HTA":
        for subject, row in _shrink_disks(given):
            yield Finding(subject, say("shaft diameter dw"), Q(work.number(row["shaft_dw_mm"]), "mm"))


@fact("sleeve", SERVO_FAMILIES)
def sleeve(given: Variant, work: Worksheet) -> Iterator[Finding]:
    units = _sized_units(given)
    bores = _bores_meant(given, units, work)
    wanted = [(unit, bore) for unit in units for bore in bores if bore in bores_of(unit)]
    lost = [joined([unit.name, f"AE{bore}"]) for unit, bore in wanted if bore not in sleeves_of(unit)]
    if lost:
        reason = say("The sleeve table's row is unreadable for: {rows}.", rows=lost)
        if len(lost) == len(wanted):
            raise NotCovered(reason)
        work.warn(reason)
    for unit, bore in wanted:
        if row := sleeves_of(unit).get(bore):
            work.text(row["bore_mm"])
            letters = ("P_mm", "T_mm", "L_mm", "G_mm", "Z_mm", "E_mm", "screw_M")
            label = say("sleeve for bore {bore}", bore=millimetres([bore]))
            yield Finding(unit.name, label, _lettered(row, letters, work))
