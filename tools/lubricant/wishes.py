"""What a user may ask of an oil."""

from typing import Annotated, Literal

from pydantic import Field

from tools.core.interval import Interval
from tools.core.products import Maker, maker_of
from tools.core.tool import Celsius, Name
from tools.lubricant.oils import OilType
from tools.lubricant.supply import Product


class ChoiceInputs(Product):
    maker: Maker | None = None
    drive_type: Literal["variator"] | None = None
    oil: Name | None = None
    """A product to identify, or to find equivalents of."""
    brand: Name | None = None
    """The oil brand wanted."""
    ambient_temperature_c: Celsius | None = None
    """Or the top of a range."""
    min_temperature_c: Celsius | None = None
    oil_type: OilType | None = None
    viscosity_grade: Annotated[int, Field(gt=0, le=10_000)] | None = None
    """ISO VG."""
    food_grade: bool | None = None

    @property
    def gearbox_maker(self) -> Maker | None:
        return maker_of(self.family) if self.family else self.maker

    @property
    def ambient(self) -> Interval | None:
        ends = [end for end in (self.min_temperature_c, self.ambient_temperature_c) if end is not None]
        return Interval(min(ends), max(ends)) if ends else None
