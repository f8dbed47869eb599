"""Reading a user's JSON lines or YAML list into models, with errors that name the file and the line."""

import json
import re
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from assistant.errors import UserError
from assistant.user_files import text_of
from evals.case import Case, Expectation

MAX_FILE_BYTES = 50_000_000
_FAULTS_SHOWN = 20

Record = TypeVar("Record", bound=BaseModel)


def refuse_if_any(faults: list[str]) -> None:
    more = [f"... and {len(faults) - _FAULTS_SHOWN} more"] if len(faults) > _FAULTS_SHOWN else []
    if faults:
        raise UserError("\n".join(faults[:_FAULTS_SHOWN] + more))


def read_text(path: Path) -> str:
    with path.open("rb") as file:
        return text_of(file, MAX_FILE_BYTES, str(path))


def read_records(path: Path, model: type[Record]) -> list[tuple[str, Record]]:
    """Each record with its place, "file:line"."""
    read = _yaml_items if path.suffix.lower() in (".yaml", ".yml") else _json_lines
    records: list[tuple[str, Record]] = []
    faults: list[str] = []
    for line, item in read(path, read_text(path)):
        try:
            records.append((f"{path}:{line}", model.model_validate(item)))
        except ValidationError as error:
            faults += [f"{path}:{line}: {describe(fault)}" for fault in error.errors()]
    refuse_if_any(faults)
    if not records:
        raise UserError(f"{path} is empty.")
    return records


def describe(fault: ErrorDetails) -> str:
    key = ".".join(map(str, fault["loc"]))
    if fault["type"] == "extra_forbidden":
        known = list((Expectation if fault["loc"][0] == "expect" else Case).model_fields)
        near = get_close_matches(str(fault["loc"][-1]), known, n=1)
        return f"unknown key {key!r}; " + (f"is it {near[0]}?" if near else f"use {', '.join(known)}")
    message = "must hold keys and values" if fault["type"] == "model_type" else fault["msg"]
    return f"{key or 'an entry'}: {message.removeprefix('Value error, ')}"


def _json_lines(path: Path, text: str) -> Iterator[tuple[int, Any]]:
    # Not splitlines(), which also breaks at characters that a JSON string may hold.
    for number, line in enumerate(text.split("\n"), 1):
        if entry := re.sub(r"^[\s\ufeff\u200b]+", "", line).rstrip():
            try:
                yield number, json.loads(entry)
            except (ValueError, RecursionError) as error:
                cause = str(error).replace("line 1 ", "")
                raise UserError(
                    f"{path}:{number}: not JSON ({cause}). Write one object a line, or use a .yaml file."
                ) from None


class _Loader(yaml.BaseLoader):
    """Leaves all values as text for the model to type: YAML itself reads the ratio 10:1 as 601."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if str(key.value) in seen:  # the later one would silently replace an expectation
                raise yaml.MarkedYAMLError(problem=f"{key.value!r} is repeated", problem_mark=key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


def _yaml_items(path: Path, text: str) -> list[tuple[int, Any]]:
    try:
        root, items = yaml.compose(text, _Loader), yaml.load(text, _Loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        hint = " Put text that holds ': ' in quotes." if "mapping values" in str(error.problem) else ""
        raise UserError(f"{path}:{line}: not YAML ({error.problem}).{hint}") from None
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        raise UserError(f"{path}: not YAML ({' '.join(str(error).split())}).") from None
    if root is None:
        return []
    if not isinstance(items, list):
        raise UserError(f"{path}:1: the file must be a list: start each entry with '- id: ...'.")
    return [(node.start_mark.line + 1, item) for node, item in zip(root.value, items, strict=True)]
