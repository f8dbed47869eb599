"""The offline planner's words, as data: `<language>.toml`, and `common.toml` for all languages.

A phrase stands for concepts. Concepts are the words that tools' inputs, options and cues are named
with, so an input called `radial_load_n` is found through whatever means "radial" and "load".
"""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from rapidfuzz.distance import OSA
from rapidfuzz.process import extractOne

Concepts = tuple[str, ...]
Phrase = tuple[str, ...]
LANGUAGES = tuple(sorted(path.stem for path in Path(__file__).parent.glob("??.toml")))
WORD = re.compile(r"[^\W\d_][^\W_]*")
_SHORTEST_STEM = 4
_SHORTEST_CORRECTED = 5
_SHORTEST_COMPOUND_PART = 2
_LOOKALIKES = {
    "−": "-",
    "–": "-",
    "—": "-",
    "’": "'",
    "′": "'",
    "″": '"',
    "”": '"',
    "º": "°",
    "˚": "°",
    "⋅": "·",
}


@cache
def _fold_character(character: str) -> str:
    character = _LOOKALIKES.get(character, character)
    base = unicodedata.normalize("NFKD", character)[0].lower()[0]
    return _LOOKALIKES.get(base, base) if character not in "…½¼¾" else character


def fold(text: str) -> str:
    """Lower case without accents, character for character, so that positions stay valid."""
    return text.lower() if text.isascii() else "".join(map(_fold_character, text))


@cache
def data(name: str) -> dict[str, Any]:
    return tomllib.loads((Path(__file__).parent / f"{name}.toml").read_text(encoding="utf-8"))


def spellings(listed: str) -> Iterator[str]:
    """Each entry of a comma-separated list, folded; German ones also as typed without umlauts."""
    for entry in filter(None, map(str.strip, listed.split(","))):
        yield fold(entry)
        if not entry.isascii():
            yield fold(entry.lower().translate({228: "ae", 246: "oe", 252: "ue", 223: "ss"}))


class Lexicon:
    """One language's phrases. One that is not listed as typed is looked up by its stems.

    Each table is built on first use, as telling a question's language needs only the words.
    """

    def __init__(self, entries: Mapping[str, Any]) -> None:
        self.endings = tuple(entries.get("endings", ()))
        self.compounds = entries.get("compounds", False)
        self._by_initial: dict[str, list[str]] = {}
        machines = entries.get("machines", {})
        self._listed: list[tuple[Concepts, str]] = [
            *((tuple(key.split()), listed) for key, listed in entries["concepts"].items()),
            *(((f"machine={key}",), listed) for key, listed in machines.items()),
        ]

    @cached_property
    def words(self) -> frozenset[str]:
        typed = {word for _, listed in self._listed for word in listed.split()}
        return frozenset(WORD.findall(" ".join(spellings(",".join(typed)))))

    @cached_property
    def stems(self) -> frozenset[str]:
        return frozenset(self._stem_of.values())

    @cached_property
    def phrases(self) -> dict[Phrase, Concepts]:
        phrases: dict[Phrase, Concepts] = {}
        for words, concepts in self._entries:
            phrases[words] = tuple(dict.fromkeys(phrases.get(words, ()) + concepts))
        return phrases

    @cached_property
    def by_stems(self) -> dict[Phrase, Concepts]:
        """The first entry with these stems counts."""
        plurals = {tuple(key.split()) for key in data("common")["plurals"]}
        return {
            tuple(map(self._stem_of.__getitem__, words)): concepts
            for words, concepts in reversed(self._entries)
            if concepts not in plurals
        }

    @cached_property
    def longest(self) -> int:
        return max(map(len, self.phrases))

    @cached_property
    def _stem_of(self) -> dict[str, str]:
        return {word: self.stem(word) for word in self.words}

    @cached_property
    def _entries(self) -> list[tuple[Phrase, Concepts]]:
        return [
            (tuple(WORD.findall(phrase)), concepts)
            for concepts, listed in self._listed
            for phrase in spellings(listed)
        ]

    def stem(self, word: str) -> str:
        for ending in self.endings if word.endswith(self.endings) else ():
            if word.endswith(ending) and len(word) - len(ending) >= _SHORTEST_STEM:
                return word[: -len(ending)]
        return word

    def knows(self, word: str) -> bool:
        return self.stem(word) in self.stems

    def match(self, words: list[str]) -> tuple[int, Concepts]:
        """The longest phrase that these words begin with: its length and concepts."""
        stems = tuple([self._stem_of.get(word) or self.stem(word) for word in words[: self.longest]])
        for length in range(len(stems), 0, -1):
            if found := self.phrases.get(tuple(words[:length])) or self.by_stems.get(stems[:length]):
                return length, found
        return 0, ()

    def corrected(self, word: str) -> str | None:
        """The known word that this is a typo of. Typos seldom hit the first letter; look-alikes do."""
        if not _SHORTEST_CORRECTED <= len(word) <= 30:
            return None
        candidates = self._starting_with(word[0])
        best = extractOne(word, candidates, scorer=OSA.distance, score_cutoff=1 if len(word) < 10 else 2)
        if not best and len(self.endings) > 1:  # the vocabulary lists one gender and number
            best = extractOne(word, candidates, scorer=OSA.distance, processor=self.stem, score_cutoff=1)
            best = best if best and len(best[0]) > len(word) else None
        return best[0] if best else None

    def _starting_with(self, letter: str) -> list[str]:
        """Terms first, so that they win a tie."""
        if letter not in self._by_initial:
            alike = (known for known in self.words if known[0] == letter and len(known) >= _SHORTEST_STEM)
            self._by_initial[letter] = sorted(alike, key=lambda known: (not self._is_term(known), known))
        return self._by_initial[letter]

    def split_compound(self, word: str) -> list[str] | None:
        """`abtriebsdrehmoment` as its known parts."""
        if not self.compounds or len(word) > 40:
            return None
        for cut in range(len(word) - _SHORTEST_COMPOUND_PART, _SHORTEST_COMPOUND_PART - 1, -1):
            head, rest = word[:cut], word[cut:]
            head = head if self._is_term(head) else head.removesuffix("s")
            if self._is_term(head) and (tail := [rest] if self._is_term(rest) else self.split_compound(rest)):
                return [head, *tail]
        return None

    def split_mistyped(self, word: str) -> list[str] | None:
        """A long compound with a typo in one of its two halves."""
        for cut in range(4, len(word) - 3) if self.compounds and 11 <= len(word) <= 40 else ():
            head, tail = word[:cut], word[cut:]
            if self._is_term(head) and self._is_term(mended := self.corrected(tail) or ""):
                return [head, mended]
            if self._is_term(tail) and self._is_term(mended := self.corrected(head) or ""):
                return [mended, tail]
        return None

    def _is_term(self, word: str) -> bool:
        return not set(self.match([word])[1]) <= GRAMMAR - {"topic"}


# Concepts that shape a sentence and name nothing.
GRAMMAR = frozenset(
    {
        "filler",
        "glue",
        "link",
        "and",
        "or",
        "rather",
        "perhaps",
        "past",
        "now",
        "years",
        "months",
        "other_unit",
        "defunct",
        "shifts",
        "mistake",
        "then",
        "with",
        "not",
        "what",
        "thanks",
        "topic",
        "more",
        "less",
        "add",
        "by",
    }
)


@cache
def lexicon(language: str) -> Lexicon:
    """`common` holds the symbols and names that no language owns."""
    return Lexicon(data(language))
