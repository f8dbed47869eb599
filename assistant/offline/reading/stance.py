"""What a question mentions without stating it: the thing asked about, left open, or given up."""

from collections.abc import Sequence
from itertools import takewhile

from assistant.offline.reading.tokens import Figure, Setting, Token, Word
from assistant.offline.vocabulary import GRAMMAR, data


def mark_stance(tokens: list[Token]) -> None:
    equipment = data("common")["equipment"]
    for index, word in enumerate(tokens):
        if not isinstance(word, Word) or not word.means("continuous", "rather", *equipment):
            continue
        before, after = tokens[:index][::-1], tokens[index + 1 :]
        if word.means("continuous") and _asks_for_the_duty(word, before, after):
            word.concepts = ("duty_type",)
        elif word.means("fan") and _is_said_to("defunct", word, before, after):
            word.negated = True
        elif word.means(*equipment) and _is_left_open(word, before, after):
            word.is_open, word.negated = True, False
            for need in _nearest(word, before)[:1]:  # "need a" selects no gearbox here
                if isinstance(need, Word) and need.means("select"):
                    need.concepts = ("required",)
        elif word.means("rather") and (named := _first_named(after)):
            # "I replaced the oil" gives up nothing, and no value goes unless another takes its place.
            is_an_option = isinstance(named, Word) and not word.means("equivalent")
            named.is_given_up = is_an_option or any(_is_alike(token, named) for token in tokens)


def _asks_for_the_duty(word: Word, before: Sequence[Token], after: Sequence[Token]) -> bool:
    """Neither "S1 or S5?" nor "is that continuous?" says that the duty is continuous."""
    if any(s[1:] and s[0].means("or") and s[1].means("intermittent", "s5") for s in (before, after)):
        return True
    sentence = [token for token in before if token.sentence == word.sentence]
    is_yes_or_no = bool(sentence and after) and sentence[-1].means("link") and after[0].means("question")
    is_a_check = any(isinstance(token, Setting) or token.means("check") for token in before)
    return is_yes_or_no and not is_a_check


def _is_said_to(concept: str, word: Word, before: Sequence[Token], after: Sequence[Token]) -> bool:
    """Whether this equipment is the subject of such a word, as in "the fan on our Z 24 broke"."""
    rest = takewhile(lambda token: token.clause == word.clause and not token.means("and"), after[:6])
    is_an_accessory = any(token.means("with", "not") for token in _nearest(word, before)[:1])
    return not is_an_accessory and any(token.means(concept) for token in rest)


def _is_left_open(word: Word, before: Sequence[Token], after: Sequence[Token]) -> bool:
    """As in "with or without a fan", "do I need a fan?" and "fan optional"."""
    back, ahead = _nearest(word, before), _nearest(word, after)
    if back[2:] and back[0].means("not") and back[1].means("or") and back[2].means("with"):
        return True
    is_asked = any(token.means("question") for token in after)
    neighbours = [*back[:1], *ahead[:1]]
    is_needed = is_asked and any(token.means("required", "select") for token in neighbours)
    is_doubted = any(t.means("perhaps") for t in neighbours) or _is_said_to("not", word, before, after)
    return not word.negated and (is_needed or is_doubted)


def _nearest(word: Word, side: Sequence[Token]) -> list[Token]:
    return [t for t in side[:5] if t.clause == word.clause and not t.means("glue", "link", "filler")]


def _first_named(tokens: Sequence[Token]) -> Token | None:
    """What "instead of" points to. The "ratio" of "instead of ratio 5" only names the figure."""
    if tokens and tokens[0].means("with") and not tokens[0].means("glue"):
        return None  # "replaced by" names the new one
    named = [t for t in tokens[:4] if not (isinstance(t, Word) and GRAMMAR.issuperset(t.concepts))]
    if named[1:] and isinstance(named[0], Word) and isinstance(named[1], Figure | Setting):
        return named[1] if named[0].means("ratio", "size") else named[0]
    return named[0] if named else None


def _is_alike(token: Token, other: Token) -> bool:
    if token is other or token.is_given_up:
        return False
    if isinstance(token, Figure) and isinstance(other, Figure):
        return other.unit in (token.unit, "") and token.sentence == other.sentence
    return (
        isinstance(token, Setting)
        and isinstance(other, Setting)
        and token.values.keys() == other.values.keys()
    )
