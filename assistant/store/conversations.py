"""Each owner's conversations. An owner can neither see nor change another's."""

import time
from dataclasses import dataclass
from datetime import UTC, datetime

from sqlalchemy import ColumnElement, Table, false, func, select

from assistant.answer import Turn
from assistant.plan import Attachment
from assistant.settings import Settings
from assistant.store.database import Database, StoreError
from assistant.store.schema import attachments, turns

MAX_CONVERSATION_ID = 200
MAX_ATTACHMENT_BYTES = 64_000_000


@dataclass(frozen=True)
class ConversationSummary:
    id: str
    first_question: str
    turns: int
    updated_at: datetime


class ConversationStore:
    """Every method raises StoreError when the database fails."""

    def __init__(self, database: Database) -> None:
        self.database = database

    @classmethod
    def open(cls, settings: Settings) -> "ConversationStore":
        return cls(Database(settings))

    def append(self, owner: str, turn: Turn) -> None:
        """Committed on return."""
        row = {
            **_key(owner, turn.answer.conversation),
            "asked_at": time.time(),
            "turn": turn.model_dump_json(),
        }
        with self.database.transaction() as connection:
            connection.execute(turns.insert(), row)

    def recent(self, owner: str, conversation: str, count: int | None) -> list[Turn]:
        """The latest turns, oldest first."""
        latest = select(turns.c.turn).where(_within(turns, owner, conversation)).order_by(turns.c.id.desc())
        with self.database.transaction() as connection:
            found = connection.scalars(latest.limit(count)).all()
        return [Turn.model_validate_json(turn) for turn in reversed(found)]

    def turns(self, owner: str, conversation: str) -> list[Turn]:
        """All turns, oldest first; none if the owner has no such conversation."""
        return self.recent(owner, conversation, None)

    def conversations(self, owner: str, count: int = 100) -> list[ConversationSummary]:
        """The latest conversations, newest first."""
        spans = (
            select(
                func.min(turns.c.id).label("first"),
                func.max(turns.c.id).label("last"),
                func.count().label("length"),
                func.max(turns.c.asked_at).label("updated_at"),
            )
            .where(turns.c.owner == owner)
            .group_by(turns.c.conversation)
            .subquery()
        )
        query = select(turns.c.conversation, turns.c.turn, spans.c.length, spans.c.updated_at)
        query = query.join(spans, turns.c.id == spans.c.first).order_by(spans.c.last.desc()).limit(count)
        with self.database.transaction() as connection:
            rows = connection.execute(query).all()
        return [
            ConversationSummary(
                name, Turn.model_validate_json(first).question, length, datetime.fromtimestamp(at, UTC)
            )
            for name, first, length, at in rows
        ]

    def delete(self, owner: str, conversation: str) -> bool:
        """Remove the turns and the attachment. False if the owner has no such conversation."""
        with self.database.transaction() as connection:
            connection.execute(attachments.delete().where(_within(attachments, owner, conversation)))
            return connection.execute(turns.delete().where(_within(turns, owner, conversation))).rowcount > 0

    def put_attachment(self, owner: str, conversation: str, attachment: Attachment) -> None:
        """Keep a file for a follow-up, in place of the conversation's earlier one."""
        if len(attachment.content) > MAX_ATTACHMENT_BYTES:
            raise StoreError(f"An attachment may be at most {MAX_ATTACHMENT_BYTES / 1e6:g} MB.")
        key = _key(owner, conversation)
        file = {"name": "".join(filter(str.isprintable, attachment.name)), "content": attachment.content}
        insert = self.database.insert(attachments).values(**key, **file)
        with self.database.transaction() as connection:
            connection.execute(insert.on_conflict_do_update(index_elements=list(key), set_=file))

    def get_attachment(self, owner: str, conversation: str) -> Attachment | None:
        query = select(attachments).where(_within(attachments, owner, conversation))
        with self.database.transaction() as connection:
            row = connection.execute(query).first()
        return Attachment(row.name, row.content) if row else None

    def drop_attachment(self, owner: str, conversation: str) -> None:
        with self.database.transaction() as connection:
            connection.execute(attachments.delete().where(_within(attachments, owner, conversation)))


def _is_storable(conversation: str) -> bool:
    return len(conversation) <= MAX_CONVERSATION_ID and conversation.isprintable()


def _key(owner: str, conversation: str) -> dict[str, str]:
    if not _is_storable(conversation):
        raise StoreError(f"A conversation id must be at most {MAX_CONVERSATION_ID} printable characters.")
    return {"owner": owner, "conversation": conversation}


def _within(table: Table, owner: str, conversation: str) -> ColumnElement[bool]:
    if not _is_storable(conversation):
        return false()
    return (table.c.owner == owner) & (table.c.conversation == conversation)
