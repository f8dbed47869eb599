"""Fill the inputs that take a designation, a yes or no, or one of a few options."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from assistant.offline.binding.placement import tidy
from assistant.offline.binding.state import Binding
from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Figure, Setting, Token
from assistant.offline.slots import Slot, Slots, concepts_of
from assistant.offline.vocabulary import Concepts, data
from tools.lookup.lookup_tool import sizes_of

_SIDES = {"input", "output", "motor"}


def bind_settings(reading: Reading, binding: Binding) -> None:
    for setting in sorted(reading.settings, key=lambda setting: "size" not in setting.stated):
        if _is_dropped(setting, binding) or (setting not in binding.used and _bind_setting(setting, binding)):
            binding.used.add(setting)
    _bind_further_settings(reading, binding)
    for word in (word for word in reading.words if word.means("size_up", "size_down")):
        following = [
            t for t in reading.tokens if t.start >= word.end and not t.means("glue", "with", "filler")
        ]
        if following and isinstance(following[0], Setting):  # "the size below the MTA 40"
            step_size(reading, binding, following[0].values)


def step_size(reading: Reading, binding: Binding, product: Mapping[str, Any]) -> None:
    """Take the neighbour of this product's size, if the question asks for it."""
    word = next((word for word in reading.words if word.means("size_up", "size_down")), None)
    family, size = product.get("family"), product.get("size")
    if word and word not in binding.used and family and size and "size" in binding.slots:
        sizes = sorted(sizes_of(family), reverse=word.means("size_down"))
        if size in sizes[:-1]:
            binding.arguments["size"] = sizes[sizes.index(size) + 1]
            binding.used.add(word)


def _bind_further_settings(reading: Reading, binding: Binding) -> None:
    for setting in (setting for setting in reading.settings if setting in binding.used):
        for other in reading.listed_after(setting):
            if other in binding.used or not (variant := _variant_of(setting, other)):
                break
            binding.variants.append(variant)
            binding.used.add(other)
    # Which of "it was B5, now V1" counts is not certain, so each gets its answer.
    for other in (setting for setting in reading.settings if setting not in binding.used):
        if other.values.keys() <= binding.arguments.keys() and _fits_the_tool(other, binding):
            binding.variants.append(other.values)
            binding.used.add(other)


def _is_dropped(setting: Setting, binding: Binding) -> bool:
    """A tool that compares two products or oils also takes the one that is given up."""
    compares = any(f"other_{name}" in binding.slots for name in setting.values)
    return setting.negated or (setting.is_given_up and not compares)


def _fits_the_tool(setting: Setting, binding: Binding) -> bool:
    values = setting.values
    return "size" in values and binding.slots.takes_family(values["family"]) if "family" in values else True


def _variant_of(setting: Setting, other: Token) -> dict[str, Any]:
    """The second of "B5 and V1", or of "MTA 32 or 40"."""
    if isinstance(other, Setting):
        return other.values if other.values.keys() == setting.values.keys() else {}
    if isinstance(other, Figure) and not (other.unit or other.context) and other.clause == setting.clause:
        is_a_size = "size" in setting.values and other.value in sizes_of(setting.values["family"])
        return {"size": int(other.value)} if is_a_size else {}
    return {}


def _bind_setting(setting: Setting, binding: Binding) -> bool:
    """A second product or oil goes to the tool's `other_` inputs, if it has them."""
    slots, values = binding.slots, setting.values
    if setting.parts and "code" not in slots:
        values = {name: value for name, value in setting.parts.items() if name in slots}
    if "family" in values and not slots.takes_family(values["family"]):
        binding.wrong_product = "family" not in binding.arguments or "size" in values
        return False
    for prefix in ("", "other_"):
        wanted = {prefix + name: value for name, value in values.items()}
        is_free = all(name in slots and binding.arguments.get(name, v) == v for name, v in wanted.items())
        if wanted and is_free:
            binding.arguments.update(wanted)
            return True
    return False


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
