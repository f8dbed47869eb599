"""Rank the tools for a question: by the cues that each declares, and by how much of it each can take."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache

from assistant.offline.binding import Binding, bind
from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Figure, Token
from assistant.offline.slots import slots_of
from assistant.offline.vocabulary import data
from tools.core.tool import Tool
from tools.core.units import dimension_of
from tools.registry import all_tools

_PLACED, _GUESSED, _UNPLACED, _WRONG_PRODUCT = 0.6, 0.3, -1.0, -7.0


@dataclass(frozen=True)
class Candidate:
    binding: Binding
    cues: dict[str, float]  # the cues that hold, with their weights
    unplaced: list[Token]
    score: float

    @property
    def tool(self) -> Tool:
        return self.binding.tool

    @property
    def asked_for(self) -> float:
        """How plainly the words ask for this tool, whatever figures come with them."""
        return sum(weight for cue, weight in self.cues.items() if _is_a_request(cue))


def _is_a_request(cue: str) -> bool:
    return any(term[0] not in "=#!@" or term == "=properties" for term in cue.split())


def rank(reading: Reading, attached: Mapping[str, object] = {}) -> list[Candidate]:
    facts = _facts(reading) | ({"@file"} if attached else set())
    candidates = [assess(reading, bind(reading, tool), facts) for tool in all_tools().values()]
    return sorted(candidates, key=lambda candidate: -candidate.score)


def assess(reading: Reading, binding: Binding, facts: set[str] | None = None) -> Candidate:
    facts = (facts or _facts(reading)) | {f"={name}" for name in binding.arguments}
    cues = {cue: weight for cue, weight in binding.tool.cues.items() if _holds(cue, facts)}
    unplaced = list(_unplaced(reading, binding))
    rows = len(binding.used.intersection(reading.figures)) - len(binding.placements)
    score = sum(cues.values()) + _PLACED * rows + _WRONG_PRODUCT * binding.wrong_product
    score += sum(_GUESSED if placement.is_guess else _PLACED for placement in binding.placements)
    score += sum(_UNPLACED if isinstance(t, Figure) and t.unit else _UNPLACED / 2 for t in unplaced)
    return Candidate(binding, cues, unplaced, score)


def _holds(cue: str, facts: set[str]) -> bool:
    return all(negated != bool(terms & facts) for negated, terms in _parsed(cue))


@cache
def _parsed(cue: str) -> tuple[tuple[bool, frozenset[str]], ...]:
    """Every term must hold. `a|b` is either, and `!a` its absence."""
    return tuple((term[0] == "!", frozenset(term.lstrip("!").split("|"))) for term in cue.split())


def _facts(reading: Reading) -> set[str]:
    """Concepts; `?` before one that is asked for; `#` a figure's dimension; `@` what is named."""
    facts = set(reading.concepts)
    facts.update(concept.partition("=")[0] for concept in reading.concepts)
    facts.update(f"?{concept}" for label in reading.asked for concept in label.concepts)
    for figure in reading.figures:
        facts.update(f"#{name}" for name in figure.could_be or [dimension_of(figure.unit)])
        facts.update(concept for concept, weight in figure.context.items() if weight >= 1)
        facts.update(["#any"] if figure.unit else [])
    facts.update(f"@{name}" for setting in reading.settings for name in setting.values)
    kinds = data("common")["kinds"]
    for family in (product["family"] for product in reading.products):
        facts.update([f"@{family}", *(f"@{kind}" for kind, members in kinds.items() if family in members)])
    facts.update(["@several"] * (len(reading.products) > 1))
    unknown = sum(not word.concepts for word in reading.words)
    facts.update(["unknown"] * (unknown >= 1), ["unknowns"] * (unknown >= 2))
    return facts


def _unplaced(reading: Reading, binding: Binding) -> Iterator[Token]:
    """Figures, settings and stated conditions that the tool does not take."""
    yield from (token for token in (*reading.figures, *reading.settings) if token not in binding.used)
    taken = {word for label in reading.labels if label.owner in binding.used for word in label.words}
    taken.update(word for label in binding.answered for word in label.words)
    cued = {term for cue in binding.tool.cues for _, terms in _parsed(cue) for term in terms}
    for word in reading.words:
        concepts = {concept.partition("=")[0] for concept in word.concepts}
        states_a_condition = concepts & _conditions() and not concepts & cued and not word.negated
        if states_a_condition and word not in binding.used and word not in taken:
            yield word


@cache
def _conditions() -> frozenset[str]:
    """The concepts that change some tool's result."""
    flags = (slot for tool in all_tools().values() for slot in slots_of(tool.inputs).values())
    named = {
        concept
        for slot in flags
        if slot.kind == "flag" and len(slot.concepts) == 1
        for concept in slot.concepts
    }
    return frozenset({*named, *data("common")["conditions"]}) - {"life", "continuous"}
