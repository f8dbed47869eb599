"""What an axis asks of its motor through a ratio."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from tools.axis.bodies import CM2_PER_M2, inertia_ratio, reflected_inertia_kgcm2
from tools.axis.inputs import AxisInputs
from tools.axis.mechanism import with_losses
from tools.axis.profile import Profile
from tools.core.text import Q, formula, say
from tools.core.worksheet import Worksheet

_USUAL_INERTIA_RATIO = 10


@dataclass(frozen=True)
class Gearing:
    ratio: float
    efficiency: float = 1
    inertia_kgcm2: float = 0  # at the input


@dataclass(frozen=True)
class ShaftDuty:
    """Speed and torques on one shaft. Whatever is None does not follow from the inputs."""

    speed_rpm: float | None
    run_torque_nm: float
    peak_torque_nm: float | None
    rms_torque_nm: float | None

    @classmethod
    def of(cls, profile: Profile, ratio: float, torques_nm: Sequence[float]) -> "ShaftDuty":
        """From a torque for each phase. Trms = √(Σ T²·t / Σ t)."""
        move, pairs = profile.move, list(zip(profile.phases, torques_nm, strict=True))
        run = max(abs(torque) for phase, torque in pairs if phase.is_running)
        rms = run if move.steady else None
        if move.is_timed:
            period_s = sum(phase.time_s for phase in profile.phases)
            rms = math.sqrt(sum(torque**2 * phase.time_s for phase, torque in pairs) / period_s)
        peak = max(map(abs, torques_nm)) if move.ramps_s else None
        return cls(move.speed_rpm * ratio or None, run, peak, rms)


def output_duty(profile: Profile) -> ShaftDuty:
    return ShaftDuty.of(profile, 1, [phase.torque_nm for phase in profile.phases])


def motor_duty(given: AxisInputs, profile: Profile, gearing: Gearing) -> ShaftDuty:
    """T1 = T2 / (i · Rd) + (Jm + Jg) · α · i; Rd multiplies while braking, and gives no help at rest."""
    inertia_kgm2 = ((given.motor_inertia_kgcm2 or 0) + gearing.inertia_kgcm2) / CM2_PER_M2
    torques = [
        with_losses(phase.torque_nm, gearing.efficiency if phase.direction else 1) / gearing.ratio
        + inertia_kgm2 * phase.acceleration_rad_s2 * gearing.ratio
        for phase in profile.phases
    ]
    return ShaftDuty.of(profile, gearing.ratio, torques)


def check_motor(given: AxisInputs, duty: ShaftDuty, work: Worksheet) -> None:
    """Without ramps the running torque is the least that the peak can be."""
    for name, demand, limit, unit in (
        (say("motor speed"), duty.speed_rpm, given.input_speed_rpm, "rpm"),
        (
            say("motor peak torque"),
            duty.peak_torque_nm or duty.run_torque_nm,
            given.motor_peak_torque_nm,
            "Nm",
        ),
        (say("motor RMS torque"), duty.rms_torque_nm, given.motor_rated_torque_nm, "Nm"),
    ):
        if not limit or demand is None:
            work.not_checked.append(name)
        elif unit != "rpm" or not math.isclose(demand, limit):  # a speed matched by design must not govern
            work.check(name, demand, limit, unit)


def write_motor(given: AxisInputs, profile: Profile, gearing: Gearing, work: Worksheet) -> ShaftDuty:
    """The motor's side as steps, with its inertias among the values."""
    duty = motor_duty(given, profile, gearing)
    if profile.move.ramps_s and not given.motor_inertia_kgcm2:
        work.assume(say("the rotor's inertia is left out, so the motor's real peak torque is higher"))
    work.cite("axis.motor_torque")
    work.step(
        formula(
            "T1 = T2 / (i · Rd) + (Jm + Jg) · α · i; i = {i}; Rd = {rd}; Jm = {jm}; Jg = {jg}",
            i=gearing.ratio,
            rd=gearing.efficiency,
            jm=Q(given.motor_inertia_kgcm2 or 0, "kg·cm²"),
            jg=Q(gearing.inertia_kgcm2, "kg·cm²"),
        )
    )
    reflected = reflected_inertia_kgcm2(profile.mechanism.inertia_kgcm2, gearing.ratio, work)
    work.values["reflected_inertia_kgcm2"] = reflected
    if given.motor_inertia_kgcm2:
        ratio = inertia_ratio(reflected, gearing.inertia_kgcm2, given.motor_inertia_kgcm2, work)
        work.values["inertia_ratio"] = ratio
        if ratio > _USUAL_INERTIA_RATIO:
            work.warn(
                say(
                    "The inertia ratio of {ratio} is above {usual}, a common rule of thumb. "
                    "Ask the drive's maker what it can control.",
                    ratio=ratio,
                    usual=_USUAL_INERTIA_RATIO,
                )
            )
    return duty
