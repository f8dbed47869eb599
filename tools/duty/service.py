"""The service factor FS of a duty, by each maker's own table (STM 1.3; TRAMEC worm 1.5).

FS = table(load class, hours a day, starts an hour) · engine multiplier. A brake motor's starts count twice.
"""

from typing import Annotated, Literal

from pydantic import Field

from knowledge.tables import table
from tools.core.interval import Interval
from tools.core.products import Maker
from tools.core.steps import step_up
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import Inputs, Name, NonNegative
from tools.core.worksheet import NeedsInput, Worksheet
from tools.duty.machines import class_of_machine, listed_name, machine_name, similar_machines

LoadClass = Literal["uniform", "moderate_shock", "heavy_shock"]
PrimeMover = Literal["electric_motor", "multi_cylinder_engine", "single_cylinder_engine", "engine"]

_CLASS_LETTERS: dict[LoadClass, str] = {"uniform": "A", "moderate_shock": "B", "heavy_shock": "C"}


class DutyInputs(Inputs):
    service_factor: Annotated[float, Field(ge=0.1, le=100)] | None = None
    load_class: LoadClass | None = None
    machine: Name | None = None
    """The driven machine in English, such as belt conveyor."""
    hours_per_day: Annotated[float, Field(gt=0, le=24)] | None = None
    starts_per_hour: NonNegative | None = None
    prime_mover: PrimeMover | None = None
    brake_motor: bool | None = None

    @property
    def has_engine(self) -> bool:
        return self.prime_mover not in (None, "electric_motor")

    @property
    def describes_duty(self) -> bool:
        stated = (self.load_class, self.machine, self.hours_per_day, self.starts_per_hour)
        return self.has_engine or bool(self.brake_motor) or any(value is not None for value in stated)

    @property
    def counted_starts_per_hour(self) -> float:
        return (self.starts_per_hour or 0) * (2 if self.brake_motor else 1)


def service_factor_for(maker: Maker, given: DutyInputs, work: Worksheet) -> Interval:
    """The user's own factor, else that of the duty, else 1. A duty given in part is a question back."""
    if given.service_factor is not None:
        if given.describes_duty:
            work.warn(say("The service factor was taken as given, not worked out from the duty."))
        return Interval.of(given.service_factor)
    if not given.describes_duty:
        work.assume(say("service factor 1"))
        return Interval.of(1.0)
    return factor_of_duty(maker, given, work)


def factor_of_duty(maker: Maker, given: DutyInputs, work: Worksheet) -> Interval:
    work.cite(f"duty.{maker.lower()}_service_factor")
    letter = _load_class(maker, given, work)
    if letter is None or given.hours_per_day is None or given.starts_per_hour is None:
        raise _question(maker, given, letter)
    factor = Interval.of(_table_factor(maker, letter, given.hours_per_day, given, work))
    if given.prime_mover is None:
        work.assume(say("electric motor"))
    return _with_engine(maker, factor, given, work) if given.has_engine else factor


def _load_class(maker: Maker, given: DutyInputs, work: Worksheet) -> str | None:
    listed = class_of_machine(maker, given.machine, work) if given.machine else None
    if given.load_class is None:
        return listed
    letter = _CLASS_LETTERS[given.load_class]
    if given.machine and listed != letter:
        work.warn(
            say(
                "Load class {letter} was taken as given; {maker} does not list {machine} in it.",
                letter=letter,
                maker=maker,
                machine=machine_name(given.machine),
            )
        )
    return letter


def _question(maker: Maker, given: DutyInputs, letter: str | None) -> NeedsInput:
    wanted: dict[str, Text] = {}
    if not letter:
        wanted["load_class"] = say("the load class (uniform, moderate shock or heavy shock)")
    if given.hours_per_day is None:
        wanted["hours_per_day"] = say("the running hours per day")
    if given.starts_per_hour is None:
        wanted["starts_per_hour"] = say("the starts per hour")
    sentences = [say("For the service factor I need {wanted}.", wanted=list(wanted.values()))]
    if given.machine and letter:
        sentences.insert(0, say("The load class is {letter}.", letter=letter))
    elif given.machine:
        sentences.append(
            say(
                "{maker} has no single class for {machine}.", maker=maker, machine=machine_name(given.machine)
            )
        )
        if similar := similar_machines(maker, given.machine)[:3]:
            names = [
                formula("{name} ({letter})", name=listed_name(row), letter=row["load_class"].text)
                for row in similar
            ]
            sentences.append(say("It lists {names}.", names=names))
    return NeedsInput(joined(sentences), *wanted)


def _table_factor(maker: Maker, letter: str, hours: float, given: DutyInputs, work: Worksheet) -> float:
    factors = table(f"duty.{maker.lower()}_factors")
    rows = {row["hours_per_day"].bounds[0]: row for row in factors.find(load_class=letter)}
    hours = step_up(work, say("daily running time"), hours, "h/day", rows)
    starts = given.counted_starts_per_hour
    if given.brake_motor:
        work.step(say("A brake motor's starts count twice: {starts}.", starts=Q(starts, "/h")))
    starts = step_up(work, say("starting rate"), starts, "/h", map(float, factors.layout.heads))
    factor = work.number(rows[hours][f"starts_{starts:g}"])
    work.step(
        say(
            "{maker}, load class {letter}, {hours}, {starts} starts per hour: FS = {factor}",
            maker=maker,
            letter=letter,
            hours=Q(hours, "h/day"),
            starts=starts,
            factor=factor,
        )
    )
    return factor


def _with_engine(maker: Maker, factor: Interval, given: DutyInputs, work: Worksheet) -> Interval:
    engines = table(f"duty.{maker.lower()}_engines")
    rows = engines.find(prime_mover=given.prime_mover) or engines.rows
    multipliers = [work.number(row["multiplier"]) for row in rows]
    multiplier = Interval(min(multipliers), max(multipliers))
    if not multiplier.is_sure:
        work.warn(say("The number of cylinders is not given: the higher factor is for a single cylinder."))
    product = formula("FS = {a} · {b} = {c}", a=factor, b=multiplier, c=factor * multiplier)
    work.step(say("Combustion engine: {product}", product=product))
    return factor * multiplier
