"""Search the passages and the ingested documents, and keep what answers the question."""

import heapq
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import takewhile

from knowledge.index.config import IndexConfig, Unavailable
from knowledge.index.corpus import Corpus, bundled, chunk_text, from_documents, name_of
from knowledge.index.lexical import features
from knowledge.index.ranking import MOST_HITS, Hit, rank
from knowledge.index.scope import Scope
from knowledge.index.silences import Silence, silence_on
from knowledge.index.stores import Lost
from knowledge.index.vectors import Progress, VectorIndex
from knowledge.index.words import data_lines, words
from knowledge.ingest.document import OwnDocument, digest
from knowledge.ingest.library import open_library

# Chosen on the tuning questions of `python -m evals.retrieval`; see docs/search.md.
_PASSAGE_SCORE = 2.45
_SCORE_IF_DOUBTFUL, _SCORE_IF_NOTHING_LACKING = 2.7, 2.2
_NEAR_MISS_SCORE = 1.6
_PASSAGE_ANSWERS = 0.5
_GENERAL_ANSWERS = 0.7
_OWN_ANSWERS = 0.4
_POINTED_AT_ANSWERS = 0.3  # the question itself points at the user's documents
_ORIGINAL_ANSWERS = 0.55
_RETRY_S = 30


@dataclass(frozen=True)
class Found:
    hits: list[Hit]  # best first; empty when nothing answers
    trouble: str | None = None  # why the search was less than whole
    near_misses: Sequence[Hit] = ()  # on the product asked about, but not surely the answer
    silence: Silence | None = None  # the catalogues are known not to answer


@dataclass(frozen=True)
class Holdings:
    own: Corpus
    originals: Corpus  # users' copies of the known publications
    own_names: frozenset[str]  # words that name a user's document and mean nothing in the catalogues


class SearchIndex:
    """Safe to share between threads. It follows what any process ingests."""

    def __init__(self, config: IndexConfig) -> None:
        self.library = open_library(config)
        self.vectors = VectorIndex(config)
        self._lock = threading.Lock()
        self._holdings = dict[str, str](), _holdings([])  # with the library's revision
        self._embedded: dict[str, str] | None = None  # the revision that the collection is known to hold
        self._failure = 0.0, ""  # until when the vectors are left alone, and why

    def search(self, question: str, scope: Scope) -> Found:
        trouble = None
        try:
            holdings = self.holdings()
            nearest = self.nearest(question)
        except Unavailable as error:
            holdings, nearest, trouble = self._holdings[1], {}, str(error)
        if not scope.documents and (named := holdings.own_names.intersection(words(question))):
            scope = replace(scope, names=scope.names | named, own_documents_only=True)
        silence = silence_on(question, scope)
        ranked = [] if silence else rank(bundled(), question, scope, nearest)
        ranked = [hit for hit in ranked if not _is_beside_the_product(hit, scope)]
        passages = list(takewhile(lambda hit: _passage_answers(hit, scope), ranked))
        enough = _POINTED_AT_ANSWERS if scope.own_documents_only else _OWN_ANSWERS
        own = _answering(rank(holdings.own, question, scope, nearest), enough)
        hits = list(heapq.merge(passages, own, key=lambda hit: -hit.explains))
        if not (hits or silence):  # a passage is clearer than the original, and has its misprints put right
            hits = _answering(rank(holdings.originals, question, scope, nearest), _ORIGINAL_ANSWERS)
            hits = [hit for hit in hits if not _asks_for_what_is_absent(hit)]
        is_on_topic = bool(scope.families or scope.documents)
        near = [hit for hit in ranked[:2] if is_on_topic and _is_a_near_miss(hit)]
        return Found(hits[:MOST_HITS], trouble, near, silence)

    def holdings(self) -> Holdings:
        revision = self.library.revision()
        with self._lock:
            if revision != self._holdings[0]:
                self._holdings = revision, _holdings(self.library.documents())
            return self._holdings[1]

    def nearest(self, question: str) -> dict[str, float]:
        if time.monotonic() < self._failure[0]:
            raise Unavailable(self._failure[1])
        try:
            try:
                return self._nearest_once(question)
            except Lost:
                self._embedded = None
                return self._nearest_once(question)
        except Unavailable as error:
            self._embedded, self._failure = None, (time.monotonic() + _RETRY_S, str(error))
            raise

    def _nearest_once(self, question: str) -> dict[str, float]:
        with self._lock:
            if self._embedded is None or self._embedded != self._holdings[0]:
                self.build()
                self._embedded = self._holdings[0]
        return self.vectors.nearest(question)

    def build(self, progress: Progress = lambda done, total: None) -> None:
        """Bring the collection up to date with the bundled passages and the library."""
        texts = [entry.embedded for entry in bundled().entries]
        texts += [chunk_text(c) for document in self.library.documents() for c in document.chunks.values()]
        self.vectors.hold({digest(text): text for text in texts}, progress)


def _holdings(documents: Sequence[OwnDocument]) -> Holdings:
    own = [document for document in documents if not document.is_known]
    names = {word for document in own for word in words(name_of(document)) if word.isalpha()}
    return Holdings(
        own=from_documents(own),
        own_names=frozenset(word for word in names if len(word) > 3 and not bundled().lexical.knows(word)),
        originals=from_documents([document for document in documents if document.is_known]),
    )


def _passage_answers(hit: Hit, scope: Scope) -> bool:
    signs = (hit.score >= _score_needed(hit, scope), hit.explains >= _PASSAGE_ANSWERS)
    return (all(signs) if hit.outdone else any(signs)) and not _asks_for_what_is_absent(hit)


def _score_needed(hit: Hit, scope: Scope) -> float:
    if not hit.lacks:
        return _SCORE_IF_NOTHING_LACKING
    is_doubtful = hit.lacks > 0.5 or hit.outdone or not scope.products
    return _SCORE_IF_DOUBTFUL if is_doubtful else _PASSAGE_SCORE


def _is_beside_the_product(hit: Hit, scope: Scope) -> bool:
    """General mechanics answers a question on a product only if it covers nearly all of it."""
    is_general = bool(scope.names) and not hit.entry.products
    return is_general and (hit.outdone or hit.explains < _GENERAL_ANSWERS)


def _is_a_near_miss(hit: Hit) -> bool:
    return hit.score >= _NEAR_MISS_SCORE and not _asks_for_what_is_absent(hit)


def _answering(hits: list[Hit], enough: float) -> list[Hit]:
    return [hit for hit in hits if hit.explains >= enough]


def _asks_for_what_is_absent(hit: Hit) -> bool:
    asked = [term for term in hit.terms if term.is_subject]
    return any(
        not subject.isdisjoint(form for term in asked for form in term.forms)
        and all(not (subject | beside).isdisjoint(term.forms) for term in asked)
        for subject, beside in _absent()
    )


@cache
def _absent() -> list[tuple[frozenset[str], frozenset[str]]]:
    lines = (line.partition(":") for line in data_lines("absent.txt"))
    return [(frozenset(features(subject)), frozenset(features(beside))) for subject, _, beside in lines]


@lru_cache(maxsize=4)
def open_index(config: IndexConfig) -> SearchIndex:
    return SearchIndex(config)
