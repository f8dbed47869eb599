import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tools.bushing.bushing_tool import bushing_check
from tools.lookup.lookup_tool import catalogue_lookup

SHAFTS = st.sampled_from([5, 9, 16, 17, 20, 28, 35])
SEVERITY = ["pass", "undetermined", "fail"]
CONDITIONS = {
    "shaft_diameter_mm": SHAFTS,
    "machine": st.sampled_from(["fan", "pump", "robot", "ball mill"]),
    "prime_mover": st.sampled_from(["turbine", "engine"]),
    "yield_strength_mpa": st.floats(20, 600),
    "hub_diameter_mm": st.floats(10, 120),
    "hub_length_mm": st.floats(1, 40),
}


def test_the_brochure_example():
    result = bushing_check(
        shaft_diameter_mm=20, machine="concrete mixer", torque_nm=135, axial_load_n=5000,
        hub_diameter_mm=55, yield_strength_mpa=250,
    )  # fmt: skip
    assert result.verdict == "pass"
    assert "TTQM2035" in str(result.headline)
    assert result.values["design_torque_nm"] == pytest.approx(144 * 1.25, rel=1e-3)
    assert result.values["min_hub_diameter_mm"] == pytest.approx(48.83, rel=5e-3)
    assert any("Hp/2" in str(warning) for warning in result.warnings)


@pytest.mark.parametrize(("length", "diameter"), [(20, 52.28), (40, 48.83)])
def test_only_a_short_hub_raises_the_pressure(length, diameter):
    result = bushing_check(size=2035, yield_strength_mpa=250, hub_length_mm=length)
    assert result.values["min_hub_diameter_mm"] == pytest.approx(diameter, rel=5e-3)


def test_power_uses_the_corrected_constant():
    result = bushing_check(size=2035, power_kw=2, speed_rpm=100)
    assert result.values["design_torque_nm"] == pytest.approx(191)
    assert any("9950" in str(warning) for warning in result.warnings)


@pytest.mark.parametrize(
    ("duty", "factor"),
    [
        ({"machine": "Mixers"}, 1.0),
        ({"machine": "piston compressor"}, 1.75),
        ({"machine": "gear pump", "prime_mover": "multi_cylinder_engine"}, 1.5),
        ({"load_class": "heavy_shock", "prime_mover": "engine"}, 2.25),
    ],
)
def test_service_factor(duty, factor):
    assert bushing_check(size=2035, torque_nm=100, **duty).checks[0].demand == pytest.approx(100 * factor)


def test_an_unlisted_machine_leaves_a_close_case_open():
    assert bushing_check(size=2035, torque_nm=200, machine="robot").verdict == "undetermined"


def test_thrust_alone_can_fail():
    assert bushing_check(size=1626, axial_load_n=17_000).verdict == "fail"  # 136 of 149 Nm, but over 16 kN


@pytest.mark.parametrize("hub", [{"hub_diameter_mm": 35}, {"yield_strength_mpa": 41}])
def test_an_impossible_hub_fails(hub):
    assert bushing_check(size=2035, torque_nm=10, **hub).verdict == "fail"


def test_a_shaft_that_is_not_made_names_its_neighbours():
    result = bushing_check(shaft_diameter_mm=13)
    assert result.status == "not_covered"
    assert "TTQM1223" in str(result.headline)
    assert "TTQM1426" in str(result.headline)


@pytest.mark.parametrize(
    ("name", "variant", "expected"),
    [
        ("tightening_torque", {"size": 2538}, "185 Nm"),
        ("rated_torque", {"shaft_diameter_mm": 5}, "9 Nm"),
        ("axial_load", {"size": 3045}, "45 kN"),
        ("hub_pressure", {"size": 920}, "123 N/mm²"),
        ("weight", {"size": 3550}, "340.2 g"),
        ("dimensions", {"size": 2035}, "L2 24 mm"),
        ("tolerance", {"size": 1626}, "±0.04 mm"),
        ("axial_travel", {"size": 1732}, "1.9 mm"),
        ("sizes", {}, "32, 35 mm"),
    ],
)
def test_facts(name, variant, expected):
    assert expected in str(catalogue_lookup(family="TTQM", properties=[name], **variant).headline)


@given(st.fixed_dictionaries({}, optional=CONDITIONS), st.floats(0, 700), st.floats(0, 4e4), st.floats(1, 3))
def test_more_load_never_turns_a_fail_into_a_pass(conditions, torque, thrust, growth):
    light = bushing_check(torque_nm=torque, axial_load_n=thrust, **conditions)
    heavy = bushing_check(torque_nm=torque * growth, axial_load_n=thrust * growth, **conditions)
    assert heavy.verdict != "pass" or light.verdict == "pass"
    if "shaft_diameter_mm" in conditions:
        assert SEVERITY.index(heavy.verdict) >= SEVERITY.index(light.verdict)


@settings(max_examples=200)
@given(
    st.fixed_dictionaries(
        {},
        optional=CONDITIONS
        | dict.fromkeys(["torque_nm", "power_kw", "speed_rpm", "axial_load_n"], st.floats(1e-6, 600)),
    )
)
def test_what_would_pass_does_pass(arguments):
    result = bushing_check(**arguments)
    assert str(result.headline)
    if result.suggestion:
        assert bushing_check(**arguments | result.suggestion).verdict == "pass"
