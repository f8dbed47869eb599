"""The documents that users have ingested. The search index is derived from these and can be thrown away."""

import logging
import time
from functools import lru_cache

from pydantic import ValidationError

from knowledge.index.config import IndexConfig, Unavailable
from knowledge.ingest.document import OwnDocument, digest
from knowledge.ingest.shelves import FolderShelf, ServerShelf, Shelf

_FRESH_S = 1
_RETRY_S = 30

log = logging.getLogger(__name__)


class Library:
    def __init__(self, shelf: Shelf) -> None:
        self._shelf = shelf
        self._loaded: dict[str, tuple[str, OwnDocument | None]] = {}
        self._recent: dict[str, str] = {}
        self._recent_until = 0.0

    def revision(self) -> dict[str, str]:
        """Equal for as long as no document is added, changed or removed, by any process."""
        return self._shelf.stamps()

    def documents(self) -> list[OwnDocument]:
        stamps = self.revision()
        self._loaded = {key: loaded for key, loaded in self._loaded.copy().items() if key in stamps}
        found = (self._load(key, stamp) for key, stamp in stamps.items())
        return sorted(filter(None, found), key=lambda document: document.id)

    def glance(self, document_id: str) -> OwnDocument | None:
        """For calculations, which must neither wait nor fail: a second old at most, None on any trouble."""
        key = digest(document_id)
        try:
            if time.monotonic() > self._recent_until:
                self._recent_until = time.monotonic() + _FRESH_S
                self._recent = self.revision()
            return self._load(key, self._recent[key]) if key in self._recent else None
        except Unavailable:
            self._recent, self._recent_until = {}, time.monotonic() + _RETRY_S
            return None

    def put(self, document: OwnDocument) -> None:
        self._shelf.write(digest(document.id), document.model_dump_json())
        self._recent_until = 0

    def remove(self, document_id: str) -> None:
        self._shelf.delete(digest(document_id))
        self._recent_until = 0

    def _load(self, key: str, stamp: str) -> OwnDocument | None:
        loaded = self._loaded.get(key)
        if loaded is None or loaded[0] != stamp:
            loaded = self._loaded[key] = stamp, _parse(key, self._shelf.read(key))
        return loaded[1]


def _parse(key: str, stored: str | None) -> OwnDocument | None:
    try:
        return OwnDocument.model_validate_json(stored) if stored else None
    except ValidationError:
        log.warning("Stored document %s is damaged or from a newer Gearwise, and is left out.", key)
        return None


@lru_cache(maxsize=8)
def open_library(config: IndexConfig) -> Library:
    shelf = ServerShelf(config.chroma_url) if config.chroma_url else FolderShelf(config.home / "documents")
    return Library(shelf)
