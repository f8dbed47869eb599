import pytest
from hypothesis import given
from hypothesis import strategies as st

from tools.fit.flanges import Motor, flanges_of, matching_flanges
from tools.fit.motor_fit_tool import motor_fit
from tools.fit.units import Housing, units_meant
from tools.lookup.lookup_tool import catalogue_lookup

MOTOR = {"shaft_diameter_mm": 19, "pilot_diameter_mm": 95, "bolt_circle_mm": 115}
MTA_22 = {"family": "MTA", "size": 22, "stages": 1}


def lines_read(result):
    return {line for citation in result.citations for line in citation.rows}


def look_up(name, **variant):
    return catalogue_lookup(properties=[name], **variant)


def test_the_flange_for_a_motor_is_found_and_cited():
    result = motor_fit(**MTA_22, **MOTOR)
    assert (result.verdict, result.values["flanges"]) == ("pass", "Q204")
    assert 1088 in lines_read(result)
    assert [str(name) for name in result.not_checked] == ["shaft length"]


def test_without_a_unit_every_unit_that_takes_the_motor_is_listed():
    result = motor_fit(family="MTA", **MOTOR)
    assert lines_read(result) == {1088, 1179, 1192, 1290}


@pytest.mark.parametrize(("length", "verdict"), [(45, "pass"), (45.5, "fail"), (5, "fail")])
def test_the_shaft_must_reach_the_sleeve_and_not_bottom_out(length, verdict):
    assert motor_fit(**MTA_22, **MOTOR, shaft_length_mm=length).verdict == verdict


def test_a_three_quarter_inch_shaft_is_not_a_19_mm_shaft():
    result = motor_fit(**MTA_22, shaft_diameter_mm=19.05)
    assert result.verdict == "fail"
    assert "14 / 16 / 19 / 22 / 24 mm" in str(result.headline)


def test_a_wrong_flange_fails_and_the_suggestion_passes():
    result = motor_fit(**MTA_22, **MOTOR, flange="q203")
    assert result.verdict == "fail"
    assert "pilot is 80 mm" in str(result.headline)
    assert result.suggestion["flange"] == "Q204"
    assert motor_fit(**MOTOR, **result.suggestion).verdict == "pass"


def test_slipped_cells_are_read_under_their_true_bore_with_a_warning():
    unit = {"family": "HTA", "size": 32, "stages": 1, "flange": "Q303"}
    result = motor_fit(**unit, shaft_diameter_mm=28)
    assert result.verdict == "pass"
    assert any("Q303" in str(warning) for warning in result.warnings)
    assert motor_fit(**unit, shaft_diameter_mm=32).verdict == "fail"


def test_no_motor_data_is_asked_for():
    assert motor_fit(**MTA_22).status == "needs_input"


@pytest.mark.parametrize(
    ("name", "variant", "expected"),
    [
        ("tightening_torque", {"family": "MTA", "shaft_diameter_mm": 19}, "16 Nm"),
        ("clamp_torque", {"shaft_diameter_mm": 48}, "80 Nm; screws 3 × M10 x 40"),
        ("tightening_torque", {"family": "HTA", "size": 22, "version": "HW"}, "12 Nm"),
        ("shrink_disk", {"family": "HTA", "size": 40}, "30 Nm; shaft diameter dw 40 mm; weight 0.8 kg"),
        ("flanges", {"flange": "T302"}, "pilot 95 mm, bolt circle 115 mm, thread M8X15"),
        ("dimensions", {"family": "MTA", "size": 55, "stages": 2, "flange": "Q409"}, "V 250 mm"),
        ("input_bores", {"family": "MTA", "size": 40, "ratio": 5}, "24 / 28 / 32 / 35 / 38 / 42 / 48 mm"),
        ("input_bores", {"family": "MTA", "size": 32, "stages": 2, "edition": 2017}, "16 / 19 / 24 / 28 mm"),
        ("sleeve", {**MTA_22, "shaft_diameter_mm": 19}, "P 20 mm, T 40 mm, G 12 mm, Z 52.5 mm, E 17 mm"),
    ],
)
def test_facts_read_as_the_catalogue_prints_them(name, variant, expected):
    assert expected in str(look_up(name, **variant).headline)


@pytest.mark.parametrize(
    ("name", "variant"),
    [
        ("sleeve", {**MTA_22, "shaft_diameter_mm": 24}),
        ("tightening_torque", {"family": "MTA", "shaft_diameter_mm": 32, "edition": 2017}),
        ("shrink_disk", {"family": "MTA", "size": 22}),
        ("flanges", {"flange": "Q999"}),
    ],
)
def test_what_is_lost_or_not_made_is_not_covered(name, variant):
    assert look_up(name, **variant).status == "not_covered"


@given(st.sampled_from(units_meant()), st.floats(41, 130), st.floats(0, 50))
def test_a_longer_shaft_never_gains_a_flange(unit, length, more):
    longer = matching_flanges(unit, Motor(shaft_length_mm=length + more))
    assert set(longer) <= set(matching_flanges(unit, Motor(shaft_length_mm=length)))


def maybe(*values):
    return st.sampled_from([None, None, *values])


VARIANTS = st.fixed_dictionaries(
    {
        "family": maybe("MTA", "HTA"),
        "size": maybe(16, 22, 32, 40, 55, 25),
        "stages": maybe(1, 2),
        "ratio": maybe(5, 20),
        "edition": maybe(2023, 2017),
        "flange": maybe(*(flange.code for flange in flanges_of(Housing("MTA", 32, 2))[:3]), "Q03", "{x}"),
        "shaft_diameter_mm": maybe(9, 19, 24, 42, 20.5),
    }
)
FACTS = ["clamp_torque", "shrink_disk", "input_bores", "flanges", "sleeve"]


@given(VARIANTS, maybe(3, 40, 200), maybe(95, 114.3), maybe(115, 1e9))
def test_any_valid_input_gets_a_readable_result(variant, length, pilot, circle):
    results = [
        motor_fit(**variant, shaft_length_mm=length, pilot_diameter_mm=pilot, bolt_circle_mm=circle),
        *(look_up(name, **variant) for name in FACTS),
        look_up("dimensions", **variant | {"family": variant["family"] or "HTA"}),
    ]
    for result in results:
        assert str(result.headline)
        assert result.citations or result.status != "answered"
