"""The tables, and the steps that bring an older database up to them."""

from collections.abc import Callable

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Connection,
    Double,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
)

# To change a table or the stored JSON, edit it below and add the step that converts existing data.
# The first step takes version 1 to version 2.
UPGRADES: list[Callable[[Connection], object]] = []

_SERIAL = BigInteger().with_variant(Integer, "sqlite")  # SQLite numbers only an INTEGER key by itself

metadata = MetaData()

versions = Table("gearwise_version", metadata, Column("version", Integer, nullable=False))

turns = Table(
    "turns",
    metadata,
    Column("id", _SERIAL, primary_key=True),
    Column("owner", Text, nullable=False),
    Column("conversation", Text, nullable=False),
    Column("asked_at", Double, nullable=False),  # seconds since 1970
    Column("turn", Text, nullable=False),  # a Turn as JSON
    Index("turns_in_order", "owner", "conversation", "id"),
)

attachments = Table(
    "attachments",
    metadata,
    Column("owner", Text, primary_key=True),
    Column("conversation", Text, primary_key=True),
    Column("name", Text, nullable=False),
    Column("content", LargeBinary, nullable=False),
)

# The columns are explained at `assistant.store.inbox.Job`.
inbox = Table(
    "inbox",
    metadata,
    Column("id", _SERIAL, primary_key=True),
    Column("key", Text, nullable=False, unique=True),
    Column("kind", Text, nullable=False),
    Column("conversation", Text, nullable=False),
    Column("sender", Text, nullable=False),
    Column("sent_at", Double, nullable=False),
    Column("payload", Text, nullable=False),
    Column("turn", Integer),
    Column("posting", Boolean, nullable=False, default=False),
    Column("reply", Text),
    Column("attempt", Integer, nullable=False, default=0),
    Column("due_at", Double, nullable=False, default=0),  # the end of a lease, or of a wait before a retry
    Column("done", Boolean, nullable=False, default=False),
    Column("interrupted", Boolean, nullable=False, default=False),  # people have talked to each other since
    Index("inbox_by_conversation", "conversation"),
    Index("inbox_open", "done", "id"),
)
