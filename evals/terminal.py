"""Runs and comparisons in a terminal."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.columns import Columns
from rich.console import Console
from rich.progress import track
from rich.table import Column, Table
from rich.text import Text

from evals import summary
from evals.case import Case
from evals.comparison import Comparison
from evals.run import Run, Scored

_COLOURS = {"right": "green", "miss": "yellow", "wrong": "bold red"}


def with_progress(cases: Sequence[Case]) -> Iterable[Case]:
    console = Console(stderr=True)
    description = f"Asking {len(cases)} cases"
    return track(cases, description, console=console, transient=True, disable=not console.is_terminal)


def show_run(run: Run, threshold: float) -> None:
    for result in summary.failures(run.results):
        _show_case(result, result.grade)
    _say(run.title, "bold")
    Console().print(Columns(map(_table, summary.tallies(run.results)), padding=(1, 4)))
    _say()
    _say(summary.cost(run.results))
    if note := summary.withheld(run.results):
        _say(note)
    outcome, colour = ("Passed", "green") if summary.passes(run.results, threshold) else ("Failed", "red")
    _say(f"{outcome}: {summary.overall(run.results)}. The bar is {threshold:g}% and none wrong.", colour)


def show_comparison(before: Run, after: Run, comparison: Comparison, reveal: bool) -> None:
    for old, new in comparison.worse + comparison.better:
        if reveal or new.split == "dev":
            _show_case(new, f"{old.grade} → {new.grade}")
    Console().print(_table(comparison.aspects))
    for label, run, results in (("Before", before, comparison.before), ("After", after, comparison.after)):
        _say()
        _say(f"{label}: {run.title}", "bold")
        _say(f"  {summary.overall(results)}")
        _say(f"  {summary.cost(results)}")
    _say()
    counts = f"{len(comparison.better)} better, {len(comparison.worse)} worse"
    _say(f"{counts}; {comparison.left_out} in one run only, and left out.")


def _show_case(result: Scored, label: str) -> None:
    _say(f"{label.upper()} {result.id} ({result.area}, {result.kind})", _COLOURS[result.grade])
    if result.detail and result.grade != "right":
        for question in result.detail.turns:
            _say(f"  Q: {question}")
        _say(f"  A: {result.detail.response.headline}")
        for fault in result.detail.faults:
            _say(f"  - {fault}")
        if result.detail.working:
            _say(f"  Expected because: {result.detail.working}", "dim")
        _say()


def _table(tally: summary.Tally) -> Table:
    name, *figures = tally.columns
    table = Table(name, *(Column(head, justify="right") for head in figures), box=box.SIMPLE_HEAD)
    table.show_edge = table.pad_edge = False
    for row in tally.rows:
        table.add_row(*map(_plain, row))
    return table


def _say(line: str = "", style: str = "") -> None:
    Console().print(_plain(line), style=style, soft_wrap=True)


def _plain(text: str) -> Text:
    """Neither Rich's markup nor a terminal's escapes act in a question or an answer."""
    return Text("".join(character if character.isprintable() else " " for character in text))
