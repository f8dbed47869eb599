import pytest
from hypothesis import given
from hypothesis import strategies as st

from tools.registry import call_tool

LOAD = {"radial_load_n": 2000, "radial_distance_mm": 20, "output_speed_rpm": 150}


def bearings(family, size, **inputs):
    return call_tool("bearing_life", family=family, size=size, **inputs)


def test_life_under_one_load():
    result = bearings("MTA", 22, **LOAD)
    assert result.values["bearing_life_h"] == pytest.approx(16666 / 150 * (1580 / 153.5) ** 3.33)
    assert result.plots[0].series[1].points == [(2000, pytest.approx(261_533, abs=1))]


def test_a_spectrum_is_weighted_by_turns_and_its_remainder_is_a_pause():
    segments = [
        {"share_percent": 25, "speed_rpm": 100, "radial_load_n": 3000},
        {"share_percent": 25, "speed_rpm": -300, "radial_load_n": 1000},
    ]
    mean_n = ((100 * 3000**3 + 300 * 1000**3) / 400) ** (1 / 3)
    result = bearings("MTA", 22, segments=segments, radial_distance_mm=20)
    assert result.values["bearing_life_h"] == pytest.approx(16666 / 100 * (1580 / (mean_n * 0.07675)) ** 3.33)
    assert result.values["tilting_moment_nm"] == pytest.approx(3000 * 0.07675)


def test_a_short_life_fails_and_the_next_size_passes():
    result = bearings("MTA", 22, **LOAD, required_life_h=300_000)
    assert (result.verdict, str(result.governing), result.suggestion) == (
        "fail",
        "bearing life",
        {"size": 32},
    )


@pytest.mark.parametrize(("stages", "verdict"), [(1, "fail"), (2, "pass"), (None, "undetermined")])
def test_the_tilting_limit_depends_on_the_stages(stages, verdict):
    # 1600 N · 88.25 mm = 141 Nm, between 125 and 155 Nm.
    assert bearings("MTA", 16, stages=stages, radial_load_n=1600, radial_distance_mm=40).verdict == verdict


def test_the_formula_ends_at_an_axial_share_of_two_fifths():
    assert "bearing_life_h" in bearings("MTA", 22, **LOAD, axial_load_n=800).values
    beyond = bearings("MTA", 22, **LOAD, axial_load_n=801)
    assert beyond.verdict == "undetermined"
    assert "bearing_life_h" not in beyond.values


def test_hta_life_needs_the_users_constant():
    assert bearings("HTA", 32, **LOAD).verdict == "pass"
    assert bearings("HTA", 32, **LOAD, life_wanted=True).status == "not_covered"
    life = bearings("HTA", 32, **LOAD, life_wanted=True, bearing_constant_nm=2960).values["bearing_life_h"]
    assert life == pytest.approx(16666 / 150 * 10**3.33)


def test_a_hollow_shaft_takes_the_second_table_with_a_warning():
    result = bearings("HTA", 32, radial_load_n=4800, radial_distance_mm=0, hollow_shaft=True)
    assert (result.verdict, result.checks[0].limit) == ("fail", 4500)
    assert "no caption" in str(result.warnings[0])


def test_permissible_load_for_each_stage_count():
    result = bearings("MTA", 32, radial_distance_mm=50)
    assert list(result.values.values()) == pytest.approx([486 / 0.14725, 613 / 0.14725])
    assert "bearing distance b" in str(result.warnings[0])


def test_the_distance_is_asked_for_unless_the_load_fails_anywhere():
    assert bearings("MTA", 32, radial_load_n=900, life_wanted=True).missing == [
        "radial_distance_mm",
        "output_speed_rpm",
    ]
    assert bearings("MTA", 32, radial_load_n=9000).verdict == "fail"


@given(st.floats(100, 9000), st.floats(1, 3), st.floats(0, 200))
def test_more_load_never_lengthens_the_life(load, factor, distance):
    light, heavy = (
        bearings("MTA", 32, radial_load_n=force, radial_distance_mm=distance, output_speed_rpm=100)
        for force in (load, load * factor)
    )
    assert heavy.values["bearing_life_h"] <= light.values["bearing_life_h"]
    assert light.verdict == "pass" or heavy.verdict != "pass"
