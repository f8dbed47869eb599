"""Reading between a table's printed rows or columns: take the less favourable one, never extrapolate."""

from collections.abc import Iterable, Sequence

from tools.core.text import Q, Text, say
from tools.core.worksheet import NotCovered, Worksheet

MOTOR_SPEED_TOLERANCE = 0.05  # 1450 rpm counts as the 1400 column


def step_up(
    work: Worksheet, name: Text, value: float, unit: str, printed: Iterable[float], tolerance: float = 0
) -> float:
    """The printed step at or above `value`, for a table that gets less favourable as it rises."""
    steps = sorted(printed)
    chosen = next((step for step in steps if value <= step + abs(step) * tolerance), None)
    if chosen is None:
        raise NotCovered(
            say(
                "The table for {name} ends at {last}; {value} is beyond it, and nothing is extrapolated.",
                name=name,
                last=Q(steps[-1], unit),
                value=Q(value, unit),
            )
        )
    if chosen != value:
        work.assume(
            say(
                "{name} of {value} read at the printed {step}",
                name=name,
                value=Q(value, unit),
                step=Q(chosen, unit),
            )
        )
    return chosen


def neighbouring_speeds(speed_rpm: float, printed: Sequence[float], work: Worksheet) -> list[float]:
    """One printed speed, or the two on either side: the caller takes the less favourable of them."""
    below = max((step for step in printed if step * (1 + MOTOR_SPEED_TOLERANCE) < speed_rpm), default=None)
    above = min((step for step in printed if step * (1 + MOTOR_SPEED_TOLERANCE) >= speed_rpm), default=None)
    if below is None or above is None or speed_rpm >= above * (1 - MOTOR_SPEED_TOLERANCE):
        return [step_up(work, say("input speed"), speed_rpm, "rpm", printed, MOTOR_SPEED_TOLERANCE)]
    work.assume(
        say(
            "input speed of {speed} read at the less favourable of {below} and {above}",
            speed=Q(speed_rpm, "rpm"),
            below=Q(below, "rpm"),
            above=Q(above, "rpm"),
        )
    )
    return [below, above]
