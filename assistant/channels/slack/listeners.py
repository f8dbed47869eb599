"""Decide which of Slack's requests are for the bot, and record those before acknowledging them."""

import logging
import re
import time
from collections.abc import Callable
from typing import Any

from slack_bolt import Ack, App

from assistant.channels.slack.api import SlackApi
from assistant.channels.slack.jobs import HELPFUL, QUESTION, SHEET, WRONG, Payload, conversation_of
from assistant.channels.slack.text import as_typed, mentioned
from assistant.store.inbox import Inbox, Job

_PEOPLES_SUBTYPES = (None, "file_share", "thread_broadcast")  # not edits, unfurls, joins or deletions
_COURTESY = re.compile(r"(?::[\w+-]++:|\W|thanks|thank you|thx|grazie|danke|gracias|merci)*+", re.IGNORECASE)


def bolt_app(api: SlackApi, inbox: Inbox, on_job: Callable[[], None]) -> App:
    """A Bolt app for requests that are known to come from Slack."""

    def record(job: Job) -> None:
        inbox.add(job)
        on_job()

    # Bolt warns of set-ups that it did not expect; its errors still come through.
    logger = logging.getLogger("slack_bolt.gearwise")
    logger.setLevel(logging.ERROR)
    app = App(
        name="gearwise",
        logger=logger,
        client=api.client,
        process_before_response=True,  # if recording fails there is no ack, and Slack tries again
        request_verification_enabled=False,
    )

    @app.event("app_mention")
    @app.event("message")
    def on_message(event: dict[str, Any]) -> None:
        if _is_for_bot(event, api.bot_user, inbox):
            record(_question(event))

    @app.command("/gearwise")
    def on_command(ack: Ack, command: dict[str, Any]) -> None:
        record(_command(command))
        ack()

    @app.action(re.compile(f"^({HELPFUL}|{WRONG}|{SHEET})$"))
    def on_button(ack: Ack, action: dict[str, Any], body: dict[str, Any]) -> None:
        record(_click(action, body["user"]["id"]))
        ack()

    return app


def _is_for_bot(event: dict[str, Any], bot_user: str, inbox: Inbox) -> bool:
    if event.get("bot_id") or not event.get("user") or event.get("subtype") not in _PEOPLES_SUBTYPES:
        return False
    text = event.get("text") or ""
    if event["type"] == "app_mention" or bot_user in mentioned(text):
        return True
    says_nothing = not event.get("files") and bool(_COURTESY.fullmatch(text))
    if event.get("channel_type") == "im":
        return not says_nothing
    if says_nothing or "thread_ts" not in event:
        return False
    conversation = conversation_of(event["channel"], event["thread_ts"])
    if not mentioned(text) and inbox.is_talking_to(conversation, event["user"], QUESTION):
        return True
    inbox.interrupt(conversation, float(event["ts"]))
    return False


def _question(event: dict[str, Any]) -> Job:
    channel, ts = event["channel"], event["ts"]
    thread = event.get("thread_ts", ts)
    text = as_typed(event.get("text") or "")
    payload = Payload(channel=channel, thread=thread, text=text, files=event.get("files", []))
    # One mention comes as two events with different ids, but with one channel and ts.
    return Job(
        key=f"{channel}:{ts}",
        kind=QUESTION,
        conversation=conversation_of(channel, thread),
        sender=event["user"],
        sent_at=float(ts),
        payload=payload.model_dump_json(),
    )


def _command(command: dict[str, Any]) -> Job:
    channel, text = command["channel_id"], as_typed(command.get("text") or "")
    key = f"{channel}:{command['trigger_id']}"
    return Job(
        key=key,
        kind=QUESTION,
        conversation=key,  # until the reply has started a thread
        sender=command["user_id"],
        sent_at=time.time(),
        payload=Payload(channel=channel, text=text, response_url=command["response_url"]).model_dump_json(),
    )


def _click(action: dict[str, Any], user: str) -> Job:
    conversation, turn = action["value"].split()
    channel, thread = conversation.split(":")
    return Job(
        key=f"{user}:{action['action_ts']}",
        kind=action["action_id"],
        conversation=conversation,
        sender=user,
        sent_at=float(action["action_ts"]),
        payload=Payload(channel=channel, thread=thread).model_dump_json(),
        turn=int(turn),
    )
