"""Input flanges, and which of them take a motor. Sources: TRAMEC 2023, 1.10 and 2.11; 2017, 1.10."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby
from typing import Literal

from knowledge.tables import Row, table
from tools.core.text import Q, Text, joined, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.fit.units import Housing, name_for
from tools.servo.catalogue import CURRENT_EDITION, OLD_EDITION

DIMENSIONS = ("F_mm", "Q_mm", "V_mm", "bolt_circle_I_mm", "pilot_R_mm", "thread_O", "S_mm", "S1_mm", "D_mm")
_SAME_MM = 0.02  # absorbs a unit conversion, yet keeps a 3/4 in shaft out of a 19 mm bore

Misfit = Literal["bore", "pilot", "bolt_circle", "length"]


@dataclass(frozen=True)
class Motor:
    """What is known of the motor's drive end. Whatever is None is not checked."""

    shaft_diameter_mm: float | None = None
    shaft_length_mm: float | None = None
    pilot_diameter_mm: float | None = None
    bolt_circle_mm: float | None = None


@dataclass(frozen=True, eq=False)
class Flange:
    unit: Housing
    code: str
    pilot_mm: float
    bolt_circle_mm: float
    longest_shaft_mm: Mapping[int, float]  # L max by input bore
    row: Row

    @property
    def bores(self) -> list[int]:
        return list(self.longest_shaft_mm)

    def bores_for(self, motor: Motor) -> list[int]:
        return [bore for bore in self.bores if agrees(motor.shaft_diameter_mm, bore)]

    def gap_mm(self, bore: int) -> float:
        """H, which is L max less the sleeve's depth: the length of shaft that stays outside the sleeve."""
        return self.row[f"H_{bore}_mm"].bounds[0]

    def misfits(self, motor: Motor) -> list[Misfit]:
        """Where the motor does not suit this flange. Its shaft must satisfy H < length ≤ L max."""
        length = motor.shaft_length_mm
        suits: dict[Misfit, bool] = {
            "bore": bool(self.bores_for(motor)),
            "pilot": agrees(motor.pilot_diameter_mm, self.pilot_mm),
            "bolt_circle": agrees(motor.bolt_circle_mm, self.bolt_circle_mm),
            "length": length is None
            or any(self.gap_mm(bore) < length <= most for bore, most in self.longest_shaft_mm.items()),
        }
        return [name for name, holds in suits.items() if not holds]

    def cite(self, work: Worksheet) -> None:
        """Cite the row, and warn if its bores had to be put back in place."""
        work.cite_row(self.row)
        for column in self.row.table.columns:
            if column not in DIMENSIONS:
                work.text(self.row[column])

    def describe(self, work: Worksheet) -> Text:
        self.cite(work)
        return say(
            "pilot {pilot}, bolt circle {circle}, thread {thread}, bores {bores}, shaft length up to {most}",
            pilot=Q(self.pilot_mm, "mm"),
            circle=Q(self.bolt_circle_mm, "mm"),
            thread=self.row["thread_O"].text,
            bores=millimetres(self.bores),
            most=Q(min(self.longest_shaft_mm.values()), "mm"),
        )


def agrees(given_mm: float | None, made_mm: float) -> bool:
    return given_mm is None or abs(given_mm - made_mm) <= _SAME_MM


def millimetres(values: Iterable[float]) -> Text:
    """Nominal sizes, which keep their unit whatever the user's: 16 / 19 mm."""
    return joined([joined(values, " / "), "mm"])


@cache
def flanges_of(unit: Housing) -> tuple[Flange, ...]:
    printed = table(f"fit.flanges_{unit.family.lower()}_{unit.edition}_{unit.size}_{unit.stages}")
    lengths = {int(name.split("_")[1]): name for name in printed.columns if name.startswith("Lmax_")}
    return tuple(
        Flange(
            unit=unit,
            code=row["flange"].text,
            pilot_mm=row["pilot_R_mm"].bounds[0],
            bolt_circle_mm=row["bolt_circle_I_mm"].bounds[0],
            longest_shaft_mm={
                b: row[name].bounds[0] for b, name in lengths.items() if not row[name].is_absent
            },
            row=row,
        )
        for row in printed.rows
    )


@cache
def bores_of(unit: Housing) -> tuple[int, ...]:
    return tuple(sorted({bore for flange in flanges_of(unit) for bore in flange.bores}))


def matching_flanges(unit: Housing, motor: Motor) -> list[Flange]:
    """The unit's flanges that take the motor, in catalogue order. Cites nothing: see `Flange.describe`."""
    return [flange for flange in flanges_of(unit) if not flange.misfits(motor)]


def cite_bores(unit: Housing, work: Worksheet) -> Text:
    """The unit's input bores, citing a flange for each."""
    for bore in bores_of(unit):
        work.cite_row(next(flange.row for flange in flanges_of(unit) if bore in flange.bores))
    return millimetres(bores_of(unit))


def tidy_code(code: str) -> str:
    return re.sub(r"[\s-]", "", code).upper()


def edition_of(code: str | None) -> int | None:
    """Flange codes had two digits in 2017, and have three since."""
    if code and (match := re.fullmatch(r"[QT]\d\d(\d?)", tidy_code(code))):
        return CURRENT_EDITION if match[1] else OLD_EDITION
    return None


def flanges_coded(code: str, units: list[Housing]) -> list[Flange]:
    return [flange for unit in units for flange in flanges_of(unit) if flange.code == tidy_code(code)]


def require_flanges(code: str, units: list[Housing], work: Worksheet) -> list[Flange]:
    if found := flanges_coded(code, units):
        return found
    raise NotCovered(no_such_flange(code, units, work), "flange")


def no_such_flange(code: str, units: list[Housing], work: Worksheet) -> Text:
    made = [flange for unit in units for flange in flanges_of(unit)]
    codes = sorted({flange.code for flange in made})
    if len({unit.size for unit in units}) > 1:
        work.cite_row(units[0].designation())
        series = [list(group) for _, group in groupby(codes, key=lambda made_code: made_code[:-2])]
        spans = ["–".join(dict.fromkeys((group[0], group[-1]))) for group in series]
        return say("No input flange is coded {code}; the codes are {codes}.", code=code, codes=spans)
    for flange in made:
        work.cite_row(flange.row)
    return say(
        "There is no flange {code} for the {units}; the choices are {codes}.",
        code=code,
        units=name_for(units),
        codes=codes,
    )


def in_other_edition(flange: Flange) -> Flange | None:
    """The same MTA flange under its other code: it has equal dimensions and shares a bore."""
    if flange.unit.family != "MTA":
        return None
    edition = OLD_EDITION if flange.unit.edition == CURRENT_EDITION else CURRENT_EDITION
    for other in flanges_of(replace(flange.unit, edition=edition)):
        alike = all(other.row[name].text == flange.row[name].text for name in DIMENSIONS)
        if alike and set(other.bores) & set(flange.bores):
            return other
    return None


def note_other_edition(flange: Flange, work: Worksheet) -> None:
    if other := in_other_edition(flange):
        work.cite_row(other.row)
        work.step(
            say(
                "In the {edition} edition, {code} of the {unit} is coded {other}, with bores {bores}.",
                edition=other.unit.edition,
                code=flange.code,
                unit=flange.unit.name,
                other=other.code,
                bores=millimetres(other.bores),
            )
        )
