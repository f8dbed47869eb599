import pytest
from hypothesis import given
from hypothesis import strategies as st

from tools.worm.loads_tool import worm_loads

X63 = {"family": "X", "size": 63, "ratio": 30}


@pytest.mark.parametrize(
    ("changes", "radial", "axial"),
    [
        ({}, 3400, 680),
        ({"input_speed_rpm": 1450}, 3400, 680),
        ({"input_speed_rpm": 2800}, 2600, 520),
        ({"ratio": 65}, 4450, 890),
        ({"ratio": None, "output_speed_rpm": 40}, 3400, 680),
        ({"ratio": None, "output_speed_rpm": 1}, 6000, 1200),
        ({"load_position": "one_third"}, 4250, 680),
        ({"radial_distance_mm": 30, "shaft_length_mm": 50}, 2550, 680),
        ({"double_shaft": True}, 2040, 680),
        ({"tapered_bearings": True}, 6800, 8000),
        ({"family": "KK", "size": 40, "second_size": 90, "ratio": 600}, 7900, 1580),
        ({"shaft": "input"}, 480, 96),
        ({"family": "H", "shaft": "input"}, 320, 64),
        ({"family": "XX", "size": 50, "second_size": 110, "shaft": "input"}, 400, 80),
    ],
)
def test_permissible_loads(changes, radial, axial):
    assert list(worm_loads(**X63 | changes).values.values()) == pytest.approx([radial, axial])


@pytest.mark.parametrize(
    "changes",
    [
        {"load_position": "shaft_end"},
        {"ratio": 5, "input_speed_rpm": 2800},
        {"shaft": "input", "input_speed_rpm": 2800},
        {"family": "K", "shaft": "input"},
        {"ratio": 35},
        {"size": 70},
    ],
)
def test_refusals(changes):
    assert worm_loads(**X63 | changes).status == "not_covered"


@pytest.mark.parametrize(
    ("radial", "axial", "verdict"),
    [
        (6800, 2516, "pass"),
        (6800, 2600, "fail"),
        (3200, 4800, "pass"),
        (100, 4900, "fail"),
        (0, 8000, "pass"),
    ],
)
def test_combined_loads_on_tapered_bearings(radial, axial, verdict):
    assert (
        worm_loads(**X63, tapered_bearings=True, radial_load_n=radial, axial_load_n=axial).verdict == verdict
    )


def test_the_misprinted_cell_is_an_interval():
    result = worm_loads(family="X", size=130, ratio=20, tapered_bearings=True, radial_load_n=11500)
    assert result.verdict == "undetermined"
    assert any("15000" in str(warning) for warning in result.warnings)


def test_what_would_pass_does():
    result = worm_loads(**X63, radial_load_n=4200)
    assert [str(text) for text in result.would_pass] == ["tapered roller bearings", "the X 90"]
    assert worm_loads(**X63, radial_load_n=4200, **result.suggestion).verdict == "pass"


@given(st.booleans(), *[st.lists(st.floats(0, 9000), min_size=2, max_size=2).map(sorted)] * 2)
def test_more_load_never_turns_a_fail_into_a_pass(tapered, radials, axials):
    light, heavy = (
        worm_loads(**X63, tapered_bearings=tapered, radial_load_n=radial, axial_load_n=axial).verdict
        for radial, axial in zip(radials, axials, strict=True)
    )
    assert (light, heavy) != ("fail", "pass")
