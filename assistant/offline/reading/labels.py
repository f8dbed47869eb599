"""Which words describe which figure. A label that describes none is what the question asks for."""

from dataclasses import dataclass, field
from itertools import takewhile

from assistant.offline.reading.tokens import Figure, Mark, Setting, Token, Word
from assistant.offline.vocabulary import data
from assistant.offline.vocabulary.concepts import NUMBER, clash, dimensions, implied, is_noun, rivals
from tools.core.units import convert, dimension_of

_OUT_OF_REACH = 99.0
_FASTEST_MOTOR_RPM = 9000  # a speed that would need more than this at the motor is the motor's own
_FURTHEST = 3.0  # in filler words
_CONFUSED = ({"torque", "force"}, {"torque", "power"})
# A unit that people also use for another dimension: kilograms of force, degrees of temperature.
OTHER_READINGS = {"mass": ("force",), "angle": ("temperature",), "share": (NUMBER,), "time": ("daily_use",)}


@dataclass(eq=False)
class Label:
    """Neighbouring words that name one thing: "motor peak torque"."""

    words: list[Word]
    owner: Figure | None = None
    wrong_unit: Figure | None = None
    after_unknown: bool = False  # "breakaway torque" is not "torque"
    concepts: set[str] = field(init=False)

    def __post_init__(self) -> None:
        self.concepts = {concept for word in self.words for concept in word.concepts}

    @property
    def dimensions(self) -> frozenset[str]:
        return frozenset.intersection(*map(_dimensions_of, self.words))

    @property
    def has_noun(self) -> bool:
        return any(map(is_noun, self.concepts))

    @property
    def negated(self) -> bool:
        return any(word.negated for word in self.words)

    def fits(self, figure: Figure) -> bool:
        if not figure.unit:
            taken = "ratio" in figure.context  # written as 10:1
            return "ratio" in self.concepts if taken else self.dimensions != {"none"}
        dimension = dimension_of(figure.unit)
        return bool(self.dimensions & {dimension, *OTHER_READINGS.get(dimension, ())})


def _dimensions_of(word: Word) -> frozenset[str]:
    each = [dimensions(concept) for concept in word.concepts if dimensions(concept)]
    if word.is_symbol and len(word.text) == 1:  # P is a power or a load
        return frozenset().union(*each)
    return (frozenset.intersection(*each) or frozenset.union(*each)) if each else frozenset()


def attach_labels(tokens: list[Token], language: str) -> list[Label]:
    """Fills in every figure's context."""
    labels = _group(tokens, noun_first=data(language).get("noun_first", False))
    position = {token: index for index, token in enumerate(tokens)}
    for index, label in enumerate(labels):
        if not label.negated and not label.concepts <= {"thermal", "bearing", "gear", "required", "oil"}:
            _find_owner(label, tokens, position, labels[:index], labels[index + 1 : index + 2])
    figures = [token for token in tokens if isinstance(token, Figure)]
    for figure in figures:
        _settle_rivals(figure, labels)
    for label in labels:
        if not label.negated:
            _describe(label, figures)
    ratio = next((figure.value for figure in figures if "ratio" in figure.context), 0)
    for figure in figures:
        _add_implications(figure)
        if figure.unit == "rpm" and figure.value * ratio > _FASTEST_MOTOR_RPM:
            figure.hints = {"input": 0.9}
    return labels


def _group(tokens: list[Token], noun_first: bool) -> list[Label]:
    groups: list[list[Word]] = []
    is_open = False
    for token in tokens:
        if isinstance(token, Word) and _dimensions_of(token):
            if is_open and _can_join(groups[-1], token):
                groups[-1].append(token)
            else:
                groups.append(
                    [*_take_back(groups[-1], token), token] if is_open and not noun_first else [token]
                )
            is_open = True
        elif not token.means("glue"):
            is_open = False
    labels = [Label(words) for words in groups if words]
    for label in labels:
        beside = tokens.index(label.words[-1]) + 1 if noun_first else tokens.index(label.words[0]) - 1
        if noun_first and beside < len(tokens) - 1 and tokens[beside].means("glue"):
            beside += 1
        neighbour = tokens[beside] if 0 <= beside < len(tokens) else None
        label.after_unknown = isinstance(neighbour, Word) and not neighbour.concepts
    return labels


def _can_join(words: list[Word], word: Word) -> bool:
    so_far = Label(words)
    nouns = {concept for concept in (*so_far.concepts, *word.concepts) if is_noun(concept)} - {"load"}
    if word.is_symbol or words[-1].is_symbol:
        return False
    if (
        len(nouns) > 1
        and so_far.has_noun
        and not nouns & {"duty", "pilot", "bolt_circle", "travel", "hourly"}
    ):
        return False
    return bool(so_far.dimensions & _dimensions_of(word)) and not clash(so_far.concepts, word.concepts)


def _take_back(words: list[Word], noun: Word) -> list[Word]:
    """In "radial load output speed", "output" goes with the noun after it."""
    taken: list[Word] = []
    while words and not any(map(is_noun, words[-1].concepts)) and _can_join([words[-1], *taken], noun):
        taken.insert(0, words.pop())
    return taken


def _find_owner(
    label: Label,
    tokens: list[Token],
    position: dict[Token, int],
    earlier: list[Label],
    following: list[Label],
) -> None:
    first, last = position[label.words[0]], position[label.words[-1]]
    left, left_cost = _nearest(label, tokens[first - 1 :: -1] if first else [])
    right, right_cost = _nearest(label, tokens[last + 1 :])
    if label.words[-1].is_symbol and right:
        left = None
    counts_something = right and not right.unit and _counted(tokens[position[right] + 1 :][:1])
    opening = takewhile(lambda token: token.means("what", "glue", "link"), reversed(tokens[:first]))
    is_asked = label.has_noun and any(token.means("what") for token in opening)
    if counts_something or (is_asked and (right_cost > 0 or (right and not label.fits(right)))):
        right = None
    for figure, cost in ((left, left_cost), (right, right_cost)):
        if figure and cost <= 0 and _is_wrong_unit(label, figure, cost):
            label.wrong_unit = figure
    if left and not (label.fits(left) and left_cost <= (_FURTHEST if left.unit else 0.5)):
        left = None
    if right and not (label.fits(right) and right_cost <= (_FURTHEST if right.unit else 2)):
        right = None
    if (
        left
        and not left.unit
        and (
            any(other.owner is left for other in earlier)
            or (right and not right.unit and right_cost <= 0 and not _counted([label.words[0]]))
        )
    ):
        left = None
    if left and right:
        goes_right = (
            _goes_right(label, left, earlier) if abs(left_cost - right_cost) < 0.5 else right_cost < left_cost
        )
        # In "100 mm dia 300 mm long" the figure on the right has a label of its own.
        goes_right &= not any(
            _closes(other, right, tokens, position) and clash(other.concepts, label.concepts)
            for other in following
        )
        left = None if goes_right or (right_cost < 1 and _has_rival(label, left, earlier)) else left
    label.owner = left or right
    if label.owner:
        label.wrong_unit = None


def _nearest(label: Label, tokens: list[Token]) -> tuple[Figure | None, float]:
    """The first figure in this direction, and how much stands between."""
    cost = 0.0
    for index, token in enumerate(tokens[:10]):
        if isinstance(token, Figure):
            return token, cost
        onward = token.start > label.words[0].start
        if token.means("link"):
            cost = min(cost, 2.5) - 0.6 if onward else cost + (4 if isinstance(token, Mark) else 1)
        elif isinstance(token, Mark) or token.means("and", "what", "continue"):
            break
        elif label.has_noun and isinstance(token, Word) and any(map(is_noun, token.concepts)):
            break
        elif token.means("with"):
            # "pause for 3 s" and "3 s for braking" are labels; "torque for 10 Nm" asks.
            linked_later = onward and any(
                later.means("link") for later in takewhile(_is_no_figure, tokens[index : index + 5])
            )
            cost += 1.5 if not label.has_noun or linked_later or not label.dimensions & _RESULTS else 9
        elif isinstance(token, Word) and token.means("glue"):
            cost += 0.1 if not onward or token.text not in ("a", "an") else 1
        else:
            cost += (
                1.5
                if isinstance(token, Setting) or (isinstance(token, Word) and _dimensions_of(token))
                else 1
            )
    return None, _OUT_OF_REACH


_RESULTS = frozenset({"torque", "power", "speed", "force", NUMBER})


def _is_no_figure(token: Token) -> bool:
    return not isinstance(token, Figure)


def _counted(following: list[Token]) -> bool:
    """The 2 of "a 2-stage unit" belongs to the word after it."""
    return any(token.means("stage") or token.means("teeth") for token in following)


def _is_wrong_unit(label: Label, figure: Figure, cost: float) -> bool:
    if label.fits(figure) or not figure.unit or "none" in label.dimensions:
        return False
    dimension = dimension_of(figure.unit)
    if label.concepts & {"radial", "axial"} and dimension == "torque":
        return True
    linked = cost < 0 and figure.start > label.words[0].start
    return linked and label.has_noun and (label.words[-1].is_symbol or any(
        pair <= {dimension, *label.dimensions} and dimension in pair for pair in _CONFUSED
    ))  # fmt: skip


def _goes_right(label: Label, left: Figure, earlier: list[Label]) -> bool:
    """Between two figures a label follows the writer's habit: labels before figures, or after."""
    akin = [
        other for other in earlier if other.owner and any(rivals(c) & other.concepts for c in label.concepts)
    ]
    if akin:
        return _leads(akin[-1])
    return any(other.owner is left and _leads(other) for other in earlier) or bool(left.context)


def _closes(label: Label, figure: Figure, tokens: list[Token], position: dict[Token, int]) -> bool:
    """Whether the label directly follows the figure, with no figure after it to claim it."""
    after = position[label.words[-1]] + 1
    return position[label.words[0]] == position[figure] + 1 and _nearest(label, tokens[after:])[1] > _FURTHEST


def _has_rival(label: Label, figure: Figure, earlier: list[Label]) -> bool:
    return any(other.owner is figure and clash(other.concepts, label.concepts) for other in earlier)


def _leads(label: Label) -> bool:
    return label.owner is not None and label.words[0].start < label.owner.start


def _settle_rivals(figure: Figure, labels: list[Label]) -> None:
    """Of two labels that contradict each other, the nearer keeps the figure."""
    own = sorted(
        (label for label in labels if label.owner is figure),
        key=lambda label: max(figure.start - label.words[-1].end, label.words[0].start - figure.end),
    )
    for label in own[1:]:
        if clash(own[0].concepts, label.concepts) or not own[0].dimensions & label.dimensions:
            label.owner = None
    for label in own:
        if label.owner and not figure.unit:
            figure.could_be |= label.dimensions


def _describe(label: Label, figures: list[Figure]) -> None:
    """A label describes its own figure surely, and the others of its clause less so."""
    for figure in figures:
        if figure is label.owner:
            weights = dict.fromkeys(label.concepts, 1.0)
        elif figure.unit and (label.owner or not label.has_noun):
            nearness = _nearness(label, figure, figures)
            weights = {
                concept: nearness * data("common")["reach"].get(concept, 1.0)
                for concept in label.concepts
                if not is_noun(concept)
                and dimension_of(figure.unit) in dimensions(concept)
                and (not label.has_noun or concept in data("common")["reach"] and concept != "input")
            }
        else:
            continue
        for concept, weight in weights.items():
            figure.context[concept] = max(weight, figure.context.get(concept, 0))


def _nearness(label: Label, figure: Figure, figures: list[Figure]) -> float:
    word = label.words[0]
    anchor = label.owner or word
    onward = figure.start > word.start
    low, high = sorted((anchor.start, figure.start))
    between = sum(low < other.start < high for other in figures)
    trails = label.owner is not None and not _leads(label)
    if figure.clause == word.clause:
        strength = 0.35 if trails else 0.5 if onward else 0.2 if label.owner else 0.35
    elif figure.clause == word.clause + 1 and not trails and figure.sentence == word.sentence:
        strength = 0.28
    else:
        return 0.0
    return strength / (1 + 0.25 * between)


def _add_implications(figure: Figure) -> None:
    for hint in data("common")["hints"]:
        if dimension_of(figure.unit) == dimension_of(hint["unit"]):
            value = convert(figure.value, figure.unit, hint["unit"])
            if hint.get("from", 0) <= value < hint.get("below", float("inf")):
                figure.hints.update(hint["suggests"])
    stated = dict(figure.context)
    for concept, weight in stated.items():
        for other, share in implied(concept).items():
            if all(stated.get(rival, 0) < 0.8 for rival in rivals(other)):
                figure.context[other] = max(weight * share, figure.context.get(other, 0))
