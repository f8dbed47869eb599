"""A fact is one property of some families, declared in a `tools/<topic>/*_facts.py` module."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from tools.core.products import Edition, Family, Maker
from tools.core.text import Text
from tools.core.tool import Inputs, Name, Positive, Size
from tools.core.worksheet import Worksheet


class Variant(Inputs):
    """Which product is meant. A fact asks for what it lacks, or answers for each value."""

    family: Family | None = None
    """Product family; TTQM is the Trantorque M bushing."""
    maker: Maker | None = None
    """Only where no family is named."""
    size: Size | None = None
    """For a combined worm unit, the first size; for TTQM2035, 2035."""
    second_size: Size | None = None
    """The output unit of a combined worm gearbox."""
    ratio: Positive | None = None
    stages: Literal[1, 2] | None = None
    input_speed_rpm: Positive | None = None
    output_speed_rpm: Positive | None = None
    gear_life_h: Positive | None = None
    """MTA rating: 100000 (default) or 25000."""
    shaft_diameter_mm: Positive | None = None
    """The motor shaft (input bore), or the shaft that a bushing sits on."""
    motor_frame: Size | None = None
    """IEC frame."""
    flange: Name | None = None
    """Input flange code, such as Q204."""
    version: Annotated[str, Field(max_length=10)] | None = None
    """Version letters as in the order code, such as AX or PL."""
    speed_increaser: bool | None = None
    """A Z gearbox's AX or DX version."""
    edition: Edition | None = None
    """MTA catalogue edition; default 2023."""

    def input_rpm(self, reduction: float | None) -> float | None:
        """As given, or from the output speed through n1 / n2."""
        return self.input_speed_rpm or (self.output_speed_rpm or 0) * (reduction or 0) or None


@dataclass(frozen=True)
class Finding:
    subject: Text  # "MTA 40, 2 stages"
    label: Text  # "backlash", in lower case
    value: object  # a Q, a Text or a string


@dataclass(frozen=True)
class Fact:
    property: str
    families: tuple[str, ...]
    read: Callable[[Variant, Worksheet], Iterable[Finding]]
    in_overview: bool


def fact(
    property_name: str, families: Iterable[str], in_overview: bool = False
) -> Callable[[Callable[[Variant, Worksheet], Iterable[Finding]]], Fact]:
    """`in_overview` facts are what a look-up without properties returns."""
    return lambda read: Fact(property_name, tuple(families), read, in_overview)
