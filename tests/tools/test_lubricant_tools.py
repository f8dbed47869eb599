import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tools.core.products import FAMILIES
from tools.lubricant.choice_tool import lubricant_choice
from tools.lubricant.fill_tool import lubricant_fill
from tools.lubricant.mixing_tool import lubricant_mixing
from tools.lubricant.oils import all_oils, gear_oils


def cites(result, document, line):
    return any(c.document == document and c.lines[0] <= line <= c.lines[1] for c in result.citations)


@pytest.mark.parametrize(
    ("arguments", "millilitres", "line"),
    [
        ({"family": "MTA", "size": 32, "stages": 2, "mounting_position": "V1"}, 245, 789),
        ({"family": "MTA", "size": 16, "ratio": 10, "mounting_position": "OS"}, 25, 784),
        ({"family": "HTA", "size": 40, "ratio": 5, "mounting_position": "OS"}, 950, 2261),
        ({"family": "HTA", "size": 22, "ratio": 12, "mounting_position": "B8"}, 200, 2258),
    ],
)
def test_servo_quantity(arguments, millilitres, line):
    result = lubricant_fill(**arguments)
    assert f"{millilitres} ml" in str(result.headline)
    assert "SHC 629" in str(result.headline)
    assert cites(result, "tramec-mta-hta-2023", line)


def test_position_b6_is_a_range_with_a_warning():
    result = lubricant_fill(family="HTA", size=40, stages=1, mounting_position="B6")
    assert (result.values["min_quantity_ml"], result.values["max_quantity_ml"]) == (650, 870)
    assert result.warnings


def test_missing_position_and_stages_are_answered_for_each():
    headline = str(lubricant_fill(family="MTA", size=40).headline)
    assert all(f"{ml} ml" in headline for ml in (135, 250, 165, 460, 380))


@pytest.mark.parametrize(
    ("family", "size", "second_size", "is_dry"),
    [
        ("X", 130, None, True), ("X", 110, None, False), ("RI", 85, None, False), ("RMI", 110, None, True),
        ("CB", 85, None, True), ("UI", 90, None, False), ("WI", 90, None, False), ("Z", 12, None, True),
        ("CRI", 70, 130, False), ("CRI", 85, 110, True),
    ],
)  # fmt: skip
def test_supply_state(family, size, second_size, is_dry):
    headline = str(lubricant_fill(family=family, size=size, second_size=second_size).headline)
    assert ("without oil" in headline) == is_dry
    assert "S4 WE 320" in headline


def test_quantities_by_mass():
    assert lubricant_fill(family="Z", size=24).values["quantity_kg"] == 0.22
    assert "0.2–0.6 kg" in str(lubricant_fill(family="WM", size=80).headline)


@pytest.mark.parametrize(
    "arguments",
    [
        {"family": "MTA", "size": 33},
        {"family": "MTA", "size": 32, "ratio": 11},
        {"family": "MTA", "size": 32, "mounting_position": "B6"},
        {"family": "UI", "size": 60},
        {"family": "CRI", "size": 28, "second_size": 250},
    ],
)
def test_what_is_not_made_is_refused(arguments):
    assert lubricant_fill(**arguments).status == "not_covered"


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ({"oil": "Shell Omala S4 WE 320", "brand": "Klueber"}, "GH 6-320"),
        ({"oil": "glygoyle 30", "brand": "Q8"}, "Gade 220"),
        ({"oil": "Omala S4 GX", "viscosity_grade": 150, "brand": "q8"}, "El Greco 150"),
        ({"family": "HTA", "brand": "Castrol"}, "Alpha Synt 150"),
        ({"family": "RI", "size": 63, "food_grade": True}, "Cassida Fluid GL 320"),
        ({"food_grade": True}, "Cassida Fluid GL"),
        ({"family": "WM", "food_grade": True}, "HF32"),
        ({"family": "VM", "brand": "BP"}, "AUTRAN DX"),
        ({"maker": "STM", "ambient_temperature_c": 55}, "polyglycol, ISO VG 460"),
        ({"maker": "STM", "min_temperature_c": -5, "ambient_temperature_c": 30, "oil_type": "PAO"}, "VG 220"),
    ],
)
def test_choice(arguments, expected):
    assert expected in str(lubricant_choice(**arguments).headline)


@pytest.mark.parametrize(("family", "verdict"), [("RI", "fail"), ("X", "pass"), (None, "undetermined")])
def test_each_maker_has_its_own_ambient_range(family, verdict):
    assert lubricant_choice(oil="Omala S4 WE 320", family=family, ambient_temperature_c=-8).verdict == verdict


@pytest.mark.parametrize(
    "arguments",
    [
        {"oil": "Omala S4 WE 680"},
        {"oil": "Omala S4 GXV 220"},
        {"oil": "Omala S4 WE 150", "brand": "Texaco"},
        {"maker": "STM", "ambient_temperature_c": -11},
        {"family": "MTA", "food_grade": True},
    ],
)
def test_choice_does_not_guess(arguments):
    assert lubricant_choice(**arguments).status == "not_covered"


@pytest.mark.parametrize(
    ("arguments", "verdict"),
    [
        ({"oil": "Omala S4 WE 150", "family": "MTA"}, "fail"),
        ({"oil_type": "mineral", "family": "X"}, "fail"),
        ({"oil": "PAG oil", "other_oil": "synthetic PAO"}, "fail"),
        ({"oil": "mineral", "other_oil": "PAO"}, "undetermined"),
        ({"oil": "synthetic", "family": "RI"}, "undetermined"),
        ({"oil": "Glygoyle 30", "family": "RI"}, "undetermined"),
        ({"oil": "mobil shc629", "family": "HTA"}, "pass"),
        ({"oil": "Omala", "family": "MTA"}, None),
        ({"oil": "Tellus 46", "family": "MTA"}, None),
    ],
)
def test_mixing(arguments, verdict):
    assert lubricant_mixing(**arguments).verdict == verdict


@given(st.sampled_from(gear_oils()), st.sampled_from(gear_oils()))
def test_mixing_fails_exactly_across_the_polyglycol_line(first, second):
    verdict = lubricant_mixing(oil=first.name, other_oil=second.name).verdict
    assert (verdict == "fail") == ((first.kind.base == "PG") != (second.kind.base == "PG"))
    assert verdict == lubricant_mixing(oil=second.name, other_oil=first.name).verdict


OIL = st.sampled_from([oil.name for oil in all_oils()]) | st.sampled_from(
    ["Omala", "Omala S4 WE", "ATF", "grease", "PAO 220", "{x}", " ", "Mobil", "220"]
)
FIELDS = {
    "family": st.sampled_from(FAMILIES),
    "size": st.sampled_from([16, 24, 40, 63, 130, 132, 331]),
    "second_size": st.sampled_from([40, 130]),
    "stages": st.sampled_from([1, 2]),
    "ratio": st.sampled_from([5, 11, 40]),
    "mounting_position": st.sampled_from(["B5", "B6", "OS", "M3"]),
    "edition": st.sampled_from([2017, 2023]),
    "maker": st.sampled_from(["STM", "TRAMEC"]),
    "oil": OIL,
    "other_oil": OIL,
    "brand": st.sampled_from(["Shell", "Fina", "Mobil", "nobody"]),
    "ambient_temperature_c": st.floats(-40, 110),
    "min_temperature_c": st.floats(-40, 30),
    "oil_type": st.sampled_from(["mineral", "synthetic", "PAO", "PG"]),
    "other_oil_type": st.sampled_from(["mineral", "synthetic", "PAO", "PG"]),
    "drive_type": st.just("variator"),
    "viscosity_grade": st.sampled_from([100, 150, 320]),
    "food_grade": st.booleans(),
}


@pytest.mark.parametrize("tool", [lubricant_fill, lubricant_choice, lubricant_mixing], ids=lambda t: t.name)
@settings(max_examples=200)
@given(data=st.data())
def test_any_valid_input_gets_a_cited_answer_or_a_reason(tool, data):
    optional = {name: FIELDS[name] for name in tool.inputs.model_fields}
    result = tool(**data.draw(st.fixed_dictionaries({}, optional=optional)))
    assert result.model_dump(mode="json")["headline"]
    assert result.citations or result.status != "answered"
