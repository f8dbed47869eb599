"""Every tool, found by its module's name: `tools/<topic>/<anything>_tool.py`."""

import importlib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from types import MappingProxyType
from typing import Any, TypeVar

from tools.core.result import Result
from tools.core.tool import Tool

Declared = TypeVar("Declared")


class UnknownTool(LookupError):
    """The message lists the tools that exist."""


def declared(kind: type[Declared], suffix: str) -> Iterator[Declared]:
    """The objects of this kind in the modules whose names end in the suffix."""
    for path in sorted(Path(__file__).parent.glob(f"*/*{suffix}.py")):
        module = importlib.import_module(f"tools.{path.parent.name}.{path.stem}")
        yield from (member for member in vars(module).values() if isinstance(member, kind))


@cache
def all_tools() -> Mapping[str, Tool]:
    return MappingProxyType({tool.name: tool for tool in declared(Tool, "_tool")})


def get_tool(name: str) -> Tool:
    if name not in all_tools():
        raise UnknownTool(f"There is no tool {name[:64]!r}; the tools are {', '.join(sorted(all_tools()))}.")
    return all_tools()[name]


def call_tool(name: str, /, **arguments: Any) -> Result:
    return get_tool(name)(**arguments)
