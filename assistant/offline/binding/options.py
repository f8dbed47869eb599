"""Fill the inputs that take a yes or no, or one of a few options."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from assistant.offline.binding.placement import tidy
from assistant.offline.binding.state import Binding
from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Token
from assistant.offline.slots import Slot, Slots, concepts_of
from assistant.offline.vocabulary import Concepts, data

_SIDES = {"input", "output", "motor"}


def bind_words(reading: Reading, binding: Binding) -> None:
    slots, arguments = binding.slots, binding.arguments
    last: Token | None = None
    for word in reading.terms:
        is_denied = word.negated or (word.is_given_up and "other_oil_type" not in slots)
        for name, value in _meanings(word.concepts, is_denied, word in reading.describing, slots):
            other = f"other_{name}"
            stands_apart = name in arguments and not _refines(word, last, reading, arguments[name])
            name = other if other in slots and (other in arguments or stands_apart) else name
            if name in arguments and _is_an_alternative(word, slots[name], reading, binding):
                binding.variants += [{name: value}] if value != arguments[name] else []
            elif word.is_open and value is True:
                arguments[name] = False
                binding.variants.append({name: True})
            elif name not in arguments or _is_more_exact(value, arguments[name], slots[name]):
                arguments[name] = value
            binding.used.add(word)
            last = word


def _refines(word: Token, last: Token | None, reading: Reading, value: Any) -> bool:
    """Both "synthetic PAO" and "sintético de poliglicol" are one oil."""
    between = [token for token in reading.tokens if last and last.end <= token.start < word.start]
    is_general = value in data("common")["general_options"]
    return last is not None and all(is_general and token.means("glue") for token in between)


def _is_an_alternative(word: Token, slot: Slot, reading: Reading, binding: Binding) -> bool:
    """As in "mineral or synthetic" and "single stage vs 2 stages"."""
    index = reading.tokens.index(word)
    sides = (reading.tokens[:index][::-1][:2], reading.tokens[index + 1 :][:2])
    joints = ("and", "compare") if slot.kind == "option" else ("or", "compare")
    is_listed = any(side[1:] and side[0].means(*joints) and side[1] in binding.used for side in sides)
    return is_listed and slot.kind in ("option", "figure")


@cache
def _meanings(concepts: Concepts, negated: bool, describes: bool, slots: Slots) -> list[tuple[str, Any]]:
    """The inputs that one phrase sets. "Output" beside a figure is that figure's side and no option."""
    if describes and _SIDES.intersection(concepts):
        return []
    flags = [(slot.name, not negated) for slot in slots.of_kind("flag") if slot.concepts.issubset(concepts)]
    values = [] if flags or negated else [(n, value) for n, value in _values_set(concepts) if n in slots]
    options = [
        (slot.name, option)
        for slot in slots.of_kind("option")
        if (option := _option(slot, concepts, negated))
    ]
    return flags + values + options


def _values_set(concepts: Concepts) -> Iterator[tuple[str, Any]]:
    for name, _, text in (concept.partition("=") for concept in concepts if "=" in concept):
        try:
            yield name, tidy(float(text))
        except ValueError:
            yield name, {"true": True, "false": False}.get(text, text)


def _option(slot: Slot, concepts: Concepts, negated: bool) -> str | None:
    """Codes such as MTA or B5 are designations, and never come from words."""
    if slot.name.startswith(("family", "other_", "mounting_position")):
        return None
    named = [
        option for option in slot.options if concepts_of(option) and concepts_of(option).issubset(concepts)
    ]
    option: str | None = max(named, key=lambda option: len(concepts_of(option)), default=None)
    return data("common")["opposites"].get(option) if negated else option


def _is_more_exact(new: Any, old: Any, slot: Slot) -> bool:
    """Whether it says more, as "PAO" does than "synthetic" and "belt conveyor" than "conveyor"."""
    return len(str(new)) > len(str(old)) if slot.kind == "text" else old in data("common")["general_options"]
