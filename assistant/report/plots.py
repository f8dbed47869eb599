"""The one plot renderer, for sheets and the web chat."""

import io
import threading
from itertools import cycle
from typing import Literal

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter

from assistant.answer import ShownPlot
from assistant.locale import style_for
from assistant.report import palette

SIZE_IN = (4.4, 3.0)  # two fit across a page, and one is still legible on a phone

_COLOURS = {
    "curve": (palette.ACCENT, "#0e8a8a", "#7a4bb3", palette.MUTED),
    "limit": (palette.VERDICT["fail"], palette.VERDICT["undetermined"], "#7a4bb3", palette.MUTED),
    "marker": (palette.INK, palette.VERDICT["pass"]),
}
_LINES = {"curve": ("-",), "limit": ("--", "-.", ":"), "marker": ("o", "s")}  # distinct in black and white
_DRAWING = threading.Lock()  # Matplotlib's settings and font cache are global


def draw_plot(plot: ShownPlot, language: str, format: Literal["svg", "png"]) -> bytes:
    """In SVG the lettering is outlines, so it needs no font and can hold no markup."""
    image = io.BytesIO()
    with _DRAWING, matplotlib.rc_context({"font.size": 9, "text.parse_math": False}):
        figure = Figure(figsize=SIZE_IN, layout="constrained")
        axes = figure.add_subplot()
        _draw_series(axes, plot)
        _draw_frame(axes, plot, language)
        if plot.series:
            figure.legend(loc="outside lower center", ncols=_legend_columns(plot), frameon=False, fontsize=8)
        figure.savefig(image, format=format, dpi=240, transparent=format == "svg")
    return image.getvalue()


def _draw_series(axes: Axes, plot: ShownPlot) -> None:
    colours = {kind: cycle(choices) for kind, choices in _COLOURS.items()}
    lines = {kind: cycle(choices) for kind, choices in _LINES.items()}
    for series in plot.series:
        axes.plot(
            [x for x, _ in series.points],
            [y for _, y in series.points],
            next(lines[series.kind]),
            color=next(colours[series.kind]),
            linewidth=1.7 if series.kind == "curve" else 1.1,
            label=series.name,
        )


def _draw_frame(axes: Axes, plot: ShownPlot, language: str) -> None:
    heights = [y for series in plot.series for _, y in series.points]
    if plot.log_y and any(y > 0 for y in heights):
        axes.set_yscale("log", nonpositive="mask")
    elif min(heights, default=0) > 0:
        axes.set_ylim(0, max(heights) * 1.08)  # a cut axis would exaggerate the margin to a limit
    style = style_for(language)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _: style.show(round(float(value), 9))))
        axis.set_minor_formatter(NullFormatter())
    title = plot.title[:1].upper() + plot.title[1:]
    axes.set_title(title, loc="left", fontsize=9.5, fontweight="bold", color=palette.INK, wrap=True)
    axes.set_xlabel(plot.x_label, color=palette.MUTED)
    axes.set_ylabel(plot.y_label, color=palette.MUTED)
    axes.tick_params(which="both", color=palette.RULE, labelcolor=palette.MUTED, labelsize=8)
    axes.grid(which="both", color=palette.RULE, linewidth=0.5)
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[["left", "bottom"]].set_color(palette.MUTED)


def _legend_columns(plot: ShownPlot) -> int:
    """As many as fit across the figure, which is about 76 characters wide."""
    return max(1, 76 // (8 + max(len(series.name) for series in plot.series)))
