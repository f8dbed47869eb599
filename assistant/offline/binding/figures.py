"""Put figures into numeric inputs."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from assistant.offline.binding.placement import AWAITED, USUAL, Placement, place, tidy
from assistant.offline.binding.state import Binding
from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Figure
from assistant.offline.vocabulary.concepts import is_noun

_RAMPS = frozenset({"accel", "decel"})


def bind_figures(reading: Reading, binding: Binding, familiar: Mapping[str, float]) -> None:
    numeric = [slot for slot in binding.slots.of_kind("figure") if slot.name not in binding.arguments]
    binding.used.update(figure for figure in reading.figures if figure.is_given_up)
    free = [figure for figure in reading.figures if figure not in binding.used]
    first_choices = [figure for figure in free if not (figure.alternative_to or figure.has_other_unit)]
    binding.placements = place(first_choices, numeric, _favour(binding, familiar)) if free else []
    for placement in binding.placements:
        binding.arguments[placement.slot.name] = placement.value
        binding.used.add(placement.figure)
    for placement in binding.placements:
        _bind_other_ramp(placement, binding)
        _bind_further_masses(reading, placement, binding)
        for figure in (figure for figure in first_choices if figure not in binding.used):
            _bind_repeat(figure, placement, binding)
        for figure in (figure for figure in free if figure.alternative_to is placement.figure):
            _bind_variant(figure, placement, binding)
        _bind_listed(reading, placement, binding)
    # Of "20 to 40 °C", a tool that takes one temperature takes the higher.
    binding.used.update(
        low for low, high in pairwise(free) if "range" in low.context and high in binding.used
    )
    for label in (label for label in reading.labels if label.negated):
        named = {concept for concept in label.concepts if not is_noun(concept)} or label.concepts - {"load"}
        binding.cleared.update(slot.name for slot in numeric if named & slot.telling)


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
        elif name == "ratio" and figure.is_called("ratio") and not _may_be_in_series(figure, binding):
            _bind_variant(figure, placement, binding)


def _may_be_in_series(figure: Figure, binding: Binding) -> bool:
    is_single = "size" in binding.arguments and "second_size" not in binding.arguments
    return figure.is_called("second") or ("second_ratio" in binding.slots and not is_single)


def _bind_listed(reading: Reading, placement: Placement, binding: Binding) -> None:
    """Further values listed straight after a placed one, with no label of their own."""
    first = placement.figure
    for token in reading.listed_after(first):
        if token in binding.used or not isinstance(token, Figure) or token.unit != first.unit:
            return
        follows_a_comma = bool(token.unit) and token.clause != first.clause
        if follows_a_comma or token.called:
            return
        _bind_variant(token, placement, binding)


def _bind_variant(figure: Figure, placement: Placement, binding: Binding) -> None:
    """Another value of a placed input: the second product's, or one for a further answer."""
    name = placement.slot.name
    for fit in place([replace(placement.figure, value=figure.value)], [placement.slot], {name: AWAITED}):
        if f"other_{name}" in binding.slots:
            binding.arguments[f"other_{name}"] = fit.value
        else:
            binding.variants.append({name: fit.value})
        binding.used.add(figure)


def _bind_further_masses(reading: Reading, placement: Placement, binding: Binding) -> None:
    """The masses of "a 45 kg carriage plus a 20 kg payload" move together."""
    first, slot = placement.figure, placement.slot
    if slot.name != "mass_kg":
        return
    for figure in (f for f in reading.figures if f.dimension == "mass" and f not in binding.used):
        low, high = sorted(map(reading.tokens.index, (first, figure)))
        joints = [token for token in reading.tokens[low:high] if token.means("and")]
        if figure.clause == first.clause and joints and not any(t.means("or") for t in joints):
            for fit in place([figure], [slot], {slot.name: USUAL}):
                binding.arguments[slot.name] = tidy(binding.arguments[slot.name] + fit.value)
                binding.added += [first, figure]
                binding.used.add(figure)
