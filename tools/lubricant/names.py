"""Oil and brand names as people write them. A name never matches another grade or product line."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from tools.core.products import FAMILIES
from tools.lubricant.oils import Oil, all_oils

_WORD = re.compile(r"[^\W_]+")
_FILLERS = frozenset({"oil", "fluid", "fluids", "iso", "vg"})
_SPELLINGS = {"ü": "u", "klueber": "kluber", "molikote": "molykote", "syntheso": "synteso"}
_GRADE = re.compile(r"[\s/-]*(?<![\dA-Z])\d+(?: Plus| EP)?$|(?<=[A-Z]{2})\d{3}$")
_LONGEST_NAME = 8  # words
# These start product names, but alone they are ordinary words.
_ORDINARY = frozenset({"alpha", "carter", "gear", "pinnacle", "spartan", "total", "transmission", "ultra"})
_NOT_A_CODE = "|".join([*FAMILIES, "STM", "TRAMEC", "PAO", "PAG", "PG", "ISO", "VG", "Öl", "Oil"])
_CODE = rf"(?!(?i:{_NOT_A_CODE})\d*\b)(?:[A-Z]\w*|[a-z]*\d\w{{0,4}}|[b-df-hj-np-tv-xz]{{1,3}})"
_NO_UNIT = r"(?![\w.,]?\d|\w|\s*(?:[°%]|(?i:c|f|deg\w*|ml|l|lit\w+|kg|kw|nm|h|hours?|rpm)\b))"
# What may follow a known start, as in "Omala S2 GX 220" or "Omala S4 WE ISO VG 680".
_UNLISTED_REST = re.compile(
    rf"(?:[ /-]{_CODE}){{0,3}}[ /-](?i:(?:iso ?)?(?:vg ?)?)"
    rf"(?!(?i:{_NOT_A_CODE})\d)[A-Z]{{0,3}}\d{{2,4}}{_NO_UNIT}"
)


@dataclass(frozen=True)
class _Index:
    brands: Mapping[str, str]
    products: Mapping[str, list[Oil]]  # whole names
    lines: Mapping[str, list[Oil]]  # names without their grade
    heads: Mapping[str, list[Oil]]  # first words, such as "omala"


def oils_named(name: str) -> list[Oil]:
    """The entries for exactly this product, STM's first."""
    return _look_up(_index().products, name)


def oils_of_line(name: str) -> list[Oil]:
    """The listed grades of the product line, for a name with a missing or unlisted grade."""
    lines = _index().lines
    return _look_up(lines, name) or _look_up(lines, _GRADE.sub("", name.strip().upper()))


def similar_oils(name: str) -> list[Oil]:
    """Every oil that starts with the same word: for suggestions, never for a match."""
    return next((_index().heads[word] for word in _words(name) if word in _index().heads), [])


def has_grade(name: str) -> bool:
    return bool(re.search(r"\d\d", name)) and not _look_up(_index().lines, name)


def line_of(oil: Oil) -> str:
    return _GRADE.sub("", oil.product)


def brand_named(name: str) -> str | None:
    return _index().brands.get(_key(name))


def all_brands() -> list[str]:
    return sorted(_index().brands.values())


def find_oils(text: str) -> list[tuple[int, int]]:
    """Spans of the oil names in a sentence, brand and grade included, whether or not that grade is listed."""
    tokens = [token for token in _WORD.finditer(text) if token[0].lower() not in _FILLERS]
    words = [_spelt(token[0]) for token in tokens]
    spans: list[tuple[int, int]] = []
    for at, token in enumerate(tokens):
        if (not spans or token.start() >= spans[-1][1]) and (
            end := _end_of_name(text, tokens[at : at + _LONGEST_NAME], words[at : at + _LONGEST_NAME])
        ):
            spans.append((token.start(), end))
    return spans


def find_brands(text: str) -> list[tuple[int, int, str]]:
    """Span and name of each brand that is not part of an oil's name."""
    oils = find_oils(text)
    return [
        (*token.span(), brand)
        for token in _WORD.finditer(text)
        if (brand := _index().brands.get(_spelt(token[0])))
        and not any(start <= token.start() < end for start, end in oils)
        # "Total" is the brand only beside an oil's name, or capitalised inside the sentence.
        and (brand.lower() not in _ORDINARY or oils or (token.start() and token[0][0].isupper()))
    ]


def _end_of_name(text: str, tokens: Sequence[re.Match[str]], words: Sequence[str]) -> int | None:
    index = _index()
    has_brand = words[0] in index.brands
    stem_end = tokens[0].end() if has_brand and words[0] not in _ORDINARY else None
    is_product = False
    for first in (1, 0) if has_brand else (0,):
        key = ""
        for token, word in zip(tokens[first:], words[first:], strict=True):
            key += word
            if key not in _starts():
                break
            if key in index.products:
                return _end_of_product(text, token.end())
            if (key in index.lines or key in index.heads) and (has_brand or _is_distinctive(key)):
                stem_end, is_product = token.end(), True
    if stem_end and (rest := _UNLISTED_REST.match(text, stem_end)):
        # A brand with a bare number, as in "Mobil 320", is a brand and a grade.
        return rest.end() if is_product or re.match(r" (?!ISO|VG)[A-Z]", rest[0]) else None
    return stem_end if is_product else None


def _end_of_product(text: str, end: int) -> int:
    """A generation belongs to the name: Dexron VI is not the listed Dexron."""
    generation = re.match(r" (?:III|II|VI)\b", text[end : end + 5])
    return end + (generation.end() if generation else 0)


def _is_distinctive(key: str) -> bool:
    return len(key) > 2 and not key.isdigit() and key not in _ORDINARY


def _look_up(among: Mapping[str, list[Oil]], name: str) -> list[Oil]:
    unbranded = "".join(word for word in _words(name) if word not in _index().brands)
    return among.get(_key(name)) or among.get(unbranded, [])


@lru_cache(maxsize=1024)
def _spelt(word: str) -> str:
    word = word.lower()
    for variant, usual in _SPELLINGS.items():
        word = word.replace(variant, usual)
    return word


def _words(name: str) -> list[str]:
    return [word for word in map(_spelt, _WORD.findall(name)) if word not in _FILLERS]


def _key(name: str) -> str:
    return "".join(_words(name))


def _keys(brand: str, name: str) -> set[str]:
    """With and without the brand, and the short forms in use: "GH 6-320", "S4 WE 320"."""
    first, _, rest = name.partition(" ")
    is_shortened = _key(first).startswith(_key(brand) or "?") or re.match(r"S\d ", rest)
    forms = {_key(name), *([_key(rest)] if is_shortened else [])}
    return {_key(brand) + form for form in forms if form} | {f for f in forms if f and not f.isdigit()}


@cache
def _index() -> _Index:
    products: dict[str, list[Oil]] = defaultdict(list)
    lines: dict[str, list[Oil]] = defaultdict(list)
    heads: dict[str, list[Oil]] = defaultdict(list)
    for oil in all_oils():
        for key in _keys(oil.brand, oil.product):
            products[key].append(oil)
        for key in _keys(oil.brand, line_of(oil)):
            lines[key].append(oil)
        heads[_words(oil.product)[0]].append(oil)
    brands = {_key(oil.brand): oil.brand for oil in all_oils() if oil.brand}
    return _Index(brands, dict(products), dict(lines), dict(heads))


@cache
def _starts() -> frozenset[str]:
    """Every beginning of every name, so that an ordinary word is dismissed in one look-up."""
    return frozenset(key[:end] for key in _index().products for end in range(1, len(key) + 1))
