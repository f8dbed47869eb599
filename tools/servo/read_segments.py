"""From a user's table of segments to Segments at the gearbox output."""

import math
from dataclasses import replace

from tools.core.text import say
from tools.core.worksheet import NeedsInput, Worksheet
from tools.servo.cycle import Segment
from tools.servo.inputs import SegmentInputs

_HALF_WAY_TOLERANCE = 0.1
_MOST_NAMED = 12


def read_segments(
    table: list[SegmentInputs], ratio: float, efficiency: float, work: Worksheet
) -> list[Segment]:
    segments = [
        Segment(
            row.time_s,
            row.speed_rpm / ratio,
            (row.torque_nm or 0) * ratio * efficiency,
            (row.top_speed_rpm or 0) / ratio,
            row.radial_load_n or 0,
            row.axial_load_n or 0,
        )
        for row in table
    ]
    if not any(segment.is_moving for segment in segments):
        raise NeedsInput(say("No segment has a speed. How fast does the shaft turn in each?"), "segments")
    blank = [n for n, row in enumerate(table, 1) if row.torque_nm is None and segments[n - 1].is_moving]
    if blank and any(row.torque_nm is not None for row in table):
        raise NeedsInput(say("What is the torque in segment {number}?", number=blank[0]), "segments")
    if any(row.top_speed_rpm is not None for row in table):
        return segments
    return _with_ramps(segments, work)


def _with_ramps(segments: list[Segment], work: Worksheet) -> list[Segment]:
    """A table of mean speeds does not mark its ramps, whose torque must not count as the running torque."""
    marked = [
        replace(segment, top_speed_rpm=_ramp_top(segments[n - 1], segment, segments[(n + 1) % len(segments)]))
        for n, segment in enumerate(segments)
    ]
    if ramps := [number for number, segment in enumerate(marked, 1) if segment.is_ramp]:
        numbers = [*ramps[:_MOST_NAMED], *["…"] * (len(ramps) > _MOST_NAMED)]
        work.assume(say("these segments are ramps, going by their mean speeds: {numbers}", numbers=numbers))
    return marked


def _ramp_top(before: Segment, segment: Segment, after: Segment) -> float:
    """A ramp is shorter than its faster neighbour, and half-way between that and the slower, or zero."""
    slower, faster = sorted((before, after), key=lambda neighbour: abs(neighbour.speed_rpm))
    half_way = any(
        math.isclose(2 * segment.speed_rpm, faster.speed_rpm + other, rel_tol=_HALF_WAY_TOLERANCE)
        for other in (0, slower.speed_rpm)
    )
    return faster.speed_rpm if half_way and segment.time_s < faster.time_s else 0
