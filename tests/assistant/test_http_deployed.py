"""`gearwise serve` as a process, beside other processes and real database and Chroma servers."""

import json
import subprocess
from concurrent.futures import ThreadPoolExecutor

import chromadb

from tests.assistant.serving import KEY, TORQUE_QUESTION, bearer, client_of, server_process
from tests.processes import GEARWISE

WARRANTY = {"q": "How long is TRAMEC's warranty?"}


def ask(client, question, conversation):
    response = client.post("/v1/ask", json={"question": question, "conversation": conversation})
    return response.raise_for_status().json()["headline"]


def test_two_workers_continue_one_conversation_through_postgres_and_chroma(
    tmp_path, postgres_url, chroma_server
):
    chroma_url, _ = chroma_server

    def worker(name):
        return server_process(
            tmp_path / f"{name}.log",
            GEARWISE_HOME=str(tmp_path / name),  # not shared, so only the two servers can link them
            GEARWISE_DATABASE_URL=postgres_url,
            GEARWISE_CHROMA_URL=chroma_url,
            GEARWISE_API_KEYS=KEY,
        )

    with worker("first") as (first, first_process), worker("second") as (second, _):
        for client in (first, second):
            client.headers.update(bearer(KEY))
        with ThreadPoolExecutor(2) as pool:
            found = list(pool.map(lambda c: c.get("/v1/search", params=WARRANTY).json(), (first, second)))
        assert found[0] == found[1]
        assert (found[0]["status"], found[0]["warnings"]) == ("answered", [])
        assert any(held.count() for held in chromadb.HttpClient(chroma_url).list_collections())

        assert "15.01 Nm" in ask(first, TORQUE_QUESTION, "shared")
        assert "7.5 Nm" in ask(second, "and at 2800 rpm?", "shared")
        assert "18.76 Nm" in ask(first, "and with 5.5 kW?", "shared")  # at the 2800 rpm that the other heard
        first_process.kill()
        assert len(second.get("/v1/conversations/shared").json()) == 3
    assert not any(KEY in log.read_text() for log in tmp_path.glob("*.log"))


def test_the_command_line_and_two_workers_share_one_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("GEARWISE_HOME", str(tmp_path))
    sheet = tmp_path / "sheet.html"

    def ask_on_a_new_connection(number):
        with client_of(client.base_url) as own:
            return ask(own, TORQUE_QUESTION, f"busy-{number % 2}")

    with server_process(tmp_path / "server.log", workers=2) as (client, _), ThreadPoolExecutor(4) as pool:
        ask(client, TORQUE_QUESTION, "shared")
        busy = pool.map(ask_on_a_new_connection, range(20))
        command = [
            GEARWISE,
            "ask",
            "and at 2800 rpm?",
            "--conversation",
            "shared",
            "--json",
            "--report",
            sheet,
        ]
        assert "7.5 Nm" in json.loads(subprocess.check_output(command))["headline"]
        assert all("15.01 Nm" in headline for headline in busy)
        turns = {found["id"]: found["turns"] for found in client.get("/v1/conversations").json()}
    assert turns == {"shared": 2, "busy-0": 10, "busy-1": 10}
    assert "7.5 Nm" in sheet.read_text(encoding="utf-8")
