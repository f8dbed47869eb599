"""The Chroma collection. It holds vectors only, each under the digest of the text that it stands for."""

from collections.abc import Callable, Mapping

from knowledge.index.config import IndexConfig
from knowledge.index.embedders import embedder_for
from knowledge.index.stores import Lost, ServerStore, Store, embedded_store
from knowledge.ingest.document import digest

FORMAT = 1
NEIGHBOURS = 10
_BATCH = 128  # within Chroma's and hosted models' limits, and short enough to share the lock
_PAGE = 5_000

Progress = Callable[[int, int], None]  # done, total


class VectorIndex:
    """Every method may raise Unavailable."""

    def __init__(self, config: IndexConfig) -> None:
        self.embedder = embedder_for(config)
        name = f"gearwise-v{FORMAT}-{digest(self.embedder.name)[:12]}"
        self.store: Store = (
            ServerStore(config.chroma_url, name, self.embedder.name)
            if config.chroma_url
            else embedded_store(config.home.absolute() / "index", name, self.embedder.name)
        )

    def hold(self, texts: Mapping[str, str], progress: Progress) -> None:
        """Make the collection hold exactly these, embedding only what it lacks."""
        held = self._keys()
        missing, surplus = [key for key in texts if key not in held], list(held - texts.keys())
        for start in range(0, len(missing), _BATCH):
            keys = missing[start : start + _BATCH]
            vectors = self.embedder.embed([texts[key] for key in keys])
            with self.store.collection(writing=True) as collection:
                collection.upsert(keys, embeddings=vectors)
            progress(start + len(keys), len(missing))
        for start in range(0, len(surplus), _BATCH):
            with self.store.collection(writing=True) as collection:
                collection.delete(surplus[start : start + _BATCH])

    def nearest(self, text: str) -> dict[str, float]:
        """Cosine similarity by key."""
        vectors = self.embedder.embed([text])
        with self.store.collection() as collection:
            found = collection.query(query_embeddings=vectors, n_results=NEIGHBOURS, include=["distances"])
        if not found["ids"][0]:
            raise Lost("the search index is empty")
        distances = (found["distances"] or [[]])[0]
        return {key: 1 - distance for key, distance in zip(found["ids"][0], distances, strict=True)}

    def _keys(self) -> set[str]:
        with self.store.collection() as collection:
            starts = range(0, collection.count(), _PAGE)
            return {key for at in starts for key in collection.get(limit=_PAGE, offset=at, include=[])["ids"]}
