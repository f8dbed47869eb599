"""Whether two oils may be mixed. STM's rule on polyglycol is the catalogues' only statement."""

from dataclasses import dataclass
from typing import Self

from tools.core.result import Verdict
from tools.core.text import Text, formula, say
from tools.core.tool import Name, tool
from tools.core.worksheet import NeedsInput, Worksheet
from tools.lubricant.identify import kind_described, product_line
from tools.lubricant.names import has_grade, line_of, oils_named
from tools.lubricant.oils import BASE_NAMES, Kind, Oil, OilType
from tools.lubricant.supply import Product, fitted_dry, standard_oil


class MixingInputs(Product):
    oil: Name | None = None
    """A product name, or a type such as PAO."""
    other_oil: Name | None = None
    """Default: the family's factory fill."""
    oil_type: OilType | None = None
    """In place of a name."""
    other_oil_type: OilType | None = None


@dataclass(frozen=True)
class Ingredient:
    label: Text
    kind: Kind
    listed: Oil | None = None

    @classmethod
    def of(cls, oil: Oil) -> Self:
        return cls(oil.label, oil.kind, oil)

    @classmethod
    def unnamed(cls, kind: Kind) -> Self:
        return cls(say("{kind} lubricant", kind=kind.label) if kind.base != "grease" else kind.label, kind)


@tool(
    cues={
        "mix oil|@oil|mineral|synthetic|pao|pg": 7.5,
        "=other_oil": 1.5,
        "=oil_type =family check !#any": 6,
        "=oil =family !equivalent !#temperature": 4.5,
    },
    example={"oil": "Omala S4 WE 150", "family": "MTA"},
)
def lubricant_mixing(given: MixingInputs, work: Worksheet) -> Text:
    """May an oil be mixed with, or used to top up, another oil or a gearbox's factory fill?"""
    if given.family == "TTQM":
        work.conclude("fail")
        return fitted_dry(work)
    first, second = _ingredients(given, work)
    work.cite("lubricant.mixing")
    work.step(say("Polyglycol (PG) is compatible with no other oil family, whether mineral or PAO."))
    verdict, sentence = _judge(first, second)
    work.conclude(verdict)
    if verdict == "fail":
        work.would_pass(say("topping up with the oil that is already in the unit"))
    elif verdict == "undetermined":
        work.warn(say("Top up with the oil that is already in the unit, or ask the oil's supplier."))
    if len({part.listed.food_grade for part in (first, second) if part.listed}) > 1:
        work.warn(say("Only one of the two is listed as food grade, so the mixture is not."))
    return sentence


def _judge(first: Ingredient, second: Ingredient) -> tuple[Verdict, Text]:
    names = {"first": first.label, "second": second.label}
    bases = {first.kind.base, second.kind.base}
    if first.listed and second.listed in oils_named(first.listed.name):
        return "pass", say("Same oil on both sides, so nothing is mixed: {first}.", first=first.label)
    if "synthetic" in bases:
        return "undetermined", say(
            "Undetermined for {first} with {second}: synthetic may mean PAO or polyglycol (PG), "
            "and polyglycol mixes with no other family.",
            **names,
        )
    if len(bases) == 1:
        return "undetermined", say(
            "Undetermined: {first} and {second} are of one family, "
            "but the catalogues do not say whether they may be mixed.",
            **names,
        )
    if "PG" in bases:
        return "fail", say(
            "Do not mix {first} with {second}: polyglycol is compatible with no other oil family.", **names
        )
    return "undetermined", say(
        "Undetermined: the catalogues are silent on mixing {first} with {second}; "
        "they rule out only polyglycol mixtures.",
        **names,
    )


def _ingredients(given: MixingInputs, work: Worksheet) -> list[Ingredient]:
    parts = [_identify(name, work) for name in (given.oil, given.other_oil) if name]
    types = [Ingredient.unnamed(Kind(base)) for base in (given.oil_type, given.other_oil_type) if base]
    if given.family and len(parts) < 2 and len(types) < 2:
        parts.append(Ingredient.of(standard_oil(given, work)))
    elif given.family or given.size or given.second_size:
        work.assume(say("the gearbox plays no part: only the two oils are compared"))
    if types and len(parts) < 2:
        # Beside a named oil, a type that it has itself only describes it.
        others = [kind for kind in types if not any(kind.kind.base == part.kind.base for part in parts)]
        parts = [*(others or types)[-(2 - len(parts)) :], *parts]
    elif types:
        work.warn(say("The oil type played no part: it follows from the oils' names."))
    if len(parts) < 2:
        question = say(
            "Which two oils? Give names or types (mineral, PAO, PG), or one oil and the gearbox family."
        )
        raise NeedsInput(question, "other_oil" if given.oil else "oil")
    return parts


def _identify(name: str, work: Worksheet) -> Ingredient:
    if listed := oils_named(name):
        oil = listed[0]
        work.step(
            say("{maker} lists {oil} as {kind}.", maker=oil.maker, oil=oil.cited(work), kind=oil.kind.label)
        )
        return Ingredient.of(oil)
    if kind := kind_described(name):
        return Ingredient.unnamed(kind)
    sibling = product_line(name)[0]
    base = BASE_NAMES[sibling.kind.base]
    work.text(sibling.cell)
    work.step(say("{maker} lists {oil} as {kind}.", maker=sibling.maker, oil=line_of(sibling), kind=base))
    if has_grade(name):
        work.assume(
            say("{name}, which is not listed, is of the same family as its line's listed grades", name=name)
        )
    return Ingredient(formula("{name} ({kind})", name=name, kind=base), Kind(sibling.kind.base))
