"""What a first attempt would do: 1,000-character chunks in Chroma, or BM25 over the same chunks."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator

from evals.retrieval.questions import Place
from knowledge.index.config import IndexConfig
from knowledge.index.vectors import VectorIndex

Searcher = Callable[[str], list[Place]]
Piece = tuple[str, Place]

TOP = 5
_CHUNK = 1_000
_K1, _B = 1.5, 0.75


def cut(text: str) -> Iterator[tuple[int, str]]:
    return ((start, text[start : start + _CHUNK]) for start in range(0, len(text), _CHUNK))


def plain_chunks(document: str, text: str) -> Iterator[Piece]:
    for start, piece in cut(text):
        first = text.count("\n", 0, start) + 1
        yield piece, Place(document, first, first + piece.count("\n"))


def chroma_alone(pieces: list[Piece], config: IndexConfig) -> Searcher:
    vectors = VectorIndex(config)
    vectors.hold({str(number): text for number, (text, _) in enumerate(pieces)}, lambda done, total: None)
    return lambda question: [pieces[int(key)][1] for key in vectors.nearest(question)][:TOP]


def bm25_alone(pieces: list[Piece]) -> Searcher:
    counts = [Counter(_tokens(text)) for text, _ in pieces]
    average = sum(count.total() for count in counts) / len(counts)
    damping = [_K1 * (1 - _B + _B * count.total() / average) for count in counts]
    holders = Counter(token for count in counts for token in count)

    def search(question: str) -> list[Place]:
        rarity = {t: math.log((len(counts) + 1) / (holders[t] + 0.5)) for t in _tokens(question)}
        scores = [
            sum(weight * count[t] / (count[t] + damp) for t, weight in rarity.items())
            for count, damp in zip(counts, damping, strict=True)
        ]
        best = sorted(range(len(pieces)), key=lambda at: -scores[at])[:TOP]
        return [pieces[at][1] for at in best if scores[at] > 0]

    return search


def _tokens(text: str) -> list[str]:
    return re.findall(r"\w+", text.lower())
