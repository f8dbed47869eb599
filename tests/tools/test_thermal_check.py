import pytest
from hypothesis import given
from hypothesis import strategies as st

from tools.core.products import FAMILIES
from tools.thermal.thermal_tool import thermal_check

Z24 = {"family": "Z", "size": 24}


def test_the_z_24_overheats_at_40_degrees():
    result = thermal_check(**Z24, input_power_kw=5.5, ambient_temperature_c=40, minutes_per_hour=60)
    assert (
        str(result.headline) == "Over the thermal limit: 5.5 kW against 5.04 kW for the Z 24 at 40 °C (109%)."
    )
    assert str(result.steps[0].text) == "Ptc = Ptn · ft · fa · fu · fl = 6.0 · 0.84 · 1 · 1 · 1 = 5.04 kW"
    assert list(map(str, result.would_pass)) == ["forced ventilation (7.06 kW), or the Z 32 (8.4 kW)"]
    assert list(map(str, result.assumptions)) == ["no fan, synthetic oil"]
    assert list(map(str, result.warnings)) == ["STM gives this rating at 2800 rpm only."]
    assert [citation.section for citation in result.citations] == ["1.7, Tab. 1.11", "1.7, Tab. 1.12"]


@pytest.mark.parametrize(
    ("arguments", "limit"),
    [
        ({**Z24, "fan": True, "oil_type": "mineral", "duty_percent": 50}, 6 * 1.4 * 1.25 * 0.9),
        ({**Z24, "ambient_temperature_c": 36, "minutes_per_hour": 21}, 6 * 0.84 * 1.25),
        ({**Z24, "ambient_temperature_c": -5, "minutes_per_hour": 2}, 6 * 1.3 * 1.7),
        ({**Z24, "run_time_h": 0.25, "pause_time_h": 0.25}, 6 * 1.25),
        (
            {"family": "X", "thermal_rating_kw": 2.4, "ambient_temperature_c": 45, "closed_housing": True},
            0.924,
        ),
        (
            {"family": "K", "thermal_rating_kw": 2, "secondary_ventilation": True, "minutes_per_hour": 20},
            3.375,
        ),
        ({"family": "RMI", "thermal_rating_kw": 2, "fan": True}, 2.8),
        ({"family": "CR", "size": 40, "ratio": 50.5, "input_speed_rpm": 1450}, 0.67),
        ({"family": "CB", "size": 40, "ratio": 50.5, "input_speed_rpm": 1200}, 0.59),
    ],
)
def test_corrected_limit(arguments, limit):
    assert thermal_check(**arguments).values["thermal_limit_kw"] == pytest.approx(limit)


@pytest.mark.parametrize(("power", "verdict"), [(0.6, "pass"), (1.1, "undetermined"), (1.8, "fail")])
def test_a_garbled_cr_size_is_an_interval(power, verdict):
    result = thermal_check(family="CR", size=70, input_power_kw=power)
    assert result.verdict == verdict
    assert "size 40 only" in str(result.warnings[0])


@pytest.mark.parametrize(
    ("arguments", "verdict"),
    [
        ({"maker": "STM", "run_time_h": 1.8}, "pass"),
        ({"maker": "TRAMEC", "run_time_h": 1.8}, "fail"),
        ({"maker": "TRAMEC", "run_time_h": 1.5}, "pass"),
        ({"run_time_h": 1.8}, "undetermined"),
        ({"maker": "STM", "run_time_h": 1.5, "pause_time_h": 0.1}, "fail"),
        ({"maker": "STM", "run_time_h": 0.5, "minutes_per_hour": 30}, "fail"),
    ],
)
def test_short_runs_are_exempt_only_with_time_to_cool(arguments, verdict):
    assert thermal_check(thermal_rating_kw=1, input_power_kw=3, **arguments).verdict == verdict


def test_without_a_maker_both_methods_are_shown():
    result = thermal_check(thermal_rating_kw=2, fan=True)
    assert result.values == pytest.approx({"stm_thermal_limit_kw": 2.8, "tramec_thermal_limit_kw": 2.9})


def test_output_torque_becomes_input_power():
    result = thermal_check(**Z24, output_torque_nm=70, ratio=2, input_speed_rpm=1400)
    assert result.values["input_power_kw"] == pytest.approx(70 * 700 / 9550 / 0.95)


def test_stm_cannot_pass_a_closed_housing():
    assert thermal_check(**Z24, input_power_kw=1, closed_housing=True).verdict == "undetermined"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"family": "X", "size": 63, "input_power_kw": 1.1}, "no thermal rating"),
        ({"family": "MTA", "size": 32}, "no thermal rating"),
        ({**Z24, "ambient_temperature_c": 65}, "ends at 50 °C"),
        ({**Z24, "input_speed_rpm": 3500}, "ends at 2800 rpm"),
        ({"family": "CR", "size": 40, "input_speed_rpm": 500}, "down to 900 rpm"),
        ({"family": "Z", "size": 25}, "19, 24, 32"),
    ],
)
def test_what_the_catalogues_lack_is_named(arguments, words):
    result = thermal_check(**arguments)
    assert result.status == "not_covered"
    assert words in str(result.headline)


loads = st.floats(0, 100)
conditions = st.fixed_dictionaries(
    {},
    optional={
        "family": st.sampled_from(["Z", "CR"]) | st.sampled_from(FAMILIES),
        "maker": st.sampled_from(["STM", "TRAMEC"]),
        "size": st.sampled_from([24, 40, 70, 75]),
        "thermal_rating_kw": st.floats(0.1, 50),
        "ambient_temperature_c": st.floats(-40, 55),
        "ratio": st.sampled_from([2, 68]),
        "input_speed_rpm": st.floats(100, 3000),
        "output_torque_nm": loads,
        "duty_percent": st.floats(1, 100),
        "run_time_h": st.floats(0.01, 4),
        "pause_time_h": st.floats(0, 4),
        **dict.fromkeys(["fan", "closed_housing", "secondary_ventilation"], st.booleans()),
    },
)


@given(conditions, loads, loads)
def test_more_power_never_improves_the_verdict(arguments, power, more):
    order = [None, "pass", "undetermined", "fail"]
    lighter, heavier = (thermal_check(**arguments, input_power_kw=p).verdict for p in (power, power + more))
    assert order.index(lighter) <= order.index(heavier)


@given(conditions, loads)
def test_a_suggested_change_passes(arguments, power):
    arguments = {**arguments, "input_power_kw": power}
    result = thermal_check(**arguments)
    assert not result.suggestion or thermal_check(**arguments | result.suggestion).verdict == "pass"
