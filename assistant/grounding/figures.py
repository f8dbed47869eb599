"""Figures from texts and from tools' data, and when one stands for another."""

import math
import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from assistant.offline.reading import read_unlabelled
from tools.core.interval import Interval
from tools.core.text import Q
from tools.core.units import convert, dimension_of, split_unit

CONVERSION_SLACK = 0.005
_COARSEST_ROUNDING = 0.02  # 5.04 may become 5, but 5.5 never 6
_MOST_DIGITS = 7
_AMBIGUOUS = re.compile(r"(?<![\d.,])([1-9]\d{0,2})([.,])(\d{3})(?![.,]?\d)")


def value_of(figure: Q) -> float:
    return Interval.of(figure.value).high


class Written(NamedTuple):
    figures: tuple[Q, ...]
    names: tuple[str, ...]  # whatever else holds digits: "Z 32", "SHC 629", "Q204"


@lru_cache(maxsize=1024)
def written_in(text: str, language: str) -> Written:
    """The numbers of an edited text, where "1,200" means what it means in that language."""

    def settle(match: re.Match[str]) -> str:
        is_thousands = (match[2] == ",") == (language == "en")
        return f"{match[1]}{match[3]}" if is_thousands else f"{match[1]}.{match[3]}0"

    reading = read_unlabelled(_AMBIGUOUS.sub(settle, text), language)
    others = map(reading.quote, [*reading.settings, *(word for word in reading.words if not word.concepts)])
    return Written(
        tuple(Q(figure.value, figure.unit) for figure in reading.figures),
        tuple(name for name in others if re.search(r"\d", name)),
    )


def leaves(data: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """Every plain value at any depth, with the name of its field."""
    for name, value in data.items():
        for item in value if isinstance(value, list) else [value]:
            yield from leaves(item) if isinstance(item, dict) else [(name, item)]


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def named_figures(data: Mapping[str, Any]) -> list[Q]:
    """The numbers among a tool's arguments or values, in the units that their names imply."""
    return [Q(value, split_unit(name)[1]) for name, value in leaves(data) if is_number(value)]


def values_in(figure: Q, unit: str) -> list[float]:
    """The figure's ends in that unit; nothing where it measures something else."""
    ends = Interval.of(figure.value)
    if figure.unit == unit:
        return [ends.low, ends.high]
    if dimension_of(unit) and dimension_of(unit) == dimension_of(figure.unit):
        return [convert(end, figure.unit, unit) for end in (ends.low, ends.high)]
    if {figure.unit, unit} == {"", "%"}:
        return [end * (100 if unit else 0.01) for end in (ends.low, ends.high)]
    return []


def restates(figure: Q, source: Q) -> bool:
    """Whether the figure is the source, rounded or converted. Only a fraction is also a percentage."""
    shown, is_converted = value_of(figure), figure.unit != source.unit
    if is_converted and any(not one.unit and abs(value_of(one)) >= 1 for one in (figure, source)):
        return False
    return any(
        _rounds_to(exact, shown) or (is_converted and math.isclose(exact, shown, rel_tol=CONVERSION_SLACK))
        for exact in values_in(source, figure.unit)
    )


def _rounds_to(exact: float, shown: float) -> bool:
    if not math.isclose(exact, shown, rel_tol=_COARSEST_ROUNDING):
        return False
    nudged = exact * (1 + 1e-12)  # people round a half upwards
    return exact == shown or any(float(f"{nudged:.{n}g}") == shown for n in range(1, _MOST_DIGITS + 1))
