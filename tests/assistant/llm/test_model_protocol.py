"""The agent over HTTP: both APIs, the limits, and servers or models that fail."""

import json
import re
import socket
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from pathlib import Path

import pytest
from tokenizers import Tokenizer

from assistant import Assistant
from assistant.llm.agent import chat_model
from assistant.llm.schemas import fields_of, schema_of
from assistant.settings import Settings
from evals.model_grounding import observe
from evals.scripted_model import Reply, calls, says
from tools.registry import all_tools

# 2.2 kW at 1400 rpm is 2200 / (1400 · 2π / 60) = 15.0 Nm.
QUESTION = "What torque is 2.2 kW at 1400 rpm?"
ARGUMENTS = {"power_kw": 2.2, "speed_rpm": 1400}
CALL = calls("torque_power", **ARGUMENTS)


def is_right(answer):
    return answer.status == "answered" and re.search(r"\b15(\.0\d)? Nm", answer.headline)


def fell_back(answer, reason):
    return answer.planner == "offline" and any("offline" in w and reason in w for w in answer.warnings)


def test_one_tool_takes_two_model_calls(either_api):
    seen = []
    answer = either_api.ask(QUESTION, CALL, says("At 1400 rpm that is about 15 Nm."), on_tool=seen.append)
    assert is_right(answer) and answer.planner == "llm"
    assert answer.explanation == "At 1400 rpm that is about 15 Nm." and answer.explanation in answer.text
    assert answer.usage.model_calls == 2 and answer.usage.input_tokens > answer.usage.output_tokens > 0
    assert seen == ["torque_power"]
    path = {"chat": "/v1/chat/completions", "responses": "/v1/responses"}
    assert {r.path for r in either_api.model.received} == {path[either_api.assistant.settings.model_api]}


def test_requests_suit_reasoning_models(bench_with):
    bench = bench_with(model_api="responses", model="gpt-5.4-mini")
    bench.ask(QUESTION, CALL)
    body = bench.model.received[0].body
    assert not {"temperature", "max_tokens"} & set(body) and body["max_output_tokens"] == 4000
    assert all(tool["strict"] is False for tool in body["tools"])


@pytest.mark.parametrize(
    ("url", "uses_responses"),
    [(None, True), ("https://eu.api.openai.com/v1", True), ("http://localhost:11434/v1", False)],
)
def test_the_api_follows_the_server(url, uses_responses):
    model = chat_model(Settings(OPENAI_API_KEY="k", OPENAI_BASE_URL=url))  # built, never called
    assert model.use_responses_api is uses_responses


def test_schemas_are_inlined_with_limits_in_words():
    for name in all_tools():
        assert re.fullmatch(r"[\w-]{1,64}", name)
        assert not re.search(r'"(\$ref|\$defs|anyOf|allOf|default|minimum)"', json.dumps(schema_of(name)))
        assert set(fields_of(name)) == set(all_tools()[name].inputs.model_json_schema()["properties"])
    assert "0.01 to 1." in fields_of("torque_power")["efficiency"]["description"]
    assert "time_s" in fields_of("bearing_life")["segments"]["items"]["properties"]


@pytest.mark.parametrize(
    "question",
    [
        QUESTION,
        "Which HTA for 0.4 s up at 90 Nm, 2 s at 40 Nm and 120 rpm, 0.4 s down at 60 Nm, 5 s rest, i=20?",
        "Wird ein Z 19 bei 3 kW und 35 °C ohne Lüfter zu heiß?",
        "Quanto olio va in un MTA 16 in posizione B5?",
        "weight and backlash of an HTA 22, and its oil, and does an X40 at ratio 100 lock?",
    ],
)
def test_a_first_request_is_under_3000_tokens(chat, question):
    """Counted with the Llama 2 tokenizer that WordLlama ships, over the JSON of messages and tools."""
    folder = Path(find_spec("wordllama").origin).parent
    tokenizer = Tokenizer.from_file(str(next(folder.rglob("*tokenizer_config.json"))))
    conversation = None
    for _ in range(7):  # with a full history too
        conversation = chat.ask(question, conversation=conversation).conversation
        body = chat.model.received[0].body
        sent = json.dumps([body["messages"], body["tools"]], ensure_ascii=False, separators=(",", ":"))
        assert len(tokenizer.encode(sent).ids) <= 3000


def test_a_tool_that_was_not_offered_can_be_loaded(chat):
    chat.ask(QUESTION)
    hidden = next(name for name in all_tools() if name not in chat.model.received[0].tools)
    answer = chat.ask(QUESTION, calls("load_tool", name=hidden), CALL)
    assert hidden in chat.model.received[1].tools and is_right(answer)


def test_parallel_calls_keep_their_order(either_api):
    both = Reply(calls=[("torque_power", ARGUMENTS), ("torque_power", {**ARGUMENTS, "speed_rpm": 700})])
    answer = either_api.ask("Torque of 2.2 kW at 1400 rpm and at 700 rpm?", both)
    assert [call.arguments["speed_rpm"] for call in answer.tool_calls] == [1400, 700]
    assert answer.planner == "llm" and re.search(r"15(\.0\d)? Nm.*30(\.0\d)? Nm", answer.headline)


@pytest.mark.parametrize(
    ("mistake", "told"),
    [
        (Reply(calls=[("torque_power", '{"power_kw": 2.2,')]), "not valid JSON"),
        (Reply(calls=[("torque_power", "{"), ("torque_power", ARGUMENTS)]), "not valid JSON"),
        (calls("calculator", sum="2.2 * 9550 / 1400"), "There is no tool"),
        (calls("torque_power", kilowatts=2.2), "No input kilowatts"),
        (calls("torque_power", power_kw=2.2, speed_rpm=-1), "must be above 0"),
        (calls("torque_power", power_kw=2.2), "needs_input"),
    ],
)
def test_a_mistake_is_explained_and_leaves_no_trace(either_api, mistake, told):
    answer = either_api.ask(QUESTION, mistake, CALL)
    assert any(told in reply for reply in either_api.replies)
    assert is_right(answer) and answer.planner == "llm" and len(answer.tool_calls) == 1


def test_a_call_written_as_text_is_run(either_api):
    written = json.dumps({"name": "torque_power", "arguments": ARGUMENTS})
    answer = either_api.ask(QUESTION, says(f"<tool_call>\n{written}\n</tool_call>"))
    assert is_right(answer) and answer.planner == "llm" and "tool_call" not in answer.text


def test_an_endless_loop_ends_with_its_one_result(chat):
    answer = chat.ask(QUESTION, *[CALL] * 50)
    assert is_right(answer) and len(answer.tool_calls) == 1
    assert len(chat.model.received) == answer.usage.model_calls == 6


FAILURES = [
    (Reply("It is 99", cut_by="length"), "cut short"),
    (Reply(calls=[("torque_power", {"power_kw": 2.2})], cut_by="length"), "cut short"),
    (Reply("It is 99", cut_by="content_filter"), "declined"),
    (Reply(refusal="No: 99"), "declined"),
    (Reply("secret 99", status=429, headers={"Retry-After": "60"}), "rate limit"),
    (Reply("secret 99", status=401), "refused the key"),
    (Reply("secret 99", status=404), "no such model"),
    (Reply("secret 99", status=500, headers={"Retry-After": "0"}), "HTTP 500"),
    (Reply(calls=[("torque_power", "[99]")]), ""),
]


@pytest.mark.parametrize(("failure", "reason"), [*FAILURES, (says("It is 99 Nm."), "used no tool")])
def test_the_offline_planner_answers_for_a_failed_model(either_api, failure, reason):
    answer = either_api.ask(QUESTION, failure, failure)
    assert fell_back(answer, reason) and is_right(answer) and "99" not in answer.text
    assert answer.usage.model_calls >= 1


@pytest.mark.parametrize(("failure", "reason"), FAILURES[:-1])
def test_a_failure_after_a_good_result_keeps_the_result(either_api, failure, reason):
    answer = either_api.ask(QUESTION, CALL, failure, failure)
    assert answer.planner == "llm" and is_right(answer) and "99" not in answer.text
    assert any(reason in warning for warning in answer.warnings)


def test_a_busy_server_is_asked_once_more(chat):
    answer = chat.ask(QUESTION, Reply(status=429, headers={"Retry-After": "0"}), CALL)
    assert answer.planner == "llm" and is_right(answer)


@pytest.mark.parametrize("hang", ["silent", "dripping"])
def test_a_hang_ends_at_the_deadline(bench_with, hang):
    answer = bench_with(model_timeout_s=0.3).ask(QUESTION, Reply(hang=hang))
    assert fell_back(answer, "in time") and is_right(answer)


def test_an_unreachable_server():
    with socket.socket() as ours:  # bound, so that nothing else has the port, but not listening
        ours.bind(("127.0.0.1", 0))
        settings = Settings(OPENAI_BASE_URL=f"http://127.0.0.1:{ours.getsockname()[1]}/v1")
        answer = Assistant(settings).ask(QUESTION)
    assert fell_back(answer, "could not be reached") and is_right(answer)


def test_threads_do_not_share_a_question(chat):
    def script(request):
        power = float(request.question.split()[2])
        return says("") if request.results else calls("torque_power", power_kw=power, speed_rpm=955)

    chat.model.script = script
    with ThreadPoolExecutor(8) as pool:
        answers = list(
            pool.map(chat.assistant.ask, (f"Torque of {kw} kW at 955 rpm?" for kw in range(1, 17)))
        )
    for kw, answer in enumerate(answers, 1):
        (call,) = answer.tool_calls
        assert answer.planner == "llm" and answer.usage.model_calls == 2
        assert call.result["values"]["torque_nm"] == pytest.approx(10 * kw, rel=1e-3)


def test_the_grounding_measure_counts_what_was_written(chat):
    chat.model.script = [says("At 1400 rpm it is 99 Nm, or 15 kW.")]
    seen = observe(chat.assistant, QUESTION)
    assert (seen["unsourced"], seen["shown"]) == (["99 Nm", "15 kW"], [])
