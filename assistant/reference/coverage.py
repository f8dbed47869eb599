"""The page that shows what is covered, unreadable or absent in each catalogue."""

from collections.abc import Iterator

from assistant.reference.markup import grid, span
from knowledge.documents import DOCUMENTS, title_of
from knowledge.gaps import Gap, all_gaps
from knowledge.passages import all_passages
from knowledge.tables import all_tables


def coverage_page() -> Iterator[str]:
    yield "# Coverage"
    yield (
        "Tools calculate from tables, and search answers from passages. A catalogue prints its prose in up\n"
        "to three languages, and a passage points at one stretch of it. Prose that the 2017 MTA edition\n"
        "shares with that of 2023 is cited from 2023. Misprints are listed under [errata](errata.md)."
    )
    yield grid(["document", "id", "tables", "rows", "passages", "gaps"], map(_totals, DOCUMENTS))
    for document in DOCUMENTS:
        yield f"## {title_of(document)}"
        if gaps := _gaps(document):
            yield "### Unreadable or absent"
            yield grid(
                ["lines", "kind", "subject", "why, and what follows"],
                ([span(*gap.lines) if gap.lines else "", gap.kind, gap.subject, gap.reason] for gap in gaps),
            )
        yield "### Covered"
        yield grid(["section", "lines", "kind", "subject", "id"], _contents(document))


def _gaps(document: str) -> list[Gap]:
    return sorted((gap for gap in all_gaps() if gap.document == document), key=lambda gap: gap.lines or ())


def _totals(document: str) -> list[str]:
    rows = [len(table.rows) for table in all_tables() if table.layout.document == document]
    passages = sum(passage.document == document for passage in all_passages())
    counts = [len(rows), sum(rows), passages, len(_gaps(document))]
    return [title_of(document), f"`{document}`", *map(str, counts)]


def _contents(document: str) -> Iterator[list[str]]:
    """Tables and passages in the order of the original."""
    entries = [
        (passage.lines, passage.section, "passage", passage.title, passage.id)
        for passage in all_passages()
        if passage.document == document
    ]
    for table in all_tables():
        if table.layout.document == document:
            numbers = [row.line for row in table.rows]
            lines = (min(numbers), max(numbers))
            entries.append((lines, table.layout.section, "table", table.layout.title, table.id))
    for place, section, kind, title, name in sorted(entries, key=lambda entry: entry[0] or ()):
        yield [section, span(*place) if place else "", kind, title, f"`{name}`"]
