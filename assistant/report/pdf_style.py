"""Fonts, paragraphs and ruled tables for the PDF sheet."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import matplotlib
from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph, Table

from assistant.report import palette

MARGIN = 18 * mm
WIDTH = A4[0] - 2 * MARGIN
PADDING = 6

_Row = list[Any] | tuple[Any, ...]

# PDF's built-in fonts lack η, ≥ and ∛. DejaVu has them, and comes with Matplotlib.
REGULAR, BOLD, MONO = "DejaVuSans", "DejaVuSans-Bold", "DejaVuSansMono"
for _name in (REGULAR, BOLD, MONO):
    pdfmetrics.registerFont(TTFont(_name, Path(matplotlib.get_data_path(), "fonts", "ttf", f"{_name}.ttf")))

BODY = ParagraphStyle("body", fontName=REGULAR, fontSize=8.5, leading=12, textColor=HexColor(palette.INK))
STRONG = ParagraphStyle("strong", BODY, fontName=BOLD)
TITLE = ParagraphStyle("title", STRONG, fontSize=15, leading=19)
HEADLINE = ParagraphStyle("headline", STRONG, fontSize=10, leading=14.5)
HEADING = ParagraphStyle("heading", STRONG, fontSize=9.5, spaceBefore=11, spaceAfter=3)
BULLET = ParagraphStyle("bullet", BODY, leftIndent=10, bulletFontName=REGULAR, bulletFontSize=8.5)
SMALL = ParagraphStyle("small", BODY, fontSize=7.5, leading=10.5, textColor=HexColor(palette.MUTED))
ASIDE = ParagraphStyle("aside", SMALL, leading=12, alignment=TA_RIGHT)
QUOTE = ParagraphStyle("quote", SMALL, fontName=MONO, fontSize=6.5, leading=9, leftIndent=8, spaceBefore=2)
VERDICT = {
    verdict: ParagraphStyle(verdict, STRONG, fontSize=7.5, textColor=HexColor(colour))
    for verdict, colour in palette.VERDICT.items()
}


def text(words: str, style: ParagraphStyle = BODY, bullet: str | None = None) -> Paragraph:
    """A Paragraph reads markup, and can even load files: every text goes through here."""
    return Paragraph(escape(words).replace("\n", "<br/>"), style, bulletText=bullet)


def grid(rows: Sequence[_Row], shares: Sequence[float], *style: Any, heads: int = 0) -> Table:
    """A table across the page, its columns as wide as their shares. A tall row may span pages."""
    return Table(
        rows,
        colWidths=[WIDTH * share / sum(shares) for share in shares],
        repeatRows=heads,
        splitInRow=1,
        style=[
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("LEFTPADDING", (0, 0), (-1, -1), 0),
            ("RIGHTPADDING", (0, 0), (-1, -1), PADDING),
            ("TOPPADDING", (0, 0), (-1, -1), 2.5),
            ("BOTTOMPADDING", (0, 0), (-1, -1), 2.5),
            *style,
        ],
    )


def ruled(rows: Sequence[_Row], shares: Sequence[float], heads: Sequence[str] = ()) -> Table:
    head_rows = [[text(head, SMALL) for head in heads]] if heads else []
    rule = ("LINEBELOW", (0, 0), (-1, -1), 0.4, palette.RULE)
    return grid([*head_rows, *rows], shares, rule, heads=len(head_rows))


def fitted_shares(rows: Sequence[Sequence[str]]) -> list[float]:
    """Each column gets its longest word, and the room left goes to those that would wrap."""

    def widest(texts: Sequence[str]) -> float:
        return (
            PADDING + 1 + max((pdfmetrics.stringWidth(t, REGULAR, BODY.fontSize) for t in texts), default=0)
        )

    columns = list(zip(*rows, strict=True))
    least = [widest(" ".join(column).split()) for column in columns]
    wanted = [widest(column) - word for column, word in zip(columns, least, strict=True)]
    granted = min(1, max(0, WIDTH - sum(least)) / (sum(wanted) or 1))
    return [word + more * granted for word, more in zip(least, wanted, strict=True)]
