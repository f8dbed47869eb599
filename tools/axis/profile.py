"""A mechanism making its move: torque and shaft load phase by phase, and the gearbox's duty cycle."""

from dataclasses import dataclass, replace
from functools import cached_property

from tools.axis.geometry import Geometry
from tools.axis.inputs import AxisInputs
from tools.axis.mechanism import GRAVITY_M_S2, Mechanism
from tools.axis.move import Move
from tools.axis.overhung import element_factor, overhung_formula, overhung_load_n
from tools.core.text import Q, formula, say
from tools.core.worksheet import Worksheet
from tools.servo.bearings import Load
from tools.servo.cycle import Cycle, Segment

_UP, _DOWN, _AT_REST = 1, -1, 0


@dataclass(frozen=True)
class Phase:
    time_s: float  # zero where it is unknown
    direction: int
    acceleration_rad_s2: float  # negative while braking
    torque_nm: float  # negative while the load drives
    radial_load_n: float = 0

    @property
    def is_running(self) -> bool:
        return bool(self.direction) and not self.acceleration_rad_s2


@dataclass(frozen=True)
class Profile:
    mechanism: Mechanism
    move: Move
    phases: tuple[Phase, ...]

    @property
    def run_torque_nm(self) -> float:
        return max(abs(phase.torque_nm) for phase in self.phases if phase.is_running)

    @property
    def peak_torque_nm(self) -> float:
        return max(abs(phase.torque_nm) for phase in self.phases)

    @cached_property
    def radial_load(self) -> Load:
        if self.move.is_timed:
            return Load.over(self.cycle.segments, lambda segment: segment.radial_load_n)
        peak = max(phase.radial_load_n for phase in self.phases)
        running = max(phase.radial_load_n for phase in self.phases if phase.is_running)
        return Load(peak, running if self.move.steady else peak)

    @cached_property
    def cycle(self) -> Cycle:
        move, speed, run = self.move, self.move.speed_rpm, self.run_torque_nm
        if move.is_timed:
            # A move down counts as a cycle of its own: it is one more start.
            whole = Cycle.of([self._segment(phase) for phase in self.phases if phase.time_s])
            minutes = (move.time_s or 0) / 60
            return replace(
                whole, cycles_per_hour=move.cycles_per_hour, running_minutes=minutes, run_torque_nm=run
            )
        known = Cycle(
            cycles_per_hour=move.cycles_per_hour,
            top_speed_rpm=speed,
            peak_torque_nm=self.peak_torque_nm,
            run_torque_nm=run,
        )
        if move.steady:
            return replace(
                known, duty_percent=100, cycles_per_hour=0, mean_speed_rpm=speed, mean_torque_nm=run
            )
        return known

    def _segment(self, phase: Phase) -> Segment:
        make = Segment.ramp if phase.acceleration_rad_s2 else Segment
        segment = make(phase.time_s, phase.direction * self.move.speed_rpm, phase.torque_nm)
        return replace(segment, radial_load_n=phase.radial_load_n)


def make_profile(
    given: AxisInputs, geometry: Geometry, mechanism: Mechanism, move: Move, work: Worksheet
) -> Profile:
    directions = [_UP]
    if mechanism.weight_nm:
        work.warn(say("A gearbox is not a safety device: holding the load takes a brake."))
        if move.steady:
            work.assume(say("the load moves upwards"))
        else:
            directions.append(_DOWN)
    if move.is_timed and mechanism.weight_nm:
        work.assume(
            say("moves go up and down in turn, each one a cycle, and the motor holds the load in the pause")
        )
    if move.speed_rad_s and not move.ramps_s:
        work.warn(say("No ramp was given, so the torque to accelerate is left out."))
    phases = [phase for direction in directions for phase in _phases(mechanism, move, direction)]
    _write_torques(mechanism, phases, work)
    return Profile(mechanism, move, tuple(_with_radial_loads(given, geometry, phases, work)))


def _phases(mechanism: Mechanism, move: Move, direction: int) -> list[Phase]:
    speed = move.speed_rad_s or 0
    stretches = [(move.run_time_s or 0, 0.0)]
    if move.accel_time_s and move.decel_time_s:
        accel, decel = move.accel_time_s, move.decel_time_s
        stretches = [(accel, speed / accel), *stretches, (decel, -speed / decel)]
    phases = [Phase(time, direction, rate, mechanism.torque_nm(direction, rate)) for time, rate in stretches]
    return [*phases, Phase(move.pause_time_s or 0, _AT_REST, 0, mechanism.weight_nm)]


def _write_torques(mechanism: Mechanism, phases: list[Phase], work: Worksheet) -> None:
    work.cite("axis.load_torque")
    work.step(
        say(
            "T2 = (±Tg + Tf + J · α) / η with η = {efficiency}; times η where the load drives, "
            "and with no losses on what turns with the shaft",
            efficiency=mechanism.efficiency,
        )
    )
    for direction, label in ((_UP, say("Up") if mechanism.weight_nm else say("Move")), (_DOWN, say("Down"))):
        for rate in (phase.acceleration_rad_s2 for phase in phases if phase.direction == direction):
            work.step(
                formula(
                    "{label}, {phase}: T2 = {working}",
                    label=label,
                    phase=say("accelerating")
                    if rate > 0
                    else say("braking")
                    if rate
                    else say("at steady speed"),
                    working=mechanism.torque_working(direction, rate),
                )
            )


def _with_radial_loads(
    given: AxisInputs, geometry: Geometry, phases: list[Phase], work: Worksheet
) -> list[Phase]:
    if given.outboard_bearing:
        return phases
    if geometry.kind in ("ball_screw", "rotary_table"):
        work.assume(say("the screw or table runs in bearings of its own, so the gearbox carries torque only"))
        return phases
    work.assume(say("the pulley, pinion or drum sits overhung on the gearbox shaft"))
    peak_nm = max(abs(phase.torque_nm) for phase in phases)
    if geometry.element:
        factor = element_factor(geometry.element, given.teeth, work).high
        loads = [overhung_load_n(phase.torque_nm, factor, geometry.diameter_mm) for phase in phases]
        work.step(overhung_formula(peak_nm, factor, geometry.diameter_mm))
    else:
        # A drum carries the rope's pull; a counterweight hangs from it on both sides.
        both_sides = 2 * (given.counterweight_kg or 0) * GRAVITY_M_S2
        loads = [overhung_load_n(phase.torque_nm, 1, geometry.diameter_mm) + both_sides for phase in phases]
        work.assume(say("a single rope, wound straight onto the drum"))
        work.step(
            formula(
                "Fr = 2000 · T / d + 2 · mc · g = 2000 · {torque} / {d} + 2 · {mc} · {g} = {load}",
                torque=peak_nm,
                d=geometry.diameter_mm,
                mc=given.counterweight_kg or 0,
                g=GRAVITY_M_S2,
                load=Q(max(loads), "N"),
            )
        )
    return [replace(phase, radial_load_n=load) for phase, load in zip(phases, loads, strict=True)]
