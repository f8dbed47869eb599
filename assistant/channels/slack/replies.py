"""Carry out a job. Each step is recorded, so that a second attempt repeats neither the turn nor the reply."""

import logging

from slack_sdk.errors import SlackApiError

from assistant.answer import Answer, Turn
from assistant.channels.slack.api import SlackApi, refusal
from assistant.channels.slack.blocks import Message, answer_message, notice
from assistant.channels.slack.files import FileRefused, download
from assistant.channels.slack.jobs import OWNER, QUESTION, SHEET, Payload, conversation_of
from assistant.locale import style_for
from assistant.pipeline import Assistant
from assistant.report import render_report
from assistant.store import StoreError
from assistant.store.inbox import Inbox, Job, LeaseLost
from tools.core.text import say

log = logging.getLogger(__name__)

_CLOCK_SKEW_S = 60
_BAD_LAYOUT = ("invalid_blocks", "msg_blocks_too_long", "msg_too_long")
# These go out before the asker's language is known.
_WORKING = ":hourglass_flowing_sand: Working on it…"
_FAILED = "Gearwise failed on this question; the cause is in its log."


class Replies:
    def __init__(self, assistant: Assistant, api: SlackApi, inbox: Inbox) -> None:
        self._assistant = assistant
        self._api = api
        self._inbox = inbox

    def carry_out(self, job: Job) -> None:
        payload = Payload.model_validate_json(job.payload)
        if job.kind == QUESTION:
            self._reply(job, payload)
        elif (turn := self._turn(job)) is None:
            self._api.whisper(payload.channel, payload.thread, job.sender, "This answer is no longer stored.")
        elif job.kind == SHEET:
            self._send_sheet(job, payload, turn)
        else:
            thanks = style_for(turn.answer.language).show(say("Thank you. Your feedback is recorded."))
            self._api.whisper(payload.channel, payload.thread, job.sender, thanks)

    def _reply(self, job: Job, payload: Payload) -> None:
        is_command = payload.thread is None
        question = payload.text if is_command else None  # nobody else sees a slash command
        # A command needs its message first, as that message's thread is the conversation.
        if not job.reply and (is_command or payload.files or self._assistant.settings.has_model):
            try:
                self._show(job, payload, notice(_WORKING, question))
            except SlackApiError as error:
                if not (payload.response_url and refusal(error)):
                    raise
                # The bot is not in this channel.
                self._api.respond(payload.response_url, self._message(job, payload, question, buttons=False))
                return
        message = self._message(job, payload, question, buttons=True)
        try:
            self._show(job, payload, message)
        except SlackApiError as error:
            if refusal(error) not in _BAD_LAYOUT:
                raise
            log.warning("Slack refused an answer's layout (%s)", refusal(error))
            self._show(job, payload, notice(_FAILED, question))

    def _message(self, job: Job, payload: Payload, question: str | None, *, buttons: bool) -> Message:
        try:
            answer = self._answer(job, payload)
        except FileRefused as refused:
            return notice(str(refused), question)
        except (StoreError, LeaseLost):
            raise
        except Exception:  # the asker gets a reply, and never the exception's text
            log.exception("A question from Slack failed")
            return notice(_FAILED, question)
        return answer_message(answer, job.turn if buttons else None, question)

    def _answer(self, job: Job, payload: Payload) -> Answer:
        if answered := self._turn(job):
            return answered.answer
        attachment = download(self._api, payload.files) if payload.files else None
        job.turn = len(self._assistant.store.turns(OWNER, job.conversation))
        self._inbox.save(job)
        return self._assistant.ask(payload.text, job.conversation, attachment=attachment, owner=OWNER)

    def _turn(self, job: Job) -> Turn | None:
        if job.turn is None:
            return None
        return next(iter(self._assistant.store.turns(OWNER, job.conversation)[job.turn :]), None)

    def _show(self, job: Job, payload: Payload, message: Message) -> None:
        """Make this the job's one message. Updating can be repeated safely; posting cannot."""
        channel, thread = payload.channel, payload.thread
        if job.posting and not job.reply:
            self._record(job, payload, self._api.find(channel, thread, job.sent_at - _CLOCK_SKEW_S, job.key))
        if job.reply:
            self._replace(job, job.reply, payload, message)
        else:
            job.posting = True
            self._inbox.save(job)
            self._record(job, payload, self._api.post(channel, thread, message, job.key))

    def _replace(self, job: Job, reply: str, payload: Payload, message: Message) -> None:
        """Where the indicator was deleted or cannot be edited, the answer follows it in the thread."""
        channel, thread, tag = payload.channel, payload.thread or reply, f"{job.key}:anew"
        try:
            self._api.update(channel, reply, message, job.key)
        except SlackApiError as error:
            if refusal(error) in (None, *_BAD_LAYOUT):
                raise
            if job.attempt == 1 or not self._api.find(channel, thread, job.sent_at - _CLOCK_SKEW_S, tag):
                self._api.post(channel, thread, message, tag)

    def _record(self, job: Job, payload: Payload, reply: str | None) -> None:
        if reply:
            job.reply, job.conversation = reply, conversation_of(payload.channel, payload.thread or reply)
            self._inbox.save(job)

    def _send_sheet(self, job: Job, payload: Payload, turn: Turn) -> None:
        title = style_for(turn.answer.language).show(say("Calculation sheet"))
        pdf = render_report(turn, "pdf")
        try:
            self._api.upload(payload.channel, payload.thread, "calculation-sheet.pdf", title, pdf)
        except SlackApiError as error:
            if not refusal(error):
                raise
            refused = "Slack refused the upload. Does the app have the files:write scope?"
            self._api.whisper(payload.channel, payload.thread, job.sender, refused)
