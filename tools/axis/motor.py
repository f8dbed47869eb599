"""What an axis asks of its motor through a ratio."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from tools.axis.bodies import CM2_PER_M2, inertia_ratio, reflected_inertia_kgcm2
from tools.axis.inputs import AxisInputs
from tools.axis.mechanism import inertia_term, with_losses
from tools.axis.profile import Phase, Profile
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
    torques = [_motor_torque_nm(given, phase, gearing) for phase in profile.phases]
    return ShaftDuty.of(profile, gearing.ratio, torques)


def _rotor_kgcm2(given: AxisInputs, gearing: Gearing) -> float:
    return (given.motor_inertia_kgcm2 or 0) + gearing.inertia_kgcm2


def _motor_torque_nm(given: AxisInputs, phase: Phase, gearing: Gearing) -> float:
    """T1 = T2 / (i · Rd) + (Jm + Jg) · α · i; Rd multiplies while braking, and gives no help at rest."""
    geared = with_losses(phase.torque_nm, gearing.efficiency if phase.direction else 1) / gearing.ratio
    return geared + _rotor_kgcm2(given, gearing) / CM2_PER_M2 * phase.acceleration_rad_s2 * gearing.ratio


def _write_torques(
    given: AxisInputs, profile: Profile, gearing: Gearing, duty: ShaftDuty, work: Worksheet
) -> None:
    """The hardest phase, the hardest at a steady speed, and the RMS of them all."""
    torques = {phase: _motor_torque_nm(given, phase, gearing) for phase in profile.phases}
    moving = sorted((phase for phase in torques if phase.direction), key=lambda phase: -abs(torques[phase]))
    for phase in dict.fromkeys([moving[0], next(phase for phase in moving if phase.is_running)]):
        geared = "{t2} / ({i} · {rd})" if phase.torque_nm > 0 else "{t2} · {rd} / {i}"
        symbols = geared.format(t2="T2", i="i", rd="Rd") + " + (Jm + Jg) · α · i" * (not phase.is_running)
        work.step(
            formula(
                "T1 = {symbols} = {geared}{inertia}{times_ratio} = {torque}",
                symbols=symbols,
                geared=formula(geared, t2=phase.torque_nm, i=gearing.ratio, rd=gearing.efficiency),
                inertia=inertia_term(_rotor_kgcm2(given, gearing), phase.acceleration_rad_s2),
                times_ratio="" if phase.is_running else formula(" · {i}", i=gearing.ratio),
                torque=Q(torques[phase], "Nm"),
            )
        )
    if profile.move.is_timed:
        work.step(
            formula(
                "T1rms = √(Σ T1²·t / Σ t) = √({squares} / {period}) = {rms}",
                squares=sum(torques[phase] ** 2 * phase.time_s for phase in profile.phases),
                period=sum(phase.time_s for phase in profile.phases),
                rms=Q(duty.rms_torque_nm or 0, "Nm"),
            )
        )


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
    _write_torques(given, profile, gearing, duty, work)
    if duty.speed_rpm:
        n1 = Q(duty.speed_rpm, "rpm")
        work.step(
            formula("n1 = n2 · i = {n2} · {i} = {n1}", n2=profile.move.speed_rpm, i=gearing.ratio, n1=n1)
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
