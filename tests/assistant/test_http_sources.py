from knowledge.ingest.document import CHUNK_PREFIX
from knowledge.ingest.files import add_files
from knowledge.ingest.library import open_library
from tests.assistant.serving import server_thread


def test_a_chunk_in_an_unreadable_library_is_a_503(tmp_path):
    (tmp_path / "documents" / "folder.json").mkdir(parents=True)
    with server_thread(tmp_path) as (client, _):
        reply = client.get(f"/v1/passages/{CHUNK_PREFIX}0")
    assert reply.status_code == 503
    assert "GEARWISE_HOME" in reply.text


def test_search_and_sources_use_the_assistants_own_library(tmp_path):
    note, query = tmp_path / "norvik.txt", "Norvik oil change"
    note.write_text("Norvik manual\n\nChange the oil every 4000 hours.\n")
    with server_thread(tmp_path / "home") as (client, assistant):
        list(add_files(open_library(assistant.index), [note]))
        found = client.get("/v1/search", params={"q": query}).json()
        called = client.post("/v1/tools/search_catalogues", json={"query": query}).json()
        source = client.get(f"/v1/passages/{found['citations'][0]['id']}").json()
    assert all("4000 hours" in text for text in (found["headline"], called["headline"], source["text"]))
