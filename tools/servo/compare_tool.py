"""Two servo gearboxes side by side, or one in both MTA editions."""

from dataclasses import replace
from typing import Literal

from tools.core.interval import Interval
from tools.core.products import Edition, ServoFamily
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import Inputs, Positive, Size, tool
from tools.core.worksheet import NeedsInput, Worksheet
from tools.servo.bearings import Shaft
from tools.servo.catalogue import (
    CURRENT_EDITION,
    OLD_EDITION,
    RATINGS,
    Unit,
    edition_of,
    find_units,
    hull,
    name_of,
    rated_gear_life,
    varies_by_ratio,
)

_HEADLINE_RATINGS = {
    "T2N": "T2N",
    "T2A": "T2A",
    "αmax": say("backlash"),
    "Rt": say("stiffness"),
    "kg": say("weight"),
}


class CompareInputs(Inputs):
    family: ServoFamily | None = None
    size: Size | None = None
    ratio: Positive | None = None
    stages: Literal[1, 2] | None = None
    edition: Edition | None = None
    other_family: ServoFamily | None = None
    """Each other_ input defaults to the first unit's."""
    other_size: Size | None = None
    other_ratio: Positive | None = None
    other_stages: Literal[1, 2] | None = None
    other_edition: Edition | None = None
    gear_life_h: Positive | None = None


@tool(
    cues={
        "@several @servo": 4,
        "compare @servo !@flange": 4.5,
        "compare =edition =size": 2,
    },
    usual=("gear_life_h",),
    example={"family": "MTA", "size": 32, "ratio": 10, "other_family": "HTA"},
)
def compare_units(given: CompareInputs, work: Worksheet) -> Text:
    """Compare the data of two MTA or HTA gearboxes, or the MTA's 2017 and 2023 editions."""
    family = given.family or given.other_family or "MTA"
    other_family = given.other_family or family
    first = (family, given.size or given.other_size, given.ratio or given.other_ratio, given.stages)
    second = (
        other_family,
        given.other_size or first[1],
        given.other_ratio or first[2],
        given.other_stages or given.stages,
    )
    if first == second:
        if OLD_EDITION not in (given.edition, given.other_edition):
            raise NeedsInput(say("Which two gearboxes shall I compare?"), "size", "other_size")
        return _compare_editions(find_units(*first, edition=edition_of(family, OLD_EDITION)), work)
    if not (given.family or given.other_family):
        raise NeedsInput(say("Are these MTA or HTA gearboxes?"), "family")
    other_edition = given.other_edition or (given.edition if other_family == family else None)
    sides = [
        find_units(*side, edition=edition, gear_life_h=rated_gear_life(side[0], given.gear_life_h, work))
        for side, edition in ((first, given.edition), (second, other_edition))
    ]
    return _compare(sides, work)


def _compare(sides: list[list[Unit]], work: Worksheet) -> Text:
    """Where a side holds several ratios or sizes, its figures span them."""
    names = [_name(units) for units in sides]
    rows, highlights = [], []
    for symbol, (label, unit_of_measure) in RATINGS.items():
        ours, theirs = (
            Q(hull([unit.read(symbol, work) for unit in units]), unit_of_measure) for units in sides
        )
        rows.append((label, ours, theirs))
        work.values[symbol] = str(formula("{ours} / {theirs}", ours=ours, theirs=theirs))
        if symbol in _HEADLINE_RATINGS:
            highlights.append(
                formula(
                    "{label} {ours} / {theirs}", label=_HEADLINE_RATINGS[symbol], ours=ours, theirs=theirs
                )
            )
    ours, theirs = (Q(_tilting_limit(units, work), "Nm") for units in sides)
    rows.append((say("tilting moment M2R"), ours, theirs))
    work.listing(say("Side by side"), [say("value"), *names], rows)
    work.step(
        say("Read from the technical data of the {first} and the {second}", first=names[0], second=names[1])
    )
    return say(
        "{first} against {second}: {figures}.",
        first=names[0],
        second=names[1],
        figures=joined(highlights, "; "),
    )


def _tilting_limit(units: list[Unit], work: Worksheet) -> Interval:
    return hull([Shaft(u.family, u.size, u.stages, u.edition).read("M2R (Nm)", work) for u in units])


def _name(units: list[Unit]) -> Text:
    first, last = units[0], units[-1]
    if first.size != last.size:
        return formula("{family}", family=first.family)
    name = (
        first.name
        if first == last
        else name_of(first.family, first.size, first.stages if first.stages == last.stages else None)
    )
    return (
        name
        if first.edition == CURRENT_EDITION
        else formula("{name} ({edition})", name=name, edition=first.edition)
    )


def _compare_editions(old_units: list[Unit], work: Worksheet) -> Text:
    work.cite("servo.editions")
    changes: list[tuple[Text, Text, Q, Q]] = []
    for old in old_units:
        for symbol, (label, unit_of_measure) in RATINGS.items():
            cells = old.cell(symbol), replace(old, edition=CURRENT_EDITION).cell(symbol)
            if cells[0].text != cells[1].text or len(old_units) == 1:
                before, now = (Q(work.interval(cell), unit_of_measure) for cell in cells)
                name = old.name if varies_by_ratio(symbol) else name_of(old.family, old.size, old.stages)
                if before != now and (name, label, before, now) not in changes:
                    changes.append((name, label, before, now))
    if not changes:
        return say(
            "The ratings of the {product} are the same in 2017 and 2023; the flange codes changed.",
            product=_name([replace(unit, edition=CURRENT_EDITION) for unit in old_units]),
        )
    work.listing(say("What changed"), [say("unit"), say("value"), formula("2017"), formula("2023")], changes)
    described = [
        formula("{name}, {symbol} {before} → {now}", name=name, symbol=label, before=before, now=now)
        for name, label, before, now in changes
    ]
    return say("From 2017 to 2023: {changes}. Other ratings are the same.", changes=joined(described, "; "))
