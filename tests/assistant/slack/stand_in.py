"""Slack on loopback: the Web API, Socket Mode and file hosting, with the limits that Slack enforces."""

import itertools
import json
import threading
import time
import uuid
from collections import defaultdict
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

from slack_sdk.signature import SignatureVerifier
from websockets.exceptions import ConnectionClosed
from websockets.sync.server import serve

from tests.processes import wait_until

BOT = "UBOT"

BOT_TOKEN, APP_TOKEN, SIGNING_SECRET = "xoxb-test", "xapp-test", "test-secret"

_stamps = itertools.count(1)


def new_ts():
    return f"{int(time.time())}.{next(_stamps):06d}"


def texts_of(blocks):
    for block in blocks:
        if block["type"] != "actions":
            yield from block.get("elements") or [block["text"]]


def within_limits(text, blocks):
    lengths = [len(element["text"]) for element in texts_of(blocks)]
    fits = len(json.dumps(blocks, ensure_ascii=False)) <= 13_000
    return fits and len(text) <= 4000 and len(blocks) <= 50 and all(0 < n <= 3000 for n in lengths)


class SlackStandIn:
    def __init__(self):
        self.messages, self.calls, self.uploads, self.sockets = [], [], [], []
        self.acks = set()
        self.files = {}  # path: (status, headers, content)
        self.faults = defaultdict(list)  # method: functions that handle its next calls, given the usual way
        self._http = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._http.slack = self
        self._websocket = serve(self._listen, "127.0.0.1", 0, close_timeout=0.1)
        self.url = f"http://127.0.0.1:{self._http.server_port}"
        self.environment = {
            "SLACK_BOT_TOKEN": BOT_TOKEN,
            "SLACK_APP_TOKEN": APP_TOKEN,
            "SLACK_SIGNING_SECRET": SIGNING_SECRET,
            "GEARWISE_SLACK_API_URL": f"{self.url}/api",
        }
        threading.Thread(target=self._http.serve_forever, args=[0.01], daemon=True).start()
        threading.Thread(target=self._websocket.serve_forever, daemon=True).start()

    def close(self):
        self._http.shutdown()
        self._http.server_close()
        self._websocket.shutdown()

    def called(self, method):
        return [arguments for name, arguments in self.calls if name == method]

    def send(self, payload, socket=-1):
        """Deliver over Socket Mode, and wait for the acknowledgement."""
        kind = {"event_callback": "events_api", "block_actions": "interactive"}.get(payload.get("type"))
        envelope = {"envelope_id": uuid.uuid4().hex, "type": kind or "slash_commands", "payload": payload}
        wait_until(lambda: self.sockets)[socket].send(json.dumps(envelope))
        wait_until(lambda: envelope["envelope_id"] in self.acks)

    def _listen(self, socket):
        self.sockets.append(socket)
        with suppress(ConnectionClosed):
            for message in socket:
                self.acks.add(json.loads(message)["envelope_id"])
        self.sockets.remove(socket)

    def call(self, method, arguments, token):
        if token != (APP_TOKEN if method == "apps.connections.open" else BOT_TOKEN):
            return {"ok": False, "error": "invalid_auth"}
        if "blocks" in arguments and not within_limits(arguments["text"], arguments["blocks"]):
            return {"ok": False, "error": "invalid_blocks"}
        return {"ok": True, **self._result(method, arguments)}

    def _result(self, method, arguments):
        match method:
            case "auth.test":
                return {"user_id": BOT, "bot_id": "BBOT", "team_id": "T1"}
            case "apps.connections.open":
                return {"url": f"ws://127.0.0.1:{self._websocket.socket.getsockname()[1]}/link"}
            case "chat.postMessage":
                self.messages.append(message := {**arguments, "ts": new_ts(), "user": BOT})
                return {"ts": message["ts"]}
            case "chat.update":
                next(m for m in self.messages if m["ts"] == arguments["ts"]).update(arguments)
            case "conversations.replies" | "conversations.history":
                return {"messages": [m for m in self.messages if m.get("thread_ts") == arguments.get("ts")]}
            case "files.getUploadURLExternal":
                return {"upload_url": f"{self.url}/upload", "file_id": "F1"}
            case "files.completeUploadExternal":
                return {"files": [{"id": "F1"}]}
        return {}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        slack = self.server.slack
        if self.path.startswith("/api/"):
            return self.do_POST()
        slack.calls.append(("download", self.path))
        return (
            self._reply(*slack.files[self.path]) if self._token() == BOT_TOKEN else self._reply(403, {}, b"")
        )

    def do_POST(self):
        slack, url = self.server.slack, urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if url.path == "/upload":
            slack.uploads.append(body)
            return self._reply(200, {}, b"OK")
        method = url.path.rpartition("/")[2]
        arguments = json.loads(body) if body.startswith(b"{") else dict(parse_qsl(body.decode() or url.query))
        slack.calls.append((method, arguments))
        if method == "respond":
            return self._reply(200, {}, b"ok")
        fault = slack.faults[method].pop(0) if slack.faults[method] else lambda usual: usual()
        result = fault(lambda: slack.call(method, arguments, self._token()))
        if result is None:  # the connection breaks
            return None
        headers = {"Content-Type": "application/json", "Retry-After": "0"}
        return self._reply(
            429 if result.get("error") == "ratelimited" else 200, headers, json.dumps(result).encode()
        )

    def _token(self):
        return self.headers.get("Authorization", "").removeprefix("Bearer ")

    def _reply(self, status, headers, content):
        with suppress(ConnectionError):
            self.send_response(status)
            for name, value in {"Content-Length": len(content), **headers}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(content)

    def log_message(self, *_):
        pass


def event(text, kind="message", **fields):
    message = {"type": kind, "text": text, "user": "UANN", "channel": "C1", "ts": new_ts(), **fields}
    return {"type": "event_callback", "team_id": "T1", "event_id": uuid.uuid4().hex, "event": message}


def mention(text, **fields):
    return event(f"<@{BOT}> {text}", "app_mention", **fields)


def command(text, response_url):
    where = {"team_id": "T1", "channel_id": "C1", "user_id": "UANN", "trigger_id": uuid.uuid4().hex}
    return {"command": "/gearwise", "text": text, "response_url": response_url, **where}


def click(message, action_id, user="UANN"):
    button = next(b for b in message["blocks"][-1]["elements"] if b["action_id"] == action_id)
    where = {"team": {"id": "T1"}, "user": {"id": user}, "channel": {"id": "C1"}}
    return {"type": "block_actions", "actions": [{**button, "action_ts": new_ts()}], **where}


def signed(payload, age_s=0, secret=SIGNING_SECRET):
    """The body and headers of the HTTP request in which Slack sends this."""
    body, kind = json.dumps(payload), "application/json"
    if "command" in payload or "actions" in payload:
        body = urlencode(payload if "command" in payload else {"payload": body})
        kind = "application/x-www-form-urlencoded"
    timestamp = str(int(time.time() - age_s))
    signature = SignatureVerifier(secret).generate_signature(timestamp=timestamp, body=body)
    headers = {"Content-Type": kind, "X-Slack-Request-Timestamp": timestamp, "X-Slack-Signature": signature}
    return {"content": body, "headers": headers}
