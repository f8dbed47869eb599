"""The language and units to answer in."""

from assistant.locale import translations
from assistant.offline.reading import Reading
from assistant.offline.vocabulary import data
from tools.core.text import Style
from tools.core.units import dimension_of


def style_for_reading(readings: list[Reading]) -> Style:
    """From a conversation's questions, oldest first. US units typed are answered in kind."""
    common = data("common")
    imperial = {dimension_of(unit): unit for unit in common["imperial"]}
    units: dict[str, str] = {}
    for reading in readings:
        typed = {dimension_of(figure.unit): figure.unit for figure in reading.figures if figure.unit}
        if typed or reading.products or "metric" in reading.concepts:
            units = {} if "metric" in reading.concepts or reading.products else units
            units = {name: unit for name, unit in units.items() if name not in typed}
        units |= {name: unit for name, unit in typed.items() if unit in common["answered_in_kind"]}
        if "imperial" in reading.concepts:
            units = imperial | units
        for unit in reading.units_asked:
            units[dimension_of(unit)] = unit
            units |= {"force": "lbf"} if unit == "lb" else {"force": "kgf"} if unit == "kg" else {}
    language = readings[-1].language
    return Style(language, translations(language), units)
