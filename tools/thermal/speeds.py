"""The printed input speeds that stand for an actual one, in a table that need not be monotonic."""

from collections.abc import Sequence

from tools.core.steps import MOTOR_SPEED_TOLERANCE, step_up
from tools.core.text import Q, say
from tools.core.worksheet import Worksheet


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
