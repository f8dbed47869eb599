"""How an answer reads: its headline, working, inputs and quotes."""

import pytest

from assistant.channels.cli.display import as_plain_text
from assistant.channels.slack.blocks import answer_message
from assistant.compose import compose
from assistant.inputs_shown import describe_inputs
from assistant.locale import LANGUAGES, style_for
from assistant.markdown import source_line
from assistant.plan import Outcome, Request
from assistant.quoting import quoted_lines
from knowledge.documents import Citation
from tools.core.text import Style
from tools.registry import get_tool

ERRATUM = "[Erratum: printed 2220 Nm, read as 222 Nm]"
AXIS = get_tool("axis_sizing").example | {"motor_peak_torque_nm": 6, "motor_rated_torque_nm": 3}
LOADS = {"radial_load_n": 900, "axial_load_n": 100, "radial_distance_mm": 20, "required_life_h": 20_000}


def answer_of(tool, arguments, language="en", **options):
    return compose(
        Outcome([Request("").run(tool, arguments)]), style_for(language), "offline", "c", **options
    )


def cited(**changes):
    known = {"id": "a", "document": "tramec-worm", "section": "1.7", "lines": (744, 744), "text": ""}
    return Citation(**known | changes)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    ("tool", "arguments"),
    [
        ("axis_sizing", AXIS),
        ("axis_sizing", AXIS | {"radial_distance_mm": 20, "required_life_h": 20_000, "pause_time_s": 0.5}),
        ("axis_sizing", AXIS | {"wanted": ["motor_torque", "selection"]}),
        ("servo_check", get_tool("servo_check").example | LOADS | {"emergency_torque_nm": 200}),
        ("self_locking", {"static_efficiency": 0.47, "efficiency": 0.52}),
        ("motor_fit", {"shaft_diameter_mm": 19}),
    ],
)
def test_a_busy_headline_is_not_cut(tool, arguments, language):
    answer = answer_of(tool, arguments, language)
    assert (answer.status, answer.headline.lower()) == ("answered", answer.parts[0].headline.lower())


@pytest.mark.parametrize(
    "working",
    [
        "100 · (0.2 + 1 + 0.2) / (0.2 + 1 + 0.2 + 3) = 31.82%",
        "1.4 / 60 = 0.0233 min",
        "3600 / 4.4 = 818.2/h",
        "∛((125 · 0.2 · 110³ + 250 · 1 · 55³ + 125 · 0.2 · 70³) / (125 · 0.2 + 250 · 1 + 125 · 0.2))",
    ],
)
def test_the_cycles_formulas_show_their_numbers(working):
    assert working in answer_of("servo_check", get_tool("servo_check").example).text


def test_a_long_table_shows_its_sums():
    segments = [{"time_s": 1, "speed_rpm": 100, "torque_nm": 10}] * 6 + [{"time_s": 4, "speed_rpm": 0}]
    text = answer_of("duty_cycle", {"segments": segments}).text
    assert "∛(600,000 / 600) = 10 Nm" in text
    assert "600 / 10 = 60 rpm" in text


def test_the_cycle_factor_cites_its_own_table_only():
    answer = answer_of("servo_check", get_tool("servo_check").example)
    (step,) = (step for step in answer.parts[0].steps if step.text == "fc = 1")
    assert [answer.citations[n - 1].section for n in step.sources] == ["1.4, Tab. 1"]


def test_a_quote_and_its_erratum_show_in_every_text_channel():
    def quoted(citation):
        return citation.model_copy(update={"quote": f"5\t2220\n{ERRATUM}"})

    answer = answer_of("duty_cycle", get_tool("duty_cycle").example, quoted=quoted)
    assert "“5 │ 2220”" in answer.text
    assert f"\n    “5 │ 2220”\n    {ERRATUM}" in as_plain_text(answer)
    assert f"[1] {ERRATUM}" in str(answer_message(answer, None).blocks)


def test_a_long_quote_keeps_its_errata_and_the_lines_in_our_language():
    quote = f"Olio minerale\nMineral oil\nMineralöl\nChange after 500 hours\nHuile\n{ERRATUM}"
    shown = quoted_lines(cited(text="Change mineral oil at 500 hours.", quote=quote))
    assert shown == ["“Mineral oil”", "“Change after 500 hours” …", ERRATUM]


def test_one_line_is_singular():
    assert source_line(cited(), "en").endswith("1.7, line 744")
    assert source_line(cited(lines=(744, 750)), "en").endswith("1.7, lines 744–750")


def test_a_name_that_is_a_unit_is_said_once():
    assert describe_inputs({"minutes_per_hour": 60.0}, Style()) == ["60 minutes per hour"]
