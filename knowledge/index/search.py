"""Rank passages and chunks by words and by vectors, and keep those that answer the question."""

import re
import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache

import numpy as np

from knowledge.index.config import IndexConfig, Unavailable
from knowledge.index.corpus import Corpus, Entry, bundled, chunk_text, from_documents, name_of
from knowledge.index.lexical import Term, features
from knowledge.index.scope import Scope
from knowledge.index.stores import Lost
from knowledge.index.vectors import Progress, VectorIndex
from knowledge.index.words import data_lines, words
from knowledge.ingest.document import OwnDocument, digest
from knowledge.ingest.library import open_library

# Chosen on the tuning questions of `python -m evals.retrieval`; see docs/search.md.
VECTOR_WEIGHT = 0.3
_PASSAGE_ANSWERS = 0.39
_OWN_ANSWERS = 0.4
_POINTED_AT_ANSWERS = 0.3  # the question itself points at the user's documents
_ORIGINAL_ANSWERS = 0.55
_FOCUS_BONUS = 0.15
_MOST_HITS = 5
_HOW = re.compile(r"\b(how|come|quant|wie|c[oó]mo|cu[aá]nt|comment|combien)", re.IGNORECASE)
_RETRY_S = 30


@dataclass(frozen=True)
class Hit:
    entry: Entry
    score: float  # orders hits
    explains: float  # the share of the question that its words account for
    terms: Sequence[Term] = field(repr=False)


@dataclass(frozen=True)
class Found:
    hits: list[Hit]  # best first; empty when nothing answers
    trouble: str | None = None  # why the search was less than whole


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
        passages = _answering(rank(bundled(), question, scope, nearest), _PASSAGE_ANSWERS)
        passages = [hit for hit in passages if not _asks_for_what_is_absent(hit)]
        enough = _POINTED_AT_ANSWERS if scope.own_documents_only else _OWN_ANSWERS
        own = _answering(rank(holdings.own, question, scope, nearest), enough)
        hits = sorted(passages + own, key=lambda hit: -hit.score)
        if not hits:  # a passage is clearer than the original, and has its misprints put right
            hits = _answering(rank(holdings.originals, question, scope, nearest), _ORIGINAL_ANSWERS)
            hits = [hit for hit in hits if not _asks_for_what_is_absent(hit)]
        return Found(hits[:_MOST_HITS], trouble)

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


def rank(corpus: Corpus, question: str, scope: Scope, nearest: Mapping[str, float]) -> list[Hit]:
    """The best few in scope, relevant or not."""
    if not corpus.entries:
        return []
    terms, pairs = corpus.lexical.terms([word for word in words(question) if word not in scope.names])
    if not any(term.is_subject for term in terms):
        if not scope.names or _HOW.search(question):
            return []
        # A bare product name asks for its overview, or for its row in a document.
        terms, pairs = corpus.lexical.terms(["overview"] if corpus is bundled() else words(question))
    explains = corpus.lexical.score(terms, pairs) * corpus.admitted(scope)
    scores = explains * (1 + corpus.focus * (_FOCUS_BONUS if scope.families else -_FOCUS_BONUS / 3))
    floor = min(nearest.values(), default=0)
    for key, similarity in nearest.items():
        for position in corpus.positions.get(key, ()):
            scores[position] += VECTOR_WEIGHT * (similarity - floor)
    found = np.flatnonzero(explains)
    if len(found) > _MOST_HITS:
        found = found[np.argpartition(-scores[found], _MOST_HITS)[:_MOST_HITS]]
    hits = (
        Hit(corpus.entries[at], float(scores[at]), float(explains[at]), terms + pairs) for at in sorted(found)
    )
    return sorted(hits, key=lambda hit: -hit.score)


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
