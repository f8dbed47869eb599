import pytest
from hypothesis import given
from hypothesis import strategies as st

from tools.registry import call_tool

# By hand: KU = 1.4 / 4.4, 818 cycles per hour, so S5 with fc = 1.
INTERMITTENT = {
    "accel_time_s": 0.2, "run_time_s": 1, "decel_time_s": 0.2, "pause_time_s": 3, "accel_torque_nm": 110,
    "run_torque_nm": 55, "decel_torque_nm": 70, "output_speed_rpm": 250, "motor_peak_torque_nm": 12,
}  # fmt: skip
# By hand: KU = 4 / 6, T2E = ∛((30·200³ + 360·120³ + 30·150³) / 420) = 131.88 Nm, n2E = 420 / 6 = 70 rpm.
CONTINUOUS = {
    "accel_time_s": 0.5, "run_time_s": 3, "decel_time_s": 0.5, "pause_time_s": 2, "accel_torque_nm": 200,
    "run_torque_nm": 120, "decel_torque_nm": -150, "output_speed_rpm": 120,
}  # fmt: skip


def check(family, size, ratio, **cycle):
    return call_tool("servo_check", family=family, size=size, ratio=ratio, **cycle)


def figures(result):
    return {str(made.name): (round(made.demand, 2), made.limit) for made in result.checks}


def table(*rows):
    return [dict(zip(("time_s", "speed_rpm", "torque_nm"), row, strict=True)) for row in rows]


@pytest.mark.parametrize(
    ("cycle", "duty"),
    [
        ({"run_time_s": 0.6, "pause_time_s": 0.4}, "S1"),
        ({"run_time_s": 59, "pause_time_s": 41}, "S5"),
        ({"run_time_s": 1200, "pause_time_s": 6000}, "S1"),
        ({"run_time_s": 2, "cycles_per_hour": 1200}, "S1"),
        ({"duty_percent": 45}, "S5"),
        ({"minutes_per_hour": 30, "cycles_per_hour": 1}, "S1"),
        ({"continuous": True}, "S1"),
    ],
)
def test_duty_type(cycle, duty):
    assert call_tool("duty_cycle", **cycle).values["duty_type"] == duty


@pytest.mark.parametrize(("rate", "factor"), [(1000, 1), (1001, 1.5), (2000, 1.5), (3000, 2)])
def test_cycle_factor_is_the_upper_end_of_its_band(rate, factor):
    assert call_tool("duty_cycle", cycles_per_hour=rate).values["cycle_factor"] == factor


def test_means_count_braking_and_the_pause():
    values = call_tool("duty_cycle", **CONTINUOUS).values
    assert (values["mean_torque_nm"], values["mean_speed_rpm"]) == pytest.approx((131.88, 70), abs=0.01)


def test_times_longer_than_the_cycle_are_asked_about():
    assert call_tool("duty_cycle", run_time_s=5, cycles_per_hour=1000).status == "needs_input"


def test_intermittent_check_fails_on_the_motors_peak():
    result = check("MTA", 22, 10, **INTERMITTENT)
    assert figures(result) == {
        "acceleration torque": (116.4, 90),
        "peak torque": (110, 90),
        "running torque": (55, 62),
        "top speed": (2500, 5000),
    }
    assert (result.verdict, result.suggestion) == ("fail", {"size": 32})


def test_continuous_check_applies_the_use_factor_and_the_means():
    result = check("MTA", 32, 20, **CONTINUOUS)
    assert figures(result) == {
        "acceleration torque": (250, 340),
        "mean torque": (131.88, 220),
        "mean speed": (1400, 3500),
        "top speed": (2400, 5000),
    }
    speed, torque = result.plots
    assert speed.series[0].points[:4] == [(0, 0), (0.5, 2400), (0.5, 2400), (3.5, 2400)]
    assert [series.points[0][1] for series in torque.series[1:]] == [220, 340]


def test_the_lost_use_factor_leaves_a_close_case_undetermined():
    steady = {"continuous": True, "run_torque_nm": 110, "input_speed_rpm": 2000}
    result = check("HTA", 32, 5, **steady)
    assert result.verdict == "undetermined"
    assert result.values["largest_use_factor"] == pytest.approx(160 / 110)
    assert check("HTA", 32, 5, **steady, use_factor=1.4).verdict == "pass"


def test_past_the_cycle_table_the_user_must_give_the_factor():
    fast = {"accel_torque_nm": 50, "cycles_per_hour": 4000}
    assert check("MTA", 32, 5, **fast).status == "not_covered"
    assert figures(check("MTA", 32, 5, **fast, cycle_factor=2.5)) == {"acceleration torque": (125, 300)}


def test_a_single_torque_gets_its_one_check():
    result = check("MTA", 32, 5, emergency_torque_nm=610)
    assert figures(result) == {"emergency torque": (610, 600)}
    assert "acceleration torque" in map(str, result.not_checked)
    assert check("MTA", 32, 5).status == "needs_input"


def test_a_table_of_segments_equals_the_four_times():
    segments = table((0.2, 125, 110), (1, 250, 55), (0.2, 125, -70), (3, 0, 0))
    tabled = check("MTA", 22, 10, segments=segments, motor_peak_torque_nm=12)
    assert figures(tabled) == figures(check("MTA", 22, 10, **INTERMITTENT))


def test_a_long_slow_segment_is_not_taken_for_a_ramp():
    segments = table((2, 200, 50), (3, 100, 100), (20, 0, 0))
    assert figures(check("MTA", 32, 10, segments=segments))["running torque"] == (100, 130)


def test_segments_at_the_motor_go_through_ratio_and_efficiency():
    result = check("MTA", 32, 10, segments=table((1, 2000, 10), (4, 0, 0)), at_motor=True)
    assert figures(result)["running torque"] == (97, 130)
    assert figures(result)["top speed"] == (2000, 4500)


def test_selection_names_the_smallest_and_why_the_next_smaller_fails():
    result = call_tool("servo_select", family="MTA", ratio=10, **INTERMITTENT)
    assert result.values["size"] == 32
    assert "Size 22 fails (acceleration torque 129%)" in str(result.headline)


def test_selection_takes_the_ratio_from_the_speeds():
    result = call_tool("servo_select", input_speed_rpm=3000, output_speed_rpm=130, run_torque_nm=50)
    assert result.values["ratio"] == 20


def test_a_free_ratio_is_one_at_which_the_motor_can_drive_the_cycle():
    # 12 Nm · i · Rd reaches 110 Nm from ratio 10, and stays within size 22's T2A at ratio 12 alone.
    values = call_tool("servo_select", family="MTA", **INTERMITTENT).values
    assert (values["size"], values["ratio"]) == (22, 12)


def test_selection_fails_when_nothing_is_large_enough():
    assert call_tool("servo_select", ratio=5, run_torque_nm=5000).verdict == "fail"


cycles = st.fixed_dictionaries(
    {
        "accel_time_s": st.floats(0.1, 2),
        "run_time_s": st.floats(1.1, 30),
        "pause_time_s": st.floats(0, 30),
        "accel_torque_nm": st.floats(1, 900),
        "run_torque_nm": st.floats(1, 500),
        "output_speed_rpm": st.floats(5, 300),
    }
)
ratios = st.sampled_from([3, 10, 12, 35])


@given(cycles, st.none() | ratios)
def test_a_selected_unit_passes_its_own_check(cycle, ratio):
    result = call_tool("servo_select", ratio=ratio, **cycle)
    if result.verdict == "pass":
        unit = [result.values[name] for name in ("family", "size", "ratio")]
        assert check(*unit, **cycle).verdict == "pass"
    else:
        assert check("MTA", 55, ratio or 10, **cycle).verdict != "pass"


@given(
    cycles, ratios, st.sampled_from(["accel_torque_nm", "run_torque_nm", "output_speed_rpm"]), st.floats(1, 3)
)
def test_more_load_never_improves_the_verdict(cycle, ratio, name, factor):
    order = ["pass", "undetermined", "fail"]
    heavier = {**cycle, name: cycle[name] * factor}
    assert order.index(check("MTA", 40, ratio, **heavier).verdict) >= order.index(
        check("MTA", 40, ratio, **cycle).verdict
    )
