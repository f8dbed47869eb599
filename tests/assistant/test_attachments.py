"""A file's way through a conversation."""

import subprocess
import sys

import pytest

from assistant import Assistant, Attachment
from assistant.attachments import ConversationFile
from assistant.plan import Request
from assistant.settings import Settings
from evals.benchmarks.traces import sample_trace
from tools.traces.replies import stated_side

CHECK = "Check an MTA 32 at ratio 10"


@pytest.fixture
def assistant(tmp_path):
    return Assistant(Settings(home=tmp_path))


def talk(assistant, content, first, *later):
    answers = [assistant.ask(first, attachment=Attachment("cycle.csv", content))]
    return answers + [assistant.ask(question, answers[0].conversation) for question in later]


def peak(answer):
    checks = answer.tool_calls[0].result["checks"]
    return next(check["demand"] for check in checks if check["name"] == "acceleration torque")


def test_a_file_alone_reports_its_cycle(assistant):
    (answer,) = talk(assistant, b"Duration,Speed,Torque\n1,100,50\n3,0,0\n", "")
    assert all(figure in answer.headline for figure in ("KU 25%", "T2max 50 Nm", "900 cycles per hour"))


def test_a_follow_up_uses_the_file_without_reading_it_again(assistant, monkeypatch):
    (first,) = talk(assistant, sample_trace(2000, 100, noise=0), "Check an MTA 22 at ratio 10")
    monkeypatch.delattr("tools.traces.reader.read_recording")
    second = assistant.ask("and an MTA 40?", first.conversation)
    assert (first.verdict, second.verdict, peak(second)) == ("fail", "pass", 110)
    assert second.tool_calls[0].arguments == {"family": "MTA", "size": 40, "ratio": 10}
    assert "2000 samples" in second.text
    assert assistant.ask(CHECK, first.conversation, owner="another").status == "needs_input"


@pytest.mark.parametrize(
    ("content", "replies", "peak_nm"),
    [
        (b"Duration,n2,Torque 1,Torque 2\n1,100,50,70\n3,0,0,0", ["Torque 2"], 70),
        (b"Duration,n2,Torque,Torque 2\n1,100,50,70\n3,0,0,0", ["eh?!", "hm", "use column C please"], 50),
        (b"Duration,Speed,Torque\n1,1000,5\n3,0,0", ["at the motor"], 48.5),
        (b"Duration,Speed,Torque\n1,400,5\n3,0,0", ["no, it was measured at the motor"], 48.5),
        (b"Duration,n2,Torque [x]\n1,100,50\n3,0,0", ["Nm"], 50),
        (b"Duration,n1,Torque [%]\n1,1000,200\n3,0,0", ["the rated torque is 4 Nm"], 77.6),
        (b"1,100,50\n3,0,0\n2,0,0", ["A", "column B", "C"], 50),
    ],
)
def test_a_reply_continues_with_the_file_and_the_first_question(assistant, content, replies, peak_nm):
    answer = talk(assistant, content, CHECK, *replies)[-1]
    assert (answer.verdict, peak(answer)) == ("pass", pytest.approx(peak_nm))


def test_the_question_may_settle_things_in_advance(assistant):
    content = b"Duration,Speed,Torque 1,Torque 2\n1,1000,5,7\n3,0,0,0"
    (answer,) = talk(assistant, content, f"{CHECK}, measured at the motor, use Torque 2")
    assert peak(answer) == pytest.approx(7 * 10 * 0.97)
    assert answer.tool_calls[0].arguments == {"family": "MTA", "size": 32, "ratio": 10}


@pytest.mark.parametrize(
    ("text", "side"),
    [
        ("Check this motor trace", "motor"),
        ("the data is from the gearbox output", "output"),
        ("Am Motor gemessen, MTA 32", "motor"),
        ("misurata all'uscita", "output"),
        ("18 Nm peak at the motor", None),
        ("Check this trace, motor peak 18 Nm", None),
        ("Use the file at motor speed 3000 rpm", None),
    ],
)
def test_only_words_about_the_file_tell_its_side(text, side):
    assert getattr(stated_side(text), "value", None) == side


def test_a_bad_file_is_named_and_ends_the_use_of_an_earlier_one(assistant):
    (good,) = talk(assistant, b"Duration,Speed,Torque\n1,100,50\n3,0,0\n", CHECK)
    bad = assistant.ask(CHECK, good.conversation, attachment=Attachment("b.csv", b"t,n,T\n1,9,5\n1,9,x"))
    assert (bad.status, "b.csv. Row 3, column C" in bad.headline) == ("error", True)
    assert assistant.ask(CHECK, good.conversation).status == "needs_input"


def test_a_cycle_typed_later_replaces_the_file(assistant):
    typed = f"{CHECK}: accelerate 0.2 s at 90 Nm, run 1 s at 40 Nm and 200 rpm, pause 3 s"
    assert peak(talk(assistant, b"Duration,Speed,Torque\n1,100,50\n3,0,0\n", CHECK, typed)[1]) == 90


def test_a_file_that_is_not_used_is_mentioned(assistant):
    oil = "How much oil goes into a two-stage MTA 32 mounted V1?"
    assert "played no part" in talk(assistant, b"Duration,n,T\n1,100,50\n", oil)[0].text
    assert "not in use until" in talk(assistant, b"Duration,n,T\n1,1000,50\n", CHECK, oil)[1].text


@pytest.mark.parametrize(
    "question",
    ["Check a Z 24 with this cycle", "Which worm gearbox for this trace?", "Is an RI 63, ratio 40, enough?"],
)
def test_a_file_for_another_range_is_refused_plainly(assistant, question):
    (answer,) = talk(assistant, b"Duration,n,T\n1,100,50\n3,0,0\n", question)
    assert "MTA and HTA servo gearboxes only" in answer.text
    assert answer.verdict is None


def test_a_model_is_told_figures_only(assistant):
    file = Attachment("secret.csv", b"Duration,Speed,Torque secret\n1,100,50\n3,0,0\n")
    request, _ = ConversationFile(assistant.store, "ann", "c").prepare(Request(""), file)
    assert "KU 25%" in request.attached_summary
    assert "secret" not in request.attached_summary


def test_numpy_loads_only_for_a_file():
    code = "import sys, assistant.attachments; sys.exit('numpy' in sys.modules or 'openpyxl' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
