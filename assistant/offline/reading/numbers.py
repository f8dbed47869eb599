"""Numbers as people type them: separators by language, fractions, and words."""

import re
from functools import cache, lru_cache

from text_to_num import text2num

from assistant.offline.vocabulary import WORD, data, fold, lexicon, spellings

NUMBER = re.compile(
    r"(?P<sign>(?<![\w)%°'\"])- (?=\d+ ?°)|(?:(?<=[=:])|(?<=[=:] ))- |(?<![\w.,)%°'\"])[-+])?"
    r"(?:(?:(?P<whole>\d{1,3})[ -])?(?P<top>\d{1,2})/(?P<bottom>2|4|8|16|32|64)(?=\s?(?:\"|in\b|inch|hp\b))"
    r"|(?P<digits>\d{1,3}(?:'\d{3})+(?:\.\d+)?|\d{1,3}(?:\.\d{3})+,\d+|\d{1,3}(?:,\d{3})+\.\d+"
    r"|[1-9]\d{0,2}(?:[.,]\d{3}){2,}(?!\d)|\d+\.\d+|0,\d+|\d+,\d{1,3}(?![\d.]\d|\d)|\d+|(?<![\w.])\.\d+)"
    r"(?P<exponent>e[-+]?\d{1,2}\b|\s?[x*·×]\s?10\^?-\d\b|\s?[x*·×]\s?10\^\d\b)?)"
)
_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_SPACED = re.compile(r"(?<![\w.,=:/-])([1-9]\d{0,2})(?: (\d{3})(?: (000))?)(?!\d|[.,]\d)")
_ZIPPED = re.compile(
    r"\b(\w{1,20}(?: ?/ ?\w{1,20}){1,5}) ?[=:] ?"
    r"(-?\d[\d.,]{0,9}(?: ?/ ?-?\d+(?:[.,]\d+)?){1,5})( ?[^\W\d]{0,4}\b|)"
)
_NEVER_FRACTIONAL = frozenset({"rpm", "N", "h", "lbf", "psi", "/h", "ml"})
_MOST_NUMBER_WORDS = 7
_MOST_DIGITS = 15
_NOT_NUMBERS = frozenset({"os", "oh", "ones", "unos", "unas", "uns", "second"})  # though text2num reads them


def parse(match: re.Match[str], language: str, unit: str) -> tuple[float, bool]:
    """The value, and whether another reading of its separator is plausible."""
    sign = -1 if (match["sign"] or "").startswith("-") else 1
    if match["top"]:
        return sign * (int(match["whole"] or 0) + int(match["top"]) / int(match["bottom"])), False
    digits, ambiguous = match["digits"].replace("'", "")[:_MOST_DIGITS], False
    separators = re.findall(r"[.,]", digits)
    if _GROUPED.fullmatch(digits):
        thousands = separators[0] == data(language)["thousands"]
        ambiguous = thousands or language != "en" or unit in _NEVER_FRACTIONAL
        grouped = thousands or unit in _NEVER_FRACTIONAL
    else:
        grouped = len(separators) > 1 and len(set(separators)) == 1
    whole, *fraction = [digits] if grouped else re.split(r"[.,](?=\d*$)", digits)
    value = float(re.sub(r"\D", "", whole) + "." + "".join(fraction) + "0")
    power = re.sub(r"^e|^.*?10\^?", "", match["exponent"] or "0")
    return sign * value * 10 ** int(power), ambiguous


def join_thousands(text: str, language: str) -> str:
    """`25 000` as one number, unless a word before it claims the first part, as in `ratio 10 500 rpm`."""

    def join(match: re.Match[str]) -> str:
        before = re.findall(r"([^\W\d_]+) ?[=:]? ?$", text[max(0, match.start() - 20) : match.start()])
        claimed = bool(before) and fold(before[-1]) in _takes_a_small_number(language)
        is_a_size = re.search(r"\b[A-Z]{2,4} $", text[max(0, match.start() - 6) : match.start()])
        if match[2] != "000" and (claimed or is_a_size):
            return match[0]
        return match[0].replace(" ", "") if match[2].endswith("0") or language == "fr" else match[0]

    return _SPACED.sub(join, text)


def _takes_a_small_number(language: str) -> set[str]:
    listed = [data(name)["concepts"].get(key, "") for name in (language, "en") for key in ("ratio", "size")]
    return {"i", "mta", "hta", "z", "x", "k", "h", *spellings(",".join(listed))}


def unzip_lists(text: str) -> str:
    """`ta/tk = 0.2/1 s` as `ta = 0.2 s, tk = 1 s`."""

    def unzip(match: re.Match[str]) -> str:
        names, values = match[1].split("/"), match[2].split("/")
        pairs = (f"{name} = {value}{match[3]}" for name, value in zip(names, values, strict=False))
        return ", ".join(pairs) if len(names) == len(values) else match[0]

    return _ZIPPED.sub(unzip, text)


def spell_out(text: str, language: str, starts_with_unit: re.Pattern[str]) -> str:
    """Number words as digits. An article such as "un" or "one" counts only before a unit or in a ratio."""
    words = data(language)["numbers"]
    for spoken, written in _idioms(language):
        text = spoken.sub(written, text) if spoken.search(text) else text  # `sub` would parse `written` first
    pieces: list[str] = []
    position = 0
    for word in WORD.finditer(text):
        if word.start() < position or _value(word[0], language) is None:
            continue
        if _opens_a_phrase(text[word.start() : word.start() + 40], language):
            continue
        end, value = _longest_number(text, word.start(), language)
        so_far = "".join(pieces) + text[position : word.start()]
        if text[word.start() : end].lower() in words["articles"].split(", "):
            after = fold(text[end : end + 30])
            counts = (
                starts_with_unit.match(after)
                or re.match(rf"[ -]to[ -]{word[0].lower()}\b| (?:{words['point']}) ", after)
                or re.search(rf"\d[ -](?:{words['to']}|{words['point']})[ -]$", so_far[-30:])
            )
            if not counts:
                continue
        counted = re.search(r"(\d+(?:[.,]\d+)?) $", text[position : word.start()])
        if counted and value in (1000, 1_000_000):  # "2 million"
            value = round(float(counted[1].replace(",", ".")) * value)
            pieces += [text[position : position + counted.start()], str(value)]
        else:
            pieces += [text[position : word.start()], str(value)]
        position = end
    text = "".join(pieces) + text[position:]
    return re.sub(rf"(\d) (?:{words['point']}) (\d+)(?: (\d)\b)?", r"\1.\2\3", text, flags=re.IGNORECASE)


@cache
def _idioms(language: str) -> list[tuple[re.Pattern[str], str]]:
    listed = data("common")["idioms"] | data(language)["numbers"]["idioms"]
    return [
        (re.compile(rf"(?<!\w)(?:{spoken})(?:(?<=\W)|(?!\w))", re.IGNORECASE), written)
        for spoken, written in listed.items()
    ]


def _opens_a_phrase(text: str, language: str) -> bool:
    """As "two" does in "two thirds"."""
    return lexicon(language).match(WORD.findall(fold(text)))[0] > 1


def _longest_number(text: str, start: int, language: str) -> tuple[int, int]:
    best = (start, 0)
    for count, word in enumerate(WORD.finditer(text, start)):
        phrase = text[start : word.end()]
        if count == _MOST_NUMBER_WORDS or re.search(r"[^\w -]", phrase):
            break
        if (value := _value(phrase, language)) is not None:
            best = (word.end(), value)
    return best


@lru_cache(maxsize=4096)
def _value(phrase: str, language: str) -> int | None:
    if len(phrase) < 2 or phrase.lower() in _NOT_NUMBERS or len(phrase) > 80:
        return None
    try:
        return int(text2num(phrase.lower(), language))
    except ValueError:
        return None
