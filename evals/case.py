"""An eval case: the turns of a conversation, and what the last answer must hold. See docs/evals.md."""

import math
import re
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from evals.figures import parse_value
from tools.core.result import Status, Verdict

Split = Literal["dev", "held_back"]
Language = Literal["en", "it", "de", "es", "fr"]


def _as_list(given: object) -> object:
    return given if isinstance(given, list) else [given]


def _pattern(text: str) -> str:
    try:
        re.compile(text)
    except re.error as error:
        raise ValueError(f"{text!r} is not a regular expression ({error})") from None
    return text


def _value(text: str) -> str:
    parse_value(text)
    return text


def _argument(given: object) -> object:
    """From YAML, numbers and truth values arrive as text."""
    match given:
        case list() if not any(isinstance(item, list) for item in given):
            return [_argument(item) for item in given]
        case str() if re.fullmatch(r"-?\d+(\.\d+)?", given):
            return float(given) if "." in given else int(given)
        case str():
            return {"true": True, "yes": True, "false": False, "no": False}.get(given.lower(), given)
        case int() | float() if math.isfinite(given):
            return given
    raise ValueError("must be a number, a text, true or false, or a list of these")


Argument = Annotated[object, AfterValidator(_argument)]
OneOrMore = BeforeValidator(_as_list)
Words = Annotated[str, Field(min_length=1)]
Patterns = Annotated[list[Annotated[Words, AfterValidator(_pattern)]], OneOrMore]
Numbers = Annotated[list[float], OneOrMore]


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True)


class Expectation(_Strict):
    status: Annotated[list[Status], OneOrMore, Field(min_length=1)] = ["answered"]
    tool: Annotated[list[Words], OneOrMore] = []
    arguments: dict[str, Argument] = {}
    verdict: Verdict | None = None
    not_verdict: Verdict | None = None
    values: Annotated[list[Annotated[str, AfterValidator(_value)]], OneOrMore] = []
    unit_asked: bool = False
    numbers: Numbers = []
    any_number: Numbers = []
    shown: Numbers = []
    headline: Patterns = []
    words: Patterns = []
    cite: tuple[Words, Annotated[int, Field(gt=0)]] | None = None
    warning: bool = False
    language: Language | None = None
    tolerance: float = Field(default=0.01, ge=0, lt=1)
    source: str = ""

    @model_validator(mode="after")
    def _can_be_met(self) -> Self:
        if self.verdict and self.verdict == self.not_verdict:
            raise ValueError(f"the verdict {self.verdict} is both required and forbidden")
        return self


class Case(_Strict):
    id: Words
    area: Words = "general"
    language: Language = "en"
    split: Split = "dev"
    kind: Words = "plain"
    turns: Annotated[list[str], OneOrMore, Field(min_length=1)]
    attachment: Path | None = None
    expect: Expectation
    working: str = ""
    note: str = ""
