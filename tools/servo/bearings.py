"""Output shaft loads and bearing life (TRAMEC 2023, 1.6 and 2.6)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import attrgetter

from knowledge.tables import Table
from tools.core.interval import Interval
from tools.core.text import Q, Text, formula, say
from tools.core.worksheet import Worksheet, describe_erratum
from tools.servo.catalogue import CURRENT_EDITION, STAGE_COLUMNS, hull, name_of, servo_table
from tools.servo.cycle import Segment, cubic_mean
from tools.servo.working import cubic_mean_working

MM_PER_M = 1000
_SIZES_WITH_DOUBTFUL_B = (32, 40, 55)
_NO_MOMENT_NM = 1e-6
_TILTING = say("tilting moment")


@dataclass(frozen=True)
class Load:
    """A force in N, or a torque in Nm, over a cycle."""

    peak: float = 0
    mean: float = 0  # the cubic mean
    least_share: float = 1  # of both, where the load is uncertain

    @classmethod
    def steady(cls, force_n: float) -> "Load":
        return cls(force_n, force_n)

    @classmethod
    def over(cls, segments: Sequence[Segment], force: Callable[[Segment], float]) -> "Load":
        return cls(max((abs(force(s)) for s in segments), default=0), cubic_mean(segments, force))


@dataclass(frozen=True)
class ShaftLoads:
    radial: Load = Load()
    axial: Load = Load()
    radial_distance_mm: float = 0  # x
    axial_offset_mm: float = 0  # y
    required_life_h: float | None = None
    bearing_constant_nm: float | None = None  # the user's own Ceq
    hollow_shaft: bool = False
    cases: tuple[Segment, ...] = ()  # what the means were summed from

    def moment(self, radial_n: float, axial_n: float, b_mm: float) -> float:
        """M2r = (Fr · (b + x) + Fa · y) / 1000 in Nm."""
        return (radial_n * (b_mm + self.radial_distance_mm) + axial_n * self.axial_offset_mm) / MM_PER_M


@dataclass(frozen=True)
class Shaft:
    """The output shaft of one size. Without the stages, each limit spans both counts."""

    family: str
    size: int
    stages: int | None = None
    edition: int = CURRENT_EDITION
    second_table: bool = False  # the HTA's FR3, FA3 and M3R

    @property
    def name(self) -> Text:
        return name_of(self.family, self.size, self.stages)

    @property
    def table(self) -> Table:
        return servo_table(self.family, "second_loads" if self.second_table else "loads", self.edition)

    def read(self, symbol: str, work: Worksheet) -> Interval:
        """`symbol` as the first table prints it, such as "FR2 (N)"."""
        row = self.table.one(symbol=symbol.replace("2", "3") if self.second_table else symbol)
        columns = [STAGE_COLUMNS[self.stages]] if self.stages else STAGE_COLUMNS.values()
        return hull([work.interval(row[f"size_{self.size}_{column}"]) for column in columns])

    def b_mm(self, work: Worksheet) -> float:
        return self.read("b (mm)", work).high

    def warn_of_b(self, work: Worksheet) -> None:
        """For results that the tilting moment decides."""
        if self.size in _SIZES_WITH_DOUBTFUL_B:
            for erratum in self.table.layout.erratum:
                work.warn(describe_erratum(erratum))


@dataclass(frozen=True)
class LifeFormula:
    """L10h = 16666 / n2E · (Ceq / M2rE)^3.33 in hours, for Fa2E / Fr2E ≤ 0.4."""

    constant: float
    exponent: float
    ceq_nm: float
    speed_rpm: float

    def hours(self, moment_nm: float) -> float:
        return float(self.constant / self.speed_rpm * (self.ceq_nm / moment_nm) ** self.exponent)

    def moment_for(self, hours: float) -> float:
        return float(self.ceq_nm / (hours * self.speed_rpm / self.constant) ** (1 / self.exponent))


def note_second_table(work: Worksheet) -> None:
    work.cite("servo.hta_second_load_table")
    work.warn(
        say("The HTA's second load table has no caption; Gearwise takes it to be for the hollow shaft.")
    )


def check_loads(loads: ShaftLoads, shaft: Shaft, work: Worksheet) -> None:
    """Fr2max ≤ FR2, Fa2max ≤ FA2 and M2rmax ≤ M2R."""
    work.cite(f"servo.{shaft.family.lower()}_external_loads")
    radial, axial, b_mm = loads.radial.peak, loads.axial.peak, shaft.b_mm(work)
    moment = loads.moment(radial, axial, b_mm)
    least = loads.moment(radial * loads.radial.least_share, axial, b_mm)
    check_forces(loads, shaft, work)
    work.check(_TILTING, Interval(least, moment), shaft.read("M2R (Nm)", work), "Nm")
    work.step(formula("M2rmax = {sum}", sum=_moment_sum(loads, radial, axial, b_mm)))
    work.values["tilting_moment_nm"] = moment
    if work.governing and work.governing.name == _TILTING:
        shaft.warn_of_b(work)
    if (loads.radial.mean, loads.axial.mean) != (radial, axial):
        _write_means(loads, shaft, work)


def _write_means(loads: ShaftLoads, shaft: Shaft, work: Worksheet) -> None:
    for symbol, load, force in (
        ("Fr2E", loads.radial, "radial_load_n"),
        ("Fa2E", loads.axial, "axial_load_n"),
    ):
        if loads.cases and load.mean != load.peak:
            work.step(cubic_mean_working(symbol, loads.cases, attrgetter(force), "N"))
    moment = _moment_sum(loads, loads.radial.mean, loads.axial.mean, shaft.b_mm(work))
    work.step(formula("M2rE = {sum}", sum=moment))


def check_forces(loads: ShaftLoads, shaft: Shaft, work: Worksheet) -> None:
    """The two conditions that do not depend on where the loads act."""
    if loads.radial.peak:
        radial = Interval(loads.radial.least_share, 1) * loads.radial.peak
        work.check(say("radial load"), radial, shaft.read("FR2 (N)", work), "N")
    if loads.axial.peak:
        work.check(say("axial load"), loads.axial.peak, shaft.read("FA2 (N)", work), "N")


def _moment_sum(loads: ShaftLoads, radial_n: float, axial_n: float, b_mm: float) -> Text:
    return formula(
        "(Fr · (b + x) + Fa · y) / 1000 = ({fr} · ({b} + {x}) + {fa} · {y}) / 1000 = {moment}",
        fr=radial_n,
        b=b_mm,
        x=loads.radial_distance_mm,
        fa=axial_n,
        y=loads.axial_offset_mm,
        moment=Q(loads.moment(radial_n, axial_n, b_mm), "Nm"),
    )


class NoLife(Exception):
    """The catalogue's formula gives no life here."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


def missing_ceq() -> Text:
    return say(
        "The catalogue gives no bearing constant Ceq for the HTA, so no bearing life. "
        "With Ceq from TRAMEC I can calculate it."
    )


def life_formula(loads: ShaftLoads, shaft: Shaft, speed_rpm: float | None, work: Worksheet) -> LifeFormula:
    """Raises NoLife where a figure is missing or the loads are outside the formula's range."""
    if shaft.family == "HTA" and not loads.bearing_constant_nm:
        raise NoLife(missing_ceq())
    if not speed_rpm:
        raise NoLife(say("The bearing life needs the output speed."))
    work.cite("servo.bearing_life")
    figures = servo_table("MTA", "life_formula", shaft.edition)
    axial_share, constant, exponent = (work.number(row["value"]) for row in figures.rows)
    if round(loads.axial.mean - axial_share * loads.radial.mean, 6) > 0:
        raise NoLife(
            say(
                "No bearing life: the formula holds for Fa/Fr up to {share}, and here Fa is "
                "{axial} to an Fr of {radial}. Ask TRAMEC.",
                share=axial_share,
                axial=Q(loads.axial.mean, "N"),
                radial=Q(loads.radial.mean, "N"),
            )
        )
    if shaft.family == "HTA":
        work.assume(say("the MTA's life formula holds for the HTA"))
    ceq_nm = loads.bearing_constant_nm or shaft.read("Ceq (Nm)", work).low
    return LifeFormula(constant, exponent, ceq_nm, speed_rpm)


def check_life(loads: ShaftLoads, shaft: Shaft, life: LifeFormula, work: Worksheet) -> float:
    """The life in hours, held against the required life if there is one."""
    radial, axial, b_mm = loads.radial.mean, loads.axial.mean, shaft.b_mm(work)
    moment = loads.moment(radial, axial, b_mm)
    if moment < _NO_MOMENT_NM:
        raise NoLife(
            say("No load acts while the shaft turns, so the formula sets no limit to the bearing life.")
        )
    hours = life.hours(moment)
    work.step(
        formula(
            "L10h = {k} / n2E · (Ceq / M2rE)^{p} = {k} / {n} · ({ceq} / {moment})^{p} = {hours}",
            k=f"{life.constant:g}",
            p=life.exponent,
            n=life.speed_rpm,
            ceq=life.ceq_nm,
            moment=moment,
            hours=Q(hours, "h"),
        )
    )
    work.values["bearing_life_h"] = hours
    if loads.required_life_h:
        longest = life.hours(loads.moment(radial * loads.radial.least_share, axial, b_mm))
        work.check(say("bearing life"), loads.required_life_h, Interval(hours, longest), "h", at_least=True)
    return hours


def note_no_life(reason: Text, wanted: bool, work: Worksheet) -> None:
    """A life that was asked for and cannot be had keeps the other checks from passing."""
    work.not_checked.append(say("bearing life"))
    work.warn(reason)
    if wanted:
        work.conclude("undetermined")


def permissible_radial_load(
    loads: ShaftLoads, shaft: Shaft, life: LifeFormula | None, work: Worksheet
) -> float:
    """The least of FR2 and (1000 · M − Fa · y) / (b + x) in N, M being M2R or what the life allows."""
    rated_nm, rated_n = shaft.read("M2R (Nm)", work).low, shaft.read("FR2 (N)", work).low
    moment = rated_nm
    if life and loads.required_life_h:
        for_life = life.moment_for(loads.required_life_h)
        work.step(
            say(
                "A life of {life} allows a moment of {moment}",
                life=Q(loads.required_life_h, "h"),
                moment=Q(for_life, "Nm"),
            )
        )
        moment = min(moment, for_life)
    b_mm, x_mm = shaft.b_mm(work), loads.radial_distance_mm
    by_moment = max(MM_PER_M * moment - loads.axial.peak * loads.axial_offset_mm, 0) / (b_mm + x_mm)
    if by_moment < rated_n and moment == rated_nm:
        shaft.warn_of_b(work)
    work.step(
        formula(
            "{shaft}: Fr = min(FR2, (1000 · M − Fa · y) / (b + x)) = min({rated}, (1000 · "
            "{m} − {fa} · {y}) / ({b} + {x})) = {load}",
            shaft=shaft.name,
            rated=rated_n,
            m=moment,
            fa=loads.axial.peak,
            y=loads.axial_offset_mm,
            b=b_mm,
            x=x_mm,
            load=Q(min(rated_n, by_moment), "N"),
        )
    )
    return min(rated_n, by_moment)
