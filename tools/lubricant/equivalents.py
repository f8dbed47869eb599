"""Other brands' oils of the same type and grade."""

from tools.core.text import Q, Text, formula, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.lubricant.ambient import ranges_of, show_ranges
from tools.lubricant.names import line_of, oils_named
from tools.lubricant.oils import BASE_NAMES, Kind, Oil, gear_oils
from tools.lubricant.search import (
    list_oils,
    of_type,
    require_brand,
    some_names,
)
from tools.lubricant.wishes import ChoiceInputs


def equivalents(given: ChoiceInputs, named: list[Oil], work: Worksheet) -> Text:
    kinds = list(dict.fromkeys(oil.kind for oil in named))
    subject = named[0].label
    if len(kinds) > 1:
        subject = formula("{name} ({kind})", name=line_of(named[0]), kind=BASE_NAMES[kinds[0].base])
    alike = [
        oil
        for kind in kinds
        if kind.grade
        for oil in of_type(gear_oils(), given.oil_type or kind.base, given.viscosity_grade or kind.grade)
    ]
    alike = sorted(dict.fromkeys(alike), key=lambda oil: oil.maker != named[0].maker)
    if not alike and not (given.brand or given.oil_type or given.viscosity_grade):
        return say("{subject}. The catalogues list no equivalent.", subject=subject)
    if not alike:
        raise NotCovered(say("The catalogues list no such equivalent of {subject}.", subject=subject))
    if given.oil_type or given.viscosity_grade:
        warn_of_mixing(named[0], {oil.kind for oil in alike}, work)
    oils = narrow(alike, given, work)
    list_oils(oils, work)
    if given.brand:
        return say(
            "{brand} equivalent of {subject}: {oils}.",
            brand=oils[0].brand,
            subject=subject,
            oils=some_names(oils),
        )
    ranges = ranges_of(named, work)
    for (maker, kind), span in ranges.items():
        work.step(
            say(
                "{maker} gives {kind} an ambient range of {span}.",
                maker=maker,
                kind=kind.label,
                span=Q(span, "°C"),
            )
        )
    others = some_names(oil for oil in oils if oil not in oils_named(named[0].name))
    if len(kinds) > 1 or not ranges or not given.oil:
        return say("{subject}. Equivalents: {others}.", subject=subject, others=others)
    return say(
        "{subject}, for {ranges}. Equivalents: {others}.",
        subject=subject,
        ranges=show_ranges(ranges),
        others=others,
    )


def narrow(oils: list[Oil], given: ChoiceInputs, work: Worksheet) -> list[Oil]:
    """To the brand asked for, and to the gearbox maker's own table where that has one."""
    if given.brand:
        brand = require_brand(given.brand)
        if not any(oil.brand == brand for oil in oils):
            list_oils(oils, work)
            raise NotCovered(
                say(
                    "The catalogues list no such oil by {brand}; they list {oils}.",
                    brand=brand,
                    oils=some_names(oils),
                )
            )
        oils = [oil for oil in oils if oil.brand == brand]
    own = [oil for oil in oils if given.gearbox_maker in (None, oil.maker)]
    if not own:
        work.warn(
            say(
                "{maker} lists no such oil. This one is from the table of {other}: have {maker} approve it.",
                maker=given.gearbox_maker,
                other=oils[0].maker,
            )
        )
    return own or oils


def warn_of_mixing(present: Oil, kinds: set[Kind], work: Worksheet) -> None:
    if any((kind.base == "PG") != (present.kind.base == "PG") for kind in kinds):
        work.cite("lubricant.mixing")
        work.warn(
            say(
                "{oil} is {base}, and polyglycol (PG) mixes with no other family: "
                "do not top up across that line.",
                oil=present.name,
                base=BASE_NAMES[present.kind.base],
            )
        )
