"""The bot from Slack's side, with real Bolt."""

import json
import threading
from functools import partial

import pytest
from fastapi import FastAPI
from typer.testing import CliRunner

from assistant import Assistant, Attachment
from assistant.channels.cli.commands import app
from assistant.channels.slack import SlackSetupError, mount
from assistant.channels.slack.bot import socket_mode
from assistant.store import MAX_ATTACHMENT_BYTES, StoreError
from assistant.store.inbox import Inbox
from tests.assistant.slack.stand_in import (
    BOT,
    SlackStandIn,
    click,
    command,
    event,
    mention,
    signed,
)
from tests.assistant.worked_answer import worked_outcome
from tests.processes import wait_until

HEADLINE = "Over the thermal limit: 5.5 kW against 5.04 kW."


@pytest.fixture(autouse=True)
def scripted_planner(monkeypatch):
    monkeypatch.setattr(Assistant, "_plan", lambda *_: (worked_outcome(), "offline"))


@pytest.fixture
def client(workspace):
    with workspace.http_client() as client:
        yield client


@pytest.fixture
def send(client):
    def send(payload):
        assert client.post("/slack/events", **signed(payload)).status_code == 200
        return payload.get("event", {}).get("ts")

    return send


def refuse(error):
    return lambda usual: {"ok": False, "error": error}


def test_socket_mode_carries_mentions_commands_and_buttons_across_a_dropped_socket(workspace, monkeypatch):
    monkeypatch.setattr("assistant.channels.slack.bot.PING_INTERVAL_S", 0.5)
    slack = workspace.slack
    with socket_mode(workspace.assistant):
        slack.send(mention("first"))
        dropped = slack.sockets[0]
        dropped.socket.shutdown(2)
        wait_until(lambda: slack.sockets and dropped not in slack.sockets)
        slack.send(command("second", f"{slack.url}/respond"))
        slack.send(click(workspace.settled()[0], "helpful"))
        assert [message["text"] for message in workspace.settled()] == [HEADLINE] * 2
    assert len(slack.called("chat.postEphemeral")) == 1


@pytest.mark.parametrize("kinds", [("app_mention", "message"), ("message", "app_mention")])
def test_a_mention_gets_one_reply_however_often_it_is_delivered(workspace, send, kinds):
    deliveries = [event(f"<@{BOT}> Z 24?", kind, ts="1.5") for kind in kinds]
    for delivery in deliveries:
        send(delivery)
    workspace.settled()
    for retry in [*deliveries, mention("Z 32?", ts="1.5", edited={"user": "UANN"})]:
        send(retry)
    assert [(m["thread_ts"], m["text"]) for m in workspace.settled()] == [("1.5", HEADLINE)]
    assert workspace.questions("1.5") == ["Z 24?"]
    assert not workspace.slack.called("conversations.replies")


def test_a_message_is_answered_once_an_edit_adds_the_mention(workspace, send):
    ts = send(event("Z 24?"))
    send(mention("Z 24?", ts=ts, edited={"user": "UANN"}))
    assert len(workspace.settled()) == 1


def test_direct_messages_need_no_mention(workspace, send):
    thread = send(event("T &lt; 5 Nm?", channel_type="im"))
    assert workspace.settled()[0]["thread_ts"] == thread
    assert workspace.questions(thread) == ["T < 5 Nm?"]


@pytest.mark.parametrize(
    "ignored",
    [
        event("lunch?"),
        event("lunch?", thread_ts="1.1"),
        mention("from another bot", bot_id="B2"),
        event("from another bot", channel_type="im", bot_id="B2"),
        event(f"<@{BOT}> unfurled", subtype="message_changed"),
        event("Thanks! :+1:", channel_type="im"),
    ],
)
def test_the_bot_keeps_quiet(workspace, send, ignored):
    send(ignored)
    assert workspace.settled() == []


@pytest.mark.parametrize("talk", [{"text": "I doubt it", "user": "UBOB"}, {"text": "<@UBOB> do you agree?"}])
def test_follow_ups_need_no_mention_until_people_talk_to_each_other(workspace, send, talk):
    thread = send(mention("one"))
    in_thread = partial(event, thread_ts=thread)
    send(in_thread("two"))
    send(chatter := in_thread(**talk))
    send(in_thread("it is in the catalogue"))
    send(mention("three", thread_ts=thread))
    send(chatter)  # a late retry is no new interruption
    send(in_thread("four", subtype="thread_broadcast"))
    assert len(workspace.settled()) == 4
    assert workspace.questions(thread) == ["one", "two", "three", "four"]


def test_a_slash_command_starts_a_thread(workspace, send):
    send(asked := command("one", f"{workspace.slack.url}/respond"))
    send(asked)
    [reply] = workspace.settled()
    assert reply["blocks"][0]["elements"][0]["text"] == "/gearwise one"
    send(event("two", thread_ts=reply["ts"]))
    workspace.settled()
    assert workspace.questions(reply["ts"]) == ["one", "two"]


def test_a_slash_command_is_answered_privately_where_the_bot_is_no_member(workspace, send):
    workspace.slack.faults["chat.postMessage"] = [refuse("not_in_channel")]
    send(command("one", f"{workspace.slack.url}/respond"))
    assert workspace.settled() == []
    assert [reply["text"] for reply in workspace.slack.called("respond")] == [HEADLINE]


def test_a_slow_model_delays_neither_the_ack_nor_the_working_indicator(workspace, send, monkeypatch):
    thinking = threading.Event()
    workspace.assistant.settings.openai_base_url = f"{workspace.slack.url}/unused"
    monkeypatch.setattr(Assistant, "_plan", lambda *_: thinking.wait(60) and (worked_outcome(), "llm"))
    send(mention("Z 24?"))
    assert "Working" in wait_until(lambda: workspace.slack.messages)[0]["text"]
    thinking.set()
    assert [message["text"] for message in workspace.settled()] == [HEADLINE]


@pytest.mark.parametrize(
    "fault",
    [refuse("ratelimited"), refuse("internal_error"), lambda usual: None, lambda usual: usual() and None],
    ids=["429", "server error", "broken before posting", "broken after posting"],
)
def test_one_reply_and_one_turn_when_posting_fails(workspace, send, fault):
    workspace.slack.faults["chat.postMessage"] = [fault]
    thread = send(mention("Z 24?"))
    assert [message["text"] for message in workspace.settled()] == [HEADLINE]
    assert workspace.questions(thread) == ["Z 24?"]


@pytest.mark.parametrize("posting", [lambda usual: usual(), lambda usual: usual() and None])
def test_one_answer_follows_an_indicator_that_cannot_be_edited(workspace, send, posting):
    workspace.assistant.settings.openai_base_url = f"{workspace.slack.url}/unused"
    workspace.slack.faults["chat.update"] = [refuse("message_not_found")] * 2
    workspace.slack.faults["chat.postMessage"] = [lambda usual: usual(), posting]
    thread = send(mention("Z 24?"))
    _indicator, reply = workspace.settled()
    assert (reply["text"], reply["thread_ts"]) == (HEADLINE, thread)
    assert workspace.questions(thread) == ["Z 24?"]


def test_a_long_job_keeps_its_lease(workspace, monkeypatch):
    renewed, hold = threading.Event(), Inbox.hold
    monkeypatch.setattr("assistant.channels.slack.workers.LEASE_S", 0.2)
    monkeypatch.setattr(Inbox, "hold", lambda inbox, job, seconds: hold(inbox, job, 60) or renewed.set())
    monkeypatch.setattr(Assistant, "_plan", lambda *_: renewed.wait(60) and (worked_outcome(), "llm"))
    with workspace.http_client() as client:
        client.post("/slack/events", **signed(mention("Z 24?")))
        assert [message["text"] for message in workspace.settled()] == [HEADLINE]


def test_a_refusal_is_not_retried(workspace, send):
    workspace.slack.faults["chat.postMessage"] = [refuse("is_archived")]
    send(mention("Z 24?"))
    assert workspace.settled() == []


def test_a_failure_is_answered_without_its_text(workspace, send, monkeypatch):
    monkeypatch.setattr(Assistant, "_plan", lambda *_: 1 / 0)
    send(mention("Z 24?"))
    assert [m["text"] for m in workspace.settled()] == [
        "Gearwise failed on this question; the cause is in its log."
    ]


def test_what_cannot_be_recorded_is_not_acknowledged(client, monkeypatch):
    def fail(*_):
        raise StoreError("The disk is full.")

    monkeypatch.setattr(Inbox, "add", fail)
    assert client.post("/slack/events", **signed(mention("Z 24?"))).status_code == 500


def test_only_fresh_signed_requests_of_a_sane_size_get_in(workspace, client):
    good = signed(mention("Z 24?"))
    bad = [
        signed(mention("Z 24?"), secret="another"),
        signed(mention("Z 24?"), age_s=301),
        good | {"content": good["content"].replace("24", "32")},
        good | {"content": b"\xff"},
        good | {"headers": {}},
        good | {"headers": good["headers"] | {"X-Slack-Request-Timestamp": "noon"}},
        good | {"headers": good["headers"] | {"X-Slack-Signature": "é".encode()}},
    ]
    assert {client.post("/slack/events", **request).status_code for request in bad} == {401}
    assert client.post("/slack/events", **signed(mention("x" * 1_000_000))).status_code == 413
    assert workspace.settled() == []
    challenge = signed({"type": "url_verification", "challenge": "abc"})
    assert client.post("/slack/events", **challenge).json() == {"challenge": "abc"}


@pytest.mark.parametrize("variable", ["SLACK_BOT_TOKEN", "SLACK_APP_TOKEN"])
def test_a_wrong_token_is_named(workspace, monkeypatch, variable):
    monkeypatch.setenv(variable, "wrong")
    with pytest.raises(SlackSetupError, match=f"{variable}: invalid_auth"), socket_mode(Assistant()):
        pass


def test_nothing_is_mounted_without_a_signing_secret():
    server = FastAPI()
    routes = list(server.routes)
    mount(server, Assistant())
    assert server.routes == routes


def test_votes_export_as_draft_cases(workspace, send, tmp_path):
    thread = send(mention("one"))
    send(event("two", thread_ts=thread))
    first, second = workspace.settled()
    for vote in [click(first, "helpful"), click(second, "helpful"), click(second, "wrong")]:
        send(vote)
    CliRunner().invoke(app, ["slack", "--export-feedback", str(tmp_path / "cases.jsonl")])
    liked, disliked = map(json.loads, (tmp_path / "cases.jsonl").read_text("utf-8").splitlines())
    assert list(liked) == ["id", "area", "language", "turns", "expect", "note"]
    assert (liked["turns"], liked["expect"]) == (["one"], {"status": ["answered"], "verdict": "fail"})
    assert (disliked["turns"], disliked["expect"]) == (["one", "two"], {"status": ["answered"]})
    assert "0 helpful, 1 wrong" in disliked["note"]


def test_the_calculation_sheet_is_uploaded_to_the_thread_once(workspace, send):
    thread = send(mention("Z 24?"))
    send(pressed := click(workspace.settled()[0], "sheet"))
    send(pressed)
    workspace.settled()
    assert [upload[:5] for upload in workspace.slack.uploads] == [b"%PDF-"]
    [shared] = workspace.slack.called("files.completeUploadExternal")
    assert (shared["channel_id"], shared["thread_ts"]) == ("C1", thread)


def test_a_shared_file_goes_with_the_question(workspace, send, monkeypatch):
    attachments, ask = [], workspace.assistant.ask

    def spy(*arguments, attachment, **options):
        attachments.append(attachment)
        return ask(*arguments, **options)

    monkeypatch.setattr(workspace.assistant, "ask", spy)
    workspace.slack.files["/f"] = (200, {}, b"t,T\n1,2\n")
    file = {"name": "cycle.csv", "size": 8, "url_private": f"{workspace.slack.url}/f"}
    send(event("MTA 32?", channel_type="im", subtype="file_share", files=[file]))
    assert [message["text"] for message in workspace.settled()] == [HEADLINE]
    assert attachments == [Attachment("cycle.csv", b"t,T\n1,2\n")]


@pytest.mark.parametrize(
    ("served", "size", "told"),
    [
        ((200, {"Content-Type": "text/html"}, b"<p>Sign in"), 5, "files:read"),
        ((302, {"Location": "/login"}, b""), 5, "files:read"),
        ((200, {}, b"t,T"), 5, "failed"),
        (None, MAX_ATTACHMENT_BYTES + 1, "64 MB"),
        ((200, {}, bytes(MAX_ATTACHMENT_BYTES + 1)), 5, "64 MB"),
    ],
)
def test_a_file_that_cannot_be_had_is_explained(workspace, send, served, size, told):
    workspace.slack.files["/f"] = served
    thread = send(mention("MTA 32?", files=[{"size": size, "url_private": f"{workspace.slack.url}/f"}]))
    assert told in workspace.settled()[0]["text"]
    assert workspace.slack.called("download") == (["/f"] if served else [])
    assert workspace.questions(thread) == []


def test_the_token_goes_to_no_other_host(workspace, send):
    elsewhere = SlackStandIn()
    send(mention("MTA 32?", files=[{"url_private": f"{elsewhere.url}/f"}]))
    assert "not stored in Slack" in workspace.settled()[0]["text"]
    elsewhere.close()
    assert elsewhere.calls == []
