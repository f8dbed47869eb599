"""Sentences that keep their figures apart, so that they can be shown in any language and unit."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from pydantic import GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema

from tools.core.interval import Interval
from tools.core.units import convert, dimension_of, split_unit

_JOINED_UNITS = ("%", "°", "/h", "/min")


@dataclass(frozen=True, slots=True)
class Q:
    """A figure with its unit."""

    value: float | Interval
    unit: str = ""

    def to(self, unit: str) -> "Q":
        ends = Interval.of(self.value)
        return Q(Interval(convert(ends.low, self.unit, unit), convert(ends.high, self.unit, unit)), unit)


@dataclass(frozen=True, slots=True)
class Style:
    """How to show a text. The default is English in the catalogues' units."""

    language: str = "en"
    translations: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)  # dimension -> the unit asked for
    both_units: bool = False  # follow a converted figure with the catalogue's, in brackets

    def show(self, value: object) -> str:
        match value:
            case Text():
                return self._sentence(value)
            case Q():
                return self._quantity(value)
            case Interval():
                ends = dict.fromkeys(self._number(end) for end in (value.low, value.high))
                return (" … " if value.low < 0 else "–").join(ends)
            case float():
                return self._number(value)
            case list() | tuple():
                return ("; " if self.language != "en" and _has_figures(value) else ", ").join(
                    self.show(item) for item in value
                )
        return str(value)

    def _sentence(self, text: "Text") -> str:
        template = text.versions.get(self.language) or self.translations.get(text.template, text.template)
        if not text.values:
            return template
        return template.format_map({name: self.show(value) for name, value in text.values.items()})

    def _quantity(self, figure: Q) -> str:
        wanted = self.units.get(dimension_of(figure.unit), figure.unit)
        shown = self._with_unit(figure.to(wanted))
        return f"{shown} ({self._with_unit(figure)})" if self.both_units and wanted != figure.unit else shown

    def _with_unit(self, figure: Q) -> str:
        gap = "" if figure.unit in ("", *_JOINED_UNITS) else " "
        return f"{self.show(Interval.of(figure.value))}{gap}{figure.unit}"

    def _number(self, value: float) -> str:
        digits = format_number(value)
        return digits if self.language == "en" else digits.replace(",", "\u202f").replace(".", ",")


def _has_figures(items: Iterable[object]) -> bool:
    """A list of decimal-comma numbers cannot be separated by commas."""
    return any(isinstance(item, float) and not item.is_integer() for item in items)


@lru_cache(maxsize=512)  # an answer shows each figure several times
def format_number(value: float) -> str:
    """Up to two decimals exactly, else three or four significant digits."""
    if not math.isfinite(value):
        return "∞"
    size = abs(value)
    if size >= 1e12 or 0 < size < 1e-6:
        return f"{value:.3g}"
    if size >= 10_000:
        return f"{value:,.0f}"
    if abs(size - round(size, 2)) < 1e-9:
        decimals = 2
    else:
        decimals = (2 if size < 10 else 3) - math.floor(math.log10(size))
    digits = f"{value + 0.0:.{decimals}f}"
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


@dataclass(frozen=True, slots=True)
class Text:
    """An English template and its values. In JSON, and as `str`, it is the English sentence."""

    template: str
    values: Mapping[str, object] = field(default_factory=dict)
    versions: Mapping[str, str] = field(default_factory=dict)  # translations that came with the data

    def __str__(self) -> str:
        return Style().show(self)

    def figures(self) -> Iterator[Q]:
        """Every figure with a unit in this text, at any depth."""
        pending: list[object] = list(self.values.values())
        while pending:
            match pending.pop():
                case Q() as figure:
                    yield figure
                case Text() as inner:
                    pending.extend(inner.values.values())
                case list() | tuple() as items:
                    pending.extend(items)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        from_string = core_schema.no_info_after_validator_function(cls, core_schema.str_schema())
        return core_schema.json_or_python_schema(
            json_schema=from_string,
            python_schema=core_schema.union_schema([core_schema.is_instance_schema(cls), from_string]),
            serialization=core_schema.plain_serializer_function_ser_schema(
                str, return_schema=core_schema.str_schema()
            ),
        )


def say(template: str, /, **values: object) -> Text:
    """A sentence to translate. The template must be a literal, so that the locales can list it."""
    return Text(template, values)


def formula(template: str, /, **values: object) -> Text:
    """Symbols, figures and names only: the same in every language."""
    return Text(template, values)


def joined(parts: Iterable[object], separator: str = " ") -> Text:
    values = {f"p{index}": part for index, part in enumerate(parts)}
    return Text(separator.join(f"{{{name}}}" for name in values), values)


def input_label(field_name: str) -> Text:
    """An input's name in words. The locales translate these too."""
    return Text(split_unit(field_name)[0].replace("_", " ") or field_name.replace("_", " "))
