"""The MTA or HTA unit whose input side is meant. That side depends on the stages, not on the ratio."""

from dataclasses import dataclass
from typing import Literal

from knowledge.tables import Row, Table, table
from tools.core.products import SERVO_FAMILIES
from tools.core.text import Text, formula, joined
from tools.servo.catalogue import CURRENT_EDITION, OLD_EDITION, find_units, name_of


@dataclass(frozen=True)
class Housing:
    """One size with one number of stages, as one edition prints it."""

    family: str
    size: int
    stages: int
    edition: int = CURRENT_EDITION

    @property
    def name(self) -> Text:
        name = name_of(self.family, self.size, self.stages)
        return name if self.edition == CURRENT_EDITION else formula("{name} 03/2017", name=name)

    def table(self, kind: str) -> Table:
        """This family's and edition's table of clamps, seats, sleeves or order codes."""
        return table(f"fit.{kind}_{self.family.lower()}_{self.edition}")

    def designation(self, row: Literal["choices", "example"] = "choices") -> Row:
        return self.table("designation").one(row=row)


def name_for(units: list[Housing]) -> Text:
    """One name for what `units_meant` returned, as narrow as they allow."""
    if len(units) == 1:
        return units[0].name
    sizes = {unit.size for unit in units}
    families = joined(dict.fromkeys(unit.family for unit in units), " / ")
    return joined([families, *sizes]) if len(sizes) == 1 else families


def units_meant(
    family: str | None = None,
    size: int | None = None,
    stages: int | None = None,
    ratio: float | None = None,
    edition: int | None = None,
) -> list[Housing]:
    """Every unit that agrees with what is given. Raises NotCovered for one that is not made."""
    families = [family] if family else ["MTA"] if edition == OLD_EDITION else SERVO_FAMILIES
    found = (unit for name in families for unit in find_units(name, size, ratio, stages, edition))
    return list(dict.fromkeys(Housing(unit.family, unit.size, unit.stages, unit.edition) for unit in found))
