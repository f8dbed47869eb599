"""Work in a running process: a calculation, a selection, and a turn late in a conversation."""

import statistics
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from assistant import Assistant
from evals.benchmarks.measure import Row, medians_ms, ratio_row, timed_ms
from evals.benchmarks.questions import CALCULATIONS, require_calculated
from tools import call_tool

_CYCLE = {
    "accel_time_s": 0.2, "run_time_s": 1, "decel_time_s": 0.2, "pause_time_s": 3,
    "accel_torque_nm": 110, "run_torque_nm": 55, "decel_torque_nm": 70, "output_speed_rpm": 40,
}  # fmt: skip
# No unit reaches this life, and none is too weak to be tried: the most work that a selection can be.
_HOPELESS = _CYCLE | {
    "accel_torque_nm": 10, "run_torque_nm": 5, "decel_torque_nm": 7, "emergency_torque_nm": 20,
    "radial_load_n": 30_000, "radial_distance_mm": 30, "axial_load_n": 500, "required_life_h": 1e6,
}  # fmt: skip


def calculation(scratch: Path, quick: bool) -> Iterator[Row]:
    ask = partial(_ask, Assistant())
    loads = [3 + step / 100 for step in range(3 if quick else 250)]
    questions = [question.format(load=load) for load in loads for question in CALCULATIONS.values()]
    times = [timed_ms(ask, question) for question in questions][len(CALCULATIONS) :]  # the first are cold
    median, p95 = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    yield Row(
        "warm offline calculation, stored",
        f"median {median:.1f} ms, p95 {p95:.1f} ms",
        "median 10 ms, p95 25 ms",
        median <= 10 and p95 <= 25,
    )


def selection(scratch: Path, quick: bool) -> Iterator[Row]:
    def select(arguments: dict[str, Any]) -> None:
        if (result := call_tool("servo_select", **arguments)).status != "answered":
            raise RuntimeError(f"Nothing was selected, so the time means nothing: {result.headline}")

    for name, arguments in {"a usual cycle": _CYCLE, "every unit checked in full": _HOPELESS}.items():
        select(arguments)
        (median,) = medians_ms([arguments] * (1 if quick else 50), select)
        yield Row(f"size and ratio over all MTA and HTA, {name}", f"{median:.1f} ms", "50 ms", median <= 50)


def conversation(scratch: Path, quick: bool) -> Iterator[Row]:
    turns, rounds = (10, 2) if quick else (500, 50)
    ask = partial(_ask, Assistant())
    for name in ("long", *map(str, range(rounds))):
        ask(CALCULATIONS["thermal check"].format(load=3), name)
    for turn in range(1, turns):
        ask(f"And at {3 + turn / 100:g} kW?", "long")
    late_ms, second_ms = medians_ms(
        range(rounds),
        lambda number: ask(f"And at {9 + number / 100:g} kW?", "long"),
        lambda number: ask(f"And at {10 + number / 100:g} kW?", str(number)),
    )
    yield ratio_row(f"a follow-up after {turns} turns", late_ms, second_ms, "a first follow-up", 2)


def _ask(assistant: Assistant, question: str, conversation: str | None = None) -> None:
    require_calculated(assistant.ask(question, conversation))
