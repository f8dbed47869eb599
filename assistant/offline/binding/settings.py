"""Fill the inputs that take a designation: a product, a mounting position, an oil, a code."""

from collections.abc import Mapping
from typing import Any

from assistant.offline.binding.state import Binding
from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Figure, Setting, Token
from tools.lookup.lookup_tool import sizes_of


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
