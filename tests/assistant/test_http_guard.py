import json
import socket
import subprocess
from http.client import HTTPResponse

import pytest

from assistant.channels.http.access import UnsafeAccess, check_address
from assistant.channels.http.limits import RateLimiter
from assistant.settings import Settings
from tests.assistant.serving import KEY, OTHER_KEY, bearer, server_thread
from tests.processes import GEARWISE


@pytest.fixture(scope="module")
def local(tmp_path_factory):
    limits = {"max_body_kb": 2, "max_upload_mb": 0.01, "max_question_length": 50}
    with server_thread(tmp_path_factory.mktemp("local"), **limits) as (client, _):
        yield client


@pytest.fixture(scope="module")
def keyed(tmp_path_factory):
    with server_thread(tmp_path_factory.mktemp("keyed"), api_keys=f"{KEY}, {OTHER_KEY}") as (client, _):
        yield client


@pytest.mark.parametrize(
    ("header", "value", "status"),
    [
        ("Host", "localhost:{port}", 200),
        ("Host", "[::1]:{port}", 200),
        ("Host", "other.example:{port}", 403),
        ("Host", "127.0.0.1.other.example", 403),
        ("Host", "[", 403),
        ("Origin", "http://127.0.0.1:{port}", 200),
        ("Origin", "http://other.example:{port}", 403),
        ("Origin", "http://127.0.0.1:1", 403),
        ("Origin", "null", 403),
    ],
)
def test_without_keys_host_and_origin_must_be_this_server(local, header, value, status):
    headers = {header: value.format(port=local.base_url.port)}
    assert local.get("/v1/conversations", headers=headers).status_code == status


def test_only_loopback_is_served_without_keys():
    for host in ("127.0.0.1", "::1", "localhost"):
        check_address(host, Settings())
    for host in ("0.0.0.0", "::", "", "gears.example"):
        check_address(host, Settings(api_keys=KEY))
        with pytest.raises(UnsafeAccess, match="GEARWISE_API_KEYS"):
            check_address(host, Settings())


@pytest.mark.parametrize("keys", [" , ", f"{KEY},hunter2"])
def test_a_weak_key_stops_the_server_and_is_not_printed(keys, monkeypatch):
    monkeypatch.setenv("GEARWISE_API_KEYS", keys)
    ended = subprocess.run([GEARWISE, "serve", "--port", "0"], capture_output=True, text=True, timeout=60)
    assert ended.returncode == 2
    assert ended.stderr == "gearwise: Each key in GEARWISE_API_KEYS needs at least 16 ASCII characters.\n"


@pytest.mark.parametrize("headers", [{}, bearer(KEY[:-1]), bearer(KEY + "x"), {"Authorization": KEY}])
def test_every_api_route_needs_a_key(keyed, headers):
    paths = keyed.get("/openapi.json").json()["paths"]
    routes = [(verb, path) for path in paths for verb in paths[path] if path != "/healthz"]
    assert {keyed.request(verb, path, headers=headers).status_code for verb, path in routes} == {401}


def test_one_key_cannot_reach_anothers_conversation(keyed):
    mine, theirs = bearer(KEY), bearer(OTHER_KEY)
    keyed.post("/v1/ask", json={"question": "mine", "conversation": "c"}, headers=mine)
    assert keyed.get("/v1/conversations", headers=theirs).json() == []
    for verb, path in [("GET", "c"), ("GET", "c/turns/1/report"), ("DELETE", "c")]:
        assert keyed.request(verb, f"/v1/conversations/{path}", headers=theirs).status_code == 404
    keyed.post("/v1/ask", json={"question": "theirs", "conversation": "c"}, headers=theirs)
    assert [turn["question"] for turn in keyed.get("/v1/conversations/c", headers=mine).json()] == ["mine"]


@pytest.mark.parametrize("path", ["/", "/static/app.js", "/healthz", "/v1/conversations", "/docs"])
def test_every_response_carries_the_security_headers(keyed, path):
    headers = keyed.get(path).headers
    assert "default-src 'none'" in headers["Content-Security-Policy"]
    assert headers["X-Content-Type-Options"] == "nosniff"


@pytest.mark.parametrize(
    ("path", "media_type", "rule"),
    [
        ("/v1/ask", "application/json", "2 kB"),
        ("/v1/ask/upload", "multipart/form-data; boundary=b", "0.01 MB"),
    ],
)
@pytest.mark.parametrize("is_chunked", [False, True])
def test_a_large_body_is_refused_before_it_ends(local, path, media_type, rule, is_chunked):
    start = '--b\r\nContent-Disposition: form-data; name="file"; filename="f"\r\n\r\n' + "0" * 13_000
    chunked = f"Transfer-Encoding: chunked\r\n\r\n{len(start):x}\r\n{start}\r\n"
    head = f"POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Type: {media_type}\r\n"
    with socket.create_connection(("127.0.0.1", local.base_url.port), timeout=60) as connection:
        connection.sendall((head + (chunked if is_chunked else "Content-Length: 999999\r\n\r\n")).encode())
        response = HTTPResponse(connection)
        response.begin()
        assert response.status == 413
        assert rule in json.load(response)["detail"]


def test_the_limits_are_exact(local):
    def upload(size):
        return local.post("/v1/ask/upload", data={"question": "q"}, files={"file": ("f.csv", b"0" * size)})

    assert [upload(size).status_code for size in (10_000, 10_001)] == [200, 413]
    assert [local.post("/v1/ask", json={"question": "q" * n}).status_code for n in (50, 51)] == [200, 422]


def test_each_key_has_its_own_rate(tmp_path):
    with server_thread(tmp_path, api_keys=f"{KEY},{OTHER_KEY}", requests_per_minute=1) as (client, _):
        responses = [client.get("/v1/conversations", headers=bearer(key)) for key in (KEY, KEY, OTHER_KEY)]
    assert [response.status_code for response in responses] == [200, 429, 200]
    assert 0 < int(responses[1].headers["Retry-After"]) <= 60


def test_the_rate_recovers_but_is_not_saved_up():
    times = [0, 0, 0, 15, 30, 9000, 9000, 9000]
    limiter = RateLimiter(per_minute=2, clock=iter(times).__next__)
    assert [limiter.wait_s("owner") for _ in times] == [0, 0, 30, 15, 0, 0, 0, 30]
