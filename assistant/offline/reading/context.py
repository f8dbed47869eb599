"""What is said of each figure: by its own labels, by those around it, and by its size."""

from assistant.offline.reading.labels import Label
from assistant.offline.reading.tokens import Figure, Token, Word
from assistant.offline.vocabulary import data
from assistant.offline.vocabulary.concepts import SURE, dimensions, implied, is_noun, rivals
from tools.core.units import convert, dimension_of

_PHRASE_HINT = 0.7
_FASTEST_MOTOR_RPM = 9000  # a speed that would take more than this at the motor is the motor's own


def describe_figures(figures: list[Figure], labels: list[Label]) -> None:
    for label in (label for label in labels if not label.negated):
        for figure in figures:
            for concept, weight in _said_by(label, figure, figures).items():
                figure.context[concept] = max(weight, figure.context.get(concept, 0))
        if label.owner and not label.owner.unit:
            label.owner.could_be |= label.dimensions
    ratio = next((figure.value for figure in figures if "ratio" in figure.context), 0)
    for figure in figures:
        if figure.dimension == "torque" and figure.is_called("load") and not figure.is_called("motor"):
            figure.context.pop("motor", None)  # "what does the motor see if the load is 300 Nm?"
        if figure.is_called("diameter") and 0 < figure.context.get("element", 0) < _PHRASE_HINT:
            figure.context["element"] = _PHRASE_HINT  # "a pulley, 80 mm dia"
        _add_implications(figure)
        is_too_fast = figure.unit == "rpm" and figure.value * ratio > _FASTEST_MOTOR_RPM
        figure.hints = {"input": 0.9} if is_too_fast else _hints(figure)


def hint_at_moves(tokens: list[Token]) -> None:
    """Read "2 m in 1.6 s" as a move and its time, and "1.2 m/s in 0.4 s" as a speed and its ramp."""
    for first, joint, second in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if not (isinstance(first, Figure) and isinstance(second, Figure) and isinstance(joint, Word)):
            continue
        if second.dimension == "time" and joint.text in data("common")["within"]:
            if first.dimension in ("length", "angle"):
                first.hints["travel"] = second.hints["move"] = _PHRASE_HINT
            elif first.dimension in ("speed", "velocity"):
                second.hints["accel"] = _PHRASE_HINT


def _said_by(label: Label, figure: Figure, figures: list[Figure]) -> dict[str, float]:
    """A label describes its own figure surely. Its qualifiers reach the others nearby, less so."""
    if figure is label.owner:
        return dict.fromkeys(label.concepts, 1.0)
    is_asked = label.has_noun and not label.owner
    if (
        is_asked
        or not figure.unit
        or figure.has_unknown_name
        or not (nearness := _nearness(label, figure, figures))
    ):
        return {}
    reach = data("common")["reach"]
    return {
        concept: nearness * reach.get(concept, 1.0)
        for concept in label.concepts
        if not is_noun(concept) and figure.dimension in dimensions(concept)
        if not label.has_noun or concept in data("common")["reach_past_nouns"]
    }


def _nearness(label: Label, figure: Figure, figures: list[Figure]) -> float:
    word = label.words[0]
    trails = label.owner is not None and not label.leads
    if figure.clause == word.clause:
        onward = figure.start > word.start
        strength = 0.35 if trails else 0.5 if onward else 0.2 if label.owner else 0.35
    elif figure.clause == word.clause + 1 and figure.sentence == word.sentence and not trails:
        strength = 0.28
    else:
        return 0.0
    low, high = sorted(((label.owner or word).start, figure.start))
    return strength / (1 + 0.25 * sum(low < other.start < high for other in figures))


def _add_implications(figure: Figure) -> None:
    stated = dict(figure.context)
    for concept, weight in stated.items():
        for other, share in implied(concept).items():
            if all(stated.get(rival, 0) < SURE for rival in rivals(other)):
                figure.context[other] = max(weight * share, figure.context.get(other, 0))


def _hints(figure: Figure) -> dict[str, float]:
    suggested: dict[str, float] = {}
    for hint in data("common")["hints"]:
        if figure.dimension == dimension_of(hint["unit"]):
            value = convert(figure.value, figure.unit, hint["unit"])
            if hint.get("from", 0) <= value < hint.get("below", float("inf")):
                suggested |= hint["suggests"]
    return suggested
