import json
import os
import shlex
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant import Assistant, Attachment
from assistant.channels.cli import main
from assistant.channels.cli.display import as_plain_text
from assistant.channels.cli.terminal import show_in_colour
from assistant.store import MAX_ATTACHMENT_BYTES
from tests.assistant.worked_answer import worked_answer
from tools.audit import run as audit_run
from tools.core.result import Listing
from tools.registry import all_tools

GEARWISE = [sys.executable, "-c", "from assistant.channels.cli import main; main()"]
TORQUE = ["tool", "torque_power", "input_power_kw=1", "input_speed_rpm=955"]  # 9550 · 1 / 955 = 10 Nm


@pytest.fixture(autouse=True)
def fresh_home(tmp_path, monkeypatch):
    monkeypatch.setenv("GEARWISE_HOME", str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def gearwise(monkeypatch, capsys):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["gearwise", *arguments])
        with pytest.raises(SystemExit) as ended:
            main()
        return subprocess.CompletedProcess(arguments, ended.value.code, *capsys.readouterr())

    return run


def stored_questions():
    store = Assistant().store
    return [
        [turn.question for turn in store.turns("local", c.id)] for c in reversed(store.conversations("local"))
    ]


def test_plain_text_has_no_markdown():
    assert as_plain_text(worked_answer()).splitlines() == [
        "Over the thermal limit: 5.5 kW against 5.04 kW.",
        "",
        "  Ptc = Ptn · ft = 6 · 0.84 = 5.04 kW [1]",
        "",
        "  Check          Demand  Limit    Utilisation  Result",
        "  thermal power  5.5 kW  5.04 kW  109%         fail, governs",
        "  torque         50 Nm   200 Nm   25%          pass",
        "",
        "Sizes:",
        "",
        "  Size  Limit",
        "  Z 32  8.4 kW",
        "",
        "Would pass: the Z 32.",
        "Assumed: no fan.",
        "Note: Rated at 2800 rpm only.",
        "[1] STM Standard Basic, Tab. 1.11, lines 593–600",
    ]


@given(st.text("\\|*_[]<`&;-a1", min_size=1))
def test_any_text_is_printed_as_it_is(text):
    listing = Listing(title="t", columns=[text, "x"], rows=[["", text]])
    printed = as_plain_text(worked_answer(warnings=[text], listings=[listing]))
    assert f"Note: {text}\n" in printed
    assert f"  {text}  x\n" in printed


def test_a_terminal_gets_the_verdict_in_colour_and_no_foreign_escapes(monkeypatch, capsys):
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    show_in_colour(worked_answer(warnings=["[bold]x\x1b[2J"]))
    printed = capsys.readouterr().out
    assert printed.startswith("\x1b[1;31mOver the thermal limit")
    assert "[bold]x" in printed and "\x1b[2J" not in printed


def test_a_conversation_continues_in_a_later_run(gearwise):
    first = json.loads(gearwise("ask", "one", "--json", "--planner", "offline").stdout)
    gearwise("ask", "two", "words", "--conversation", first["conversation"])
    assert stored_questions() == [["one", "two words"]]


@pytest.mark.parametrize("question", ["-20 °C: which oil for an MTA 32?", "- How heavy is an MTA 32?"])
def test_a_question_may_begin_with_a_dash(gearwise, question):
    assert gearwise("ask", question).returncode == 0
    assert stored_questions() == [[question]]


def test_a_tilde_in_the_data_folder_is_the_users_home(gearwise, tmp_path, monkeypatch):
    for name, value in {"HOME": tmp_path, "USERPROFILE": tmp_path, "GEARWISE_HOME": "~/data"}.items():
        monkeypatch.setenv(name, str(value))
    gearwise("ask", "MTA 32?")
    assert (tmp_path / "data" / "conversations.db").is_file()


def test_an_error_answer_exits_with_1_and_a_question_back_with_0(gearwise):
    assert gearwise("ask", "x" * 5000).returncode == 1
    empty = gearwise("ask", "")
    assert (empty.returncode, "empty" in empty.stdout) == (0, True)


def test_an_attachment_is_passed_on_unless_too_large(gearwise, tmp_path, monkeypatch):
    passed = []
    monkeypatch.setattr(
        Assistant, "ask", lambda *_, attachment, **__: passed.append(attachment) or worked_answer()
    )
    (tmp_path / "cycle.csv").write_bytes(b"t,T\n")
    gearwise("ask", "MTA 32?", "--attach", "cycle.csv")
    os.truncate("cycle.csv", MAX_ATTACHMENT_BYTES + 1)
    assert "limit of 64 MB" in gearwise("ask", "MTA 32?", "--attach", "cycle.csv").stderr
    assert passed == [Attachment("cycle.csv", b"t,T\n")]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_batch_answers_every_line_in_order_and_links_only_within_the_run(gearwise, tmp_path, encoding):
    lines = [
        '{"question": "Öl?", "conversation": "a"}',
        "",
        '{"question": ',
        "plain 40 °C",
        '{"question": 5}',
        '{"question": "more", "conversation": "a"}',
    ]
    (tmp_path / "batch").write_bytes("\r\n".join(lines).encode(encoding))
    for _ in range(2):
        answers = [
            json.loads(line) for line in gearwise("ask", "--json", "--batch", "batch").stdout.splitlines()
        ]
        assert [answer["status"] == "error" for answer in answers] == [False, True, False, True, False]
        assert answers[3]["headline"].startswith("Line 5 ")
    assert stored_questions() == [["plain 40 °C"], ["Öl?", "more"]] * 2


def test_chat_follows_up_until_told_to_start_afresh():
    typed = b"one\ntwo\n/attach absent.csv\n/new\nthree\n/quit\nfour\n"
    chat = subprocess.run([*GEARWISE, "chat"], input=typed, capture_output=True, check=True)
    assert b"absent.csv: No such file" in chat.stdout
    assert stored_questions() == [["one", "two"], ["three"]]


def test_a_tool_takes_pairs_or_json(gearwise):
    assert "10 Nm" in gearwise(*TORQUE).stdout
    as_object = gearwise("tool", "torque_power", '{"input_power_kw": 1, "input_speed_rpm": 955}', "--json")
    assert as_object.stdout == gearwise(*TORQUE, "--json").stdout


@pytest.mark.parametrize("name", sorted(all_tools()))
def test_each_tool_is_listed_and_its_printed_example_runs(gearwise, name):
    assert name in gearwise("tool").stdout
    example = gearwise("tool", name).stdout.rpartition("Example: gearwise ")[2]
    assert json.loads(gearwise(*shlex.split(example), "--json").stdout)["status"] == "answered"


@pytest.mark.parametrize(("faults", "code"), [([], 0), (["line 7 prints 3, not 4"], 1)])
def test_the_audit_fails_on_a_fault(gearwise, monkeypatch, faults, code):
    monkeypatch.setattr(audit_run, "audit", lambda folder: audit_run.AuditReport(1, 2, 3, 4, 5, faults))
    audited = gearwise("audit", ".")
    assert (audited.returncode, audited.stdout.splitlines()[:-1]) == (code, faults)


@pytest.mark.parametrize(
    ("arguments", "environment", "named"),
    [
        ("tool torque", {}, "torque_power"),
        ("tool torque_power input_speed_rpm=0", {}, "(input_speed_rpm) must be above 0"),
        ("tool torque_power ratio=5 ratio=6", {}, "ratio is given twice"),
        ("tool torque_power 5", {}, "NAME=VALUE"),
        ("tool torque_power {", {}, "not valid JSON"),
        ("ask --batch absent", {}, "absent: No such file"),
        ("ask --batch empty", {}, "no questions"),
        ("ask --batch binary", {}, "binary data"),
        ("ask x --batch binary", {}, "cannot be combined"),
        ("ask x --planner psychic", {}, "offline"),
        ("ask x", {"GEARWISE_MODEL_TIMEOUT_S": "soon"}, "GEARWISE_MODEL_TIMEOUT_S"),
        ("ask x", {"GEARWISE_HOME": "binary/home"}, "Set GEARWISE_HOME"),
        ("ask x", {"GEARWISE_DATABASE_URL": "sqlite:///binary"}, "not a database"),
        ("audit .", {}, "tramec-worm.txt"),
        ("slack", {}, "SLACK_APP_TOKEN"),
    ],
)
def test_a_mistake_gets_a_sentence_that_names_it(
    gearwise, tmp_path, monkeypatch, arguments, environment, named
):
    (tmp_path / "empty").touch()
    (tmp_path / "binary").write_bytes(bytes(range(256)))
    for name, value in environment.items():
        monkeypatch.setenv(name, value)
    failed = gearwise(*arguments.split())
    assert (failed.returncode, failed.stdout) == (2, "")
    assert named in failed.stderr and "--verbose" not in failed.stderr


def test_an_ascii_console_gets_readable_formulas(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    assert b"9550 * 1 / 955" in subprocess.check_output([*GEARWISE, *TORQUE])


def test_a_closed_pipe_ends_quietly_and_the_sheet_is_still_written(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    ended = subprocess.run(
        [*GEARWISE, "ask", "MTA 32?", "--report", "sheet.html"], stdout=writer, stderr=subprocess.PIPE
    )
    os.close(writer)
    assert ended.stderr == b""
    assert "MTA 32" in (tmp_path / "sheet.html").read_text("utf-8")


def test_starting_imports_nothing_heavy():
    program = "import sys, assistant.channels.cli; print(*sys.modules)"
    imported = set(subprocess.check_output([sys.executable, "-c", program], text=True).split())
    assert not imported & {"rich", "prompt_toolkit", "slack_sdk", "fastapi", "langchain", "chromadb", "numpy"}


def test_the_version_is_shown(gearwise):
    assert gearwise("--version").stdout.startswith("gearwise 0.")
