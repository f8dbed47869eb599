"""Cut a question into figures, settings, vocabulary phrases and punctuation."""

import re
from collections.abc import Iterator
from typing import Literal

from assistant.offline.reading import numbers
from assistant.offline.reading.designations import find_bearing_number, find_designations
from assistant.offline.reading.phrases import find_phrases, is_known
from assistant.offline.reading.stance import mark_stance
from assistant.offline.reading.structure import mark_structure, mark_unknown_names, share_units
from assistant.offline.reading.tokens import Figure, Mark, Setting, Token, UnitWord, Word
from assistant.offline.reading.unit_words import unit_words
from assistant.offline.vocabulary import data, fold, lexicon

_MARKS: dict[str, Literal["link", "clause", "sentence", "question"]] = {
    "=": "link", ":": "link", "≈": "link", "~": "link", ",": "clause", "/": "clause", "|": "clause",
    "+": "clause", ";": "sentence", ".": "sentence", "\n": "sentence", "!": "sentence", "?": "question",
}  # fmt: skip
_SIGNS = {
    "@": "with",
    "&": "and",
    "ø": "diameter",
    "⌀": "diameter",
    "φ": "diameter",
    "€": "price",
    "$": "price",
}
_INCHES_FOLLOWED_BY = re.compile(
    r"\s*(?:[^\w\s]|$|(?:ok|from|of|off|out|at|in|and|with|x|dia\w*|long|wide|shaft|bore|pilot|bolt|pulley|"
    r"pinion|drum|sprocket|lead|pitch|hub|stroke|travel|move|motor|thick|od|id|overhang)\b)"
)
_TYPE_CODE = re.compile(r"\d+[a-wyz]+\d[\w-]*|\d+(?:st|nd|rd|th)\b")  # 1FK7, 2nd
_WORD_OR_SYMBOL = re.compile(r"[^\W\d_]\w*")
_VALUE_FOLLOWS = re.compile(r" ?[:=] ?\d")
_THOUSAND = re.compile(r"k\b")
_ABBREVIATION = r"\b(?:max|min|approx|ca|acc|accel|dec|decel|temp|amb|pos|eff|dia|diam|vs|no|nr|rapp|red|gr)$"


def scan(text: str, language: str) -> list[Token]:
    folded = fold(text)
    claimed: list[Token] = []
    for token in find_designations(text, folded, language):
        if all(token.end <= other.start or other.end <= token.start for other in claimed):
            claimed.append(token)
    tokens: list[Token] = []
    position = 0
    for token in [*sorted(claimed, key=lambda t: t.start), Token(len(text), len(text))]:
        tokens += _scan_between(text, folded[: token.start], position, language)
        tokens.append(token)
        position = token.end
    tokens.pop()
    share_units(tokens, folded)
    tokens = find_phrases(tokens, language)
    mark_structure(tokens)
    mark_stance(tokens)
    mark_unknown_names(tokens)
    return tokens


def _scan_between(text: str, folded: str, position: int, language: str) -> Iterator[Token]:
    while position < len(folded):
        token = _unit_in_brackets(folded, position, language) or _figure(text, folded, position, language)
        token = token or _unit(text, folded, position, language)
        token = token or _word_or_mark(text, folded, position, language)
        position = token.end if token else position + 1
        if token:
            yield token


def _figure(text: str, folded: str, position: int, language: str) -> Token | None:
    match = numbers.NUMBER.match(folded, position)
    if not match:
        return None
    units = unit_words(language)
    end, unit, concepts = units.at(folded, match.end()) or (match.end(), "", ())
    if folded[match.end() : end].strip() == "in" and not (
        language == "en" and _INCHES_FOLLOWED_BY.match(text[end : end + 20].lower())
    ):
        end, unit = match.end(), ""
    if not unit and (code := _TYPE_CODE.match(folded, position)):
        return Word(position, code.end(), code[0], ("filler",))
    scale = 1
    if not unit and _THOUSAND.match(folded, end):
        scale = 1000
        end, unit, concepts = units.at(folded, end + 1) or (end + 1, "", ())
    if not unit and _names_a_bearing(folded, match) and (bearing := find_bearing_number(match[0])):
        return Setting(match.start(), match.end(), bearing.values)
    value, ambiguous = numbers.parse(match, language, unit)
    return Figure(match.start(), end, value * scale, unit, ambiguous, dict.fromkeys(concepts, 1.0))


def _names_a_bearing(folded: str, number: re.Match[str]) -> bool:
    """Not after a symbol, as in "C = 6200"."""
    return not re.search(
        r"(?:[=:]|\b(?:c|cr|p|fr|fa|n|of|is|rating|load|life))\s*$", folded[: number.start()][-12:]
    )


def _unit_in_brackets(folded: str, position: int, language: str) -> Token | None:
    """As in a form's "speed [1/min]"."""
    found = (
        unit_words(language).at(folded, position) if folded[position - 1 : position] in ("(", "[") else None
    )
    return UnitWord(position, *found) if found and folded.startswith((")", "]"), found[0]) else None


def _unit(text: str, folded: str, position: int, language: str) -> Token | None:
    """A unit on its own. Short spellings are too often something else."""
    found = unit_words(language).at(folded, position) if folded[position] not in " -" else None
    if not found:
        return None
    end, unit, concepts = found
    spelled = folded[position:end]
    if (concepts or "/" in spelled) and _VALUE_FOLLOWS.match(folded, end):  # "starts/hour: 4"
        return UnitWord(position, end, unit, concepts)
    if spelled.startswith("in "):  # "in lb-ft"
        return None
    after_in = re.search(r"(?:\b(?:in|en)\s+|[(\[])$", folded[max(0, position - 5) : position])
    is_word = any((spelled,) in lexicon(name).phrases for name in (language, "en"))
    if concepts or ((len(spelled) < 2 or is_word or not spelled[0].isalpha()) and not after_in):
        return None
    return UnitWord(position, end, unit) if spelled != "in" else None


def _word_or_mark(text: str, folded: str, position: int, language: str) -> Token | None:
    character = folded[position]
    if character in _SIGNS:
        return Word(position, position + 1, character, (_SIGNS[character],))
    if character == "|" and "\n" in text:  # between the cells of a pasted table's row
        return None
    if character in _MARKS:
        abbreviated = character == "." and re.search(_ABBREVIATION, folded[max(0, position - 9) : position])
        return None if abbreviated else Mark(position, position + 1, _MARKS[character])
    match = _WORD_OR_SYMBOL.match(folded, position)
    if not match:
        return None
    word = match[0].replace("_", "")
    if cased := data("common")["cased"].get(text[slice(*match.span())]):
        return Word(position, match.end(), word, tuple(cased.split()), is_symbol=True)
    if not lexicon("common").knows(word) and word not in data("common")["letters"]:
        # "i10", "vg320" and "ta0.5" are a symbol and its value.
        head = re.match(r"[a-z]+(?=\d)", match[0])
        if head and (head[0] in data("common")["letters"] or is_known(head[0], language)):
            return Word(position, position + head.end(), head[0])
    return Word(position, match.end(), word)
