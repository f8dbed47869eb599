"""Fill the input that says what is wanted, from the labels that describe no figure."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from assistant.offline.binding.state import Binding
from assistant.offline.reading import Reading
from assistant.offline.reading.labels import Label
from assistant.offline.reading.tokens import Figure
from assistant.offline.slots import Slot, concepts_of
from assistant.offline.vocabulary import data
from assistant.offline.vocabulary.concepts import implied, is_noun, rivals
from tools.core.units import dimension_of

_VAGUE = frozenset({"torque", "speed", "load", "power", "mass", "efficiency"})
_SIDES = frozenset({"input", "output", "motor"})
_BLAND = frozenset({"max", "rated"})
_IMPLIED_ENOUGH = 0.7


def bind_asked(reading: Reading, binding: Binding) -> None:
    for slot in binding.slots.of_kind("asked"):
        options = {label: _option_for(label, reading, slot) for label in reading.asked}
        binding.answered += [label for label, option in options.items() if option]
        if wanted := [*filter(None, options.values()), *_asked_by_unit(reading, slot)]:
            binding.arguments[slot.name] = list(dict.fromkeys(wanted))


def ask_again(reading: Reading, binding: Binding, earlier: Mapping[str, Any]) -> None:
    """Ask the earlier question with another qualifier, as in "and at the input?"."""
    label = next((label for label in reading.asked if not label.has_noun), None)
    for slot in binding.slots.of_kind("asked"):
        if not label or not earlier.get(slot.name) or slot.name in binding.arguments:
            continue
        option = _best_option(label.concepts.union(filter(is_noun, concepts_of(earlier[slot.name][0]))), slot)
        if option and concepts_of(option) & label.concepts:
            binding.arguments[slot.name] = [option]
            binding.used.update(label.words)
            binding.answered.append(label)


def _option_for(label: Label, reading: Reading, slot: Slot) -> str | None:
    if label.after_unknown and label.concepts - _BLAND <= _VAGUE:
        return None
    alike = [other for other in reading.asked if other.dimensions & label.dimensions]
    if not label.has_noun:  # "radial and axial load" share their noun
        listed = (other for other in alike if other.has_noun and _are_listed(label, other, reading))
        return _best_option(label.concepts.union(filter(is_noun, next(listed, label).concepts)), slot)
    # In "output speed and torque" both are the output's.
    before = reading.asked[: reading.asked.index(label)][-1:]
    side = next((other.concepts & _SIDES for other in before if _are_listed(label, other, reading)), None)
    if side and label.concepts <= _VAGUE and (option := _best_option(label.concepts | side, slot)):
        return option
    # "How much torque may pass through?": a qualifier elsewhere makes a vague noun exact.
    told = [
        o
        for o in reading.labels
        if "through" in o.concepts and not o.owner and o.dimensions & label.dimensions
    ]
    qualifiers = [o for o in alike if not o.has_noun and not _is_cut_off(o, label, reading)]
    qualifiers += [o for o in told if not o.has_noun]
    qualifiers.sort(key=lambda other: other.words[0].clause != label.words[0].clause)
    qualifier = qualifiers[0] if qualifiers and label.concepts <= _VAGUE else label
    return _best_option(label.concepts | qualifier.concepts, slot) or _best_option(label.concepts, slot)


def _is_cut_off(qualifier: Label, label: Label, reading: Reading) -> bool:
    """The "input" of "what torque, and how fast at the input?" belongs to the noun between."""
    start, end = label.words[0].start, qualifier.words[0].start
    nouns = [other for other in reading.asked if other.has_noun and start < other.words[0].start < end]
    lead_up = (
        t for t in reading.tokens if nouns and label.words[-1].end <= t.start < nouns[0].words[0].start
    )
    return not all(token.means("and", "clause", "glue") for token in lead_up)


def _asked_by_unit(reading: Reading, slot: Slot) -> Iterator[str]:
    """A question such as "how many kW?" asks for a power."""
    for dimension in map(dimension_of, reading.units_asked):
        alike = [label for label in reading.asked if dimension in label.dimensions]
        if dimension in slot.options and not any(label.has_noun for label in alike):
            said = frozenset({dimension}).union(*(label.concepts for label in alike[:1]))
            yield _best_option(said, slot) or dimension


def _are_listed(label: Label, other: Label, reading: Reading) -> bool:
    first, last = sorted((reading.tokens.index(label.words[-1]), reading.tokens.index(other.words[0])))
    between = reading.tokens[first + 1 : last]
    is_joined = any(token.means("and", "clause") for token in between)
    return is_joined and len(between) <= 4 and not any(isinstance(token, Figure) for token in between)


@lru_cache(maxsize=4096)
def _best_option(said: frozenset[str], slot: Slot) -> str | None:
    """The option that says most of what was said, and nothing that was not."""
    suggested = {
        other for concept in said for other, share in implied(concept).items() if share >= _IMPLIED_ENOUGH
    }
    if not any(map(is_noun, said)):
        suggested.update(filter(None, map(data("common")["asks_for"].get, said)))
    suggested = {concept for concept in suggested if not rivals(concept) & said}

    def score(option: str) -> float:
        concepts = concepts_of(option)
        weights = (0.5 if c not in said else 0.9 if c in _BLAND else 1.0 for c in concepts)
        return sum(weights) if concepts <= said | suggested and (concepts & said or said & _BLAND) else 0.0

    best: str = max(slot.options, key=score)
    return best if score(best) else None
