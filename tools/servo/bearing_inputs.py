"""One load or a spectrum on the output bearings, and the mean speed that goes with it."""

from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from tools.core.text import Q, formula, say
from tools.core.tool import Inputs, NonNegative, Positive, Signed, Size
from tools.core.worksheet import NeedsInput, Worksheet
from tools.servo.cycle import Segment, mean_speed
from tools.servo.inputs import MOST_SEGMENTS, LoadInputs, Percent, TakesRecording, warn_unused
from tools.servo.recording import Recording
from tools.servo.working import mean_speed_working

_SHARE_ROUNDING_PERCENT = 1  # three thirds may be typed as 99% or 100.2%


class LoadCase(Inputs):
    time_s: Positive | None = None
    share_percent: Percent | None = None
    """Of the time, instead of time_s."""
    speed_rpm: Signed | None = None
    radial_load_n: Signed | None = None
    axial_load_n: Signed | None = None


class BearingInputs(LoadInputs, TakesRecording):
    size: Size | None = None
    stages: Literal[1, 2] | None = None
    ratio: Positive | None = None
    output_speed_rpm: Positive | None = None
    input_speed_rpm: Positive | None = None
    output_torque_nm: Positive | None = None
    """Only for an element's pull."""
    duty_percent: Percent | None = None
    pause_time_s: NonNegative | None = None
    segments: Annotated[list[LoadCase], Field(max_length=MOST_SEGMENTS)] | None = None
    """A load spectrum."""
    life_wanted: bool | None = None
    """The question asks for the life, not only whether the load is allowed."""


def read_motion(given: BearingInputs, work: Worksheet) -> tuple[list[Segment], float | None]:
    """The spectrum, and the mean output speed n2E if it is known."""
    if given.recorded:
        return _recorded_motion(given, given.recorded, work)
    speed = given.output_speed_rpm
    if speed:
        warn_unused(given, ["input_speed_rpm"], work)
    elif given.input_speed_rpm:
        if not given.ratio:
            raise NeedsInput(say("What is the ratio, or the output speed?"), "ratio")
        speed = given.input_speed_rpm / given.ratio
        work.step(
            formula(
                "n2 = n1 / i = {n1} / {i} = {n2}", n1=given.input_speed_rpm, i=given.ratio, n2=Q(speed, "rpm")
            )
        )
    segments = _spectrum(given, given.segments, speed, work) if given.segments else []
    if segments and (speed or any(case.speed_rpm for case in given.segments or ())):
        speed = mean_speed(segments)
        work.step(mean_speed_working(segments))
    if not segments:
        warn_unused(given, ["pause_time_s"], work)
    if speed and given.duty_percent:
        running, speed = speed, speed * given.duty_percent / 100
        share = Q(given.duty_percent, "%")
        work.step(
            formula("n2E = n2 · KU = {n2} · {share} = {mean}", n2=running, share=share, mean=Q(speed, "rpm"))
        )
    return segments, speed if speed and speed >= 1e-6 else None


def _recorded_motion(
    given: BearingInputs, recorded: Recording, work: Worksheet
) -> tuple[list[Segment], float]:
    unused = ("segments", "output_speed_rpm", "input_speed_rpm", "duty_percent", "pause_time_s")
    warn_unused(given, unused, work)
    recorded.note_side(work)
    if recorded.speed_at_motor and not given.ratio:
        raise NeedsInput(say("The file holds the motor's speed. What is the ratio?"), "ratio")
    slower = given.ratio if given.ratio and recorded.speed_at_motor else 1
    cases = [replace(case, speed_rpm=case.speed_rpm / slower) for case in recorded.load_cases()]
    work.step(mean_speed_working(cases))
    return cases, mean_speed(cases)


def _spectrum(
    given: BearingInputs, cases: list[LoadCase], speed: float | None, work: Worksheet
) -> list[Segment]:
    times, shares = [case.time_s or 0 for case in cases], [case.share_percent or 0 for case in cases]
    pause = given.pause_time_s or 0
    if not all(times):
        if not all(shares) or sum(shares) > 100 + _SHARE_ROUNDING_PERCENT:
            question = say(
                "Each load case needs a time, or each a share, and shares cannot exceed 100% in all."
            )
            raise NeedsInput(question, "segments")
        warn_unused(given, ["pause_time_s"], work)
        times, pause = shares, 0
        if sum(shares) < 100 - _SHARE_ROUNDING_PERCENT:
            pause = 100 - sum(shares)
            work.assume(say("standstill for the remaining {share} of the time", share=Q(pause, "%")))
    if not speed and len({case.speed_rpm is None for case in cases}) > 1:
        raise NeedsInput(say("What is the speed in each load case?"), "segments")
    segments = [
        Segment(
            time,
            (speed or 1) if case.speed_rpm is None else case.speed_rpm,
            radial_load_n=case.radial_load_n or 0,
            axial_load_n=case.axial_load_n or 0,
        )
        for time, case in zip(times, cases, strict=True)
    ]
    return [*segments, Segment(pause, 0)]
