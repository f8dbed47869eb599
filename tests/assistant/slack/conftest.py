"""A workspace for the Slack tests: the stand-in, a fresh data folder, and the ways to run the bot."""

import pytest
from fastapi import FastAPI
from fastapi.testclient import TestClient
from sqlalchemy import select

from assistant import Assistant
from assistant.channels.slack import mount
from assistant.store.schema import inbox
from tests.assistant.slack.stand_in import SlackStandIn
from tests.processes import wait_until


class Workspace:
    def __init__(self, slack):
        self.slack = slack
        self.assistant = Assistant()

    def http_client(self):
        app = FastAPI()
        mount(app, self.assistant)
        return TestClient(app)

    def settled(self):
        """The bot's messages, once it has nothing left to do."""
        wait_until(lambda: not self.execute(select(inbox.c.id).where(~inbox.c.done)))
        return self.slack.messages

    def questions(self, thread):
        return [turn.question for turn in self.assistant.store.turns("slack", f"C1:{thread}")]

    def execute(self, statement):
        with self.assistant.store.database.transaction() as connection:
            result = connection.execute(statement)
            return result.all() if result.returns_rows else None


@pytest.fixture
def workspace(tmp_path, monkeypatch):
    slack = SlackStandIn()
    for name, value in {**slack.environment, "GEARWISE_HOME": str(tmp_path)}.items():
        monkeypatch.setenv(name, value)
    yield Workspace(slack)
    slack.close()
