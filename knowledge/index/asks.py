"""How people ask for each fact of a passage, from `data/search/asks/<topic>.toml`.

They are kept apart from the passages so that a calculation, which cites passages, never reads them.
"""

import tomllib
from collections import defaultdict
from dataclasses import dataclass
from functools import cache

from knowledge.index.words import FOLDER
from knowledge.passages import Passage


@dataclass(frozen=True)
class Fact:
    asks: list[str]
    keywords: str = ""
    sentence: str = ""  # how the sentence of the text that answers begins; empty if the summary does

    @property
    def wording(self) -> str:
        return "\n".join([*self.asks, self.keywords])


def facts_of(passage: Passage) -> list[Fact]:
    return facts_by_passage().get(passage.id, [])


@cache
def facts_by_passage() -> dict[str, list[Fact]]:
    facts = defaultdict(list)
    for path in sorted((FOLDER / "asks").glob("*.toml")):
        for entry in tomllib.loads(path.read_text(encoding="utf-8"))["fact"]:
            for name in entry.pop("passages"):
                facts[f"{path.stem}.{name}"].append(Fact(**entry))
    return dict(facts)
