"""Open SQLite or PostgreSQL, at the current schema version."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from sqlalchemy import URL, Connection, Table, create_engine, event, inspect, make_url, select
from sqlalchemy.dialects import sqlite
from sqlalchemy.exc import ArgumentError, DBAPIError

from assistant.errors import UserError
from assistant.settings import Settings
from assistant.store import schema

if TYPE_CHECKING:
    from sqlalchemy.dialects import postgresql

_PATIENCE_S = 30
_UPGRADE_LOCK = int.from_bytes(b"gearwise")  # any number that other users of the server will not pick


class StoreError(UserError):
    """The store cannot do as asked. The message names the cause and holds no password."""


class Database:
    """Safe to share between threads; any number of processes may open the same one."""

    def __init__(self, settings: Settings) -> None:
        url = _url(settings)
        self._is_sqlite = url.get_backend_name() == "sqlite"
        self._name = url.database if self._is_sqlite else url.set(query={}).render_as_string()
        try:
            self._engine = create_engine(
                url,
                hide_parameters=True,
                pool_pre_ping=not self._is_sqlite,
                connect_args={"timeout": _PATIENCE_S} if self._is_sqlite else {"connect_timeout": 10},
            )
        except ImportError as error:
            raise StoreError("PostgreSQL needs its driver: pip install 'gearwise[postgres]'.") from error
        if self._is_sqlite:
            event.listen(self._engine, "connect", _use_write_ahead_log)
        self._upgrade()

    @contextmanager
    def transaction(self) -> Iterator[Connection]:
        try:
            with self._engine.begin() as connection:
                yield connection
        except DBAPIError as error:
            cause = str(error.orig).partition("\n")[0]
            raise StoreError(f"The database {self._name} cannot be used: {cause}.") from error

    def insert(self, table: Table) -> "sqlite.Insert | postgresql.Insert":
        """An INSERT that knows ON CONFLICT."""
        if self._is_sqlite:
            return sqlite.insert(table)
        from sqlalchemy.dialects import postgresql

        return postgresql.insert(table)

    def close(self) -> None:
        self._engine.dispose()

    def _upgrade(self) -> None:
        current = len(schema.UPGRADES) + 1
        with self.transaction() as connection:
            if _version(connection) == current:
                return
        with self.transaction() as connection:
            # One process upgrades, all or nothing; the others wait here and find the work done.
            lock = "BEGIN IMMEDIATE" if self._is_sqlite else f"SELECT pg_advisory_xact_lock({_UPGRADE_LOCK})"
            connection.exec_driver_sql(lock)
            found = _version(connection)
            if found is None:
                schema.metadata.create_all(connection, checkfirst=False)
            elif found > current:
                raise StoreError(
                    f"The database {self._name} has schema version {found}, and this Gearwise knows only "
                    f"up to {current}. Upgrade Gearwise, or use another data folder or database."
                )
            else:
                for upgrade in schema.UPGRADES[found - 1 :]:
                    upgrade(connection)
            connection.execute(schema.versions.delete())
            connection.execute(schema.versions.insert(), {"version": current})


def _version(connection: Connection) -> int | None:
    # Listing the tables, unlike naming one, sees what another process has only just created.
    if schema.versions.name not in inspect(connection).get_table_names():
        return None
    return int(connection.execute(select(schema.versions.c.version)).scalar_one())


def _url(settings: Settings) -> URL:
    if settings.database_url:
        return _configured_url(settings.database_url.get_secret_value())
    try:
        settings.home.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise StoreError(
            f"The data folder {settings.home} cannot be made: {error.strerror}. "
            "Set GEARWISE_HOME to a folder that you can write to."
        ) from error
    return URL.create("sqlite", database=str(settings.home / "conversations.db"))


def _configured_url(text: str) -> URL:
    expected = "GEARWISE_DATABASE_URL must be postgresql://USER:PASSWORD@HOST/NAME or sqlite:///FILE."
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise StoreError(expected) from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.drivername == "sqlite" and url.database not in (None, "", ":memory:"):
        return url
    raise StoreError(expected)


def _use_write_ahead_log(connection: sqlite3.Connection, _record: object) -> None:
    """Readers never wait, and a commit survives a killed process without waiting for the disk."""
    deadline = time.monotonic() + _PATIENCE_S
    while True:
        try:
            connection.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL")
            return
        except sqlite3.OperationalError as error:
            # SQLite does not wait by itself when two processes switch a new file over at once.
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.01)
