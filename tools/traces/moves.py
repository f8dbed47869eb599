"""Where a sampled shaft moves, where its speed is steady, and how its moves repeat."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tools.traces.cells import Floats

Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

STEADY_SPREAD = 0.05  # a speed within this share of its surroundings is steady
_QUIET = 0.1  # of the top speed: the noise is measured below it
_FLOOR = 0.0005  # of the top speed: standstill even in a trace without noise
_HIDDEN = 0.8  # of the noise: how far under its band a ramp is followed
_CLEAR_MOVE = 0.02  # of the top speed
_TWITCH = 0.002  # of the longest travel: an encoder count, or the settling after a stop
_CREEP_SAMPLES, _CREEP_S = 30, 0.5  # a slower move counts once it has lasted this long
_ALIKE = 0.1  # two moves, or two periods, this close are repeats
_LONGEST_PATTERN = 24
_LONGEST_LOOK_S = 1.0  # so a ramp of more than about 10 s counts as steady running


@dataclass(frozen=True)
class Moves:
    """Each stretch of turning one way, by the samples at which it leaves and regains standstill."""

    starts: Indices
    ends: Indices
    standstill_rpm: float


def running_total(time: Floats, values: Floats) -> Floats:
    """The integral up to each sample, by trapezoids."""
    return np.concatenate(([0.0], np.cumsum(np.diff(time) * (values[1:] + values[:-1]) / 2)))


def mean_size(start: Floats, end: Floats) -> Floats:
    """The mean of |n| as n goes evenly from start to end, also where it passes through zero."""
    span = np.abs(start) + np.abs(end)
    doubled: Floats = np.divide(start**2 + end**2, span, out=span.copy(), where=start * end < 0)
    return doubled / 2


def find_moves(time: Floats, speed: Floats) -> Moves:
    """A move stays out of the noise band, and either gets well clear of it or lasts."""
    size = np.abs(speed)
    top = float(size.max())
    noise, offset = _noise(speed, top)
    band = max(noise + offset, _FLOOR * top) if noise else 0.0
    direction = np.sign(speed) * (size > max(band, 1e-9 * top))
    firsts = np.concatenate(([0], np.flatnonzero(np.diff(direction)) + 1))
    lasts = np.append(firsts[1:], len(speed)) - 1
    peaks, travels = np.maximum.reduceat(size, firsts), np.add.reduceat(size, firsts)
    is_twitch = (peaks < _QUIET * top + 6 * noise) & (travels < _TWITCH * travels.max())
    is_clear = (peaks >= min(max(6 * noise + offset, _CLEAR_MOVE * top), top)) & ~is_twitch
    is_long = (time[lasts] - time[firsts] >= _CREEP_S) & ((lasts - firsts >= _CREEP_SAMPLES) | (noise == 0))
    real = (direction[firsts] != 0) & (is_clear | is_long)
    starts, ends = np.maximum(firsts[real] - 1, 0), np.minimum(lasts[real] + 1, len(speed) - 1)
    moves = Moves(starts, ends, band)
    if noise:
        _widen(moves, direction[firsts[real]] * peaks[real], speed, band - _HIDDEN * noise)
    return moves


def _widen(moves: Moves, peaks: Floats, speed: Floats, level: float) -> None:
    """Noise hides the foot of a ramp. A move reaches as far out as the speed averages above `level`."""
    starts, ends = moves.starts, moves.ends
    feet = ((ends - starts) * moves.standstill_rpm / np.abs(peaks)).astype(int)  # no foot is longer

    def reach(outwards: Floats, n: int) -> int:
        excess = np.sign(peaks[n]) * outwards[: feet[n]] - level
        return int(np.argmax(np.concatenate(([0], np.cumsum(excess)))))

    for n in np.flatnonzero(feet).tolist():
        before, after = ends[n - 1] if n else 0, starts[n + 1] if n + 1 < len(starts) else len(speed) - 1
        starts[n] -= reach(speed[before : starts[n]][::-1], n)
        ends[n] += reach(speed[ends[n] + 1 : after + 1], n)


def _noise(speed: Floats, top: float) -> tuple[float, float]:
    """The standard deviation and the offset of the speed signal near standstill, in rpm."""
    quiet = np.abs(speed) < _QUIET * top
    inner = quiet[:-2] & quiet[1:-1] & quiet[2:]
    if inner.sum() < 10:
        return 0, 0
    # Second differences cancel a ramp. Of white noise, 80% lie within 1.28 · √6 deviations.
    noise = float(np.quantile(np.abs(np.diff(speed, 2)[inner]), 0.8)) / (1.28 * 6**0.5)
    offset = abs(float(np.median(speed[1:-1][inner])))
    return (noise, offset if offset < 3 * noise else 0) if noise > 1e-9 * top else (0, 0)


def pattern_length(travels: Floats, periods: Floats) -> int | None:
    """After how many moves their signed travels, and the times from start to start, come round again."""
    for length in range(1, min(len(travels) - 1, _LONGEST_PATTERN) + 1):
        if all(_repeats(values, length) for values in (travels, periods)):
            return length
    return None


def _repeats(values: Floats, length: int) -> bool:
    first = np.resize(values[:length], len(values))
    return bool(np.all(np.abs(values - first) <= _ALIKE * np.abs(first)))


def speed_ups(speed: Floats) -> Indices:
    """For a shaft that never stops: where it passes from the lowest third of its range to the highest."""
    size = np.abs(speed)
    low, high = np.quantile(size, [0.01, 0.99])
    if high - low < 4 * STEADY_SPREAD * high:
        return np.array([], dtype=np.intp)
    third = (high - low) / 3
    marked = np.flatnonzero((size < low + third) | (size > high - third))
    is_high = size[marked] > high - third
    rises: Indices = marked[1:][is_high[1:] & ~is_high[:-1]]
    return rises


def is_steady(time: Floats, speed: Floats) -> Flags:
    """Where the speed agrees with its means over a quarter of a ramp's time before and after."""
    spacing = float(np.median(np.diff(time)))
    look = max(min(_ramp_time(time, speed) / 4, _LONGEST_LOOK_S), 2 * spacing, 1e-6)
    turned = running_total(time, speed)

    def gained(shift: float) -> Floats:
        """Beyond its ends, the trace goes on at its first and last speed."""
        padded_time = np.concatenate(([time[0] - look], time, [time[-1] + look]))
        padded = np.concatenate(([-look * speed[0]], turned, [turned[-1] + look * speed[-1]]))
        return np.interp(time + shift, padded_time, padded) - turned

    here = (gained(look / 8) - gained(-look / 8)) / (look / 4)
    allowed = STEADY_SPREAD * np.abs(here)
    return (np.abs(-gained(-look) / look - here) <= allowed) & (np.abs(gained(look) / look - here) <= allowed)


def _ramp_time(time: Floats, speed: Floats) -> float:
    """From standstill to top speed on the slower ramps, going by how long a tenth of the way takes."""
    tenths = 10 * speed / np.abs(speed).max()
    levels = np.round(tenths)
    near = np.flatnonzero(np.abs(tenths - levels) < 0.25)  # the gaps between levels keep noise out
    reached = near[1:][np.diff(levels[near]) != 0]
    rises, times = np.diff(levels[reached]), np.diff(time[reached])
    onward = np.flatnonzero(rises[1:] * rises[:-1] > 0) + 1
    return 10 * float(np.quantile(times[onward] / np.abs(rises[onward]), 0.75)) if len(onward) else 0
