import pytest
from hypothesis import given
from hypothesis import strategies as st

from tools import call_tool

LOADS = st.floats(100, 50_000)
SPEEDS = st.floats(1, 6000)
KINDS = st.sampled_from(["ball", "roller"])


def drive(**arguments):
    return call_tool("torque_power", **arguments)


def bearing(kind="ball", **arguments):
    return call_tool("iso_bearing_life", bearing_type=kind, **arguments)


@pytest.mark.parametrize(
    ("arguments", "name", "value"),
    [
        ({"power_kw": 7.5, "speed_rpm": 1450}, "torque_nm", 49.40),  # 9550 · 7.5 / 1450
        ({"torque_nm": 200, "speed_rpm": 70}, "power_kw", 1.466),  # 200 · 70 / 9550
        ({"power_kw": 2, "torque_nm": 20}, "speed_rpm", 955),
        ({"input_speed_rpm": 1400, "output_speed_rpm": 56}, "ratio", 25),
        ({"input_torque_nm": 10, "ratio": 20, "efficiency": 0.9}, "output_torque_nm", 180),
        ({"input_torque_nm": 10, "output_torque_nm": 150, "ratio": 20}, "efficiency", 0.75),
        ({"output_torque_nm": 300, "output_speed_rpm": 50, "efficiency": 0.8}, "input_power_kw", 1.963),
        (
            {"input_power_kw": 1.5, "input_speed_rpm": 1400, "ratio": 20, "efficiency": 0.9},
            "output_torque_nm",
            184.2,  # 9550 · 1.5 · 0.9 / 70
        ),
    ],
)
def test_power_torque_and_speed_in_any_direction(arguments, name, value):
    wanted = name.removesuffix("_nm").removesuffix("_kw").removesuffix("_rpm")
    result = drive(**arguments, wanted=[wanted])
    assert result.values[name] == pytest.approx(value, rel=1e-3)
    assert result.verdict is None and result.citations


def test_without_an_efficiency_the_headline_says_that_losses_are_left_out():
    result = drive(input_torque_nm=10, ratio=20)
    assert result.values["output_torque_nm"] == 200
    assert "before losses" in str(result.headline) and result.assumptions


def test_a_named_gearbox_brings_its_catalogue_efficiency():
    result = drive(family="HTA", size=16, ratio=5, input_torque_nm=10, wanted=["output_torque"])
    assert result.values["output_torque_nm"] == pytest.approx(48)  # Rd = 0.96, line 2409


def test_a_service_factor_scales_the_torque():
    assert "15 Nm" in str(drive(power_kw=1, speed_rpm=955, service_factor=1.5).headline)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"power_kw": 5}, "At what speed?"),
        ({"power_kw": 1, "speed_rpm": 955, "torque_nm": 20}, "disagree"),
        ({"input_power_kw": 1, "output_power_kw": 2}, "more power out than in"),
    ],
)
def test_missing_or_impossible_figures_get_a_question(arguments, words):
    result = drive(**arguments)
    assert result.status == "needs_input" and words in str(result.headline)


@given(st.floats(0.01, 500), SPEEDS, st.floats(1, 400), st.floats(0.2, 1))
def test_working_back_from_the_output_gives_the_input(power, speed, ratio, efficiency):
    gearbox = {"ratio": ratio, "efficiency": efficiency}
    forward = drive(input_power_kw=power, input_speed_rpm=speed, **gearbox).values
    output = {name: forward[name] for name in ("output_torque_nm", "output_speed_rpm")}
    assert drive(**output, **gearbox).values == pytest.approx(forward)
    assert forward["output_power_kw"] == pytest.approx(power * efficiency)


@pytest.mark.parametrize(("kind", "millions", "hours"), [("ball", 512, 8533.3), ("roller", 1024, 17_066.7)])
def test_rating_life(kind, millions, hours):
    values = bearing(kind, dynamic_rating_n=16_000, radial_load_n=2000, speed_rpm=1000).values  # C / P = 2³
    assert values == pytest.approx(
        {f"{kind}_life_million_revolutions": millions, f"{kind}_life_h": hours}, 1e-5
    )


def test_with_no_type_given_both_are_answered():
    values = bearing(None, dynamic_rating_n=16_000, radial_load_n=2000).values
    assert list(values.values()) == pytest.approx([512, 1024])


def test_the_rating_or_the_load_for_a_life():
    life = {"required_life_h": 10_000, "speed_rpm": 360}  # 216 million revolutions, so C / P = 6
    assert bearing(radial_load_n=2000, **life).values == pytest.approx({"ball_required_rating_n": 12_000})
    assert bearing(dynamic_rating_n=9000, **life).values == pytest.approx({"ball_permissible_load_n": 1500})


def test_an_axial_load_needs_the_bearings_factors():
    loads = {"dynamic_rating_n": 26_200, "radial_load_n": 2000, "axial_load_n": 1000}
    assert bearing(**loads).missing == ["radial_factor", "axial_factor"]
    values = bearing(**loads, radial_factor=0.56, axial_factor=1.5).values  # P = 2620 N
    assert values["ball_life_million_revolutions"] == pytest.approx(1000)


def test_a_load_above_half_the_rating_warns():
    assert [bool(bearing(dynamic_rating_n=10, radial_load_n=load).warnings) for load in (5, 6)] == [
        False,
        True,
    ]


@given(KINDS, LOADS, LOADS, LOADS, SPEEDS)
def test_more_load_never_lengthens_life_or_passes_a_failed_bearing(kind, rating, load, extra, speed):
    duty = {"dynamic_rating_n": rating, "speed_rpm": speed, "required_life_h": 20_000}
    light, heavy = (bearing(kind, radial_load_n=force, **duty) for force in (load, load + extra))
    assert heavy.values[f"{kind}_life_h"] < light.values[f"{kind}_life_h"]
    assert (light.verdict, heavy.verdict) != ("fail", "pass")


@given(KINDS, LOADS, SPEEDS)
def test_the_rating_that_would_pass_does_and_a_smaller_one_does_not(kind, load, speed):
    duty = {"radial_load_n": load, "speed_rpm": speed, "required_life_h": 20_000}
    enough = bearing(kind, dynamic_rating_n=load, **duty).suggestion["dynamic_rating_n"]
    verdicts = [bearing(kind, dynamic_rating_n=enough * share, **duty).verdict for share in (1, 0.999)]
    assert verdicts == ["pass", "fail"]
