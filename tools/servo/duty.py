"""Duty type, cycle factor and use factor (TRAMEC 2023, 2.4; the MTA chapter has lost the S1/S5 rule)."""

from typing import Literal

from knowledge.tables import Table, table
from tools.core.interval import Interval
from tools.core.text import Q, formula, say
from tools.core.worksheet import NotCovered, Worksheet
from tools.servo.cycle import Cycle
from tools.servo.working import (
    duty_working,
    rate_working,
    running_time_working,
    speed_working,
    torque_working,
)

DutyType = Literal["S1", "S5"]

# Gearwise's own upper bound for the lost second column: the first column's value scaled to full duty.
ASSUMED_FULL_DUTY_USE_FACTOR = 1.6


def write_cycle(cycle: Cycle, work: Worksheet) -> None:
    """The cycle's figures as steps and values."""
    work.cite("servo.duty_types")
    for name, value, unit, working in (
        ("duty_percent", cycle.duty_percent, "%", duty_working),
        ("running_minutes", cycle.running_minutes, "min", running_time_working),
        ("cycles_per_hour", cycle.cycles_per_hour or None, "/h", rate_working),
        ("mean_torque_nm", cycle.mean_torque_nm, "Nm", torque_working),
        ("mean_speed_rpm", cycle.mean_speed_rpm, "rpm", speed_working),
    ):
        if value is not None:
            work.values[name] = value
            work.step(working(cycle, Q(value, unit)))


def duty_type(cycle: Cycle, work: Worksheet) -> DutyType | None:
    """S1 where KU ≥ 60% or KM ≥ 20 min, else S5. None where KU is unknown."""
    if cycle.duty_percent is None:
        return None
    limits = table("servo.duty_limits")
    share = work.number(limits.one(name="KU %")["value"])
    minutes = work.number(limits.one(name="KM min")["value"])
    ku, km = Q(share, "%"), Q(minutes, "min")
    if cycle.duty_percent >= share or (cycle.running_minutes or 0) >= minutes:
        work.step(say("Continuous duty S1: KU reaches {ku} or KM reaches {km}", ku=ku, km=km))
        work.values["duty_type"] = "S1"
        return "S1"
    if cycle.running_minutes is None:
        work.assume(say("each run is shorter than {km}; otherwise the duty is S1", km=km))
    work.step(say("Intermittent duty S5: KU is under {ku} and KM under {km}", ku=ku, km=km))
    work.values["duty_type"] = "S5"
    return "S5"


def cycle_factor(cycle: Cycle, factors: Table, work: Worksheet) -> Interval:
    """fc by cycles per hour (Tab. 1), which is printed as ranges."""
    if cycle.cycle_factor:
        return Interval.of(cycle.cycle_factor)
    rates, values = factors.one(symbol="Zh"), factors.one(symbol="fc")
    rate = cycle.cycles_per_hour or 0
    for band in factors.layout.printed:
        last = work.interval(rates[band]).high
        if cycle.cycles_per_hour is None:
            work.assume(say("at most {rate} cycles per hour", rate=last))
        if rate <= last:
            factor = work.interval(values[band])
            work.step(formula("fc = {factor}", factor=factor))
            if not factor.is_sure:
                work.warn(
                    say(
                        "The cycle factor fc is printed as a range, {factor}; results show its upper end.",
                        factor=factor,
                    )
                )
            return factor
    reason = say(
        "The table for the cycle factor fc ends at {last} cycles per hour, and this cycle makes "
        "{rate}. Ask TRAMEC for fc and give it to me.",
        last=last,
        rate=rate,
    )
    raise NotCovered(reason, "cycle_factor")


def use_factor(cycle: Cycle, factors: Table, work: Worksheet) -> Interval:
    """fu for continuous duty (Tab. 2), of which only the first column survives."""
    if cycle.use_factor:
        return Interval.of(cycle.use_factor)
    printed = work.number(factors.one(name="fu")["value"])
    second_column = work.number(factors.one(name="second column from KU %")["value"])
    factor = Interval.of(printed)
    if (cycle.duty_percent or 0) >= second_column:
        factor = Interval(printed, ASSUMED_FULL_DUTY_USE_FACTOR)
        work.warn(
            say(
                "The catalogue's use factor fu for KU from {share} is lost. The range {factor} is "
                "Gearwise's assumption; results show its upper end.",
                share=Q(second_column, "%"),
                factor=factor,
            )
        )
    work.step(formula("fu = {factor}", factor=factor))
    return factor
