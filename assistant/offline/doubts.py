"""When the planner asks back instead of answering."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from assistant.offline.ranking import Candidate
from assistant.offline.reading import Reading
from assistant.offline.reading.labels import Label
from assistant.offline.reading.tokens import Figure, Token, Word
from assistant.offline.remarks import LONGEST_QUOTE
from assistant.offline.slots import Slot
from assistant.offline.vocabulary import data
from assistant.offline.vocabulary.concepts import NUMBER
from tools.core.text import Text, input_label, say
from tools.core.units import UNITS, dimension_of

_MOST_CHOICES = 5
_LOADS = ("torque", "force", "power", "mass")


@dataclass(frozen=True)
class Doubt:
    question: Text
    inputs: list[str]  # those at stake
    misread: Sequence[str] = ()  # those to forget without asking for them


def doubt(reading: Reading, candidate: Candidate, arguments: dict[str, Any]) -> Doubt | None:
    """A question back, where answering would mean misreading or dropping a figure that counts."""
    for label in reading.labels:
        is_well_placed = any(
            p.figure is label.wrong_unit and not p.is_guess for p in candidate.binding.placements
        )
        if label.wrong_unit and not is_well_placed:
            return _wrong_unit(label, label.wrong_unit, reading, candidate)
    if "round_trip" in reading.concepts and "move_time_s" in arguments:
        return Doubt(say("How long does the move take one way?"), ["move_time_s"])
    if change := _unapplied_change(reading, candidate):
        typed = reading.text[change[0].start : change[-1].end][:LONGEST_QUOTE]
        misread = [p.slot.name for p in candidate.binding.placements if p.figure is change[0]]
        return Doubt(
            say("I cannot work out “{typed}”. Please give the value that results.", typed=typed), [], misread
        )
    if multiplier := _multiplier(reading, candidate):
        question = say(
            "I cannot apply “{typed}” here. Please multiply it into the loads and give the totals.",
            typed=multiplier[:LONGEST_QUOTE],
        )
        return Doubt(question, [])
    for figure in (token for token in candidate.unplaced if isinstance(token, Figure)):
        alike = candidate.binding.slots.measuring(figure.dimension or NUMBER)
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


def _unapplied_change(reading: Reading, candidate: Candidate) -> Sequence[Token]:
    """A value relative to another of the same message: "20 degrees hotter", "double that", a second Hz."""
    tokens, binding = reading.tokens, candidate.binding
    for index, token in enumerate(tokens if binding.placements else ()):
        after = tokens[index + 1 : index + 4]
        if token in binding.applied:
            continue
        if isinstance(token, Figure) and token.unit and after and _is_a_comparative(after, reading):
            return [token, after[0]]
        is_an_inverter = (
            isinstance(token, Figure) and token.unit == "Hz" and "mains_frequency_hz" in binding.arguments
        )
        if token not in binding.used and (is_an_inverter or _is_a_doubling(token, after, reading)):
            return [token]
    return []


def _is_a_doubling(token: Token, after: Sequence[Token], reading: Reading) -> bool:
    """As "twice the load" and "double that" are, and "double row" is not."""
    if not token.means("double"):
        return False
    leads_a_name = any(isinstance(t, Word) and not t.means("glue", "it", "and") for t in after[:1])
    return " " in reading.quote(token) or not leads_a_name


def _is_a_comparative(after: Sequence[Token], reading: Reading) -> bool:
    """Neither "300 mm up" nor "1400 rpm reduced to 70 rpm" is one."""
    is_a_direction = reading.quote(after[0]).lower() in ("up", "down")
    leads_on = any(isinstance(t, Figure) and t.clause == after[0].clause for t in after)
    return after[0].means("more", "less") and not (is_a_direction or leads_on)


def _multiplier(reading: Reading, candidate: Candidate) -> str:
    """A safety factor or a count that the tool has no input for, though it would scale a load."""
    loads = [p.figure for p in candidate.binding.placements if p.slot.dimension in _LOADS]
    for token in candidate.unplaced if loads else ():
        is_a_count = isinstance(token, Figure) and not (token.unit or token.context) and 1 < token.value < 10
        following = [other for other in reading.tokens if other.start >= token.end][:1]
        if isinstance(token, Figure) and token.is_called("service_factor") and token.value != 1:
            named = [token, *(w for label in reading.labels if label.owner is token for w in label.words)]
            return reading.text[min(t.start for t in named) : max(t.end for t in named)]
        if is_a_count and any(load in following for load in loads):  # "two 5.5 kW motors"
            return f"{reading.quote(token)} × {reading.quote(following[0])}"
        if (is_a_count or token.means("double_shaft")) and reading.concepts & {"apiece", "share"}:
            return reading.quote(token)
    if "both" in reading.concepts and "double_shaft" not in candidate.binding.arguments:
        for load, word in pairwise(reading.tokens):
            if load in loads and word.means("apiece"):  # "both shafts take 40 Nm each"
                return reading.text[load.start : word.end]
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
        name=reading.text[label.words[0].start : label.words[-1].end][:LONGEST_QUOTE],
        units=[unit for unit in UNITS if dimension_of(unit) == dimension][:_MOST_CHOICES] or "-",
    )
    meant = [
        slot.name for slot in candidate.binding.slots.measuring(dimension) if slot.concepts & label.concepts
    ]
    misplaced = [
        placement.slot.name for placement in candidate.binding.placements if placement.figure is figure
    ]
    return Doubt(question, meant[:1] + misplaced)


def _may_count(figure: Figure, alike: list[Slot], reading: Reading) -> bool:
    """The 4 of "line 4" does not, nor does a length or time that is plainly something else's."""
    if figure.value == 0 or figure.has_other_unit:
        return False
    if not figure.unit:
        is_of_a_stage = figure.is_called("ratio", "teeth") and any(s.name == "second_ratio" for s in alike)
        is_alone = reading.is_a_bare_value or "apiece" in reading.concepts
        return is_alone or is_of_a_stage or not figure.value.is_integer()
    called = figure.called - {figure.dimension}
    is_something_else = (
        called
        and called.isdisjoint({"offset", "distance"})
        and not any(slot.concepts & called for slot in alike)
    )
    if "static" in called or (is_something_else and figure.dimension in ("length", "time")):
        return False
    return figure.dimension in data("common")["decisive"]
