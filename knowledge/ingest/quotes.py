"""The original lines behind a citation, from the user's own copy of a known publication."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from knowledge import passages, tables
from knowledge.documents import DOCUMENTS, Citation
from knowledge.errata import Erratum
from knowledge.ingest.chunks import Line
from knowledge.ingest.library import Library

MAX_QUOTE = 3_000
ERRATUM_MARK = "[Erratum:"
_ERRATUM = re.compile(r"\[\[(?:([\w-]+)\.)?erratum]].*?\nlines *= *\[(.*?)]", re.DOTALL)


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
            quoted += f"{ERRATUM_MARK} printed {erratum.printed}, read as {erratum.reading}]\n"
    return quoted.rstrip()


def errata_on(document: str, lines: Iterable[int]) -> list[Erratum]:
    found = (
        erratum
        for line in (lines if document in DOCUMENTS else ())
        for is_passage, owner in _erratum_owners().get(line, ())
        for erratum in (passages.passage(owner) if is_passage else tables.table(owner).layout).erratum
        if erratum.document == document and line in erratum.lines
    )
    return list({(erratum.printed, erratum.reading): erratum for erratum in found}.values())


@cache
def _erratum_owners() -> dict[int, list[tuple[bool, str]]]:
    """For a line number, the passages and tables that may hold an erratum on it.

    Skimmed from the files: loading them all would add a tenth of a second to a calculation.
    """
    owners = defaultdict(list)
    for path in sorted([*passages.FOLDER.glob("*.toml"), *tables.FOLDER.glob("*/*.toml")]):
        for name, numbers in _ERRATUM.findall(path.read_text(encoding="utf-8")):
            owner = f"{path.stem}.{name}" if name else f"{path.parent.name}.{path.stem}"
            for number in re.findall(r"\d+", numbers):
                owners[int(number)].append((bool(name), owner))
    return owners
