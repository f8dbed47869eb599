"""The language and units to answer in."""

from collections.abc import Mapping

from assistant.locale import translations
from assistant.offline.reading import Reading
from assistant.offline.vocabulary import data
from tools.core.text import Style
from tools.core.units import dimension_of

_AS_A_FORCE = {"lb": "lbf", "kg": "kgf"}


def style_for_question(reading: Reading, earlier_units: Mapping[str, str]) -> Style:
    """The units asked for, else the foreign ones typed, else those of the question followed up."""
    common = data("common")
    starts_afresh = "metric" in reading.concepts or (reading.products and not reading.is_elliptic)
    units = {} if starts_afresh else dict(earlier_units)
    if "imperial" in reading.concepts:
        units |= {dimension_of(unit): unit for unit in common["imperial"]}
    for figure in reading.figures:
        is_a_force = figure.unit == "lb" and any(c in figure.context for c in ("radial", "axial"))
        unit = "lbf" if is_a_force else figure.unit
        if unit in common["answered_in_kind"] and "metric" not in reading.concepts:
            units[dimension_of(unit)] = unit
        elif "imperial" not in reading.concepts:
            units.pop(dimension_of(unit), None)
    for unit in reading.units_asked:
        units[dimension_of(unit)] = unit
        units |= {"force": _AS_A_FORCE[unit]} if unit in _AS_A_FORCE else {}
    return Style(reading.language, translations(reading.language), units)
