"""Options that several commands share."""

from typing import Annotated

import typer

from assistant.answer import PlannerName

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON instead of text.")]
Planner = Annotated[PlannerName | None, typer.Option(help="Default: llm if a model is set up, else offline.")]
Conversation = Annotated[
    str | None, typer.Option(metavar="ID", help="Continue this conversation, or start it under this id.")
]
