"""What the planner tells the asker about its own reading: guesses and leftovers."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from assistant.offline.binding.placement import Placement
from assistant.offline.ranking import Candidate
from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Token, Word
from tools.core.text import Q, Text, input_label, say

_MOST_WORDS = 5
LONGEST_QUOTE = 40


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
        f"“{reading.quote(token)[:LONGEST_QUOTE]}”"
        for token, following in pairwise(tokens)
        if isinstance(token, Word)
        and not token.concepts
        and following in known
        and not following.means("check", "it")
    ]
    if words:
        yield say("no bearing on the result: {words}", words=list(dict.fromkeys(words))[:_MOST_WORDS])


def _is_worth_saying(placement: Placement, candidate: Candidate) -> bool:
    """A guess among several inputs. By convention a gearbox's power is that at its input."""
    slot = placement.slot
    is_conventional = slot.name in candidate.tool.usual and slot.dimension in ("power", "temperature")
    return (
        placement.is_guess
        and not is_conventional
        and len(candidate.binding.slots.measuring(slot.dimension)) > 1
    )


def leftovers(reading: Reading, unplaced: list[Token]) -> Iterator[Text]:
    if typed := list(dict.fromkeys(f"“{reading.quote(token)[:LONGEST_QUOTE]}”" for token in unplaced)):
        yield say("Not taken into account: {typed}. If it matters, say what it is.", typed=typed[:12])
