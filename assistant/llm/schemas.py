"""The tools as a model sees them: inlined and short, with limits in words, as some servers drop the rest."""

import json
from collections.abc import Sequence
from functools import cache
from typing import Any

from tools.registry import get_tool

Json = dict[str, Any]

_OVERFLOW_GUARD = 1000  # bounds from here up, and the tiny ones, say nothing about gearboxes


def function(name: str, description: str, properties: Json) -> Json:
    # The Responses API makes a schema strict unless told not to, and strict makes every field required.
    parameters = {"type": "object", "properties": properties}
    return {
        "type": "function",
        "function": {"name": name, "description": description, "parameters": parameters, "strict": False},
    }


@cache
def fields_of(name: str) -> Json:
    schema = get_tool(name).inputs.model_json_schema()
    return dict(_compact(schema, schema.get("$defs", {}))["properties"])


@cache
def schema_of(name: str) -> Json:
    return function(name, " ".join(get_tool(name).description.split()), fields_of(name))


@cache
def _length_of(name: str) -> int:
    return len(json.dumps(schema_of(name), ensure_ascii=False, separators=(",", ":")))


def fitting(ranked: Sequence[str], room: int) -> list[str]:
    """The best tool, and as many of the next as fit in this many characters."""
    chosen: list[str] = []
    for name in ranked:
        room -= _length_of(name)
        if chosen and room < 0:
            break
        chosen.append(name)
    return chosen


def _compact(schema: Json, definitions: Json) -> Json:
    if "anyOf" in schema:
        first = next(option for option in schema["anyOf"] if option.get("type") != "null")
        return _compact(first | {k: v for k, v in schema.items() if k != "anyOf"}, definitions)
    if "$ref" in schema:
        target = definitions[schema["$ref"].rpartition("/")[2]]
        return _compact(target | {k: v for k, v in schema.items() if k != "$ref"}, definitions)
    short: Json = {key: schema[key] for key in ("type", "enum", "required") if key in schema}
    if "const" in schema:
        short["enum"] = [schema["const"]]
    if "items" in schema:
        short["items"] = _compact(schema["items"], definitions)
    if "properties" in schema:
        return short | {"properties": {k: _compact(v, definitions) for k, v in schema["properties"].items()}}
    description = " ".join(f"{schema.get('description', '')} {_limits(schema)}".split())
    return short | ({"description": description} if description else {})


def _limits(schema: Json) -> str:
    low, high = schema.get("minimum", 0), schema.get("maximum", _OVERFLOW_GUARD)
    if high < _OVERFLOW_GUARD:
        return f"{round(low, 2):g} to {high:g}."
    return f"At least {low:g}." if low >= 0.01 else ""
