"""A tool's inputs as slots to fill, worked out from their names and types alone."""

from dataclasses import dataclass
from functools import cache, cached_property
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel, WithJsonSchema

from assistant.offline.vocabulary import GRAMMAR, lexicon
from assistant.offline.vocabulary.concepts import NUMBER
from tools.core.units import dimension_of, split_unit

Kind = Literal["figure", "flag", "option", "text", "asked", "rows"]


# The concept that a unit says by itself, where it is not the dimension's name.
_SAID_BY_UNIT = {
    "force": "load",
    "velocity": "speed",
    "frequency": "hourly",
    "acceleration": "accel",
    "length": "",
}


@dataclass(frozen=True, eq=False)
class Slot:
    name: str
    kind: Kind
    concepts: frozenset[str]
    unit: str = ""
    options: tuple[Any, ...] = ()
    rows: type[BaseModel] | None = None

    @cached_property
    def dimension(self) -> str:
        return dimension_of(self.unit) or NUMBER

    @cached_property
    def telling(self) -> frozenset[str]:
        """The concepts that tell it from the other inputs of its dimension."""
        return self.concepts - {_SAID_BY_UNIT.get(self.dimension, self.dimension)}


class Slots:
    def __init__(self, slots: list[Slot]) -> None:
        self._by_name = {slot.name: slot for slot in slots}
        self._by_kind = {kind: [slot for slot in slots if slot.kind == kind] for kind in get_args(Kind)}
        self.names = frozenset(self._by_name)
        self.concepts = frozenset[str]().union(*(slot.concepts for slot in slots))

    def __contains__(self, name: str) -> bool:
        return name in self._by_name

    def __getitem__(self, name: str) -> Slot:
        return self._by_name[name]

    def of_kind(self, kind: Kind) -> list[Slot]:
        return self._by_kind[kind]

    def measuring(self, dimension: str) -> list[Slot]:
        return [slot for slot in self.of_kind("figure") if slot.dimension == dimension]

    def takes_family(self, family: str) -> bool:
        """True too for a tool that holds for any product."""
        return "family" not in self or family in (self["family"].options or (family,))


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
def slots_of(inputs: type[BaseModel]) -> Slots:
    found = (_slot(name, field.annotation) for name, field in inputs.model_fields.items())
    return Slots([slot for slot in found if slot])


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
