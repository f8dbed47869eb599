"""The `gearwise-eval` command."""

import os
import sys
from pathlib import Path
from typing import Annotated

import typer
from pydantic import ValidationError

from assistant.answer import PlannerName
from assistant.channels.cli.console import describe_failure, set_up_logging, tolerate_any_encoding
from assistant.errors import UserError
from assistant.settings import Settings
from evals.comparison import compare
from evals.page import as_page
from evals.response import read_responses
from evals.run import read_run
from evals.runner import begin_run, run_case, score_given, scratch_assistant
from evals.suite import bundled_files, load_cases, select
from evals.summary import passes
from evals.terminal import show_comparison, show_run, with_progress

THRESHOLD = 90.0

app = typer.Typer(add_completion=False, rich_markup_mode=None)

Filter = Annotated[list[str] | None, typer.Option(metavar="A,B", help="Only these; * is a wildcard.")]


@app.command(context_settings={"help_option_names": ["-h", "--help"]})
def evaluate(
    files: Annotated[
        list[Path] | None, typer.Argument(help="Cases, .jsonl or .yaml. Default: the bundled suite.")
    ] = None,
    check: Annotated[bool, typer.Option("--check", help="Only validate the cases.")] = False,
    planner: Annotated[PlannerName | None, typer.Option(help="Default: offline.")] = None,
    answers: Annotated[Path | None, typer.Option(help="Score this file's answers; ask nothing.")] = None,
    area: Filter = None,
    language: Filter = None,
    kind: Filter = None,
    split: Filter = None,
    id: Filter = None,
    threshold: Annotated[float, typer.Option("--min", help="The percentage that must be right.")] = THRESHOLD,
    json: Annotated[Path | None, typer.Option(help="Write the run to this JSON file.")] = None,
    html: Annotated[Path | None, typer.Option(help="Write a report to this HTML file.")] = None,
    reveal: Annotated[
        bool, typer.Option("--show-held-back", help="Show held-back cases too, which spends the split.")
    ] = False,
    runs: Annotated[
        tuple[Path, Path] | None,
        typer.Option("--compare", metavar="BEFORE AFTER", help="Compare two JSON reports; ask nothing."),
    ] = None,
) -> None:
    """Score Gearwise's answers. Exits with 1 below the threshold or on a wrong answer, 2 on bad input."""
    filters = {"area": area, "language": language, "kind": kind, "split": split, "id": id}
    if runs:
        if any([files, check, planner, answers, json, html, *filters.values()]):
            raise UserError("--compare takes two reports, and no other option but --show-held-back.")
        raise typer.Exit(_compare(*runs, reveal))
    if not 0 <= threshold <= 100:
        raise UserError(f"--min must be between 0 and 100, not {threshold:g}.")
    if answers and planner:
        raise UserError("Give --answers or --planner, not both.")
    every_case = load_cases(files or bundled_files())
    cases = select(every_case, filters)
    if check:
        print(f"Valid cases: {len(cases)}.")
        return
    _require_writable([json, html], inputs=[*(files or []), answers])

    settings, planner = Settings(), planner or "offline"
    chosen = {"cases": ", ".join(map(str, files or [])) or "bundled", "answers": answers, "min": threshold}
    chosen |= {name: ",".join(wanted) for name, wanted in filters.items() if wanted}
    run = begin_run("file" if answers else planner, settings, chosen)
    if answers:
        run.results = score_given(cases, read_responses(answers, every_case), reveal)
    else:
        with scratch_assistant(settings, planner) as assistant:
            run.results = [run_case(assistant, case, planner, reveal) for case in with_progress(cases)]
    if json:
        json.write_text(run.model_dump_json(indent=1), encoding="utf-8")
    if html:
        html.write_text(as_page(run, threshold), encoding="utf-8")
    show_run(run, threshold)
    raise typer.Exit(0 if passes(run.results, threshold) else 1)


def _compare(first: Path, second: Path, reveal: bool) -> int:
    before, after = read_run(first), read_run(second)
    comparison = compare(before, after)
    show_comparison(before, after, comparison, reveal)
    return 1 if comparison.worse else 0


def _require_writable(reports: list[Path | None], inputs: list[Path | None]) -> None:
    """Before the run, which may be long and paid for."""
    taken = {path.resolve() for path in inputs if path}
    for path in filter(None, reports):
        if path.resolve() in taken:
            raise UserError(f"{path} is named twice; a report would overwrite it.")
        if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
            raise UserError(f"{path} cannot be written: name a file in a folder that exists.")
        taken.add(path.resolve())


def main() -> None:
    tolerate_any_encoding()
    set_up_logging(verbose=False)
    try:
        app(prog_name="gearwise-eval")
    except (UserError, OSError, ValidationError) as error:
        print(describe_failure(error), file=sys.stderr)
        sys.exit(2)
