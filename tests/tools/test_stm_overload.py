import pytest
from hypothesis import given
from hypothesis import strategies as st

from tools.stm.overload_tool import overload_check

DRIVE = {"ratio": 20, "efficiency": 0.8, "output_torque_nm": 100}
INERTIAS = {"load_inertia_kgcm2": 40, "motor_inertia_kgcm2": 50}
MOTOR = {"starting_torque_nm": 18, "motor_peak_torque_nm": 22}


def test_starting_peak():
    # (0.45 · 40 · 20 · 0.8 − 100) · 40 / (40 + 50 · 0.8) + 100
    result = overload_check(**DRIVE, **INERTIAS, **MOTOR, rated_torque_nm=100)
    assert (result.values["peak_torque_nm"], result.verdict) == (pytest.approx(194), "pass")


def test_braking_peak():
    # (20 · 20 / 0.8 − 100) · 40 / (40 + 50 / 0.8) + 100
    result = overload_check(**DRIVE, **INERTIAS, braking_torque_nm=20, rated_torque_nm=120)
    assert (result.values["peak_torque_nm"], result.verdict) == (pytest.approx(256.098, abs=1e-3), "fail")


@pytest.mark.parametrize(("rated", "verdict"), [(145, "pass"), (100, "undetermined"), (49, "fail")])
def test_without_inertias_the_peak_lies_between_load_and_motor(rated, verdict):
    assert overload_check(**DRIVE, **MOTOR, rated_torque_nm=rated).verdict == verdict  # 100 to 288 Nm


def test_exactly_twice_the_rating_fails():
    assert overload_check(peak_torque_nm=200, rated_torque_nm=100).verdict == "fail"


def test_a_z_brings_its_own_rating():
    result = overload_check(family="Z", size=32, ratio=2, input_speed_rpm=900, peak_torque_nm=250)
    assert result.checks[-1].limit == 2 * 142


def test_a_peak_without_a_rating_never_passes_on_speed_alone():
    result = overload_check(family="RI", size=63, input_speed_rpm=1400, peak_torque_nm=300)
    assert result.verdict == "undetermined"
    assert "150 Nm" in str(result.headline)


def test_all_that_is_missing_is_asked_at_once():
    missing = overload_check(motor_starting_torque_nm=10).missing
    assert missing == ["ratio", "output_torque_nm", "motor_peak_torque_nm", "efficiency"]


@pytest.mark.parametrize(
    ("family", "size", "speed", "verdict"),
    [
        ("RI", 50, 2800, "pass"),
        ("RI", 50, 3600, "undetermined"),
        ("RI", 63, 1450, "pass"),
        ("WI", 63, 2800, "undetermined"),
        ("CRI", None, 2800, "undetermined"),
        ("Z", 24, 2900, "pass"),
        ("CR", None, 3000, "fail"),
    ],
)
def test_input_speed(family, size, speed, verdict):
    assert overload_check(family=family, size=size, input_speed_rpm=speed).verdict == verdict


@given(st.lists(st.floats(0.1, 100), min_size=2, max_size=2).map(sorted))
def test_a_stronger_brake_never_lowers_the_peak(brakes):
    weak, strong = (overload_check(**DRIVE, **INERTIAS, braking_torque_nm=brake).values for brake in brakes)
    assert weak["peak_torque_nm"] <= strong["peak_torque_nm"]
