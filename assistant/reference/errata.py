"""The page that lists every recorded fault of the catalogues."""

from collections.abc import Iterator

from assistant.reference.markup import grid, line_numbers
from knowledge.documents import DOCUMENTS
from knowledge.passages import all_passages
from knowledge.tables import all_tables


def errata_page() -> Iterator[str]:
    errata = [erratum for table in all_tables() for erratum in table.layout.erratum]
    errata += [erratum for passage in all_passages() for erratum in passage.erratum]
    errata.sort(key=lambda erratum: erratum.lines)
    yield "# Errata"
    yield (
        f"Gearwise records {len(errata)} faults in the catalogue texts. Lines are those of the texts that\n"
        "`gearwise audit` reads. Many faults come from extracting that text, and may not be in the printed\n"
        "catalogue. The readings are model-made, on the evidence given; no maker has confirmed them."
    )
    for document in DOCUMENTS.values():
        own = [erratum for erratum in errata if erratum.document == document.id]
        if own:
            yield f"## {document.title}"
        if warned := [erratum for erratum in own if erratum.warn]:
            yield "An answer that rests on one of these carries a warning."
            yield grid(
                ["lines", "subject", "printed", "read as", "evidence"],
                ([line_numbers(e.lines), e.subject, e.printed, e.reading, e.evidence] for e in warned),
            )
        if silent := [erratum for erratum in own if not erratum.warn]:
            yield "Lost decimal points, garbled labels and the like, recorded without that warning:"
            yield grid(
                ["lines", "subject", "printed → read as"],
                ([line_numbers(e.lines), e.subject, f"{e.printed} → {e.reading}"] for e in silent),
            )
