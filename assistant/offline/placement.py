"""How well a figure fits a slot: by dimension first, then by the words near it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from assistant.offline.reading.tokens import Figure
from assistant.offline.slots import Slot
from assistant.offline.vocabulary import data
from assistant.offline.vocabulary.concepts import NUMBER, rivals
from tools.core.units import convert, dimension_of

_SURE = 0.8  # a label of the figure's own, or what that plainly implies
_SOME_EVIDENCE = 0.3
_USUAL = 0.8
_SIDES = {"input", "output"}
_SIDE_WEIGHT = 0.9  # "peak at the output" is first of all a peak
# The concept that a unit says by itself, which therefore tells no two inputs apart.
_SAID_BY_UNIT = {
    "force": "load",
    "velocity": "speed",
    "frequency": "hourly",
    "acceleration": "accel",
    "length": "",
}


@dataclass(frozen=True)
class Placement:
    figure: Figure
    slot: Slot
    value: float
    score: float
    is_guess: bool  # no label put it here


def place(figures: Iterable[Figure], slots: Iterable[Slot], favoured: Mapping[str, float]) -> list[Placement]:
    """The best fits first, each figure and each slot once. `favoured` slots take unlabelled figures."""
    numeric = [slot for slot in slots if slot.kind == "figure"]
    fits = [
        fit
        for figure in figures
        for slot in numeric
        if (fit := _fit(figure, slot, favoured.get(slot.name, 0)))
    ]
    order = list(favoured)
    fits.sort(
        key=lambda fit: (
            -round(fit.score, 6),
            fit.figure.start,
            order.index(fit.slot.name) if fit.slot.name in favoured else len(order),
        )
    )
    chosen: list[Placement] = []
    for fit in fits:
        if all(fit.figure is not other.figure and fit.slot is not other.slot for other in chosen):
            chosen.append(fit)
    return chosen


def usual(names: Iterable[str]) -> dict[str, float]:
    return dict.fromkeys(names, _USUAL)


def _fit(figure: Figure, slot: Slot, favour: float) -> Placement | None:
    value = _value_in(figure, slot, awaited=favour >= 2, familiar=favour > 1)
    if value is None:
        return None
    context = figure.context
    telling = slot.concepts - {_SAID_BY_UNIT.get(slot.dimension, slot.dimension)}
    evidence = sum(context.get(c, 0) * (_SIDE_WEIGHT if c in _SIDES else 1) for c in telling)
    if evidence < _SURE and any(figure.hints.get(concept, 0) < 0 for concept in telling):
        return None
    if evidence >= _SURE and favour < 2:
        favour /= 4  # its label says more than habit does
    hinted = sum(max(0, figure.hints.get(concept, 0) - context.get(concept, 0)) for concept in telling)
    opposition = max((_opposition(context, concept, slot) for concept in slot.concepts), default=0)
    if opposition >= _SURE or not _is_allowed(figure, slot, telling, favour):
        return None
    if not figure.unit and favour < 2 and not any(context.get(c, 0) >= _SURE for c in slot.concepts):
        return None
    named = not figure.unit or _is_named(context, slot)
    if telling and evidence + hinted < _SOME_EVIDENCE and not favour and not named:
        return None
    unsaid = sum(1 - context.get(concept, 0) for concept in telling)
    score = 1 + 2 * (evidence + hinted) - 0.3 * unsaid + favour - 2 * opposition + 0.3 * named
    score -= 0.5 * (slot.dimension != (dimension_of(figure.unit) or slot.dimension))
    return Placement(figure, slot, value, score, is_guess=bool(telling) and evidence < 0.4 and favour < 2)


def _is_named(context: Mapping[str, float], slot: Slot) -> bool:
    return bool(slot.concepts) and all(context.get(concept, 0) >= _SURE for concept in slot.concepts)


def _opposition(context: Mapping[str, float], concept: str, slot: Slot) -> float:
    """How much more the words point to a rival of this concept. Faint pointers do not count."""
    strongest = max((context.get(rival, 0) for rival in rivals(concept) - slot.concepts), default=0)
    return max(0, strongest - context.get(concept, 0)) if strongest >= 0.45 else 0


def _is_allowed(figure: Figure, slot: Slot, telling: frozenset[str], favour: float) -> bool:
    common, context = data("common"), figure.context
    if favour < 2 and any(
        context.get(c, 0) < _SOME_EVIDENCE for c in telling.intersection(common["explicit"])
    ):
        return False
    if slot.dimension == NUMBER and figure.could_be and NUMBER not in figure.could_be:
        return False
    for concept, accepted in common["demands"].items():
        applies = slot.dimension in accepted["of"].split() and context.get(concept, 0) >= _SURE
        takes_any_side = not telling and concept in _SIDES | {"motor", "peak"}
        if applies and not takes_any_side and not slot.concepts.intersection(accepted["needs"].split()):
            return False
    return True


def _value_in(figure: Figure, slot: Slot, awaited: bool, familiar: bool) -> float | None:
    """The figure in the slot's unit, if it can be read so."""
    value, dimension = figure.value, dimension_of(figure.unit)
    if not figure.unit:
        if slot.dimension not in figure.could_be and not (
            not figure.could_be and (awaited or figure.context)
        ):
            return None
        if "ratio" in figure.context and "ratio" not in slot.concepts:
            return None
        if slot.unit == "%" and value <= 1:
            return value * 100
        return value / 100 if "efficiency" in slot.concepts and 1 < value <= 100 else value
    if dimension == slot.dimension:
        return convert(value, figure.unit, slot.unit)
    match dimension, slot.dimension:
        case "mass", "force" if awaited or any(figure.context.get(c, 0) >= _SURE for c in _FORCES):
            return convert(convert(value, figure.unit, "kg"), "kgf", slot.unit)
        case "angle", "temperature" if figure.unit == "°":
            return value
        case "share", "number" if slot.concepts & {"efficiency", "friction"}:
            return value / 100
        case "time", "daily_use" if (
            figure.unit == "h" and value <= 24 and (familiar or "daily" in figure.context)
        ):
            return value
        case "time", "hourly_use" if figure.unit == "min" and (familiar or "hourly" in figure.context):
            return value
    return None


_FORCES = ("radial", "axial", "load", "process", "dynamic")
