"""What the benchmarks share: a row of the report, a stopwatch and a memory gauge."""

import statistics
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from typing import Any, TypeVar

import psutil

MOST_MEMORY_MB = 500
_LINEAR = 1.25  # the most that the time for each item may grow and still count as linear

Case = TypeVar("Case")


@dataclass(frozen=True)
class Row:
    what: str
    measured: str
    target: str
    met: bool


def ratio_row(what: str, ours_ms: float, baseline_ms: float, baseline: str, most: float) -> Row:
    ratio = ours_ms / baseline_ms
    measured = f"{ratio:.2f} × ({ours_ms:,.1f} ms against {baseline_ms:,.1f} ms)"
    return Row(what, measured, f"at most {most:g} × {baseline}", ratio <= most)


def growth_row(what: str, small_s: float, large_s: float, factor: float) -> Row:
    """For work that is `factor` times as large."""
    growth, most = large_s / small_s, _LINEAR * factor
    measured = f"{growth:.1f} × ({large_s:.2f} s against {small_s:.2f} s)"
    return Row(what, measured, f"linear: at most {most:g} ×", growth <= most)


def timed_ms(work: Callable[[Case], object], case: Case) -> float:
    start = time.perf_counter()
    work(case)
    return 1000 * (time.perf_counter() - start)


def medians_ms(cases: Iterable[Case], *works: Callable[[Case], object]) -> list[float]:
    """The works take turns, so that a change in the machine's load meets them alike."""
    times = [[timed_ms(work, case) for work in works] for case in cases]
    return [statistics.median(column) for column in zip(*times, strict=True)]


def memory_mb(pid: int, during: list[Future[Any]], every_s: float) -> list[float]:
    """Samples of a process's resident memory, until the futures are done."""
    process = psutil.Process(pid)
    samples = [process.memory_info().rss]
    while wait(during, every_s).not_done:
        samples.append(process.memory_info().rss)
    return [sample / 1e6 for sample in (*samples, process.memory_info().rss)]
