import pytest
from hypothesis import given
from hypothesis import strategies as st

from tools.core.interval import Interval
from tools.core.worksheet import Worksheet
from tools.duty.machines import class_of_machine, listed_machines
from tools.duty.service import DutyInputs, service_factor_for
from tools.duty.service_tool import service_factor

CONVEYOR = {"machine": "belt conveyor", "hours_per_day": 16, "starts_per_hour": 32}


@pytest.mark.parametrize(
    ("maker", "duty", "expected"),
    [
        ("STM", CONVEYOR, 1.71),
        ("TRAMEC", CONVEYOR, 1.8),
        ("TRAMEC", {"load_class": "uniform", "hours_per_day": 16, "starts_per_hour": 63}, 1.5),
        ("STM", {**CONVEYOR, "hours_per_day": 10, "starts_per_hour": 20}, 1.71),
        ("STM", {**CONVEYOR, "hours_per_day": 1, "starts_per_hour": 0}, 1.11),
        ("STM", {**CONVEYOR, "starts_per_hour": 16, "brake_motor": True}, 1.71),
        ("STM", {**CONVEYOR, "prime_mover": "multi_cylinder_engine"}, 1.71 * 1.3),
        ("TRAMEC", {**CONVEYOR, "prime_mover": "single_cylinder_engine"}, 1.8 * 1.5),
        ("STM", {**CONVEYOR, "service_factor": 1.2}, 1.2),
        ("STM", {}, 1),
    ],
)
def test_factor_of_a_duty(maker, duty, expected):
    factor = service_factor_for(maker, DutyInputs(**duty), Worksheet())
    assert (factor.low, factor.high) == pytest.approx((expected, expected))


def test_an_engine_of_unknown_cylinders_is_an_interval():
    duty = DutyInputs(load_class="uniform", hours_per_day=8, starts_per_hour=2, prime_mover="engine")
    assert service_factor_for("STM", duty, Worksheet()) == Interval(1.3, 1.5)


@pytest.mark.parametrize("maker", ["STM", "TRAMEC"])
def test_every_listed_machine_finds_its_own_class(maker):
    for row in listed_machines(maker):
        assert class_of_machine(maker, row["machine"].text, Worksheet()) == row["load_class"].text


@pytest.mark.parametrize(
    ("machine", "letter"),
    [("inclined belt conveyor", "B"), ("brick press", "C"), ("hoist", "C"), ("furnace feeder", "A")]
    + [(unclear, None) for unclear in ("pump", "piston pump", "conveyor", "liquid agitator", "machine")],
)
def test_machine_names(machine, letter):
    assert class_of_machine("TRAMEC", machine, Worksheet()) == letter


def test_a_partial_duty_asks_for_all_the_rest():
    result = service_factor(maker="STM", machine="carousel", hours_per_day=8)
    assert (result.status, result.missing) == ("needs_input", ["load_class", "starts_per_hour"])


def test_nothing_is_read_past_the_last_column():
    result = service_factor(maker="STM", **{**CONVEYOR, "starts_per_hour": 300}, brake_motor=True)
    assert result.status == "not_covered"
    assert "500" in str(result.headline)


def test_without_a_maker_both_are_shown():
    assert service_factor(**CONVEYOR).values == {"stm_service_factor": 1.71, "tramec_service_factor": 1.8}


@pytest.mark.parametrize(
    ("family", "ambient", "expected"),
    [("RI", 20, 1.71), ("RI", 35, 1.881), ("RI", 55, 2.394), ("Z", 45, 1.71)],
)
def test_ambient_corrects_only_worm_gearboxes(family, ambient, expected):
    result = service_factor(family=family, ambient_temperature_c=ambient, **CONVEYOR)
    assert result.values["stm_service_factor"] == pytest.approx(expected)


def test_ambient_alone():
    assert "1.1–1.2" in str(service_factor(family="RI", ambient_temperature_c=40).headline)
    assert service_factor(family="RI", ambient_temperature_c=61).status == "not_covered"


@pytest.mark.parametrize(("maker", "verdict"), [("STM", "pass"), ("TRAMEC", "fail"), (None, "undetermined")])
def test_check_against_a_given_rating(maker, verdict):
    assert (
        service_factor(maker=maker, output_torque_nm=100, rated_torque_nm=175, **CONVEYOR).verdict == verdict
    )


def test_torque_follows_from_power_and_speed():
    result = service_factor(maker="STM", service_factor=2, output_power_kw=1, output_speed_rpm=95.5)
    assert result.values["required_torque_nm"] == pytest.approx(200)


def test_the_ui_40_is_checked_against_its_sample_and_other_worms_are_not():
    drive = {"ratio": 15, "input_speed_rpm": 1400, "output_torque_nm": 19}
    assert service_factor(family="UI", size=40, **drive).checks[0].limit == 18
    assert service_factor(family="X", size=63, **drive).status == "not_covered"


@pytest.mark.parametrize(("starts", "verdict"), [(480, "pass"), (540, "undetermined"), (601, "fail")])
def test_variator_starts(starts, verdict):
    assert service_factor(family="VM", starts_per_hour=starts).verdict == verdict


@given(
    st.sampled_from(["STM", "TRAMEC"]),
    st.sampled_from(["uniform", "moderate_shock", "heavy_shock"]),
    st.lists(st.floats(0.1, 24), min_size=2, max_size=2).map(sorted),
    st.lists(st.floats(0, 500), min_size=2, max_size=2).map(sorted),
)
def test_a_harder_duty_never_lowers_the_factor(maker, load_class, hours, starts):
    light, hard = (
        service_factor_for(
            maker, DutyInputs(load_class=load_class, hours_per_day=h, starts_per_hour=s), Worksheet()
        )
        for h, s in zip(hours, starts, strict=True)
    )
    assert light.high <= hard.high
