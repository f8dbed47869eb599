"""Conditions and limits that an asker states beside the load change the answer."""

import pytest

from assistant.inputs_shown import describe_inputs
from tools.core.text import Style
from tools.registry import all_tools

BUSHING = {"size": 2035, "torque_nm": 100}  # rated 258 Nm
SERVO_DUTY = {"ratio": 10, "run_torque_nm": 30, "output_speed_rpm": 100}
MTA_32 = {"family": "MTA", "size": 32, "ratio": 10}  # 3 arcmin, 30 Nm/arcmin, 8.1 kg, T2A 205 Nm


def run(name, **arguments):
    return all_tools()[name](**arguments)


def warnings(result):
    return " ".join(map(str, result.warnings))


@pytest.mark.parametrize(
    ("condition", "verdict", "line"),
    [
        ({"plastic_hub": True}, "fail", 132),
        ({"plastic_hub": True, "metal_sleeve": True}, "pass", 132),
        ({"lubricated_shaft": True}, "fail", 235),
        ({"mounted_bearing": True}, "fail", 136),
        ({"ambient_temperature_c": 204}, "pass", 140),
        ({"ambient_temperature_c": 205}, "fail", 140),
        ({"min_temperature_c": -35, "ambient_temperature_c": 20}, "fail", 140),
    ],
)
@pytest.mark.parametrize("load", [BUSHING, {}])
def test_a_bushing_is_held_to_the_brochures_conditions(load, condition, verdict, line):
    result = run("bushing_check", **load, **condition)
    assert result.verdict == verdict
    assert ("fails" in str(result.headline)) == (verdict == "fail")
    assert any(cited.lines[0] <= line <= cited.lines[1] for cited in result.citations)


@pytest.mark.parametrize("factor", ["hub_safety_factor", "service_factor"])
def test_a_factor_on_the_hub_alone_divides_its_yield_strength(factor):
    result = run("bushing_check", size=2035, yield_strength_mpa=250, **{factor: 2})
    assert result.values["min_hub_diameter_mm"] == pytest.approx(82 * 35 / (125 - 41) + 35)


@pytest.mark.parametrize(("wall", "verdict"), [(7, "pass"), (6.5, "fail")])
def test_a_hub_wall_counts_twice(wall, verdict):
    """The least diameter is 82 · 35 / (250 − 41) + 35 = 48.7 mm."""
    assert run("bushing_check", size=2035, yield_strength_mpa=250, hub_wall_mm=wall).verdict == verdict


@pytest.mark.parametrize(
    ("oil", "limit"),
    [
        ({"oil": "Omala S2 G 220"}, 6 * 0.9),
        ({"oil": "Omala S2 G 220", "oil_type": "synthetic"}, 6 * 0.9),
        ({"oil": "Shell Omala S4 WE 320"}, 6),
        ({"oil": "Acme 9", "oil_type": "mineral"}, 6 * 0.9),
    ],
)
@pytest.mark.parametrize("name", ["thermal_check", "bevel_check"])
def test_a_named_oil_sets_the_oil_factor(name, oil, limit):
    result = run(name, family="Z", size=24, ratio=2, input_speed_rpm=1400, input_power_kw=3, **oil)
    assert result.values["thermal_limit_kw"] == pytest.approx(limit)


def test_an_unlisted_oil_is_not_taken_for_synthetic():
    assert run("thermal_check", family="Z", size=24, input_power_kw=3, oil="Acme 9").status == "not_covered"


def test_a_run_between_the_makers_exemptions_shows_both():
    result = run("thermal_check", input_power_kw=2, run_time_h=1.75)
    assert result.verdict == "undetermined"
    assert "up to 2 h" in str(result.headline)
    assert "up to 1.5 h" in str(result.headline)


@pytest.mark.parametrize(
    ("limit", "size"), [({}, 16), ({"backlash_arcmin": 3}, 32), ({"stiffness_nm_arcmin": 31}, 40)]
)
def test_a_selection_holds_a_stated_limit(limit, size):
    assert run("servo_select", family="MTA", **SERVO_DUTY, **limit).values["size"] == size


def test_a_selection_needs_a_bore_for_the_motor_shaft():
    """The MTA 16's bores end at 19 mm."""
    assert run("servo_select", family="MTA", **SERVO_DUTY, motor_shaft_diameter_mm=24).values["size"] == 22
    assert run("servo_select", **SERVO_DUTY, motor_shaft_diameter_mm=23).status == "not_covered"


@pytest.mark.parametrize(
    ("name", "met", "missed"),
    [
        ("backlash_arcmin", 3, 2.9),
        ("stiffness_nm_arcmin", 30, 31),
        ("weight_limit_kg", 8.1, 8),
        ("motor_shaft_diameter_mm", 24, 23),
    ],
)
def test_a_check_holds_a_stated_limit(name, met, missed):
    verdicts = [run("servo_check", **MTA_32 | SERVO_DUTY | {name: value}).verdict for value in (met, missed)]
    assert verdicts == ["pass", "fail"]


def test_past_the_cycle_factors_table_only_a_peak_over_t2a_is_settled():
    over, under = (run("servo_check", **MTA_32, cycles_per_hour=4000, accel_torque_nm=t) for t in (210, 200))
    assert (over.verdict, under.status) == ("fail", "not_covered")


def test_the_deflection_is_the_torque_over_the_stiffness():
    values = run("torsional_deflection", **MTA_32, output_torque_nm=100).values
    assert values == pytest.approx({"deflection_arcmin": 100 / 30, "with_backlash_arcmin": 100 / 30 + 3})


def test_dynamic_locking_is_not_answered_from_the_static_efficiency():
    unit = {"family": "X", "size": 63, "ratio": 80, "dynamic_locking": True}
    result = run("self_locking", **unit)
    assert (result.status, result.missing) == ("not_covered", ["efficiency"])
    assert str(run("self_locking", **unit, efficiency=0.4).values["tramec_dynamic_locking"]) == "locks"


def test_a_reversible_worm_says_what_fails():
    assert str(run("self_locking", family="X", size=63, ratio=10).headline).startswith("It fails to hold")


@pytest.mark.parametrize(
    ("arguments", "speed"),
    [
        ({"input_speed_rpm": 1500, "ratio": 5, "second_ratio": 3}, 100),
        ({"poles": 4, "ratio": 20}, 75),
        ({"poles": 6, "mains_frequency_hz": 60, "ratio": 10}, 120),
    ],
)
def test_the_output_speed_from_poles_and_reductions(arguments, speed):
    assert run("torque_power", **arguments).values["output_speed_rpm"] == pytest.approx(speed)


def test_an_overhung_load_from_a_radius():
    result = run("overhung_load", element="flat_belt", radius_mm=50, torque_nm=200)
    assert result.values["radial_load_n"] == pytest.approx(200 / 0.05 * 2.5)


@pytest.mark.parametrize(
    ("name", "arguments", "figure"),
    [
        ("worm_loads", {"ratio": 20}, "3800 N"),
        ("self_locking", {"ratio": 80}, "0.29"),
        ("lubricant_fill", {}, "Omala S4 WE 320"),
        ("catalogue_lookup", {"ratio": 20, "properties": ["backlash"]}, "8.5 arcmin"),
    ],
)
def test_a_tramec_worm_by_size_alone_is_an_x_or_k(name, arguments, figure):
    result = run(name, maker="TRAMEC", size=90, **arguments)
    assert figure in str(result.headline)
    assert "X or K" in " ".join(map(str, result.assumptions))


@pytest.mark.parametrize(("size", "name"), [(90, "input_load"), (40, "backlash")])
def test_the_family_is_asked_where_it_matters(size, name):
    """The K has no input shaft, and 40 is a servo size too."""
    assert run("catalogue_lookup", maker="TRAMEC", size=size, properties=[name]).missing == ["family"]


@pytest.mark.parametrize("starts", [{"starts_per_day": 96}, {"cycle_time_s": 300}])
def test_starts_by_the_day_or_by_their_interval(starts):
    """Both are 12 an hour, read at 16."""
    result = run("service_factor", maker="STM", load_class="moderate_shock", hours_per_day=8, **starts)
    assert result.values["stm_service_factor"] == 1.4


def test_a_z_rating_at_an_output_speed():
    arguments = {"family": "Z", "size": 24, "ratio": 2, "properties": ["rated_torque"]}
    assert "1400 rpm 72 Nm" in str(run("catalogue_lookup", **arguments, output_speed_rpm=700).headline)


def test_misprints_near_the_answer_are_mentioned():
    assert "read as UI 90" in str(
        run("catalogue_lookup", family="UI", size=60, properties=["backlash"]).headline
    )
    stages = run("catalogue_lookup", family="HTA", size=16, ratio=10, properties=["stages"])
    assert "printed 2 stages" in warnings(stages)


def test_tramecs_mineral_oils_are_named_with_their_fault():
    result = run("lubricant_choice", maker="TRAMEC", oil_type="mineral")
    assert "Shell" in str(result.headline)
    assert "Catalogue fault" in warnings(result)


def test_a_listed_machine_is_shown_by_its_translated_name():
    style = Style("it", {"machine": "macchina", "belt conveyors": "nastri trasportatori"})
    assert describe_inputs({"machine": "belt conveyor"}, style) == ["macchina nastri trasportatori"]
