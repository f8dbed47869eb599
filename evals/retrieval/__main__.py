"""`python -m evals.retrieval [DIR]`."""

from pathlib import Path
from typing import Annotated

import typer

from evals.retrieval.benchmark import as_table, run


def main(
    originals: Annotated[Path | None, typer.Argument(help="Your copies of the catalogue texts.")] = None,
) -> None:
    """Score search beside plain Chroma and plain BM25."""
    try:
        print(as_table(run(originals)))
    except FileNotFoundError as error:
        raise typer.BadParameter(str(error)) from error


if __name__ == "__main__":
    typer.run(main)
