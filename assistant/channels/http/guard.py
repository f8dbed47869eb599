"""Admits or refuses each request before its body is read, and adds the security headers."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from assistant.channels.http.access import is_local_request, owner_of
from assistant.channels.http.errors import refuse
from assistant.channels.http.limits import Limits, RateLimiter
from assistant.pipeline import LOCAL_OWNER

API_PREFIX = "/v1"
UPLOAD_PATH = "/ask/upload"

_SLACK_PATH = "/slack/events"
_SECURITY_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    def __init__(self, app: ASGIApp, owners: frozenset[str], limits: Limits) -> None:
        self._app = app
        self._owners = owners
        self._limits = limits
        self._rate = RateLimiter(limits.requests_per_minute)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        # Slack reaches us under a public name, without a key. Its route checks the signature and the size.
        if scope["type"] != "http" or scope["path"] == _SLACK_PATH:
            return await self._app(scope, receive, send)

        async def send_secured(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_SECURITY_HEADERS)
            await send(message)

        request = Request(scope)
        try:
            self._admit(request)
            receive = self._capped(request, receive)
        except HTTPException as refusal:
            return await (await refuse(request, refusal))(scope, receive, send_secured)
        return await self._app(scope, receive, send_secured)

    def _admit(self, request: Request) -> None:
        path, headers = request.scope["path"], request.headers
        # A page cannot borrow a key as it can borrow an address, so with keys any name may lead here.
        if not self._owners and not is_local_request(headers.get("host", ""), headers.get("origin")):
            raise HTTPException(403, "Without API keys, the Host and Origin must be this server on loopback.")
        if path.startswith(f"{API_PREFIX}/"):
            request.state.owner = self._owner(headers)
            if wait_s := self._rate.wait_s(request.state.owner):
                raise HTTPException(429, self._limits.rate_rule, {"Retry-After": str(wait_s)})

    def _owner(self, headers: Headers) -> str:
        if not self._owners:
            return LOCAL_OWNER
        scheme, _, key = headers.get("authorization", "").partition(" ")
        owner = owner_of(key.strip())
        if scheme.lower() != "bearer" or owner not in self._owners:
            challenge = {"WWW-Authenticate": "Bearer"}
            raise HTTPException(401, "Send a valid API key as `Authorization: Bearer KEY`.", challenge)
        return owner

    def _capped(self, request: Request, receive: Receive) -> Receive:
        """Refuse a declared length now, and a chunked body as soon as it has gone too far."""
        room, rule = self._limits.body_bytes, self._limits.body_rule
        if request.scope["path"] == API_PREFIX + UPLOAD_PATH:
            room, rule = room + self._limits.upload_bytes, self._limits.upload_rule
        if int(request.headers.get("content-length", 0)) > room:
            raise HTTPException(413, rule)

        async def receive_within_limit() -> Message:
            nonlocal room
            message = await receive()
            room -= len(message.get("body", b""))
            if room < 0:
                raise HTTPException(413, rule)
            return message

        return receive_within_limit
