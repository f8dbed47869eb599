"""Read a question: its language, products, figures with what describes them, and what it asks for."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from assistant.offline.reading import numbers
from assistant.offline.reading.context import describe_figures, hint_at_moves
from assistant.offline.reading.labels import Label, find_labels
from assistant.offline.reading.language import detect_language
from assistant.offline.reading.links import link_figures
from assistant.offline.reading.owners import assign_owners
from assistant.offline.reading.scanner import scan
from assistant.offline.reading.tokens import Figure, Mark, Setting, Token, UnitWord, Word
from assistant.offline.reading.unit_words import unit_words
from assistant.offline.vocabulary import GRAMMAR, data
from assistant.offline.vocabulary.concepts import NUMBER, readings_of

MOST_FIGURES = 80  # weighing every word against every figure grows with their square
_QUOTED = re.compile(r'(?<![\w"])["“]([^"”]*)["”]')  # a closing quote is no inch
_CLASS_IN_A_FORM = re.compile(
    r" ?[:=] ?(?=[ABC]\b(?! ?[=:\d]))"
)  # "load class: B" is the phrase "load class B"
_MOST_ASKED = 20
_SHORT = 12  # tokens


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
    def terms(self) -> list[Word]:
        """The words that name something."""
        return [word for word in self.words if not GRAMMAR.issuperset(word.concepts)]

    @cached_property
    def describing(self) -> set[Word]:
        """The words that describe a figure."""
        return {word for label in self.labels if label.owner for word in label.words}

    @cached_property
    def settings(self) -> list[Setting]:
        return [token for token in self.tokens if isinstance(token, Setting)]

    @cached_property
    def concepts(self) -> frozenset[str]:
        return frozenset(concept for word in self.words if not word.negated for concept in word.concepts)

    @cached_property
    def dimensions(self) -> frozenset[str]:
        """Whatever its figures might measure."""
        each = (readings_of(f.dimension) if f.unit else f.could_be | {NUMBER} for f in self.figures)
        return frozenset[str]().union(*each)

    @cached_property
    def stated(self) -> frozenset[str]:
        """The inputs that designations or phrases set outright."""
        in_words = (concept.partition("=")[0] for concept in self.concepts if "=" in concept)
        return frozenset({*in_words, *(name for setting in self.settings for name in setting.stated)})

    @cached_property
    def asked(self) -> list[Label]:
        """The labels that describe no figure; in a long message, those of the sentences that ask."""
        free = [label for label in self.labels if not (label.owner or label.negated or label.wrong_unit)]
        asking = {t.sentence - isinstance(t, Mark) for t in self.tokens if t.means("what", "question")}
        in_question = [label for label in free if label.words[0].sentence in asking]
        is_a_story = bool(asking) and len(self.tokens) > 3 * _SHORT
        return (in_question if is_a_story or any(label.has_noun for label in in_question) else free)[
            :_MOST_ASKED
        ]

    @cached_property
    def products(self) -> list[dict[str, Any]]:
        """Each product once; a bare "MTA" beside "MTA 32" is the same one."""
        named = [setting.stated for setting in self.settings if "family" in setting.stated]
        named = [
            {key: product[key] for key in ("family", "size", "second_size") if key in product}
            for product in named
        ]
        sized = {product["family"] for product in named if "size" in product}
        distinct = (p for index, p in enumerate(named) if p not in named[:index])
        return [product for product in distinct if "size" in product or product["family"] not in sized]

    @property
    def units_asked(self) -> list[str]:
        return [token.unit for token in self.tokens if isinstance(token, UnitWord)]

    @property
    def is_elliptic(self) -> bool:
        """It leans on the question before: "and at 40 °C?", "what about the MTA 40?"."""
        opening = self.tokens if len(self.tokens) <= _SHORT else self.tokens[:3]
        leans = any(t.means("continue") for t in opening) or any(t.means("and") for t in self.tokens[:1])
        return leans and "fresh" not in self.concepts

    @property
    def is_a_bare_value(self) -> bool:
        """A number with no unit or name: "80", "what about 20?"."""
        if len(self.figures) != 1 or self.figures[0].unit or self.figures[0].context or self.settings:
            return False
        is_chatter = self.concepts <= (GRAMMAR - {"topic"}) | {"continue", "it", "check", "yes"}
        return is_chatter and "unknowns" not in self.facts and len(self.tokens) <= _SHORT

    @property
    def lists_several(self) -> bool:
        return any(token.means("and", "clause", "sentence", "question") for token in self.tokens[:-1])

    @property
    def own_text(self) -> str:
        return self.text[self.tokens[0].start : max(token.end for token in self.tokens)]

    @cached_property
    def facts(self) -> frozenset[str]:
        """What tools' cues are matched against; see `ranking`."""
        facts = {concept.partition("=")[0] for concept in self.concepts}
        facts.update(f"?{concept}" for label in self.asked for concept in label.concepts)
        facts.update("asked" for label in self.asked if label.concepts - {"gear", "required"})
        for figure in self.figures:
            facts.update(f"#{name}" for name in figure.could_be or [figure.dimension or NUMBER])
            facts.update(concept for concept, weight in figure.context.items() if weight >= 1)
        facts.update("#any" for figure in self.figures if figure.unit)
        facts.update(f"@{name}" for setting in self.settings for name in setting.stated)
        families = {product["family"] for product in self.products}
        facts.update(f"@{family}" for family in families)
        facts.update(
            f"@{kind}" for kind, members in data("common")["kinds"].items() if families & set(members)
        )
        unknown = sum(not word.concepts for word in self.words)
        counted = {
            "@several": len(self.products) > 1,
            "question": any(token.means("question", "what") for token in self.tokens),
            "unknown": unknown > 0,
            "unknowns": unknown > 1,
        }
        return frozenset(facts | {name for name, holds in counted.items() if holds})

    def listed_after(self, token: Token) -> Iterator[Token]:
        """What follows it item by item, as in "10, 20 and 25"."""
        rest = self.tokens[self.tokens.index(token) + 1 :]
        for joint, item in zip(rest[::2], rest[1::2], strict=False):
            if not joint.means("and", "clause", "compare"):
                return
            yield item

    def quote(self, token: Token) -> str:
        return self.text[token.start : token.end].strip()

    def only(self, tokens: list[Token]) -> "Reading":
        kept = set(tokens)
        labels = tuple(label for label in self.labels if label.words[0] in kept)
        return replace(self, tokens=tuple(tokens), labels=labels)


@lru_cache(maxsize=64)
def read(question: str, previous_language: str | None = None) -> Reading:
    language = detect_language(question, previous_language)
    return read_in(question, language)


@lru_cache(maxsize=64)
def read_in(text: str, language: str) -> Reading:
    scanned = read_unlabelled(text, language)
    text, tokens = scanned.text, list(scanned.tokens)
    is_readable = sum(isinstance(token, Figure | Setting) for token in tokens) <= MOST_FIGURES
    labels = find_labels(tokens, language) if is_readable else []
    assign_owners(labels, tokens)
    reading = Reading(text, language, tuple(tokens), tuple(labels))
    describe_figures(reading.figures, labels)
    hint_at_moves(tokens)
    if is_readable:
        link_figures(tokens)
    return reading


def read_unlabelled(text: str, language: str) -> Reading:
    """The figures, designations and words, without the work of finding what describes each figure."""
    text = unicodedata.normalize("NFC", text)
    text = re.sub(r"[^\S\n]+", " ", text).replace("℃", "°C").replace("℉", "°F").replace("½", " 1/2", 9)
    text = _QUOTED.sub(r"\1", text)
    text = _CLASS_IN_A_FORM.sub(" ", text)
    text = numbers.spell_out(numbers.unzip_lists(text), language, unit_words(language).pattern)
    text = numbers.join_thousands(text, language)
    return Reading(text, language, tuple(scan(text, language)), ())
