"""The MTA and HTA ranges, and the ratings of one unit."""

from dataclasses import dataclass, replace
from functools import cache

from knowledge.tables import Cell, Table, table
from tools.core.interval import Interval
from tools.core.products import require_ratio, require_size
from tools.core.steps import step_up
from tools.core.text import Q, Text, formula, say
from tools.core.worksheet import NotCovered, Worksheet

CURRENT_EDITION = 2023
OLD_EDITION = 2017
DEFAULT_GEAR_LIFE_H = 100_000
STAGE_COLUMNS = {1: "one_stage", 2: "two_stages"}
TORQUES = ("T2N", "T2A", "T2S")
_LARGEST_ONE_STAGE_RATIO = 10

# The catalogue's symbol -> its name and unit.
RATINGS: dict[str, tuple[Text, str]] = {
    "T2N": (say("rated torque T2N"), "Nm"),
    "T2A": (say("acceleration torque T2A"), "Nm"),
    "T2S": (say("emergency torque T2S"), "Nm"),
    "n1nom": (say("rated input speed n1nom"), "rpm"),
    "n1max": (say("maximum input speed n1max"), "rpm"),
    "Rd": (say("efficiency Rd"), ""),
    "αmax": (say("maximum backlash"), "arcmin"),
    "Rt": (say("torsional stiffness Rt"), "Nm/arcmin"),
    "FR2": (say("radial load FR2"), "N"),
    "FA2": (say("axial load FA2"), "N"),
    "kg": (say("weight"), "kg"),
}


def servo_table(family: str, name: str, edition: int = CURRENT_EDITION) -> Table:
    return table(f"servo.{family.lower()}_{edition}_{name}")


@cache
def sizes(family: str) -> tuple[int, ...]:
    return tuple(int(row["size"].text) for row in servo_table(family, "by_ratio").find(symbol="n1nom"))


@cache
def ratios(family: str) -> tuple[int, ...]:
    """Every size is made in every ratio."""
    return tuple(map(int, servo_table(family, "by_ratio").layout.heads))


def stages_of(ratio: float) -> int:
    return 1 if ratio <= _LARGEST_ONE_STAGE_RATIO else 2


@cache
def gear_lives(family: str) -> dict[int, str]:
    """The rated gear lives in hours, each with its printed label."""
    labels = (row["gear_life"].text for row in servo_table(family, "by_ratio").find(symbol="T2N"))
    return {int("".join(filter(str.isdigit, label))): label for label in labels}


def edition_of(family: str, edition: int | None) -> int:
    if edition == OLD_EDITION and family != "MTA":
        raise NotCovered(say("The 2017 catalogue covers the MTA only; the HTA is in the 2023 edition."))
    return edition or CURRENT_EDITION


def rated_gear_life(family: str, wanted_h: float | None, work: Worksheet) -> int:
    """The printed rating that reaches the gear life wanted."""
    if wanted_h is None:
        work.assume(say("the rating for a gear life of {life}", life=Q(DEFAULT_GEAR_LIFE_H, "h")))
        return DEFAULT_GEAR_LIFE_H
    return int(step_up(work, say("gear life"), wanted_h, "h", gear_lives(family)))


def describe_stages(stages: int) -> Text:
    return say("1 stage") if stages == 1 else say("2 stages")


def hull(values: list[Interval]) -> Interval:
    return Interval(min(value.low for value in values), max(value.high for value in values))


@dataclass(frozen=True)
class Unit:
    """One size and ratio, as one edition rates it for one gear life."""

    family: str
    size: int
    ratio: int
    edition: int = CURRENT_EDITION
    gear_life_h: int = DEFAULT_GEAR_LIFE_H

    @property
    def stages(self) -> int:
        return stages_of(self.ratio)

    @property
    def name(self) -> Text:
        return formula("{family} {size} i={ratio}", family=self.family, size=self.size, ratio=self.ratio)

    @property
    def efficiency(self) -> float:
        return self.cell("Rd").bounds[0]

    def cell(self, symbol: str) -> Cell:
        """One of RATINGS, not yet cited."""
        return _cell(self, symbol)

    def read(self, symbol: str, work: Worksheet) -> Interval:
        """One of RATINGS, cited, with a warning where the other edition differs."""
        cell = self.cell(symbol)
        value = work.interval(cell)
        if self.family == "MTA":
            other = _in_other_edition(self)
            if other.cell(symbol).text != cell.text:
                label, unit = RATINGS[symbol]
                work.warn(
                    say(
                        "The {edition} edition gives another {label} for the {product}: {value}.",
                        edition=other.edition,
                        label=label,
                        product=self.name if varies_by_ratio(symbol) else self._name_by_stages,
                        value=Q(work.interval(other.cell(symbol)), unit),
                    )
                )
        return value

    @property
    def _name_by_stages(self) -> Text:
        return name_of(self.family, self.size, self.stages)


def name_of(family: str, size: int, stages: int | None = None) -> Text:
    if stages is None:
        return formula("{family} {size}", family=family, size=size)
    return formula("{family} {size} ({stages})", family=family, size=size, stages=describe_stages(stages))


def varies_by_ratio(symbol: str) -> bool:
    return symbol in (*TORQUES, "n1nom")


@cache
def _cell(unit: Unit, symbol: str) -> Cell:
    if not varies_by_ratio(symbol):
        row = servo_table(unit.family, "by_stages", unit.edition).one(size=unit.size, symbol=symbol)
        return row[STAGE_COLUMNS[unit.stages]]
    life = gear_lives(unit.family)[unit.gear_life_h] if symbol in TORQUES else ""
    row = servo_table(unit.family, "by_ratio", unit.edition).one(
        size=unit.size, symbol=symbol, gear_life=life
    )
    return row[f"i{unit.ratio}"]


@cache
def _in_other_edition(unit: Unit) -> Unit:
    return replace(unit, edition=OLD_EDITION if unit.edition == CURRENT_EDITION else CURRENT_EDITION)


def find_units(
    family: str,
    size: int | None = None,
    ratio: float | None = None,
    stages: int | None = None,
    edition: int | None = None,
    gear_life_h: int = DEFAULT_GEAR_LIFE_H,
) -> list[Unit]:
    """Every unit that fits what is given, smallest first. Refuses what is not made."""
    if size is not None:
        require_size(family, size, sizes(family))
    if ratio is not None:
        require_ratio(family, ratio, ratios(family))
        if stages not in (None, stages_of(ratio)):
            made = describe_stages(stages_of(ratio))
            raise NotCovered(
                say("Ratio {ratio} is made with {stages} only.", ratio=ratio, stages=made), "stages"
            )
    return [
        Unit(family, made_size, made_ratio, edition_of(family, edition), gear_life_h)
        for made_size in sizes(family)
        for made_ratio in ratios(family)
        if size in (None, made_size)
        and ratio in (None, made_ratio)
        and stages in (None, stages_of(made_ratio))
    ]
