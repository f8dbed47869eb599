"""The lubricants that the catalogues name, and the ambient range of each kind."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Literal

from knowledge.tables import Cell, Row, table
from tools.core.interval import Interval
from tools.core.products import Maker
from tools.core.text import Text, formula, say
from tools.core.worksheet import Worksheet

OilType = Literal["mineral", "synthetic", "PAO", "PG"]
MAKERS: tuple[Maker, ...] = ("STM", "TRAMEC")
SYNTHETIC_BASES = ("PAO", "PG")
BASE_NAMES = {
    "mineral": say("mineral"),
    "synthetic": say("synthetic"),
    "PAO": say("PAO"),
    "PG": say("PG polyglycol"),
    "ATF": say("ATF transmission fluid"),
    "grease": say("grease"),
}


@dataclass(frozen=True)
class Kind:
    """A base and a viscosity grade. Oils of one kind are equivalents."""

    base: str  # a key of BASE_NAMES
    grade: int | None = None  # ISO VG

    @property
    def label(self) -> Text:
        base = BASE_NAMES[self.base]
        return say("{base}, ISO VG {grade}", base=base, grade=self.grade) if self.grade else base


@dataclass(frozen=True, eq=False)
class Oil:
    """One entry of one maker's table."""

    maker: Maker
    brand: str  # empty where the catalogue names none
    product: str
    kind: Kind
    cell: Cell
    food_grade: bool = False

    @property
    def name(self) -> str:
        return self.product if self.product.startswith(self.brand) else f"{self.brand} {self.product}"

    @property
    def label(self) -> Text:
        return formula("{name} ({kind})", name=self.name, kind=self.kind.label)

    def cited(self, work: Worksheet) -> str:
        work.text(self.cell)
        return self.name


@cache
def gear_oils() -> tuple[Oil, ...]:
    """The makers' tables of equivalents, without the food-grade oils."""
    return (*_stm_oils("lubricant.stm_oils"), *_tramec_oils())


@cache
def food_oils() -> tuple[Oil, ...]:
    """STM prints them in its PAO columns."""
    return tuple(_stm_oils("lubricant.stm_food_oils", food_grade=True))


@cache
def variator_oils() -> tuple[Oil, ...]:
    """Each brand's in order of preference."""
    oils = table("lubricant.variator_oils")
    return tuple(
        Oil("STM", _brand(row), row[column].text, Kind("ATF"), row[column], row["food_grade"].text == "yes")
        for row in oils.rows
        for column in oils.layout.printed[1:]
        if not row[column].is_absent
    )


@cache
def all_oils() -> tuple[Oil, ...]:
    return (*gear_oils(), *food_oils(), *variator_oils(), *_zl_lubricants())


def ambient_range(maker: Maker, kind: Kind, work: Worksheet) -> Interval | None:
    """In °C; None for a kind that the maker's table lacks. TRAMEC has one range for both synthetics."""
    base = "synthetic" if maker == "TRAMEC" and kind.base in SYNTHETIC_BASES else kind.base
    row = table(f"lubricant.{maker.lower()}_temperatures").one()
    column = f"{base}_{kind.grade}"
    if f"{column}_min_c" not in row.printed:
        return None
    return Interval(work.number(row[f"{column}_min_c"]), work.number(row[f"{column}_max_c"]))


def _stm_oils(table_id: str, food_grade: bool = False) -> Iterator[Oil]:
    oils = table(table_id)
    for row in oils.rows:
        for column in oils.layout.printed[1:]:
            if not (cell := row[column]).is_absent:
                base, grade = column.split("_")
                yield Oil("STM", _brand(row), cell.text, Kind(base, int(grade)), cell, food_grade)


def _tramec_oils() -> Iterator[Oil]:
    oils = table("lubricant.tramec_oils")
    for row in oils.rows:
        for column in reversed(oils.layout.printed):
            if not (cell := row[column]).is_absent:
                kind = Kind(row["base"].text, int(column.removeprefix("vg_")))
                yield Oil("TRAMEC", _brand(row), f"{row['product'].text} {cell.text}", kind, cell)


def _zl_lubricants() -> Iterator[Oil]:
    """The only factory fills that no table of equivalents holds."""
    for row in table("lubricant.stm_fill").rows:
        if row["applies_to"].text.startswith("ZL"):
            grade = re.search(r"\d+$", row["oil"].text)
            kind = Kind(row["base"].text, int(grade[0]) if grade else None)
            yield Oil("STM", "", row["oil"].text, kind, row["oil"])


def _brand(row: Row) -> str:
    printed = row["brand"].text
    return printed if len(printed) <= 2 else printed.title().replace("Kluber", "Klüber")
