"""A trace dropped in Slack, through the real planner and tools."""

from evals.benchmarks.traces import sample_trace
from tests.assistant.slack.stand_in import mention, signed


def test_a_trace_is_checked_and_stays_with_its_thread(workspace):
    trace = sample_trace(10_000, noise=0)
    workspace.slack.files["/f"] = (200, {}, trace)
    file = {"name": "trace.csv", "size": len(trace), "url_private": f"{workspace.slack.url}/f"}
    first = mention("Check an MTA 22 at ratio 10", files=[file])
    with workspace.http_client() as client:
        for payload in (first, mention("and an MTA 32?", thread_ts=first["event"]["ts"])):
            client.post("/slack/events", **signed(payload)).raise_for_status()
            replies = workspace.settled()
    assert "110 Nm against 90 Nm" in replies[0]["text"]
    assert "MTA 32 i=10 passes" in replies[1]["text"]
