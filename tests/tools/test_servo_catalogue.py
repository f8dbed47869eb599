import shutil
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from knowledge.tables import FOLDER, load_table
from tools.registry import call_tool, get_tool
from tools.servo import catalogue, servo_consistency


def lookup(name, family, **variant):
    return call_tool("catalogue_lookup", properties=[name], family=family, **variant)


@pytest.mark.parametrize(
    ("name", "family", "variant", "shown", "warning"),
    [
        ("rated_torque", "MTA", {"size": 32, "ratio": 10}, "130 Nm", None),
        ("rated_torque", "MTA", {"size": 22}, "62–82 Nm", None),
        ("emergency_torque", "MTA", {"size": 22, "ratio": 40, "gear_life_h": 20_000}, "300 Nm", None),
        ("accel_torque", "HTA", {"size": 32, "ratio": 35}, "150–160 Nm", "14 values"),
        ("accel_torque", "HTA", {"size": 55, "ratio": 100}, "470 Nm", "14 values"),
        ("rated_speed", "HTA", {"size": 40, "ratio": 25}, "3000 rpm", "300 rpm"),
        ("rated_speed", "MTA", {"size": 40, "ratio": 40}, "3500 rpm", "3000 rpm"),
        ("weight", "MTA", {"size": 55, "stages": 1}, "31 kg", "29.8 kg"),
        ("weight", "MTA", {"size": 55, "stages": 1, "edition": 2017}, "29.8 kg", "31 kg"),
        ("stiffness", "MTA", {"size": 40, "stages": 2}, "63 Nm/arcmin", None),
        ("inertia", "MTA", {"size": 32, "ratio": 100, "shaft_diameter_mm": 24}, "1.66 kg·cm²", None),
        ("axial_load", "HTA", {"size": 40, "stages": 2, "version": "HW"}, "5000 N", "caption"),
        ("bearing_constant", "MTA", {"size": 40}, "6384 Nm", None),
        ("stages", "HTA", {"ratio": 10}, "stages 1", None),
    ],
)
def test_lookup(name, family, variant, shown, warning):
    result = lookup(name, family, **variant)
    assert shown in str(result.headline)
    assert [warning in str(text) for text in result.warnings] == ([True] if warning else [])


@pytest.mark.parametrize(
    ("name", "family", "variant"),
    [
        ("rated_torque", "MTA", {"size": 28}),
        ("rated_torque", "MTA", {"size": 32, "ratio": 15}),
        ("rated_torque", "MTA", {"size": 32, "ratio": 10, "stages": 2}),
        ("rated_torque", "MTA", {"size": 32, "gear_life_h": 150_000}),
        ("weight", "HTA", {"size": 32, "edition": 2017}),
        ("inertia", "MTA", {"size": 16, "ratio": 20, "shaft_diameter_mm": 19}),
    ],
)
def test_what_is_not_made_is_refused(name, family, variant):
    assert lookup(name, family, **variant).status == "not_covered"


def test_compare_two_families():
    result = call_tool("compare_units", family="MTA", size=32, ratio=10, other_family="HTA")
    assert (result.values["T2A"], result.values["kg"]) == ("205 Nm / 125 Nm", "8.1 kg / 11.5 kg")


def test_compare_editions():
    assert "38.5 kg → 40.3 kg" in str(call_tool("compare_units", size=55, edition=2017).headline)
    assert "the same" in str(call_tool("compare_units", size=22, edition=2017).headline)


@pytest.mark.parametrize(
    ("check", "name", "printed", "changed"),
    [
        ("ratings_are_in_order", "hta_2023_by_ratio", "T2N,52,", "T2N,520,"),
        ("rated_speed_rises_with_ratio", "hta_2023_by_ratio", "2300,2500,", "2300,250,"),
        ("editions_agree", "mta_2017_by_stages", "kg,8.1,", "kg,8.7,"),
        ("load_tables_agree_with_ratings", "hta_2023_loads", "3400,4000", "3400,4400"),
        ("inertia_is_gears_plus_sleeve", "hta_2023_inertia_40", "14.11", "14.71"),
    ],
)
def test_each_consistency_check_catches_a_changed_cell(check, name, printed, changed, tmp_path, monkeypatch):
    faults = getattr(servo_consistency, check).faults
    assert not list(faults())
    path = shutil.copytree(FOLDER / "servo", tmp_path / "servo") / f"{name}.csv"
    path.write_text(path.read_text(encoding="utf-8").replace(printed, changed), encoding="utf-8")
    monkeypatch.setattr(catalogue, "table", cache(lambda table_id: load_table(table_id, tmp_path)))
    monkeypatch.setattr(catalogue, "_cell", catalogue._cell.__wrapped__)
    assert list(faults())


positive = st.sampled_from([1e-6, 0.2, 1, 3, 40, 250, 3000, 1e9])
non_negative = positive | st.sampled_from([0, 5e-324])
signed = non_negative | st.sampled_from([-70, -1e9])
percent = st.sampled_from([1e-3, 30, 60])
forces = {"radial_load_n": signed, "axial_load_n": signed}
SEGMENT = st.fixed_dictionaries(
    {"time_s": positive, "speed_rpm": signed},
    optional={"torque_nm": signed, "top_speed_rpm": signed, **forces},
)
LOAD_CASE = st.fixed_dictionaries(
    {}, optional={"time_s": positive, "share_percent": percent, "speed_rpm": signed, **forces}
)
BY_ENDING = {
    "family": st.sampled_from(["MTA", "HTA"]),
    "edition": st.sampled_from([2017, 2023]),
    "size": st.sampled_from([16, 55]),
    "ratio": st.sampled_from([3, 40]),
    "element": st.sampled_from(["sprocket", "pulley"]),
    "teeth": st.just(12),
    "stages": st.sampled_from([1, 2]),
    "gear_life_h": st.just(25_000),
    ("_percent", "minutes_per_hour"): percent,
    "_factor": st.sampled_from([1, 100]),
    "_diameter_mm": st.sampled_from([19, 23]),
    ("continuous", "at_motor", "hollow_shaft", "life_wanted"): st.booleans(),
    ("accel_torque_nm", "run_torque_nm", "decel_torque_nm"): signed,
    ("accel_time_s", "run_time_s", "decel_time_s", "pause_time_s", "_n", "_mm"): non_negative,
}


@pytest.mark.parametrize(
    "name", ["duty_cycle", "servo_check", "servo_select", "bearing_life", "compare_units"]
)
@settings(max_examples=80)
@given(data=st.data())
def test_valid_inputs_never_raise(name, data):
    tool = get_tool(name)
    kinds = {**BY_ENDING, "segments": st.lists(LOAD_CASE if name == "bearing_life" else SEGMENT, max_size=3)}
    arguments = dict(tool.example)
    for field in data.draw(st.lists(st.sampled_from(list(tool.inputs.model_fields)), max_size=10)):
        values = next((kind for ending, kind in kinds.items() if field.endswith(ending)), positive)
        arguments[field] = data.draw(values | st.none())
    shown = tool(**arguments).model_dump_json()
    assert '"headline":""' not in shown
    assert "∞" not in shown
