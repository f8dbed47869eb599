"""Questions, with or without a file, answered whole or as a stream of events."""

import asyncio
import json
import logging
from collections.abc import AsyncIterator, Callable
from concurrent.futures import Executor
from functools import partial
from typing import Annotated, Any

from fastapi import APIRouter, Form, Header, HTTPException, Response, UploadFile
from fastapi.sse import EventSourceResponse, format_sse_event
from pydantic import BaseModel, ConfigDict, Field, field_validator

from assistant.answer import Answer
from assistant.channels.http.caller import Caller, CurrentCaller
from assistant.channels.http.errors import explain
from assistant.channels.http.guard import UPLOAD_PATH
from assistant.pipeline import MAX_QUESTION
from assistant.plan import Attachment
from assistant.store import MAX_CONVERSATION_ID

log = logging.getLogger(__name__)
router = APIRouter(tags=["ask"])

_EVENTS = "text/event-stream"
_ANSWER: dict[int | str, dict[str, Any]] = {200: {"model": Answer, "content": {_EVENTS: {}}}}
Accept = Annotated[str, Header(include_in_schema=False)]


class Question(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)

    question: str = Field(max_length=MAX_QUESTION, examples=["Rated torque of an MTA 32 at ratio 10?"])
    conversation: str | None = Field(default=None, max_length=MAX_CONVERSATION_ID)
    """The id from an earlier answer, to ask a follow-up."""

    @field_validator("conversation")
    @classmethod
    def _printable(cls, conversation: str | None) -> str | None:
        if conversation and not conversation.isprintable():
            raise ValueError("an id may hold printable characters only")
        return conversation


class QuestionWithFile(Question):
    question: str = Field(default="", max_length=MAX_QUESTION)
    """Without one, the file's cycle is reported."""
    file: UploadFile
    """A duty cycle as CSV, TSV or xlsx."""


@router.post("/ask", responses=_ANSWER)
async def ask(asked: Question, caller: CurrentCaller, accept: Accept = "") -> Response:
    """Answer a question. With `Accept: text/event-stream`, `tool` events come before the `answer` event."""
    return await _respond(asked, None, caller, accept)


@router.post(UPLOAD_PATH, responses=_ANSWER)
async def ask_with_file(
    asked: Annotated[QuestionWithFile, Form(media_type="multipart/form-data")],
    caller: CurrentCaller,
    accept: Accept = "",
) -> Response:
    """Answer a question about a duty-cycle file."""
    content = await asked.file.read()
    if len(content) > caller.limits.upload_bytes:
        raise HTTPException(413, caller.limits.upload_rule)
    return await _respond(asked, Attachment(asked.file.filename or "upload", content), caller, accept)


async def _respond(asked: Question, attachment: Attachment | None, caller: Caller, accept: str) -> Response:
    if len(asked.question) > caller.limits.question_length:
        raise HTTPException(422, caller.limits.question_rule)
    work = partial(
        caller.assistant.ask, asked.question, asked.conversation, attachment=attachment, owner=caller.owner
    )
    if _EVENTS in accept:
        return EventSourceResponse(_events(work, caller.answering), headers={"X-Accel-Buffering": "no"})
    answer = await asyncio.wrap_future(caller.answering.submit(work))
    return Response(answer.model_dump_json(), media_type="application/json")


async def _events(work: Callable[..., Answer], answering: Executor) -> AsyncIterator[bytes]:
    """The work goes on if the client leaves, so the turn is still stored."""
    loop = asyncio.get_running_loop()
    events: asyncio.Queue[tuple[str, str]] = asyncio.Queue()

    def emit(event: str, data: str) -> None:
        loop.call_soon_threadsafe(events.put_nowait, (event, data))

    def run() -> None:
        try:
            answer = work(on_tool=lambda name: emit("tool", json.dumps({"name": name})))
            emit("answer", answer.model_dump_json())
        except Exception as error:  # the status has been sent, so the failure becomes an event
            log.exception("A streamed answer failed")
            emit("error", json.dumps({"detail": explain(error)[1]}))

    answering.submit(run)
    event = "tool"
    while event == "tool":
        event, data = await events.get()
        yield format_sse_event(event=event, data_str=data)
