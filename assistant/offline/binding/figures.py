"""Put figures into numeric inputs."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from assistant.offline.binding.placement import AWAITED, USUAL, Placement, place
from assistant.offline.binding.state import Binding
from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Figure
from assistant.offline.vocabulary.concepts import is_noun

_RAMPS = frozenset({"accel", "decel"})


def bind_figures(reading: Reading, binding: Binding, familiar: Mapping[str, float]) -> None:
    numeric = [slot for slot in binding.slots.of_kind("figure") if slot.name not in binding.arguments]
    binding.used.update(figure for figure in reading.figures if figure.is_given_up)
    free = [figure for figure in reading.figures if figure not in binding.used]
    first_choices = [figure for figure in free if not _is_an_alternative(figure, reading)]
    binding.placements = place(first_choices, numeric, _favour(binding, familiar)) if free else []
    for placement in binding.placements:
        binding.arguments[placement.slot.name] = placement.value
        binding.used.add(placement.figure)
    for placement in binding.placements:
        _bind_other_ramp(placement, binding)
        for figure in (figure for figure in free if figure not in binding.used):
            _bind_repeat(figure, placement, binding)
        _bind_listed(reading, placement, binding)
    # Of "20 to 40 °C", a tool that takes one temperature takes the higher.
    binding.used.update(
        low for low, high in pairwise(free) if "range" in low.context and high in binding.used
    )
    for label in (label for label in reading.labels if label.negated):
        named = {concept for concept in label.concepts if not is_noun(concept)} or label.concepts - {"load"}
        binding.cleared.update(slot.name for slot in numeric if named & slot.telling)


def _is_an_alternative(figure: Figure, reading: Reading) -> bool:
    """The second of "1400 rpm or 900 rpm" is another value of one input, never a second input."""
    before = reading.tokens[: reading.tokens.index(figure)][-2:]
    follows_its_like = len(before) == 2 and isinstance(before[0], Figure) and before[0].unit == figure.unit
    return follows_its_like and before[1].means("or") and not figure.is_called(*figure.context)


def _favour(binding: Binding, familiar: Mapping[str, float]) -> dict[str, float]:
    """What was given or asked for before outweighs the tool's habit."""
    slots = binding.slots
    known = {slots[name].dimension for name in familiar if name in slots}
    favour = {name: USUAL / 2 if slots[name].dimension in known else USUAL for name in binding.tool.usual}
    return favour | {name: favour.get(name, 0) + weight for name, weight in familiar.items()}


def _bind_other_ramp(placement: Placement, binding: Binding) -> None:
    """The figure of "0.2 s ramps" is the time of both."""
    if all(placement.figure.context.get(concept, 0) >= 1 for concept in _RAMPS):
        for slot in binding.slots.of_kind("figure"):
            if slot.concepts ^ placement.slot.concepts == _RAMPS:
                binding.arguments.setdefault(slot.name, placement.value)


def _bind_repeat(figure: Figure, placement: Placement, binding: Binding) -> None:
    """The same figure said twice, or the second product's value of the same input."""
    name = placement.slot.name
    for fit in place([figure], [placement.slot], {name: USUAL}):
        if fit.value != placement.value and f"other_{name}" in binding.slots:
            binding.arguments[f"other_{name}"] = fit.value
            binding.used.add(figure)
        elif fit.value == placement.value:
            binding.used.add(figure)


def _bind_listed(reading: Reading, placement: Placement, binding: Binding) -> None:
    """Further values listed straight after a placed one, with no label of their own."""
    first, slot = placement.figure, placement.slot
    for token in reading.listed_after(first):
        if token in binding.used or not isinstance(token, Figure) or token.unit != first.unit:
            return
        follows_a_comma = bool(token.unit) and token.clause != first.clause
        if follows_a_comma or max(token.context.values(), default=0) >= 1:
            return
        fits = place([replace(first, value=token.value)], [slot], {slot.name: AWAITED})
        binding.variants += [{slot.name: fit.value} for fit in fits]
        binding.used.add(token)
