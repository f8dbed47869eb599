"""Sampled traces against cycles calculated by hand."""

import numpy as np
import pytest

from evals.benchmarks.traces import sample_trace
from tools.core.worksheet import Worksheet
from tools.registry import call_tool
from tools.traces.reader import read_recording
from tools.traces.samples import analyse_samples


def read(content):
    return read_recording(content, {}, Worksheet())


def analyse(corners, repeats=1, rate_hz=500, noise_rpm=0.0):
    """`corners` are (time, speed, the torque from there on); the last one ends the period."""
    times, speeds, torques = np.array(corners, dtype=float).T
    time = np.arange(0, times[-1] * repeats, 1 / rate_hz)
    phase = np.round(time % times[-1], 9)
    speed = np.interp(phase, times, speeds) + np.random.default_rng(0).normal(0, noise_rpm, len(time))
    torque = torques[np.searchsorted(times, phase, "right") - 1]
    return analyse_samples({"time": time, "speed": speed, "torque": torque}, Worksheet())


@pytest.mark.parametrize(
    ("samples", "rate_hz", "noise", "start_s"),
    [(20_000, 1000, 0, 0), (20_000, 1000, 0.02, 0.7), (3000, 200, 0.005, 2), (100_000, 10_000, 0.01, 0)],
)
def test_the_sample_cycle_is_found_wherever_the_trace_begins(samples, rate_hz, noise, start_s):
    found = read(sample_trace(samples, rate_hz, noise, start_s))
    assert found.duty_percent == pytest.approx(100 * 1.4 / 4.4, rel=0.015)
    assert found.cycles_per_hour == pytest.approx(3600 / 4.4, rel=0.005)
    assert found.running_minutes == pytest.approx(1.4 / 60, rel=0.02)
    assert found.mean_speed_rpm == pytest.approx(300 / 4.4, rel=0.005)
    assert found.torque.mean == pytest.approx(65.28, rel=0.015)
    assert 110 <= found.torque.peak <= 110 + 5 * 55 * noise
    assert 55 <= found.run_torque_nm <= 55 + 5 * 55 * noise


@pytest.mark.parametrize("rate_hz", [200, 1000, 10_000])
def test_heavy_noise_does_not_shorten_the_moves(rate_hz):
    found = read(sample_trace(45 * rate_hz, rate_hz, noise=0.05))
    assert 31.6 <= found.duty_percent <= 33  # 1.4 s of 4.4 s is 31.8%
    assert found.cycles_per_hour == pytest.approx(3600 / 4.4, rel=0.01)


def test_each_stroke_of_a_back_and_forth_is_a_cycle():
    out = [(0, 0, 90), (0.1, 200, 30), (0.9, 200, -60), (1, 0, 0)]
    back = [(1.5, 0, -90), (1.6, -100, -40), (3.4, -100, 60), (3.5, 0, 0), (6, 0, 0)]
    found = analyse(out + back, repeats=3, noise_rpm=0.5)
    assert (found["duty_percent"], found["cycles_per_hour"]) == pytest.approx((50, 1200), rel=0.01)
    assert (found["run_torque_nm"], found["mean_speed_rpm"]) == pytest.approx((40, 370 / 6), rel=0.01)


def test_a_slow_feed_is_no_pause_and_its_torque_is_running_torque():
    feed = [(0, 0, 20), (0.1, 3000, 5), (1, 3000, -20), (1.1, 30, 15), (7, 30, 0), (7.01, 0, 0), (10, 0, 0)]
    found = analyse(feed, repeats=3, noise_rpm=3)
    assert (found["duty_percent"], found["run_torque_nm"]) == pytest.approx((70, 15), rel=0.01)


def test_settling_after_a_stop_is_no_cycle():
    move = [(0, 0, 9), (0.1, 200, 5), (0.9, 200, -9), (1, 0, 0)]
    found = analyse([*move, (1.01, -10, 0), (1.03, 6, 0), (1.04, 0, 0), (4, 0, 0)], repeats=3)
    assert (found["duty_percent"], found["cycles_per_hour"]) == pytest.approx((25, 900), rel=0.01)


def test_a_triangular_move_is_held_to_its_mean_torque():
    found = analyse([(0, 0, 80), (0.5, 100, -40), (1, 0, 0), (2, 0, 0)], repeats=2)
    assert found["run_torque_nm"] == pytest.approx(((80**3 + 40**3) / 2) ** (1 / 3), rel=0.01)


def test_a_shaft_that_never_stops():
    steady = analyse([(0, 100, 10), (60, 100, 10)], noise_rpm=1)
    assert (steady["duty_percent"], steady["cycles_per_hour"]) == (100, 0)
    two_speeds = analyse(
        [(0, 100, 50), (0.2, 300, 10), (1, 300, -30), (1.2, 100, 10), (2, 100, 10)], repeats=5
    )
    assert (two_speeds["duty_percent"], two_speeds["cycles_per_hour"]) == pytest.approx((100, 1800), rel=0.01)


def test_a_long_break_does_not_dilute_the_duty():
    move = [(0, 0, 9), (0.1, 100, 5), (0.9, 100, -9), (1, 0, 0)]
    starts = [0, 2, 4, 6, 500, 502, 504]
    found = analyse([(start + t, n, torque) for start in starts for t, n, torque in move] + [(506, 0, 0)])
    assert (found["duty_percent"], found["cycles_per_hour"]) == pytest.approx((50, 1800), rel=0.01)


def test_a_table_of_two_cycles_counts_two():
    found = read(b"Duration,Speed,Torque\n" + b"1,100,5\n3,0,0\n" * 2)
    assert (found.duty_percent, found.cycles_per_hour) == (25, 900)


def test_one_sample_decides_the_verdict_and_shows_in_the_plot():
    lines = sample_trace(30_000).split(b"\n")
    lines[14_000] = lines[14_000].rpartition(b",")[0] + b",-300"
    result = call_tool("servo_check", family="MTA", size=32, ratio=10, recorded=read(b"\n".join(lines)))
    points = result.plots[1].series[0].points
    assert (result.verdict, max(torque for _, torque in points)) == ("fail", 300)
    assert points[-1][0] == pytest.approx(4.4, abs=0.01)
    assert len(points) < 500


def test_motor_figures_go_through_the_ratio_and_loads_do_not():
    found = read(b"Duration,n1,T1,Fr\n1,3000,5,1000\n1,3000,5,2000\n2,0,0,2500\n")
    unit = {"family": "MTA", "size": 32, "ratio": 10, "radial_distance_mm": 20}
    demands = {
        str(check.name): check.demand for check in call_tool("servo_check", **unit, recorded=found).checks
    }
    assert (demands["running torque"], demands["radial load"]) == pytest.approx((5 * 10 * 0.97, 2500))
    steady = {"radial_load_n": ((1000**3 + 2000**3) / 2) ** (1 / 3), "output_speed_rpm": 150}
    lives = [
        call_tool("bearing_life", **unit, **load).values["bearing_life_h"]
        for load in (steady, {"recorded": found})
    ]
    assert lives[0] == pytest.approx(lives[1])


def test_a_stated_pause_replaces_the_recorded_one():
    values = call_tool("duty_cycle", pause_time_s=1, recorded=read(b"Duration,n,T\n1,100,5\n3,0,0\n")).values
    assert (values["duty_percent"], values["cycles_per_hour"], values["mean_speed_rpm"]) == (50, 1800, 50)
