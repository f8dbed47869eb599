import json
import threading
from contextlib import ExitStack

import pytest

from assistant.pipeline import LOCAL_OWNER
from assistant.store import StoreError
from evals.benchmarks.traces import sample_trace
from tests.assistant.sample_answers import sample_plot, sample_turn
from tests.assistant.serving import CYCLE, CYCLE_QUESTION, TORQUE_QUESTION, server_thread
from tools.registry import all_tools

STREAM = {"Accept": "text/event-stream"}
RATING = {"family": "MTA", "size": 32, "ratio": 10, "properties": ["rated_torque"]}


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    with server_thread(tmp_path_factory.mktemp("api")) as pair:
        yield pair


@pytest.fixture
def client(served):
    return served[0]


@pytest.fixture
def assistant(served):
    return served[1]


def events_of(response):
    lines = filter(None, response.iter_lines())
    for event, data in zip(lines, lines, strict=True):
        yield event.removeprefix("event: "), json.loads(data.removeprefix("data: "))


def test_a_conversation_is_continued_read_and_deleted(client):
    first = client.post("/v1/ask", json={"question": TORQUE_QUESTION}).json()
    assert "15.01 Nm" in first["headline"]
    follow_up = {"question": "and at 2800 rpm?", "conversation": first["conversation"]}
    second = client.post("/v1/ask", json=follow_up).json()
    assert "7.5 Nm" in second["headline"]

    path = f"/v1/conversations/{first['conversation']}"
    assert [turn["answer"] for turn in client.get(path).json()] == [first, second]
    assert [turn["question"] for turn in client.get(path, params={"after": 1}).json()] == ["and at 2800 rpm?"]
    latest = client.get("/v1/conversations").json()[0]
    assert (latest["id"], latest["turns"]) == (first["conversation"], 2)
    assert [client.request(verb, path).status_code for verb in ("DELETE", "GET", "DELETE")] == [204, 404, 404]


def test_a_tool_event_arrives_while_the_answer_is_still_being_worked_out(client, assistant, monkeypatch):
    heard = threading.Event()

    def slow_ask(*arguments, on_tool, **options):
        on_tool("thermal_check")
        assert heard.wait(60)
        return sample_turn().answer

    monkeypatch.setattr(assistant, "ask", slow_ask)
    with client.stream("POST", "/v1/ask", json={"question": "q"}, headers=STREAM) as response:
        events = events_of(response)
        assert next(events) == ("tool", {"name": "thermal_check"})
        heard.set()
        assert [(event, data["verdict"]) for event, data in events] == [("answer", "fail")]


def test_waiting_answers_do_not_hold_up_other_routes(client, assistant, monkeypatch):
    released = threading.Event()
    monkeypatch.setattr(assistant, "ask", lambda *_, **__: released.wait(300) and sample_turn().answer)
    with ExitStack() as waiting:
        waiting.callback(released.set)
        for _ in range(50):
            waiting.enter_context(client.stream("POST", "/v1/ask", json={"question": "q"}, headers=STREAM))
        assert client.get("/healthz").json() == {"status": "ok"}


@pytest.mark.parametrize(("failure", "status"), [(StoreError("private"), 503), (KeyError("private"), 500)])
def test_a_failure_is_reported_without_its_cause(client, assistant, monkeypatch, failure, status):
    def fail(*arguments):
        raise failure

    monkeypatch.setattr(assistant.store, "recent", fail)
    asked = {"question": "q", "conversation": "c"}
    closing = {"Connection": "close"}  # as the server does after a 500
    response = client.post("/v1/ask", json=asked, headers=closing)
    assert response.status_code == client.get("/healthz", headers=closing).status_code == status
    assert "private" not in response.text
    assert list(events_of(client.post("/v1/ask", json=asked, headers=STREAM))) == [("error", response.json())]


def test_an_uploaded_trace_is_analysed(client):
    asked, cycle = {"question": CYCLE_QUESTION}, CYCLE.decode().encode("utf-16")
    answer = client.post("/v1/ask/upload", data=asked, files={"file": ("cycle.csv", cycle)}).json()
    assert any(check["demand"] == "110 Nm" for part in answer["parts"] for check in part["checks"])


def test_an_upload_needs_no_question(client):
    answer = client.post("/v1/ask/upload", data={"question": ""}, files={"file": ("cycle.csv", CYCLE)}).json()
    assert (answer["status"], answer["tool_calls"][0]["name"]) == ("answered", "duty_cycle")


def test_broken_json_is_named_with_its_place(client):
    refused = client.post("/v1/ask", content="{bad", headers={"Content-Type": "application/json"})
    assert refused.status_code == 422
    assert "not valid JSON" in refused.text and "column 2" in refused.text


def test_a_wide_export_of_over_20_mb_is_analysed(client):
    trace = sample_trace(100_000, noise=0).replace(b"\n", b"," + b"remark " * 35 + b"\n")
    assert len(trace) > 25e6
    asked = {"question": CYCLE_QUESTION}
    answer = client.post("/v1/ask/upload", data=asked, files={"file": ("trace.csv", trace)}).json()
    assert "110 Nm against 90 Nm" in answer["headline"]


@pytest.mark.parametrize(
    ("body", "named"),
    [
        (b"{}", "question"),
        (b"{", "JSON"),
        (b'{"question": "q", "planner": "llm"}', "planner"),
        (b'{"question": "q", "conversation": "a\\u0000"}', "printable"),
        (b'{"question": "\\ud800", "\\ud800": 1}', "unicode"),
        (json.dumps({"question": "q" * 4001}), "4000"),
    ],
)
def test_a_bad_question_is_refused_with_its_cause(client, body, named):
    response = client.post("/v1/ask", content=body, headers={"Content-Type": "application/json"})
    assert response.status_code == 422
    assert named in response.json()["detail"]


def test_a_body_that_is_not_typed_as_json_is_refused(client):
    response = client.post("/v1/ask", content=b'{"question": "q"}', headers={"Content-Type": "text/plain"})
    assert response.status_code == 415
    assert "application/json" in response.json()["detail"]


@pytest.mark.parametrize("tool", all_tools().values(), ids=all_tools())
def test_every_tool_has_a_typed_route(client, tool):
    response = client.post(f"/v1/tools/{tool.name}", json=dict(tool.example))
    assert response.json() == tool(**tool.example).model_dump(mode="json")
    spec = client.get("/openapi.json").json()
    body = spec["paths"][f"/v1/tools/{tool.name}"]["post"]["requestBody"]["content"]["application/json"]
    schema = spec["components"]["schemas"][body["schema"]["$ref"].rpartition("/")[2]]
    assert schema["properties"].keys() == tool.inputs.model_json_schema()["properties"].keys()


@pytest.mark.parametrize(
    ("name", "body", "status", "named"),
    [
        ("catalogue_lookup", {"size": -1}, 422, "size must be above 0"),
        ("catalogue_lookup", {"colour": "red"}, 422, "There is no input colour"),
        ("catalogue_lookup", [1], 422, "dictionary"),
        ("divide", {}, 404, "catalogue_lookup"),
    ],
)
def test_a_bad_tool_call_is_refused_with_its_cause(client, name, body, status, named):
    response = client.post(f"/v1/tools/{name}", json=body)
    assert response.status_code == status
    assert named in response.json()["detail"]


def test_a_citation_opens_its_table(client):
    citations = client.post("/v1/tools/catalogue_lookup", json=RATING).json()["citations"]
    cited = next(citation for citation in citations if citation["rows"])
    table = client.get(f"/v1/passages/{cited['id']}").json()
    assert set(cited["rows"]) < {row["line"] for row in table["rows"]}
    assert client.get("/v1/passages/..%2F..%2Fpyproject").status_code == 404


def test_search_finds_a_passage_that_opens(client):
    best = client.get("/v1/search", params={"q": "How long is TRAMEC's warranty?"}).json()["citations"][0]
    assert "warranty" in client.get(f"/v1/passages/{best['id']}").json()["title"].lower()


def test_a_turn_has_a_sheet_and_plots(client, assistant):
    assistant.store.append(LOCAL_OWNER, sample_turn("First question"))
    assistant.store.append(LOCAL_OWNER, sample_turn("Second question", plots=[sample_plot()]))
    turns = "/v1/conversations/sample/turns"
    assert "Second question" in client.get(f"{turns}/2/report", params={"format": "html"}).text
    assert client.get(f"{turns}/1/report").content.startswith(b"%PDF")
    assert "<svg" in client.get(f"{turns}/2/plots/1").text
    missing = ["1/plots/1", "2/plots/2", "3/report", "0/report", "1/report?format=doc"]
    assert [client.get(f"{turns}/{path}").status_code for path in missing] == [404, 404, 404, 422, 422]


def test_an_id_may_hold_a_slash(client):
    client.post("/v1/ask", json={"question": "q", "conversation": "line 2/axis ü"})
    assert client.get("/v1/conversations/line 2%2Faxis ü").json()[0]["question"] == "q"
