"""What a file's figures mean: their units, whether times are durations, and the side they belong to."""

from dataclasses import replace

import numpy as np

from tools.core.text import Q, say
from tools.core.worksheet import Worksheet
from tools.servo.recording import Recording
from tools.traces.cells import SECONDS_PER_DAY, Floats
from tools.traces.headers import BASE_UNITS, Column
from tools.traces.layout import quantity_name
from tools.traces.moves import mean_size
from tools.traces.problems import Choices, Unclear, Unreadable, decide
from tools.traces.rows import Figures
from tools.traces.words import SHARES, dimension, scale, vocabulary

_SHORT_TABLE = 12
_LONG_TABLE = 50
# No servo gearbox's output turns faster than the first, and few servo motors peak under the second.
_PLAINLY_MOTOR_RPM, _PLAINLY_OUTPUT_RPM = 2000, 500
_USUAL_UNITS = {
    "s": ["s", "ms", "µs", "min", "days"],
    "rpm": ["rpm", "rad/s", "rev/s", "°/s"],
    "Nm": ["Nm", "lb-ft", "lb-in", "%"],
    "N": ["N", "kN", "lbf"],
}


def in_base_unit(quantity: str, column: Column, values: Floats, choices: Choices, work: Worksheet) -> Floats:
    base, name = BASE_UNITS[quantity], quantity_name(quantity)
    if column.unit == "clock":
        return values
    if column.unit == "m/s":
        raise Unreadable(
            say("Column {column} is a linear speed. I need the shaft's speed, in rpm.", column=column.label)
        )
    unit = column.unit or choices.get(f"{quantity} unit")
    if not unit and not (base == "s" and _may_not_be_seconds(values)):
        work.assume(say("the {quantity} in the file is in {unit}", quantity=name, unit=base))
        return values
    if not unit or (unit not in SHARES and dimension(unit) != dimension(base)):
        question = say(
            "What is the unit of column {column}: {units}?", column=column.label, units=_USUAL_UNITS[base]
        )
        possible = [u for u in vocabulary()["units"] if dimension(u) == dimension(base) or u in SHARES]
        unit = decide(choices, Unclear(question, f"{quantity} unit", {u: [] for u in possible}))
    if unit not in SHARES:
        return values * scale(unit, base)
    question = say(
        "Column {column} is a share of a rated value. What {quantity} is 100%, in {unit}?",
        column=column.label,
        quantity=name,
        unit=base,
    )
    rated = float(decide(choices, Unclear(question, f"rated {quantity}", unit=base)))
    work.step(say("100% {quantity} is {rated}", quantity=name, rated=Q(rated, base)))
    return values * rated / SHARES[unit]


def _may_not_be_seconds(times: Floats) -> bool:
    """Large whole numbers are often milliseconds, and a spreadsheet counts its dates in days."""
    are_dates = times.min() > 20_000 and np.ptp(times) < 1
    return bool(are_dates or (np.all(times == np.round(times)) and times.max() >= 100))


def without_starts(values: dict[str, Floats]) -> dict[str, Floats]:
    """Segments given by their two ends, as durations and as mean and top speeds."""
    values = dict(values)
    if "start_time" in values:
        values["time"] = values["time"] - values.pop("start_time")
    if "start_speed" in values:
        start, end = values.pop("start_speed"), values["speed"]
        values["top_speed"] = np.where(np.abs(start) > np.abs(end), start, end)
        values["speed"] = np.copysign(mean_size(start, end), values["top_speed"])
    return values


def holds_durations(column: Column, times: Floats, choices: Choices) -> bool:
    """A column called "time" may hold either each segment's length or each sample's instant."""
    steps = np.diff(times)
    if column.quantity == "duration" or not steps.any():
        return True
    is_short = len(times) <= _SHORT_TABLE
    one_way = max(np.mean(steps >= 0), 0 if is_short else np.mean(steps <= 0))
    is_clock = column.unit == "clock" or times.min() > SECONDS_PER_DAY
    if times.min() <= 0 or (one_way > 0.9 and not is_short) or (is_clock and one_way == 1):
        return False
    if one_way < 1 and (len(times) <= _LONG_TABLE or len(np.unique(times)) < len(times) / 2):
        return True
    question = say("Does column {column} hold durations or timestamps?", column=column.label)
    options = {name: vocabulary()["options"][name] for name in ("durations", "instants")}
    return decide(choices, Unclear(question, "times", options)) == "durations"


def in_time_order(figures: Figures, work: Worksheet) -> dict[str, Floats]:
    values, numbers = figures.values, figures.row_numbers
    if np.all(np.diff(values["time"]) <= 0):  # newest first
        values = {quantity: column[::-1] for quantity, column in values.items()}
    time = values["time"]
    if len(backwards := np.flatnonzero(np.diff(time) < 0)):
        raise Unreadable(
            say(
                "The time runs backwards in row {row}. Sort the rows by time, or if these are "
                "the lengths of segments, call the column “duration”.",
                row=int(numbers[backwards[0] + 1]),
            )
        )
    ticks = np.concatenate(([0], np.flatnonzero(np.diff(time)) + 1))
    if len(time) > _LONG_TABLE and 2 < len(ticks) < len(time) / 2.5:  # a clock coarser than the sampling
        work.assume(say("samples with the same timestamp are evenly spaced"))
        ticks, samples = ticks[1:], np.arange(len(time))  # the trace may begin and end within a tick
        spacing = np.ptp(time[ticks]) / np.ptp(ticks)
        outside = samples - samples.clip(ticks[0], ticks[-1])
        values = {**values, "time": np.interp(samples, ticks, time[ticks]) + spacing * outside}
    return values


def with_sides(
    recording: Recording, columns: dict[str, Column], choices: Choices, work: Worksheet
) -> Recording:
    """Where the speed and the torque were taken: by the headers, the user's word, or the top speed."""
    told = choices.get("side")
    speed = columns["speed"].side or told
    torque = (columns["torque"].side or told) if "torque" in columns else speed
    if speed and not torque:
        work.assume(say("the torque was taken at the same shaft as the speed"))
    is_assumed = not speed and not torque
    if not speed:
        top = recording.top_speed_rpm
        speed = "motor" if top > _PLAINLY_MOTOR_RPM else "output" if top <= _PLAINLY_OUTPUT_RPM else None
        if not speed or torque not in (None, speed):
            question = say("Was the speed recorded at the motor or at the gearbox output?")
            raise Unclear(question, "side", {"motor": [], "output": []})
        if torque:
            work.assume(say("the speed was taken at the same shaft as the torque"))
    return replace(
        recording,
        speed_at_motor=speed == "motor",
        torque_at_motor=(torque or speed) == "motor",
        side_is_assumed=is_assumed,
    )
