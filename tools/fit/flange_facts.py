"""Look-ups of one input flange: the longest motor shaft, and its code in the other edition."""

from collections.abc import Iterator

from tools.core.products import SERVO_FAMILIES
from tools.core.text import Q, Text, joined, say
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.fit.flanges import Flange, Motor, edition_of, in_other_edition, millimetres, require_flanges
from tools.fit.units import units_meant
from tools.lookup.facts import Finding, Variant, fact
from tools.servo.catalogue import OLD_EDITION, name_of


def _named(given: Variant, work: Worksheet) -> list[Flange]:
    if not given.flange:
        raise NeedsInput(say("Which input flange, such as Q204?"), "flange")
    edition = edition_of(given.flange)
    return require_flanges(
        given.flange, units_meant(given.family, given.size, given.stages, given.ratio, edition), work
    )


@fact("motor_shaft_length", SERVO_FAMILIES)
def motor_shaft_length(given: Variant, work: Worksheet) -> Iterator[Finding]:
    motor, named = Motor(given.shaft_diameter_mm), _named(given, work)
    fitting = [flange for flange in named if flange.bores_for(motor)]
    for flange in fitting or named:
        flange.cite(work)
    if not fitting:
        bores = millimetres(sorted({bore for flange in named for bore in flange.bores}))
        raise NotCovered(
            say("Flange {code} is made only with bores {bores}.", code=named[0].code, bores=bores),
            "shaft_diameter_mm",
        )
    findings: list[Finding] = []
    for flange in fitting:
        for bore in flange.bores_for(motor):
            label = say("longest motor shaft with AE{bore}", bore=bore)
            found = Finding(_subject(flange), label, Q(flange.longest_shaft_mm[bore], "mm"))
            findings += [found] * (found not in findings)
    return iter(findings)


def _subject(flange: Flange) -> Text:
    """In 2017 each unit had its own flange under one code."""
    if flange.unit.edition == OLD_EDITION:
        return joined([flange.unit.name, flange.code], ", ")
    return say("Flange {code}", code=flange.code)


@fact("other_code", SERVO_FAMILIES)
def other_code(given: Variant, work: Worksheet) -> Iterator[Finding]:
    named = _named(given, work)
    pairs = [(flange, other) for flange in named if (other := in_other_edition(flange))]
    if not pairs:
        named[0].cite(work)
        raise NotCovered(say("The other edition lists no flange like {code}.", code=named[0].code))
    for flange, other in pairs:
        work.cite_row(flange.row)
        work.cite_row(other.row)
        subject = say("Flange {code} in the {edition} edition", code=flange.code, edition=other.unit.edition)
        yield Finding(subject, name_of(flange.unit.family, flange.unit.size, flange.unit.stages), other.code)
