"""`python -m evals.retrieval [DIR] [--speed]`."""

from pathlib import Path
from typing import Annotated

import typer

from evals.retrieval.benchmark import as_table, run
from evals.retrieval.speed import measure, timings_table
from knowledge.index.config import Unavailable


def main(
    originals: Annotated[Path | None, typer.Argument(help="Your copies of the catalogue texts.")] = None,
    speed: Annotated[bool, typer.Option("--speed", help="Time ingest and search instead.")] = False,
) -> None:
    """Score search beside plain Chroma and plain BM25."""
    try:
        print(timings_table(measure()) if speed else as_table(run(originals)))
    except (FileNotFoundError, Unavailable) as error:
        raise typer.BadParameter(str(error)) from error


if __name__ == "__main__":
    typer.run(main)
