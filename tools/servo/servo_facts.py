"""Plain catalogue values of the MTA and HTA."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby

from tools.core.products import SERVO_FAMILIES
from tools.core.text import Q, Text, formula, joined, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.lookup.facts import Fact, Finding, Variant, fact
from tools.servo.bearings import Shaft, note_second_table
from tools.servo.catalogue import (
    DEFAULT_GEAR_LIFE_H,
    RATINGS,
    TORQUES,
    Unit,
    describe_stages,
    find_units,
    hull,
    name_of,
    rated_gear_life,
    servo_table,
    varies_by_ratio,
)
from tools.servo.inertia import inertia_cells


def _units(given: Variant, gear_life_h: int = DEFAULT_GEAR_LIFE_H) -> list[Unit]:
    return find_units(
        given.family or "MTA", given.size, given.ratio, given.stages, given.edition, gear_life_h
    )


def _groups(given: Variant, units: list[Unit]) -> Iterator[tuple[Text, list[Unit]]]:
    """The units under the name that they share: by stages for one size, else by size."""
    for _, same in groupby(units, key=lambda unit: unit.stages if given.size else unit.size):
        group = list(same)
        first = group[0]
        stages = first.stages if given.size else given.stages
        yield first.name if given.ratio else name_of(first.family, first.size, stages), group


def _shafts(given: Variant, second_table: bool = False) -> Iterator[tuple[Text, Shaft]]:
    for name, (first, *others) in _groups(given, _units(given)):
        stages = first.stages if all(unit.stages == first.stages for unit in others) else None
        yield name, Shaft(first.family, first.size, stages, first.edition, second_table)


def _rating(symbol: str, given: Variant, work: Worksheet) -> Iterator[Finding]:
    """Without a ratio, the span for each number of stages, and a list by ratio."""
    label, unit_of_measure = RATINGS[symbol]
    units = _units(given)
    if symbol in TORQUES:
        units = _units(given, rated_gear_life(units[0].family, given.gear_life_h, work))
    for name, group in _groups(given, units):
        yield Finding(name, label, Q(hull([unit.read(symbol, work) for unit in group]), unit_of_measure))
    if given.size and not given.ratio and varies_by_ratio(symbol):
        rows = ((unit.ratio, Q(unit.read(symbol, work), unit_of_measure)) for unit in units)
        work.listing(name_of(units[0].family, given.size), [say("ratio"), label], rows)


def _rating_fact(name: str, symbol: str) -> Fact:
    return fact(name, SERVO_FAMILIES, in_overview=True)(partial(_rating, symbol))


rated_torque = _rating_fact("rated_torque", "T2N")
accel_torque = _rating_fact("accel_torque", "T2A")
emergency_torque = _rating_fact("emergency_torque", "T2S")
rated_speed = _rating_fact("rated_speed", "n1nom")
max_speed = _rating_fact("max_speed", "n1max")
efficiency = _rating_fact("efficiency", "Rd")
backlash = _rating_fact("backlash", "αmax")
stiffness = _rating_fact("stiffness", "Rt")
weight = _rating_fact("weight", "kg")


@fact("max_output_speed", SERVO_FAMILIES)
def max_output_speed(given: Variant, work: Worksheet) -> Iterator[Finding]:
    for name, group in _groups(given, _units(given)):
        speeds = hull([unit.read("n1max", work) / unit.ratio for unit in group])
        yield Finding(name, say("maximum output speed n1max / i"), Q(speeds, "rpm"))


def _load_limit(
    symbol: str, unit: str, labels: tuple[Text, Text], given: Variant, work: Worksheet
) -> Iterator[Finding]:
    """The HTA has two tables; the hollow shaft's comes first where that version is asked for."""
    tables = [False, True] if given.family == "HTA" else [False]
    hollow_shaft = given.family == "HTA" and (given.version or "").upper() == "HW"
    for second_table in reversed(tables) if hollow_shaft else tables:
        for name, shaft in _shafts(given, second_table):
            yield Finding(name, labels[second_table], Q(shaft.read(symbol, work), unit))
    if given.family == "HTA":
        note_second_table(work)
        if given.size and (rating := symbol.split()[0]) in RATINGS:  # the rating table prints it too
            for _, (unit_meant, *_) in _groups(given, _units(given)):
                unit_meant.read(rating, work)


@fact("radial_load", SERVO_FAMILIES, in_overview=True)
def radial_load(given: Variant, work: Worksheet) -> Iterator[Finding]:
    yield from _load_limit("FR2 (N)", "N", (RATINGS["FR2"][0], say("FR3 (second table)")), given, work)
    work.assume(say("the radial load acts at mid-shaft; the tilting moment may allow less"))


@fact("axial_load", SERVO_FAMILIES, in_overview=True)
def axial_load(given: Variant, work: Worksheet) -> Iterator[Finding]:
    return _load_limit("FA2 (N)", "N", (RATINGS["FA2"][0], say("FA3 (second table)")), given, work)


@fact("tilting_moment", SERVO_FAMILIES)
def tilting_moment(given: Variant, work: Worksheet) -> Iterator[Finding]:
    return _load_limit("M2R (Nm)", "Nm", (say("tilting moment M2R"), say("M3R (second table)")), given, work)


@fact("bearing_constant", SERVO_FAMILIES)
def bearing_constant(given: Variant, work: Worksheet) -> Iterator[Finding]:
    for unit in {unit.size: unit for unit in _units(given)}.values():
        shaft = Shaft(unit.family, unit.size, edition=unit.edition)
        ceq = Q(shaft.read("Ceq (Nm)", work), "Nm") if unit.family == "MTA" else say("not in the catalogue")
        yield Finding(shaft.name, say("bearing constant Ceq"), ceq)
        yield Finding(shaft.name, say("bearing distance b"), Q(shaft.b_mm(work), "mm"))


@fact("inertia", SERVO_FAMILIES)
def inertia(given: Variant, work: Worksheet) -> Iterator[Finding]:
    """For each bore where one unit is meant, else the span over the ratios."""
    units, wanted = _units(given), given.shaft_diameter_mm
    made = sorted({bore for unit in units for bore in inertia_cells(unit)})
    if wanted and wanted not in made:
        reason = say(
            "The inertia table has no input bore of {bore} for this gearbox; it lists {bores} mm.",
            bore=Q(wanted, "mm"),
            bores=made,
        )
        raise NotCovered(reason, "shaft_diameter_mm")
    for name, group in _groups(given, units):
        cells = [
            (bore, cell)
            for unit in group
            for bore, cell in inertia_cells(unit).items()
            if wanted in (None, bore)
        ]
        if cells and (wanted or len(units) == 1):
            for bore in dict.fromkeys(bore for bore, _ in cells):
                value = hull([work.interval(cell) for its_bore, cell in cells if its_bore == bore])
                yield Finding(name, say("inertia ({bore} bore)", bore=Q(bore, "mm")), Q(value, "kg·cm²"))
        elif cells:
            value = hull([work.interval(cell) for _, cell in cells])
            yield Finding(name, say("inertia, by ratio and bore"), Q(value, "kg·cm²"))
    work.assume(say("inertia at the input shaft"))


@fact("ratios", SERVO_FAMILIES)
def made_ratios(given: Variant, work: Worksheet) -> Iterator[Finding]:
    units = _units(given.model_copy(update={"ratio": None}))
    first = units[0]
    work.cite(f"servo.{first.family.lower()}_range")
    subject = name_of(first.family, first.size) if given.size else formula("{family}", family=first.family)
    for stages, group in groupby(
        (unit for unit in units if unit.size == first.size), key=lambda unit: unit.stages
    ):
        label = say("ratios with {stages}", stages=describe_stages(stages))
        yield Finding(subject, label, joined((unit.ratio for unit in group), ", "))


@fact("sizes", SERVO_FAMILIES)
def made_sizes(given: Variant, work: Worksheet) -> Iterator[Finding]:
    units = _units(given.model_copy(update={"size": None}))
    work.cite(f"servo.{units[0].family.lower()}_range")
    sizes = dict.fromkeys(unit.size for unit in units)
    yield Finding(formula("{family}", family=units[0].family), say("sizes"), joined(sizes, ", "))


@fact("stages", SERVO_FAMILIES)
def stage_count(given: Variant, work: Worksheet) -> Iterator[Finding]:
    if not given.ratio:
        yield from made_ratios.read(given, work)
        return
    unit = _units(given)[0]
    work.cite(f"servo.{unit.family.lower()}_range")
    if given.size:
        printed = servo_table(unit.family, f"inertia_{unit.size}", unit.edition).one(ratio=unit.ratio)[
            "stages"
        ]
        if printed.errata:
            work.text(printed)
    subject = unit.name if given.size else formula("{family} i={ratio}", family=unit.family, ratio=unit.ratio)
    yield Finding(subject, say("stages"), Q(unit.stages))
