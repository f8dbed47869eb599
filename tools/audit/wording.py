"""Passages must be in our own words, and point at lines that exist."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from knowledge.documents import DOCUMENTS, MAX_CITED_LINES
from knowledge.passages import Passage

SHARED_RUN = 12


def _runs(text: str) -> Iterator[tuple[str, ...]]:
    """Runs of words, leaving out table values and product names: whatever has a digit or is in capitals."""
    tokens = re.findall(r"\w+", text)
    words = [word.lower() for word in tokens if word.isalpha() and not (word.isupper() and len(word) > 1)]
    return (tuple(words[start : start + SHARED_RUN]) for start in range(len(words) - SHARED_RUN + 1))


def passage_faults(passages: Iterable[Passage], originals: Mapping[str, Sequence[str]]) -> Iterator[str]:
    taken = {run for lines in originals.values() for run in _runs(" ".join(lines))}
    for passage in passages:
        for text in (passage.text, *passage.summary.values()):
            if shared := next((run for run in _runs(text) if run in taken), None):
                yield f"{passage.id}: shares {SHARED_RUN} words with an original: {' '.join(shared)}"
        if DOCUMENTS[passage.document].is_catalogue:
            first, last = passage.lines or (0, 0)
            if not 0 < first <= last < min(first + MAX_CITED_LINES + 1, len(originals[passage.document])):
                yield f"{passage.id}: lines {first}-{last} are not a span of at most {MAX_CITED_LINES} lines"
