"""Score search on the bundled passages and, given their folder, on the ingested originals."""

import tempfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from evals.retrieval.baselines import Piece, Searcher, bm25_alone, chroma_alone, cut, plain_chunks
from evals.retrieval.questions import Place, Question, load_questions
from knowledge.index.asks import facts_of
from knowledge.index.config import IndexConfig, current_config
from knowledge.index.corpus import Corpus, bundled
from knowledge.index.ranking import Hit, rank
from knowledge.index.search import SearchIndex
from knowledge.ingest.files import add_files, find_files
from knowledge.passages import Passage, all_passages
from tools.search.naming import scope_of


@dataclass(frozen=True)
class Score:
    corpus: str
    method: str
    part: str
    answerable: int
    first: int  # the first result answers
    top_five: int
    wrong_first: int  # something else was offered first
    unanswerable: int
    offered: int  # unanswerable questions that got a result


def run(originals: Path | None) -> list[Score]:
    """In a scratch folder, with the configured embedder. Raises FileNotFoundError without a known text."""
    questions = load_questions()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        return [
            score(corpus, method, search, [q for q in questions if q.part == part])
            for corpus, method, search in searchers(Path(scratch), originals)
            for part in ("tuning", "held_out", "everyday")
        ]


def score(corpus: str, method: str, search: Searcher, questions: list[Question]) -> Score:
    results = [(question, search(question.text)) for question in questions]
    marks = [[q.is_answered_by(place) for place in places] for q, places in results if q.answers]
    return Score(
        corpus=corpus,
        method=method,
        part=questions[0].part,
        answerable=len(marks),
        first=sum(mark[:1] == [True] for mark in marks),
        top_five=sum(map(any, marks)),
        wrong_first=sum(mark[:1] == [False] for mark in marks),
        unanswerable=len(results) - len(marks),
        offered=sum(bool(places) for question, places in results if not question.answers),
    )


def searchers(scratch: Path, originals: Path | None) -> Iterator[tuple[str, str, Searcher]]:
    index = SearchIndex(_config(scratch / "gearwise"))
    yield "passages", "Gearwise", _product(index)
    yield from _beside("passages", index, bundled(), list(_passage_pieces()), scratch)
    if originals is None:
        return
    documents = [file.document for file in add_files(index.library, find_files([originals]))]
    pieces = [p for d in documents if d and d.is_known for p in plain_chunks(d.id, d.pages[0])]
    if not pieces:
        raise FileNotFoundError(f"{originals} holds none of the known catalogue texts.")
    yield from _beside("originals", index, index.holdings().originals, pieces, scratch)
    yield "both", "Gearwise", _product(index)


def _config(home: Path) -> IndexConfig:
    return replace(current_config(), home=home, chroma_url=None)


def _product(index: SearchIndex) -> Searcher:
    return lambda question: _places(index.search(question, scope_of(question)).hits)


def _beside(
    name: str, index: SearchIndex, corpus: Corpus, pieces: list[Piece], scratch: Path
) -> Iterator[tuple[str, str, Searcher]]:
    """Our ranking of one corpus with no threshold, with and without vectors, and the baselines."""
    yield name, "Gearwise ranking", lambda q: _places(rank(corpus, q, scope_of(q), index.nearest(q)))
    yield name, "Gearwise ranking, no vectors", lambda q: _places(rank(corpus, q, scope_of(q), {}))
    yield name, "Chroma, plain chunks", chroma_alone(pieces, _config(scratch / name))
    yield name, "BM25, plain chunks", bm25_alone(pieces)


def _passage_pieces() -> Iterator[Piece]:
    """The baselines get every word that Gearwise does."""
    for passage in all_passages():
        asks = (fact.wording for fact in facts_of(passage))
        text = "\n".join([passage.title, passage.text, passage.keywords, *passage.summary.values(), *asks])
        yield from ((piece, Place(passage.document, *passage.lines or (0, 0))) for _, piece in cut(text))


def _places(hits: Iterable[Hit]) -> list[Place]:
    entries = [(hit.entry.document, hit.entry.content) for hit in hits]
    return [Place(d, *(c.lines or (0, 0) if isinstance(c, Passage) else c.span)) for d, c in entries]


def as_table(scores: list[Score]) -> str:
    rows = [
        "| corpus | method | questions | first | top five | wrong first | unanswerable, yet offered |",
        "|---|---|---|---|---|---|---|",
    ]
    for s in scores:
        shares = (f"{count / s.answerable:.1%}" for count in (s.first, s.top_five, s.wrong_first))
        cells = (s.corpus, s.method, f"{s.answerable} {s.part}", *shares, f"{s.offered} of {s.unanswerable}")
        rows.append(f"| {' | '.join(cells)} |")
    return "\n".join(rows)
