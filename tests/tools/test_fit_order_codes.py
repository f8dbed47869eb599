import pytest
from hypothesis import given
from hypothesis import strategies as st

from tools.fit.flanges import Motor, flanges_of
from tools.fit.order_code_tool import order_code
from tools.fit.order_codes import find_code, partial_code, read_code
from tools.fit.units import units_meant

CODE = "MTA 32 2 C 20 PL AU32 FLQ AE19 Q204 B5"


@pytest.mark.parametrize("separator", [" ", "-", "_", "/", ""])
def test_a_code_reads_the_same_however_it_is_joined(separator):
    result = order_code(code=CODE.lower().replace(" ", separator))
    assert (result.verdict, result.values["order_code"]) == ("pass", CODE)


def test_a_t_flange_is_not_taken_for_the_right_angle_letter():
    assert read_code("HTA221T201")[0].flange == "T201"
    assert read_code("HTA222T100")[0].ratio == 100


@pytest.mark.parametrize(
    ("part", "wrong", "reason"),
    [
        (" 2 C", " 1 C", "2 stages"),
        (" 2 C", " 3 C", "1 or 2 stages"),
        ("C 20", "C 30", "nearest: 28, 35"),
        ("C 20", "T 20", "layout T"),
        ("MTA 32", "MTA 30", "no MTA 30"),
        ("PL", "HW", "output shaft HW"),
        ("AU32", "AU22", "AU32, not AU22"),
        ("AE19", "AE24", "bores 16 / 19 mm"),
        ("AE19", "AE38", "no input bore AE38"),
        ("Q204", "Q304", "no flange Q304"),
        ("B5", "B8", "B5, V1, V3, OS"),
        ("B5", "B5 XY", "XY"),
    ],
)
def test_each_wrong_part_fails_with_its_reason(part, wrong, reason):
    result = order_code(code=CODE.replace(part, wrong))
    assert result.verdict == "fail"
    assert reason in str(result.headline)


def test_the_catalogues_own_example_fails_and_says_so():
    result = order_code(code="MTA 16 1 C 3 PL AU16 FLQ AE9 Q101 B5")
    assert result.verdict == "fail"
    assert "example" in str(result.warnings[0])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("MTA 22 1 C 5 PL AU22 FLQ AE19 Q03 B5", "Q203"),
        ("MTA 22 2 C 50 PL AU22 FLQ AE14 Q03 B5", "Q103"),
        ("MTA 40 1 C 5 PC AU40 FLQ AE38 Q03 V1", "Q403"),
        ("MTA 55 1 C 5 PC AU55 FLQ AE24 T02 OS", "T502"),
    ],
)
def test_a_2017_code_is_given_its_2023_flange(old, new):
    assert order_code(code=old).values["order_code_2023"].split()[-2] == new


def test_a_2017_flange_alone_is_converted_for_each_number_of_stages():
    headline = str(order_code(flange="Q03", size=22).headline)
    assert "Q203 on the MTA 22 (1 stage), Q103 on the MTA 22 (2 stages)" in headline


def test_a_code_is_built_from_the_motor():
    motor = {"shaft_diameter_mm": 19, "pilot_diameter_mm": 95, "bolt_circle_mm": 115}
    result = order_code(family="HTA", size=32, ratio=20, output_shaft="hollow", **motor)
    assert result.values["order_code"] == "HTA 32 2 T 20 HW AU30 FLQ AE19 Q204 …"
    assert "Still open: mounting position" in str(result.headline)


def test_z_codes_are_explained_and_built_too():
    assert order_code(code="stm z19-a-2").verdict == "pass"
    assert order_code(family="Z", size=19, ratio=2).values["order_code"] == "Z19 A 2"


def test_a_partial_code_leaves_open_what_is_unknown():
    assert str(partial_code("MTA", 22, 5)) == "MTA 22 1 C 5 … AU22 FLQ …"
    assert str(partial_code("MTA", 22, 5, Motor(19, 40, 95, 115))) == "MTA 22 1 C 5 … AU22 FLQ AE19 Q204 …"
    assert partial_code("MTA", 22, 5, Motor(28)).bore is None


@pytest.mark.parametrize("code", [CODE, "hta-16-1-t-3", "MTA322C20PLAU32", "MTA 22 AE19 Q204", "Z19 A 1.5"])
def test_a_code_is_found_in_a_sentence(code):
    assert find_code(f"Is {code} plausible, or not?") == (3, 3 + len(code))


@pytest.mark.parametrize("text", ["MTA 32 20 Nm", "HTA 22 HW weight", "MTA 32 2 stages", "MTA 32 V1 oil"])
def test_a_product_name_is_not_a_code(text):
    assert find_code(text) is None


@given(st.sampled_from([flange for unit in units_meant() for flange in flanges_of(unit)]))
def test_a_built_code_passes_its_own_check(flange):
    unit = flange.unit
    ratio = 5 if unit.stages == 1 else 50
    built = order_code(
        family=unit.family, size=unit.size, ratio=ratio, flange=flange.code, shaft_diameter_mm=flange.bores[0]
    )
    assert order_code(code=built.values["order_code"]).verdict == "pass"


PIECES = [*CODE.split(), "0", "1", "T", "HW2", "Q03", "NF", "NF106", "AU0", "AE0", "2,5", "{x}", "٣", "…"]


@given(
    st.sampled_from(["MTA", "HTA", "MTA 32", "HTA 32", "Z", "?"]),
    st.lists(st.sampled_from(PIECES), max_size=5),
    st.fixed_dictionaries(
        {}, optional={"edition": st.just(2017), "pilot_diameter_mm": st.just(95), "flange": st.just("Q04")}
    ),
)
def test_any_text_gets_a_readable_result(start, pieces, inputs):
    assert str(order_code(code=" ".join([start, *pieces]), **inputs).headline)
