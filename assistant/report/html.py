"""A sheet as one HTML file that needs nothing else."""

import base64
from functools import partial
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from assistant.answer import ShownPlot
from assistant.report import palette
from assistant.report.sheet import Sheet

_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).parent),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_TEMPLATES.filters["kind"] = lambda item: type(item).__name__


def as_html(sheet: Sheet) -> bytes:
    template = _TEMPLATES.get_template("sheet.html")
    plot_url = partial(_plot_url, language=sheet.language)
    return template.render(**vars(sheet), palette=palette, plot_url=plot_url).encode(errors="replace")


def _plot_url(plot: ShownPlot, language: str) -> str:
    from assistant.report.plots import draw_plot  # most sheets have no plot, and Matplotlib is slow to load

    return "data:image/svg+xml;base64," + base64.b64encode(draw_plot(plot, language, "svg")).decode()
