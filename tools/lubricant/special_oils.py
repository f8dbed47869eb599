"""STM's two special lists: food-grade gear oils, and fluids for the variators."""

from tools.core.text import Text, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.lubricant.names import oils_named
from tools.lubricant.oils import Oil, food_oils, variator_oils
from tools.lubricant.search import for_ambient, list_oils, of_type, require_brand, some_names
from tools.lubricant.supply import standard_oil, stm_fill
from tools.lubricant.wishes import ChoiceInputs


def variator_choice(given: ChoiceInputs, named: Oil | None, work: Worksheet) -> Text:
    work.cite("lubricant.variator_oils")
    work.step(say("A variator drives by friction, so it takes these fluids and no gear oil."))
    if given.ambient or given.oil_type or given.viscosity_grade:
        work.warn(say("STM lists variator oils without type, grade or temperature, so these played no part."))
    food_grade = bool(given.food_grade or (named and named.food_grade))
    oils = _of_brand([oil for oil in variator_oils() if oil.food_grade == food_grade], given.brand, work)
    list_oils(oils, work)
    if named and named.kind.base != "ATF":
        work.conclude("fail")
        return say("{oil} is not a variator oil. STM lists {oils}.", oil=named.name, oils=some_names(oils))
    if food_grade:
        return say("Food-grade oil for STM variators: {oils}.", oils=some_names(oils))
    if given.family == "WM" and not given.brand:
        fill = standard_oil(given, work)
        others = some_names(oil for oil in oils if oil != fill)
        return say(
            "{product}: standard oil {oil}. Also listed: {others}.",
            product=given.product,
            oil=fill.name,
            others=others,
        )
    return say("STM lists these transmission fluids for its variators: {oils}.", oils=some_names(oils))


def food_choice(given: ChoiceInputs, named: Oil | None, work: Worksheet) -> Text:
    work.cite("lubricant.food_grade")
    work.step(say("Only STM lists food-grade oils; they are synthetic and stand in its PAO columns."))
    if given.gearbox_maker == "TRAMEC":
        raise NotCovered(
            say(
                "TRAMEC lists no food-grade oil, and STM's list is for STM units only. "
                "Ask TRAMEC to approve one."
            )
        )
    standard = standard_oil(given, work) if given.family else None
    factory = _factory_food_oil(given, work) if standard else None
    like = named or (None if given.ambient else factory)
    oils = of_type(food_oils(), given.oil_type, given.viscosity_grade or (like.kind.grade if like else None))
    if not oils:
        grades = sorted({oil.kind.grade or 0 for oil in food_oils()})
        raise NotCovered(say("STM lists food-grade oils only as PAO, in ISO VG {grades}.", grades=grades))
    if given.ambient:
        work.assume(say("the ambient ranges of the PAO columns hold for the food-grade oils below them"))
        oils = for_ambient(oils, given.ambient, work)
    oils = _of_brand(oils, given.brand, work)
    list_oils(oils, work)
    if any(oil and oil.kind.base == "PG" for oil in (standard, named)):
        work.cite("lubricant.mixing")
        work.warn(
            say("Polyglycol (PG) mixes with no other oil: none may remain when a food-grade oil goes in.")
        )
    if named and not named.food_grade:
        return say(
            "{oil} is not listed as food grade. Listed instead: {oils}.",
            oil=named.name,
            oils=some_names(oils),
        )
    if named:
        return say(
            "{oil} is a food-grade synthetic oil ({kind}). Listed: {oils}.",
            oil=named.name,
            kind=named.kind.label,
            oils=some_names(oils),
        )
    if factory and factory in oils and len(oils) > 1:
        return say(
            "{product}: STM's food-grade fill is {oil} (NSF H1, option INOIL_Food). Also listed: {others}.",
            product=given.product,
            oil=factory.name,
            others=some_names(oil for oil in oils if oil != factory),
        )
    if len(grades := sorted({oil.kind.grade or 0 for oil in oils})) > 1 and not given.brand:
        lines = list(dict.fromkeys(oil.name.rpartition(" ")[0] for oil in oils))
        return say("Food-grade oils that STM lists, in ISO VG {grades}: {lines}.", grades=grades, lines=lines)
    return say("Food-grade oils that STM lists: {oils}.", oils=some_names(oils))


def _factory_food_oil(given: ChoiceInputs, work: Worksheet) -> Oil | None:
    row = stm_fill(str(given.family), str(given.size), "INOIL_Food")
    if row is None:
        work.warn(
            say("STM offers no food-grade fill for the {family}: ask before using one.", family=given.family)
        )
        return None
    name = work.text(row["oil"])
    work.step(say("Ordered as INOIL_Food, it comes with {oil}.", oil=name))
    return oils_named(name)[0]


def _of_brand(oils: list[Oil], name: str | None, work: Worksheet) -> list[Oil]:
    if name is None:
        return oils
    brand = require_brand(name)
    if found := [oil for oil in oils if oil.brand == brand]:
        return found
    list_oils(oils, work)
    raise NotCovered(
        say("STM lists no such oil by {brand}; it lists {oils}.", brand=brand, oils=some_names(oils))
    )
