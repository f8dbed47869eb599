"""`gearwise ask`."""

from pathlib import Path
from typing import Annotated

import typer

from assistant.answer import Answer, PlannerName, Turn
from assistant.channels.cli.batch import answer_batch, read_batch
from assistant.channels.cli.display import one_line, show
from assistant.channels.cli.options import AsJson, Conversation, Planner
from assistant.channels.cli.report import Report, write_report
from assistant.errors import UserError
from assistant.pipeline import Assistant
from assistant.user_files import read_attachment


def ask(
    question: Annotated[list[str] | None, typer.Argument(help="The question, in quotes.")] = None,
    as_json: AsJson = False,
    planner: Planner = None,
    attach: Annotated[Path | None, typer.Option(metavar="FILE", help="A duty-cycle file.")] = None,
    report: Report = None,
    conversation: Conversation = None,
    batch: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help='A question a line, as text or as JSON {"question", "conversation"}; - is standard input.',
        ),
    ] = None,
) -> None:
    """Answer a question, with the working and the sources."""
    if batch:
        if question or attach or report or conversation:
            raise UserError(
                "--batch cannot be combined with a question, --attach, --report or --conversation."
            )
        _ask_batch(batch, planner, as_json)
        return
    attachment = read_attachment(attach) if attach else None
    asked = " ".join(question or []).strip()
    answer = Assistant().ask(asked, conversation, planner=planner, attachment=attachment)
    if report:  # first, as printing into `head` may end the command
        write_report(Turn(question=asked, answer=answer), report)
    _print(answer, as_json)
    if answer.status == "error":
        raise typer.Exit(1)


def _ask_batch(path: Path, planner: PlannerName | None, as_json: bool) -> None:
    lines = read_batch(path)
    for index, (question, answer) in enumerate(answer_batch(lines, Assistant(), planner)):
        if not as_json:
            print("\n" * bool(index) + f"> {one_line(question)}")
        _print(answer, as_json)


def _print(answer: Answer, as_json: bool) -> None:
    if as_json:
        print(answer.model_dump_json(ensure_ascii=True))  # valid, and one line, in any console encoding
    else:
        show(answer)
