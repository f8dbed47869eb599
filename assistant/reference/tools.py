"""The page that describes every tool, from the tools' own declarations."""

import json
import shlex
from collections.abc import Iterator
from typing import Any

from assistant.reference.markup import codes, grid
from tools.core.products import FAMILIES
from tools.core.tool import Tool
from tools.core.units import split_unit
from tools.lookup.lookup_tool import FACTS
from tools.registry import all_tools

Schema = dict[str, Any]
_LIMITS = {
    "exclusiveMinimum": "> {:g}",
    "minimum": "≥ {:g}",
    "exclusiveMaximum": "< {:g}",
    "maximum": "≤ {:g}",
    "maxLength": "≤ {} characters",
    "maxItems": "≤ {} items",
}
# The bounds that only guard against overflow are stated once, at the top.
_PLAINLY = {"≥ 1e-06": "> 0", "≥ -1e+09": "", "≤ 1e+09": ""}


def tools_page() -> Iterator[str]:
    tools = sorted(all_tools().values(), key=lambda tool: tool.name)
    yield "# Tools"
    yield (
        "Call a tool with `gearwise tool NAME INPUT=VALUE...`, `POST /v1/tools/NAME`, MCP or\n"
        "`tools.call_tool`. Inputs are optional unless marked: a tool asks for what it lacks, and lists\n"
        "each default as an assumption. No figure may exceed 10⁹, and one marked > 0 must be at least 10⁻⁶."
    )
    yield grid(["tool", "use"], ([f"[`{tool.name}`](#{tool.name})", tool.description] for tool in tools))
    for tool in tools:
        yield from _section(tool)
    yield "## Look-up properties by family"
    yield (
        "What `catalogue_lookup` takes as `properties`; without any, it gives the main data. Where the text\n"
        "lacks a value, such as a worm gearbox's rated torque, it says so: see [coverage](coverage.md)."
    )
    yield grid(["families", "main data", "on request"], _properties())


def _section(tool: Tool) -> Iterator[str]:
    schema = tool.inputs.model_json_schema()
    yield f"## {tool.name}"
    yield tool.description
    yield _inputs(schema)
    for name, nested in schema.get("$defs", {}).items():
        yield f"Each `{name}`:"
        yield _inputs(nested)
    yield f"```sh\n{example_command(tool)}\n```"


def example_command(tool: Tool) -> str:
    pairs = [f"{k}={v if isinstance(v, str) else json.dumps(v)}" for k, v in tool.example.items()]
    return f"gearwise tool {tool.name} {shlex.join(pairs)}"


def _inputs(schema: Schema) -> str:
    rows = (
        [
            f"`{name}`" + " (required)" * (name in schema.get("required", ())),
            split_unit(name)[1],
            accepted_values(field),
            field.get("description", ""),
        ]
        for name, field in schema["properties"].items()
    )
    return grid(["input", "unit", "values", "note"], rows)


def accepted_values(field: Schema) -> str:
    if "anyOf" in field:
        return " or ".join(
            accepted_values(option) for option in field["anyOf"] if option.get("type") != "null"
        )
    if "$ref" in field:
        return codes([field["$ref"].rpartition("/")[2]])
    if "enum" in field or "const" in field:
        return codes(field.get("enum") or [field["const"]])
    limits = [words.format(field[key]) for key, words in _LIMITS.items() if key in field]
    shown = ", ".join(filter(None, (_PLAINLY.get(limit, limit) for limit in limits)))
    kind = f"list of {accepted_values(field['items'])}" if "items" in field else str(field["type"])
    return f"{kind} ({shown})" if shown else kind


def _properties() -> Iterator[list[str]]:
    """Families with the same properties share a row."""
    families: dict[tuple[str, str], list[str]] = {}
    for family in FAMILIES:
        facts = [fact for fact in FACTS if family in fact.families]
        main = {fact.property for fact in facts if fact.in_overview}
        others = {fact.property for fact in facts} - main
        families.setdefault((codes(sorted(main)), codes(sorted(others))), []).append(family)
    return ([", ".join(names), *properties] for properties, names in families.items())
