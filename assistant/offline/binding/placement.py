"""How well a figure fits a numeric input: by dimension first, then by the words near it."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from assistant.offline.reading.tokens import Figure
from assistant.offline.slots import Slot
from assistant.offline.vocabulary import data
from assistant.offline.vocabulary.concepts import NUMBER, SURE, readings_of, rivals
from tools.core.units import convert

# How much an input is favoured for a figure that has no label.
USUAL = 0.8  # the tool says so
GIVEN_BEFORE = 1.1
AWAITED = 2.0  # we asked for it
_SOME_EVIDENCE = 0.3
_PLAIN_EVIDENCE = 0.45
_SIDES = frozenset({"input", "output"})
_SIDE_WEIGHT = 0.9  # "peak at the output" is first of all a peak
_HOTTEST_ROOM = 75  # "90 degrees" is an angle
_WHOLE = {"minutes_per_hour": 60, "duty_percent": 100}  # "idle 20% of the time" is a duty of 80%
_FORCES = ("radial", "axial", "load", "process", "dynamic")


@dataclass(frozen=True)
class Placement:
    figure: Figure
    slot: Slot
    value: float
    score: float
    is_guess: bool  # no label put it here


def tidy(value: float) -> float:
    return int(value) if float(value).is_integer() and abs(value) < 1e15 else value


def place(figures: Iterable[Figure], slots: Sequence[Slot], favour: Mapping[str, float]) -> list[Placement]:
    """The best fits first, each figure and each slot once. Ties go by the order given."""
    order = {name: index for index, name in enumerate(favour)}
    fits = [
        fit
        for figure in figures
        for slot in slots
        if not figure.unit or slot.dimension in readings_of(figure.dimension)
        if (fit := _fit(figure, slot, favour.get(slot.name, 0)))
    ]
    fits.sort(key=lambda fit: (-round(fit.score, 6), fit.figure.start, order.get(fit.slot.name, len(order))))
    chosen: list[Placement] = []
    for fit in fits:
        if all(fit.figure is not other.figure and fit.slot is not other.slot for other in chosen):
            chosen.append(fit)
    return chosen


def _fit(figure: Figure, slot: Slot, favour: float) -> Placement | None:
    is_pointed_at = not (slot.concepts.isdisjoint(figure.context) and slot.telling.isdisjoint(figure.hints))
    if slot.telling and not (favour or is_pointed_at):
        return None  # as for most pairs
    value = _converted(figure, slot, favour) if figure.unit else _as_typed(figure, slot, favour)
    if value is None:
        return None
    context, awaited = figure.context, favour >= AWAITED
    evidence = sum(context.get(c, 0) * (_SIDE_WEIGHT if c in _SIDES else 1) for c in slot.telling)
    hints = [figure.hints.get(concept, 0) for concept in slot.telling]
    hinted = sum(max(0, hint - context.get(c, 0)) for c, hint in zip(slot.telling, hints, strict=True))
    is_named = not figure.unit or (
        bool(slot.concepts) and all(context.get(c, 0) >= SURE for c in slot.concepts)
    )
    is_unlikely = slot.telling and evidence + hinted < _SOME_EVIDENCE and not (favour or is_named)
    is_implausible = evidence < SURE and min(hints, default=0) < 0
    opposition = max((_opposition(context, concept, slot) for concept in slot.concepts), default=0)
    if is_unlikely or is_implausible or opposition >= SURE or not _is_allowed(figure, slot, awaited):
        return None
    if evidence >= SURE and not awaited:
        favour /= 4  # its label says more than habit does
    unsaid = sum(1 - context.get(concept, 0) for concept in slot.telling)
    is_borrowed = bool(figure.unit) and slot.dimension != figure.dimension
    score = 2 * (evidence + hinted - opposition) + favour + 0.3 * (is_named - unsaid) - 0.5 * is_borrowed
    is_guess = (
        bool(slot.telling) and evidence < _PLAIN_EVIDENCE * _SIDE_WEIGHT and hinted < 0.7 and not awaited
    )
    return Placement(figure, slot, tidy(value), score, is_guess)


def _opposition(context: Mapping[str, float], concept: str, slot: Slot) -> float:
    """How much more the words point to a rival of this concept. Faint pointers do not count."""
    strongest = max((context.get(rival, 0) for rival in rivals(concept) - slot.concepts), default=0)
    return max(0, strongest - context.get(concept, 0)) if strongest >= _PLAIN_EVIDENCE else 0


def _is_allowed(figure: Figure, slot: Slot, awaited: bool) -> bool:
    common, context = data("common"), figure.context
    explicit = slot.telling.intersection(common["explicit"])
    if not awaited and any(context.get(concept, 0) < _SOME_EVIDENCE for concept in explicit):
        return False
    if not awaited and "length" in slot.concepts and figure.is_called("shaft") and "length" not in context:
        return False  # a "24 mm shaft" is never 24 mm long
    for concept in (concept for concept, weight in context.items() if weight >= SURE):
        demand = common["demands"].get(concept)
        applies = (
            demand and slot.dimension in demand["of"].split() and (slot.telling or not demand.get("or_plain"))
        )
        if applies and slot.concepts.isdisjoint(demand["needs"].split()):
            return False
    return True


def _as_typed(figure: Figure, slot: Slot, favour: float) -> float | None:
    """A bare number is in the slot's unit. It needs a label that names the slot, or our question."""
    is_called_so = any(figure.context.get(concept, 0) >= SURE for concept in slot.concepts - {"min"})
    has_other_dimension = bool(figure.could_be) and slot.dimension not in figure.could_be
    is_a_ratio = "ratio" in figure.context and "ratio" not in slot.concepts
    if has_other_dimension or is_a_ratio or not (is_called_so or favour >= AWAITED):
        return None
    if slot.unit == "%" and figure.value <= 1:
        return figure.value * 100
    return figure.value / 100 if "efficiency" in slot.concepts and 1 < figure.value <= 100 else figure.value


def _converted(figure: Figure, slot: Slot, favour: float) -> float | None:
    value, unit, context = figure.value, figure.unit, figure.context
    is_time_off = context.get("pause", 0) > max(context.get("run", 0), _PLAIN_EVIDENCE)
    if is_time_off and slot.name in _WHOLE and figure.dimension == slot.dimension:
        return _WHOLE[slot.name] - value
    if figure.dimension == slot.dimension:
        return convert(value, unit, slot.unit)
    if slot.dimension == "force" and (
        favour >= GIVEN_BEFORE or any(context.get(c, 0) >= SURE for c in _FORCES)
    ):
        return convert(convert(value, unit, "kg"), "kgf", slot.unit)
    if slot.dimension == NUMBER and slot.concepts & {"efficiency", "friction"}:
        return 1 - value / 100 if "loss" in context else value / 100
    if slot.name == "service_factor" and figure.is_called("service_factor"):
        return 1 + value / 100 if value < 100 else None  # "20% margin"
    if slot.name == "incline_deg" and figure.is_called("incline"):
        return math.degrees(math.atan(value / 100))  # "a 10% slope"
    is_familiar = favour >= GIVEN_BEFORE
    as_it_stands = {
        "temperature": unit == "°" and (value < _HOTTEST_ROOM or "ambient" in context),
        "daily_use": unit == "h" and value <= 24 and (favour > 0 or "daily" in context),
        "hourly_use": unit == "min" and (is_familiar or "hourly" in context),
    }
    return value if as_it_stands.get(slot.dimension) else None
