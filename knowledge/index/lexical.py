"""A BM25F-style index that says how much of a question each text explains, from 0 to 1."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from rapidfuzz import process
from rapidfuzz.distance import OSA

from knowledge.index.words import halves, is_weak, meanings, meanings_of, stems, stopwords, word_list, words

Fields = Sequence[tuple[str, float]]  # texts, each with its weight
Scores = NDArray[np.float64]

_SATURATION = 1.0  # BM25's k1
_LENGTH_EFFECT = 0.6  # BM25's b
_REPEAT_EFFECT = 0.5  # five translations of a word are not five mentions
_BY_STEM, _BY_MEANING = 0.95, 0.9  # against 1 for the very word
_NUMBER_WEIGHT = 0.3  # a question's figures are often the asker's own
_WEAK_WEIGHT = 0.4
_STORY_WEIGHT, _UNKNOWN_STORY_WEIGHT = 0.5, 0.2
_RARITY_EFFECT = 0.7  # below BM25's 1: a subject with many passages, such as oil, is still the subject
_PAIR_BONUS = 0.1


@dataclass(frozen=True)
class Term:
    """A word of a question: how telling it is, and how strongly each text that has it holds it."""

    word: str
    forms: frozenset[str]
    is_subject: bool  # not a figure, a weak word or a pair
    weight: float
    holders: NDArray[np.intp]
    strengths: Scores


def features(text: str) -> Iterator[str]:
    """Words, glossary meanings, and pairs of neighbours."""
    found = words(text)
    telling = [word for word in found if word not in stopwords()]
    yield from telling
    yield from (meaning for meaning, _ in meanings(found))
    yield from (meaning for word in telling for meaning in _meanings_within(word))
    yield from (f"{one} {other}" for one, other in pairwise(telling))


@lru_cache(maxsize=100_000)
def _meanings_within(word: str) -> frozenset[str]:
    if meanings_of(word) or len(word) < 7:
        return frozenset()
    return frozenset(meaning for pair in halves(word) for half in pair for meaning in meanings_of(half))


class LexicalIndex:
    def __init__(self, texts: Sequence[Fields]) -> None:
        self.size = len(texts)
        counts = [_count(fields) for fields in texts]
        average = sum(sum(count.values()) for count in counts) / max(self.size, 1) or 1
        self._postings: dict[str, dict[int, float]] = defaultdict(dict)
        for position, count in enumerate(counts):
            half = _SATURATION * (1 - _LENGTH_EFFECT + _LENGTH_EFFECT * sum(count.values()) / average)
            for feature, times in count.items():
                self._postings[feature][position] = times / (times + half)
        self._by_stem: dict[str, list[str]] = defaultdict(list)
        self._by_initial: dict[str, list[str]] = defaultdict(list)
        for word in sorted({*filter(str.isalpha, self._postings), *word_list("glossary.txt"), *stopwords()}):
            self._by_initial[word[0]].append(word)
            for stem in stems(word) if word in self._postings else ():
                self._by_stem[stem].append(word)
        self._read = lru_cache(maxsize=10_000)(self._reading)
        self._term = lru_cache(maxsize=2_000)(self._gather)

    def terms(
        self, question: Sequence[str], story: frozenset[str] = frozenset()
    ) -> tuple[list[Term], list[Term]]:
        """The question's words, those of its story counting for less, and its pairs of neighbours."""
        read = [part for word in question for part in self._read(word)]
        meant = defaultdict(set)
        for meaning, positions in meanings(read):
            for position in positions:
                meant[position].add(meaning)
        telling = {word: frozenset(meant[at]) for at, word in enumerate(read) if word not in stopwords()}
        pairs = (f"{one} {other}" for one, other in pairwise(telling))
        terms = (self._term(word, its_meanings) for word, its_meanings in telling.items())
        return (
            [_as_story(term) if term.word in story else term for term in terms],
            [self._term(pair, frozenset()) for pair in pairs if pair in self._postings],
        )

    def score(self, terms: list[Term], pairs: list[Term]) -> Scores:
        scores = np.zeros(self.size)
        whole = sum(term.weight for term in terms)
        for term in terms:
            scores[term.holders] += term.weight / whole * term.strengths
        for pair in pairs:
            scores[pair.holders] += _PAIR_BONUS / max(len(terms) - 1, 1) * pair.strengths
        return scores

    def weight_of(self, word: str) -> float:
        return self._rarity(len(self._postings.get(word, ()))) * _importance(word)

    def _rarity(self, holders: int) -> float:
        # The added texts keep the weights meaningful in a library of one short note.
        return math.pow(math.log(1 + (self.size + 10) / (holders + 1)), _RARITY_EFFECT)

    def knows(self, word: str) -> bool:
        return all(map(self._is_word, self._read(word)))

    def _is_word(self, word: str) -> bool:
        listed = word in stopwords() or is_weak(word) or bool(meanings_of(word))
        return listed or any(stem in self._by_stem for stem in stems(word))

    def _reading(self, word: str) -> tuple[str, ...]:
        """The word itself; or, for one that is unknown here, its correction or its two halves."""
        if len(word) < 4 or not word.isalpha() or self._is_word(word):
            return (word,)
        slips = 1 if len(word) < 11 else 2
        near = process.extract(
            word, self._by_initial.get(word[0], ()), scorer=OSA.distance, score_cutoff=slips
        )
        # Nearly every short word is one changed letter away from another.
        typos = [other for other, _, _ in near if len(word) > 5 or _is_slip(word, other)]
        if typos:
            return (typos[0],)
        return next((pair for pair in halves(word) if all(map(self._is_word, pair))), (word,))

    def _gather(self, word: str, its_meanings: frozenset[str]) -> Term:
        forms = dict.fromkeys(its_meanings, _BY_MEANING)
        if word.isalpha():
            forms |= {other: _BY_STEM for stem in stems(word) for other in self._by_stem.get(stem, ())}
        forms[word] = 1
        held: dict[int, float] = {}
        for form, trust in forms.items():
            for position, strength in self._postings.get(form, {}).items():
                held[position] = max(held.get(position, 0), trust * strength)
        weight = self._rarity(len(held)) * _importance(word)
        holders, strengths = np.fromiter(held, np.intp), np.fromiter(held.values(), float)
        return Term(word, frozenset(forms), _importance(word) == 1, weight, holders, strengths)


def _as_story(term: Term) -> Term:
    return replace(term, weight=term.weight * (_STORY_WEIGHT if len(term.holders) else _UNKNOWN_STORY_WEIGHT))


def _importance(word: str) -> float:
    if word[0].isdigit():
        return _NUMBER_WEIGHT
    return _WEAK_WEIGHT if is_weak(word) or " " in word else 1


def _is_slip(typed: str, word: str) -> bool:
    """Two letters swapped, or one left out."""
    return len(word) > len(typed) or sorted(typed) == sorted(word)


def _count(fields: Fields) -> dict[str, float]:
    count: dict[str, float] = defaultdict(float)
    for text, weight in fields:
        for feature, times in Counter(features(text)).items():
            count[feature] += weight * times**_REPEAT_EFFECT
    return count
