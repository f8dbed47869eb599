import json
from collections import Counter
from typing import get_args

import pytest

from assistant.errors import UserError
from evals.case import Language
from evals.suite import bundled_files, load_cases, select
from tools.registry import all_tools

CASE = {"id": "a", "turns": ["Öl für MTA 32?"], "expect": {"values": ["245 ml"]}}
AS_YAML = "# oil\n- id: a\n  turns: Öl für MTA 32?\n  expect:\n    values: 245 ml\n"


def load(folder, content, name="cases.jsonl", encoding="utf-8"):
    (folder / name).write_bytes(content.encode(encoding))
    return load_cases([folder / name])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_yaml_and_json_lines_agree_in_any_encoding(tmp_path, encoding):
    as_lines = load(tmp_path, json.dumps(CASE, ensure_ascii=False) + "\r\n\r\n", encoding=encoding)
    assert as_lines == load(tmp_path, AS_YAML, "cases.yaml", encoding)
    assert as_lines[0].turns == ["Öl für MTA 32?"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"id": "a"}, "already used at .*cases.jsonl:1"),
        ({"turns": []}, "turns"),
        ({"attachment": "cycle.csv"}, "does not exist"),
        ({"attachment": "../cycle.csv"}, "must be in the folder"),
        ({"expect": {"verdikt": "pass"}}, "unknown key 'expect.verdikt'; is it verdict"),
        ({"expect": {"verdict": "ok"}}, "'pass', 'fail' or 'undetermined'"),
        ({"expect": {"verdict": "pass", "not_verdict": "pass"}}, "required and forbidden"),
        ({"expect": {"values": ["5,04 kW"]}}, "decimal point"),
        ({"expect": {"values": ["504"]}}, "and a unit"),
        ({"expect": {"values": ["5 furlongs"]}}, "unknown unit; the units are Nm"),
        ({"expect": {"arguments": {"size": None}}}, "arguments.size: must be a number"),
        ({"expect": {"words": ["("]}}, "not a regular expression"),
        ({"expect": {"tool": "thermal"}}, "no tool 'thermal'.*thermal_check"),
        ({"expect": {"tool": "thermal_check", "arguments": {"heat": 1}}}, "'heat' is not an input"),
    ],
)
def test_a_fault_names_its_file_and_line(tmp_path, changes, message):
    with pytest.raises(UserError, match=f"cases.jsonl:3: .*{message}"):
        load(tmp_path, f"{json.dumps(CASE)}\n\n{json.dumps(CASE | {'id': 'b'} | changes)}")


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("c.jsonl", "\n{oops", "c.jsonl:2: not JSON"),
        ("c.jsonl", "[1]", "c.jsonl:1: an entry: must hold keys"),
        ("c.jsonl", " \n", "is empty"),
        ("c.yaml", AS_YAML + "- id: b\n", "c.yaml:6: turns: Field required"),
        ("c.yaml", "- id: a\n  turns: Check: this\n", "c.yaml:2: not YAML"),
        ("c.yaml", AS_YAML + "    values: 9 ml\n", "c.yaml:6: not YAML .*'values' is repeated"),
        ("c.yaml", "id: a", "must be a list"),
    ],
)
def test_an_unreadable_file_is_explained(tmp_path, name, content, message):
    with pytest.raises(UserError, match=message):
        load(tmp_path, content, name)


def test_yaml_keeps_a_ratio_and_a_code_as_written(tmp_path):
    expect = "{warning: yes, arguments: {size: 24, fan: no, ratio: 1.5, family: Z}}"
    (case,) = load(
        tmp_path, f"- id: 010\n  turns:\n  - Which ratio?\n  - 10:1\n  - yes\n  expect: {expect}", "c.yaml"
    )
    assert case.expect.arguments == {"size": 24, "fan": False, "ratio": 1.5, "family": "Z"}
    assert (case.id, case.turns, case.expect.warning) == ("010", ["Which ratio?", "10:1", "yes"], True)


def test_a_held_back_file_is_held_back_whatever_its_cases_say(tmp_path):
    assert load(tmp_path, json.dumps(CASE), "held_back_2.jsonl")[0].split == "held_back"


def test_filters_combine_and_a_misspelt_one_is_refused(tmp_path):
    rows = [
        CASE | {"id": f"{area}-{code}", "area": area, "language": code}
        for area in "xy"
        for code in ("en", "de")
    ]
    cases = load(tmp_path, "\n".join(map(json.dumps, rows)))
    assert [case.id for case in select(cases, {"area": ["x,y"], "id": ["*-de"]})] == ["x-de", "y-de"]
    with pytest.raises(UserError, match="No case has the area 'z'; there are x, y"):
        select(cases, {"area": ["x,z"]})
    with pytest.raises(UserError, match="all the filters"):
        select(cases, {"area": ["x"], "id": ["y-en"]})


def test_the_bundled_suite_covers_every_tool_and_language():
    cases = load_cases(bundled_files())
    assert {tool for case in cases for tool in case.expect.tool} == set(all_tools())
    assert {case.language for case in cases} == set(get_args(Language))
    splits = Counter(case.split for case in cases)
    assert splits.total() >= 400
    assert splits["held_back"] >= 100
