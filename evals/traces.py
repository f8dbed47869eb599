"""Drive traces of a known cycle, for tests and benchmarks. `python -m evals.traces` times the reader."""

import io
import time

import numpy as np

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


def seconds_to_read(content: bytes) -> float:
    started = time.perf_counter()
    read_recording(content, {}, Worksheet())
    return time.perf_counter() - started


if __name__ == "__main__":
    for count in (250_000, 500_000, 1_000_000, 2_000_000):
        trace = sample_trace(count)
        print(f"{count:>9,} samples, {len(trace) / 1e6:4.1f} MB: {seconds_to_read(trace):.2f} s")
