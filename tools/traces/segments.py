"""The catalogue's figures of a table of segments."""

from typing import Any

import numpy as np

from tools.core.text import Q, say
from tools.core.worksheet import Worksheet
from tools.servo.bearings import Load
from tools.servo.cycle import Cycle
from tools.servo.inputs import MOST_SEGMENTS, SegmentInputs
from tools.servo.read_segments import read_segments
from tools.traces.cells import Floats
from tools.traces.samples import analyse_samples

_FIELDS = {
    "time": "time_s",
    "speed": "speed_rpm",
    "top_speed": "top_speed_rpm",
    "torque": "torque_nm",
    "radial": "radial_load_n",
    "axial": "axial_load_n",
}


def analyse_segments(values: dict[str, Floats], work: Worksheet) -> dict[str, Any]:
    """The fields of a `Recording`, from durations above zero."""
    durations = values["time"]
    if len(durations) > MOST_SEGMENTS:  # a trace that gives each sample's interval
        return analyse_samples({**values, "time": np.cumsum(durations)}, work)
    names = [_FIELDS[quantity] for quantity in values]
    rows = np.column_stack(list(values.values())).tolist()
    segments = read_segments(
        [SegmentInputs(**dict(zip(names, row, strict=True))) for row in rows], 1, 1, work
    )
    cycle, period_s = Cycle.of(segments), float(durations.sum())
    work.step(say("Table: {count} segments over {time}", count=len(segments), time=Q(period_s, "s")))
    direction = np.sign(values["speed"])
    starts = max(int(np.sum((direction != 0) & (direction != np.roll(direction, 1)))), 1)
    if starts > 1:
        work.assume(say("each of the table's {count} starts or reversals counts as a cycle", count=starts))
    figures: dict[str, Any] = {
        "period_s": period_s / starts,
        "duty_percent": cycle.duty_percent,
        "running_minutes": cycle.running_minutes,
        "cycles_per_hour": (cycle.cycles_per_hour or 0) * starts,
        "top_speed_rpm": cycle.top_speed_rpm,
        "mean_speed_rpm": cycle.mean_speed_rpm,
        "radial": Load.over(segments, lambda s: s.radial_load_n),
        "axial": Load.over(segments, lambda s: s.axial_load_n),
        "segments": tuple(segments),
    }
    if "torque" in values:
        figures["torque"] = Load.over(segments, lambda s: s.torque_nm)
        figures["run_torque_nm"] = cycle.run_torque_nm
    return figures
