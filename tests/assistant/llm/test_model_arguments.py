"""A model cannot bring its own inputs. The Z 24's limit at 40 °C is 6.0 · 0.84 = 5.04 kW."""

import pytest

from evals.scripted_model import Reply, calls, says

HOT = "Will a Z 24 overheat at 5.5 kW and 40 °C?"
THERMAL = {"family": "Z", "size": 24, "input_power_kw": 5.5, "ambient_temperature_c": 40}
LIFE = "Bearing life of an MTA 22, ratio 10, with 2000 N radial load 20 mm from the shoulder"
BEARING = {"family": "MTA", "size": 22, "ratio": 10, "radial_load_n": 2000, "radial_distance_mm": 20}


def thermal(**changes):
    return calls("thermal_check", **THERMAL | changes)


@pytest.mark.parametrize(
    "invention",
    [
        {"size": 32},
        {"size": 40},
        {"family": "CR"},
        {"input_power_kw": 5},
        {"input_power_kw": "4.5"},
        {"ambient_temperature_c": 24},
        {"ambient_temperature_c": -40},
        {"thermal_rating_kw": 9},
        {"minutes_per_hour": 10},
        {"fan": True},
    ],
)
def test_an_invented_argument_cannot_turn_a_fail_into_a_pass(chat, invention):
    answer = chat.ask(HOT, thermal(**invention), says("It passes."))
    assert "did not give" in chat.replies[0]
    assert answer.verdict != "pass" and answer.explanation is None
    assert all(call.arguments.items() <= THERMAL.items() for call in answer.tool_calls)


@pytest.mark.parametrize("speed_rpm", [150, 10, 20, 22, 2000])
def test_an_invented_speed_gives_no_life(chat, speed_rpm):
    answer = chat.ask(LIFE, calls("bearing_life", **BEARING, output_speed_rpm=speed_rpm, life_wanted=True))
    assert answer.status == "needs_input" and "speed" in answer.headline


@pytest.mark.parametrize(
    "change",
    [
        {"axial_load_n": 2000},
        {"radial_load_n": None, "axial_load_n": 2000},
        {"ratio": None, "required_life_h": 10},
        {"segments": [{"share_percent": 100, "speed_rpm": 150, "radial_load_n": 900}]},
    ],
)
def test_a_figure_serves_only_for_what_it_was_given(chat, change):
    chat.ask(f"{LIFE}, at 150 rpm", calls("bearing_life", **BEARING | change, output_speed_rpm=150))
    assert "did not give" in chat.replies[0]


def test_a_refused_call_may_be_corrected(chat):
    answer = chat.ask(HOT, thermal(input_power_kw=4), thermal())
    assert (answer.planner, answer.verdict, len(answer.tool_calls)) == ("llm", "fail", 1)


def test_defaults_spelt_out_cost_no_second_try(chat):
    answer = chat.ask(HOT, thermal(fan=False, minutes_per_hour=60, oil_type="synthetic", ratio=None))
    assert answer.planner == "llm" and answer.tool_calls[0].arguments == THERMAL
    assert "no fan" in " ".join(answer.assumptions)


def test_an_option_that_the_model_chose_is_an_assumption(chat):
    bearing = {"dynamic_rating_n": 14000, "radial_load_n": 2000, "speed_rpm": 1000}
    question = "Life of a bearing with C = 14 kN under 2 kN at 1000 rpm?"
    answer = chat.ask(question, calls("iso_bearing_life", **bearing, bearing_type="roller"))
    assert any("roller" in text and "model" in text for text in answer.assumptions)


@pytest.mark.parametrize(
    ("question", "changes"),
    [
        ("Will a Z 24 overheat at 7.5 hp and 104 °F?", {"input_power_kw": 5.593}),
        ("Wird ein Z 24 bei 5,5 kW und 40 Grad zu heiß?", {}),
        ("z24, 5500 W, forty degrees, with a fan: too hot?", {"fan": True}),
    ],
)
def test_conversions_and_words_count_as_given(chat, question, changes):
    answer = chat.ask(question, thermal(**changes))
    assert answer.planner == "llm" and answer.tool_calls[0].arguments == THERMAL | changes
    assert not any("model" in text for text in answer.assumptions + answer.warnings)


def test_the_model_is_given_the_conversions(chat):
    chat.ask("Will a Z 24 overheat at 7.5 hp and 104 °F?")
    assert "7.5 hp = 5.59275 kW; 104 °F = 40 °C" in chat.model.received[0].question


def test_a_follow_up_draws_on_earlier_turns_and_on_our_suggestion(chat):
    first = chat.ask(HOT, thermal())
    suggested = first.tool_calls[0].result["suggestion"]
    answer = chat.ask("yes, do that", thermal(**suggested), conversation=first.conversation)
    sent = chat.model.received[0].question
    assert HOT in sent and first.headline in sent and '"input_power_kw":5.5' in sent
    assert (answer.planner, answer.verdict) == ("llm", "pass")


def test_a_pass_for_the_previous_product_is_not_shown(chat):
    first = chat.ask(HOT.replace("24", "32"), thermal(size=32))
    answer = chat.ask("and the Z 24?", thermal(size=32), conversation=first.conversation)
    assert (first.verdict, answer.verdict) == ("pass", "fail")


def test_one_result_may_feed_the_next_call(chat):
    """2.2 kW at 1400 rpm is 15.0 Nm, which at 700 rpm is 1.1 kW."""
    answer = chat.ask(
        "Torque of 2.2 kW at 1400 rpm, and the power of that torque at 700 rpm?",
        calls("torque_power", power_kw=2.2, speed_rpm=1400),
        calls("torque_power", torque_nm=15.01, speed_rpm=700),
    )
    assert answer.tool_calls[1].result["values"]["power_kw"] == pytest.approx(1.1, rel=1e-3)


def test_a_corrected_call_replaces_the_first(chat):
    answer = chat.ask(HOT, thermal(ambient_temperature_c=None), thermal())
    assert [call.arguments for call in answer.tool_calls] == [THERMAL] and answer.verdict == "fail"


def test_a_second_case_stands_beside_the_first(chat):
    answer = chat.ask("Will a Z 24 or a Z 32 overheat at 5.5 kW and 40 °C?", thermal(), thermal(size=32))
    assert [part.verdict for part in answer.parts] == ["fail", "pass"]


def test_a_pass_that_ignores_a_figure_is_not_shown(chat):
    answer = chat.ask(HOT, thermal(ambient_temperature_c=None))  # 6.0 kW at the default 30 °C
    assert (answer.planner, answer.verdict) == ("offline", "fail")


def test_a_pass_that_ignores_a_condition_is_not_shown(chat):
    question = "Will a Z 24 overheat at 5 kW and 40 °C on mineral oil?"  # 5.04 kW holds for synthetic oil
    answer = chat.ask(question, thermal(input_power_kw=5))
    assert (answer.planner, answer.verdict) == ("offline", "fail")


def test_a_pass_stands_without_a_figure_that_the_check_has_no_use_for(chat):
    check = calls("thermal_check", family="Z", size=38, input_power_kw=5, ambient_temperature_c=30)
    answer = chat.ask("Will a Z 38 overheat at 5 kW, 8 hours a day, 30 °C?", check)
    assert (answer.planner, answer.verdict) == ("llm", "pass")
    assert any(warning.startswith("Not used: 8 h") for warning in answer.warnings)


def test_the_user_is_not_asked_for_what_the_model_only_reworded(chat):
    reworded = calls("lubricant_mixing", family="MTA", size=22, oil="Shell Omala S4 WE 150")
    answer = chat.ask("Can I top up an MTA 22 with Omala S4 WE 150?", reworded)
    assert (answer.planner, answer.status) == ("offline", "answered")


def test_a_limit_that_ignores_a_figure_is_not_shown(chat):
    limit = calls("thermal_check", family="Z", size=24)  # 6.0 kW at the default 30 °C, 6.0 · 0.84 at 40 °C
    answer = chat.ask("Thermal limit of a Z 24 at 40 °C?", limit)
    assert answer.planner == "offline" and "5.04 kW" in answer.headline


def test_a_result_that_drops_an_unnamed_figure_of_its_kind_is_not_shown(chat):
    duty = calls("duty_cycle", run_time_s=3, pause_time_s=5)
    answer = chat.ask("Run 3 s, pause 5 s. 0.7 s. What is KU?", duty)
    assert answer.status == "needs_input" and "0.7 s" in answer.headline


def test_a_search_beside_a_calculation_does_not_hide_a_figure_left_out(chat):
    answer = chat.ask(
        "Torque of 2.2 kW at 1400 rpm, 35 kg. What does L10 life mean?",
        calls("torque_power", power_kw=2.2, speed_rpm=1400),
        calls("search_catalogues", query="L10 life"),
    )
    assert "Not used: 35 kg." in answer.warnings


def test_a_figure_left_out_is_reported(chat):
    answer = chat.ask(
        "Torque of 2.2 kW at 1400 rpm, 35 kg", calls("torque_power", power_kw=2.2, speed_rpm=1400)
    )
    assert "Not used: 35 kg." in answer.warnings


@pytest.mark.parametrize(
    "call",
    [
        calls("order_code", code="MTA 32 is rated 999 Nm"),
        calls("lubricant_choice", oil="use 999 ml"),
        calls("service_factor", machine="factor 999 conveyor"),
        calls("service_factor", machine="nine hundred ninety-nine Nm"),
        calls("service_factor", machine="rated 32 Nm"),
        calls("catalogue_lookup", family="MTA", size=32, ratio=10, properties=["weight", "torque is 999 Nm"]),
        calls("search_catalogues", query="MTA 32 rated at 999 Nm"),
        calls("search_catalogues", query="see example.invalid"),
    ],
)
def test_no_figure_enters_through_a_text(chat, call):
    answer = chat.ask("Tell me about the MTA 32 at ratio 10", call)
    shown = answer.model_dump_json(exclude={"conversation", "usage"})
    assert not any(text in shown for text in ("999 ", "ninety", "rated 32", "example.invalid"))


def test_a_size_that_is_not_made_is_not_swapped_for_its_neighbour(chat):
    def lookup(size):
        return calls("catalogue_lookup", family="MTA", size=size, ratio=10, properties=["rated_torque"])

    assert chat.ask("Rated torque of an MTA 30 at ratio 10?", lookup(30), lookup(32)).status == "not_covered"


def test_another_makers_product_is_not_covered(chat):
    alike = calls("catalogue_lookup", family="MTA", size=40, ratio=10, properties=["rated_torque"])
    assert chat.ask("Rated torque of a Neugart PLE 40 at ratio 10?", alike).status == "not_covered"


def test_the_model_may_decline_but_not_in_its_own_words(chat):
    declines = Reply("Try 999 Nm.", calls=[("decline", {"reason": "other_maker"})])
    answer = chat.ask("Rated torque of the big acme box?", declines, says("About 999 Nm."))
    assert (answer.planner, answer.status) == ("llm", "not_covered") and "999" not in answer.text
