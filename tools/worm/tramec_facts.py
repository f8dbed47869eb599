"""Shaft loads, bearings and housings of TRAMEC's worm gearboxes, and what the text lacks."""

from collections.abc import Iterator

from knowledge.tables import table
from tools.core.products import TRAMEC_WORM_FAMILIES
from tools.core.text import Q, Text, formula, say
from tools.core.worksheet import Worksheet
from tools.lookup.facts import Finding, Variant, fact
from tools.stm.ranges import sizes_in
from tools.worm.efficiency import span
from tools.worm.loads import Speeds, input_loads, output_loads
from tools.worm.product import Worm, each_size, require_sized, with_ratio, worm_of


def _worm(given: Variant) -> Worm:
    return worm_of(given.family, given.size, given.second_size)


@fact("radial_load", TRAMEC_WORM_FAMILIES, in_overview=True)
def radial_load(given: Variant, work: Worksheet) -> Iterator[Finding]:
    return _output_load("radial", say("output radial load Fr2 at mid-shaft"), given, work)


@fact("axial_load", TRAMEC_WORM_FAMILIES, in_overview=True)
def axial_load(given: Variant, work: Worksheet) -> Iterator[Finding]:
    return _output_load("axial", say("output axial load Fa2"), given, work)


def _output_load(direction: str, label: Text, given: Variant, work: Worksheet) -> Iterator[Finding]:
    worm = _worm(given)
    require_sized(worm)
    loads = output_loads(
        worm, Speeds(given.ratio, given.input_speed_rpm, given.output_speed_rpm), False, work
    )
    work.assume(say("standard ball bearings"))
    yield Finding(with_ratio(worm, given.ratio), label, Q(work.interval(getattr(loads, direction)), "N"))


@fact("input_load", TRAMEC_WORM_FAMILIES)
def input_load(given: Variant, work: Worksheet) -> Iterator[Finding]:
    for unit in each_size(_worm(given)):
        loads = input_loads(unit, Speeds(given.ratio, given.input_speed_rpm, given.output_speed_rpm), work)
        subject = with_ratio(unit, None)
        yield Finding(subject, say("input radial load Fr1 at mid-shaft"), Q(work.number(loads.radial), "N"))
        yield Finding(subject, say("input axial load Fa1"), Q(work.number(loads.axial), "N"))


@fact("bearings", TRAMEC_WORM_FAMILIES)
def bearings(given: Variant, work: Worksheet) -> Iterator[Finding]:
    worm = _worm(given)
    require_sized(worm)
    work.cite("worm.reinforced")
    subject, size = with_ratio(worm, None), worm.output_size
    name, dimensions = (work.text(row[f"size_{size}"]) for row in table("worm.tapered_bearings").rows)
    bearing = formula("{name} ({dimensions} mm)", name=name, dimensions=dimensions)
    yield Finding(subject, say("optional tapered roller bearing"), bearing)
    labels = {
        "ball": say("shaft constants, ball bearings"),
        "tapered": say("shaft constants, tapered bearings"),
    }
    for kind, label in labels.items():
        row = table("worm.shaft_constants").one(bearings=kind)
        a, b = (Q(work.number(row[f"{constant}_{size}_mm"]), "mm") for constant in "ab")
        yield Finding(subject, label, formula("a = {a}, b = {b}", a=a, b=b))


@fact("material", TRAMEC_WORM_FAMILIES, in_overview=True)
def material(given: Variant, work: Worksheet) -> Iterator[Finding]:
    return _by_housing(say("housing"), say("cast iron"), say("aluminium"), given, work)


@fact("paint", TRAMEC_WORM_FAMILIES)
def paint(given: Variant, work: Worksheet) -> Iterator[Finding]:
    return _by_housing(
        say("finish"), say("painted blue RAL 5010"), say("sandblasted, unpainted"), given, work
    )


def _by_housing(
    label: Text, iron: Text, aluminium: Text, given: Variant, work: Worksheet
) -> Iterator[Finding]:
    worm = _worm(given)
    work.cite("worm.paint")
    made_of: dict[str, list[int]] = {}
    asked = {stage.size for unit in each_size(worm) for stage in unit.stages if stage.size}
    for row in table("worm.housings").rows:
        if sizes := asked & set(sizes_in(row["sizes"].text)):
            made_of.setdefault(work.text(row["material"]), []).extend(sizes)
    for metal, listed in made_of.items():
        subject = formula("{family} {sizes}", family=worm.family, sizes=sorted(listed))
        yield Finding(subject, label, iron if metal == "cast_iron" else aluminium)


@fact("max_speed", TRAMEC_WORM_FAMILIES)
def max_speed(given: Variant, work: Worksheet) -> Iterator[Finding]:
    speeds = table("worm.rated_speeds").one()
    work.warn(say("TRAMEC states no maximum input speed: this is the highest that it gives ratings for."))
    fastest = span([work.interval(speeds[column]) for column in speeds.table.columns]).high
    yield Finding(with_ratio(_worm(given), None), say("highest rated input speed"), Q(fastest, "rpm"))
