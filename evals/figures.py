"""Reading figures in an answer. It shares no code with the planner's reader, whose faults it must show."""

import re
from collections.abc import Iterator

from tools.core.units import UNITS, convert, dimension_of

Figure = tuple[float, str]  # a number and its unit

_GROUPED = r"\d{1,3}(?:[\u00a0\u202f\u2009']\d{3})+(?!\d)(?:[.,]\d+)?"
# Digits that end a symbol (T2N, n1, V3) are no figure; a hyphen after a word or a digit is no minus.
_NUMBER = re.compile(rf"(?P<minus>(?<![\w)])[-−])?(?<![A-Za-z\d])(?P<digits>{_GROUPED}|\d+(?:[.,]\d+)*)")
_SPELLINGS = {unit: unit for unit in UNITS} | {
    **{"N·m": "Nm", "N m": "Nm", "lbf·ft": "lb-ft", "lbf·in": "lb-in", "cm³": "ml", "mL": "ml", "L": "l"},
    **{"hours": "h", "′": "arcmin", "min⁻¹": "rpm", "1/min": "rpm"},
}
# Longest first, so that "Nm/arcmin" is not read as "Nm".
_ANY_UNIT = "|".join(map(re.escape, sorted(_SPELLINGS, key=len, reverse=True)))
_REST_OF_RANGE = r"\s?[-–…]\s?[-−]?\d[\d.,\u202f]*"
_UNIT = re.compile(rf"(?:{_REST_OF_RANGE})?\s?({_ANY_UNIT})(?![\w/·])")


def parse_value(text: str) -> Figure:
    """An expected value such as "5.04 kW"."""
    parts = re.fullmatch(r"\s*(-?\d+(?:\.\d+)?)\s*([^\d.,\s].*?|1/min)\s*", text)
    if not parts:
        raise ValueError(f'{text!r} must be a number with a decimal point and a unit, such as "5.04 kW"')
    if parts[2] not in _SPELLINGS:
        raise ValueError(f"{text!r} has an unknown unit; the units are {', '.join(UNITS)}")
    return float(parts[1]), _SPELLINGS[parts[2]]


def figures_in(text: str, language: str) -> Iterator[Figure]:
    """Each number with the unit that follows it, or "". English has a decimal point, the rest a comma."""
    decimal, grouping = (".", ",") if language == "en" else (",", ".")
    for number in _NUMBER.finditer(text):
        digits = re.sub(r"[^\d.,]", "", number["digits"])
        if re.fullmatch(rf"[1-9]\d{{0,2}}(\{grouping}\d{{3}})+(\{decimal}\d+)?", digits):
            digits = digits.replace(grouping, "")
        digits = digits.replace(",", ".")
        if digits.count(".") <= 1:  # more is a section number or a list
            unit = _UNIT.match(text, number.end())
            yield float(digits) * (-1 if number["minus"] else 1), _SPELLINGS[unit[1]] if unit else ""


def is_close(found: float, expected: float, tolerance: float) -> bool:
    return abs(found - expected) <= tolerance * abs(expected) + 1e-12


def in_unit(figures: list[Figure], target: str) -> list[float]:
    """Those of the figures that convert to the target unit, converted."""
    return [convert(n, unit, target) for n, unit in figures if dimension_of(unit) == dimension_of(target)]
