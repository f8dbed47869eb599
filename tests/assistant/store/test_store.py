import sqlite3
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from assistant import Attachment
from assistant.answer import Turn
from assistant.settings import Settings
from assistant.store import ConversationStore, StoreError, schema
from assistant.store.inbox import Inbox
from tests.assistant.worked_answer import worked_answer

WRITER = """
import itertools
from assistant import Assistant
assistant = Assistant()
for number in itertools.count():
    assistant.ask("", "shared")
    print(number, flush=True)
"""


def turn(question, conversation="c"):
    return Turn(question=question, answer=worked_answer(conversation))


def reopened():
    return ConversationStore.open(Settings())


def test_turns_come_back_whole_and_in_order(store):
    turns = [turn(question) for question in ["Öl für Z 24?", "'; DROP TABLE turns; --", "nul \0 ⚙"]]
    for each in turns:
        store.append("ann", each)
    assert reopened().turns("ann", "c") == turns
    assert store.recent("ann", "c", 2) == turns[1:]


def test_an_owner_lists_and_deletes_only_their_own(store):
    for owner, conversation, question in [
        ("ann", "a", "1"),
        ("ann", "b", "2"),
        ("bob", "a", "3"),
        ("ann", "a", "4"),
    ]:
        store.append(owner, turn(question, conversation))
    assert [(c.id, c.first_question, c.turns) for c in store.conversations("ann")] == [
        ("a", "1", 2),
        ("b", "2", 1),
    ]
    assert store.turns("bob", "b") == []
    assert not store.delete("bob", "b")
    assert store.delete("ann", "a")
    assert [c.id for c in store.conversations("ann")] == ["b"]
    assert [t.question for t in store.turns("bob", "a")] == ["3"]


def test_a_conversation_keeps_its_latest_attachment_until_dropped_or_deleted(store):
    file = Attachment("b.csv", b"\0\xff")
    for remove in (store.drop_attachment, store.delete):
        store.put_attachment("ann", "c", Attachment("a.csv", b"1"))
        store.put_attachment("ann", "c", file)
        assert (store.get_attachment("ann", "c"), store.get_attachment("bob", "c")) == (file, None)
        remove("ann", "c")
        assert store.get_attachment("ann", "c") is None


def test_an_id_that_cannot_be_stored_is_refused_and_never_found(store):
    for conversation in ["x" * 201, "a\0b", "\udcff"]:
        with pytest.raises(StoreError, match="200 printable"):
            store.append("ann", turn("?", conversation))
        assert store.turns("ann", conversation) == []


def test_many_may_start_at_once_on_an_empty_database(backend):
    together = threading.Barrier(8)

    def start_and_append(number):
        together.wait()
        reopened().append("ann", turn(str(number)))

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(start_and_append, range(8)))
    assert sorted(t.question for t in reopened().turns("ann", "c")) == list("01234567")


def test_killed_processes_lose_no_answered_turn(backend):
    writers = [subprocess.Popen([sys.executable, "-c", WRITER], stdout=subprocess.PIPE) for _ in range(2)]
    try:
        assert all(writer.stdout.readline() for writer in writers for _ in range(20))
    finally:
        for writer in writers:
            writer.kill()
    answered = 40 + sum(len(writer.stdout.readlines()) for writer in writers)
    assert answered <= len(reopened().turns("local", "shared")) <= answered + 2


def test_an_upgrade_runs_once_and_the_older_release_then_refuses(store, monkeypatch):
    store.append("ann", turn("kept"))
    add_column = "ALTER TABLE turns ADD COLUMN mark TEXT"

    def add_column_and_fail(connection):
        connection.exec_driver_sql(add_column)
        connection.exec_driver_sql(add_column)

    with monkeypatch.context() as newer:
        steps = schema.UPGRADES
        newer.setattr(schema, "UPGRADES", [*steps, add_column_and_fail])
        with pytest.raises(StoreError, match="mark"):
            reopened()
        newer.setattr(schema, "UPGRADES", [*steps, lambda connection: connection.exec_driver_sql(add_column)])
        assert reopened().turns("ann", "c") == reopened().turns("ann", "c") == [turn("kept")]
    with pytest.raises(StoreError, match=f"schema version {len(steps) + 2}.*Upgrade Gearwise"):
        reopened()


def test_a_version_1_database_still_opens(tmp_path):
    """version_1.sql stands for users' data: never regenerate it, add an upgrade step."""
    with closing(sqlite3.connect(tmp_path / "conversations.db")) as old:
        old.executescript(Path(__file__).with_name("version_1.sql").read_text("utf-8"))
    store = ConversationStore.open(Settings(home=tmp_path))
    store.append("local", turn("And with a fan?"))
    first, _ = store.turns("local", "c")
    assert (first.question, first.answer.parts[0].checks[0].limit) == ("Will a Z 24 overheat?", "5.04 kW")
    assert store.get_attachment("local", "c") == Attachment("cycle.csv", b"t,T\n")
    assert Inbox(store.database).lease().key == "C1:1.1"


@pytest.mark.parametrize("url", ["secret", "mysql://ann:secret@localhost/db", "sqlite://"])
def test_an_unusable_url_is_refused_without_its_password(url):
    with pytest.raises(StoreError, match="GEARWISE_DATABASE_URL must be") as refused:
        ConversationStore.open(Settings(database_url=url))
    assert "secret" not in str(refused.value)


def test_a_missing_database_is_named_without_the_password(postgres):
    url = postgres.get_uri("absent").replace(":@", ":secret@")
    with pytest.raises(StoreError, match="absent") as refused:
        ConversationStore.open(Settings(database_url=url))
    assert "secret" in url and "secret" not in str(refused.value)
