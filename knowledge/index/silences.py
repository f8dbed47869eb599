"""Subjects on which a catalogue is known to say nothing, from `data/search/silences.toml`."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache

from knowledge.index.scope import Scope
from knowledge.index.words import FOLDER, story_words, words


@dataclass(frozen=True)
class Silence:
    asked: list[str]  # regular expressions
    reply: dict[str, str]  # by language
    families: str = ""  # separated by spaces; empty: all

    def holds_for(self, products: frozenset[str]) -> bool:
        return not self.families or (bool(products) and products.issubset(self.families.split()))


def silence_on(question: str, scope: Scope) -> Silence | None:
    """Only if the catalogues are silent for every product that the question may mean."""
    if scope.own_documents_only:
        return None
    story = story_words(question)
    asked = " ".join(word for word in words(question) if word not in story)
    for silence in _silences():
        if silence.holds_for(scope.products) and re.search("|".join(silence.asked), asked):
            return silence
    return None


@cache
def _silences() -> list[Silence]:
    entries = tomllib.loads((FOLDER / "silences.toml").read_text(encoding="utf-8"))["silence"]
    return [Silence(**entry) for entry in entries]
