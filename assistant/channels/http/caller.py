"""What a route needs to serve one request."""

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


async def _caller(request: Request) -> Caller:
    return Caller(request.state.owner, request.app.state.assistant, request.app.state.limits)


CurrentCaller = Annotated[Caller, Depends(_caller)]
