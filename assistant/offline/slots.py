"""A tool's inputs as slots to fill, worked out from their names and types alone."""

from dataclasses import dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel, WithJsonSchema

from assistant.offline.vocabulary import GRAMMAR, lexicon
from assistant.offline.vocabulary.concepts import NUMBER
from tools.core.units import dimension_of, split_unit

Kind = Literal["figure", "flag", "option", "text", "asked", "rows"]


@dataclass(frozen=True)
class Slot:
    name: str
    kind: Kind
    concepts: frozenset[str]
    unit: str = ""
    options: tuple[Any, ...] = ()
    rows: type[BaseModel] | None = None

    @property
    def dimension(self) -> str:
        return dimension_of(self.unit) or NUMBER


@cache
def concepts_of(name: str) -> frozenset[str]:
    """A name read as English: `bolt_circle` and `motor_peak_torque` mean what those words mean."""
    words = name.lower().split("_") if name else []
    concepts: set[str] = set()
    while words:
        length, found = max((lexicon(n).match(words) for n in ("en", "common")), key=lambda match: match[0])
        concepts.update(concept for concept in found or words[:1] if "=" not in concept)
        words = words[max(length, 1) :]
    return frozenset(concepts - GRAMMAR)


@cache
def slots_of(inputs: type[BaseModel]) -> dict[str, Slot]:
    found = (_slot(name, field.annotation) for name, field in inputs.model_fields.items())
    return {slot.name: slot for slot in found if slot}


def _slot(name: str, annotation: Any) -> Slot | None:
    stem, unit = split_unit(name)
    concepts, kind = concepts_of(stem), _bare(annotation)
    if get_origin(kind) is list:
        (item,) = get_args(kind)
        if isinstance(item, type) and issubclass(item, BaseModel):
            return Slot(name, "rows", concepts, rows=item)
        return Slot(name, "asked", concepts, options=_options(item))
    if options := _options(kind):
        return Slot(name, "figure" if isinstance(options[0], int) else "option", concepts, options=options)
    kinds: dict[Any, Kind] = {bool: "flag", int: "figure", float: "figure", str: "text"}
    return Slot(name, kinds[kind], concepts, unit) if kind in kinds else None


def _bare(annotation: Any) -> Any:
    """Without `| None` and constraints."""
    while get_origin(annotation) in (Annotated, Union, UnionType):
        annotation = next(part for part in get_args(annotation) if part is not NoneType)
    return annotation


def _options(annotation: Any) -> tuple[Any, ...]:
    for part in get_args(annotation):
        if isinstance(part, WithJsonSchema) and part.json_schema:
            return tuple(part.json_schema["enum"])
    return get_args(_bare(annotation)) if get_origin(_bare(annotation)) is Literal else ()
