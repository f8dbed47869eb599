"""Cut a message that holds several questions."""

from collections.abc import Iterator
from itertools import pairwise

from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Setting, Token

_MOST_QUESTIONS = 4


def split_questions(reading: Reading) -> list[Reading]:
    """A new question starts after a question mark, at "and what", or at another product."""
    tokens = list(reading.tokens)
    cuts = sorted({*_after_questions(tokens), *_before_other_products(reading)})[: _MOST_QUESTIONS - 1]
    pieces = [tokens[start:end] for start, end in pairwise([0, *cuts, len(tokens)]) if start < end]
    if len(pieces) < 2:
        return [reading]
    readings = [reading.only(piece) for piece in pieces]
    return [_completed(piece, readings) for piece in readings]


def _after_questions(tokens: list[Token]) -> Iterator[int]:
    asking = [index for index, token in enumerate(tokens) if token.means("question", "what")]
    opening = next(
        (i for i, token in enumerate(tokens) if token.means("what", "explain", "check")), len(tokens)
    )
    for index, (token, following) in enumerate(pairwise(tokens)):
        if token.means("question") and asking[-1] > index:
            yield index + 1
        elif token.means("and") and following.means("what", "explain") and opening < index:
            yield index


def _before_other_products(reading: Reading) -> list[int]:
    if len(reading.products) < 2 or reading.concepts & {"compare", "select", "mix"}:
        return []
    tokens = reading.tokens
    places = [
        (i, t.values) for i, t in enumerate(tokens) if isinstance(t, Setting) and t.values in reading.products
    ]
    cuts = []
    for (first, one), (second, other) in pairwise(places):
        between = range(second - 1, first, -1)
        joints = [
            i for i in between if tokens[i].means("and") or tokens[i].means("clause", "sentence", "question")
        ]
        stops = [i + 1 for i in joints if tokens[i].means("question", "sentence")]
        ands = [i for i in joints if tokens[i].means("and")]
        if joints and one != other:
            cuts.append((stops or ands or joints)[0])
    return cuts


def _completed(piece: Reading, pieces: list[Reading]) -> Reading:
    """A piece borrows what a later one says for both: the product, the question, or "both at ratio 5"."""
    tokens = list(piece.tokens)
    later = pieces[pieces.index(piece) + 1 :]
    whole = Reading(piece.text, piece.language, (), tuple(label for p in pieces for label in p.labels))
    if later and not piece.products and piece is pieces[0]:
        tokens += later[0].settings + [f for f in later[0].figures if not f.unit]
    elif later and piece.products and later[-1].products and not piece.asked and not piece.figures:
        tokens += [token for token in later[-1].tokens if "family" not in getattr(token, "values", ())]
    elif later and piece.products and later[-1].labels and "both" in later[-1].concepts:
        tokens += [figure for figure in later[-1].figures if figure.clause > later[-1].tokens[0].clause]
    return whole.only(tokens)
