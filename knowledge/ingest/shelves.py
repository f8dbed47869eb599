"""Where stored documents lie: in the data folder, or on the Chroma server that all workers share."""

import json
import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol

from knowledge.index.config import Unavailable
from knowledge.ingest.document import digest


class Shelf(Protocol):
    """Texts by key. A write is whole or absent. Every method may raise Unavailable."""

    def stamps(self) -> dict[str, str]:
        """For each key, a value that changes with its text."""

    def read(self, key: str) -> str | None: ...

    def write(self, key: str, text: str) -> None: ...

    def delete(self, key: str) -> None: ...


class FolderShelf:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def stamps(self) -> dict[str, str]:
        if not self._folder.is_dir():
            return {}
        stamps = {}
        with self._explained(), os.scandir(self._folder) as files:
            for file in files:
                try:
                    status = file.stat()
                except FileNotFoundError:  # another process has just removed or renamed it
                    continue
                if file.name.endswith(".json"):
                    stamps[file.name.removesuffix(".json")] = f"{status.st_mtime_ns} {status.st_ino}"
        return stamps

    def read(self, key: str) -> str | None:
        with self._explained():
            try:
                return (self._folder / f"{key}.json").read_text(encoding="utf-8", errors="replace")
            except FileNotFoundError:
                return None

    def write(self, key: str, text: str) -> None:
        draft = self._folder / f"{uuid.uuid4().hex}.draft"
        with self._explained():
            self._folder.mkdir(parents=True, exist_ok=True)
            try:
                with draft.open("w", encoding="utf-8") as file:
                    file.write(text)
                    file.flush()
                    os.fsync(file.fileno())
                draft.replace(self._folder / f"{key}.json")
            finally:
                draft.unlink(missing_ok=True)

    def delete(self, key: str) -> None:
        with self._explained():
            (self._folder / f"{key}.json").unlink(missing_ok=True)

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise Unavailable(f"the data folder (GEARWISE_HOME) cannot be used: {error.strerror}") from error


class ServerShelf:
    """A record a document, in a collection of its own.

    It speaks Chroma's HTTP API directly: calculations quote from here, and cannot wait a second
    for the client library to load.
    """

    _COLLECTIONS = "/api/v2/tenants/default_tenant/databases/default_database/collections"

    def __init__(self, url: str) -> None:
        self._url = url.rstrip("/") + self._COLLECTIONS
        self._collection: str | None = None

    def stamps(self) -> dict[str, str]:
        found = self._call("get", {"include": ["metadatas"]}, timeout_s=2)
        return {key: data["stamp"] for key, data in zip(found["ids"], found["metadatas"], strict=True)}

    def read(self, key: str) -> str | None:
        texts: list[str] = self._call("get", {"ids": [key], "include": ["documents"]})["documents"]
        return texts[0] if texts else None

    def write(self, key: str, text: str) -> None:
        stamp = {"stamp": digest(text)}
        self._call("upsert", {"ids": [key], "documents": [text], "metadatas": [stamp], "embeddings": [[1.0]]})

    def delete(self, key: str) -> None:
        self._call("delete", {"ids": [key]})

    def _call(self, action: str, body: dict[str, Any], timeout_s: float = 120) -> Any:
        from http.client import HTTPException

        try:
            if self._collection is None:
                opened = _post(self._url, {"name": "gearwise-documents", "get_or_create": True}, timeout_s)
                self._collection = opened["id"]
            return _post(f"{self._url}/{self._collection}/{action}", body, timeout_s)
        except (OSError, ValueError, KeyError, HTTPException) as error:
            self._collection = None  # the server may come back with other data
            raise Unavailable("no Chroma server answers at GEARWISE_CHROMA_URL (http://host:port)") from error


def _post(url: str, body: dict[str, Any], timeout_s: float) -> Any:
    from urllib.request import Request, urlopen

    request = Request(url, json.dumps(body).encode(), {"Content-Type": "application/json"})
    with urlopen(request, timeout=timeout_s) as response:
        return json.load(response)
