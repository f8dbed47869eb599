import operator

import pytest
from hypothesis import given
from hypothesis import strategies as st

from knowledge.tables import table
from tools.core.interval import Interval
from tools.core.products import require_ratio
from tools.core.steps import MOTOR_SPEED_TOLERANCE, step_up
from tools.core.text import formula
from tools.core.worksheet import NotCovered, Worksheet, judge, percent

VALUES = st.floats(0.01, 1e4)
INTERVALS = st.tuples(VALUES, VALUES).map(lambda ends: Interval(*sorted(ends)))


def test_interval_arithmetic_takes_the_extreme_ends():
    assert 100 * Interval(1.25, 1.5) == Interval(125, 150)
    assert 1 + Interval(1, 2) + Interval(10, 20) == Interval(12, 23)
    assert Interval(100, 120) / Interval(2, 4) == Interval(25, 60)
    assert 12 / Interval(2, 4) == Interval(3, 6)


@given(INTERVALS, INTERVALS, st.sampled_from([operator.add, operator.mul, operator.truediv]), st.data())
def test_an_interval_holds_every_possible_result(first, second, operation, data):
    left, right = (data.draw(st.floats(ends.low, ends.high)) for ends in (first, second))
    result = operation(first, second)
    assert result.low <= operation(left, right) <= result.high


@pytest.mark.parametrize(
    ("demand", "limit", "verdict"),
    [
        (100, 100, "pass"),
        (0.1 + 0.2, 0.3, "pass"),
        (100.01, 100, "fail"),
        (Interval(80, 100), 100, "pass"),
        (Interval(100, 120), 100, "undetermined"),
        (Interval(101, 120), 100, "fail"),
        (155, Interval(150, 160), "undetermined"),
        (161, Interval(150, 160), "fail"),
    ],
)
def test_the_three_verdicts(demand, limit, verdict):
    assert judge(demand, limit) == verdict


@given(INTERVALS, INTERVALS, VALUES)
def test_more_demand_never_improves_a_verdict(demand, limit, extra):
    order = ["pass", "undetermined", "fail"]
    assert order.index(judge(demand + extra, limit)) >= order.index(judge(demand, limit))


def sheet(**demands):
    work = Worksheet()
    for name, demand in demands.items():
        work.check(formula(name), demand, 100, "Nm")
    return work


@pytest.mark.parametrize(
    ("demands", "sentence"),
    [
        ({"a": 50, "b": 90}, "Z passes on a, b. Governing: b, 90 Nm against 100 Nm (90%)."),
        ({"a": 50, "b": Interval(90, 130)}, "Z: undetermined. Closest: b, 130 Nm against 100 Nm (130%)."),
        ({"a": 105, "b": Interval(90, 130)}, "Z fails on a, 105 Nm against 100 Nm (105%)."),
    ],
)
def test_the_worst_check_governs_at_its_unfavourable_end(demands, sentence):
    assert str(sheet(**demands).verdict_sentence("Z")) == sentence


def test_only_an_answer_has_a_verdict():
    assert sheet(a=50).result("answered", formula(""), {}).verdict == "pass"
    assert sheet(a=50).result("needs_input", formula(""), {}).verdict is None
    assert sheet().result("answered", formula(""), {}).verdict is None


def test_a_demand_over_the_limit_is_never_shown_as_100_percent():
    assert [percent(share).value for share in (0.996, 1, 1.0001, 1.004, 1.09)] == [
        100,
        100,
        100.1,
        100.4,
        109,
    ]


def test_reading_a_misprinted_cell_cites_it_and_warns():
    work = Worksheet()
    torque = work.number(table("bevel.ratings").one(size=38, ratio=2)["torque_900_nm"])
    work.step(formula("T"))
    result = work.result("answered", formula(""), {})
    assert (torque, result.citations[0].rows, result.steps[0].sources) == (276, (2642,), [0])
    assert "printed 476 Nm, read as 276 Nm" in str(result.warnings[0])


@pytest.mark.parametrize(
    ("speed", "column"), [(100, 900), (900, 900), (1000, 1400), (1450, 1400), (1480, 2800)]
)
def test_between_columns_the_less_favourable_one_is_read_and_stated(speed, column):
    work = Worksheet()
    assert step_up(work, formula("n1"), speed, "rpm", [2800, 1400, 900], MOTOR_SPEED_TOLERANCE) == column
    assert bool(work.result("answered", formula(""), {}).assumptions) == (speed != column)


def test_nothing_is_extrapolated_or_made_up():
    with pytest.raises(NotCovered, match="ends at 50 °C; 51 °C is beyond it"):
        step_up(Worksheet(), formula("ft"), 51, "°C", [40, 50])
    with pytest.raises(NotCovered, match="not made in ratio 6; nearest: 5, 7"):
        require_ratio("MTA 32", 6, [3, 4, 5, 7, 10])
