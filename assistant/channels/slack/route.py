"""`POST /slack/events`, for events, slash commands and buttons alike."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import APIRouter, FastAPI, HTTPException, Request, Response
from fastapi.concurrency import run_in_threadpool
from slack_bolt.adapter.starlette.handler import to_bolt_request, to_starlette_response
from slack_sdk.signature import SignatureVerifier

from assistant.channels.slack.bot import Bot
from assistant.pipeline import Assistant

_MAX_BODY_BYTES = 1_000_000


def events_router(assistant: Assistant, signing_secret: str) -> APIRouter:
    bot = Bot(assistant)
    verifier = SignatureVerifier(signing_secret)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        with bot.workers.running():
            yield

    router = APIRouter(lifespan=lifespan)

    @router.post("/slack/events", include_in_schema=False)
    async def slack_events(request: Request) -> Response:
        body = await _body(request)
        if not _is_signed(verifier, body, request):
            raise HTTPException(401, "The Slack signature is missing, wrong or more than five minutes old.")
        return to_starlette_response(
            await run_in_threadpool(bot.app.dispatch, to_bolt_request(request, body))
        )

    return router


async def _body(request: Request) -> bytes:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > _MAX_BODY_BYTES:
            raise HTTPException(413, f"A request from Slack may be at most {_MAX_BODY_BYTES:,} bytes.")
    return bytes(body)


def _is_signed(verifier: SignatureVerifier, body: bytes, request: Request) -> bool:
    try:
        return verifier.is_valid_request(body, dict(request.headers))
    except (ValueError, TypeError, OverflowError):  # the SDK's answer to malformed headers or bytes
        return False
