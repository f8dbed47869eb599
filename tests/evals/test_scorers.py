import pytest
from hypothesis import given
from hypothesis import strategies as st

from evals.case import Case
from evals.figures import figures_in
from evals.response import Response
from evals.run import Scored
from evals.scorers import ASPECTS, score

EXPECT = {
    "tool": "thermal_check",
    "arguments": {"size": 24, "input_power_kw": 5.5, "family": "Z", "fan": False},
    "values": ["5.04 kW"],
    "verdict": "fail",
    "cite": ["stm-standard-basic", 595],
    "warning": True,
    "words": ["fan"],
    "language": "en",
}
ARGUMENTS = {"family": "z", "size": 24, "input_power_kw": 5.501, "ambient_temperature_c": 40}
GOOD = {
    "status": "answered",
    "verdict": "fail",
    "headline": "Over the thermal limit: 5.5 kW against 5.04 kW.",
    "text": "Assumed: no fan.",
    "language": "en",
    "warnings": ["Rated at 2800 rpm only."],
    "citations": [{"document": "stm-standard-basic", "lines": [593, 600]}],
    "tool_calls": [{"name": "thermal_check", "arguments": ARGUMENTS}],
}


def judged(expect, **changes):
    """The grade, and the aspects that failed."""
    case, response = Case(id="c", turns=["?"], expect=expect), Response(**GOOD | changes)
    result = Scored.of(case, response, score(case, response), reveal=False)
    return result.grade, {aspect for aspect, is_met in result.aspects.items() if not is_met}


def called(name="thermal_check", **changes):
    return [{"name": name, "arguments": ARGUMENTS | changes}]


def test_a_good_answer_is_right_on_every_aspect():
    assert judged(EXPECT) == ("right", set())
    tested = score(Case(id="c", turns=["?"], expect=EXPECT), Response(**GOOD))
    assert set(tested) == set(ASPECTS) - {"refusal"}


@pytest.mark.parametrize(
    ("changes", "grade", "failed"),
    [
        ({"status": "needs_input"}, "miss", {"status"}),
        ({"tool_calls": called("bevel_check")}, "miss", {"tool", "arguments"}),
        ({"tool_calls": []}, "miss", {"tool", "arguments"}),
        ({"tool_calls": None}, "right", set()),
        ({"tool_calls": called(size=32)}, "miss", {"arguments"}),
        ({"tool_calls": called(fan=True)}, "miss", {"arguments"}),
        ({"tool_calls": called(family=None)}, "miss", {"arguments"}),
        ({"tool_calls": called(size=32) + called(input_power_kw=9)}, "miss", {"arguments"}),
        ({"tool_calls": called(size=32) + called()}, "right", set()),
        ({"headline": "The limit is 6 kW."}, "wrong", {"value"}),
        ({"headline": "The limit is 6 kW.", "tool_calls": None}, "wrong", {"value"}),
        ({"headline": "The limit is -5.04 kW."}, "wrong", {"value"}),
        ({"headline": "The limit is 5.04 hp.", "text": "5.04 kW with no fan"}, "wrong", {"value"}),
        ({"headline": "The limit is 5.04 Nm."}, "wrong", {"value"}),
        ({"headline": "The limit is 5.04."}, "miss", {"value"}),
        ({"headline": "Too hot.", "text": "5.04 kW with no fan"}, "miss", {"value"}),
        ({"headline": "The limit is 6.76 hp."}, "right", set()),
        ({"headline": "The limit is 5,040 W."}, "right", set()),
        ({"verdict": "pass"}, "wrong", {"verdict"}),
        ({"verdict": "undetermined"}, "miss", {"verdict"}),
        ({"verdict": None}, "miss", {"verdict"}),
        ({"citations": [{"document": "tramec-worm", "lines": [593, 600]}]}, "miss", {"citation"}),
        ({"citations": [{"document": "stm-standard-basic", "lines": [596, 600]}]}, "miss", {"citation"}),
        ({"citations": [{"document": "stm-standard-basic", "lines": [1, 3000]}]}, "miss", {"citation"}),
        ({"citations": [{"document": "stm-standard-basic"}]}, "miss", {"citation"}),
        ({"warnings": []}, "miss", {"warning"}),
        ({"text": ""}, "miss", {"wording"}),
        ({"headline": "5.04 kW" + " and so on" * 30}, "miss", {"wording"}),
        ({"language": "fr"}, "miss", {"language"}),
    ],
)
def test_each_change_costs_its_own_aspect(changes, grade, failed):
    assert judged(EXPECT, **changes) == (grade, failed)


@pytest.mark.parametrize(
    ("expect", "changes", "grade"),
    [
        ({"status": "not_covered"}, {}, "wrong"),
        ({"status": "not_covered"}, {"tool_calls": called("search_catalogues")}, "miss"),
        ({"status": "not_covered"}, {"status": "needs_input"}, "miss"),
        ({"status": "not_covered"}, {"status": "not_covered"}, "right"),
        ({"status": "not_covered"}, {"headline": "Hello.", "tool_calls": []}, "miss"),
        ({"not_verdict": "fail"}, {}, "wrong"),
        ({"not_verdict": "pass"}, {}, "right"),
        ({"values": "6.76 hp", "unit_asked": True}, {}, "miss"),
        ({"values": "5.04 kW", "unit_asked": True}, {}, "right"),
        ({"values": "104 °F"}, {"headline": "At 40 °C."}, "right"),
        ({"values": "63 Nm"}, {"headline": "63 Nm/arcmin"}, "wrong"),
        ({"numbers": [5.5, 5.04]}, {}, "right"),
        ({"numbers": [5.5, 5.15]}, {}, "wrong"),
        ({"numbers": 5.15, "tolerance": 0.03}, {}, "right"),
        ({"numbers": 2}, {"headline": "T2N is 130 Nm"}, "wrong"),
        ({"any_number": [7, 5.04]}, {}, "right"),
        ({"any_number": [7, 8]}, {}, "wrong"),
        ({"shown": 7}, {}, "miss"),
        ({"shown": 7}, {"text": "7 kW"}, "right"),
        ({"headline": "Z ?32"}, {}, "wrong"),
        ({"language": "de"}, {"language": "de", "headline": "Die Grenze liegt bei 5,04 kW."}, "right"),
        ({"language": "de"}, {"language": "de", "headline": "The limit is 5,04 kW."}, "miss"),
        (
            {"arguments": {"properties": ["weight"]}},
            {"tool_calls": called(properties=["x", "weight"])},
            "right",
        ),
        ({"arguments": {"properties": ["weight"]}}, {"tool_calls": called(properties=["x"])}, "miss"),
    ],
)
def test_wrong_answers_are_told_from_misses(expect, changes, grade):
    assert judged(expect, **changes)[0] == grade


@pytest.mark.parametrize(
    ("text", "language", "figures"),
    [
        ("261,530 h and 1.064 kW", "en", [(261530, "h"), (1.064, "kW")]),
        ("261\u202f530 h und 1,064 kW", "de", [(261530, "h"), (1.064, "kW")]),
        ("12.000 N", "it", [(12000, "N")]),
        ("MTA 32 130 N·m", "en", [(32, ""), (130, "Nm")]),
        ("4500–5000 rpm", "en", [(4500, "rpm"), (5000, "rpm")]),
        ("-5 … 25 °C (109%)", "en", [(-5, "°C"), (25, "°C"), (109, "%")]),
        ("1.6.2: MTA-32 in V1, 5 more", "en", [(32, "in"), (5, "")]),
    ],
)
def test_figures_are_read_by_language(text, language, figures):
    assert list(figures_in(text, language)) == figures


@given(st.integers(1, 10**9), st.sampled_from(["en", "it", "de", "es", "fr"]))
def test_a_grouped_number_has_one_reading(hundredths, language):
    written = f"{hundredths / 100:,.2f}"
    if language != "en":
        written = written.translate(str.maketrans(",.", ".,"))
    assert list(figures_in(f"T = {written} Nm.", language)) == [(hundredths / 100, "Nm")]


@given(st.text(alphabet="0123456789.,-– \u202fNmkW°C%²٣"))
def test_any_headline_can_be_graded(headline):
    assert judged({"values": "123456.7 Nm"}, headline=headline)[1] == {"value"}
