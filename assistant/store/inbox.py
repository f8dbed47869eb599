"""Requests that a chat service has handed over, kept until one of any number of workers has replied."""

import time
from dataclasses import dataclass, fields
from typing import Any

from sqlalchemy import ColumnElement, exists, select

from assistant.store.database import Database
from assistant.store.schema import inbox

LEASE_S = 10.0


class LeaseLost(Exception):
    """Another worker has taken the job over."""


@dataclass
class Job:
    key: str  # the same for every delivery of one request
    kind: str
    conversation: str
    sender: str
    sent_at: float
    payload: str  # the channel's own; erased once the job is done
    turn: int | None = None  # the position in the conversation of the turn that it is about
    posting: bool = False  # a reply may have gone out without being recorded
    reply: str | None = None  # the id of the message that holds the reply
    attempt: int = 0  # counts the leases, and so tells the present holder from an earlier one


_JOB = [inbox.c[field.name] for field in fields(Job)]


class Inbox:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, job: Job) -> None:
        """Committed on return. A key that has been seen before changes nothing."""
        with self._database.transaction() as connection:
            connection.execute(self._database.insert(inbox).values(vars(job)).on_conflict_do_nothing())

    def lease(self) -> Job | None:
        """Take the oldest job that is due. A conversation's jobs of one kind go one at a time, in order."""
        earlier = inbox.alias()
        waits = exists().where(
            earlier.c.conversation == inbox.c.conversation,
            earlier.c.kind == inbox.c.kind,
            earlier.c.id < inbox.c.id,
            ~earlier.c.done,
        )
        while True:
            due = ~inbox.c.done & (inbox.c.due_at <= time.time())
            with self._database.transaction() as connection:
                oldest = connection.scalar(
                    select(inbox.c.id).where(due, ~waits).order_by(inbox.c.id).limit(1)
                )
                if oldest is None:
                    return None
                take = inbox.update().where(inbox.c.id == oldest, due).returning(*_JOB)
                lease = {"attempt": inbox.c.attempt + 1, "due_at": time.time() + LEASE_S}
                if row := connection.execute(take.values(lease)).first():  # else another worker was quicker
                    return Job(*row)

    def save(self, job: Job) -> None:
        """Record the job's progress. Like `hold` and `finish`, raises LeaseLost."""
        self._update(job, conversation=job.conversation, turn=job.turn, posting=job.posting, reply=job.reply)

    def hold(self, job: Job, seconds: float) -> None:
        """Let no worker take the job for this long."""
        self._update(job, due_at=time.time() + seconds)

    def finish(self, job: Job) -> None:
        self._update(job, done=True, payload="")

    def is_talking_to(self, conversation: str, sender: str, kind: str) -> bool:
        """Whether the sender has made such a request here, with no talk between people since."""
        theirs = (inbox.c.conversation == conversation) & (inbox.c.sender == sender) & (inbox.c.kind == kind)
        return bool(self._jobs(theirs & ~inbox.c.interrupted))

    def interrupt(self, conversation: str, at: float) -> None:
        """Note that people have talked to each other in this conversation."""
        before = inbox.update().where(inbox.c.conversation == conversation, inbox.c.sent_at < at)
        with self._database.transaction() as connection:
            connection.execute(before.values(interrupted=True))

    def of_kinds(self, *kinds: str) -> list[Job]:
        return self._jobs(inbox.c.kind.in_(kinds))

    def _jobs(self, condition: ColumnElement[bool]) -> list[Job]:
        with self._database.transaction() as connection:
            rows = connection.execute(select(*_JOB).where(condition).order_by(inbox.c.sent_at, inbox.c.id))
            return [Job(*row) for row in rows]

    def _update(self, job: Job, **values: Any) -> None:
        held = inbox.update().where(inbox.c.key == job.key, inbox.c.attempt == job.attempt)
        with self._database.transaction() as connection:
            if not connection.execute(held.values(values)).rowcount:
                raise LeaseLost(job.key)
