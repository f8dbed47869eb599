import pytest

from assistant.settings import Settings
from assistant.store import ConversationStore


@pytest.fixture(params=["sqlite", "postgresql"])
def backend(request, tmp_path, monkeypatch):
    """Points the environment, which child processes inherit, at an empty database."""
    monkeypatch.setenv("GEARWISE_HOME", str(tmp_path / "home"))
    if request.param == "postgresql":
        monkeypatch.setenv("GEARWISE_DATABASE_URL", request.getfixturevalue("postgres_url"))


@pytest.fixture
def store(backend):
    store = ConversationStore.open(Settings())
    yield store
    store.database.close()
