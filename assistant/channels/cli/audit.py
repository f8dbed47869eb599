"""`gearwise audit`."""

from pathlib import Path
from typing import Annotated

import typer

from assistant.errors import UserError


def audit(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Your copies of the catalogue texts.")],
) -> None:
    """Check every table value and passage against the original catalogue texts."""
    from tools.audit import run

    try:
        report = run.audit(folder)
    except FileNotFoundError as error:
        raise UserError(str(error)) from error
    for fault in report.faults:
        print(fault)
    print(
        f"Audited {report.cells:,} cells in {report.tables} tables, {report.passages} passages and "
        f"{report.consistency_checks} consistency checks. "
        f"Recorded errata: {report.errata}. Faults: {len(report.faults)}."
    )
    if report.faults:
        raise typer.Exit(1)
