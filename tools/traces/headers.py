"""What a column's header says: its quantity, its unit, and its side of the gearbox."""

import re
from dataclasses import dataclass

from tools.traces.sheets import column_letter
from tools.traces.words import dimension, mentions, unit_of, vocabulary

# Each quantity that a duty cycle has, and the unit that it is reported in.
BASE_UNITS = {
    "time": "s",
    "speed": "rpm",
    "top_speed": "rpm",
    "torque": "Nm",
    "radial": "N",
    "axial": "N",
    "start_time": "s",
    "start_speed": "rpm",
}

_LONGEST = 80
_BRACKETED = re.compile(r"[\[({<]([^\[\](){}<>]*)[\])}>]")
_SYMBOL = re.compile(r"(fr|fa|md|[tmcnω])_?([12])?(?:_?(?:max|m|i|act|ist|mot))?", re.IGNORECASE)
_SYMBOLS = {"fr": "radial", "fa": "axial", "n": "speed", "ω": "speed", "m": "torque", "md": "torque"}
_SUBSCRIPTS = str.maketrans("₁₂", "12")


@dataclass(frozen=True)
class Column:
    index: int
    title: str = ""
    quantity: str | None = None
    unit: str | None = None  # as spelt, where it is not a known one
    side: str | None = None
    words: str = ""  # the title without its unit, split into words
    named: bool = False  # the title tells the quantity, not the unit alone

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    @property
    def label(self) -> str:
        return f"{self.letter} “{self.title}”" if self.title else self.letter

    def says(self, word: str) -> bool:
        return mentions(self.words, "column", word)


def read_header(index: int, title: str, unit_below: str = "") -> Column:
    title = " ".join("".join(c if c.isprintable() else " " for c in title[:_LONGEST]).split()).strip("#'\" ")
    name, unit = _split_unit(title.translate(_SUBSCRIPTS))
    unit = unit_of(unit_below) or unit or unit_below.strip("[]()-– ")[:_LONGEST] or None
    words = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[^\W\d]{3})(?=\d)|[\W_]+", " ", name).strip()
    side = _side(words)
    quantity = next((key for key in vocabulary()["quantity"] if mentions(words, "quantity", key)), None)
    for word in (words.replace(" ", ""), *words.split()):
        if symbol := _SYMBOL.fullmatch(word):
            quantity = quantity or _symbol_quantity(symbol[1], unit)
            side = side or {"1": "motor", "2": "output"}.get(symbol[2] or "")
    by_unit = {"time": "time", "speed": "speed", "torque": "torque"}.get(dimension(unit or ""))
    return Column(index, title, quantity or by_unit, unit, side, words, named=quantity is not None)


def _side(words: str) -> str | None:
    """A drive calls its own shaft the "motor output", and a "gearbox output" names no motor."""
    if words.lower().startswith("load "):
        return "output"
    return next((side for side in vocabulary()["side"] if mentions(words, "side", side)), None)


def _symbol_quantity(letters: str, unit: str | None) -> str | None:
    """The catalogues write t for time and T for torque; a unit overrules the letter's case."""
    quantity = _SYMBOLS.get(letters.lower(), "time" if letters == "t" else "torque")
    if not unit or unit == "%":
        return quantity
    if letters.lower() == "t" and dimension(unit) in ("time", "torque"):
        return dimension(unit)
    return quantity if dimension(unit) == dimension(BASE_UNITS[quantity]) or ":" in unit else None


def _split_unit(title: str) -> tuple[str, str | None]:
    for bracket in reversed(list(_BRACKETED.finditer(title))):
        if unit := unit_of(bracket[1]):
            return title.replace(bracket[0], " "), unit
    # The longest ending that is a unit: torque_lb_ft, Drehzahl in 1/min, n / rpm, timeMs.
    for start in (gap.end() for gap in re.finditer(r"[\s_/,:.-]+|(?<=[a-z])(?=[A-Z%])", title)):
        ending = re.sub(r"^in (?!lb|oz)", "", title[start:])
        is_speed_symbol = ending == "n" and "_" not in title  # "Drehzahl n", unlike radial_load_n
        if not is_speed_symbol and (unit := unit_of(ending)):
            return title[:start], unit
    if len(title) > 1 and (unit := unit_of(title)):
        return "", unit
    unknown = [found[1].strip() for found in _BRACKETED.finditer(title) if not _is_remark(found[1])]
    return (_BRACKETED.sub(" ", title), unknown[-1]) if unknown else (title, None)


def _is_remark(bracketed: str) -> bool:
    """Such as (motor), (n2) or (setpoint), which stand where a unit might."""
    remarks = [(group, name) for group in ("side", "column") for name in vocabulary()[group]]
    is_symbol = _SYMBOL.fullmatch(bracketed) or not bracketed.strip("- ")
    return bool(is_symbol) or any(mentions(bracketed, *remark) for remark in remarks)
