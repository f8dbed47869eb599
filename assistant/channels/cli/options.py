"""Options and file arguments that several commands share."""

import os
from pathlib import Path
from typing import Annotated, BinaryIO

import typer

from assistant.answer import PlannerName
from assistant.channels.cli.console import CommandError
from assistant.plan import Attachment
from assistant.store import MAX_ATTACHMENT_BYTES

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON instead of text.")]
Planner = Annotated[PlannerName | None, typer.Option(help="Default: llm if a model is set up, else offline.")]
Conversation = Annotated[
    str | None, typer.Option(metavar="ID", help="Continue this conversation, or start it under this id.")
]


def read_attachment(path: Path) -> Attachment:
    with path.open("rb") as file:
        return Attachment(path.name, read_at_most(file, MAX_ATTACHMENT_BYTES, str(path)))


def read_at_most(file: BinaryIO, limit: int, name: str) -> bytes:
    """A file is refused by its size, unread. A pipe has none, so reading stops just past the limit."""
    if os.fstat(file.fileno()).st_size > limit or len(content := file.read(limit + 1)) > limit:
        raise CommandError(f"{name} is larger than the limit of {limit / 1e6:g} MB.")
    return content
