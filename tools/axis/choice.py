"""The search over family, size and ratio."""

import math

from tools.axis.inputs import AxisInputs
from tools.axis.motor import motor_duty
from tools.axis.profile import Profile
from tools.axis.trial import check_on_axis, flanges_for, gearing_of
from tools.core.products import SERVO_FAMILIES
from tools.core.text import Q, Text, say
from tools.core.worksheet import NotCovered, Worksheet, judge
from tools.servo.catalogue import Unit, find_units, rated_gear_life
from tools.servo.selection import Trial

USUAL_MOTOR_SPEED_RPM = 3000
_SHORT_LIST = 5


def families(given: AxisInputs) -> tuple[str, ...]:
    return (given.family,) if given.family else SERVO_FAMILIES


def candidates(given: AxisInputs, profile: Profile, work: Worksheet) -> list[Unit]:
    """The units that take the motor, in order of preference: the smallest, then the highest ratio.

    Ratios under half the highest usable one come last, as they waste the motor's speed.
    """
    # With no load on the bearings, a required life can only mean the gears'.
    life_h = None if profile.radial_load.peak else given.required_life_h
    units = [
        unit
        for family in families(given)
        for unit in find_units(
            family, given.size, given.ratio, gear_life_h=rated_gear_life(family, life_h, work)
        )
    ]
    highest = int(
        given.ratio or _highest_ratio(given, {unit.ratio for unit in units}, profile.move.speed_rpm, work)
    )
    units = [unit for unit in units if unit.ratio <= highest and flanges_for(given, unit)]
    return sorted(units, key=lambda unit: (2 * unit.ratio < highest, unit.size, -unit.ratio))


def _highest_ratio(given: AxisInputs, made: set[int], output_rpm: float, work: Worksheet) -> int:
    motor_rpm = given.input_speed_rpm or USUAL_MOTOR_SPEED_RPM
    usable = [ratio for ratio in made if judge(ratio * output_rpm, motor_rpm) == "pass"]
    if not usable:
        work.warn(
            say(
                "Even ratio {ratio} turns the motor at {speed}: consider a direct drive.",
                ratio=min(made),
                speed=Q(min(made) * output_rpm, "rpm"),
            )
        )
    elif not given.input_speed_rpm:
        work.assume(say("a motor of up to {speed}", speed=Q(motor_rpm, "rpm")))
    return max(usable, default=min(made))


def short_list(given: AxisInputs, profile: Profile, units: list[Unit]) -> list[Trial]:
    """The first units that pass; or else those that are undetermined; or else the closest failure."""
    least = {unit: _least_utilisation(given, profile, unit) for unit in units}
    hopeful = [unit for unit in units if judge(least[unit], 1) == "pass"]
    trials: list[Trial] = []
    for unit in hopeful or [min(units, key=least.__getitem__)]:
        trials.append(Trial(unit, Worksheet()))
        check_on_axis(given, profile, unit, trials[-1].work)
        if sum(trial.passes for trial in trials) == _SHORT_LIST:
            break
    for verdict in ("pass", "undetermined"):
        if found := [trial for trial in trials if trial.work.verdict == verdict]:
            return found[:_SHORT_LIST]
    return [min(trials, key=lambda trial: trial.governing.utilisation)]


def _least_utilisation(given: AxisInputs, profile: Profile, unit: Unit) -> float:
    """A quick lower bound from the peak torques alone, which spares most units the full check."""
    peak, limit = profile.peak_torque_nm, unit.cell("T2A").bounds[1]
    if not given.motor_peak_torque_nm:
        return peak / limit
    geared = given.motor_peak_torque_nm * unit.ratio
    return max(peak / limit, geared * unit.efficiency / limit, peak * unit.efficiency / geared)


def suggest(given: AxisInputs, profile: Profile, work: Worksheet) -> None:
    """The first change that lets a unit pass: of size, of size and ratio, or of the motor's torques."""
    for freed in (("size",), ("family", "size", "ratio")):
        for unit in _passing_without(given, profile, freed):
            changes = {name: getattr(unit, name) for name in ("family", *freed)}
            work.would_pass(say("the {product}", product=unit.name), **changes)
            return
    for unit in _passing_without(given, profile, ("motor_peak_torque_nm", "motor_rated_torque_nm")):
        phrase, torques = _motor_for(given, profile, unit)
        if short_list(given.model_copy(update=torques), profile, [unit])[0].passes:
            work.would_pass(phrase, **torques)
            return


def _passing_without(given: AxisInputs, profile: Profile, freed: tuple[str, ...]) -> list[Unit]:
    if not any(getattr(given, name) for name in freed):
        return []
    changed = given.model_copy(update=dict.fromkeys(freed))
    try:
        units = candidates(changed, profile, Worksheet())
        return [trial.unit for trial in short_list(changed, profile, units) if trial.passes] if units else []
    except NotCovered:
        return []


def _motor_for(given: AxisInputs, profile: Profile, unit: Unit) -> tuple[Text, dict[str, float]]:
    duty = motor_duty(given, profile, gearing_of(given, unit, Worksheet()))
    peak, rms = _rounded_up(duty.peak_torque_nm or duty.run_torque_nm), _rounded_up(duty.rms_torque_nm or 0)
    phrase = say("the {product}, with a motor peak torque of {peak}", product=unit.name, peak=Q(peak, "Nm"))
    if rms <= (given.motor_rated_torque_nm or math.inf):
        return phrase, {"motor_peak_torque_nm": peak}
    phrase = say("{remedy} and a rated torque of {rated}", remedy=phrase, rated=Q(rms, "Nm"))
    return phrase, {"motor_peak_torque_nm": peak, "motor_rated_torque_nm": rms}


def _rounded_up(torque_nm: float) -> float:
    return max(math.ceil(10 * torque_nm), 1) / 10
