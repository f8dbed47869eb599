"""Facts, consistency checks and fuzzing for both makers' worm gearboxes and STM's general section."""

import copy
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from knowledge.tables import Table, table
from tools.core.products import STM_FAMILIES, TRAMEC_WORM_FAMILIES
from tools.core.tool import InvalidArguments
from tools.duty import factors_consistency as duty
from tools.lookup.lookup_tool import FACTS, catalogue_lookup
from tools.registry import get_tool
from tools.stm import tables_consistency as stm
from tools.worm import tables_consistency as worm

FAMILIES = (*TRAMEC_WORM_FAMILIES, *STM_FAMILIES)


@pytest.mark.parametrize(
    ("name", "product", "expected"),
    [
        ("backlash", {"family": "X", "size": 40, "ratio": 30}, "7.5–12 arcmin"),
        ("backlash", {"family": "H", "size": 63, "ratio": 400}, "7.5–9.5 arcmin"),
        ("backlash", {"family": "CRI", "size": 40, "second_size": 70}, "3–11.5 arcmin"),
        ("static_efficiency", {"family": "WMI", "size": 90, "ratio": 50}, "41%"),
        ("radial_load", {"family": "K", "size": 110, "ratio": 50}, "6700 N"),
        ("axial_load", {"family": "H", "size": 50, "ratio": 320}, "900 N"),
        ("input_load", {"family": "X", "size": 90}, "850 N"),
        ("rated_torque", {"family": "UI", "size": 40, "ratio": 28, "input_speed_rpm": 900}, "21 Nm"),
        ("rated_power", {"family": "UI", "size": 40, "ratio": 7, "input_speed_rpm": 1000}, "0.31 kW"),
        ("rated_torque", {"family": "VM", "size": 71}, "6 Nm"),
        ("rated_torque", {"family": "X", "size": 63}, "no torque or power ratings"),
        ("efficiency", {"family": "WM"}, "0.84"),
        ("max_speed", {"family": "UI", "size": 50}, "3000 rpm"),
        ("max_speed", {"family": "Z"}, "2800 rpm"),
        ("sizes", {"family": "UI"}, "40, 50, 63, 75, 90, 110"),
        ("material", {"family": "RI", "size": 110}, "housing cast iron; flanges and covers aluminium"),
        ("paint", {"family": "K", "size": 90}, "RAL 5010"),
        ("paint", {"family": "RI", "size": 50}, "unpainted"),
        ("seals", {"family": "UI"}, "Viton at the input"),
        ("bearings", {"family": "X", "size": 50}, "32008"),
    ],
)
def test_facts(name, product, expected):
    assert expected in str(catalogue_lookup(properties=[name], **product).headline)


@pytest.mark.parametrize(
    ("module", "check", "table_id", "column", "misprint"),
    [
        (duty, "factors_rise_with_the_duty", "duty.stm_factors", "starts_8", "9"),
        (worm, "axial_load_is_a_fifth_of_radial", "worm.input_loads_x", "axial_50_n", "88"),
        (worm, "output_loads_rise_as_the_shaft_slows", "worm.output_loads_ball", "radial_30_n", "7000"),
        (worm, "static_efficiency_falls_with_the_ratio", "worm.static_efficiency_xk", "ratio_50", "0.72"),
        (worm, "h_is_an_x_behind_a_pre_stage", "worm.static_efficiency_h", "ratio_30", "0.76"),
        (worm, "backlash_falls_with_size", "worm.backlash_h", "max_130", "19"),
        (worm, "both_bearings_carry_the_same_shaft", "worm.shaft_constants", "b_30_mm", "40"),
        (stm, "static_efficiency_falls_with_the_ratio", "stm.static_efficiency", "ratio_60", "84"),
        (stm, "backlash_falls_with_size", "stm.backlash", "max_arcmin", "1.7"),
        (stm, "sample_power_fits_torque_and_speed", "stm.ui40_ratings", "torque_900_nm", "180"),
    ],
)
def test_a_consistency_check_is_clean_and_catches_a_misprint(
    monkeypatch, module, check, table_id, column, misprint
):
    faults = getattr(module, check).faults
    assert not list(faults())
    records = copy.deepcopy([row.printed for row in table(table_id).rows])
    records[0][column] = misprint
    damaged = Table(table_id, table(table_id).layout, records)
    monkeypatch.setattr(module, "table", lambda name: damaged if name == table_id else table(name))
    assert list(faults())


def values_of(name, schema):
    """Mostly values that the catalogues know, so that the fuzzing gets past the first refusal."""
    kind = schema.get("anyOf", [schema])[0]
    if "enum" in kind:
        return st.sampled_from([value for value in kind["enum"] if name != "family" or value in FAMILIES])
    if kind["type"] == "number":
        usual = st.sampled_from([0.5, 5, 15, 30, 40, 300, 1400, 2800])
        return (usual | st.floats(kind.get("minimum", 1e-6), kind["maximum"])).filter(
            lambda v: v <= kind["maximum"]
        )
    return {
        "integer": st.sampled_from([24, 25, 30, 40, 63, 110, 130, 250]),
        "boolean": st.booleans(),
        "string": st.sampled_from(["crane", "pump", "{x}"]),
        "array": st.lists(
            st.sampled_from(sorted({f.property for f in FACTS if {"X", "RI"} & set(f.families)}))
        ),
    }[kind["type"]]


@cache
def arguments_of(name):
    schemas = get_tool(name).inputs.model_json_schema()["properties"]
    return st.fixed_dictionaries({}, optional={field: values_of(field, s) for field, s in schemas.items()})


@pytest.mark.parametrize(
    "name", ["service_factor", "self_locking", "worm_loads", "overload_check", "catalogue_lookup"]
)
@settings(max_examples=150)
@given(data=st.data())
def test_any_input_gets_an_answer_a_question_or_a_refusal(name, data):
    try:
        result = get_tool(name)(**data.draw(arguments_of(name)))
    except InvalidArguments as error:
        assert error.fields
    else:
        assert str(result.headline).strip()
        assert result.model_dump_json()
