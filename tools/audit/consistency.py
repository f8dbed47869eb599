"""Physical and cross-table checks, declared in `tools/<topic>/*_consistency.py` modules."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class ConsistencyCheck:
    """Decorates a function that yields a sentence for each disagreement that no erratum records."""

    faults: Callable[[], Iterable[str]]
