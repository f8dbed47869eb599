"""Reaching a Chroma collection: embedded in the data folder, or on a server."""

import logging
import shutil
import threading
import uuid
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import cache
from pathlib import Path
from typing import Any, Protocol

import chromadb
from chromadb import Collection
from chromadb.api.shared_system_client import SharedSystemClient
from chromadb.config import Settings
from chromadb.errors import ChromaError
from filelock import FileLock, Timeout

from knowledge.index.config import Unavailable

_LOCK_WAIT_S = 60

log = logging.getLogger(__name__)


class Lost(Unavailable):
    """The collection is gone or was thrown away. Building it again may help at once."""


class Store(Protocol):
    def collection(self, writing: bool = False) -> AbstractContextManager[Collection]:
        """For one short operation. Raises Unavailable."""


def _open(client: Any, name: str, embedder: str) -> Collection:
    """Without an embedding function: Chroma's default one downloads a model."""
    collection: Collection = client.get_or_create_collection(
        name,
        embedding_function=None,
        configuration={"hnsw": {"space": "cosine"}},
        metadata={"embedder": embedder},
    )
    return collection


class ServerStore:
    def __init__(self, url: str, name: str, embedder: str) -> None:
        self._url, self._name, self._embedder = url, name, embedder
        self._collection: Collection | None = None

    @contextmanager
    def collection(self, writing: bool = False) -> Iterator[Collection]:
        try:
            if self._collection is None:
                client = chromadb.HttpClient(self._url, settings=Settings(anonymized_telemetry=False))
                self._collection = _open(client, self._name, self._embedder)
            yield self._collection
        except Exception as error:  # the client raises bare Exception, ValueError and httpx's errors
            self._collection = None
            raise Lost("the Chroma server at GEARWISE_CHROMA_URL failed") from error


class EmbeddedStore:
    """Embedded Chroma is not safe across processes, and a reader does not see another's writes.

    So processes take turns under a file lock, a writer first leaves a new mark, and whoever finds
    a mark other than the one it last saw opens the store afresh.
    """

    def __init__(self, folder: Path, name: str, embedder: str) -> None:
        self._folder, self._name, self._embedder = folder / name, name, embedder
        self._mark = self._folder / "mark"
        self._process_lock = FileLock(folder / f"{name}.lock", timeout=_LOCK_WAIT_S, thread_local=False)
        self._thread_lock = threading.Lock()
        self._seen = ""
        self._client: Any = None
        self._collection: Collection | None = None

    @contextmanager
    def collection(self, writing: bool = False) -> Iterator[Collection]:
        try:
            with self._thread_lock, self._process_lock:
                try:
                    yield self._current(writing)
                except (ChromaError, ValueError) as error:
                    log.warning("The search index is damaged and will be rebuilt: %s", error)
                    self._close()
                    SharedSystemClient.clear_system_cache()  # or Chroma reuses a client that failed to start
                    shutil.rmtree(self._folder, ignore_errors=True)
                    raise Lost("the search index was damaged") from error
        except Timeout as error:
            raise Unavailable("another process keeps the search index locked") from error
        except OSError as error:
            raise Unavailable(f"the data folder (GEARWISE_HOME) cannot be used: {error.strerror}") from error

    def _current(self, writing: bool) -> Collection:
        mark = self._mark.read_text() if self._mark.exists() else ""
        if self._collection is None or mark != self._seen:
            self._close()
            self._client = chromadb.PersistentClient(self._folder, Settings(anonymized_telemetry=False))
            self._collection = _open(self._client, self._name, self._embedder)
        if writing or not mark:
            mark = uuid.uuid4().hex
            self._mark.write_text(mark)
        self._seen = mark
        return self._collection

    def _close(self) -> None:
        if self._client:
            self._client.close()
        self._client = self._collection = None


@cache
def embedded_store(folder: Path, name: str, embedder: str) -> EmbeddedStore:
    """One for each folder: Chroma shares its state within a process, so a second could not reopen it."""
    return EmbeddedStore(folder, name, embedder)
