"""Follow-ups that change an earlier input rather than give it anew: "10 degrees hotter", "next size up"."""

from assistant.offline.binding.placement import Placement, tidy
from assistant.offline.binding.settings import step_size
from assistant.offline.binding.state import Binding
from assistant.offline.previous import Previous
from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Figure, Word
from tools.core.units import convert

_SCALES = {"double": 2.0, "half": 0.5}


def apply_changes(reading: Reading, binding: Binding, previous: Previous) -> None:
    for placement in binding.placements:
        _shift(reading, binding, previous, placement)
    _scale(reading, binding, previous)
    step_size(reading, binding, previous.known)


def _direction(reading: Reading, figure: Figure) -> int:
    """1 for "20 Nm more", "add 20 Nm" or "raise it by 20 Nm"; -1 for less; 0 for a new value."""
    clause = [token for token in reading.tokens if token.clause == figure.clause]
    index = clause.index(figure)
    before, after = clause[:index], clause[index + 1 : index + 3]
    is_a_step = any(token.means("by") for token in before[-1:])
    pointers = before if is_a_step else [*after, *(token for token in before[-2:] if token.means("add"))]
    if any(token.means("less") for token in pointers):
        return -1
    return int(any(token.means("more", "add") for token in pointers))


def _shift(reading: Reading, binding: Binding, previous: Previous, placement: Placement) -> None:
    figure, slot = placement.figure, placement.slot
    direction = _direction(reading, figure)
    if direction and slot.name in previous.arguments and figure.unit != "%":
        origin = convert(0, "°F", "°C") if figure.unit == "°F" else 0  # a difference has no offset
        binding.arguments[slot.name] = tidy(
            previous.arguments[slot.name] + direction * (placement.value - origin)
        )
        binding.applied.add(figure)


def _scale(reading: Reading, binding: Binding, previous: Previous) -> None:
    """Scale every earlier input of one kind, as in "double the load" or "20% more torque"."""
    factor, source = _factor(reading)
    label = next(
        (label for label in reading.labels if label.has_noun and label.owner in (None, source)), None
    )
    if not (source and label):
        return
    slots = [
        s
        for s in binding.slots.of_kind("figure")
        if s.name in previous.arguments and s.dimension in label.dimensions
    ]
    named = [slot for slot in slots if slot.telling & label.concepts]
    for slot in named or [slot for slot in slots if not slot.concepts & {"rated", "constant", "motor"}]:
        binding.arguments[slot.name] = tidy(previous.arguments[slot.name] * factor)
        binding.used.update([source, *label.words])
        binding.applied.add(source)
        binding.answered.append(label)
    if slots and "wanted" in binding.arguments:  # the speed of "at half the speed?" is not asked for
        still_wanted = [name for name in binding.arguments.pop("wanted") if name not in label.concepts]
        binding.arguments |= {"wanted": still_wanted} if still_wanted else {}
    for placement in binding.placements:
        if placement.figure is source and slots:
            del binding.arguments[placement.slot.name]


def _factor(reading: Reading) -> tuple[float, Word | Figure | None]:
    for word in reading.words:
        for concept in _SCALES.keys() & word.concepts:
            return _SCALES[concept], word
    for figure in reading.figures:
        if figure.unit == "%" and (direction := _direction(reading, figure)):
            return 1 + direction * figure.value / 100, figure
    return 1.0, None
