"""A tool's arguments in words, so that the asker sees how the question was understood."""

from collections.abc import Mapping
from typing import Any

from tools.core.text import Q, Style, Text, input_label, say
from tools.core.units import split_unit
from tools.duty.machines import machine_name

_PRODUCT = ("family", "size", "second_size")
_MOST_ITEMS = 8


def describe_inputs(inputs: Mapping[str, Any], style: Style) -> list[str]:
    shown = []
    if "family" in inputs:
        sizes = "/".join(str(inputs[name]) for name in _PRODUCT[1:] if name in inputs)
        shown.append(f"{inputs['family']} {sizes}".strip())
    for name, value in inputs.items():
        if name == "query":  # the question itself
            continue
        if not (name in _PRODUCT and "family" in inputs):
            shown.append(_described(name, value, style))
    return shown


def _described(name: str, value: Any, style: Style) -> str:
    subject, unit = split_unit(name)
    label = style.show(input_label(name))
    if name == "machine":
        return f"{label} {style.show(machine_name(value))}"
    if not subject:  # the name is all unit: "60 minutes per hour"
        return f"{_value(value, '', style)} {label}"
    return f"{label} {_value(value, unit, style)}"


def _value(value: Any, unit: str, style: Style) -> str:
    match value:
        case bool():
            return style.show(say("yes") if value else say("no"))
        case int() | float():
            return style.show(Q(value, unit) if unit else value)
        case dict():
            return f"({', '.join(describe_inputs(value, style))})"
        case list():
            items = [_value(item, unit, style) for item in value[:_MOST_ITEMS]]
            return ", ".join(items + ["…"] * (len(value) > _MOST_ITEMS))
    return style.show(Text(str(value).replace("_", " ")))
