"""An OpenAI-compatible server on loopback that replies from a script. It tests plumbing, not a model.

with ScriptedModel([calls("torque_power", power_kw=2.2, speed_rpm=1400), says("Done.")]) as model:
    Assistant(model.settings()).ask("What torque is 2.2 kW at 1400 rpm?")
"""

import json
import threading
import uuid
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any, Literal, Self

from assistant.settings import Settings

Json = dict[str, Any]
_BYTES_PER_TOKEN = 4  # for the usage that the server reports


@dataclass(frozen=True)
class Reply:
    text: str = ""
    calls: Sequence[tuple[str, Json | str]] = ()  # arguments given as a string are sent as they are
    cut_by: Literal["length", "content_filter"] | None = None
    refusal: str | None = None
    status: int = 200
    headers: dict[str, str] = field(default_factory=dict)
    hang: Literal["silent", "dripping"] | None = None  # until the server closes


def says(text: str) -> Reply:
    return Reply(text)


def calls(name: str, /, **arguments: Any) -> Reply:
    return Reply(calls=[(name, arguments)])


@dataclass(frozen=True)
class Received:
    """A request to either API."""

    path: str
    body: Json

    @property
    def messages(self) -> list[Json]:
        return list(self.body.get("messages") or self.body["input"])

    @property
    def question(self) -> str:
        return str([message for message in self.messages if message.get("role") == "user"][-1]["content"])

    @property
    def tools(self) -> list[str]:
        return [tool.get("function", tool)["name"] for tool in self.body.get("tools", [])]

    @property
    def results(self) -> list[str]:
        """What the tools have replied so far."""
        return [m.get("output") or m["content"] for m in self.messages if _answered_id(m)]

    @property
    def has_unanswered_call(self) -> bool:
        made = [call["id"] for message in self.messages for call in message.get("tool_calls", [])]
        made += [message["call_id"] for message in self.messages if message.get("type") == "function_call"]
        return sorted(made) != sorted(filter(None, map(_answered_id, self.messages)))


def _answered_id(message: Json) -> str | None:
    is_output = message.get("type") == "function_call_output"
    return message.get("call_id" if is_output else "tool_call_id")


class ScriptedModel:
    """The script is a function of the request, or a list of replies whose last one repeats."""

    def __init__(self, script: Sequence[Reply] | Callable[[Received], Reply]) -> None:
        self.script = script
        self.received: list[Received] = []
        self.closing = threading.Event()
        self._lock = threading.Lock()

    def __enter__(self) -> Self:
        self._server = _Server(self)
        self.url = f"http://127.0.0.1:{self._server.server_port}/v1"
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self.closing.set()
        self._server.shutdown()
        self._server.server_close()

    def settings(self, **others: Any) -> Settings:
        """Settings that lead here, and never carry the environment's key."""
        ours = {"OPENAI_BASE_URL": self.url, "OPENAI_API_KEY": "scripted", "model": "scripted"}
        return Settings(**{**ours, **others})

    def reply_to(self, request: Received) -> Reply:
        with self._lock:
            position = len(self.received)
            self.received.append(request)
        if request.has_unanswered_call:
            return Reply("Every tool call needs exactly one result.", status=400)
        if callable(self.script):
            return self.script(request)
        return self.script[min(position, len(self.script) - 1)]


class _Server(ThreadingHTTPServer):
    request_queue_size = 128

    def __init__(self, model: ScriptedModel) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.model = model


class _Handler(BaseHTTPRequestHandler):
    server: _Server
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True  # or every reply waits 40 ms for an acknowledgement

    def do_POST(self) -> None:
        size = int(self.headers["Content-Length"])
        reply = self.server.model.reply_to(Received(self.path, json.loads(self.rfile.read(size))))
        if reply.hang:
            self._hang(dripping=reply.hang == "dripping")
            return
        shape = _response if self.path.endswith("/responses") else _completion
        tokens = size // _BYTES_PER_TOKEN, len(f"{reply.text}{reply.calls}") // _BYTES_PER_TOKEN
        body = shape(reply, *tokens) if reply.status == 200 else {"error": {"message": reply.text}}
        content = json.dumps(body).encode()
        self._begin(reply.status, {"Content-Length": str(len(content)), **reply.headers})
        self.wfile.write(content)

    def _begin(self, status: int, headers: dict[str, str]) -> None:
        self.send_response(status)
        for name, value in {"Content-Type": "application/json", **headers}.items():
            self.send_header(name, value)
        self.end_headers()

    def _hang(self, dripping: bool) -> None:
        """A drip of spaces keeps a client's read timeout from ever firing."""
        self.close_connection = True
        if dripping:
            self._begin(200, {"Connection": "close"})
        while not self.server.model.closing.wait(0.05):
            self.wfile.write(b" " * dripping)

    def log_message(self, format: str, *args: Any) -> None:
        """Silent: the requests are kept in `received`."""


def _functions(reply: Reply) -> dict[str, Json]:
    return {
        f"call_{uuid.uuid4().hex[:12]}": {
            "name": name,
            "arguments": arguments if isinstance(arguments, str) else json.dumps(arguments),
        }
        for name, arguments in reply.calls
    }


def _completion(reply: Reply, read: int, written: int) -> Json:
    made = [{"id": key, "type": "function", "function": call} for key, call in _functions(reply).items()]
    message = {"role": "assistant", "content": reply.text, "refusal": reply.refusal, "tool_calls": made}
    finish = reply.cut_by or ("tool_calls" if made else "stop")
    return {
        "id": f"chatcmpl-{uuid.uuid4().hex}",
        "object": "chat.completion",
        "created": 0,
        "model": "scripted",
        "choices": [{"index": 0, "message": message, "finish_reason": finish}],
        "usage": {"prompt_tokens": read, "completion_tokens": written, "total_tokens": read + written},
    }


def _response(reply: Reply, read: int, written: int) -> Json:
    key = uuid.uuid4().hex
    output = [{"type": "function_call", "call_id": key, **call} for key, call in _functions(reply).items()]
    if reply.text or reply.refusal:
        text = {"type": "output_text", "text": reply.text, "annotations": []}
        content = {"type": "refusal", "refusal": reply.refusal} if reply.refusal else text
        output.insert(0, {"type": "message", "id": f"msg_{key}", "role": "assistant", "content": [content]})
    reason = "max_output_tokens" if reply.cut_by == "length" else reply.cut_by
    return {
        "id": f"resp_{key}",
        "object": "response",
        "created_at": 0,
        "model": "scripted",
        "status": "incomplete" if reason else "completed",
        "incomplete_details": {"reason": reason} if reason else None,
        "output": output,
        "usage": {"input_tokens": read, "output_tokens": written, "total_tokens": read + written},
    }
