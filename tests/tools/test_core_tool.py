import math
from typing import Literal

import pytest

from tools.core.text import Q, formula
from tools.core.tool import Efficiency, Inputs, InvalidArguments, Positive, Size, tool
from tools.core.worksheet import NeedsInput, Worksheet


class Shaft(Inputs):
    speed_rpm: Positive | None = None
    efficiency: Efficiency | None = None
    size: Size | None = None
    oil: Literal["mineral", "PAO"] | None = None


@tool(cues={}, example={"speed_rpm": 1})
def echo(given: Shaft, work: Worksheet):
    """Repeat the speed."""
    if not given.speed_rpm:
        raise NeedsInput(formula("Which speed?"), "speed_rpm")
    return formula("{speed}", speed=Q(given.speed_rpm, "rpm"))


def test_a_function_declares_a_tool():
    result = echo(speed_rpm=1400, oil=None)
    assert (echo.name, echo.description, echo.inputs) == ("echo", "Repeat the speed.", Shaft)
    assert (result.status, str(result.headline), result.inputs) == (
        "answered",
        "1400 rpm",
        {"speed_rpm": 1400},
    )


def test_a_question_back_is_a_result():
    result = echo()
    assert (result.status, str(result.headline), result.missing) == (
        "needs_input",
        "Which speed?",
        ["speed_rpm"],
    )


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("speed_rpm", 0, "speed (speed_rpm) must be above 0, not 0."),
        ("size", -3, "size must be above 0, not -3."),
        ("efficiency", 0.001, "efficiency must be at least 0.01, not 0.001."),
        ("efficiency", 90, "efficiency must be at most 1"),
        ("oil", "olive", "oil must be 'mineral' or 'PAO', not 'olive'."),
        ("rpm", 5, "There is no input rpm; the inputs are speed_rpm, efficiency, size, oil."),
        ("speed_rpm", "fast", "speed (speed_rpm) is not valid: Input should be a valid number"),
        ("speed_rpm", math.nan, "speed (speed_rpm) is not valid: Input should be a finite number."),
    ],
)
def test_a_bad_argument_is_named_with_its_limit(name, value, message):
    with pytest.raises(InvalidArguments) as refused:
        echo(**{name: value})
    assert str(refused.value).startswith(message) and refused.value.fields == [name]


def test_the_message_stays_short_whatever_is_sent():
    with pytest.raises(InvalidArguments) as refused:
        echo(oil="x" * 10_000, **{f"{'y' * 1000}{number}": 1 for number in range(100)})
    assert len(str(refused.value)) < 1000
