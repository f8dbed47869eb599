"""Read a question: its language, products, figures with what describes them, and what it asks for."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from assistant.offline.reading import numbers
from assistant.offline.reading.labels import Label, attach_labels
from assistant.offline.reading.language import detect_language
from assistant.offline.reading.scanner import scan
from assistant.offline.reading.tokens import Figure, Setting, Token, UnitWord, Word
from assistant.offline.reading.unit_words import unit_words


@dataclass(frozen=True)
class Reading:
    text: str
    language: str
    tokens: tuple[Token, ...]
    labels: tuple[Label, ...]

    @cached_property
    def figures(self) -> list[Figure]:
        return [token for token in self.tokens if isinstance(token, Figure)]

    @cached_property
    def words(self) -> list[Word]:
        return [token for token in self.tokens if isinstance(token, Word)]

    @cached_property
    def settings(self) -> list[Setting]:
        return [token for token in self.tokens if isinstance(token, Setting)]

    @cached_property
    def concepts(self) -> frozenset[str]:
        return frozenset(concept for word in self.words if not word.negated for concept in word.concepts)

    @cached_property
    def asked(self) -> list[Label]:
        """The labels that describe no figure."""
        return [label for label in self.labels if not (label.owner or label.negated or label.wrong_unit)]

    @cached_property
    def products(self) -> list[dict[str, Any]]:
        """Each product once; a bare "MTA" beside "MTA 32" is the same one."""
        named = [setting.values for setting in self.settings if "family" in setting.values]
        sized = {product["family"] for product in named if "size" in product}
        distinct = (p for index, p in enumerate(named) if p not in named[:index])
        return [product for product in distinct if "size" in product or product["family"] not in sized]

    @property
    def units_asked(self) -> list[str]:
        return [token.unit for token in self.tokens if isinstance(token, UnitWord)]

    def quote(self, token: Token) -> str:
        return self.text[token.start : token.end].strip()

    def only(self, tokens: list[Token]) -> "Reading":
        kept = set(tokens)
        labels = tuple(label for label in self.labels if label.words[0] in kept)
        return replace(self, tokens=tuple(tokens), labels=labels)


@lru_cache(maxsize=64)
def read(question: str, previous_language: str = "en") -> Reading:
    language = detect_language(question, previous_language)
    return read_in(question, language)


def read_in(text: str, language: str) -> Reading:
    text = unicodedata.normalize("NFC", text)
    text = re.sub(r"[^\S\n]+", " ", text).replace("℃", "°C").replace("℉", "°F").replace("½", " 1/2")
    text = numbers.spell_out(text, language, unit_words(language).pattern)
    text = numbers.join_thousands(text, language)
    tokens = scan(text, language)
    return Reading(text, language, tuple(tokens), tuple(attach_labels(tokens, language)))
