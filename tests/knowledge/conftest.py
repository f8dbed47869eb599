import pytest

MANUAL = """# Zentrix PX gearbox manual

## Oil change

Drain the oil after the first 400 hours,
and then every 6000 hours.

## Storage

Turn the shaft every three months.

## Ratings

| Type | Rated torque (Nm) | Weight (kg) |
|---|---|---|
| PX-100 | 85 | 3.2 |
| PX-200 | 310 | 7.9 |
"""


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("GEARWISE_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def manual(tmp_path):
    path = tmp_path / "docs" / "zentrix.md"
    path.parent.mkdir()
    path.write_text(MANUAL, encoding="utf-8")
    return path


@pytest.fixture
def ingest():
    """`gearwise ingest`, in this process."""
    from typer.testing import CliRunner

    from assistant.channels.cli.commands import app

    return lambda *arguments: CliRunner().invoke(app, ["ingest", *map(str, arguments)])
