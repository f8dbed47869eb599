"""Rank the tools for a question: by the cues that each declares, and by how much of it each can take.

A cue is terms that must all hold; `a|b` is either and `!a` its absence. A term is a concept, `?concept`
that is asked for, `#dimension` of a figure, `@thing` that is named, or `=input` that got a value.
"""

from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass
from functools import cache, lru_cache

from assistant.offline.binding import bind
from assistant.offline.binding.state import Binding
from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Figure, Token, Word
from assistant.offline.slots import Slots, slots_of
from assistant.offline.vocabulary import data
from tools.core.tool import Tool
from tools.registry import all_tools

PLAIN_REQUEST = 2.5  # cues of this weight make a question stand on its own
_PLACED, _GUESSED, _UNPLACED, _UNCUED, _WRONG_PRODUCT = 0.6, 0.3, -1.0, -1.5, -7.0


@dataclass(frozen=True)
class Candidate:
    binding: Binding
    cues: dict[str, float]  # those that hold, with their weights
    unplaced: list[Token]
    score: float

    @property
    def tool(self) -> Tool:
        return self.binding.tool

    @property
    def asked_for(self) -> float:
        """How plainly the words ask for this tool, whatever figures come with them."""
        return sum(weight for cue, weight in self.cues.items() if _words_of(cue) or _asks(cue))


def rank(reading: Reading, has_file: bool = False) -> list[Candidate]:
    """The tools that anything in the question points to, the likeliest first."""
    facts = reading.facts | {"@file"} if has_file else reading.facts
    plausible = (tool for tool in all_tools().values() if _is_plausible(tool, reading, facts))
    candidates = [assess(reading, bind(reading, tool), has_file) for tool in plausible]
    return sorted(candidates, key=lambda candidate: -candidate.score)


def _is_plausible(tool: Tool, reading: Reading, facts: frozenset[str]) -> bool:
    """Binding is the costly step, so a tool is left out where no cue could hold whatever it binds."""
    slots = slots_of(tool.inputs)
    if reading.products and not any(slots.takes_family(product["family"]) for product in reading.products):
        return False
    facts |= _fillable(slots, reading.dimensions, reading.stated)
    return any(weight > 0 and _could_hold(cue, facts) for cue, weight in tool.cues.items())


@lru_cache(maxsize=4096)
def _fillable(slots: Slots, dimensions: frozenset[str], stated: frozenset[str]) -> frozenset[str]:
    """As facts, the inputs that a question with such figures and designations might fill."""
    numeric = (slot for slot in slots.of_kind("figure") if slot.name.removeprefix("other_") not in stated)
    unfillable = {slot.name for slot in numeric if slot.dimension not in dimensions}
    unfillable |= {name for name in ("family", "code", "flange", "oil", "brand") if name not in stated}
    return frozenset(f"={name}" for name in slots.names - unfillable)


def assess(reading: Reading, binding: Binding, has_file: bool) -> Candidate:
    facts = {*reading.facts, *(f"={name}" for name in binding.arguments), *["@file"] * has_file}
    cues = {cue: weight for cue, weight in binding.tool.cues.items() if _holds(cue, facts)}
    if "query" in binding.slots:  # it takes the question whole
        return Candidate(binding, cues, [], sum(cues.values()))
    unplaced = list(_unplaced(reading, binding))
    in_rows = len(binding.used.intersection(reading.figures)) - len(binding.placements)
    score = sum(cues.values()) + _PLACED * in_rows + _WRONG_PRODUCT * binding.wrong_product
    score += _UNCUED * all(weight <= 0 for weight in cues.values())
    score += sum(_GUESSED if placement.is_guess else _PLACED for placement in binding.placements)
    score += sum(_UNPLACED if isinstance(t, Figure) and t.dimension else _UNPLACED / 2 for t in unplaced)
    return Candidate(binding, cues, unplaced, score)


def unexplained_cues(other: Candidate, chosen: Candidate, reading: Reading) -> float:
    """The weight of the other tool's cues that rest on words which the chosen tool does not account for."""
    explained = _vocabulary_of(chosen.tool.cues) | {
        c for word in _taken(reading, chosen.binding) for c in word.concepts
    }
    explained |= {c for name in chosen.binding.arguments for c in chosen.binding.slots[name].concepts}
    left = reading.concepts - explained - set(data("common")["no_second_request"])
    asked = [
        label for label in other.binding.answered if label.words[0] not in _taken(reading, chosen.binding)
    ]
    asked = [label for label in asked if not label.concepts <= set(data("common")["said_in_passing"])]
    asks_more = any(
        not label.concepts & (chosen.binding.slots.concepts | explained) or not chosen.binding.placements
        for label in asked
    )
    return sum(
        weight for cue, weight in other.cues.items() if _words_of(cue) & left or (_asks(cue) and asks_more)
    )


@cache
def _parsed(cue: str) -> tuple[tuple[bool, frozenset[str]], ...]:
    return tuple((term[0] == "!", frozenset(term.lstrip("!").split("|"))) for term in cue.split())


def _holds(cue: str, facts: Set[str]) -> bool:
    return all(absent == terms.isdisjoint(facts) for absent, terms in _parsed(cue))


def _could_hold(cue: str, facts: Set[str]) -> bool:
    return all(absent or not terms.isdisjoint(facts) for absent, terms in _parsed(cue))


@cache
def _words_of(cue: str) -> frozenset[str]:
    present = (term for absent, terms in _parsed(cue) if not absent for term in terms)
    return frozenset(term.lstrip("?") for term in present if term[0] not in "=#@")


def _asks(cue: str) -> bool:
    return cue.startswith(("=properties", "=wanted"))


def _vocabulary_of(cues: Iterable[str]) -> frozenset[str]:
    return frozenset().union(*map(_words_of, cues))


def _taken(reading: Reading, binding: Binding) -> set[Word]:
    """The words that set an input, name a placed figure, or ask for something the tool gives."""
    labels = [*binding.answered, *(label for label in reading.labels if label.owner in binding.used)]
    return {word for label in labels for word in label.words} | {
        w for w in reading.words if w in binding.used
    }


def _unplaced(reading: Reading, binding: Binding) -> Iterator[Token]:
    """Figures, settings and stated conditions that the tool does not take."""
    yield from (token for token in (*reading.figures, *reading.settings) if token not in binding.used)
    affirmed = (word for word in reading.terms if not (word.negated or word.is_given_up))
    stated = [word for word in affirmed if _conditions().intersection(word.concepts)]
    if stated:
        taken, cued = _taken(reading, binding), _vocabulary_of(binding.tool.cues)
        yield from (word for word in stated if word not in taken and not cued.intersection(word.concepts))


@cache
def _conditions() -> frozenset[str]:
    """The concepts that change some tool's result."""
    slots = (slot for tool in all_tools().values() for slot in slots_of(tool.inputs).of_kind("flag"))
    flags = (slot.concepts for slot in slots if len(slot.concepts) == 1)
    return frozenset(data("common")["conditions"]).union(*flags) - {"life", "continuous"}
