"""Choices, sums, margins and history. Expected figures are hand calculations, given beside each."""

import pytest

OVERHEATING = "Will a Z 24 overheat at 5.5 kW, 40 °C, running non-stop?"
MOVE = "100 mm pulley, 2 m/s, 5 m/s2, 2 m stroke, 1.5 s pause. Which gearbox?"
BEARINGS = "MTA 32, 3800 N radial at 30 mm, 400 rpm"


def arguments(answer):
    return answer.tool_calls[0].arguments


@pytest.mark.parametrize(
    "question",
    [
        "100 cycles per hour. S1 or S5?",
        "S5 or S1 at 100 cycles per hour?",
        "Is 200 cycles an hour continuous duty?",
        "200 cicli all'ora: servizio continuo o intermittente?",
        "200 Zyklen pro Stunde: Dauerbetrieb oder Aussetzbetrieb?",
    ],
)
def test_asking_for_the_duty_type_does_not_state_it(ask, question):
    answer = ask(question)
    assert "continuous" not in arguments(answer) and "100%" not in answer.headline


@pytest.mark.parametrize(
    ("question", "limits"),
    [
        ("Thermal limit of a Z 24 at 40 °C, with or without a fan?", ["5.04 kW", "7.06 kW"]),  # fa 1.4
        ("Limite termico Z 24 a 40 °C, con o senza ventola?", ["5,04 kW", "7,06 kW"]),
        (
            "Thermal limit of a Z 24 at 40 °C, mineral or synthetic oil?",
            ["4.54 kW", "5.04 kW"],
        ),  # fl 0.9
    ],
)
def test_both_sides_of_a_choice_are_answered(ask, question, limits):
    answer = ask(question)
    assert len(answer.parts) == 2
    assert all(limit in part.headline for limit, part in zip(limits, answer.parts, strict=True))


@pytest.mark.parametrize(
    "question",
    [
        "Do I need a fan on a Z 24 at 5.5 kW and 40 °C?",
        "Z 24 at 5.5 kW and 40 °C. Is a fan necessary?",
        "Z 24, 5.5 kW, 40 °C, overheat? We could add a fan if needed.",
        "Serve la ventola su uno Z 24 a 5,5 kW e 40 °C?",
        "Brauche ich einen Lüfter für ein Z 24 bei 5,5 kW und 40 °C?",
        "¿Necesito ventilador en un Z 24 con 5,5 kW a 40 °C?",
        "Faut-il un ventilateur sur un Z 24 à 5,5 kW et 40 °C ?",
        "X63 i=30, radial load 3900 N. Do I need tapered bearings?",  # 3400 N, or 6800 N with them
    ],
)
def test_equipment_left_open_earns_no_pass(ask, question):
    answer = ask(question)
    assert [answer.verdict, *(part.verdict for part in answer.parts)] == ["fail", "fail", "pass"]


def test_equipment_left_open_in_a_follow_up(ask):
    assert [part.verdict for part in ask(OVERHEATING, "do I need a fan?").parts] == ["fail", "pass"]


@pytest.mark.parametrize(
    ("question", "name", "values"),
    [
        ("Oil quantity MTA 32 i=10, instead of B5 mounted V1", "mounting_position", ["V1"]),
        ("Oil quantity MTA 32 i=10, was B5, now mounted V1", "mounting_position", ["B5", "V1"]),
        ("We are replacing an MTA 22 with an MTA 32, ratio 10. Rated torque?", "size", [32]),
        ("The MTA 22 was replaced by an MTA 32, ratio 10. Rated torque?", "size", [22, 32]),
        ("Z 24 overheat at 40 °C if instead of 4 kW we run 5.5 kW?", "input_power_kw", [5.5]),
        ("Z 24 Wärmegrenze bei 40 °C mit 5,5 kW statt 4 kW?", "input_power_kw", [5.5]),
        ("Z 24 thermal check 5 kW, we switched from mineral to synthetic oil", "oil_type", ["synthetic"]),
        ("Z 24 thermal check 5 kW, I replaced the mineral oil yesterday", "oil_type", ["mineral"]),
        ("Z 24 at 5.5 kW and 40 °C, I'd rather avoid a fan. Will it overheat?", "fan", [False]),
        ("Torque at 2.2 kW and 1400 rpm or 900 rpm?", "speed_rpm", [1400, 900]),
    ],
)
def test_only_what_is_given_up_goes_unanswered(ask, question, name, values):
    assert [call.arguments[name] for call in ask(question).tool_calls] == values


@pytest.mark.parametrize(
    ("question", "name", "values"),
    [
        ("Is the X63 self-locking at 15:1 or 40:1?", "ratio", [15, 40]),
        ("X50 ratio 30 or ratio 80, is it self-locking?", "ratio", [30, 80]),
        ("Backlash of MTA 22 single stage vs two stage", "stages", [2, 1]),
        ("20 mm or 25 mm shaft for a Trantorque carrying 300 Nm?", "shaft_diameter_mm", [20, 25]),
        (f"Belt axis, 45 kg carriage plus 20 kg payload, {MOVE}", "mass_kg", [65]),
        (f"Belt axis, 30 kg carriage and 30 kg part, {MOVE}", "mass_kg", [60]),
        ("Torque of 3 hp, 1750 rpm, 10:1 gearbox followed by a 2:1 chain drive", "second_ratio", [2]),
        ("Motor power for 300 Nm at 50 rpm, efficiency 0.8, with 25% margin?", "service_factor", [1.25]),
        (f"{BEARINGS}. Will the bearings last 10 years?", "required_life_h", [87_600]),  # 10 · 365 · 24
        (f"{BEARINGS}, 16 h a day. Will the bearings last 5 years?", "required_life_h", [29_200]),
        (f"{BEARINGS}, 8 h/day. Will the bearings last 18 months?", "required_life_h", [4380]),
        (f"{BEARINGS}. Will the bearings last 5 years on one shift?", "required_life_h", [14_600]),  # 8 h
        (
            "MTA 32, 3800 N radiali a 30 mm, 400 giri/min, due turni: i cuscinetti durano 5 anni?",
            "required_life_h",
            [29_200],  # 5 · 365 · 16
        ),
        (f"It has run for 3 years. {BEARINGS}. Bearing life?", "required_life_h", [None]),
        ("STM service factor, uniform load, 16 h/day, started twice a day", "starts_per_day", [2]),
        ("Old motor was 3 kW, now 4 kW, 1440 rpm. Torque?", "input_power_kw", [4]),
        ("Old motor at 1400 rpm, the new conveyor needs 700 rpm. Ratio?", "input_speed_rpm", [1400]),
        ("Z 19, 2.2 kW, 20 °C in winter and 50 °C in summer. Thermal OK?", "ambient_temperature_c", [50]),
        ("The fan on our Z 24 broke. Will it overheat at 7 kW, 30 °C?", "fan", [False]),
        ("Z 24 with a fan failed the thermal check at 8 kW and 40 °C?", "fan", [True]),
        ("Trantorque 20 mm shaft, 200 Nm, no oil or grease on the shaft. OK?", "lubricated_shaft", [False]),
        ("MTA 32 flange for a motor with a 19 mm shaft 40 long, 95 mm pilot", "shaft_diameter_mm", [19]),
        (
            "2.2 kW 4-pole motor, 30:1, efficiency 0.72, what torque do I get at the output?",
            "wanted",
            [["output_torque"]],
        ),
        (
            "What torque does the motor see if the load is 300 Nm behind a 50:1 worm?",
            "input_torque_nm",
            [None],
        ),
        ("5.5 kW at 1450 rpm through a 1:2 speed-up bevel, output speed?", "speed_increaser", [True]),
        ("Rated torque of the size below the MTA 40, at ratio 10?", "size", [32]),
        ("I have an MTA 32 i=10 but need i=20. T2N?", "ratio", [10, 20]),
        ("STM service factor, uniform load, two 8-hour shifts, 4 starts/h", "hours_per_day", [16]),
        (
            "Fattore di servizio STM, urti moderati, due turni da 10 ore, 4 avviamenti/ora",
            "hours_per_day",
            [20],
        ),
        ("¿Se puede mezclar aceite sintético de poliglicol con mineral?", "other_oil_type", ["mineral"]),
        ("Ball screw 25x10, 200 kg, 300 mm in 1 s, 2 s pause. Peak torque?", "lead_mm", [10]),
        ("Motor 1450 rpm, then a 2:1 belt, then a 25:1 gearbox. Final speed?", "second_ratio", [25]),
        (
            "MTA 32, toothed belt pulley, 80 mm dia, 100 Nm, x = 30 mm, 200 rpm. Bearing life?",
            "output_torque_nm",
            [100],
        ),
        ("Life of a double row ball bearing, C 30 kN, P 3 kN, 1000 rpm", "radial_load_n", [3000]),
        ("Torque of 2 kW at 1400 rpm through 10:1 in series with 3:1", "second_ratio", [3]),
        ("Nameplate says 2.2 kW 400 V 4.7 A 1420 rpm. Torque?", "speed_rpm", [1420]),
    ],
)
def test_figures_are_read_together(ask, question, name, values):
    answer = ask(question)
    assert answer.status == "answered"
    assert [call.arguments.get(name) for call in answer.tool_calls] == values


def test_a_sum_and_a_life_in_years_are_stated_as_assumptions(ask):
    assert "the mass is 45 kg + 20 kg" in ask(f"Belt axis, 45 kg plus 20 kg payload, {MOVE}").assumptions
    life = "“10 years” is 87,600 h, at 24 h on every day of the year"
    assert life in ask(f"{BEARINGS}. Will the bearings last 10 years?").assumptions


def test_each_side_of_a_choice_is_named(ask):
    headline = ask("STM service factor, heavy shock, 8 or 16 hours a day, 10 starts/h?").headline
    assert headline.index("8 hours") < headline.index("16 hours")


@pytest.mark.parametrize(
    ("question", "named"),
    [
        ("Select an MTA, ratio 10, for 120 Nm continuous at 200 rpm with 30% margin", "30% margin"),
        ("MTA 32 i=10, 80 Nm continuous at 200 rpm, with a safety factor of 2", "safety factor of 2"),
        ("Two 5.5 kW motors drive one shaft at 960 rpm. Torque?", "2 × 5.5 kW"),
        ("Z 32, ratio 2, 1400 rpm in, two output shafts each taking 80 Nm. OK?", "totals"),
        ("1.5 kW, 1400 rpm motor, 20:1 box, then sprockets 15 to 45 teeth. Torque?", "second ratio"),
        ("MTA 22 i=10, 40 Nm continuous at 150 rpm. Now 50% more torque. OK?", "50% more"),
        ("Z 24, 5 kW, hall is 25 C but by the oven it's 20 degrees hotter. Overheat?", "20 degrees hotter"),
        ("Trantorque para eje de 25 mm, antes eran 150 Nm y ahora es el doble", "el doble"),
        ("1400 rpm at 50 Hz, but we run it at 35 Hz. Ratio 30. Output speed?", "35 Hz"),
        ("Pick a Z, ratio 1, 1400 rpm, both output shafts loaded with 40 Nm each", "40 Nm each"),
        ("Belt axis 50 kg, 90 mm pulley, 1 m out and back in 3 s, 2 s pause. Gearbox?", "one way"),
        (f"Belt axis, 65 kg including a 20 kg payload, {MOVE}", "65 kg"),
        ("STM service factor, uniform load, 16 h/day, started 4 times per shift", "starts per hour"),
    ],
)
def test_what_would_scale_the_result_is_never_dropped(ask, question, named):
    answer = ask(question)
    assert answer.status == "needs_input" and named in answer.headline


def test_a_follow_up_changes_or_uses_a_part_of_an_order_code(ask):
    code = "Decode MTA 32 2 C 25 PL AU32 FLQ AE19 Q203 B5"
    assert "MTA 32 2 C 50" in ask(code, "same with ratio 50").headline
    assert "90 ml" in ask(code, "how much oil does it take?").headline


def test_half_the_speed_doubles_the_torque(ask):
    assert (
        "52.69 Nm" in ask("Torque of 4 kW at 1450 rpm", "and at half the speed?").headline
    )  # 9550 · 4 / 725


def test_a_slope_in_percent_is_an_angle(ask):
    answer = ask("Conveyor 200 kg at 30 m/min on a 10% slope, drum 150 mm, friction 0.3, continuous. Torque?")
    assert arguments(answer)["incline_deg"] == pytest.approx(5.711, abs=1e-3)  # atan 0.1
    assert "efficiency" not in arguments(answer)


def test_the_value_asked_back_replaces_a_relative_one(ask):
    answer = ask("MTA 22 i=10, 40 Nm continuous at 150 rpm. Now 50% more torque. OK?", "60 Nm")
    assert arguments(answer)["run_torque_nm"] == 60 and "duty_percent" not in arguments(answer)


def test_a_corrected_unit_is_no_request_for_other_units(ask):
    answer = ask("Is an MTA 32 i=10 ok for 110 lb-ft continuous at 100 rpm?", "sorry, I meant lb-in")
    assert answer.status == "needs_input"


def test_a_spare_torque_in_a_follow_up_is_asked_about(ask):
    answer = ask("Rated torque of an MTA 32 i=10?", "Trantorque, 22 mm shaft, 160 Nm, 50 Nm")
    assert answer.status == "needs_input"


@pytest.mark.parametrize(
    "words",
    [
        "with the fan broken",
        "with the fan removed",
        "if the fan fails",
        "when the fan has been disconnected",
        "now that the fan has been off",
    ],
)
def test_a_fan_out_of_action_does_not_cool(ask, words):
    assert "5.5 kW against 5.04 kW" in ask(f"Will a Z 24 overheat at 5.5 kW and 40 °C {words}?").headline
