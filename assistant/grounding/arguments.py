"""Which of a model's tool arguments nobody gave, and which of the user's figures it left out."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from assistant.grounding.figures import (
    CONVERSION_SLACK,
    is_number,
    leaves,
    named_figures,
    restates,
    value_of,
    values_in,
)
from assistant.grounding.stated import Stated, words_of
from assistant.grounding.wording import claims, has_instruction, has_link
from assistant.offline import stated_figures
from tools.core.text import Q
from tools.core.units import dimension_of, split_unit

# Choices that say which product is meant are never the model's to make.
_IDENTITY = frozenset({"family", "maker", "mounting_position"})
# Texts that the model may translate or reword; any other must be quoted.
_REWORDED = frozenset({"query", "machine"})
_LONGEST_REWORDING = 200
# What people also mean by a unit: "200 kg of radial load", "40°", "16 h" of a day.
_ALSO_MEANS = {"kg": "kgf", "lb": "lbf", "°": "°C", "h": "h/day", "min": "min/h", "/min": "rpm"}
# One figure may be both ramps' time, but not both the radial and the axial load.
_USED_ONCE = frozenset({"force", "speed", "power", ""})


@dataclass
class Review:
    invented: list[str] = field(default_factory=list)  # figures, products and texts without a source
    guessed: list[str] = field(default_factory=list)  # options that the conversation does not state
    reused: list[str] = field(default_factory=list)  # figures that the user gave for something else too


def review(arguments: Mapping[str, Any], schemas: Mapping[str, Any], stated: Stated) -> Review:
    """`arguments` have passed the tool's validation; `schemas` are those shown to the model, by field."""
    found = Review()
    unused = list(stated.figures)
    # Plain numbers choose first, so that the 10 of "ratio 10" cannot become a speed.
    for name in sorted(arguments, key=lambda name: bool(split_unit(name)[1])):
        value, schema = arguments[name], schemas[name]
        if isinstance(value, list | dict):
            if not all(_is_item_given(*leaf, schema, stated) for leaf in leaves({name: value})):
                found.invented.append(name)
        elif is_number(value):
            _review_figure(name, value, stated, unused, found)
        elif not stated.gives(name, value):
            _review_choice(name, value, schema, stated, found)
    return found


def left_out(stated: Stated, used: Iterable[Mapping[str, Any]]) -> list[Q]:
    """The latest question's figures with a unit that are in none of these arguments."""
    arguments = [figure for data in used for figure in named_figures(data)]
    placed = [f for f in stated.asked if any(_is_given(argument, f) for argument in arguments)]
    return [f for f in stated.asked if f.unit and not any(_same_digits(f, other) for other in placed)]


def _review_figure(name: str, value: float, stated: Stated, unused: list[Q], found: Review) -> None:
    figure = Q(value, split_unit(name)[1])
    sources = _sources(name, figure, stated)
    if name.endswith("size") and stated.names(name, value):
        return
    if fresh := [source for source in sources if source in unused]:
        unused.remove(fresh[0])
    elif _is_computed(figure, stated) or stated.gives(name, value):
        return
    elif sources and sources[0].unit and dimension_of(figure.unit) not in _USED_ONCE:
        found.reused.append(name)
    else:
        found.invented.append(name)


def _review_choice(name: str, value: Any, schema: Mapping[str, Any], stated: Stated, found: Review) -> None:
    if name.removeprefix("other_") in _IDENTITY:
        found.invented.append(name)
    elif isinstance(value, bool) or "enum" in schema:
        found.guessed.append(name)
    elif stated.quotes(value):
        return
    elif name not in _REWORDED or not _is_harmless(value, stated):
        found.invented.append(name)
    elif name != "query":  # a search's wording is no assumption about the drive
        found.guessed.append(name)


def _is_item_given(name: str, value: Any, schema: Mapping[str, Any], stated: Stated) -> bool:
    """In a list: what to look up, or a row of a cycle, whose pauses are zeros that nobody types."""
    if not is_number(value):
        return value in schema.get("items", {}).get("enum", ()) or stated.gives(name, value)
    figure = Q(value, split_unit(name)[1])
    return value == 0 or bool(_sources(name, figure, stated)) or _is_computed(figure, stated)


def _is_harmless(text: str, stated: Stated) -> bool:
    """The answer shows its inputs, so a reworded one must bring no figure, verdict or link of its own."""
    return (
        len(text) <= _LONGEST_REWORDING
        and not (has_link(text) or has_instruction(text))
        and all(stated.quotes(digits) for digits in re.findall(r"\d+", words_of(text)))
        and all(figure in stated.figures for figure in stated_figures(text))
        and all(stated.quotes(claim.phrase) for claim in claims(text))
    )


def _sources(name: str, figure: Q, stated: Stated) -> list[Q]:
    """The user's figures that this argument may be, those with a unit first."""
    found = (f for f in stated.figures if _is_given(figure, f) and not stated.rules_out(f, name))
    return sorted(found, key=lambda source: not source.unit)


def _is_computed(figure: Q, stated: Stated) -> bool:
    """A result that echoes the user's own figure does not make it a new one."""
    is_echo = any(_is_given(figure, source) for source in stated.figures)
    return not is_echo and any(restates(figure, source) for source in stated.computed)


def _is_given(argument: Q, source: Q) -> bool:
    """A user's figure is copied exactly or converted; without a unit, it takes the argument's."""
    value = value_of(argument)
    readings = [source, Q(source.value, _ALSO_MEANS.get(source.unit, source.unit or argument.unit))]
    if not source.unit and not argument.unit and 0 < value < 1:
        readings.append(Q(source.value, "%"))  # "efficiency 94"
    has_sign = dimension_of(argument.unit) == "temperature"  # a braking torque is typed either way
    return any(
        math.isclose(
            *((value, given) if has_sign else (abs(value), abs(given))),
            rel_tol=1e-9 if reading.unit == argument.unit else CONVERSION_SLACK,
        )
        for reading in readings
        for given in values_in(reading, argument.unit)
    )


def _same_digits(figure: Q, other: Q) -> bool:
    """The same figure, or the other reading of a "1,200"."""
    values = (value_of(other) * scale for scale in (1, 1000, 0.001))
    return figure.unit == other.unit and any(math.isclose(value_of(figure), value) for value in values)
