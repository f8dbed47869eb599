"""Which figure each label describes: the nearer one, else the one that the writer's habit points to."""

from dataclasses import dataclass
from itertools import takewhile

from assistant.offline.reading.labels import Label, dimensions_of
from assistant.offline.reading.tokens import Figure, Mark, Setting, Token, Word
from assistant.offline.vocabulary import data
from assistant.offline.vocabulary.concepts import NUMBER, clash, is_noun

# Gaps are counted in filler words.
_WIDEST_GAP = 3.0
_WIDEST_BEFORE_A_BARE_NUMBER = 2.0
_WIDEST_AFTER_A_BARE_NUMBER = 0.5
_LARGEST_COUNT = 8
_BLOCKED = 99.0
_RESULTS = frozenset({"torque", "power", "speed", "force", NUMBER})
_CONFUSED = ({"torque", "force"}, {"torque", "power"})


@dataclass(frozen=True)
class _Near:
    figure: Figure
    gap: float  # below zero after "=" or "is"


def assign_owners(labels: list[Label], tokens: list[Token]) -> None:
    subjects = set(data("common")["subjects"])
    for index, label in enumerate(labels):
        if not label.negated and not label.concepts <= subjects:
            _assign(label, tokens, labels[:index], labels[index + 1 : index + 2])
    for figure in {label.owner for label in labels if label.owner}:
        _settle_rivals(figure, [label for label in labels if label.owner is figure])


def _assign(label: Label, tokens: list[Token], earlier: list[Label], following: list[Label]) -> None:
    before, after = _sides(label, tokens)
    is_a_change = any(token.means("continue") for token in before) and not any(
        t.means("what") for t in before
    )
    left, right = _nearest(label, before), _nearest(label, after, is_a_change)
    if right and label.words[-1].is_symbol:
        left = None
    if right and (_counts_something(right.figure, tokens) or _is_asked(label, before, right)):
        right = None
    mistaken = next((near.figure for near in (right, left) if near and _has_wrong_unit(label, near)), None)
    right = right if right and _reaches(label, right, _WIDEST_BEFORE_A_BARE_NUMBER) else None
    left = left if left and _reaches(label, left, _WIDEST_AFTER_A_BARE_NUMBER) else None
    names_a_thing = not label.has_noun and "frequency" not in label.dimensions
    if left and names_a_thing and not left.figure.unit and left.figure.value <= _LARGEST_COUNT:
        left = None  # "2 pulleys"
    if left and not left.figure.unit and any(_names(other, left.figure) for other in earlier):
        left = None
    if left and right and _goes_right(label, left, right, earlier):
        left = left if any(_closes(other, right.figure, label, tokens) for other in following) else None
    chosen = left or right
    label.owner, label.wrong_unit = (chosen.figure, None) if chosen else (None, mistaken)


def _names(label: Label, figure: Figure) -> bool:
    """The "motor" of "motor with 110 spigot" only says whose figure it is."""
    return label.owner is figure and label.concepts != {"motor"}


def _sides(label: Label, tokens: list[Token]) -> tuple[list[Token], list[Token]]:
    """The tokens before and after a label, each nearest first."""
    return tokens[: tokens.index(label.words[0])][::-1], tokens[tokens.index(label.words[-1]) + 1 :]


def _nearest(label: Label, tokens: list[Token], is_a_change: bool = False) -> _Near | None:
    gap = 0.0
    for index, token in enumerate(tokens[:10]):
        if isinstance(token, Figure):
            return _Near(token, gap)
        onward = token.start > label.words[0].start
        if onward and (token.means("link") or (is_a_change and token.means("with"))):  # "raise it to 5 Nm"
            gap = min(gap, _WIDEST_GAP - 0.5) - 0.6
        elif (width := _width(token, label, tokens[index:] if onward else [])) == _BLOCKED:
            return None
        else:
            gap += width
    return None


def _width(token: Token, label: Label, ahead: list[Token]) -> float:
    """How far a token sets a label apart from the figure beyond it."""
    is_another_noun = label.has_noun and isinstance(token, Word) and any(map(is_noun, token.concepts))
    if isinstance(token, Mark) or token.means("and", "what", "continue") or is_another_noun:
        return _BLOCKED
    if token.means("with"):
        # "Pause for 3 s" and "the torque on the shaft is 10 Nm" describe; "torque for 10 Nm" asks.
        is_linked = any(t.means("link") for t in takewhile(lambda t: not isinstance(t, Figure), ahead[:5]))
        return 9 if label.has_noun and label.dimensions & _RESULTS and not is_linked else 1.5
    if isinstance(token, Word) and token.means("glue"):
        return 1 if ahead and token.text in ("a", "an") else 0.1
    return 1.5 if isinstance(token, Setting) or dimensions_of(token) else 1


def _reaches(label: Label, near: _Near, widest_if_bare: float) -> bool:
    return label.fits(near.figure) and near.gap <= (_WIDEST_GAP if near.figure.unit else widest_if_bare)


def _counts_something(figure: Figure, tokens: list[Token]) -> bool:
    """The 2 of "a 2-stage unit" belongs to the word after it."""
    return not figure.unit and any(t.means("stage", "teeth") for t in tokens[tokens.index(figure) + 1 :][:1])


def _is_asked(label: Label, before: list[Token], right: _Near) -> bool:
    """The question "what is the torque of 5 kW?" does not call 5 kW a torque."""
    opening = takewhile(lambda token: token.means("what", "glue", "link"), before)
    follows_what = label.has_noun and any(token.means("what") for token in opening)
    return follows_what and (right.gap > 0 or not label.fits(right.figure))


def _has_wrong_unit(label: Label, near: _Near) -> bool:
    figure = near.figure
    if near.gap > 0 or not figure.unit or label.fits(figure) or "none" in label.dimensions:
        return False
    if label.concepts & {"radial", "axial"} and figure.dimension == "torque":
        return True
    is_confused = any(figure.dimension in pair and pair & label.dimensions for pair in _CONFUSED)
    return near.gap < 0 and label.has_noun and (label.words[-1].is_symbol or is_confused)


def _goes_right(label: Label, left: _Near, right: _Near, earlier: list[Label]) -> bool:
    on_the_left = [other for other in earlier if other.owner is left.figure]
    if right.gap < 1 and any(clash(other.concepts, label.concepts) for other in on_the_left):
        return True
    if not left.figure.unit and not right.figure.unit and right.gap <= 0:
        return not label.concepts & {"stage", "teeth"}
    if abs(left.gap - right.gap) >= 0.5:
        return right.gap < left.gap
    if akin := [other for other in earlier if other.owner and clash(other.concepts, label.concepts)]:
        return akin[-1].leads
    return any(other.leads for other in on_the_left) or bool(left.figure.context)


def _closes(other: Label, figure: Figure, label: Label, tokens: list[Token]) -> bool:
    """In "100 mm dia 300 mm long", "long" has only 300 mm to describe, which leaves 100 mm to "dia"."""
    before, after = _sides(other, tokens)
    beyond = _nearest(other, after)
    has_no_other = beyond is None or beyond.gap > _WIDEST_GAP
    is_another = clash(other.concepts, label.concepts) or (other.has_noun and not figure.unit)
    return before[0] is figure and has_no_other and is_another


def _settle_rivals(figure: Figure, labels: list[Label]) -> None:
    """Of two labels that contradict each other, the nearer keeps the figure."""
    nearest, *others = sorted(
        labels, key=lambda label: max(figure.start - label.words[-1].end, label.words[0].start - figure.end)
    )
    for label in others:
        if clash(nearest.concepts, label.concepts) or not nearest.dimensions & label.dimensions:
            label.owner = None
