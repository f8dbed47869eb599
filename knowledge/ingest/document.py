"""A user's document as it is stored: its whole text, so that the index can be rebuilt without the file."""

import hashlib
import re
from functools import cached_property
from typing import Literal

from pydantic import BaseModel, ConfigDict

from knowledge.documents import DOCUMENTS
from knowledge.ingest.chunks import Chunk, chunk_pages

CHUNK_PREFIX = "own."
_KNOWN_TEXTS = {
    "7e5bf69075e328289e98a7e2ef919e5a": "stm-standard-basic",
    "3a9f467cba5650178e02777010608905": "tramec-mta-2017",
    "27875f62b243c3ba13889df6ea070821": "tramec-mta-hta-2023",
    "3b235efe71a8e802a6db432a821ab8c7": "tramec-worm",
    "08bff7df3857c0f626be2a2aacf1890f": "trantorque-m",
}


class OwnDocument(BaseModel):
    model_config = ConfigDict(frozen=True)

    format: Literal[1] = 1
    id: str  # the file's name, or a known publication's id
    path: str
    paged: bool  # a PDF is cited by page, a text by lines
    pages: list[str]

    @property
    def is_known(self) -> bool:
        return self.id in DOCUMENTS

    @cached_property
    def lines(self) -> list[str]:
        """A text file's lines, counted from 1."""
        return ["", *self.pages[0].split("\n")]

    @cached_property
    def chunks(self) -> dict[str, Chunk]:
        """By id. An id changes with the chunk's content, so an old citation never opens other text."""
        chunks = chunk_pages(self.pages, self.paged)
        return {CHUNK_PREFIX + digest(f"{self.id} {c.page} {c.span} {c.text}"): c for c in chunks}


def digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:32]


def recognise(text: str) -> str | None:
    """The known publication with these words and figures on these lines, however it is spaced or encoded."""
    return _KNOWN_TEXTS.get(digest(re.sub(r"[^A-Za-z0-9.,+\n-]+", "", text).rstrip()))
