"""A tool's one declaration. Schemas, routes, help and the offline planner's slots all come from it."""

import inspect
from collections import ChainMap
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, get_args, get_type_hints

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    GetJsonSchemaHandler,
    ValidationError,
    ValidationInfo,
    field_validator,
)
from pydantic_core import CoreSchema, ErrorDetails

from tools.core.docstrings import field_docstrings
from tools.core.result import Result
from tools.core.text import Text, formula, joined, say
from tools.core.units import split_unit
from tools.core.worksheet import Declined, Worksheet

# Bounded on both sides, so that no cube or quotient of inputs overflows.
Positive = Annotated[float, Field(ge=1e-6, le=1e9)]
NonNegative = Annotated[float, Field(ge=0, le=1e9)]
Signed = Annotated[float, Field(ge=-1e9, le=1e9)]
Efficiency = Annotated[float, Field(ge=0.01, le=1)]
Celsius = Annotated[float, Field(ge=-273, le=1000)]
Size = Annotated[int, Field(gt=0, le=10_000)]
Name = Annotated[str, Field(min_length=1, max_length=200)]


class Inputs(BaseModel):
    """Base of every tool's inputs. A field's docstring is its description."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, frozen=True, defer_build=True)

    @classmethod
    def __get_pydantic_json_schema__(cls, core: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        """Pydantic's `use_attribute_docstrings` would parse every tool's source at every start."""
        schema = handler(core)
        docstrings = ChainMap(*(field_docstrings(base) for base in cls.__mro__ if issubclass(base, Inputs)))
        for name, field in handler.resolve_ref_schema(schema)["properties"].items():
            if docstrings.get(name):
                field.setdefault("description", docstrings[name])
        return schema

    @field_validator("*", mode="before")
    @classmethod
    def _refuse_a_flag_for_a_figure(cls, value: object, info: ValidationInfo) -> object:
        """Pydantic would read `true` as 1."""
        takes = get_args(cls.model_fields[info.field_name or ""].annotation)
        if isinstance(value, bool) and takes and bool not in takes:
            raise ValueError("it takes a value, not true or false")
        return value


class InvalidArguments(ValueError):
    """The arguments do not fit the tool. The message names each field and its limit."""

    def __init__(self, reason: Text, fields: list[str]) -> None:
        super().__init__(str(reason))
        self.reason = reason
        self.fields = fields


@dataclass(frozen=True)
class Tool:
    name: str
    description: str
    inputs: type[Inputs]
    function: Callable[[Any, Worksheet], Text]
    cues: Mapping[str, float]
    example: Mapping[str, Any]
    usual: tuple[str, ...]

    def __call__(self, /, **arguments: Any) -> Result:
        """Run the tool. Raises InvalidArguments; a question back or a refusal is a Result."""
        given = self._validate(arguments)
        inputs = given.model_dump(mode="json", exclude_unset=True, exclude_none=True)
        work = Worksheet()
        try:
            headline = self.function(given, work)
        except Declined as declined:
            return work.result(declined.status, declined.reason, inputs, declined.missing)
        return work.result("answered", headline, inputs)

    def _validate(self, arguments: dict[str, Any]) -> Inputs:
        try:
            return self.inputs.model_validate({k: v for k, v in arguments.items() if v is not None})
        except ValidationError as error:
            faults = error.errors()[:5]
            fields = [str(fault["loc"][0]) for fault in faults if fault["loc"]]
            raise InvalidArguments(joined(map(self._describe, faults)), fields) from None

    def _describe(self, fault: ErrorDetails) -> Text:
        path = ".".join(str(part) for part in fault["loc"])[:80]
        words = split_unit(path)[0].replace("_", " ")
        name = formula("{words} ({path})", words=Text(words), path=path) if words not in (path, "") else path
        value = repr(fault["input"])[:40].removesuffix(".0")
        limits = fault.get("ctx", {})
        match fault["type"]:
            case "extra_forbidden":
                known = list(self.inputs.model_fields)
                return say("There is no input {name}; the inputs are {known}.", name=path, known=known)
            case "missing":
                return say("{name} is required.", name=name)
            case "greater_than" | "greater_than_equal" if 0 < limits.get("ge", 0) < 1e-3 or "gt" in limits:
                least = limits.get("gt", 0)
                return say("{name} must be above {least}, not {value}.", name=name, least=least, value=value)
            case "greater_than_equal":
                return say("{name} must be at least {ge}, not {value}.", name=name, value=value, **limits)
            case "less_than_equal":
                return say("{name} must be at most {le}, not {value}.", name=name, value=value, **limits)
            case "literal_error":
                return say("{name} must be {expected}, not {value}.", name=name, value=value, **limits)
        return say("{name} is not valid: {cause}.", name=name, cause=fault["msg"])


def tool(
    *, cues: Mapping[str, float], example: Mapping[str, Any], usual: tuple[str, ...] = ()
) -> Callable[[Callable[[Any, Worksheet], Text]], Tool]:
    """Declare a tool from a function `(given: SomeInputs, work: Worksheet) -> headline`.

    The function's name and docstring become the tool's, and `example` holds arguments that it answers.
    For the offline planner, `cues` weighs the vocabulary's concepts that point to the tool, and `usual`
    names the inputs that a figure with no label most likely is.
    """

    def declare(function: Callable[[Any, Worksheet], Text]) -> Tool:
        description = inspect.cleandoc(function.__doc__ or "")
        inputs = get_type_hints(function)["given"]
        return Tool(function.__name__, description, inputs, function, cues, example, usual)

    return declare
