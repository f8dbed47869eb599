import pytest
from hypothesis import given
from hypothesis import strategies as st

from tools.bevel.bevel_tool import bevel_check

SIZES = [12, 19, 24, 32, 38, 42, 55, 75]


def check_named(result, name):
    return next(check for check in result.checks if str(check.name) == name)


def test_selection_says_why_the_next_smaller_fails():
    result = bevel_check(ratio=2, input_speed_rpm=1400, output_torque_nm=60, service_factor=1.5)
    assert result.values["size"] == 32
    assert "The Z 24 fails on torque, 90 Nm against 72 Nm" in str(result.steps[-1].text)


def test_heat_can_decide_the_size():
    duty = {"ratio": 1, "input_speed_rpm": 2800, "input_power_kw": 7}  # the Z 19 is rated 21 kW
    result = bevel_check(**duty)
    assert (result.values["size"], str(result.governing)) == (32, "thermal limit")
    assert bevel_check(**duty, fan=True).values["size"] == 24
    assert bevel_check(**duty, run_time_h=1).values["size"] == 19


@pytest.mark.parametrize(
    ("size", "ratio", "speed", "rated"),
    [(24, 2, 1450, 72), (24, 2, 1000, 72), (24, 2, 100, 75), (19, 4, 2000, 28), (38, 2, 900, 276)],
)
def test_the_less_favourable_column_is_read(size, ratio, speed, rated):
    result = bevel_check(size=size, ratio=ratio, input_speed_rpm=speed, output_torque_nm=10)
    assert check_named(result, "torque").limit == rated


def test_two_speeds_give_the_ratio_and_its_direction():
    result = bevel_check(size=24, input_speed_rpm=900, output_speed_rpm=1800, input_power_kw=4)
    torque = check_named(result, "torque")
    assert (torque.demand, torque.limit) == pytest.approx((9550 * 4 * 0.95 / 1800, 37))


@pytest.mark.parametrize(
    ("arguments", "verdict"),
    [
        ({"radial_load_n": 2200, "radial_position": 0.5}, "pass"),
        ({"radial_load_n": 2200, "radial_position": 0.5, "service_factor": 1.2}, "fail"),
        ({"radial_load_n": 2750, "radial_distance_mm": 15}, "pass"),
        ({"radial_load_n": 1800, "radial_distance_mm": 26}, "fail"),
        ({"radial_load_n": 2000}, "undetermined"),
        ({"input_radial_load_n": 1000, "radial_position": 0.5, "ratio": 4}, "fail"),
        ({"input_axial_load_n": 700, "ratio": 1.5}, "pass"),
        ({"axial_load_n": 1500}, "fail"),
        ({"axial_load_n": 1500, "version": "AP"}, "pass"),
        ({"through_torque_nm": 121}, "fail"),
        ({"through_torque_nm": 300, "version": "AP"}, "pass"),
        ({"ratio": 2, "input_speed_rpm": 3200, "input_power_kw": 1}, "fail"),
    ],
)
def test_limits_of_the_z_24(arguments, verdict):
    assert bevel_check(size=24, **arguments).verdict == verdict


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"size": 55, "ratio": 2, "input_speed_rpm": 2800}, "ends at 1400 rpm"),
        ({"size": 12, "ratio": 1.5, "input_speed_rpm": 1400}, "nearest: 1, 2"),
        ({"ratio": 10, "input_speed_rpm": 1400}, "nearest: 5"),
        ({"family": "ZL"}, "no ratings for the ZL"),
    ],
)
def test_what_is_not_rated_is_refused(arguments, words):
    result = bevel_check(**arguments, output_torque_nm=5)
    assert result.status == "not_covered"
    assert words in str(result.headline)


def test_everything_missing_is_asked_at_once():
    assert bevel_check(size=24).missing == ["output_torque_nm", "ratio", "input_speed_rpm"]


duties = st.fixed_dictionaries(
    {
        "ratio": st.sampled_from([1, 1.5, 2, 3, 4, 5]),
        "input_speed_rpm": st.floats(50, 3100),
        "output_torque_nm": st.floats(0, 400),
    },
    optional={
        "version": st.sampled_from(["A", "AP", "MAH", "DX", "C"]),
        "service_factor": st.floats(0.8, 2),
        "ambient_temperature_c": st.floats(0, 50),
        "radial_load_n": st.floats(0, 8000),
        "input_radial_load_n": st.floats(0, 3000),
        "axial_load_n": st.floats(0, 4000),
        "radial_distance_mm": st.floats(0, 40),
        "through_torque_nm": st.floats(0, 600),
    },
)


@given(duties, st.sampled_from(SIZES), st.floats(1, 5))
def test_more_load_never_improves_the_verdict(duty, size, factor):
    heavier = {
        name: value * factor if name.endswith(("_n", "_nm")) else value for name, value in duty.items()
    }
    order = [None, "pass", "undetermined", "fail"]
    before, after = (bevel_check(size=size, **loads).verdict for loads in (duty, heavier))
    assert order.index(before) <= order.index(after)


@given(duties)
def test_the_selected_size_is_the_first_to_pass_its_own_check(duty):
    passing = [size for size in SIZES if bevel_check(size=size, **duty).verdict == "pass"]
    assert bevel_check(**duty).values.get("size") == next(iter(passing), None)
