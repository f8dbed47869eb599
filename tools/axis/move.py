"""A trapezoidal move of the gearbox's output, s = v · (ta / 2 + tk + td / 2), from what is known."""

import math
from dataclasses import dataclass, replace

from tools.axis.inputs import AGREEMENT, AxisInputs
from tools.core.text import Q, Text, formula, joined, say
from tools.core.worksheet import NeedsInput, Worksheet
from tools.servo.bearings import MM_PER_M
from tools.servo.cycle import SECONDS_PER_HOUR
from tools.servo.inputs import warn_unused

RPM_PER_RAD_S = 60 / math.tau
_ROUNDING_S = 1e-9


@dataclass(frozen=True)
class Move:
    """Whatever is None is unknown."""

    speed_rad_s: float | None = None
    accel_time_s: float | None = None
    run_time_s: float | None = None
    decel_time_s: float | None = None
    pause_time_s: float | None = None
    cycles_per_hour: float | None = None
    steady: bool = False  # once started, it runs on

    @property
    def speed_rpm(self) -> float:
        return (self.speed_rad_s or 0) * RPM_PER_RAD_S

    @property
    def ramps_s(self) -> float:
        return (self.accel_time_s or 0) + (self.decel_time_s or 0)

    @property
    def time_s(self) -> float | None:
        return None if self.run_time_s is None else self.ramps_s + self.run_time_s

    @property
    def is_timed(self) -> bool:
        return bool(self.speed_rad_s and self.time_s) and self.pause_time_s is not None


def read_move(given: AxisInputs, radius_m: float, ratio: float | None, work: Worksheet) -> Move:
    travel = math.radians(given.travel_angle_deg or 0)
    if given.travel_mm:
        warn_unused(given, ["travel_angle_deg"], work)
        travel = given.travel_mm / MM_PER_M / radius_m
    speed = (given.output_speed_rpm or 0) / RPM_PER_RAD_S
    if given.velocity_m_s:
        warn_unused(given, ["output_speed_rpm"], work)
        speed = given.velocity_m_s / radius_m
    acceleration = given.acceleration_m_s2 / radius_m if given.acceleration_m_s2 else 0
    period = given.cycle_time_s or (given.cycles_per_hour and SECONDS_PER_HOUR / given.cycles_per_hour)
    time = _move_time_s(given, period)
    if not speed and not (travel and time):
        speed = _implied_speed(given, travel, acceleration, ratio, work)
    if travel and time and not speed:
        speed = _speed_for(given, travel, time, acceleration, work)
    if not speed:
        return Move()
    move = _shape(given, speed, travel, time, acceleration, work)
    _refuse_contradiction(move, travel, time, acceleration)
    _write(move, radius_m, work)
    return _with_pause(given, move, period, work)


def _move_time_s(given: AxisInputs, period_s: float | None) -> float | None:
    if given.move_time_s:
        return given.move_time_s
    ramp = given.accel_time_s or given.decel_time_s
    if ramp and given.run_time_s is not None:
        return (given.accel_time_s or ramp) + given.run_time_s + (given.decel_time_s or ramp)
    if period_s and given.pause_time_s is not None and period_s > given.pause_time_s:
        return period_s - given.pause_time_s
    if given.run_time_s and not (given.velocity_m_s or given.output_speed_rpm or given.acceleration_m_s2):
        return given.run_time_s if given.travel_mm or given.travel_angle_deg else None
    return None


def _implied_speed(
    given: AxisInputs, travel: float, acceleration: float, ratio: float | None, work: Worksheet
) -> float:
    if acceleration and given.accel_time_s:
        return acceleration * given.accel_time_s
    if given.input_speed_rpm and ratio:
        work.assume(say("the motor runs at its full {speed}", speed=Q(given.input_speed_rpm, "rpm")))
        return given.input_speed_rpm / ratio / RPM_PER_RAD_S
    if acceleration and travel:
        steady = acceleration * (given.run_time_s or 0)
        if given.run_time_s is None:
            work.assume(say("a triangular move, with no time at steady speed"))
        return 2 * acceleration * travel / (steady + math.sqrt(steady**2 + 4 * acceleration * travel))
    return 0


def _speed_for(
    given: AxisInputs, travel: float, time_s: float, acceleration: float, work: Worksheet
) -> float:
    """The top speed that covers the travel in the time."""
    if ramp := given.accel_time_s or (None if acceleration else given.decel_time_s):
        ramps = ramp + (given.decel_time_s or ramp)
    elif acceleration:
        # With td given, s = v · (t − td / 2) − v² / 2a; else both ramps take v / a.
        rate = acceleration * (2 if given.decel_time_s else 1)
        span = time_s - (given.decel_time_s or 0) / 2
        room = span**2 - 4 * travel / rate
        if span <= 0 or room < -_ROUNDING_S:
            raise _impossible(say("At this acceleration the travel takes longer than the move time."))
        return 2 * travel / (span + math.sqrt(max(room, 0)))
    elif given.run_time_s is not None and given.run_time_s < time_s:
        ramps = time_s - given.run_time_s
    else:
        ramps = 2 * _third(time_s, work)
    if ramps > time_s + _ROUNDING_S:
        raise _ramps_too_long()
    return travel / (time_s - ramps / 2)


def _third(time_s: float, work: Worksheet) -> float:
    work.assume(say("a trapezoidal move: a third of the time each to accelerate, run and brake"))
    return time_s / 3


def _shape(
    given: AxisInputs, speed: float, travel: float, time_s: float | None, acceleration: float, work: Worksheet
) -> Move:
    accel, decel = given.accel_time_s or (speed / acceleration if acceleration else None), given.decel_time_s
    if not accel and travel and time_s:
        ramps = 2 * (time_s - travel / speed)
        if ramps < -_ROUNDING_S:
            raise _impossible(say("At this speed the travel takes longer than the move time."))
        accel = ramps - decel if decel else ramps / 2
        accel = accel if accel > _ROUNDING_S else None
    elif not accel and not decel and time_s and given.run_time_s is not None:
        accel = max(time_s - given.run_time_s, 0) / 2 or None
    if bool(accel) != bool(decel):
        work.assume(say("braking takes as long as accelerating"))
    move = Move(speed, accel or decel, given.run_time_s, decel or accel)
    if time_s:
        run = time_s - move.ramps_s
    elif travel:
        run = travel / speed - move.ramps_s / 2
    else:
        return move
    if run < -_ROUNDING_S and not time_s and acceleration and not (given.accel_time_s or decel):
        work.warn(say("The travel is too short to reach that speed, so the move is triangular."))
        ramp = math.sqrt(travel / acceleration)
        return Move(acceleration * ramp, ramp, 0, ramp)
    if run < -_ROUNDING_S:
        raise _ramps_too_long()
    if (
        given.run_time_s
        and given.run_time_s != time_s
        and not math.isclose(run, given.run_time_s, rel_tol=AGREEMENT)
    ):
        warn_unused(given, ["run_time_s"], work)
    return replace(move, run_time_s=run if run > _ROUNDING_S else 0)


def _refuse_contradiction(move: Move, travel: float, time_s: float | None, acceleration: float) -> None:
    speed = move.speed_rad_s or 0
    pairs = [(acceleration, speed / (move.accel_time_s or math.inf))]
    if time_s:
        pairs.append((travel, speed * (time_s - move.ramps_s / 2)))
    if any(stated and not math.isclose(stated, found, rel_tol=AGREEMENT) for stated, found in pairs):
        raise _impossible(say("The move's travel, time, speed and ramps contradict one another."))


def _ramps_too_long() -> NeedsInput:
    return _impossible(say("The two ramps do not fit into the move."))


def _impossible(reason: Text) -> NeedsInput:
    question = say("{reason} Which figure should change?", reason=reason)
    return NeedsInput(question, "move_time_s", "accel_time_s", "velocity_m_s")


def _write(move: Move, radius_m: float, work: Worksheet) -> None:
    work.cite("axis.move")
    figures = []
    for name, symbol in (("accel_time_s", "ta"), ("run_time_s", "tk"), ("decel_time_s", "td")):
        if (seconds := getattr(move, name)) is not None:
            work.values[name] = seconds
            figures.append(formula("{symbol} = {time}", symbol=symbol, time=Q(seconds, "s")))
    speed = move.speed_rad_s or 0
    if radius_m:
        figures.append(formula("v = {v}", v=Q(speed * radius_m, "m/s")))
    figures.append(formula("n2 = {n}", n=Q(move.speed_rpm, "rpm")))
    if move.accel_time_s:
        figures.append(formula("α = {alpha}", alpha=Q(speed / move.accel_time_s, "rad/s²")))
    work.step(say("The move: {figures}", figures=joined(figures, "; ")))


def _with_pause(given: AxisInputs, move: Move, period_s: float | None, work: Worksheet) -> Move:
    pause, time = given.pause_time_s, move.time_s
    if pause is None and not period_s:
        if time and given.continuous:
            work.assume(say("one move follows another with no pause"))
            return replace(move, pause_time_s=0, cycles_per_hour=SECONDS_PER_HOUR / time)
        if not (time or given.continuous or move.ramps_s):
            work.assume(say("it runs continuously, as no times are given"))
        return replace(move, steady=bool(given.continuous) or not (time or move.ramps_s))
    warn_unused(given, ["cycles_per_hour"] if given.cycle_time_s else [], work)
    if not time:
        warn_unused(given, [] if period_s else ["pause_time_s"], work)
        return replace(move, cycles_per_hour=period_s and SECONDS_PER_HOUR / period_s)
    if pause is None:
        pause = (period_s or 0) - time
        if pause < -_ROUNDING_S:
            raise _impossible(say("The move takes longer than the whole cycle."))
    elif period_s and not math.isclose(period_s, time + pause, rel_tol=AGREEMENT):
        warn_unused(given, ["cycle_time_s", "cycles_per_hour"], work)
    work.values["pause_time_s"] = pause = max(pause, 0)
    return replace(move, pause_time_s=pause, cycles_per_hour=round(SECONDS_PER_HOUR / (time + pause), 9))
