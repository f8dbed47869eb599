"""`gearwise tool`: list the tools, describe one, or call it."""

import json
import textwrap
from typing import Annotated, Any

import typer

from assistant.channels.cli.display import show
from assistant.channels.cli.options import AsJson
from assistant.compose import compose
from assistant.errors import UserError
from assistant.plan import Outcome, ToolRun
from tools.core.text import Style
from tools.core.tool import InvalidArguments, Tool
from tools.registry import UnknownTool, all_tools, get_tool

Schema = dict[str, Any]


def tool(
    name: Annotated[str | None, typer.Argument(help="Without a name, the tools are listed.")] = None,
    inputs: Annotated[
        list[str] | None,
        typer.Argument(help="NAME=VALUE pairs or a JSON object. Without any, the tool is described."),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """List the tools, describe one, or call it directly."""
    try:
        if name is None:
            _list(as_json)
        elif not inputs:
            _describe(get_tool(name), as_json)
        else:
            _call(get_tool(name), inputs, as_json)
    except (UnknownTool, InvalidArguments) as error:
        raise UserError(str(error)) from error


def _list(as_json: bool) -> None:
    tools = sorted(all_tools().values(), key=lambda found: found.name)
    if as_json:
        print(json.dumps([_declaration(found) for found in tools]))
        return
    for found in tools:
        print(_entry(found.name, found.description))
    print("\n`gearwise tool NAME` shows a tool's inputs and an example.")


def _describe(found: Tool, as_json: bool) -> None:
    if as_json:
        print(json.dumps(_declaration(found)))
        return
    from assistant.reference.tools import accepted_values, example_command  # loads the tools' modules

    print(_entry(found.name, found.description), end="\n\n")
    for name, field in _fields(found).items():
        values = accepted_values(field).replace("`", "")
        print(_entry(f"  {name}", f"{values}. {field.get('description', '')}"))
    print(f"\nExample: {example_command(found)}")


def _call(found: Tool, words: list[str], as_json: bool) -> None:
    arguments = _arguments(words, _fields(found))
    result = found(**arguments)
    if as_json:
        print(result.model_dump_json(ensure_ascii=True))
    else:
        show(compose(Outcome([ToolRun(found.name, arguments, result)]), Style(), "offline", ""))
    if result.missing and not as_json:
        print(f"\nMissing inputs: {', '.join(result.missing)}")


def _declaration(found: Tool) -> dict[str, Any]:
    schema = found.inputs.model_json_schema()
    return {
        "name": found.name,
        "description": found.description,
        "inputs": schema,
        "example": {**found.example},
    }


def _entry(name: str, description: str) -> str:
    text = " ".join(description.split())
    return textwrap.fill(text, 100, initial_indent=f"{name:26}  ", subsequent_indent=" " * 28)


def _fields(found: Tool) -> dict[str, Schema]:
    return dict(found.inputs.model_json_schema()["properties"])


def _arguments(words: list[str], fields: dict[str, Schema]) -> dict[str, Any]:
    arguments: dict[str, Any] = {}
    for word in words:
        name, equals, text = word.partition("=")
        if word.lstrip().startswith("{"):
            given = _json(word)
        elif equals:
            given = {name: _value(text, fields.get(name, {}))}
        else:
            raise UserError(f"{word[:60]!r} is neither NAME=VALUE nor a JSON object.")
        if repeated := given.keys() & arguments.keys():
            raise UserError(f"{', '.join(sorted(repeated))} is given twice.")
        arguments |= given
    return arguments


def _value(text: str, field: Schema) -> Any:
    """By the field's type, so that the name `320` stays text and `a,b` can be a list."""
    by_type = {option.get("type"): option for option in field.get("anyOf", [field])}
    if by_type.keys() - {"null"} == {"string"}:
        return text
    if text.startswith(("[", "{")):
        return _json(text)
    if "array" in by_type:
        return [_value(item.strip(), by_type["array"].get("items", {})) for item in text.split(",")]
    try:
        return json.loads(text)
    except ValueError:
        return text  # the tool names what it expected


def _json(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise UserError(f"{text[:60]!r} is not valid JSON: {error}.") from error
