"""A pinion, sprocket or pulley loads the shaft with Fr = 2000 · T · k / d."""

import pytest

from tools.registry import all_tools

Z24 = {"size": 24, "ratio": 2, "input_speed_rpm": 1400, "output_torque_nm": 70}
X63 = {"family": "X", "size": 63, "ratio": 30, "output_torque_nm": 200}
MTA32 = {"family": "MTA", "size": 32, "ratio": 10, "output_speed_rpm": 100, "radial_distance_mm": 20}


def radial(tool, name="radial load", **arguments):
    return next(check for check in all_tools()[tool](**arguments).checks if str(check.name) == name)


def test_a_small_sprocket_overloads_a_z():
    check = radial("bevel_check", **Z24, element="sprocket", element_diameter_mm=50)
    assert (check.demand, check.verdict) == (pytest.approx(2000 * 70 * 1.4 / 50), "fail")


def test_an_element_on_the_input_carries_the_input_torque():
    check = radial("bevel_check", "input radial load", **Z24, element="v_belt", input_element_diameter_mm=100)
    assert check.demand == pytest.approx(2000 * (70 / 2 / 0.95) * 1.75 / 100)


def test_a_sprocket_on_a_worm_gearbox():
    check = radial(
        "worm_loads", "output radial load", **X63, element="sprocket", element_diameter_mm=150, teeth=19
    )
    assert (round(check.demand), check.limit, check.verdict) == (3333, 3400, "pass")


@pytest.mark.parametrize(("diameter", "verdict"), [(300, "pass"), (200, "undetermined"), (170, "fail")])
def test_a_plain_pulley_spans_the_belt_kinds(diameter, verdict):
    """600,000 / d to 1,000,000 / d against 3400 N."""
    assert all_tools()["worm_loads"](**X63, element="pulley", element_diameter_mm=diameter).verdict == verdict


@pytest.mark.parametrize(
    ("tool", "torque"), [("bearing_life", "output_torque_nm"), ("servo_check", "run_torque_nm")]
)
def test_a_pulley_on_a_servo_gearbox(tool, torque):
    """3750 to 6250 N against 5000 N."""
    check = radial(tool, **MTA32, **{torque: 100}, element="pulley", element_diameter_mm=80)
    assert (check.demand, check.verdict) == (6250, "undetermined")


def test_an_element_needs_its_torque():
    result = all_tools()["bearing_life"](**MTA32, element="pinion", element_diameter_mm=80)
    assert result.missing == ["output_torque_nm"]
