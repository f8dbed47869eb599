"""The original lines behind a citation, from the user's own copy of a known publication."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from knowledge.documents import DOCUMENTS, Citation
from knowledge.errata import Erratum
from knowledge.ingest.chunks import Line
from knowledge.ingest.library import Library
from knowledge.passages import all_passages
from knowledge.tables import all_tables

MAX_QUOTE = 3_000


def with_quote(citation: Citation, library: Library) -> Citation:
    if citation.quote or not citation.lines or citation.document not in DOCUMENTS:
        return citation
    copy = library.glance(citation.document)
    if copy is None:
        return citation
    first, last = citation.lines
    lines = (Line(number, copy.lines[number]) for number in citation.rows or range(first, last + 1))
    return citation.model_copy(update={"quote": quote(citation.document, lines)})


def quote(document: str, lines: Iterable[Line]) -> str:
    """Whole lines, each followed by its errata."""
    quoted = ""
    for line in lines:
        if len(quoted) > MAX_QUOTE:
            return quoted + "…"
        if line.text.strip():
            quoted += line.text.rstrip() + "\n"
        for erratum in errata_on(document, [line.number]):
            quoted += f"[Erratum: printed {erratum.printed}, read as {erratum.reading}]\n"
    return quoted.rstrip()


def errata_on(document: str, lines: Iterable[int]) -> list[Erratum]:
    if document not in DOCUMENTS:
        return []
    found = (erratum for line in lines for erratum in _errata().get((document, line), ()))
    return list({(erratum.printed, erratum.reading): erratum for erratum in found}.values())


@cache
def _errata() -> dict[tuple[str, int], list[Erratum]]:
    by_line = defaultdict(list)
    for errata in (*(t.layout.erratum for t in all_tables()), *(p.erratum for p in all_passages())):
        for erratum in errata:
            for line in erratum.lines:
                by_line[erratum.document, line].append(erratum)
    return by_line
