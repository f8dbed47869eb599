"""The English that the locales translate. `python -m assistant.locale_keys` prints what they get wrong."""

import ast
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path
from string import Formatter
from typing import Literal, get_args, get_origin

from pydantic import BaseModel

from assistant.locale import LANGUAGES, translations
from tools.core.text import input_label
from tools.duty.machines import listed_machines, listed_name
from tools.lookup.lookup_tool import PROPERTIES
from tools.registry import all_tools

_ROOT = Path(__file__).parent.parent
_PACKAGES = ("assistant", "knowledge", "tools")


def english_keys() -> set[str]:
    """Every `say` template, input label, option, listed machine and look-up property."""
    sources = (path for package in _PACKAGES for path in (_ROOT / package).rglob("*.py"))
    keys = {template for path in sources for template in templates(path)}
    keys.update(word for tool in all_tools().values() for word in _input_words(tool.inputs))
    keys.update(listed_name(row).template for maker in ("STM", "TRAMEC") for row in listed_machines(maker))
    return keys | {name.replace("_", " ") for name in PROPERTIES}


def templates(path: Path) -> Iterator[str]:
    """The module's `say` templates. Raises ValueError for one that is not a literal."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        match node:
            case ast.Call(func=ast.Name("say"), args=[ast.Constant(str(template))]):
                yield template
            case ast.Call(func=ast.Name("say")):
                raise ValueError(f"{path}:{node.lineno}: say() needs a literal template")


def _input_words(annotation: object) -> Iterator[str]:
    if get_origin(annotation) is Literal:
        options = (option for option in get_args(annotation) if isinstance(option, str))
        yield from (option.replace("_", " ") for option in options if option.islower())  # not codes
    elif isinstance(annotation, type) and issubclass(annotation, BaseModel):
        for name, field in annotation.model_fields.items():
            yield input_label(name).template
            yield from _input_words(field.annotation)
    else:
        for inner in get_args(annotation):
            yield from _input_words(inner)


def faults(keys: set[str], locale: Mapping[str, str]) -> Iterator[str]:
    yield from (f"missing: {key!r}" for key in sorted(keys - locale.keys()))
    for key, translation in locale.items():
        if key not in keys:
            yield f"stale: {key!r}"
        elif _placeholders(key) != _placeholders(translation):
            yield f"other placeholders: {key!r}"


def _placeholders(template: str) -> set[str]:
    return {name for _, name, _, _ in Formatter().parse(template) if name is not None}


def main() -> int:
    keys = english_keys()
    found = [
        f"{language} {fault}"
        for language in LANGUAGES
        if language != "en"
        for fault in faults(keys, translations(language))
    ]
    print("\n".join(found) or f"Every locale translates all {len(keys)} keys.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
