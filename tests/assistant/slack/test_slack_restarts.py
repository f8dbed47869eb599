"""Real `gearwise` processes: killed, restarted, and side by side."""

import socket
import subprocess
import sys
import threading

import httpx
import pytest

from assistant.store.schema import inbox
from tests.assistant.slack.stand_in import event, mention, signed
from tests.processes import wait_until


@pytest.fixture
def start(workspace):
    processes = []

    def start(*arguments):
        program = "from assistant.channels.cli import main; main()"
        processes.append(subprocess.Popen([sys.executable, "-c", program, *arguments]))
        return processes[-1]

    yield start
    for process in processes:
        process.kill()
        process.wait()


@pytest.mark.parametrize("was_posted", [False, True])
def test_a_question_acknowledged_before_a_kill_gets_one_reply(workspace, start, was_posted):
    slack, doomed, acknowledged = workspace.slack, start("slack"), threading.Event()

    def kill(post):
        acknowledged.wait(60)
        if was_posted:
            post()
        doomed.kill()

    slack.faults["chat.postMessage"] = [kill]
    slack.send(asked := mention("What is backlash?"))
    acknowledged.set()
    doomed.wait(60)
    assert len(slack.messages) == was_posted
    workspace.execute(inbox.update().values(due_at=0))  # instead of waiting for the lease to end
    start("slack")
    assert len(workspace.settled()) == 1
    assert workspace.questions(asked["event"]["ts"]) == ["What is backlash?"]


def test_two_workers_answer_each_question_once_and_in_order(workspace, start):
    slack, workers = workspace.slack, [start("slack"), start("slack")]
    wait_until(lambda: len(slack.sockets) == 2)
    threads = ["1.1", "2.1", "3.1"]
    questions = [f"question {number}" for number in range(4)]
    for question in questions:
        for thread in threads:
            asked = (mention if question == questions[0] else event)(question, thread_ts=thread)
            slack.send(asked, socket=0)
            slack.send(asked, socket=1)
    assert len(workspace.settled()) == 12
    assert [workspace.questions(thread) for thread in threads] == [questions] * 3
    if sys.platform != "win32":
        for worker in workers:
            worker.terminate()
        assert [worker.wait(60) for worker in workers] == [0, 0]


def test_the_server_answers_slack_under_its_public_name(workspace, start):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    start("serve", "--port", str(port))
    request = signed(mention("What is backlash?"))
    request["headers"]["Host"] = "gearwise.example"

    def deliver():
        try:
            return httpx.post(f"http://127.0.0.1:{port}/slack/events", **request, trust_env=False)
        except httpx.TransportError:
            return None

    assert wait_until(deliver).status_code == 200
    assert len(workspace.settled()) == 1
