"""Words in five languages: folding, stems, part numbers, stop words and the glossary."""

import re
import threading
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path

import Stemmer

FOLDER = Path(__file__).parents[1] / "data" / "search"
_TOKEN = re.compile(r"\d+(?:[.,]\d+)+|[^\W_]{1,40}")
_PART_NUMBER = re.compile(r"([a-z]{2,}|[zxkh](?=\d\d))(\d+)")
_ACCENTS = re.compile(r"[\u0300-\u036f]")
_SUBSCRIPT = re.compile(r" ?_ ?\{([^{}]{1,12})\}|(?<=\b[a-z])_(\w{1,5})\b")  # T _{2N} and f_c
_BROKEN_WORD = re.compile(r"(?<=[a-z])-\n(?=[a-z])")
SENTENCE_END = re.compile(r"(?<=[.!?])\s+(?=[A-ZÀ-Ý¿])")
_SHORTEST_STEM = 4  # another language's rules cut a short word down to anything
_SHARED_START = 8
_STEMMERS = {name: Stemmer.Stemmer(name, 0) for name in ("en", "it", "de", "es", "fr")}
_stemming = threading.Lock()


def data_lines(name: str) -> list[str]:
    lines = (FOLDER / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def words(text: str) -> list[str]:
    """Lower case without accents. `MTA32` is `mta`, `32`, as `MTA 32` is."""
    folded = _ACCENTS.sub("", unicodedata.normalize("NFKD", text).casefold())
    folded = _SUBSCRIPT.sub(lambda match: match[1] or match[2], _BROKEN_WORD.sub("", folded))
    found: list[str] = []
    for token in _TOKEN.findall(folded):
        part_number = _PART_NUMBER.fullmatch(token)
        found += part_number.groups() if part_number else [token.replace(",", ".")]
    return found


def story_words(question: str) -> frozenset[str]:
    """The words that stand only outside the sentences that ask. Without a question mark there are none."""
    asking = " ".join(sentence for sentence in SENTENCE_END.split(question) if "?" in sentence)
    return (
        frozenset(words(question)).difference(words(asking))
        if 0 < len(asking) < len(question)
        else frozenset()
    )


@cache
def word_list(name: str) -> frozenset[str]:
    return frozenset(words(" ".join(data_lines(name))))


def stopwords() -> frozenset[str]:
    return word_list("stopwords.txt")


@lru_cache(maxsize=100_000)
def stems(word: str) -> frozenset[str]:
    """In every language, since catalogues mix them within a line."""
    with _stemming:
        found = {name: stemmer.stemWord(word) for name, stemmer in _STEMMERS.items()}
    kept = {name: stem for name, stem in found.items() if name == "en" or len(stem) >= _SHORTEST_STEM}
    if len(word) >= _SHARED_START:  # long Latin words begin alike in all five
        kept["start"] = word[:_SHARED_START]
    return frozenset(f"{name}:{stem}" for name, stem in kept.items())


def is_weak(word: str) -> bool:
    return not word_list("weak_words.txt").isdisjoint({word, re.sub("(s|d|ed|ing|ly)$", "", word)})


def meanings(text: Sequence[str]) -> Iterator[tuple[str, range]]:
    """Each glossary line that the words use, as `@<number>`, with the positions that use it."""
    for start, word in enumerate(text):
        for rest, meaning in _phrases_from(word):
            following = text[start + 1 : start + 1 + len(rest)]
            if len(following) == len(rest) and all(map(_alike, rest, following)):
                yield meaning, range(start, start + 1 + len(rest))


@lru_cache(maxsize=100_000)
def meanings_of(word: str) -> frozenset[str]:
    return frozenset(meaning for meaning, _ in meanings([word]))


def in_english(word: str) -> list[str]:
    """The first entry of each glossary line that has the word."""
    return sorted(_heads()[meaning] for meaning in meanings_of(word))


@cache
def _heads() -> dict[str, str]:
    return {f"@{number}": line.partition(",")[0] for number, line in enumerate(data_lines("glossary.txt"))}


def halves(word: str) -> Iterator[tuple[str, str]]:
    """The ways to read a word as a German compound."""
    for cut in range(2 if word.startswith("ol") else 4, len(word) - 1):
        if len(word) - cut >= 4 or word[cut:] in ("ol", "ole"):
            yield word[:cut], word[cut:]
            if word[cut - 1] == "s":
                yield word[: cut - 1], word[cut:]


def _alike(one: str, other: str) -> bool:
    return not stems(one).isdisjoint(stems(other))


@lru_cache(maxsize=100_000)
def _phrases_from(word: str) -> tuple[tuple[tuple[str, ...], str], ...]:
    phrases = {phrase for stem in stems(word) for phrase in _glossary().get(stem, ())}
    return tuple(sorted((rest, meaning) for rest, meaning in phrases if rest or word not in stopwords()))


@cache
def _glossary() -> dict[str, list[tuple[tuple[str, ...], str]]]:
    """By the stems of a phrase's first word: its other words, and its meaning."""
    phrases = defaultdict(list)
    for number, line in enumerate(data_lines("glossary.txt")):
        for phrase in line.split(","):
            first, *rest = words(phrase)
            for stem in stems(first):
                phrases[stem].append((tuple(rest), f"@{number}"))
    return phrases
