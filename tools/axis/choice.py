"""The search over family, size and ratio."""

import math
from collections.abc import Iterator
from typing import Any

from tools.axis.inputs import AxisInputs
from tools.axis.motor import motor_duty
from tools.axis.profile import Profile
from tools.axis.trial import check_on_axis, flanges_for, gearing_of
from tools.core.products import SERVO_FAMILIES
from tools.core.text import Q, Text, say
from tools.core.worksheet import Worksheet, judge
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
    if not given.input_speed_rpm and not given.ratio:
        work.assume(say("a motor of about {speed}", speed=Q(USUAL_MOTOR_SPEED_RPM, "rpm")))
    motor_rpm = given.input_speed_rpm or USUAL_MOTOR_SPEED_RPM
    made = {unit.ratio for unit in units}
    usable = [ratio for ratio in made if judge(ratio * profile.move.speed_rpm, motor_rpm) == "pass"]
    highest = max(usable, default=min(made))
    units = [unit for unit in units if unit.ratio <= highest and flanges_for(given, unit)]
    return sorted(units, key=lambda unit: (2 * unit.ratio < highest, unit.size, -unit.ratio))


def short_list(given: AxisInputs, profile: Profile, units: list[Unit]) -> list[Trial]:
    """The first units that pass; or else those that are undetermined; or else the closest failure."""
    largest = max(unit.size for unit in units)
    trials: list[Trial] = []
    for unit in units:
        if unit.size == largest or not _is_plainly_too_small(given, profile, unit):
            trials.append(Trial(unit, Worksheet()))
            check_on_axis(given, profile, unit, trials[-1].work)
            if sum(trial.passes for trial in trials) == _SHORT_LIST:
                break
    for verdict in ("pass", "undetermined"):
        if found := [trial for trial in trials if trial.work.verdict == verdict]:
            return found[:_SHORT_LIST]
    return [min(trials, key=lambda trial: trial.governing.utilisation)]


def _is_plainly_too_small(given: AxisInputs, profile: Profile, unit: Unit) -> bool:
    from_motor = (given.motor_peak_torque_nm or 0) * unit.ratio * unit.efficiency
    return judge(max(profile.peak_torque_nm, from_motor), unit.cell("T2A").bounds[1]) == "fail"


def suggest(given: AxisInputs, profile: Profile, work: Worksheet) -> None:
    """The first change that lets a unit pass: of size, of size and ratio, or of the motor's torques."""
    for phrase, changes in _remedies(given, profile):
        if _best(given, profile, changes):
            work.would_pass(phrase, **changes)
            return


def _remedies(given: AxisInputs, profile: Profile) -> Iterator[tuple[Text, dict[str, Any]]]:
    for freed in (("size",), ("family", "size", "ratio")):
        if any(getattr(given, name) for name in freed) and (
            unit := _best(given, profile, dict.fromkeys(freed))
        ):
            yield say("the {product}", product=unit.name), {name: getattr(unit, name) for name in freed}
    torques = ("motor_peak_torque_nm", "motor_rated_torque_nm")
    if any(getattr(given, name) for name in torques) and (
        unit := _best(given, profile, dict.fromkeys(torques))
    ):
        duty = motor_duty(given, profile, gearing_of(given, unit, Worksheet()))
        peak = _rounded_up(duty.peak_torque_nm or duty.run_torque_nm)
        phrase = say(
            "the {product}, with a motor peak torque of {peak}", product=unit.name, peak=Q(peak, "Nm")
        )
        changes = {"motor_peak_torque_nm": peak}
        if given.motor_rated_torque_nm and (duty.rms_torque_nm or 0) > given.motor_rated_torque_nm:
            changes["motor_rated_torque_nm"] = rated = _rounded_up(duty.rms_torque_nm or 0)
            phrase = say("{remedy} and a rated torque of {rated}", remedy=phrase, rated=Q(rated, "Nm"))
        yield phrase, changes


def _best(given: AxisInputs, profile: Profile, changes: dict[str, Any]) -> Unit | None:
    changed = given.model_copy(update=changes)
    units = candidates(changed, profile, Worksheet())
    return next((t.unit for t in short_list(changed, profile, units) if t.passes), None) if units else None


def _rounded_up(torque_nm: float) -> float:
    return max(math.ceil(10 * torque_nm), 1) / 10
