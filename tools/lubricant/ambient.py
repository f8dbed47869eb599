"""A named oil against an ambient temperature."""

from tools.core.interval import Interval
from tools.core.text import Q, Text, formula, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.lubricant.oils import Kind, Oil, ambient_range, gear_oils
from tools.lubricant.search import (
    by_kind,
    covers,
    for_ambient,
    list_kinds,
    of_type,
    require_brand,
    some_names,
)
from tools.lubricant.wishes import ChoiceInputs


def check_ambient(given: ChoiceInputs, named: list[Oil], ambient: Interval, work: Worksheet) -> Text:
    if len({oil.kind for oil in named}) > 1:
        suited = for_ambient(named, ambient, work)
        list_kinds(suited, work)
        return say("For {ambient}: {oils}.", ambient=Q(ambient, "°C"), oils=some_names(suited))
    oil = named[0]
    ranges = ranges_of(named, work)
    if not ranges:
        raise NotCovered(say("The catalogues give no ambient range for {oil}.", oil=oil.name))
    if given.gearbox_maker not in (None, oil.maker):
        work.warn(
            say(
                "{maker} does not list {oil}; the range is the other maker's.",
                maker=given.gearbox_maker,
                oil=oil.name,
            )
        )
        work.conclude("undetermined")
    fits = {covers(span, ambient) for span in ranges.values()}
    values = {"oil": oil.name, "ambient": Q(ambient, "°C"), "ranges": show_ranges(ranges)}
    work.step(say("{oil} is listed for {ranges}.", oil=oil.name, ranges=show_ranges(ranges)))
    _offer_alternatives(given, oil, ambient, False in fits, work)
    if fits == {True}:
        work.conclude("pass")
        return say("{oil} suits an ambient of {ambient}: it is listed for {ranges}.", **values)
    if fits == {False}:
        work.conclude("fail")
        return say("{oil} does not suit an ambient of {ambient}: it is listed for {ranges}.", **values)
    work.conclude("undetermined")
    return say("Whether {oil} suits {ambient} depends on the gearbox maker: {ranges}.", **values)


def _offer_alternatives(
    given: ChoiceInputs, oil: Oil, ambient: Interval, is_needed: bool, work: Worksheet
) -> None:
    if not (is_needed or given.brand or given.oil_type or given.viscosity_grade):
        return
    brand = require_brand(given.brand) if given.brand else oil.brand
    suited = [
        other
        for other in of_type(gear_oils(), given.oil_type or oil.kind.base, given.viscosity_grade)
        if (other.maker, other.brand) == (given.gearbox_maker or oil.maker, brand)
        and covers(ambient_range(other.maker, other.kind, work), ambient)
    ]
    if suited:
        list_kinds(suited, work)
    if suited and is_needed:
        work.would_pass(formula("{oil}", oil=suited[0].name), oil=suited[0].name, maker=suited[0].maker)


def ranges_of(oils: list[Oil], work: Worksheet) -> dict[tuple[str, Kind], Interval]:
    return {group: span for group in by_kind(oils) if (span := ambient_range(*group, work))}


def show_ranges(ranges: dict[tuple[str, Kind], Interval]) -> list[Text]:
    return [
        formula("{span} ({maker})", span=Q(span, "°C"), maker=maker) for (maker, _), span in ranges.items()
    ]
