"""A sheet as an A4 PDF."""

import io
import threading
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import zip_longest
from typing import Any

from reportlab.graphics.shapes import Drawing, Rect
from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Flowable,
    Frame,
    Image,
    PageTemplate,
    Spacer,
    Table,
)

from assistant.answer import ShownCheck, ShownListing, ShownPlot, ShownStep
from assistant.report import palette
from assistant.report import pdf_style as style
from assistant.report.pdf_style import MARGIN, WIDTH, fitted_shares, grid, ruled, text
from assistant.report.plots import SIZE_IN, draw_plot
from assistant.report.sheet import Section, Sheet, Source

_PLOT_WIDTH = WIDTH / 2
_PLOT_HEIGHT = _PLOT_WIDTH * SIZE_IN[1] / SIZE_IN[0]
_PAGE = (WIDTH, A4[1] - 2 * MARGIN)
_KEPT_TOGETHER = 75 * mm  # a section up to this tall is never split; it holds a heading and a plot
_BAR_WIDTH = 20 * mm
_BUILDING = threading.Lock()  # ReportLab subsets a font through one shared reader


def as_pdf(sheet: Sheet) -> bytes:
    file = io.BytesIO()
    frame = Frame(MARGIN, MARGIN, *_PAGE, 0, 0, 0, 0)
    document = BaseDocTemplate(
        file,
        pagesize=A4,
        pageTemplates=[PageTemplate(frames=[frame], onPage=partial(_footer, sheet))],
        title=sheet.label["sheet"],
        author="Gearwise",
        lang=sheet.language,
    )
    with _BUILDING:
        document.build(list(_story(sheet)))
    return file.getvalue()


def _story(sheet: Sheet) -> Iterator[Flowable]:
    label = sheet.label
    yield grid(
        [[text(label["sheet"], style.TITLE), text(sheet.imprint, style.ASIDE)]],
        [3, 2],
        ("LINEBELOW", (0, 0), (-1, -1), 1.2, palette.INK),
        ("VALIGN", (0, 0), (-1, -1), "BOTTOM"),
    )
    yield from (text(label["question"], style.HEADING), text(sheet.question), Spacer(0, 9), _result(sheet))
    for number, section in enumerate(sheet.sections, 1):
        content = [text(f"{number}. {section.title}", style.HEADING), *_section(section, sheet)]
        height = sum(item.wrap(*_PAGE)[1] + item.getSpaceBefore() + item.getSpaceAfter() for item in content)
        yield CondPageBreak(min(height, _KEPT_TOGETHER))
        yield from content
    yield Spacer(0, 30)
    reviewer, date, signature = (text(label[key], style.SMALL) for key in ("reviewer", "date", "signature"))
    lines = [("LINEABOVE", (column, 0), (column, 0), 0.5, palette.MUTED) for column in (0, 2, 4)]
    yield grid([[reviewer, "", date, "", signature]], [8, 1, 8, 1, 8], *lines)


def _result(sheet: Sheet) -> Table:
    verdict = (
        [text(sheet.label[sheet.verdict].upper(), style.VERDICT[sheet.verdict])] if sheet.verdict else []
    )
    return grid(
        [[[*verdict, text(sheet.headline, style.HEADLINE)]]],
        [1],
        ("BACKGROUND", (0, 0), (0, 0), palette.WASH),
        ("LINEBEFORE", (0, 0), (0, 0), 3, palette.VERDICT.get(sheet.verdict or "", palette.ACCENT), "butt"),
        *((f"{side}PADDING", (0, 0), (0, 0), 9) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")),
    )


def _section(section: Section, sheet: Sheet) -> list[Flowable]:
    items: list[Any] = section.items
    match items[0]:
        case ShownStep():
            return [ruled([_step(number, step) for number, step in enumerate(items, 1)], [1, 20, 3])]
        case ShownCheck():
            heads = [sheet.label[key] for key in ("check", "demand", "limit", "utilisation")]
            rows = [_check(check, sheet.label) for check in items]
            return [ruled(rows, [54, 26, 26, 23, 16, 29], [*heads, "", sheet.label["result"]])]
        case ShownListing(columns=columns, rows=cells):
            rows = [[text(cell) for cell in row] for row in cells]
            return [ruled(rows, fitted_shares([columns, *cells]), columns)]
        case ShownPlot():
            images = (io.BytesIO(draw_plot(plot, sheet.language, "png")) for plot in items)
            plots = [Image(image, _PLOT_WIDTH, _PLOT_HEIGHT) for image in images]
            return [_side_by_side(plots[::2], plots[1::2])]
        case Source():
            return [ruled([_source(source) for source in items], [1, 18])]
    return _bullets(items)


def _step(number: int, step: ShownStep) -> list[Flowable]:
    cites = " ".join(f"[{source}]" for source in step.sources)
    return [text(str(number), style.SMALL), text(step.text), text(cites, style.ASIDE)]


def _check(check: ShownCheck, label: dict[str, str]) -> list[Flowable]:
    bar = Drawing(_BAR_WIDTH, 12)
    for share, colour in ((1, palette.RULE), (min(check.utilisation, 1), palette.VERDICT[check.verdict])):
        strip = Rect(0, 3.5, _BAR_WIDTH * share, 5)
        strip.fillColor, strip.strokeColor = HexColor(colour), None
        bar.add(strip)
    name = text(f"{check.name} ({label['governs']})", style.STRONG) if check.governs else text(check.name)
    verdict = text(label[check.verdict].upper(), style.VERDICT[check.verdict])
    return [name, text(check.demand), text(check.limit), bar, text(check.share), verdict]


def _source(source: Source) -> list[Any]:
    quote = [text(source.quote, style.QUOTE)] if source.quote else []
    return [text(f"[{source.number}]"), [text(source.place), text(source.text, style.SMALL), *quote]]


def _bullets(phrases: list[str]) -> list[Flowable]:
    bullets: list[Flowable] = [text(phrase, style.BULLET, "•") for phrase in phrases]
    if len(phrases) <= 3 or max(map(len, phrases)) >= 50:
        return bullets
    half = (len(bullets) + 1) // 2
    return [_side_by_side(bullets[:half], bullets[half:])]


def _side_by_side(left: Sequence[Flowable], right: Sequence[Flowable]) -> Table:
    tight = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("TOP", "BOTTOM", "RIGHT")]
    return grid(list(zip_longest(left, right, fillvalue="")), [1, 1], *tight)


def _footer(sheet: Sheet, canvas: Canvas, document: BaseDocTemplate) -> None:
    canvas.setFont(style.REGULAR, 7)
    canvas.setFillColor(palette.MUTED)
    canvas.drawString(MARGIN, 10 * mm, f"{sheet.label['sheet']} · {sheet.imprint}")
    canvas.drawRightString(MARGIN + WIDTH, 10 * mm, f"{sheet.label['page']} {document.page}")
