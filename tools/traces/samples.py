"""The catalogue's figures of a sampled trace. Peaks always come from every sample."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from tools.core.text import Q, say
from tools.core.worksheet import Worksheet
from tools.servo.bearings import Load
from tools.servo.cycle import SECONDS_PER_HOUR, Point
from tools.traces.cells import Floats
from tools.traces.moves import (
    STEADY_SPREAD,
    Flags,
    Moves,
    find_moves,
    is_steady,
    mean_size,
    pattern_length,
    running_total,
    speed_ups,
)

_COARSE = 10  # samples in a move, below which they are corner points rather than a curve
_REVERSAL = 0.02  # of a move's time: a shorter stop is the speed passing through zero
_IDLE = 10  # cycles: a longer pause is a break in the work
_GAP = 50  # usual intervals
_PLOT_BINS = 120


@dataclass(frozen=True)
class _Timing:
    """The samples from `first` to `last` hold `cycles` cycles and count as `seconds` long."""

    first: int
    last: int
    seconds: float
    cycles: float


def analyse_samples(values: dict[str, Floats], work: Worksheet) -> dict[str, Any]:
    """The fields of a `Recording`, from times that never decrease and a speed that is not always zero."""
    time, speed = values["time"] - values["time"][0], values["speed"]
    moves = find_moves(time, speed)
    steps = np.diff(time)
    running = _running(time, moves)
    is_coarse = float(np.median(moves.ends - moves.starts)) < _COARSE
    work.step(say("Trace: {count} samples over {time}", count=len(time), time=Q(float(time[-1]), "s")))
    if moves.standstill_rpm:
        work.step(say("Noise up to {speed} counts as standstill", speed=Q(moves.standstill_rpm, "rpm")))
    if is_coarse:
        work.assume(say("between two rows the speed changes evenly and the larger torque or load acts"))
    elif (gap := float(steps[running].max(initial=0))) > _GAP * np.median(steps) > 0:
        work.warn(say("The trace has no samples for {time} while the shaft turns.", time=Q(gap, "s")))
    timing = _timing(time, speed, moves, work)
    counted = slice(timing.first, timing.last)
    turns = steps * running * mean_size(speed[:-1], speed[1:])
    figures: dict[str, Any] = {
        "period_s": timing.seconds / (timing.cycles or 1),
        "duty_percent": min(round(100 * float((steps * running)[counted].sum()) / timing.seconds, 9), 100),
        "running_minutes": _longest_run_s(steps, running) / 60,
        "cycles_per_hour": round(SECONDS_PER_HOUR * timing.cycles / timing.seconds, 6),
        "top_speed_rpm": max(float(np.abs(values.get(name, speed)).max()) for name in ("speed", "top_speed")),
        "mean_speed_rpm": float(turns[counted].sum()) / timing.seconds,
        "shape": _shape(time, speed, values.get("torque", np.zeros_like(time)), moves, timing),
    }
    for quantity in values.keys() & {"torque", "radial", "axial"}:
        size = np.abs(values[quantity])
        figures[quantity] = Load(float(size.max()), _cubic_mean(size, turns, counted, is_coarse))
    if "torque" in values:
        steady = running & (steps > 0) & _steady_steps(time, speed, is_coarse)
        size = np.abs(values["torque"])
        largest = float(np.maximum(size[1:], size[:-1])[steady].max(initial=0))
        is_mostly_ramps = steps[steady].sum() < 0.2 * steps[running].sum()
        figures["run_torque_nm"] = max(largest, figures["torque"].mean * is_mostly_ramps)
    return figures


def _cubic_mean(size: Floats, turns: Floats, counted: slice, is_coarse: bool) -> float:
    """The hardest reading: of the whole cycles or the whole trace, with samples held or interpolated."""
    before, after = size[:-1] ** 3, size[1:] ** 3
    readings = [np.maximum(before, after)] if is_coarse else [before, (before + after) / 2]
    parts = [part for part in (counted, slice(None)) if turns[part].any()]
    means = (float(np.average(cubes[part], weights=turns[part])) for cubes in readings for part in parts)
    return math.cbrt(max(means, default=0))


def _running(time: Floats, moves: Moves) -> Flags:
    """For each interval between two samples, whether the shaft turns."""
    ends = moves.ends.copy()
    stops = time[moves.starts[1:]] - time[ends[:-1]]
    is_noise = (stops < _REVERSAL * np.median(time[ends] - time[moves.starts])) & (moves.standstill_rpm > 0)
    ends[:-1][is_noise] = np.maximum(ends[:-1], moves.starts[1:])[is_noise]
    changes = np.bincount(moves.starts, minlength=len(time)) - np.bincount(ends, minlength=len(time))
    return np.cumsum(changes)[:-1] > 0


def _longest_run_s(steps: Floats, running: Flags) -> float:
    stops_so_far = np.cumsum(~running & (steps > 0))
    return float(np.bincount(stops_so_far, weights=steps * running).max())


def _steady_steps(time: Floats, speed: Floats, is_coarse: bool) -> Flags:
    level = np.abs(np.diff(speed)) <= STEADY_SPREAD * np.abs(speed[1:])
    if is_coarse:
        return level
    steady = is_steady(time, speed)
    is_long = np.diff(time) > _COARSE * np.median(np.diff(time))  # a logger that writes only changes
    return (steady[1:] & steady[:-1]) | (level & is_long)


def _timing(time: Floats, speed: Floats, moves: Moves, work: Worksheet) -> _Timing:
    """Each start from standstill is a cycle, as the catalogue's cycle has one acceleration."""
    last, whole_s = len(time) - 1, float(time[-1])
    at_rest = np.abs(speed[[0, -1]]) <= 3 * moves.standstill_rpm
    if len(moves.starts) == 1 and moves.ends[0] - moves.starts[0] == last and not at_rest.any():
        rises = speed_ups(speed)
        if len(rises) > 1 and time[rises[-1]] > time[rises[0]]:
            work.step(
                say("The shaft never stops; its {count} rises in speed count as cycles", count=len(rises))
            )
            return _Timing(0, last, whole_s, (len(rises) - 1) * whole_s / float(np.ptp(time[rises])))
        work.step(say("The shaft never stops"))
        return _Timing(0, last, whole_s, len(rises))
    cut_first, cut_last = (moves.starts[0] == 0) & ~at_rest[0], (moves.ends[-1] == last) & ~at_rest[1]
    if repeating := _repeating(time, speed, moves, int(cut_first), int(cut_last), work):
        return repeating
    cycles = len(moves.starts) - int(cut_first and cut_last and len(moves.starts) > 1)
    if cycles == 1:
        work.assume(say("the trace is one whole cycle, its pause included"))
        return _Timing(0, last, whole_s, 1)
    work.step(say("{count} moves that do not repeat evenly; each counts as a cycle", count=cycles))
    pauses = time[moves.starts[1:]] - time[moves.ends[:-1]]
    pauses = np.append(pauses, time[moves.starts[0]] + whole_s - time[moves.ends[-1]])
    usual_s = float(np.median(np.diff(time[moves.starts])))
    breaks = pauses[pauses > _IDLE * usual_s]
    idle_s = float((breaks - np.quantile(pauses, 0.5, method="lower").clip(0)).sum())
    if 0 < idle_s < whole_s:
        work.assume(say("{time} of idling is no part of the cycle", time=Q(idle_s, "s")))
        whole_s -= idle_s
    return _Timing(0, last, whole_s, cycles)


def _repeating(
    time: Floats, speed: Floats, moves: Moves, cut_first: int, cut_last: int, work: Worksheet
) -> _Timing | None:
    """Whole repeats only, so that neither a wait before the first move nor a cut-off cycle dilutes KU."""
    turned = running_total(time, speed)
    travels, lengths = turned[moves.ends] - turned[moves.starts], time[moves.ends] - time[moves.starts]
    complete, starts = slice(cut_first, len(travels) - cut_last), moves.starts[cut_first:]
    periods = np.diff(time[starts])
    length = pattern_length(travels[complete], periods)
    if not length or periods.max() > _IDLE * np.median(periods):
        return None
    if lengths.max() > lengths[complete].max() * (1 + STEADY_SPREAD):  # it ends in a long run
        return None
    cycles = (len(starts) - 1) // length * length
    seconds = float(time[starts[cycles]] - time[starts[0]])
    if seconds <= 0:
        return None
    period = Q(seconds / cycles * length, "s")
    if length == 1:
        work.step(say("{count} moves, one every {period}", count=len(travels), period=period))
    else:
        work.step(
            say(
                "{count} moves in a pattern of {length} that repeats every {period}; each counts as a cycle",
                count=len(travels),
                length=length,
                period=period,
            )
        )
    return _Timing(int(starts[0]), int(starts[cycles]), seconds, cycles)


def _shape(time: Floats, speed: Floats, torque: Floats, moves: Moves, timing: _Timing) -> tuple[Point, ...]:
    """The cycle with the highest torque, thinned to the ends and extremes of each short stretch."""
    peak = int(np.argmax(np.abs(torque)))
    first, last = 0, len(time) - 1
    if len(moves.starts) > 1 or timing.cycles > 1:
        period_s = timing.seconds / timing.cycles
        before = moves.starts[moves.starts <= peak]
        start_s = time[before[-1]] if len(before) else 0
        start_s = min(
            start_s if time[peak] - start_s <= period_s else time[peak] - period_s / 2, time[-1] - period_s
        )
        first, last = (
            int(np.searchsorted(time, start_s)),
            int(np.searchsorted(time, start_s + period_s, "right")) - 1,
        )
        first, last = min(first, peak), max(last, peak)
    kept = {first, last}
    for part in np.array_split(np.arange(first, last + 1), min(_PLOT_BINS, last + 1 - first)):
        for size in (np.abs(speed[part]), np.abs(torque[part])):
            kept.update((part[size.argmin()], part[size.argmax()]))
    order = sorted(kept)
    points = np.column_stack((time[order] - time[first], speed[order], torque[order]))
    return tuple(map(tuple, points.tolist()))
