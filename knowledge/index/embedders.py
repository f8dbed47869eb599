"""Text to vectors: the bundled WordLlama, or a hosted model behind an OpenAI-compatible API."""

import logging
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np
from numpy.typing import NDArray

from knowledge.index.config import IndexConfig, Unavailable

if TYPE_CHECKING:
    from openai import OpenAI

Vectors = NDArray[np.float32]


class Embedder(Protocol):
    name: str  # vectors made under different names are never mixed

    def embed(self, texts: list[str]) -> Vectors: ...


class BundledEmbedder:
    name = "wordllama l2_supercat 256"

    def embed(self, texts: list[str]) -> Vectors:
        return np.asarray(_wordllama().embed(texts, batch_size=16), dtype=np.float32)


@cache
def _wordllama() -> Any:
    # Its import turns on INFO logging for the whole process, unless the root logger has a handler.
    guard = logging.NullHandler()
    logging.root.addHandler(guard)
    try:
        import wordllama
    finally:
        logging.root.removeHandler(guard)
    return wordllama.WordLlama.load(cache_dir=Path(wordllama.__file__).parent, disable_download=True)


class HostedEmbedder:
    def __init__(self, model: str, api_key: str | None, base_url: str | None) -> None:
        self.name = f"{model} at {base_url or 'OpenAI'}"
        self._model, self._api_key, self._base_url = model, api_key, base_url

    def embed(self, texts: list[str]) -> Vectors:
        from openai import APIStatusError, OpenAIError

        try:
            reply = self._client.embeddings.create(model=self._model, input=texts, encoding_format="float")
            by_position = {item.index: item.embedding for item in reply.data}
            return np.array([by_position[position] for position in range(len(texts))], dtype=np.float32)
        except APIStatusError as error:  # its text may repeat the key
            raise Unavailable(f"the embedding model {self._model} gave HTTP {error.status_code}") from error
        except (OpenAIError, AttributeError, KeyError, TypeError, ValueError) as error:
            raise Unavailable(f"the embedding model {self._model} gave no usable answer") from error

    @cached_property
    def _client(self) -> "OpenAI":
        from openai import OpenAI

        if not (self._api_key or self._base_url):
            raise Unavailable("GEARWISE_EMBEDDING_MODEL needs OPENAI_API_KEY or OPENAI_BASE_URL")
        return OpenAI(api_key=self._api_key or "none", base_url=self._base_url, timeout=20, max_retries=1)


def embedder_for(config: IndexConfig) -> Embedder:
    if config.embedding_model:
        return HostedEmbedder(config.embedding_model, config.api_key, config.base_url)
    return BundledEmbedder()
