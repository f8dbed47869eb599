"""The sentence of a passage, or the sentence or table row of a chunk, that answers the question."""

import re
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass
from functools import cache

from knowledge.documents import Citation
from knowledge.index.asks import facts_of
from knowledge.index.corpus import Entry
from knowledge.index.lexical import Term, features
from knowledge.index.words import SENTENCE_END
from knowledge.ingest.chunks import Chunk, Line, cells
from knowledge.ingest.quotes import quote
from knowledge.passages import passage

_LIST_ITEM = re.compile(r"\s*(?:[-*•◆]|\d{1,2}[.)])\s")
_MARKUP = re.compile(r"^[#>*•◆ ]+|^- |\*\*|</?[bi]>")
_LEAD_MARGIN = 1.3
_ROOM = 220  # in a headline, beside the document's name


@dataclass(frozen=True)
class Excerpt:
    text: str
    lines: tuple[Line, ...]


def lead_sentence(passage_id: str, terms: Sequence[Term]) -> str | None:
    """The sentence of the text that holds clearly more of the question than the summary does."""
    (_, in_summary), *sentences = _wordings(passage_id)
    asked = [term for term in terms if term.is_subject]
    lead, held = max(sentences, key=lambda sentence: _weight_in(sentence[1], asked))
    return lead if _weight_in(held, asked) > _LEAD_MARGIN * _weight_in(in_summary, asked) else None


@cache
def _wordings(passage_id: str) -> list[tuple[str, frozenset[str]]]:
    """The summary, then each sentence, with the features of all the ways to put it."""
    found = passage(passage_id)
    facts = facts_of(found)
    summaries = [*found.summary.values(), found.keywords, *(f.wording for f in facts if not f.sentence)]
    wordings = [(found.summary["en"], summaries)]
    for sentence in SENTENCE_END.split(found.text):
        asks = (fact.wording for fact in facts if fact.sentence and sentence.startswith(fact.sentence))
        wordings.append((sentence, [sentence, *asks]))
    return [(text, frozenset(features("\n".join([found.title, *ways])))) for text, ways in wordings]


def _weight_in(held: Set[str], terms: Sequence[Term]) -> float:
    return sum(term.weight for term in terms if not held.isdisjoint(term.forms))


def cite_excerpt(entry: Entry, chunk: Chunk, terms: Sequence[Term]) -> Citation:
    found = _excerpt(chunk, terms)
    header = chunk.header if found.lines[0].is_row else ()
    return Citation(
        id=entry.id,
        document=entry.document,
        section=chunk.section,
        lines=None if chunk.page else (found.lines[0].number, found.lines[-1].number),
        page=chunk.page,
        text=found.text,
        quote=quote(entry.document, dict.fromkeys((*header, *found.lines))),
    )


def _excerpt(chunk: Chunk, terms: Sequence[Term]) -> Excerpt:
    """The best statement, and after prose as much of its paragraph as there is room for."""
    statements = list(_statements(chunk))
    body = [s for s in statements if s.text not in chunk.section and s.lines[0] not in chunk.header]
    statements = body or statements
    best = max(range(len(statements)), key=lambda at: _fit(statements[at].text, terms))
    text, lines = statements[best].text, statements[best].lines
    for following in statements[best + 1 :]:
        apart = (
            lines[-1].is_row or following.lines[0].is_row or following.lines[0].number > lines[-1].number + 1
        )
        if apart or len(text) + len(following.text) >= _ROOM:
            break
        text, lines = f"{text} {following.text}", (*lines, *following.lines)
    if len(text) > _ROOM and lines[0].is_row:  # the row's name and the columns asked for come first
        name, *columns = text.split("; ")
        text = "; ".join([name, *sorted(columns, key=lambda column: -_fit(column, terms)[0])])
    if len(text) > _ROOM:
        text = text[:_ROOM].rsplit(" ", 1)[0] + " …"
    return Excerpt(text, tuple(dict.fromkeys(lines)))


def _fit(statement: str, terms: Sequence[Term]) -> tuple[float, bool]:
    """Of two that fit alike, the one with a figure is more likely the answer than its introduction."""
    return _weight_in(set(features(statement)), terms), bool(re.search(r"\d", statement))


def _statements(chunk: Chunk) -> Iterator[Excerpt]:
    text, lines = "", list[Line]()
    for line in chunk.lines:
        plain = " ".join(_MARKUP.sub("", line.text.strip()).split())
        runs_on = lines and line.number <= lines[-1].number + 1 and text not in chunk.section
        if lines and (line.is_row or not runs_on or _LIST_ITEM.match(line.text) or _ends(text, plain)):
            yield Excerpt(text, tuple(lines))
            text, lines = "", []
        if line.is_row:
            yield Excerpt(_with_heads(line, chunk.header), (line,))
            continue
        *whole, text = SENTENCE_END.split(f"{text} {plain}".strip())
        lines.append(line)
        for sentence in whole:
            yield Excerpt(sentence, tuple(lines))
            lines = [line]
    if lines:
        yield Excerpt(text, tuple(lines))


def _ends(text: str, following: str) -> bool:
    """A sentence is over, or a line such as `Weight: 4 kg` begins."""
    return bool(
        SENTENCE_END.search(f"{text[-1:]} {following[:1]}") or re.match(r"[A-Z][^:.]{1,40}: ", following)
    )


def _with_heads(row: Line, header: Sequence[Line]) -> str:
    """Each cell after its column's head where they pair off for certain, else both lines as they stand."""
    values = cells(row.text)
    heads = cells(header[0].text) if len(header) == 1 else []
    if len(heads) == len(values) and re.search(r"\t|\||  ", header[0].text):
        return "; ".join(
            f"{head}: {value}".lstrip(": ") for head, value in zip(heads, values, strict=True) if value
        )
    return " / ".join(" ".join(line.text.split()) for line in dict.fromkeys((*header, row)))
