"""`python -m evals.benchmarks`."""

import os
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Annotated

import typer

from assistant.channels.cli.console import tolerate_any_encoding
from evals.benchmarks import report
from evals.benchmarks.cold_start import cold_start
from evals.benchmarks.measure import Row
from evals.benchmarks.model_overhead import model_overhead
from evals.benchmarks.search import search
from evals.benchmarks.server import server
from evals.benchmarks.traces import traces
from evals.benchmarks.warm import calculation, conversation, selection

BENCHMARKS: dict[str, Callable[[Path, bool], Iterator[Row]]] = {
    benchmark.__name__: benchmark
    for benchmark in (
        cold_start,
        calculation,
        selection,
        conversation,
        search,
        model_overhead,
        server,
        traces,
    )
}


def main(
    only: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help=f"One of {', '.join(BENCHMARKS)}. Repeatable.")
    ] = None,
    quick: Annotated[bool, typer.Option("--quick", help="Tiny sizes, to see that everything runs.")] = False,
    write: Annotated[
        Path | None,
        typer.Option(metavar="PAGE", exists=True, dir_okay=False, help="Replace the figures in this page."),
    ] = None,
) -> None:
    """Measure every speed target, and print a Markdown table."""
    if not set(only or ()) <= set(BENCHMARKS):
        raise typer.BadParameter(f"choose from {', '.join(BENCHMARKS)}.", param_hint="--only")
    if write and (only or quick):
        raise typer.BadParameter("a page takes a full run, without --only or --quick.", param_hint="--write")
    if write and not report.has_markers(write):
        raise typer.BadParameter(f"{write} lacks {report.START} and {report.END}.", param_hint="--write")
    machine = report.machine()
    rows = [row for name in only or BENCHMARKS for row in _run(name, quick)]
    text = f"{report.table(rows)}\n\n{machine}"
    print(text + "\nA quick run: these figures say little." * quick)
    if write:
        report.write_into(write, text)


def _run(name: str, quick: bool) -> list[Row]:
    """With default settings and an empty data folder, so that no model, database or data of yours is used."""
    print(f"Measuring {name}", file=sys.stderr)
    for variable in [key for key in os.environ if key.upper().startswith(("GEARWISE_", "OPENAI_", "SLACK_"))]:
        del os.environ[variable]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        os.environ["GEARWISE_HOME"] = scratch
        return list(BENCHMARKS[name](Path(scratch), quick))


if __name__ == "__main__":
    tolerate_any_encoding()
    typer.run(main)
