"""Equivalent oils, and the choice of an oil by ambient temperature, type and grade."""

from dataclasses import replace

from tools.core.products import SERVO_FAMILIES, STM_WORM_FAMILIES
from tools.core.text import Q, Text, joined, say
from tools.core.tool import tool
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet
from tools.lubricant.ambient import check_ambient, ranges_of, show_ranges
from tools.lubricant.equivalents import equivalents, narrow, warn_of_mixing
from tools.lubricant.identify import kind_described, product_line, unlisted
from tools.lubricant.names import has_grade, line_of, oils_named
from tools.lubricant.oils import MAKERS, Oil, ambient_range, gear_oils
from tools.lubricant.search import (
    by_kind,
    covers,
    for_ambient,
    grades_by_maker,
    list_kinds,
    list_oils,
    of_type,
    some_names,
    warn_of_gearbox_limits,
)
from tools.lubricant.special_oils import food_choice, variator_choice
from tools.lubricant.supply import VARIATORS, fitted_dry, standard_oil
from tools.lubricant.wishes import ChoiceInputs


@tool(
    cues={
        "oil|@oil|=brand equivalent": 6,
        "food_grade oil|viscosity|=brand|=oil": 4,
        "food_grade !#any !service_factor": 2.5,
        "oil|?viscosity =drive_type !=family !quantity|mix": 5,
        "=oil": 3,
        "=brand": 3.5,
        "oil|?viscosity|=oil_type =ambient_temperature_c !thermal": 4.5,
        "oil|?viscosity recommend|select": 3.5,
        "oil =oil_type|=viscosity_grade": 2,
        "mineral|synthetic|pao|pg tramec|stm what !explain !compare !=size !#any": 4,
        "?viscosity": 2,
    },
    usual=("ambient_temperature_c",),
    example={"oil": "Shell Omala S4 WE 320", "brand": "Klüber"},
)
def lubricant_choice(given: ChoiceInputs, work: Worksheet) -> Text:
    """What a named oil is and its equivalents; or choose an oil by gearbox, ambient, type or food grade."""
    if given.family == "TTQM":
        return fitted_dry(work)
    given, named = _resolve_oil(given, work)
    first = named[0] if named else None
    if given.size and not given.family:
        work.warn(say("The size played no part, as no product family was given."))
    _note_scope(given, work)
    is_for_variator = given.drive_type or (first and first.kind.base == "ATF")
    if given.family in VARIATORS or (is_for_variator and not given.family):
        return variator_choice(given, first, work)
    if given.food_grade or (first and first.food_grade and given.food_grade is None):
        return food_choice(given, first, work)
    fill = standard_oil(given, work) if given.family else None
    if not named:
        if fill and not (given.ambient or given.oil_type or given.viscosity_grade):
            return equivalents(given, [fill], work)
        return _select(given, fill, work)
    headline = (
        check_ambient(given, named, given.ambient, work) if given.ambient else equivalents(given, named, work)
    )
    if fill is None:
        return headline
    comparison = _against_fill(given, fill, named, work)
    return joined([headline, comparison] if given.ambient or given.brand else [comparison, headline])


def _resolve_oil(given: ChoiceInputs, work: Worksheet) -> tuple[ChoiceInputs, list[Oil]]:
    """The entries that `oil` names: one product, or a line's grades. A mere type becomes `oil_type`."""
    if given.oil is None:
        return given, []
    named = oils_named(given.oil) or oils_named(f"{given.oil} {given.viscosity_grade}")
    if not named and (kind := kind_described(given.oil)) and kind.base not in ("ATF", "grease"):
        update = {
            "oil_type": given.oil_type or kind.base,
            "viscosity_grade": given.viscosity_grade or kind.grade,
        }
        return given.model_copy(update=update), []
    if not named:
        named = product_line(given.oil)
        if has_grade(given.oil):
            raise unlisted(given.oil, named)
    named = [oil for oil in named if oil.maker == given.gearbox_maker] or named
    for (maker, kind), (oil, *_) in by_kind(named).items():
        work.step(say("{maker} lists {oil} as {kind}.", maker=maker, oil=oil.cited(work), kind=kind.label))
    return given, named


def _note_scope(given: ChoiceInputs, work: Worksheet) -> None:
    if given.family in SERVO_FAMILIES:
        work.warn(
            say(
                "The MTA and HTA catalogue names only the factory fill. "
                "Other oils and ambient ranges come from TRAMEC's table for worm gearboxes."
            )
        )
    elif given.ambient:
        for maker in [given.gearbox_maker] if given.gearbox_maker else MAKERS:
            warn_of_gearbox_limits(maker, given.ambient, work)


def _against_fill(given: ChoiceInputs, fill: Oil, named: list[Oil], work: Worksheet) -> Text:
    kinds = {oil.kind for oil in named}
    warn_of_mixing(fill, kinds, work)
    if kinds == {fill.kind}:
        return say("Same type and grade as the standard oil of the {product}.", product=given.product)
    return say("The standard oil of the {product} is {oil}.", product=given.product, oil=fill.label)


def _select(given: ChoiceInputs, fill: Oil | None, work: Worksheet) -> Text:
    if not (given.ambient or given.oil_type or given.viscosity_grade or given.brand or given.maker):
        question = say("Give the gearbox family, the ambient temperature, or the name or type of an oil.")
        raise NeedsInput(question, "family", "ambient_temperature_c", "oil")
    listed = [oil for oil in gear_oils() if given.gearbox_maker in (None, oil.maker)]
    oils = of_type(listed, given.oil_type, given.viscosity_grade)
    if not oils:
        raise NotCovered(
            say("No oil of that type and grade is listed. {listed}.", listed=grades_by_maker(listed))
        )
    oils = narrow(for_ambient(oils, given.ambient, work) if given.ambient else oils, given, work)
    kinds = {oil.kind for oil in oils}
    list_kinds(oils, work)
    work.step(say("Oils are chosen from the maker's table by type, viscosity and ambient range."))
    if given.family in STM_WORM_FAMILIES:
        work.cite("lubricant.stm_worm_oil")
        work.step(say("For worm gearboxes STM recommends synthetic oil."))
    is_one_table = bool(given.gearbox_maker and given.oil_type and not given.ambient)
    if (len(kinds) == 1 or is_one_table) and not given.brand:
        list_oils(oils, work)
    choice = some_names(oils) if given.brand else grades_by_maker(oils)
    if len(kinds) == 1:
        ranges = show_ranges(ranges_of(oils, work))
        choice = say(
            "{kind}, for {ranges}: {oils}", kind=oils[0].kind.label, ranges=ranges, oils=some_names(oils)
        )
    elif is_one_table and not given.brand:
        choice = joined([some_names(replace(oil, product=line_of(oil)) for oil in oils), choice], "; ")
    headline = say("Listed oils: {choice}.", choice=choice)
    if given.ambient:
        headline = say(
            "Oils for an ambient of {ambient}. {choice}.", ambient=Q(given.ambient, "°C"), choice=choice
        )
    if fill is None:
        return headline
    warn_of_mixing(fill, kinds, work)
    if given.ambient and (span := ambient_range(fill.maker, fill.kind, work)):
        if covers(span, given.ambient):
            return joined([headline, say("The standard {oil} covers it.", oil=fill.name)])
        return joined(
            [
                headline,
                say("The standard {oil} does not cover it ({span}).", oil=fill.name, span=Q(span, "°C")),
            ]
        )
    return headline
