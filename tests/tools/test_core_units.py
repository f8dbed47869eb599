import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tools.core.unit_sizes import unit_sizes
from tools.core.units import SIZES_FILE, SUFFIXES, UNITS, convert, dimension_of, split_unit

# One of each unit in another, from 1 in = 25.4 mm, 1 lb = 0.45359237 kg and g = 9.80665 m/s².
ONE_IS = {
    "Nm": {
        "kNm": 1000, "daNm": 10, "Ncm": 0.01, "Nmm": 0.001, "kgf·m": 9.80665, "kgf·cm": 0.0980665,
        "lb-ft": 1.355818, "lb-in": 0.1129848, "oz-in": 0.007061552,
    },
    "N": {"kN": 1000, "daN": 10, "kgf": 9.80665, "lbf": 4.448222},
    "kW": {"W": 0.001, "hp": 0.7456999, "CV": 0.7354988},
    "rpm": {"rev/s": 60, "rad/s": 9.549297, "°/s": 1 / 6},
    "mm": {"cm": 10, "m": 1000, "µm": 0.001, "in": 25.4, "ft": 304.8},
    "s": {"ms": 0.001, "min": 60, "h": 3600},
    "°C": {"°F": -17.22222},
    "kg": {"g": 0.001, "t": 1000, "lb": 0.4535924},
    "ml": {"l": 1000, "fl oz": 29.57353, "qt": 946.3529},
    "N/mm²": {"MPa": 1, "psi": 0.006894757, "ksi": 6.894757},
    "kg·cm²": {
        "kg·m²": 10_000, "kg·mm²": 0.01, "g·cm²": 0.001,
        "lb·in²": 2.926397, "lb·ft²": 421.4011, "lb·in·s²": 1129.848,
    },
    "m/s": {
        "m/min": 1 / 60, "mm/s": 0.001, "mm/min": 1 / 60_000,
        "ft/min": 0.00508, "ft/s": 0.3048, "in/s": 0.0254,
    },
    "m/s²": {"mm/s²": 0.001, "ft/s²": 0.3048},
    "°": {"arcmin": 1 / 60, "rad": 57.29578, "rev": 360},
    "Nm/arcmin": {"Nm/rad": math.pi / 10_800, "lb-in/arcmin": 0.1129848},
    "kg/m³": {"g/cm³": 1000},
    "/h": {"/min": 60},
    "Hz": {}, "h/day": {}, "min/h": {}, "%": {},
}  # fmt: skip
PAIRS = [(unit, base) for base, others in ONE_IS.items() for unit in others]


@pytest.mark.parametrize(("unit", "base"), PAIRS)
def test_a_unit_has_its_defined_size(unit, base):
    assert convert(1, unit, base) == pytest.approx(ONE_IS[base][unit], rel=1e-6)


def test_the_stored_sizes_are_those_that_pint_works_out():
    expected = {symbol: pytest.approx(size, rel=1e-14, abs=0) for symbol, size in unit_sizes().items()}
    assert json.loads(SIZES_FILE.read_text("utf-8")) == expected, "run `python -m tools.core.unit_sizes`"


def test_no_unit_is_left_untested():
    assert {*ONE_IS, *(unit for unit, _ in PAIRS)} == set(UNITS) >= set(SUFFIXES.values())


def test_a_converted_value_lands_exactly_on_a_printed_column():
    assert [convert(degrees, "°F", "°C") for degrees in (104, 86, 32, -40)] == [40, 30, 0, -40]
    assert (convert(5500, "W", "kW"), convert(0.019, "m", "mm")) == (5.5, 19)


@given(st.sampled_from(PAIRS), st.floats(0.01, 1e6))
def test_converting_there_and_back_changes_nothing(pair, value):
    unit, base = pair
    assert convert(convert(value, unit, base), base, unit) == pytest.approx(value)


@pytest.mark.parametrize(("unit", "target"), [("Nm", "N"), ("rpm", "/min"), ("h", "h/day"), ("", "kW")])
def test_units_of_different_things_do_not_convert(unit, target):
    with pytest.raises(ValueError, match=f"cannot be converted to {target}"):
        convert(1, unit, target)


@pytest.mark.parametrize(
    ("name", "stem", "unit", "dimension"),
    [
        ("radial_load_n", "radial_load", "N", "force"),
        ("output_torque_nm", "output_torque", "Nm", "torque"),
        ("velocity_m_s", "velocity", "m/s", "velocity"),
        ("starts_per_hour", "starts", "/h", "frequency"),
        ("minutes_per_hour", "", "min/h", "hourly_use"),
        ("stages", "stages", "", ""),
    ],
)
def test_a_name_tells_its_unit(name, stem, unit, dimension):
    assert (*split_unit(name), dimension_of(unit)) == (stem, unit, dimension)
