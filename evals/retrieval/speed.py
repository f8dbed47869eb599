"""Time ingest and warm search as the library grows, beside a bare embed-and-query of the same collection."""

import random
import statistics
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from evals.retrieval.questions import load_questions
from knowledge.index.config import IndexConfig, using
from knowledge.index.search import open_index
from knowledge.ingest.files import add_files
from knowledge.passages import all_passages
from tools import call_tool


@dataclass(frozen=True)
class Timing:
    documents: int
    vectors: int
    ingest_s: float
    search_ms: float  # medians over the benchmark's questions, asked for the second time
    bare_ms: float


def measure(sizes: tuple[int, ...] = (0, 5, 50)) -> list[Timing]:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        return [_measure(Path(scratch, str(size)), size) for size in sizes]


def _measure(folder: Path, documents: int) -> Timing:
    config = IndexConfig(folder)
    index = open_index(config)
    index.build()
    files = [_write_document(folder, number) for number in range(documents)]
    start = time.perf_counter()
    list(add_files(index.library, files))
    index.build()
    ingest_s = time.perf_counter() - start
    with index.vectors.store.collection() as collection:  # no other process knows this folder
        vectors = collection.count()

    def search(question: str) -> None:
        call_tool("search_catalogues", query=question)

    def bare(question: str) -> None:
        collection.query(query_embeddings=index.vectors.embedder.embed([question]), n_results=5)

    questions = [question.text for question in load_questions()]
    with using(config):
        pairs = [(_ms(search, question), _ms(bare, question)) for question in questions * 2]
    search_ms, bare_ms = map(statistics.median, zip(*pairs[len(questions) :], strict=True))
    return Timing(documents, vectors, ingest_s, search_ms, bare_ms)


def _write_document(folder: Path, number: int) -> Path:
    """About 200 sections of shuffled sentences on the questions' subjects."""
    passages = list(all_passages())
    sentences = [summary for passage in passages for summary in passage.summary.values()]
    pick = random.Random(number).sample
    path = folder / f"{number}.md"
    path.write_text("".join(f"# {p.title}\n{' '.join(pick(sentences, 3))}\n" for p in passages), "utf-8")
    return path


def _ms(function: Callable[[str], None], question: str) -> float:
    start = time.perf_counter()
    function(question)
    return 1000 * (time.perf_counter() - start)


def timings_table(timings: list[Timing]) -> str:
    rows = (
        f"| {t.documents} | {t.vectors:,} | {t.ingest_s:.1f} s | {t.search_ms:.1f} ms | {t.bare_ms:.1f} ms "
        f"| {t.search_ms / t.bare_ms:.2f} |"
        for t in timings
    )
    return "\n".join(
        ["| documents | vectors | ingest | search | bare query | ratio |", "|---" * 6 + "|", *rows]
    )
