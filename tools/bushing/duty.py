"""The brochure's own service factor, from the prime mover and the driven machine."""

import re
from typing import Annotated, Literal

from pydantic import Field

from knowledge.tables import Row, table
from tools.core.interval import Interval
from tools.core.text import say
from tools.core.tool import Inputs, Name
from tools.core.worksheet import Worksheet
from tools.duty.machines import machine_name

_CLASS_NAMES = {
    "uniform": say("uniform load"),
    "moderate_shock": say("moderate shock"),
    "heavy_shock": say("heavy shock"),
}
_MOVER_NAMES = {
    "electric_motor": say("electric motor or turbine"),
    "multi_cylinder_engine": say("multi-cylinder engine"),
    "single_cylinder_engine": say("single-cylinder engine"),
}
_COUNTS_AS = {"turbine": ["electric_motor"], "engine": ["multi_cylinder_engine", "single_cylinder_engine"]}


class Duty(Inputs):
    service_factor: Annotated[float, Field(ge=1, le=100)] | None = None
    prime_mover: (
        Literal["electric_motor", "turbine", "multi_cylinder_engine", "single_cylinder_engine", "engine"]
        | None
    ) = None
    machine: Name | None = None
    """The driven machine, in English."""
    load_class: Literal["uniform", "moderate_shock", "heavy_shock"] | None = None

    @property
    def is_described(self) -> bool:
        return bool(self.prime_mover or self.machine or self.load_class)

    @property
    def states_factor(self) -> bool:
        return self.is_described or bool(self.service_factor)


def service_factor(duty: Duty, work: Worksheet) -> Interval:
    """An interval where the engine or the machine could be in more than one class."""
    if duty.service_factor:
        if duty.is_described:
            work.warn(say("The service factor given is used; the description of the duty played no part."))
        return Interval.of(duty.service_factor)
    if not duty.is_described:
        work.assume(say("service factor 1"))
        return Interval.of(1.0)
    if duty.prime_mover is None:
        work.assume(say("an electric motor"))
    mover = duty.prime_mover or "electric_motor"
    movers, classes = _COUNTS_AS.get(mover, [mover]), _load_classes(duty, work)
    if len(movers) > 1:
        work.warn(say("The number of cylinders is not given, so the service factor is a range."))
    factors = [
        work.number(
            table("bushing.service_factors").one(load_class=name, prime_mover=mover)["service_factor"]
        )
        for name in classes
        for mover in movers
    ]
    factor = Interval(min(factors), max(factors))
    work.step(
        say(
            "Service factor SF = {factor} ({movers}; {classes})",
            factor=factor,
            movers=[_MOVER_NAMES[name] for name in movers],
            classes=[_CLASS_NAMES[name] for name in classes],
        )
    )
    return factor


def _load_classes(duty: Duty, work: Worksheet) -> list[str]:
    if duty.load_class:
        if duty.machine:
            work.warn(say("The load class given is used; the machine played no part."))
        return [duty.load_class]
    if duty.machine is None:
        work.assume(_CLASS_NAMES["uniform"])
        return ["uniform"]
    found = {work.text(row["load_class"]) for row in _machines_like(duty.machine)}
    classes = [name for name in _CLASS_NAMES if name in found or not found]
    if len(classes) > 1:
        work.warn(
            say(
                "The brochure does not settle the class of {machine}, so the service factor is a range. "
                "Give the load class to narrow it.",
                machine=machine_name(duty.machine),
            )
        )
    return classes


def _machines_like(machine: str) -> list[Row]:
    """The most specific entries that the name contains; else every pump for some other pump."""
    asked = [word.removesuffix("s") for word in re.findall(r"[a-z]+", machine.lower())]
    entries = [
        (row, [word.removesuffix("s") for word in name.split()])
        for row in table("bushing.machines").rows
        for name in row["english"].text.split(";")
    ]
    if contained := [(row, words) for row, words in entries if set(words) <= set(asked)]:
        longest = max(len(words) for _, words in contained)
        return [row for row, words in contained if len(words) == longest]
    return [
        row
        for row, words in entries
        if words[-1] in asked and words[-1] in ("pump", "compressor", "conveyor")
    ]
