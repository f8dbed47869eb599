"""Drive traces of a known cycle, and the time and memory that reading them takes."""

import io
import multiprocessing
import os
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from evals.benchmarks.measure import MOST_MEMORY_MB, Row, growth_row, medians_ms, memory_mb
from tools.core.worksheet import Worksheet
from tools.traces.reader import read_recording

HEADER = "Time [s],Output speed [rpm],Output torque [Nm]"
PERIOD_S = 4.4


def sample_trace(samples: int, rate_hz: float = 1000, noise: float = 0.004, start_s: float = 0) -> bytes:
    """Unevenly sampled repeats of: 0.2 s at 110 Nm up to 250 rpm, 1 s at 55 Nm, 0.2 s at -70 Nm, 3 s of rest.

    `noise` is the standard deviation as a share of the top speed and of the running torque.
    """
    random = np.random.default_rng(1)
    seconds = np.cumsum(random.uniform(0.5, 1.5, samples)) / rate_hz
    phase = (seconds + start_s) % PERIOD_S
    speed = np.interp(phase, [0, 0.2, 1.2, 1.4], [0, 250, 250, 0]) + random.normal(0, 250 * noise, samples)
    torque = np.select([phase < 0.2, phase < 1.2, phase < 1.4], [110, 55, -70])
    rows = np.column_stack((seconds, speed, torque + random.normal(0, 55 * noise, samples)))
    file = io.BytesIO()
    np.savetxt(file, rows, "%.4f,%.1f,%.1f", header=HEADER, comments="")
    return file.getvalue()


def traces(scratch: Path, quick: bool) -> Iterator[Row]:
    few, many = (10_000, 40_000) if quick else (250_000, 1_000_000)
    few_s, _ = _read_apart(scratch / "few.csv", few)
    many_s, peak_mb = _read_apart(scratch / "many.csv", many)
    yield Row(
        f"a trace of {many:,} samples, CSV",
        f"{many_s:.2f} s, peak {peak_mb:.0f} MB",
        f"3 s, {MOST_MEMORY_MB} MB",
        many_s <= 3 and peak_mb <= MOST_MEMORY_MB,
    )
    yield growth_row(f"a trace, {many:,} samples against {few:,}", few_s, many_s, many / few)


def _read_apart(path: Path, samples: int) -> tuple[float, float]:
    """Seconds and peak megabytes, in a new process that holds nothing else."""
    path.write_bytes(sample_trace(samples))
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        pid = pool.submit(os.getpid).result()
        reading = pool.submit(_seconds_to_read, path)
        peak_mb = max(memory_mb(pid, [reading], every_s=0.002))
        return reading.result(), peak_mb


def _seconds_to_read(path: Path) -> float:
    (median_ms,) = medians_ms([path] * 3, lambda file: read_recording(file.read_bytes(), {}, Worksheet()))
    return median_ms / 1000
