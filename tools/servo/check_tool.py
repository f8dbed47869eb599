"""Check one MTA or HTA against a duty cycle."""

import math
from dataclasses import replace

from tools.core.text import Q, Text, joined, say
from tools.core.tool import Size, tool
from tools.core.worksheet import NeedsInput, Worksheet
from tools.servo.application import (
    has_loads,
    has_torque,
    passes,
    read_application,
    read_gear_life,
    read_ratio,
)
from tools.servo.catalogue import Unit, find_units, gear_lives, sizes
from tools.servo.check import check_unit, motor_drives
from tools.servo.covered import covered
from tools.servo.inputs import CYCLE_TIMES, USUAL_INPUTS, ApplicationInputs
from tools.servo.limits import check_bore, check_limits
from tools.servo.plots import show_cycle
from tools.servo.read_cycle import both_speeds


class CheckInputs(ApplicationInputs):
    size: Size | None = None


@tool(
    cues={
        "@servo =size #speed !asked !#force": 3,
        "=size #torque|#power|@file !=bearing_constant_nm": 4.5,
        "@servo =size check !oil !topic": 2.5,
        "@servo check =input_speed_rpm|=output_speed_rpm": 1,
        "=size =accel_time_s|=run_time_s|=pause_time_s|#frequency|#share": 1.5,
        "!@servo": -3,
        "?output|?input|?motor ?torque|?power !check|duty_type": -3,
    },
    usual=USUAL_INPUTS,
    example={
        "family": "MTA",
        "size": 32,
        "ratio": 10,
        "accel_time_s": 0.2,
        "run_time_s": 1,
        "decel_time_s": 0.2,
        "pause_time_s": 3,
        "accel_torque_nm": 110,
        "run_torque_nm": 55,
        "decel_torque_nm": 70,
        "output_speed_rpm": 250,
        "motor_peak_torque_nm": 12,
    },
)
def servo_check(given: CheckInputs, work: Worksheet) -> Text:
    """Check one MTA or HTA servo gearbox against a duty cycle, torques, speed and shaft loads."""
    unit = _unit(given, work)
    cycle, loads = read_application(given, unit, work)
    check_unit(cycle, unit, loads, work)
    check_limits(given, unit, work)
    if not work.checks:
        raise NeedsInput(say("What torque and speed must it carry?"), "run_torque_nm", "output_speed_rpm")
    show_cycle(cycle, unit, work)
    misfit = check_bore(given, unit, work)
    if work.verdict != "pass":
        _suggest(given, unit, work)
    if misfit:
        return say("{product} fails on the motor shaft. {reason}", product=unit.name, reason=misfit)
    return joined([work.verdict_sentence(unit.name, covered(work)), *_remarks(given, work)])


def _unit(given: CheckInputs, work: Worksheet) -> Unit:
    ratio = read_ratio(given, given.family or "MTA", work)
    if given.family:
        find_units(given.family, given.size, ratio)
    needs = [
        (given.family, say("the family (MTA or HTA)"), ["family"]),
        (given.size, say("the size"), ["size"]),
        (ratio, say("the ratio"), ["ratio"]),
        (
            has_torque(given) or has_loads(given) or any(both_speeds(given)),
            say("the cycle: its four times (accelerate, run, brake, pause), output torques and speed"),
            [*CYCLE_TIMES, "accel_torque_nm", "run_torque_nm", "output_speed_rpm"],
        ),
    ]
    missing = [(words, names) for known, words, names in needs if not known]
    if missing or not given.family:
        question = say("To check the gearbox I need {missing}.", missing=[words for words, _ in missing])
        raise NeedsInput(question, *(name for _, names in missing for name in names))
    life = read_gear_life(given, given.family, work)
    (unit,) = find_units(given.family, given.size, ratio, edition=given.edition, gear_life_h=life)
    return unit


def _remarks(given: CheckInputs, work: Worksheet) -> list[Text]:
    """What else belongs in the headline."""
    remarks = []
    if isinstance(hours := work.values.get("bearing_life_h"), float):
        remarks.append(say("Bearing life {life}.", life=Q(hours, "h")))
    elif work.verdict == "undetermined" and given.required_life_h and say("bearing life") in work.not_checked:
        remarks.append(say("The bearing life cannot be calculated."))
    if work.verdict == "undetermined" and (largest := work.values.get("largest_use_factor")):
        remarks.append(say("It tolerates a use factor fu up to {factor}.", factor=largest))
    if work.verdict == "pass" and "duty_type" not in work.values:
        remarks.append(say("The duty cycle was not checked."))
    return remarks


def _suggest(given: CheckInputs, unit: Unit, work: Worksheet) -> None:
    others = (replace(unit, size=size) for size in sizes(unit.family) if size != unit.size)
    # Larger first; a smaller one helps where the speed is the trouble.
    for other in sorted(others, key=lambda u: (u.size < unit.size, abs(u.size - unit.size))):
        if passes(given, other):
            work.would_pass(say("the {product}", product=other.name), size=other.size)
            break
    shortest = min(gear_lives(unit.family))
    if shortest < unit.gear_life_h and passes(given, replace(unit, gear_life_h=shortest)):
        work.would_pass(
            say("the rating for a gear life of {life}", life=Q(shortest, "h")), gear_life_h=shortest
        )
    if given.motor_peak_torque_nm:
        _suggest_motor_limit(given, given.motor_peak_torque_nm, unit, work)


def _suggest_motor_limit(given: CheckInputs, motor_nm: float, unit: Unit, work: Worksheet) -> None:
    """Only where the limited motor still drives the cycle."""
    check = next(made for made in work.checks if made.name == say("acceleration torque"))
    limited_nm = math.floor(10 * motor_nm / max(check.utilisation, 1)) / 10
    cycle, _ = read_application(given, unit, Worksheet())
    if not limited_nm or not motor_drives(replace(cycle, motor_peak_torque_nm=limited_nm), unit):
        return
    if passes(given.model_copy(update={"motor_peak_torque_nm": limited_nm}), unit):
        phrase = say("the motor's peak torque limited to {torque}", torque=Q(limited_nm, "Nm"))
        work.would_pass(phrase, motor_peak_torque_nm=limited_nm)
