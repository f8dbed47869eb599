"""A searchable set of passages or chunks, and the part of it that a question may be answered from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from knowledge.index.asks import facts_of
from knowledge.index.lexical import Fields, LexicalIndex
from knowledge.index.scope import Scope
from knowledge.index.words import words
from knowledge.ingest.chunks import Chunk
from knowledge.ingest.document import OwnDocument, digest
from knowledge.passages import Passage, all_passages

_TITLE, _KEYWORDS, _SUMMARY, _TRANSLATION, _BODY = 4.0, 2.0, 1.0, 0.6, 0.6
_ASKS = 1.5
_SECTION, _CHUNK, _NAME = 1.5, 1.5, 0.7


@dataclass(frozen=True)
class Entry:
    id: str
    document: str
    content: Passage | Chunk
    fields: Fields
    embedded: str
    products: frozenset[str] = frozenset()
    vocabulary: frozenset[str] | None = field(default=None, repr=False)  # of a user's whole document
    gist: str = ""  # of a passage: its English headline and the ways to ask for it


class Corpus:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = list(entries)
        self.keys = [digest(entry.embedded) for entry in self.entries]
        self.positions: dict[str, list[int]] = {}
        for position, key in enumerate(self.keys):
            self.positions.setdefault(key, []).append(position)
        self.lexical = LexicalIndex([entry.fields for entry in self.entries])
        kinds: dict[tuple[str, frozenset[str]], tuple[int, Entry]] = {}
        numbers = [kinds.setdefault((e.document, e.products), (len(kinds), e))[0] for e in self.entries]
        self._kinds = [entry for _, entry in kinds.values()]
        self._kind_of = np.array(numbers, dtype=np.intp)
        # A passage on one product suits a question that names it; one on a dozen suits a general question.
        self.focus = np.array([1 / len(e.products) if e.products else 0 for e in self.entries])
        self.admitted = lru_cache(maxsize=128)(self._admitted)

    def _admitted(self, scope: Scope) -> NDArray[np.bool_]:
        # A type code or a name that is never mentioned here belongs to some other product.
        codes = filter(str.isalpha, scope.designations - scope.names)
        familiar = all(map(self.lexical.knows, codes))
        return np.array([familiar and _admits(scope, entry) for entry in self._kinds], dtype=bool)[
            self._kind_of
        ]


def _admits(scope: Scope, entry: Entry) -> bool:
    if entry.vocabulary is not None:
        return scope.names | scope.designations <= entry.vocabulary
    if scope.own_documents_only or (scope.documents and entry.document not in scope.documents):
        return False
    return not (scope.families and entry.products and scope.families.isdisjoint(entry.products))


@cache
def bundled() -> Corpus:
    return Corpus(map(_from_passage, all_passages()))


def _from_passage(passage: Passage) -> Entry:
    translations = (text for language, text in passage.summary.items() if language != "en")
    asks = "\n".join(fact.wording for fact in facts_of(passage))
    fields = (
        (passage.title, _TITLE),
        (f"{passage.id.partition('.')[2].replace('_', ' ')} {passage.keywords}", _KEYWORDS),
        (passage.summary["en"], _SUMMARY),
        ("\n".join(translations), _TRANSLATION),
        (passage.text, _BODY),
        (asks, _ASKS),
    )
    embedded = f"{passage.title}. {passage.summary['en']} {passage.keywords}"
    gist = f"{passage.title}\n{passage.summary['en']}\n{asks}"
    return Entry(
        passage.id, passage.document, passage, fields, embedded, frozenset(passage.products), gist=gist
    )


def from_documents(documents: Sequence[OwnDocument]) -> Corpus:
    return Corpus(entry for document in documents for entry in _from_document(document))


def chunk_text(chunk: Chunk) -> str:
    return f"{chunk.section}\n{chunk.text}"


def name_of(document: OwnDocument) -> str:
    """Its file's name and its first line, which usually say whose product it is about."""
    opening = next((chunk.lines[0].text[:100] for chunk in document.chunks.values()), "")
    return f"{document.id.rpartition('.')[0]} {opening}"


def _from_document(document: OwnDocument) -> Iterable[Entry]:
    name = "" if document.is_known else name_of(document)
    vocabulary = None if document.is_known else frozenset(words(" ".join([name, *document.pages])))
    passages = [entry.content for entry in bundled().entries if entry.document == document.id]
    for chunk_id, chunk in document.chunks.items():
        fields = ((chunk.section, _SECTION), (chunk.text, _CHUNK), (name, _NAME))
        products = _products_near(chunk, passages)
        yield Entry(chunk_id, document.id, chunk, fields, chunk_text(chunk), products, vocabulary)


def _products_near(chunk: Chunk, passages: Sequence[Passage | Chunk]) -> frozenset[str]:
    """A known publication's chunk speaks of the products that the passages closest to it do."""
    first, last = chunk.span
    gaps = [
        (max(0, passage.lines[0] - last, first - passage.lines[1]), passage.products)
        for passage in passages
        if isinstance(passage, Passage) and passage.lines
    ]
    closest = min((gap for gap, _ in gaps), default=0)
    return frozenset(product for gap, products in gaps if gap == closest for product in products)
