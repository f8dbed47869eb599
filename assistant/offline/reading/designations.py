"""Products, codes and other text that is a value in itself."""

import re
from collections.abc import Iterator
from functools import cache

from assistant.offline.reading.tokens import Figure, Setting, Token
from assistant.offline.reading.unit_words import unit_words
from assistant.offline.vocabulary import data, spellings
from tools.core.products import FAMILIES
from tools.fit.order_codes import find_code, inputs_in
from tools.lubricant.names import find_brands, find_oils

_LETTERS = "|".join(sorted((family.lower() for family in FAMILIES), key=len, reverse=True))
_TRANTORQUE = r"tra[ns]{1,2}[ -]?t?[oa]r[qkc]\w{0,3}(?: m\b)?|ttq"  # as it gets misspelt too
_NOT_IN_A_WORD = r"(?<![\w/°·])"
_AXIS = re.compile(r"[ -](?:axis|slide|direction|achse|richtung|stage\b|table|gantry)")
_POSITION = re.compile(r"(?<!\w)(?:([bvm]) ?([1-8])|os)(?!\w|[.,]\d)")
_FLANGE = re.compile(r"(?<!\w)(?:q ?(\d{2,3})|t(\d0\d))(?!\w)")
_BORE = re.compile(r"(?<!\w)ae ?(\d{1,2})(?!\w)")
_EDITION = re.compile(r"(?<![\w.,=])(?:0[34]/)?(2017|2023)(?![\w]|[.,]\d)")
_VERSION = re.compile(r"(?<!\w)(AS|AD|AP|DR|BD|BS|AH|BH|AX|DX|PL|PC|ax|dx)(?!\w)")
_LETTER_VERSION = re.compile(r"(?:(?<=Z \d\d )|(?<=Z\d\d )|(?<=ersion )|(?<=ersione ))([ABC])\b(?! ?[=:])")
_FRAME = re.compile(r"(?<!\w)iec[ -]?(\d{2,3})(?!\d)")
_BEARING = re.compile(
    r"(?<![\w.,=])(?:(6[0-4]\d\d|7[23]\d\d)|(nu|nj) ?\d{3,4}|[23][0-3]\d{3})(?:-\w+)?(?![\w]|[.,]\d)"
)


def find_designations(text: str, folded: str, language: str) -> Iterator[Token]:
    """In order of precedence: where two overlap, the earlier one stands."""
    if span := find_code(text):
        yield Setting(*span, {"code": text[slice(*span)]}, inputs_in(text[slice(*span)]))
    yield from (Setting(*span, {"oil": text[slice(*span)]}) for span in find_oils(text))
    yield from (Setting(start, end, {"brand": brand}) for start, end, brand in find_brands(text))
    yield from _products(text, folded, language)
    yield from _ratios(folded, language)
    for match in _POSITION.finditer(folded):
        if _is_a_position(text, match, language):
            yield Setting(*match.span(), {"mounting_position": match[0].replace(" ", "").upper()})
    yield from (
        Setting(*m.span(), {"flange": m[0].replace(" ", "").upper()}) for m in _FLANGE.finditer(folded)
    )
    yield from (Setting(*m.span(), {"shaft_diameter_mm": int(m[1])}) for m in _BORE.finditer(folded))
    yield from (
        Setting(*m.span(), {"version": m[1].upper()})
        for m in (*_VERSION.finditer(text), *_LETTER_VERSION.finditer(text))
    )
    yield from (Setting(*m.span(), {"motor_frame": int(m[1])}) for m in _FRAME.finditer(folded))
    for match in _EDITION.finditer(folded):
        if not _has_unit(folded, match.end(), language):
            yield Setting(*match.span(), {"edition": int(match[1])})


def _is_a_position(text: str, match: re.Match[str], language: str) -> bool:
    """M2 is also a torque, a thread and a square metre; "os" is a word in some languages."""
    capital = text[match.start()].isupper()
    if match[1] == "m":
        return capital and not re.match(r" ?[=:x×]| \d", text[match.end() :])
    return bool(match[1]) or capital or language in ("en", "de")


def find_bearing_number(figure_text: str) -> Setting | None:
    """A rolling bearing's number tells its type; its rating is not in these catalogues."""
    match = _BEARING.fullmatch(figure_text)
    return Setting(*match.span(), {"bearing_type": "ball" if match[1] else "roller"}) if match else None


@cache
def _product_pattern(language: str) -> re.Pattern[str]:
    size_words = ",".join(data(name)["concepts"]["size"] for name in (language, "en"))
    size = "|".join(map(re.escape, spellings(size_words)))
    return re.compile(
        rf"{_NOT_IN_A_WORD}(?P<family>{_LETTERS}|{_TRANTORQUE})"
        r"(?:(?<=[xkhz])[acf](?= ?\d\d))?"  # the input version, as in XA75
        rf"(?:(?P<gap>[ _-]{{0,3}}(?:(?:{size})\.? ?)?)(?P<size>\d{{1,4}})(?:[/x+-](?P<second>\d{{2,3}}))?"
        r"(?![\d%]|[.,]\d{1,3}(?!\d)|:\d)|s?(?![\w=]))"
    )


def _products(text: str, folded: str, language: str) -> Iterator[Setting]:
    for match in _product_pattern(language).finditer(folded):
        family = "TTQM" if match["family"].startswith(("tra", "ttq")) else match["family"].upper()
        sized = match["size"] and not (match["gap"] and _is_other_figure(folded, match, language))
        if (sized and int(match["size"]) < 10 and len(family) == 1) or _AXIS.match(
            folded, match.end("family")
        ):
            continue
        if len(family) < 3 and not _is_a_family(text, match, bool(sized)):
            continue
        if not sized:
            yield Setting(*match.span("family"), {"family": family})
        elif family == "TTQM" and match["second"]:
            yield Setting(*match.span(), {"family": family, "size": int(match["size"] + match["second"])})
        elif match["second"] and family in data("common")["combined_families"]:
            sizes = {"size": int(match["size"]), "second_size": int(match["second"])}
            yield Setting(*match.span(), {"family": family, **sizes})
        else:
            yield Setting(match.start(), match.end("size"), {"family": family, "size": int(match["size"])})


def _is_other_figure(folded: str, match: re.Match[str], language: str) -> bool:
    """In "MTA 2 stages", "MTA 2017" and "x 45 mm" the number is no size."""
    number = int(match["size"])
    return number < 10 or number in (2017, 2023) or _has_unit(folded, match.end("size"), language)


def _is_a_family(text: str, match: re.Match[str], sized: bool) -> bool:
    """One or two letters are also units and symbols: "8 h", "x = 45", "19 x 40", "25k"."""
    before = text[: match.start()].rstrip()
    capitals = text[slice(*match.span("family"))].isupper()
    if match["family"] in "xhk" and before[-1:].isdigit() and not (capitals and sized and not match["gap"]):
        return False
    if sized:
        return capitals or not match["gap"] or match["family"] != "x" or not re.search(r"\d", before)
    has_a_value = re.match(
        r"\s*(?:=|:\s*\d+(?:[.,]\d+)?(?: ?mm)?\s*(?:$|[,;\n])|\d*[.,]\d)", text[match.end() :]
    )
    is_an_initial = len(match["family"]) == 1 and match["family"] != "z" and text.startswith(".", match.end())
    return (capitals or match["family"] in ("z", "zl")) and not (has_a_value or is_an_initial)


def _has_unit(folded: str, position: int, language: str) -> bool:
    found = unit_words(language).at(folded, position)
    return (
        found is not None
        and found[1] != "rev"
        and folded[position : found[0]] != " in"
        and not folded.startswith("-", position)
    )


def _ratios(folded: str, language: str) -> Iterator[Figure]:
    """10:1, 1:10, 1/10 and "10 to 1"."""
    number, to = r"(\d{1,4}(?:[.,]\d{1,2})?)", data(language)["numbers"]["to"]
    pattern = rf"(?<![\w.,])(?:{number}(?: ?[:/] ?|[ -](?:{to}|to)[ -])1|1 ?[:/] ?{number})(?![\d/]|[.,]\d)"
    for match in re.finditer(pattern, folded):
        is_a_fraction = (
            "/" in match[0]
            and folded.startswith(" in", match.end())
            and folded[: match.start()].strip()[-1:].isdigit()
        )
        if not (is_a_fraction or _has_unit(folded, match.end(), language)):
            yield Figure(
                *match.span(), float((match[1] or match[2]).replace(",", ".")), context={"ratio": 1.0}
            )
