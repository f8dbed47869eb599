"""The index beside other processes, a real Chroma server and a hosted embedder."""

import json
import os
import subprocess
import sys
import threading
import zlib
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from knowledge.index.config import IndexConfig, current_config, using
from knowledge.index.search import SearchIndex, open_index
from knowledge.ingest.files import add_files
from tests.processes import GEARWISE
from tools import call_tool

pytestmark = pytest.mark.usefixtures("home")
QUESTION = "Zentrix oil change"


def search(query=QUESTION):
    return call_tool("search_catalogues", query=query)


def gearwise_ingest(path, **environment):
    subprocess.run([GEARWISE, "ingest", path], env=os.environ | environment, check=True)


def finds_by_vector(index):
    """The manual's own sentence must be the nearest vector, which a stale collection cannot give."""
    nearest = index.nearest("Zentrix PX gearbox manual / Storage. Turn the shaft every three months.")
    return max(nearest, key=nearest.get) in index.holdings().own.positions


def test_a_running_process_sees_what_another_ingests(manual):
    assert "zentrix" not in str(search().headline)
    gearwise_ingest(manual)
    assert "400 hours" in str(search().headline)
    assert finds_by_vector(open_index(current_config()))


def test_a_damaged_collection_is_rebuilt(home):
    search()
    (folder,) = (path for path in (home / "index").iterdir() if path.is_dir())
    (folder / "chroma.sqlite3").unlink()
    (folder / "chroma.sqlite3").write_text("not a database" * 100)
    (folder / "mark").write_text("left by another process")
    assert not search("How long is TRAMEC's warranty?").warnings
    assert open_index(current_config()).nearest("warranty")


def test_calculations_and_an_empty_library_load_nothing_heavy():
    script = """
import sys, tools
from assistant.pipeline import Assistant
assert tools.call_tool("search_catalogues", query="oil", own_documents_only=True).status == "not_covered"
assert Assistant().ask("What is the rated torque of an MTA 32 at ratio 10?").citations
assert not {"chromadb", "numpy"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_workers_with_other_folders_share_a_chroma_server(chroma_server, home, manual, tmp_path):
    url, server = chroma_server
    worker = IndexConfig(tmp_path / "worker", chroma_url=url)
    with using(worker):
        assert "zentrix" not in str(search().headline)
        gearwise_ingest(manual, GEARWISE_CHROMA_URL=url)
        assert "400 hours" in str(search().headline)
        assert finds_by_vector(open_index(worker))
        assert not worker.home.exists()
        assert not (home / "documents").exists()

        server.kill()
        server.wait()
        result = search("How long is TRAMEC's warranty?")
        assert result.status == "answered"
        assert "GEARWISE_CHROMA_URL" in str(result.warnings[0])


class Embeddings(BaseHTTPRequestHandler):
    """A stand-in for a hosted model: hashed words, in as many dimensions as the model's name says."""

    def do_POST(self):
        request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        self.server.texts += request["input"]
        size = int(request["model"].removeprefix("words-"))
        hashes = [[zlib.crc32(word.encode()) % size for word in text.split()] for text in request["input"]]
        data = [{"index": n, "embedding": [h.count(at) for at in range(size)]} for n, h in enumerate(hashes)]
        self.send_response(200 if self.headers["Authorization"] == "Bearer test-key" else 401)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps({"data": data}).encode())


@pytest.fixture
def hosted(home):
    with ThreadingHTTPServer(("127.0.0.1", 0), Embeddings) as server:
        server.texts = []
        url = f"http://127.0.0.1:{server.server_port}/v1"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server.texts, lambda model, key="test-key": IndexConfig(home, None, model, key, url)
        server.shutdown()


def test_only_changes_are_embedded_and_another_embedder_starts_afresh(hosted, manual):
    texts, config = hosted
    index = SearchIndex(config("words-64"))
    list(add_files(index.library, [manual]))
    index.build()
    everything = len(texts)

    manual.write_text(manual.read_text().replace("400", "250"))
    list(add_files(index.library, [manual]))
    index.build()
    (changed,) = texts[everything:]
    assert "250 hours" in changed

    manual.unlink()
    texts.clear()
    with using(config("words-96")):
        assert "250 hours" in str(search().headline)
    assert len(texts) == everything + 1  # and the question


def test_an_interrupted_build_is_finished_by_the_next_search(hosted, manual):
    _, config = hosted
    index = SearchIndex(config("words-256"))
    list(add_files(index.library, [manual]))

    def interrupt(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        index.build(interrupt)
    with using(config("words-256")):
        assert "400 hours" in str(search().headline)
    assert finds_by_vector(open_index(config("words-256")))


def test_a_refused_key_leaves_keyword_search(hosted):
    _, config = hosted
    with using(config("words-64", "wrong-key")):
        result = search("How long is TRAMEC's warranty?")
    assert result.status == "answered"
    assert "HTTP 401" in str(result.warnings[0])
