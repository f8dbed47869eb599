"""From the many ways of giving a duty cycle to one Cycle."""

import math
from dataclasses import replace

from tools.core.text import Q, formula, say
from tools.core.worksheet import NeedsInput, Worksheet
from tools.mechanics.power import torque_nm
from tools.servo.cycle import SECONDS_PER_HOUR, Cycle, Segment
from tools.servo.inputs import CycleInputs, SegmentInputs, warn_unused
from tools.servo.read_segments import read_segments
from tools.servo.recording import Recording

SPEED_TOLERANCE = 0.05  # two speeds, or a speed and a ratio, that agree this well mean the same
_PHASE_TORQUES = ("accel_torque_nm", "run_torque_nm", "decel_torque_nm")
_PHASE_TIMES = ("accel_time_s", "run_time_s", "decel_time_s")
_PERIODS = ("pause_time_s", "cycle_time_s", "cycles_per_hour", "duty_percent", "minutes_per_hour")
_SPEEDS = ("input_speed_rpm", "output_speed_rpm")
_RUN_TORQUES = ("run_torque_nm", "input_torque_nm", "input_power_kw")


def read_cycle(given: CycleInputs, ratio: float, efficiency: float, work: Worksheet) -> Cycle:
    """The cycle at the output of a gearbox; what was given at the motor goes through n/i and T·i·Rd."""
    if given.segments or given.recorded:
        ignored = (*_PHASE_TIMES, *_RUN_TORQUES, "accel_torque_nm", "decel_torque_nm", "continuous")
        # Without a ratio, the two speeds have served to find it.
        warn_unused(given, (*ignored, *(_SPEEDS if given.ratio else ())), work)
    if given.recorded:
        warn_unused(given, ["segments"], work)
        cycle = _recorded_cycle(given, given.recorded, ratio, efficiency, work)
    elif given.segments:
        cycle = _tabled_cycle(given, given.segments, ratio, efficiency, work)
    else:
        given = _phases_at_the_output(given, ratio, efficiency, work) if given.at_motor else given
        speed = _top_speed(given, ratio, work)
        cycle = _phased_cycle(given, speed, _run_torque(given, speed, ratio, efficiency, work), work)
    return replace(cycle, motor_peak_torque_nm=given.motor_peak_torque_nm)


def _phases_at_the_output(
    given: CycleInputs, ratio: float, efficiency: float, work: Worksheet
) -> CycleInputs:
    torques = {name: getattr(given, name) for name in _PHASE_TORQUES if getattr(given, name)}
    is_beyond_the_motor = any(abs(t) > (given.motor_peak_torque_nm or math.inf) for t in torques.values())
    if not torques or is_beyond_the_motor:
        warn_unused(given, ["at_motor"], work)
        return given
    work.assume(say("the cycle's torques are the motor's, so the output sees T · i · Rd"))
    return given.model_copy(update={name: torque * ratio * efficiency for name, torque in torques.items()})


def both_speeds(given: CycleInputs) -> tuple[float | None, float | None]:
    """The top speeds of the motor and the output, of which a file may supply one."""
    if given.recorded is None:
        return given.input_speed_rpm, given.output_speed_rpm
    if given.recorded.speed_at_motor:
        return given.recorded.top_speed_rpm, given.output_speed_rpm
    return given.input_speed_rpm, given.recorded.top_speed_rpm


def _recorded_cycle(
    given: CycleInputs, recorded: Recording, ratio: float, efficiency: float, work: Worksheet
) -> Cycle:
    cycle = recorded.at_output(ratio, efficiency, work)
    if all(getattr(given, name) is None for name in _PERIODS):
        return cycle
    period_s = recorded.period_s
    running_s = period_s * recorded.duty_percent / 100
    # A stated pause, rate or share takes the place of the recorded pause.
    share = period_s / (running_s + _pause(given, [Segment(running_s, 1)], work))
    work.assume(say("the pause follows from the question, not from the file"))
    timed = replace(
        cycle,
        duty_percent=round(recorded.duty_percent * share, 9),
        cycles_per_hour=round(SECONDS_PER_HOUR * share / period_s, 9),
        mean_speed_rpm=(cycle.mean_speed_rpm or 0) * share,
    )
    return _with_rate(timed.summed_over(period_s / share), given)


def _tabled_cycle(
    given: CycleInputs, table: list[SegmentInputs], ratio: float, efficiency: float, work: Worksheet
) -> Cycle:
    if given.at_motor:
        work.assume(say("all of the motor's torque reaches the gearbox"))
    else:
        ratio = efficiency = 1
    segments = read_segments(table, ratio, efficiency, work)
    if any(getattr(given, name) is not None for name in _PERIODS):
        segments.append(Segment(_pause(given, segments, work), 0))
    cycle = _with_rate(Cycle.of([s for s in segments if s.time_s]), given)
    if all(row.torque_nm is None for row in table):
        return replace(cycle, segments=(), peak_torque_nm=None, run_torque_nm=None, mean_torque_nm=None)
    return cycle


def _top_speed(given: CycleInputs, ratio: float, work: Worksheet) -> float | None:
    if given.input_speed_rpm is None:
        return given.output_speed_rpm
    from_motor = given.input_speed_rpm / ratio
    if given.output_speed_rpm is None:
        work.step(
            formula(
                "n2max = n1 / i = {n1} / {i} = {n2}",
                n1=given.input_speed_rpm,
                i=ratio,
                n2=Q(from_motor, "rpm"),
            )
        )
        return from_motor
    if not given.ratio or abs(from_motor / given.output_speed_rpm - 1) <= SPEED_TOLERANCE:
        return given.output_speed_rpm
    work.warn(
        say(
            "At ratio {ratio}, {motor} at the motor gives {geared}, not {output}; the higher speed was used.",
            ratio=ratio,
            motor=Q(given.input_speed_rpm, "rpm"),
            geared=Q(from_motor, "rpm"),
            output=Q(given.output_speed_rpm, "rpm"),
        )
    )
    return max(from_motor, given.output_speed_rpm)


def _run_torque(
    given: CycleInputs, speed: float | None, ratio: float, efficiency: float, work: Worksheet
) -> float | None:
    if given.run_torque_nm is not None:
        warn_unused(given, _RUN_TORQUES[1:], work)
        return given.run_torque_nm
    at_motor = given.input_torque_nm
    if at_motor:
        warn_unused(given, _RUN_TORQUES[2:], work)
    elif given.input_power_kw:
        if speed is None:
            raise NeedsInput(say("At what motor speed is that power delivered?"), "input_speed_rpm")
        at_motor = torque_nm(given.input_power_kw, speed * ratio)
    else:
        return None
    torque = at_motor * ratio * efficiency
    work.step(
        formula(
            "T2k = T1 · i · Rd = {t1} · {i} · {rd} = {t2}",
            t1=at_motor,
            i=ratio,
            rd=efficiency,
            t2=Q(torque, "Nm"),
        )
    )
    return torque


def _phased_cycle(given: CycleInputs, speed: float | None, run: float | None, work: Worksheet) -> Cycle:
    """Accelerate, run, brake, pause; or as much of that as is known."""
    torques = [abs(t) for t in (given.accel_torque_nm, run, given.decel_torque_nm) if t is not None]
    known = Cycle(
        top_speed_rpm=speed,
        peak_torque_nm=max(torques, default=None),
        run_torque_nm=None if run is None else abs(run),
    )
    if not any(getattr(given, name) for name in _PHASE_TIMES):
        return _untimed_cycle(given, known)
    # T2E does not depend on the speed's scale, so it is known even where the speed is not.
    phases, torques_known = _phases(given, speed or 1.0, run, work)
    segments = [s for s in (*phases, Segment(_pause(given, phases, work), 0)) if s.time_s]
    timed = _with_rate(Cycle.of(segments), given)
    return replace(
        known,
        segments=timed.segments if speed and torques_known else (),
        terms=timed.terms,
        duty_percent=timed.duty_percent,
        running_minutes=timed.running_minutes,
        cycles_per_hour=timed.cycles_per_hour,
        mean_speed_rpm=timed.mean_speed_rpm if speed else None,
        mean_torque_nm=timed.mean_torque_nm if torques_known else None,
    )


def _phases(
    given: CycleInputs, speed: float, run: float | None, work: Worksheet
) -> tuple[list[Segment], bool]:
    """The moving segments, and whether each has a torque."""
    if given.run_time_s is None and (run is not None or not any(getattr(given, name) for name in _PERIODS)):
        raise NeedsInput(
            say("How long are the run at steady speed and the pause?"), "run_time_s", "pause_time_s"
        )
    accel_s, decel_s, decel_nm = given.accel_time_s or 0, given.decel_time_s, given.decel_torque_nm
    if accel_s and decel_s is None:
        work.assume(say("braking takes as long as accelerating"))
        decel_s = accel_s
    if decel_s and decel_nm is None and given.accel_torque_nm is not None:
        work.assume(say("braking takes as much torque as accelerating"))
        decel_nm = -given.accel_torque_nm
    phases = [(accel_s, given.accel_torque_nm), (given.run_time_s, run), (decel_s, decel_nm)]
    segments = [
        Segment.ramp(accel_s, speed, given.accel_torque_nm or 0),
        Segment(given.run_time_s or 0, speed, run or 0),
        Segment.ramp(decel_s or 0, speed, decel_nm or 0),
    ]
    return segments, all(torque is not None for time_s, torque in phases if time_s)


def _pause(given: CycleInputs, segments: list[Segment], work: Worksheet) -> float:
    """The standstill that completes the segments, from the first input that fixes it."""
    listed_s = sum(s.time_s for s in segments)
    if listed_s < 1e-6:
        raise NeedsInput(say("The cycle takes no time. How long does the axis run?"), "run_time_s")
    source = next((name for name in _PERIODS if getattr(given, name) is not None), None)
    warn_unused(given, (name for name in _PERIODS if name not in (source, "cycles_per_hour")), work)
    if given.pause_time_s is not None:
        warn_unused(given, ["continuous"], work)
        return given.pause_time_s
    period_s = _period(given)
    if period_s is None and (share := _duty_percent(given)):
        period_s = max(sum(s.time_s for s in segments if s.is_moving) * 100 / share, listed_s)
    if period_s is None:
        work.assume(say("no pause"))
        return 0
    if round(period_s - listed_s, 9) < 0:
        reason = say(
            "The times add up to {listed}, more than the {period} that one cycle may take. Which is right?",
            listed=Q(listed_s, "s"),
            period=Q(period_s, "s"),
        )
        raise NeedsInput(reason, "pause_time_s")
    return max(period_s - listed_s, 0)


def _period(given: CycleInputs) -> float | None:
    return given.cycle_time_s or (SECONDS_PER_HOUR / given.cycles_per_hour if given.cycles_per_hour else None)


def _duty_percent(given: CycleInputs) -> float | None:
    return given.duty_percent or (100 * given.minutes_per_hour / 60 if given.minutes_per_hour else None)


def _with_rate(cycle: Cycle, given: CycleInputs) -> Cycle:
    """Where a stated rate and the times disagree, the higher rate is the less favourable."""
    return replace(cycle, cycles_per_hour=max(cycle.cycles_per_hour or 0, given.cycles_per_hour or 0))


def _untimed_cycle(given: CycleInputs, known: Cycle) -> Cycle:
    if given.pause_time_s:
        raise NeedsInput(say("How long does the axis run between the pauses?"), "run_time_s")
    period_s = _period(given)
    rate = round(SECONDS_PER_HOUR / period_s, 9) if period_s else None
    share = _duty_percent(given) or (100.0 if given.continuous else None)
    if share is None:
        return replace(known, cycles_per_hour=rate)
    steady = known.peak_torque_nm == known.run_torque_nm
    return replace(
        known,
        duty_percent=share,
        running_minutes=period_s * share / 100 / 60 if period_s else None,
        cycles_per_hour=0 if rate is None and share == 100 else rate,
        mean_speed_rpm=known.top_speed_rpm and known.top_speed_rpm * share / 100,
        mean_torque_nm=known.run_torque_nm if steady else None,
    )
