"""Get a usable reply from the model before a deadline, or say safely why there is none."""

import contextvars
import json
import logging
import threading
import time
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

import openai
from langchain_core.messages import AIMessage, ToolCall

from assistant.plan import ModelUnavailable
from tools.core.text import Text, say

MALFORMED = "(not JSON)"  # the one argument of a call whose own could not be read
_RETRY_PAUSE_S = 0.5
_LONGEST_RETRY_PAUSE_S = 2.0  # the offline planner is a better use of a longer wait
_MOST_JSON_STARTS = 20

log = logging.getLogger(__name__)


def obtain(ask: Callable[[], AIMessage], deadline: float) -> AIMessage:
    """One retry for a busy server. Raises ModelUnavailable, whose reason quotes nothing of the server's."""
    try:
        try:
            return _before(deadline, ask)
        except (openai.RateLimitError, openai.InternalServerError) as error:
            pause = _retry_pause(error)
            if pause > min(_LONGEST_RETRY_PAUSE_S, deadline - time.monotonic()):
                raise
        time.sleep(pause)
        return _before(deadline, ask)
    except Exception as error:  # compatible servers fail in ways that no exception class lists
        log.info("The model call failed: %s", type(error).__name__)
        raise ModelUnavailable(_reason(error)) from error


def require_complete(message: AIMessage) -> None:
    """Half a call or half a sentence can mean the opposite of the whole."""
    match message.response_metadata.get("normalized_finish_reason"):
        case "refusal" | "content_filter":
            raise ModelUnavailable(say("the model declined the question"))
        case "length" | "error":
            raise ModelUnavailable(say("the model's reply was cut short"))


def mend_calls(message: AIMessage) -> AIMessage:
    """Every attempt at a call as a proper one: LangChain would end the run on the others."""
    broken = [_call(c["name"] or "unnamed", {MALFORMED: True}, c["id"]) for c in message.invalid_tool_calls]
    made = [*message.tool_calls, *broken]
    if not made and (written := list(_written_calls(message.text))):
        return AIMessage("", tool_calls=written)
    if len({call["id"] for call in made if call["id"]}) < len(made):
        made = [_call(call["name"], call["args"]) for call in made]
    return message.model_copy(update={"tool_calls": made, "invalid_tool_calls": []})


def _call(name: str, arguments: dict[str, Any], call_id: str | None = None) -> ToolCall:
    return ToolCall(
        name=name, args=arguments, id=call_id or f"call_{uuid.uuid4().hex[:16]}", type="tool_call"
    )


def _written_calls(text: str) -> Iterator[ToolCall]:
    """Some servers return a call as JSON in the text."""
    starts = [position for position, character in enumerate(text) if character == "{"]
    for start in starts[:_MOST_JSON_STARTS]:
        with suppress(ValueError, RecursionError):
            match json.JSONDecoder().raw_decode(text, start)[0]:
                case {"name": str(name), "arguments": dict(given)} | {
                    "name": str(name),
                    "parameters": dict(given),
                }:
                    yield _call(name, given)


def _before(deadline: float, ask: Callable[[], AIMessage]) -> AIMessage:
    """On a thread that can be left behind: the client's timeout restarts with every byte received."""
    if time.monotonic() >= deadline:
        raise TimeoutError
    reply: Future[AIMessage] = Future()

    def work() -> None:
        try:
            reply.set_result(ask())
        except Exception as error:
            reply.set_exception(error)

    threading.Thread(target=contextvars.copy_context().run, args=(work,), daemon=True).start()
    return reply.result(deadline - time.monotonic())


def _retry_pause(error: openai.APIStatusError) -> float:
    seconds = error.response.headers.get("retry-after", "")
    return int(seconds) if seconds.isdecimal() else _RETRY_PAUSE_S


def _reason(error: Exception) -> Text:
    match error:
        case TimeoutError() | openai.APITimeoutError():
            return say("the model did not reply in time")
        case openai.APIConnectionError():
            return say("the model could not be reached")
        case openai.AuthenticationError() | openai.PermissionDeniedError():
            return say("the model's server refused the key (check OPENAI_API_KEY)")
        case openai.NotFoundError():
            return say("the server has no such model (check GEARWISE_MODEL and OPENAI_BASE_URL)")
        case openai.RateLimitError():
            return say("the model's rate limit or quota was reached")
        case openai.APIStatusError():
            return say("the model's server reported an error (HTTP {status})", status=error.status_code)
    return say("the model's reply could not be read")
