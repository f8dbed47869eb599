"""Read a file that a user names, up to a limit."""

import os
from pathlib import Path
from typing import BinaryIO

from assistant.errors import UserError
from assistant.plan import Attachment
from assistant.store import MAX_ATTACHMENT_BYTES
from knowledge.decoding import NotText, decode_text


def read_attachment(path: Path) -> Attachment:
    with path.open("rb") as file:
        return Attachment(path.name, _at_most(file, MAX_ATTACHMENT_BYTES, str(path)))


def text_of(file: BinaryIO, limit: int, name: str) -> str:
    try:
        return decode_text(_at_most(file, limit, name))
    except NotText as error:
        raise UserError(f"{name}: {error}.") from error


def _at_most(file: BinaryIO, limit: int, name: str) -> bytes:
    """A file is refused by its size, unread. A pipe has none, so reading stops just past the limit."""
    if os.fstat(file.fileno()).st_size > limit or len(content := file.read(limit + 1)) > limit:
        raise UserError(f"{name} is larger than the limit of {limit / 1e6:g} MB.")
    return content
