"""Search and ingest, held against their targets."""

from collections.abc import Iterator
from pathlib import Path

from evals.benchmarks.measure import Row, growth_row, ratio_row
from evals.retrieval.speed import measure


def search(scratch: Path, quick: bool) -> Iterator[Row]:
    bundled, few, many = measure((0, 1, 2) if quick else (0, 5, 50))
    for timing in (bundled, many):
        what = f"warm search, {timing.vectors:,} vectors"
        yield ratio_row(what, timing.search_ms, timing.bare_ms, "a bare embed-and-query", 2)
    sizes = f"{many.documents} documents against {few.documents}"
    yield growth_row(f"ingest, {sizes}", few.ingest_s, many.ingest_s, many.documents / few.documents)
    yield ratio_row(f"search, {sizes}", many.search_ms, few.search_ms, "the smaller library", 2)
