"""Passages in Gearwise's own words, from `data/passages/<topic>.toml`. An id is `<topic>.<name>`."""

import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from pydantic import BaseModel, ConfigDict

from knowledge.documents import Citation
from knowledge.errata import Erratum

FOLDER = Path(__file__).parent / "data" / "passages"


class Passage(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    id: str
    document: str
    section: str
    lines: tuple[int, int] | None = None
    products: tuple[str, ...]  # the families that it speaks of; empty for general mechanics
    title: str
    summary: dict[str, str]  # the direct answer by language, fit for a headline
    text: str
    keywords: str = ""  # other words that people use for the subject, in any language
    erratum: tuple[Erratum, ...] = ()

    def cite(self) -> Citation:
        return Citation(
            id=self.id, document=self.document, section=self.section, lines=self.lines, text=self.text
        )


@cache
def _topic(topic: str) -> dict[str, Passage]:
    entries = tomllib.loads((FOLDER / f"{topic}.toml").read_text(encoding="utf-8"))
    for entry in entries.values():
        entry["text"] = " ".join(entry["text"].split())
        for erratum in entry.get("erratum", []):
            erratum["document"] = entry["document"]
    return {name: Passage(id=f"{topic}.{name}", **entry) for name, entry in entries.items()}


def passage(passage_id: str) -> Passage:
    topic, name = passage_id.split(".")
    return _topic(topic)[name]


def all_passages() -> Iterator[Passage]:
    for path in sorted(FOLDER.glob("*.toml")):
        yield from _topic(path.stem).values()
