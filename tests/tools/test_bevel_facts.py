import pytest

from tools.lookup.lookup_tool import catalogue_lookup


def look_up(name, **variant):
    return catalogue_lookup(**{"family": "Z", **variant}, properties=[name])


@pytest.mark.parametrize(
    ("name", "variant", "words"),
    [
        ("rated_torque", {"size": 32, "ratio": 2, "input_speed_rpm": 900}, "142 Nm"),
        ("rated_torque", {"size": 32, "ratio": 2, "input_speed_rpm": 900, "version": "AX"}, "71 Nm"),
        ("rated_power", {"size": 24, "ratio": 2, "input_speed_rpm": 1200}, "3.6 kW"),
        ("efficiency", {}, "95%"),
        ("weight", {"size": 55}, "87 kg"),
        ("radial_load", {"size": 38}, "7000 N; at 0.3 of the extension 8750 N"),
        ("axial_load", {"size": 38, "version": "AP"}, "5000 N"),
        ("input_load", {"size": 32, "ratio": 4}, "1400 N; input axial load Fa1 700 N"),
        ("through_torque", {"size": 55}, "1600 Nm"),
        ("iec_motors", {"size": 38, "ratio": 5}, "Z 38: IEC 100/112 B5 (shaft 28 mm, flange 250 mm)"),
        ("motor_weight", {"size": 24}, "IEC 90 24 kg"),
        ("dimensions", {"size": 42, "ratio": 5, "version": "AP"}, "D2 j6 = 48 mm, L2 = 90 mm"),
        ("dimensions", {"size": 32, "ratio": 2, "version": "AX"}, "D2 j6 = 19 mm"),
        ("dimensions", {"size": 24, "flange": "FC"}, "D9 = 200 mm"),
        ("ratios", {"size": 12}, "ratios 1, 2, 3."),
        ("sizes", {"version": "AX"}, "sizes 19, 24"),
        ("sizes", {"family": "ZL"}, "331, 332"),
        ("versions", {"version": "BH"}, "two inputs, hollow"),
    ],
)
def test_catalogue_values(name, variant, words):
    result = look_up(name, **variant)
    assert words in str(result.headline)
    assert result.citations


def test_a_misprinted_torque_is_corrected_with_a_warning():
    result = look_up("rated_torque", size=42, ratio=5, input_speed_rpm=900)
    assert "222 Nm" in str(result.headline)
    assert "2220" in str(result.warnings[0])


@pytest.mark.parametrize(
    ("name", "variant"),
    [
        ("iec_motors", {"size": 75}),
        ("through_torque", {"size": 12}),
        ("dimensions", {"size": 12, "version": "AX"}),
        ("rated_power", {"size": 24, "ratio": 2, "input_speed_rpm": 200}),
        ("weight", {"size": 20}),
    ],
)
def test_what_is_not_made_is_refused(name, variant):
    assert look_up(name, **variant).status == "not_covered"
