"""Expected figures are catalogue cells or hand calculations, given beside each."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

OVERHEATING = "Will a Z 24 overheat at 5.5 kW, 40 °C, running non-stop?"


def arguments(answer):
    return answer.tool_calls[0].arguments


def test_the_whole_answer(ask):
    answer = ask(OVERHEATING)  # 6.0 · 0.84; with a fan · 1.4; the Z 32 has 10.0
    assert answer.headline == "Over the thermal limit: 5.5 kW against 5.04 kW for the Z 24 at 40 °C (109%)."
    assert answer.verdict == "fail"
    assert "Would pass: forced ventilation (7.06 kW), or the Z 32 (8.4 kW)." in answer.text
    assert "Understood: Z 24; input power 5.5 kW; ambient temperature 40 °C" in answer.text
    assert answer.assumptions == ["no fan, synthetic oil"]


def test_the_answer_comes_in_the_units_asked_for(ask):
    assert "95.88 lb-ft (130 Nm)" in ask("T2N of an MTA 32 at 10:1 in lb-ft").headline  # 130 / 1.35582


def test_two_questions_in_one(ask):
    headline = ask("Rated torque and oil quantity of an MTA 32, ratio 10, mounted V1?").headline
    assert "130 Nm" in headline
    assert "125 ml" in headline


def test_listed_values_are_each_answered(ask):
    headline = ask("Rated torque of the MTA 32 at ratio 10 and 20?").headline
    assert "130 Nm" in headline
    assert "220 Nm" in headline


def test_an_order_code_names_the_product(ask):
    assert "90 ml" in ask("MTA 22 1 C 7 PL AU22 FLQ AE19 Q204 V3: how much oil?").headline


@pytest.mark.parametrize("words", ["no fan", "without a fan", "w/o fan", "fan: no", "fanless"])
def test_negation(ask, words):
    assert arguments(ask(f"Z 24 thermal limit at 40 °C, {words}"))["fan"] is False


def test_an_ambiguous_number_is_stated_as_an_assumption(ask):
    answer = ask("MTA 22 bearing life, 1,200 N radial at 20 mm, 150 rpm")
    assert "“1,200 N” means 1200 N" in answer.assumptions


def test_what_the_tool_cannot_take_is_reported(ask):
    (warning,) = ask("Rated torque of an MTA 32, ratio 10, outdoors at 55 °C").warnings
    assert "“outdoors”" in warning
    assert "“55 °C”" in warning


def test_a_stray_figure_that_could_change_the_verdict_is_asked_about(ask):
    answer = ask("Z 32 ratio 2, 1400 rpm input, 60 Nm output, 1.5. OK?")
    assert answer.status == "needs_input"
    assert "“1.5”" in answer.headline


@pytest.mark.parametrize(
    ("question", "status", "named"),
    [
        ("MTA 22 bearing life with 2000 Nm radial load at 20 mm and 150 rpm", "needs_input", "N, kN"),
        ("Torque of 2 kW at 0 rpm", "needs_input", "above 0"),
        ("Weight of an MTA 28", "not_covered", "16, 22, 32, 40, 55"),
        ("Backlash of a Neugart PLE 80", "not_covered", "Neugart"),
        ("Backlash of a QRX 80", "not_covered", "QRX 80"),
        ("How loud is an MTA 32?", "not_covered", "loud"),
        ("  ", "needs_input", "empty"),
        ("x" * 4001, "error", "4000"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_questions_get_the_cause(ask, question, status, named):
    answer = ask(question)
    assert (answer.status, answer.verdict) == (status, None)
    assert named in answer.headline


def test_another_makers_motor_is_no_reason_to_refuse(ask):
    assert ask("Does a Siemens motor with a 24 mm shaft fit an MTA 32?").status == "answered"


def test_a_bare_value_answers_our_question(ask):
    answer = ask("MTA 22 bearing life with 2000 N radial at 150 rpm", "20")
    assert "261,533 h" in answer.headline  # 16666 / 150 · (1580 / 153.5)^3.33


@pytest.mark.parametrize(
    ("follow_up", "limit"),
    [
        ("with a fan?", "7.06 kW"),
        ("yes", "7.06 kW"),
        ("and a Z 32?", "8.4 kW"),
        ("next size up", "8.4 kW"),
        ("at 30 °C", "6 kW"),
        ("why?", "5.04 kW"),
    ],
)
def test_follow_ups_keep_the_rest(ask, follow_up, limit):
    assert f"5.5 kW against {limit}" in ask(OVERHEATING, follow_up).headline


def test_a_new_subject_takes_the_product_and_nothing_else(ask):
    assert arguments(ask(OVERHEATING, "How much oil does it take?")) == {"family": "Z", "size": 24}


@pytest.mark.parametrize("question", ["Thermal limit of a Z 32?", "What torque is 3 kW at 1000 rpm?"])
def test_a_whole_new_question_inherits_nothing(ask, question):
    assert arguments(ask(OVERHEATING, question)) == arguments(ask(question))


def test_users_text_stays_text_in_markdown(ask):
    assert "<b>" not in ask("Backlash of a <b>QRX 80</b> at 5 *kg*").text.replace("\\<", "")


FACTS = ["ratio 10", "accelerate 0.2 s at 110 Nm", "run 1 s at 55 Nm", "brake 0.2 s at 70 Nm", "pause 3 s"]


@given(st.permutations([*FACTS, "250 rpm output", "motor peak torque 12 Nm", "MTA 22"]))
def test_the_order_of_the_facts_does_not_matter(ask, facts):
    assert "116.4 Nm against 90 Nm" in ask(f"Check this: {', '.join(facts)}.").headline  # 12 · 10 · 0.97


@given(st.integers(10, 140).filter(lambda tenths: tenths != 50))
def test_units_do_not_change_a_verdict(ask, tenths):
    kw = tenths / 10
    expected = "pass" if kw <= 5.04 else "fail"
    for power, ambient in (
        (f"{kw} kW", "40 °C"),
        (f"{kw / 0.7457:.4f} hp", "104 F"),
        (f"{kw * 1000:.0f} W", "40 C"),
    ):
        assert ask(f"Will a Z 24 overheat at {power} and {ambient}?").verdict == expected


@pytest.mark.parametrize(
    ("follow_up", "name", "value"),
    [
        ("10 degrees hotter?", "ambient_temperature_c", 50),
        ("18 F colder", "ambient_temperature_c", 30),
        ("increase the power by 2 kW", "input_power_kw", 7.5),
        ("increase the power to 7 kW", "input_power_kw", 7),
        ("20% more power", "input_power_kw", 6.6),
        ("half the power", "input_power_kw", 2.75),
    ],
)
def test_a_relative_change_is_not_the_new_value(ask, follow_up, name, value):
    assert arguments(ask(OVERHEATING, follow_up))[name] == pytest.approx(value)


def test_a_rating_given_for_one_unit_is_not_carried_to_another(ask):
    answer = ask("TRAMEC X63 thermal check at 1 kW, 35 °C, Pt0 = 1.2 kW", "and the X40?")
    assert answer.status == "not_covered"


def test_a_word_alone_changes_an_option(ask):
    answer = ask("ball bearing C 30 kN P 3 kN 1000 rpm", "roller instead")
    assert "35,907 h" in answer.headline  # 10^(10/3) · 10⁶ / 60,000


@pytest.mark.parametrize("question", ["X63 i=30, 3 900 N radial, OK?", "X63 i=30, 3,9 kN radial, OK?"])
def test_a_grouped_number_after_a_comma_stays_whole(ask, question):
    assert "3900 N against 3400 N" in ask(question).headline


def test_a_bare_number_is_not_dropped_from_a_pass(ask):
    answer = ask("Z 24 thermal check at 5.9 kW, it hits 45 in the shed")
    assert (answer.status, answer.verdict) == ("needs_input", None)


def test_a_pasted_form(ask):
    form = "Bevel box: Z 24\nPower [kW]: 5.5\nRoom temp (°C): 40\nFan (y/n): n\nThermal check?"
    assert "5.5 kW against 5.04 kW" in ask(form).headline


def test_too_many_figures_are_refused(ask):
    assert "80 figures" in ask("1 Nm, " * 81).headline


@pytest.mark.parametrize(
    ("question", "name", "value"),
    [
        ("Z 24 5.5 kW 40 °C, stops 10 minutes every hour, overheat?", "minutes_per_hour", 50),
        ("Z 24 6 kW 40 °C, idle 20% of the time, overheat?", "duty_percent", 80),
        ("Input power for 200 Nm at 40 rpm, 10% losses", "efficiency", 0.9),
        ("MTA 40 life, 4000 N an inch and a half from the shoulder, 60 rpm", "radial_distance_mm", 38.1),
        ("oil MTA 32 ratio 20 in V1", "ratio", 20),
    ],
)
def test_a_figure_said_the_other_way_round(ask, question, name, value):
    assert arguments(ask(question))[name] == pytest.approx(value)


def test_torques_at_the_motor_go_through_the_ratio(ask):
    cycle = "accel 0.2 s 12 Nm, run 1 s 7 Nm 2500 rpm, brake 0.2 s 5 Nm, pause 3 s, all at the motor"
    assert "116.4 Nm against 90 Nm" in ask(f"MTA 22 i=10: {cycle}").headline  # 12 · 10 · 0.97


def test_a_plain_torque_is_the_kind_just_discussed(ask):
    assert "300 Nm against 410 Nm" in ask("MTA 32 i=10 emergency torque", "is 300 Nm ok?").headline


def test_that_oil_is_the_oil_just_discussed(ask):
    assert ask("Klüber equivalent of Omala S4 WE 320", "can I put that in an MTA 32?").verdict == "fail"


def test_an_output_rating_does_not_stand_in_for_an_input_one(ask):
    assert ask("MTA 32 i=10 rated input torque").status == "not_covered"


@pytest.mark.parametrize(
    ("question", "duty"),
    [
        ("0.15 s up, 0.9 s at speed, 0.15 s down, 2.8 s idle. KU?", "KU 30%"),  # 1.2 / 4
        ("250 ms up, 1 s at speed, 250 ms down, 4.5 s idle. KU?", "KU 25%"),  # 1.5 / 6
        ("It turns for 15 minutes, then stands for an hour. KU?", "KU 20%"),  # 15 / 75
    ],
)
def test_phases_in_everyday_words(ask, question, duty):
    assert duty in ask(question).headline
