"""Where the index and users' documents live, and which embedder serves them."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path

from platformdirs import user_data_path


class Unavailable(Exception):
    """The data folder, the Chroma server or the hosted embedder failed. The message is safe to show."""


@dataclass(frozen=True)
class IndexConfig:
    home: Path
    chroma_url: str | None = None
    embedding_model: str | None = None  # None is the bundled embedder
    api_key: str | None = field(default=None, repr=False)
    base_url: str | None = None


_in_use: ContextVar[IndexConfig | None] = ContextVar("index_config", default=None)


@contextmanager
def using(config: IndexConfig) -> Iterator[None]:
    """Tools take no configuration, so a caller that has its own sets it around them."""
    token = _in_use.set(config)
    try:
        yield
    finally:
        _in_use.reset(token)


def current_config() -> IndexConfig:
    """The one in use, or else the environment's."""
    return _in_use.get() or IndexConfig(
        home=Path(os.environ.get("GEARWISE_HOME") or user_data_path("gearwise")),
        chroma_url=os.environ.get("GEARWISE_CHROMA_URL") or None,
        embedding_model=os.environ.get("GEARWISE_EMBEDDING_MODEL") or None,
        api_key=os.environ.get("OPENAI_API_KEY") or None,
        base_url=os.environ.get("OPENAI_BASE_URL") or None,
    )
