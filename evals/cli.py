"""The `gearwise-eval` command."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from evals.records import EvalError
from evals.suite import bundled_files, load_cases

app = typer.Typer(add_completion=False, rich_markup_mode=None)


@app.command()
def evaluate(
    files: Annotated[list[Path] | None, typer.Argument(help="Case files.")] = None,
    check: Annotated[bool, typer.Option("--check", help="Only validate the case files.")] = False,
) -> None:
    print(f"{len(load_cases(files or bundled_files()))} cases are valid.")


def main() -> None:
    try:
        app(prog_name="gearwise-eval")
    except (EvalError, OSError) as error:
        print(error, file=sys.stderr)
        sys.exit(2)
