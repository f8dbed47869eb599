import json
import sys

import pytest

from evals.cli import main

# 9550 x 2.2 / 1400 = 15.0 Nm
TORQUE = {
    "id": "torque",
    "turns": ["What torque does 2.2 kW make at 1400 rpm?"],
    "expect": {"values": "15 Nm"},
}
FOLLOW_UP = {"id": "follow-up", "turns": [*TORQUE["turns"], "And at 700 rpm?"], "expect": {"values": "30 Nm"}}
SECRET = {"id": "secret-id", "split": "held_back", "turns": ["secret question"], "expect": {"values": "7 Nm"}}
ASKS_BACK = {"status": "needs_input", "headline": "At what speed?"}


def stating(headline, **others):
    return {"status": "answered", "headline": headline, **others}


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs in a folder of its own, with these cases and answers, and gives the exit code and the output."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("evals.cli.set_up_logging", lambda verbose: None)

    def run(*words, cases=(), answers=()):
        for prefix, name, rows in (([], "cases.jsonl", cases), (["--answers"], "answers.jsonl", answers)):
            if rows:
                (tmp_path / name).write_text("\n".join(map(json.dumps, rows)))
                words += (*prefix, name)
        monkeypatch.setattr(sys, "argv", ["gearwise-eval", *words])
        with pytest.raises(SystemExit) as stopped:
            main()
        return stopped.value.code, "".join(capsys.readouterr())

    return run


def test_a_run_is_offline_and_leaves_the_users_data_alone(command, tmp_path, monkeypatch):
    monkeypatch.setenv("GEARWISE_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("GEARWISE_DATABASE_URL", f"sqlite:///{tmp_path}/mine.db")
    monkeypatch.setenv("GEARWISE_MODEL", "unused-model")
    code, output = command("--json", "run.json", cases=[TORQUE, FOLLOW_UP])
    assert (code, "2/2 right" in output) == (0, True)
    assert {path.name for path in tmp_path.iterdir()} == {"cases.jsonl", "run.json"}
    run = json.loads((tmp_path / "run.json").read_text(encoding="utf-8"))
    assert (run["format_version"], run["planner"], run["model"]) == (1, "offline", None)
    assert all(result["seconds"] > 0 for result in run["results"])


def test_a_crash_costs_one_case(command, monkeypatch):
    monkeypatch.setattr("assistant.Assistant.ask", lambda *_, **__: 1 / 0)
    code, output = command(cases=[TORQUE, FOLLOW_UP])
    assert (code, output.count("ZeroDivisionError")) == (1, 2)


@pytest.mark.parametrize(
    ("second", "threshold", "code", "summary"),
    [
        (stating("30 Nm"), "100", 0, "2/2 right (100%), 0 missed, 0 wrong"),
        (ASKS_BACK, "50", 0, "1/2 right (50%), 1 missed, 0 wrong"),
        (ASKS_BACK, "51", 1, "1/2 right (50%), 1 missed, 0 wrong"),
        (stating("31 Nm"), "0", 1, "1/2 right (50%), 0 missed, 1 wrong"),
    ],
)
def test_the_exit_code_needs_the_threshold_and_no_wrong_answer(command, second, threshold, code, summary):
    found, output = command("--min", threshold, cases=[TORQUE, FOLLOW_UP], answers=[stating("15 Nm"), second])
    assert (found, summary in output) == (code, True)


@pytest.mark.parametrize(
    ("answers", "code", "message"),
    [
        ([stating("15 Nm"), ASKS_BACK, stating("30 Nm")], 0, "2/2 right"),
        ([stating("30 Nm", id="follow-up"), stating("15 Nm", id="torque")], 0, "2/2 right"),
        ([stating("15 Nm", id="torque")], 1, "no answer to this case"),
        ([stating("15 Nm", id="torq")], 2, "answers.jsonl:1: no case has the id 'torq'"),
        ([stating("15 Nm")], 2, "1 answers for 2 cases"),
        ([{"status": "answered"}], 2, "answers.jsonl:1: headline"),
    ],
)
def test_answers_are_matched_by_id_or_by_order(command, answers, code, message):
    found, output = command(cases=[TORQUE, FOLLOW_UP], answers=answers)
    assert (found, message in output) == (code, True)


@pytest.mark.parametrize("flags", [[], ["--show-held-back"]])
def test_held_back_cases_are_counted_but_shown_only_on_request(command, tmp_path, flags):
    _, output = command(
        *flags, "--json", "r.json", "--html", "r.html", cases=[SECRET], answers=[stating("88 Nm")]
    )
    assert "1 wrong" in output
    for report in (output, *((tmp_path / name).read_text(encoding="utf-8") for name in ("r.json", "r.html"))):
        assert [text in report for text in ("secret question", "88 Nm", "7 Nm")] == [bool(flags)] * 3


def test_a_users_text_stays_text(command, tmp_path):
    markup = "<script>alert(1)</script> [/bold] \x1b[2J"
    case = TORQUE | {"id": markup, "area": markup, "turns": [markup], "working": markup}
    answers = [stating(markup, text=markup), ASKS_BACK]
    _, output = command("--html", "r.html", cases=[case, FOLLOW_UP], answers=answers)
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert ("<script" in page, "&lt;script&gt;" in page) == (False, True)
    assert ("\x1b" in output, "[/bold]" in output) == (False, True)


def test_a_comparison_names_what_changed_and_fails_on_a_regression(command):
    cases = [TORQUE, FOLLOW_UP, SECRET]
    command("--json", "old.json", cases=cases, answers=[stating("15 Nm"), ASKS_BACK, stating("7 Nm")])
    command("--json", "new.json", cases=cases, answers=[stating("16 Nm"), stating("30 Nm"), ASKS_BACK])
    code, output = command("--compare", "old.json", "new.json")
    assert code == 1
    assert all(
        line in output for line in ("RIGHT → WRONG torque", "MISS → RIGHT follow-up", "1 better, 2 worse")
    )
    assert "secret" not in output
    assert command("--compare", "new.json", "new.json")[0] == 0


@pytest.mark.parametrize(
    ("words", "cases", "message"),
    [
        (["absent.jsonl"], [], "absent.jsonl: No such file"),
        (["--json", "cases.jsonl"], [TORQUE], "would overwrite"),
        (["--html", "absent/r.html"], [TORQUE], "cannot be written"),
        (["--planner", "llm"], [TORQUE], "set OPENAI_API_KEY"),
        (["--compare", "a", "b"], [TORQUE], "no other option"),
        (["--min", "nan"], [TORQUE], "between 0 and 100"),
    ],
)
def test_bad_input_ends_in_a_sentence(command, words, cases, message):
    code, output = command(*words, cases=cases)
    assert (code, message in output) == (2, True)


def test_check_only_validates_and_a_case_file_is_no_report(command):
    assert command("--check", cases=[SECRET]) == (0, "Valid cases: 1.\n")
    code, output = command("--compare", "cases.jsonl", "cases.jsonl")
    assert (code, "format_version" in output) == (2, True)
