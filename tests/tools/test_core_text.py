import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tools.core.interval import Interval
from tools.core.text import Q, Style, format_number, formula, joined, say


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (0.0, "0"), (-0.0, "0"), (5.04, "5.04"), (100.0, "100"), (118.25, "118.25"), (7.056, "7.06"),
        (0.012345, "0.0123"), (184.17857, "184.2"), (5716.667, "5717"), (-12.3456, "-12.35"),
        (25_000.0, "25,000"), (1_234_567.8, "1,234,568"), (2.5e13, "2.5e+13"), (math.inf, "∞"),
    ],
)  # fmt: skip
def test_a_number_is_shown_as_an_engineer_writes_it(value, shown):
    assert format_number(value) == shown


@given(st.floats(1e-7, 1e14))
def test_a_shown_number_is_within_half_a_percent(value):
    assert float(format_number(value).replace(",", "")) == pytest.approx(value, rel=0.005)


@pytest.mark.parametrize(
    ("value", "english", "german"),
    [
        (Q(5.04, "kW"), "5.04 kW", "5,04 kW"),
        (Q(25_000.0, "h"), "25,000 h", "25\u202f000 h"),
        (Q(109, "%"), "109%", "109%"),
        (Q(Interval(1.25, 1.6)), "1.25–1.6", "1,25–1,6"),
        (Q(Interval(-5.0, 25.0), "°C"), "-5 … 25 °C", "-5 … 25 °C"),
        ([5.0, 7.5], "5, 7.5", "5; 7,5"),
    ],
)
def test_figures_follow_the_language(value, english, german):
    assert (Style().show(value), Style("de").show(value)) == (english, german)


def test_a_sentence_is_translated_and_converted_at_any_depth():
    text = say("Limit: {limit}.", limit=joined([formula("T = {torque}", torque=Q(135.58, "Nm"))]))
    style = Style("it", {"Limit: {limit}.": "Limite: {limit}."}, {"torque": "lb-ft"}, both_units=True)
    assert style.show(text) == "Limite: T = 100 lb-ft (135,58 Nm)."
    assert (str(text), list(text.figures())) == ("Limit: T = 135.58 Nm.", [Q(135.58, "Nm")])


def test_braces_in_a_value_stay_text():
    assert (
        str(say("No oil is called {name}.", name="{name.__class__}")) == "No oil is called {name.__class__}."
    )
