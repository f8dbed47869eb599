"""`--report FILE`."""

from pathlib import Path
from typing import Annotated, cast, get_args

import typer

from assistant.answer import Turn
from assistant.report import ReportFormat, render_report


def _checked(path: Path | None) -> Path | None:
    """Before the question is asked, which may cost a model call."""
    if path and _format(path) not in get_args(ReportFormat):
        raise typer.BadParameter(f"{path} must end in .html or .pdf.")
    if path and not path.parent.is_dir():
        raise typer.BadParameter(f"There is no folder {path.parent}.")
    return path


Report = Annotated[
    Path | None,
    typer.Option(
        metavar="FILE", dir_okay=False, callback=_checked, help="Write a calculation sheet, .html or .pdf."
    ),
]


def write_report(turn: Turn, path: Path) -> None:
    path.write_bytes(render_report(turn, cast(ReportFormat, _format(path))))


def _format(path: Path) -> str:
    return path.suffix.lower().removeprefix(".")
