import json
from typing import get_args

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tools.axis.inputs import AxisInputs, MechanismKind, Wanted
from tools.registry import call_tool

# By hand: v = 1.875 m/s, a = 3.516 m/s², n2 = 447.6 rpm, friction 196.2 N, inertial force 1406.25 N.
RACK = {
    "mechanism": "rack_and_pinion", "mass_kg": 400, "diameter_mm": 80, "travel_mm": 2000, "move_time_s": 1.6,
    "pause_time_s": 2, "input_speed_rpm": 3000, "motor_peak_torque_nm": 18,
}  # fmt: skip
SCREW = {
    "mechanism": "ball_screw", "mass_kg": 250, "friction": 0.2, "diameter_mm": 20, "length_mm": 1000,
    "lead_mm": 10, "efficiency": 0.9, "ratio": 2, "velocity_m_s": 0.25, "accel_time_s": 0.1,
}  # fmt: skip
HOIST = {
    "mechanism": "hoist", "mass_kg": 100, "diameter_mm": 200, "efficiency": 0.8, "velocity_m_s": 1,
    "accel_time_s": 1, "run_time_s": 2, "pause_time_s": 6,
}  # fmt: skip


def size(axis, **changes):
    return call_tool("axis_sizing", **axis | changes)


def assert_values(result, **expected):
    assert {name: result.values[name] for name in expected} == pytest.approx(expected, rel=2e-3)


def test_rack_and_pinion():
    result = size(RACK)
    assert_values(
        result,
        output_speed_rpm=447.6,
        output_run_torque_nm=196.2 * 0.04 / 0.95,
        output_peak_torque_nm=1602.45 * 0.04 / 0.95,
        inertia_kgcm2=6400,
        radial_load_n=1602.45 / 0.95 * 1.15,
    )
    # Ratio 7 needs 3133 rpm; the motor's 18 · 5 · 0.97 = 87.3 Nm is over the MTA 16's 64 Nm.
    assert (result.verdict, result.values["order_code"]) == ("pass", "MTA 22 1 C 5 … AU22 FLQ …")
    assert len(result.plots) == 2


def test_ball_screw_through_a_ratio_that_is_not_made():
    result = size(SCREW, pause_time_s=1, run_time_s=0.8)
    # 490.5 N and 625 N on r = 1.5915 mm; the screw's 1.233 kg·cm² at 1570.8 rad/s² take 0.1937 Nm.
    # Braking: (−134.5 N · r · 0.9 − 0.1937) / 2 = −0.1932 Nm.
    assert_values(
        result,
        motor_speed_rpm=3000,
        motor_run_torque_nm=0.4337,
        motor_peak_torque_nm=1.0832,
        motor_rms_torque_nm=((1.0832**2 * 0.1 + 0.4337**2 * 0.8 + 0.1932**2 * 0.1) / 2) ** 0.5,
        reflected_inertia_kgcm2=(6.333 + 1.233) / 4,
    )
    assert result.verdict is None
    assert "ratio 2" in str(result.headline)


def test_a_hoist_goes_up_and_down_and_holds_its_load():
    result = size(HOIST, ratio=10, wanted=["rms_torque"])
    up, down = [108.1 / 0.8, 98.1 / 0.8, 88.1 / 0.8], [88.1 * 0.8, 98.1 * 0.8, 108.1 * 0.8]
    squares = sum(t**2 * s for t, s in zip(up + down, [1, 2, 1] * 2, strict=True)) + 98.1**2 * 12
    assert_values(result, output_peak_torque_nm=135.125, motor_rms_torque_nm=(squares / 20) ** 0.5 / 10)
    assert any("brake" in str(warning) for warning in result.warnings)


def test_each_move_of_a_hoist_is_a_cycle():
    assert_values(size(HOIST), cycles_per_hour=360, duty_percent=40)


def test_a_counterweight_takes_weight_and_adds_inertia():
    result = size(HOIST, counterweight_kg=60, efficiency=1, wanted=["torque"])
    assert_values(result, output_run_torque_nm=39.24, output_peak_torque_nm=55.24, inertia_kgcm2=16_000)


def test_an_inclined_conveyor():
    conveyor = {"mechanism": "belt", "mass_kg": 100, "radius_mm": 100, "friction": 0.3, "efficiency": 0.9}
    result = size(conveyor, incline_deg=30, velocity_m_s=0.5, continuous=True)
    torque = 981 * (0.5 + 0.3 * 0.866) * 0.1 / 0.9
    assert_values(result, mean_torque_nm=torque, output_speed_rpm=47.75, radial_load_n=torque * 10 * 2.5)
    assert result.values["duty_type"] == "S1"


def test_a_rotary_table():
    table = {"mechanism": "rotary_table", "mass_kg": 80, "diameter_mm": 800, "travel_angle_deg": 90}
    result = size(
        table, move_time_s=1, cycles_per_hour=900, ratio=50, motor_inertia_kgcm2=4, wanted=["torque"]
    )
    # J = 6.4 kg·m², α = 4.5 · π / 2 = 7.069 rad/s².
    assert_values(
        result,
        output_peak_torque_nm=45.24,
        motor_speed_rpm=1125,
        motor_peak_torque_nm=45.24 / 50 + 4e-4 * 7.069 * 50,
        inertia_ratio=6.4,
        pause_time_s=3,
    )


@pytest.mark.parametrize(
    "move",
    [
        {"travel_mm": 3000, "move_time_s": 2, "accel_time_s": 0.5},
        {"travel_mm": 3000, "move_time_s": 2, "acceleration_m_s2": 4},
        {"travel_mm": 3000, "move_time_s": 2, "acceleration_m_s2": 4, "decel_time_s": 0.5},
        {"travel_mm": 3000, "move_time_s": 2, "velocity_m_s": 2},
        {"travel_mm": 3000, "move_time_s": 2, "run_time_s": 1},
        {"travel_mm": 3000, "velocity_m_s": 2, "acceleration_m_s2": 4},
        {"travel_mm": 3000, "accel_time_s": 0.5, "run_time_s": 1},
        {"travel_mm": 3000, "acceleration_m_s2": 4, "run_time_s": 1},
        {"travel_mm": 3000, "cycle_time_s": 5, "pause_time_s": 3, "accel_time_s": 0.5},
        {"output_speed_rpm": 381.97, "accel_time_s": 0.5, "move_time_s": 2},
        {"input_speed_rpm": 3819.7, "ratio": 10, "accel_time_s": 0.5, "run_time_s": 1},
    ],
)
def test_one_move_said_in_many_ways(move):
    result = size({"mechanism": "belt", "diameter_mm": 100, "wanted": ["output_speed"]}, **move)
    assert_values(result, output_speed_rpm=381.97, accel_time_s=0.5, run_time_s=1, decel_time_s=0.5)


@pytest.mark.parametrize(
    "changes",
    [
        {"accel_time_s": 1},
        {"acceleration_m_s2": 1},
        {"velocity_m_s": 1},
        {"velocity_m_s": 2, "accel_time_s": 0.1},
        {"pause_time_s": None, "cycle_time_s": 1},
    ],
)
def test_an_impossible_move_is_asked_about(changes):
    assert "Which figure should change?" in str(size(RACK, **changes).headline)


def test_only_what_a_figure_needs_is_asked_for():
    assert size(SCREW, wanted=["rms_torque"]).missing == ["move_time_s", "pause_time_s"]
    assert size({"mechanism": "hoist"}).missing == ["mass_kg", "diameter_mm"]
    assert size(SCREW, velocity_m_s=None, accel_time_s=None, wanted=["run_torque"]).status == "answered"


def test_the_distance_of_the_load_is_bounded_and_never_defaulted():
    result = size(RACK)
    assert {"tilting moment", "bearing life"} <= set(map(str, result.not_checked))
    assert_values(result, largest_radial_distance_mm=235_000 / 1939.8 - 56.75)
    assert size(RACK, required_life_h=20_000).missing == ["radial_distance_mm"]
    assert size(RACK, radial_distance_mm=70, family="MTA").values["size"] == 32


def test_the_motor_must_fit():
    face = {"shaft_diameter_mm": 24, "pilot_diameter_mm": 110, "bolt_circle_mm": 130}
    assert "AE24 Q" in size(RACK, **face).values["order_code"]
    assert size(RACK, shaft_diameter_mm=17).verdict == "fail"


@pytest.mark.parametrize(
    "changes",
    [{"motor_peak_torque_nm": 5}, {"motor_rated_torque_nm": 2}, {"family": "MTA", "size": 16, "ratio": 5}],
)
def test_a_failure_suggests_what_passes(changes):
    failed = size(RACK, **changes)
    assert (failed.verdict, size(RACK | changes, **failed.suggestion).verdict) == ("fail", "pass")


masses = st.floats(1, 1500)


@given(masses, masses, st.booleans())
def test_more_mass_never_selects_a_smaller_unit(first, second, vertical):
    light, heavy = (
        size(RACK, mass_kg=mass, vertical=vertical, ratio=5, motor_peak_torque_nm=None)
        for mass in sorted((first, second))
    )
    assume(heavy.verdict == "pass")
    assert light.verdict == "pass"
    assert light.values["size"] <= heavy.values["size"]


@given(masses, st.floats(1.5, 10), st.floats(0.1, 10))
def test_the_selected_unit_passes_the_servo_check(mass, move_time, pause):
    result = size(
        RACK, mass_kg=mass, move_time_s=move_time, pause_time_s=pause, teeth=20, motor_peak_torque_nm=None
    )
    assume(result.verdict == "pass")
    acceleration = 4.5 * 2 / move_time**2
    checked = call_tool(
        "servo_check",
        **{name: result.values[name] for name in ("family", "size", "ratio", "output_speed_rpm")},
        **dict.fromkeys(("accel_time_s", "run_time_s", "decel_time_s"), move_time / 3),
        pause_time_s=pause,
        accel_torque_nm=mass * (0.4905 + acceleration) * 0.04 / 0.95,
        run_torque_nm=mass * 0.4905 * 0.04 / 0.95,
        decel_torque_nm=mass * (0.4905 - acceleration) * 0.04 * 0.95,
    )
    assert checked.verdict == "pass"


_figures = st.sampled_from([1e-6, 0.1, 1, 2, 10, 80, 3000, 1e9])
_special = {
    "mechanism": st.sampled_from(get_args(MechanismKind)),
    "wanted": st.lists(st.sampled_from(get_args(Wanted)), max_size=2),
    "family": st.sampled_from(["MTA", "HTA"]),
    "belt_type": st.sampled_from(["v_belt", "sprocket"]),
    **dict.fromkeys(("size", "teeth"), st.sampled_from([16, 17, 55])),
    **dict.fromkeys(("efficiency", "cycle_factor", "use_factor"), st.just(1)),
    **dict.fromkeys(("friction", "incline_deg", "pause_time_s", "run_time_s"), st.sampled_from([0, 0.5, 2])),
    **dict.fromkeys(("vertical", "continuous", "outboard_bearing"), st.booleans()),
}
_change = st.sampled_from(list(AxisInputs.model_fields)).flatmap(
    lambda name: st.tuples(st.just(name), st.none() | _special.get(name, _figures))
)


@settings(max_examples=300)
@given(st.sampled_from([RACK, SCREW, HOIST]), st.lists(_change, max_size=8))
def test_any_valid_input_gets_a_finite_result(axis, changes):
    result = size(axis, **dict(changes))
    assert json.dumps(result.model_dump(mode="json") | result.values, allow_nan=False)
