"""Each maker's correction of a thermal rating, and its exemption for short runs.

STM 1.7:            Ptc = Ptn · ft · fa · fu · fl
TRAMEC worm 1.11:   Ptc = Pt0 · ft · fv · fu
"""

from typing import Annotated, Literal

from pydantic import Field

from knowledge.tables import Table, table
from tools.core.interval import Interval
from tools.core.products import Maker
from tools.core.steps import step_up
from tools.core.text import Q, Text, formula, say
from tools.core.tool import Celsius, Inputs, Name, NonNegative, Positive
from tools.core.worksheet import Worksheet
from tools.thermal.oil import is_mineral

DEFAULT_AMBIENT_C = 30.0  # where both makers rate their gearboxes
MINUTES_IN_HOUR = 60.0
SHORTEST_COOLING_PAUSE_H = 1.0  # a shorter pause is part of the hourly cycle that fu covers


class Cooling(Inputs):
    """How well a gearbox sheds its heat."""

    ambient_temperature_c: Celsius | None = None
    fan: bool | None = None
    secondary_ventilation: bool | None = None
    """Air moved by something else: the motor's fan, a pulley."""
    closed_housing: bool | None = None
    minutes_per_hour: Annotated[float, Field(gt=0, le=60)] | None = None
    duty_percent: Annotated[float, Field(gt=0, le=100)] | None = None
    oil_type: Literal["mineral", "synthetic", "PAO", "PG"] | None = None
    oil: Name | None = None
    """A product name."""
    run_time_h: Positive | None = None
    """Longest unbroken run before a pause."""
    pause_time_h: NonNegative | None = None

    @property
    def states_cooling(self) -> bool:
        return bool(self.model_fields_set & Cooling.model_fields.keys())

    @property
    def busiest_hour_minutes(self) -> float | None:
        """The longest on-time in any hour, however it was given."""
        stated = [self.minutes_per_hour, self.duty_percent and self.duty_percent * MINUTES_IN_HOUR / 100]
        if self.run_time_h and self.pause_time_h is not None:
            cycles, rest = divmod(1, self.run_time_h + self.pause_time_h)
            hours = cycles * self.run_time_h + min(self.run_time_h, rest)
            stated.append(round(hours * MINUTES_IN_HOUR, 6))
        return max((minutes for minutes in stated if minutes is not None), default=None)


def correction_factors(maker: Maker, given: Cooling, work: Worksheet) -> dict[str, Interval]:
    """The factors by symbol, in the order of the maker's formula."""
    printed = table(f"thermal.{maker.lower()}_factors")
    ambient, minutes = given.ambient_temperature_c, given.busiest_hour_minutes
    ambient = DEFAULT_AMBIENT_C if ambient is None else ambient
    minutes = MINUTES_IN_HOUR if minutes is None else minutes
    if defaults := _defaults(maker, given):
        work.assume(formula("{defaults}", defaults=defaults))
    ft = _stepped(printed, "ft", say("ambient temperature"), ambient, "°C", work)
    fu = _stepped(printed, "fu", say("running time"), minutes, "min/h", work)
    if maker == "STM":
        oil = "mineral" if is_mineral(given.oil, given.oil_type, work) else "synthetic"
        fa = _span(printed, _stm_ventilation(given, work), work)
        return {"ft": ft, "fa": fa, "fu": fu, "fl": _span(printed, [oil], work)}
    if given.oil_type or given.oil:
        work.warn(say("TRAMEC's method has no oil factor, so the oil plays no part in it."))
    return {"ft": ft, "fv": _span(printed, _tramec_ventilation(given, work), work), "fu": fu}


def _defaults(maker: Maker, given: Cooling) -> list[object]:
    ventilated = given.fan is not None or given.secondary_ventilation or given.closed_housing
    defaults = (
        (given.ambient_temperature_c is None, say("{ambient} ambient", ambient=Q(DEFAULT_AMBIENT_C, "°C"))),
        (given.busiest_hour_minutes is None, Q(MINUTES_IN_HOUR, "min/h")),
        (not ventilated, say("no fan")),
        (maker == "STM" and not (given.oil_type or given.oil), say("synthetic oil")),
    )
    return [default for applies, default in defaults if applies]


def _stepped(printed: Table, factor: str, name: Text, value: float, unit: str, work: Worksheet) -> Interval:
    rows = {float(row["at"].text): row for row in printed.find(factor=factor)}
    if value > max(rows):  # the refusal below cites the table's end
        work.cite_row(rows[max(rows)])
    return work.interval(rows[step_up(work, name, value, unit, rows)]["value"])


def _span(printed: Table, cases: list[str], work: Worksheet) -> Interval:
    values = [work.number(printed.one(case=case)["value"]) for case in cases]
    return Interval(min(values), max(values))


def _stm_ventilation(given: Cooling, work: Worksheet) -> list[str]:
    if given.closed_housing:
        work.warn(say("STM rates its gearboxes in free air only: in a closed housing the limit is lower."))
    if given.fan:
        return ["fan"]
    if given.secondary_ventilation:
        work.warn(say("STM has no factor for air moved by other parts: fa lies between no fan and a fan."))
        return ["natural", "fan"]
    return ["natural"]


def _tramec_ventilation(given: Cooling, work: Worksheet) -> list[str]:
    air = ["fan"] if given.fan else ["secondary"] if given.secondary_ventilation else []
    if not given.closed_housing:
        return air or ["natural"]
    if air:
        work.warn(say("TRAMEC has no factor for a ventilated closed housing: fv lies between the two."))
    return [*air, "closed"]


def longest_exempt_run_h(maker: Maker, work: Worksheet) -> float:
    return work.number(table(f"thermal.{maker.lower()}_exemption").one()["run_time_h"])


def exemption(maker: Maker, given: Cooling, work: Worksheet) -> tuple[bool, Text] | None:
    """Whether the run is too short to need a thermal check, and why. None if no run time is given."""
    if given.run_time_h is None:
        if given.pause_time_h is not None:
            work.warn(say("The pause plays no part without the length of a run."))
        return None
    work.cite(f"thermal.{maker.lower()}_exemption")
    longest = longest_exempt_run_h(maker, work)
    facts = {"maker": maker, "run": Q(given.run_time_h, "h"), "longest": Q(longest, "h")}
    if given.run_time_h > longest:
        exempt, reason = False, say("{maker} exempts runs of up to {longest}, not of {run}.", **facts)
    elif _cools_down(given):
        work.assume(say("the gearbox cools to ambient between runs"))
        exempt = True
        reason = say(
            "{maker} needs no thermal check for a run of {run} (up to {longest}, then cooling).", **facts
        )
    else:
        exempt = False
        reason = say("{maker} exempts runs of up to {longest} only with time to cool in between.", **facts)
    work.step(reason)
    return exempt, reason


def _cools_down(given: Cooling) -> bool:
    if given.pause_time_h is not None:
        return given.pause_time_h >= SHORTEST_COOLING_PAUSE_H
    minutes = given.busiest_hour_minutes
    return minutes is None or minutes == MINUTES_IN_HOUR  # anything less restarts within the hour
