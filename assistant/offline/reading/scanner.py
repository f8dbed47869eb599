"""Cut a question into figures, settings, vocabulary phrases and punctuation."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal

from assistant.offline.reading import numbers
from assistant.offline.reading.designations import find_bearing_number, find_designations
from assistant.offline.reading.tokens import Figure, Mark, Setting, Token, UnitWord, Word
from assistant.offline.reading.unit_words import unit_words
from assistant.offline.vocabulary import GRAMMAR, WORD, Concepts, data, fold, lexicon
from assistant.offline.vocabulary.concepts import dimensions
from tools.core.units import dimension_of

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
    r"\s*(?:[^\w\s]|$|(?:from|of|off|out|at|in|and|with|x|dia\w*|long|wide|shaft|bore|pilot|bolt|pulley|"
    r"pinion|drum|sprocket|lead|pitch|hub|stroke|travel|motor|thick|od|id|overhang)\b)"
)
_TYPE_CODE = re.compile(r"\d+[a-wyz]+\d[\w-]*|\d+(?:st|nd|rd|th)\b")  # 1FK7, 2nd
_THOUSAND = re.compile(r"k\b")
_RANGE = re.compile(r"\s*(?:-|…|\.\.+|÷|/|to|and|bis|und|a|e|y|et|au)\s*")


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
    _share_units(tokens, folded)
    tokens = _phrases(tokens, language)
    _mark_structure(tokens)
    return tokens


def _scan_between(text: str, folded: str, position: int, language: str) -> Iterator[Token]:
    while position < len(folded):
        token = _figure(folded, position, language) or _unit(text, folded, position, language)
        token = token or _word_or_mark(text, folded, position, language)
        position = token.end if token else position + 1
        if token:
            yield token


def _figure(folded: str, position: int, language: str) -> Token | None:
    match = numbers.NUMBER.match(folded, position)
    if not match:
        return None
    units = unit_words(language)
    end, unit, concepts = units.at(folded, match.end()) or (match.end(), "", ())
    if folded[match.end() : end].strip() == "in" and not (
        language == "en" and _INCHES_FOLLOWED_BY.match(folded, end)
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


def _unit(text: str, folded: str, position: int, language: str) -> Token | None:
    """A unit on its own. Short spellings are too often something else."""
    found = unit_words(language).at(folded, position) if folded[position] not in " -" else None
    if not found:
        return None
    end, unit, concepts = found
    spelled = folded[position:end]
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
    if character in _MARKS:
        abbreviated = character == "." and re.search(_ABBREVIATION, folded[max(0, position - 9) : position])
        return None if abbreviated else Mark(position, position + 1, _MARKS[character])
    match = re.compile(r"[^\W\d_]\w*").match(folded, position)
    if not match:
        return None
    word = match[0].replace("_", "")
    if cased := data("common")["cased"].get(text[slice(*match.span())]):
        return Word(position, match.end(), word, tuple(cased.split()), is_symbol=True)
    if not lexicon("common").knows(word) and word not in data("common")["letters"]:
        # "i10", "vg320" and "ta0.5" are a symbol and its value.
        head = re.match(r"[a-z]+(?=\d)", match[0])
        if head and (head[0] in data("common")["letters"] or _known(head[0], language)):
            return Word(position, position + head.end(), head[0])
    return Word(position, match.end(), word)


_ABBREVIATION = r"\b(?:max|min|approx|ca|acc|accel|dec|decel|temp|amb|pos|eff|dia|diam|vs|no|nr|rapp|red|gr)$"


def _known(word: str, language: str) -> bool:
    return any(lexicon(name).knows(word) for name in (language, "en", "common"))


def _phrases(tokens: list[Token], language: str) -> list[Token]:
    """Runs of words become the vocabulary's phrases, after mending typos and splitting compounds."""
    mended = [part for token in tokens for part in _mend(token, language)]
    result: list[Token] = []
    index = 0
    while index < len(mended):
        token = mended[index]
        length = 1
        if isinstance(token, Word) and not token.concepts:
            run = _words_from(mended, index)
            length, concepts = max(
                (lexicon(n).match(run) for n in (language, "en", "common")), key=lambda m: m[0]
            )
            if length <= 1 and (letter := _letter(token, mended[index + 1 : index + 3])):
                concepts = letter
            length = max(length, 1)
            concepts = concepts or (("filler",) if len(token.text) < 3 else ())
            token = Word(token.start, mended[index + length - 1].end, " ".join(run[:length]), concepts)
        result.append(token)
        index += length
    return result


def _mend(token: Token, language: str) -> list[Token]:
    if not isinstance(token, Word) or token.concepts or _known(token.text, language):
        return [token]
    own = lexicon(language)
    words = own.split_compound(token.text) or [
        own.corrected(token.text)
        or (language == "en" and lexicon("common").corrected(token.text))
        or token.text
    ]
    return [Word(token.start, token.end, word) for word in words]


def _words_from(tokens: list[Token], index: int) -> list[str]:
    run = []
    for token in tokens[index : index + 8]:
        if not isinstance(token, Word) or not WORD.fullmatch(token.text):
            break
        run.append(token.text)
    return run or [""]


def _letter(word: Word, following: list[Token]) -> Concepts:
    """A symbol such as `x` or `ta` is one only before its value."""
    meaning = data("common")["letters"].get(word.text)
    linked = bool(following) and isinstance(following[0], Mark) and following[0].kind == "link"
    value = following[linked : linked + 1]
    if not meaning or not value or not isinstance(value[0], Figure):
        return ()
    concepts = tuple(meaning.lstrip("=").split())
    dimension = dimension_of(value[0].unit)
    fits = not dimension or any(dimension in dimensions(concept) for concept in concepts)
    return (
        concepts
        if linked or (fits and not meaning.startswith("=") and "length" not in value[0].context)
        else ()
    )


def _share_units(tokens: list[Token], folded: str) -> None:
    """In "rpm: 1400", "-10 to 40 °C" and "19 x 40 mm" a figure has its unit elsewhere."""
    for before, token in pairwise([t for t in tokens if not (isinstance(t, Mark) and t.kind == "link")]):
        if (
            isinstance(before, UnitWord)
            and isinstance(token, Figure)
            and not token.unit
            and not token.context
        ):
            token.unit = before.unit
            tokens.remove(before)
    for low, high in pairwise([token for token in tokens if isinstance(token, Figure)]):
        between = folded[low.end : high.start]
        if between.strip() in ("x", "×", "*") and {low.unit, high.unit} <= {"", "mm", "in"}:
            low.unit = high.unit = high.unit or low.unit or "mm"
            low.context["diameter"] = high.context["length"] = 1.0
        elif high.unit in ("°C", "°F", "°") and low.unit in ("", high.unit) and _RANGE.fullmatch(between):
            if low.value < high.value and not low.context:
                low.unit, low.context = high.unit, {"min": 1.0, "range": 1.0}


def _mark_structure(tokens: list[Token]) -> None:
    """Number the clauses and sentences, and mark what "no" or "without" applies to."""
    clause = sentence = negation_left = 0
    for index, token in enumerate(tokens):
        if isinstance(token, Mark) and token.kind != "link":
            clause, sentence, negation_left = clause + 1, sentence + (token.kind != "clause"), 0
        clause += token.means("then")
        token.clause, token.sentence = clause, sentence
        if not isinstance(token, Word):
            # "not the 2017 one"; but "why not the MTA 32?" and "isn't V1 better?" do name them.
            token.negated = negation_left > 2 and isinstance(token, Setting) and "edition" in token.values
            negation_left = 0
        elif "not" in token.concepts:
            negation_left = 4
            before = tokens[max(0, index - 2) : index]
            if len(before) == 2 and isinstance(before[0], Word) and getattr(before[1], "kind", "") == "link":
                before[0].negated, negation_left = True, 0  # "fan: no"
        elif token.concepts and not set(token.concepts) <= GRAMMAR | {"it"}:
            token.negated, negation_left = negation_left > 0, 0
        else:
            negation_left = 0 if "and" in token.concepts else negation_left - 1
