from knowledge.ingest.document import CHUNK_PREFIX
from tests.assistant.serving import server_thread


def test_a_chunk_in_an_unreadable_library_is_a_503(tmp_path, monkeypatch):
    monkeypatch.setenv("GEARWISE_HOME", str(tmp_path))
    (tmp_path / "documents" / "folder.json").mkdir(parents=True)
    with server_thread(tmp_path) as (client, _):
        reply = client.get(f"/v1/passages/{CHUNK_PREFIX}0")
    assert reply.status_code == 503
    assert "GEARWISE_HOME" in reply.text
