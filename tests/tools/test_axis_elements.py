import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tools.registry import call_tool, get_tool


@pytest.mark.parametrize(
    ("body", "expected_kgcm2"),
    [
        ({"shape": "disc", "mass_kg": 50, "diameter_mm": 500}, 15_625),  # 50 · 50² / 8
        ({"mass_kg": 50, "radius_mm": 250}, 15_625),
        ({"shape": "tube", "mass_kg": 8, "diameter_mm": 200, "inner_diameter_mm": 100}, 500),  # 400 + 100
        ({"diameter_mm": 20, "length_mm": 1000, "material": "steel"}, 1.233),  # 2.466 kg · 2² / 8
        ({"diameter_mm": 200, "length_mm": 10, "material": "aluminium"}, 42.41),  # 0.8482 kg · 20² / 8
    ],
)
def test_inertia_of_a_round_body(body, expected_kgcm2):
    assert call_tool("inertia", **body).values["inertia_kgcm2"] == pytest.approx(expected_kgcm2, rel=1e-3)


def test_a_known_inertia_is_reflected_by_the_square_of_the_ratio():
    values = call_tool("inertia", load_inertia_kgcm2=2000, ratio=10, motor_inertia_kgcm2=4).values
    assert (values["reflected_inertia_kgcm2"], values["inertia_ratio"]) == (20, 5)


@pytest.mark.parametrize(
    ("body", "missing"),
    [
        ({"shape": "tube"}, ["diameter_mm", "inner_diameter_mm", "mass_kg"]),
        ({"mass_kg": 1, "diameter_mm": 50, "inner_diameter_mm": 50}, ["inner_diameter_mm"]),
        ({"mass_kg": 1, "diameter_mm": 50, "radius_mm": 50}, ["diameter_mm", "radius_mm"]),
    ],
)
def test_inertia_asks_for_what_is_missing_or_impossible(body, missing):
    assert call_tool("inertia", **body).missing == missing


@pytest.mark.parametrize(
    ("element", "teeth", "expected_n"),
    [
        ("pinion", 16, 2300), ("pinion", 17, 2000), ("pinion", None, 2300), ("sprocket", 12, 2800),
        ("sprocket", 13, 2500), ("sprocket", 19, 2500), ("sprocket", 20, 2000), ("toothed_belt", None, 3000),
        ("v_belt", None, 3500), ("flat_belt", None, 5000),
    ],
)  # fmt: skip
def test_overhung_load_of_100_nm_on_100_mm(element, teeth, expected_n):
    result = call_tool("overhung_load", element=element, teeth=teeth, torque_nm=100, diameter_mm=100)
    assert result.values["radial_load_n"] == pytest.approx(expected_n)


def test_overhung_load_from_power_and_module():
    # 9550 · 1 / 95.5 = 100 Nm on 4 · 25 = 100 mm.
    result = call_tool("overhung_load", element="pinion", teeth=25, module_mm=4, power_kw=1, speed_rpm=95.5)
    assert result.values["radial_load_n"] == pytest.approx(2000)


def test_an_unnamed_element_is_answered_for_each():
    headline = str(call_tool("overhung_load", torque_nm=100, diameter_mm=100).headline)
    assert all(f"{load} N" in headline for load in (2300, 2800, 3000, 3500, 5000))


@pytest.mark.parametrize("name", ["inertia", "overhung_load"])
@given(data=st.data())
def test_any_figures_get_an_answer_or_a_question(name, data):
    fields = [field for field in get_tool(name).inputs.model_fields if "_" in field or field == "ratio"]
    result = call_tool(name, **data.draw(st.dictionaries(st.sampled_from(fields), st.floats(1e-6, 1e9))))
    assert result.status == "answered" or result.missing
    assert all(map(math.isfinite, result.values.values()))
