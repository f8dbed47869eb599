"""What a route needs to serve one request."""

from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request

from assistant.channels.http.limits import Limits
from assistant.pipeline import Assistant


@dataclass(frozen=True)
class Caller:
    owner: str  # whose conversations this request may see, as the guard found
    assistant: Assistant
    limits: Limits
    answering: Executor  # apart from the other routes' threads, so that slow answers do not hold those up


async def _caller(request: Request) -> Caller:
    shared = request.app.state
    return Caller(request.state.owner, shared.assistant, shared.limits, shared.answering)


CurrentCaller = Annotated[Caller, Depends(_caller)]
