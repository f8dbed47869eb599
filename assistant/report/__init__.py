"""The calculation sheet: one turn as a page for a design review."""

from typing import Literal

from assistant.answer import Turn
from assistant.report.sheet import sheet_of

ReportFormat = Literal["html", "pdf"]


def render_report(turn: Turn, format: ReportFormat) -> bytes:
    """A self-contained file in the answer's language. Safe to call from several threads."""
    # Each format's library is slow to import, and most processes never need either.
    if format == "pdf":
        from assistant.report.pdf import as_pdf

        return as_pdf(sheet_of(turn))
    from assistant.report.html import as_html

    return as_html(sheet_of(turn))
