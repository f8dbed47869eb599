"""An uncertain non-negative value: a printed range, a damaged cell or an assumption."""

from dataclasses import dataclass
from typing import Self


@dataclass(frozen=True, slots=True)
class Interval:
    low: float
    high: float

    @classmethod
    def of(cls, value: "float | Self") -> Self:
        return cls(value, value) if isinstance(value, int | float) else value

    @property
    def is_sure(self) -> bool:
        return self.low == self.high

    def __add__(self, other: "float | Interval") -> "Interval":
        other = Interval.of(other)
        return Interval(self.low + other.low, self.high + other.high)

    def __mul__(self, other: "float | Interval") -> "Interval":
        other = Interval.of(other)
        return Interval(self.low * other.low, self.high * other.high)

    def __truediv__(self, other: "float | Interval") -> "Interval":
        other = Interval.of(other)
        return Interval(self.low / other.high, self.high / other.low)

    def __rtruediv__(self, other: float) -> "Interval":
        return Interval.of(other) / self

    __radd__ = __add__
    __rmul__ = __mul__
