"""What the planner tells the asker about its own reading: guesses, leftovers and doubts."""

from collections.abc import Iterator
from typing import Any

from assistant.inputs_shown import input_label
from assistant.offline.ranking import Candidate
from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Figure, Token
from assistant.offline.slots import Slot, slots_of
from assistant.offline.vocabulary import data
from assistant.offline.vocabulary.concepts import NUMBER
from tools.core.text import Q, Text, say
from tools.core.units import UNITS, dimension_of

_MOST_CHOICES = 5


def assumptions(reading: Reading, candidate: Candidate, carried: dict[str, Any]) -> Iterator[Text]:
    slots = slots_of(candidate.tool.inputs).values()
    for placement in candidate.binding.placements:
        figure, slot = placement.figure, placement.slot
        typed = reading.quote(figure)
        if figure.ambiguous:
            yield say("“{typed}” means {value}", typed=typed, value=Q(figure.value, figure.unit))
        if not figure.unit and slot.unit and slot.dimension not in ("frequency", "share"):
            yield say("“{typed}” is in {unit}", typed=typed, unit=slot.unit)
        is_plain = slot.name in candidate.tool.usual and slot.dimension in ("power", "temperature")
        if (
            placement.is_guess
            and not is_plain
            and sum(other.dimension == slot.dimension for other in slots) > 1
        ):
            yield say("“{typed}” is the {name}", typed=typed, name=input_label(slot.name))
    if kept := [input_label(name) for name in carried if name not in ("properties", "wanted", "life_wanted")]:
        yield say("as before: {inputs}", inputs=kept)


def leftovers(reading: Reading, unplaced: list[Token]) -> Iterator[Text]:
    if typed := list(dict.fromkeys(f"“{reading.quote(token)[:40]}”" for token in unplaced)):
        yield say("Not taken into account: {typed}. If it matters, say what it is.", typed=typed[:12])


def doubt(reading: Reading, candidate: Candidate, arguments: dict[str, Any]) -> tuple[Text, list[str]] | None:
    """A question back, with the inputs at stake, where answering would mean dropping a figure that counts."""
    slots = slots_of(candidate.tool.inputs)
    for label in reading.labels:
        if figure := label.wrong_unit:
            meant = [
                s.name
                for s in slots.values()
                if s.dimension in label.dimensions and s.concepts & label.concepts
            ]
            units = [unit for unit in UNITS if dimension_of(unit) == _main_dimension(label.dimensions)]
            question = say(
                "“{typed}” has the wrong unit for “{name}”, which is given in {units}. What is the value?",
                typed=reading.quote(figure),
                name=reading.text[label.words[0].start : label.words[-1].end][:40],
                units=units[:_MOST_CHOICES],
            )
            misplaced = [p.slot.name for p in candidate.binding.placements if p.figure is figure]
            return question, meant[:1] + misplaced
    for figure in (token for token in candidate.unplaced if isinstance(token, Figure)):
        dimension = dimension_of(figure.unit) or NUMBER
        alike = [slot for slot in slots.values() if slot.kind == "figure" and slot.dimension == dimension]
        looks_like_an_input = not figure.unit and (reading.is_a_bare_value or not figure.value.is_integer())
        counts = looks_like_an_input or dimension in data("common")["decisive"]
        if alike and counts and not _is_something_else(figure, alike):
            free = [slot.name for slot in alike if slot.name not in arguments]
            question = say(
                "I cannot tell what “{typed}” is. Please give it again with its name, one of: {names}.",
                typed=reading.quote(figure),
                names=[input_label(name) for name in (free or [slot.name for slot in alike])[:_MOST_CHOICES]],
            )
            return question, free
    return None


def _main_dimension(dimensions: frozenset[str]) -> str:
    return "force" if "force" in dimensions else min(dimensions - {NUMBER}, default=NUMBER)


def _is_something_else(figure: Figure, slots: list[Slot]) -> bool:
    """It has a label, and no input of the tool goes by that name."""
    named = {concept for concept, weight in figure.context.items() if weight >= 1} - {
        slots[0].dimension,
        "load",
    }
    return (
        bool(named)
        and not any(slot.concepts & named for slot in slots)
        and slots[0].dimension in ("length", "time")
    )
