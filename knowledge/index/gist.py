"""What a question and each passage are about, as weighted sums of word vectors.

These always come from the bundled embedder, as the thresholds hold for its cosines only.
"""

from collections import Counter
from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from knowledge.index.corpus import bundled
from knowledge.index.embedders import BundledEmbedder, Vectors
from knowledge.index.lexical import Scores, Term
from knowledge.index.words import in_english, stopwords, words


def likeness(terms: Sequence[Term]) -> Scores:
    """The cosine between the question and each bundled passage."""
    weights = np.array([term.weight for term in terms], dtype=np.float32)
    question = weights @ np.array([_vector(term.word) for term in terms])
    return (_passages() @ _unit(question)).astype(float)


@cache
def _passages() -> Vectors:
    corpus = bundled()
    counts = [Counter(w for w in words(entry.gist) if w not in stopwords()) for entry in corpus.entries]
    vocabulary = sorted(set().union(*counts))
    vectors = dict(zip(vocabulary, _embed(vocabulary), strict=True))
    sums = [
        np.array([corpus.lexical.weight_of(word) * times**0.5 for word, times in count.items()])
        @ np.array([vectors[word] for word in count])
        for count in counts
    ]
    return np.array([_unit(vector) for vector in sums], dtype=np.float32)


@lru_cache(maxsize=10_000)
def _vector(word: str) -> Vectors:
    return np.asarray(_embed([word])[0])


def _embed(vocabulary: list[str]) -> Vectors:
    """The embedder knows English best, so a word of the glossary goes with its English heads."""
    return BundledEmbedder().embed([" ".join([word, *in_english(word)]) for word in vocabulary])


def _unit(vector: NDArray[np.float32]) -> Vectors:
    return vector / max(float(np.linalg.norm(vector)), 1e-9)
