"""A duty cycle at the gearbox output, and its means (TRAMEC 2023, 1.4 and 2.4)."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Self

SECONDS_PER_HOUR = 3600
_STANDSTILL_RPM = 1e-6
_STEADY_SPEED_SPREAD = 1.05  # a top speed this close to the mean is ripple, not a ramp

Point = tuple[float, float, float]  # time, speed and torque


@dataclass(frozen=True, slots=True)
class Segment:
    """A stretch of a cycle. Signs are kept for plots; every calculation uses magnitudes."""

    time_s: float
    speed_rpm: float  # the mean
    torque_nm: float = 0
    top_speed_rpm: float = 0  # of a ramp
    radial_load_n: float = 0
    axial_load_n: float = 0

    @classmethod
    def ramp(cls, time_s: float, top_speed_rpm: float, torque_nm: float) -> Self:
        """From or to standstill, so at half the top speed on average."""
        return cls(time_s, top_speed_rpm / 2, torque_nm, top_speed_rpm)

    @property
    def is_moving(self) -> bool:
        return abs(self.speed_rpm) >= _STANDSTILL_RPM

    @property
    def is_ramp(self) -> bool:
        return abs(self.top_speed_rpm) > abs(self.speed_rpm) * _STEADY_SPEED_SPREAD


def mean_speed(segments: Sequence[Segment]) -> float:
    """n2E = Σ |n|·t / Σ t in rpm, pauses included."""
    return sum(abs(s.speed_rpm) * s.time_s for s in segments) / sum(s.time_s for s in segments)


def cubic_mean(segments: Sequence[Segment], value: Callable[[Segment], float]) -> float:
    """∛(Σ |n|·t·|v|³ / Σ |n|·t): T2E of the torques, Fr2E and Fa2E of the loads. Zero at standstill."""
    weighted = [(abs(s.speed_rpm) * s.time_s, abs(value(s))) for s in segments if s.is_moving]
    turns = sum(weight for weight, _ in weighted)
    return math.cbrt(sum(weight * size**3 for weight, size in weighted) / turns) if turns else 0.0


@dataclass(frozen=True)
class Cycle:
    """What the catalogue's checks need. A figure is None where it is unknown; its check is then not made."""

    segments: tuple[Segment, ...] = ()  # only where times, speeds and torques are all known
    shape: tuple[Point, ...] = ()  # in their place, one cycle of a trace
    terms: tuple[Segment, ...] = ()  # what the means were summed from, to show in the working
    duty_percent: float | None = None  # KU
    running_minutes: float | None = None  # KM
    cycles_per_hour: float | None = None  # Zh
    top_speed_rpm: float | None = None  # n2max
    mean_speed_rpm: float | None = None  # n2E
    peak_torque_nm: float | None = None  # T2max
    run_torque_nm: float | None = None  # T2k
    mean_torque_nm: float | None = None  # T2E
    motor_peak_torque_nm: float | None = None  # T1AMOT
    emergency_torque_nm: float | None = None
    cycle_factor: float | None = None  # the user's own fc
    use_factor: float | None = None  # the user's own fu

    def summed_over(self, period_s: float) -> Self:
        """With one run and one pause as its terms, which have the sums of a recorded cycle."""
        share = (self.duty_percent or 100) / 100
        run = Segment(period_s * share, (self.mean_speed_rpm or 0) / share, self.mean_torque_nm or 0)
        return replace(self, terms=(run, Segment(period_s - run.time_s, 0)))

    @classmethod
    def of(cls, segments: Sequence[Segment]) -> Self:
        """One period of a repeating cycle. T2k is the largest torque at a steady speed."""
        period_s = sum(s.time_s for s in segments)
        moving = [s for s in segments if s.is_moving]
        running_s = sum(s.time_s for s in moving)
        repeats = len(segments) > 1 or segments[0].is_ramp  # one steady segment is no cycle
        return cls(
            segments=tuple(segments),
            terms=tuple(segments),
            # Rounded, so that a sum of decimal times cannot slip across a printed limit.
            duty_percent=round(100 * running_s / period_s, 9),
            running_minutes=round(running_s / 60, 9),
            cycles_per_hour=round(SECONDS_PER_HOUR / period_s, 9) if repeats else 0,
            top_speed_rpm=max(max(abs(s.speed_rpm), abs(s.top_speed_rpm)) for s in segments),
            mean_speed_rpm=mean_speed(segments),
            peak_torque_nm=max(abs(s.torque_nm) for s in segments),
            run_torque_nm=max((abs(s.torque_nm) for s in moving if not s.is_ramp), default=None),
            mean_torque_nm=cubic_mean(segments, lambda s: s.torque_nm),
        )
