"""What the planner tells the asker about its own reading: guesses, leftovers and doubts."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from assistant.offline.binding.placement import Placement
from assistant.offline.ranking import Candidate
from assistant.offline.reading import Reading
from assistant.offline.reading.labels import Label
from assistant.offline.reading.tokens import Figure, Token, Word
from assistant.offline.slots import Slot
from assistant.offline.vocabulary import data
from assistant.offline.vocabulary.concepts import NUMBER
from tools.core.text import Q, Text, input_label, say
from tools.core.units import UNITS, dimension_of

_MOST_CHOICES = 5
_LONGEST_QUOTE = 40
_LOADS = ("torque", "force", "power", "mass")


@dataclass(frozen=True)
class Doubt:
    question: Text
    inputs: list[str]  # those at stake


def assumptions(reading: Reading, candidate: Candidate, carried: dict[str, Any]) -> Iterator[Text]:
    for placement in candidate.binding.placements:
        figure, slot = placement.figure, placement.slot
        typed = reading.quote(figure)
        if figure.ambiguous:
            yield say("“{typed}” means {value}", typed=typed, value=Q(figure.value, figure.unit))
        if figure.daily_hours:
            life, daily = Q(figure.value, "h"), Q(figure.daily_hours, "h")
            yield say(
                "“{typed}” is {life}, at {daily} on every day of the year",
                typed=typed,
                life=life,
                daily=daily,
            )
        if not figure.unit and slot.unit and slot.dimension not in ("frequency", "share"):
            yield say("“{typed}” is in {unit}", typed=typed, unit=slot.unit)
        if _is_worth_saying(placement, candidate):
            yield say("“{typed}” is the {name}", typed=typed, name=input_label(slot.name))
    if added := sorted(set(candidate.binding.added), key=lambda token: token.start):
        yield say("the mass is {figures}", figures=" + ".join(map(reading.quote, added)))
    slots = candidate.binding.slots
    if kept := [input_label(name) for name in carried if name in slots and slots[name].kind != "asked"]:
        yield say("as before: {inputs}", inputs=kept)


def passed_over(reading: Reading) -> Iterator[Text]:
    """Unknown words beside a known one may change its meaning, as in "hydraulic motor"."""
    tokens = reading.tokens
    known = {*reading.terms, *reading.settings}
    words = [
        f"“{reading.quote(token)[:_LONGEST_QUOTE]}”"
        for token, following in pairwise(tokens)
        if isinstance(token, Word)
        and not token.concepts
        and following in known
        and not following.means("check", "it")
    ]
    if words:
        yield say("no bearing on the result: {words}", words=list(dict.fromkeys(words))[:_MOST_CHOICES])


def _is_worth_saying(placement: Placement, candidate: Candidate) -> bool:
    """A guess among several inputs. By convention a gearbox's power is that at its input."""
    slot = placement.slot
    is_conventional = slot.name in candidate.tool.usual and slot.dimension in ("power", "temperature")
    return placement.is_guess and not is_conventional and len(_inputs_of(slot.dimension, candidate)) > 1


def leftovers(reading: Reading, unplaced: list[Token]) -> Iterator[Text]:
    if typed := list(dict.fromkeys(f"“{reading.quote(token)[:_LONGEST_QUOTE]}”" for token in unplaced)):
        yield say("Not taken into account: {typed}. If it matters, say what it is.", typed=typed[:12])


def doubt(reading: Reading, candidate: Candidate, arguments: dict[str, Any]) -> Doubt | None:
    """A question back, where answering would mean misreading or dropping a figure that counts."""
    for label in reading.labels:
        is_well_placed = any(
            p.figure is label.wrong_unit and not p.is_guess for p in candidate.binding.placements
        )
        if label.wrong_unit and not is_well_placed:
            return _wrong_unit(label, label.wrong_unit, reading, candidate)
    if multiplier := _multiplier(reading, candidate):
        question = say(
            "I cannot apply “{typed}” here. Please multiply it into the loads and give the totals.",
            typed=multiplier[:_LONGEST_QUOTE],
        )
        return Doubt(question, [])
    for figure in (token for token in candidate.unplaced if isinstance(token, Figure)):
        alike = _inputs_of(figure.dimension or NUMBER, candidate)
        if alike and _may_count(figure, alike, reading):
            return _unnamed(figure, [slot.name for slot in alike], arguments, reading)
    return None


def doubt_of_a_pass(reading: Reading, candidate: Candidate, arguments: dict[str, Any]) -> Doubt | None:
    """A bare number may be a temperature or a load. Only a count, a year or a name is safe to drop."""
    for figure in (token for token in candidate.unplaced if isinstance(token, Figure) and not token.unit):
        before = reading.tokens[: reading.tokens.index(figure)][-1:]
        is_a_name = any(reading.quote(token)[:1].isupper() and token.means("filler") for token in before)
        if (
            10 <= abs(figure.value) < 10_000
            and not 1950 <= figure.value < 2100
            and not (is_a_name or figure.has_other_unit)
        ):
            return _unnamed(figure, list(candidate.tool.usual), arguments, reading)
    return None


def _multiplier(reading: Reading, candidate: Candidate) -> str:
    """A safety factor or a count that the tool has no input for, though it would scale a load."""
    loads = [p.figure for p in candidate.binding.placements if p.slot.dimension in _LOADS]
    for token in candidate.unplaced if loads else ():
        is_a_count = isinstance(token, Figure) and not (token.unit or token.context) and 1 < token.value < 10
        following = reading.tokens[reading.tokens.index(token) + 1 :][:1]
        if isinstance(token, Figure) and token.is_called("service_factor") and token.value != 1:
            named = [token, *(w for label in reading.labels if label.owner is token for w in label.words)]
            return reading.text[min(t.start for t in named) : max(t.end for t in named)]
        if is_a_count and any(load in following for load in loads):  # "two 5.5 kW motors"
            return f"{reading.quote(token)} × {reading.quote(following[0])}"
        if (is_a_count or token.means("double_shaft")) and "apiece" in reading.concepts:
            return reading.quote(token)
    return ""


def _unnamed(figure: Figure, names: list[str], arguments: dict[str, Any], reading: Reading) -> Doubt:
    free = [name for name in names if name not in arguments]
    question = say(
        "I cannot tell what “{typed}” is. Please give it again with its name, one of: {names}.",
        typed=reading.quote(figure),
        names=[input_label(name) for name in (free or names)[:_MOST_CHOICES]],
    )
    return Doubt(question, free)


def _wrong_unit(label: Label, figure: Figure, reading: Reading, candidate: Candidate) -> Doubt:
    dimension = "force" if "force" in label.dimensions else min(label.dimensions - {NUMBER}, default=NUMBER)
    question = say(
        "“{typed}” has the wrong unit for “{name}”, which is given in {units}. What is the value?",
        typed=reading.quote(figure),
        name=reading.text[label.words[0].start : label.words[-1].end][:_LONGEST_QUOTE],
        units=[unit for unit in UNITS if dimension_of(unit) == dimension][:_MOST_CHOICES] or "-",
    )
    meant = [slot.name for slot in _inputs_of(dimension, candidate) if slot.concepts & label.concepts]
    misplaced = [
        placement.slot.name for placement in candidate.binding.placements if placement.figure is figure
    ]
    return Doubt(question, meant[:1] + misplaced)


def _inputs_of(dimension: str, candidate: Candidate) -> list[Slot]:
    return [slot for slot in candidate.binding.slots.of_kind("figure") if slot.dimension == dimension]


def _may_count(figure: Figure, alike: list[Slot], reading: Reading) -> bool:
    """The 4 of "line 4" does not, nor does a length or time that is plainly something else's."""
    if figure.value == 0 or figure.has_other_unit:
        return False
    if not figure.unit:
        is_of_a_stage = figure.is_called("ratio", "teeth") and any(s.name == "second_ratio" for s in alike)
        is_alone = reading.is_a_bare_value or "apiece" in reading.concepts
        return is_alone or is_of_a_stage or not figure.value.is_integer()
    called = {concept for concept in figure.context if figure.is_called(concept)} - {figure.dimension}
    is_something_else = (
        called
        and called.isdisjoint({"offset", "distance"})
        and not any(slot.concepts & called for slot in alike)
    )
    if "static" in called or (is_something_else and figure.dimension in ("length", "time")):
        return False
    return figure.dimension in data("common")["decisive"]
