"""Opening the database, and its transactions."""

import logging
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Self, TypeVar

from sqlalchemy import URL, Connection, Table, make_url
from sqlalchemy.dialects import postgresql as postgresql_dialect
from sqlalchemy.dialects import sqlite as sqlite_dialect
from sqlalchemy.exc import ArgumentError, DBAPIError

from storage.engine import postgresql, sqlite, upgrade
from storage.engine.errors import FullError, ReadOnlyError, StorageError, UnavailableError, explain
from storage.engine.leases import drivers_by_state
from tsalbp_core.errors import InputError

Location = str | os.PathLike[str] | None
Item = TypeVar("Item")

DEFAULT_LOCATION = "tsalbp.db"
_ROWS_IN_A_BATCH = 500  # well under the parameters that SQLite takes in one statement
_SETTING_WITH_AT = re.compile(
    r"[?&](\w*name|host|options|pass\w+|requirepeer|service|ssl\w+|user)=[^&]*"
)

_log = logging.getLogger(__name__)  # Python prints its warnings, unless a program says otherwise


def parse_location(location: Location) -> URL:
    """A path or a SQLAlchemy URL; by default `TSALBP_DB`, or else `tsalbp.db`."""
    text = os.fspath(location or os.environ.get("TSALBP_DB") or DEFAULT_LOCATION)
    if re.match(r"postgres(ql)?(\+\w+)?:(?!//)", text):
        text = "postgresql://:malformed"  # never a file's name, and it may hold a password
    if not re.match(r"[\w+]{2,}://", text):  # one letter is a drive of Windows
        return URL.create("sqlite", database=text)
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise InputError(
            "the database URL is malformed; write postgresql://USER:PASSWORD@HOST/NAME, or a path"
        ) from None
    backend = url.get_backend_name()
    if backend not in ("sqlite", "postgresql", "postgres"):
        raise InputError(f"{backend} databases are not supported; use SQLite or PostgreSQL")
    if backend != "sqlite" and ("@" in f"{url.host}{url.database}" or _has_stray_at(text, url)):
        # Part of the password would pass for the host, and be shown in messages.
        raise InputError("the database URL has a second @; write one in a password as %40")
    return url


def _has_stray_at(text: str, url: URL) -> bool:
    """Whether an @ follows the password, and is not in the value of a setting that may have one."""
    if url.password is None:
        return False
    after_password = text.split(":", 2)[2].partition("@")[2]
    return "@" in _SETTING_WITH_AT.sub("", after_password)


class Database:
    """An open results database. Only one that is opened with `create` may be new or empty."""

    def __init__(self, location: Location, *, write: bool = False, create: bool = False) -> None:
        url = parse_location(location)
        self._copy: TemporaryDirectory[str] | None = None
        self.is_file = url.get_backend_name() == "sqlite"
        self._url, self._opened = url, sqlite.state_of(url) if self.is_file else None
        if self.is_file:
            self.name = str(url.database)
            self.engine = sqlite.make_engine(url, write=write or create, create=create)
        else:
            self.name, self.engine = postgresql.show(url), postgresql.make_engine(url)
        try:
            with self.reading() as connection:
                version = upgrade.usable_format(connection, self.name, may_be_new=create)
            if version is None:
                self._migrate()
            elif version != upgrade.FORMATS[-1]:
                self._upgrade(url, version, only_reads=not (write or create))
            if create and self.is_file:
                sqlite.choose_journal(self.engine, url)
        except BaseException:
            self.close()
            raise

    def _migrate(self) -> None:
        with self.writing() as connection:
            upgrade.upgrade(connection)

    def _upgrade(self, url: URL, version: str, *, only_reads: bool) -> None:
        """Bring an older database to our format, or a copy of a file that has to stay as it is."""
        needs = f"{self.name} has format {version}, and needs an upgrade"
        with self.reading() as connection:
            live, _ = drivers_by_state(connection)
        obstacle = "an older tsalbp-grid is running a sweep in it" if live else None
        if self.is_file and only_reads and (obstacle := obstacle or sqlite.why_unwritable(url)):
            self._switch_to_copy()
            _log.warning("note: %s, but %s; reading a copy of it as it is now", needs, obstacle)
            return
        if obstacle:
            raise InputError(f"{needs}, but {obstacle}; let that end, or stop it, and try again")
        kept = (
            f"; the old file is kept as {sqlite.back_up(self.engine, url, version)}"
            if self.is_file
            else ""
        )
        try:
            self._migrate()
        except StorageError as error:
            if type(error) in (FullError, UnavailableError):
                raise
            raise StorageError(
                f"{needs}, which failed and changed nothing ({error}); run `tsalbp-grid status` "
                "on it once as a user who owns its tables and may write to it"
            ) from None
        _log.warning(
            "note: upgraded %s from format %s to %s, which older releases cannot open%s",
            *(self.name, version, upgrade.FORMATS[-1], kept),
        )

    def _switch_to_copy(self) -> None:
        self._copy = TemporaryDirectory(prefix="tsalbp-")
        path = Path(self._copy.name, "upgraded.db")
        sqlite.copy_to(self.engine, path)
        self.engine.dispose()
        url = URL.create("sqlite", database=str(path))
        self.engine = sqlite.make_engine(url, write=True, create=False)
        self._migrate()

    @staticmethod
    def exists(location: Location) -> bool:
        url = parse_location(location)
        if url.get_backend_name() == "sqlite":
            return sqlite.has_content(url)
        try:
            Database(location).close()
        except upgrade.NotOursError:
            return False
        return True

    def has_changed(self) -> bool:
        """Whether its file was written to since it was opened, and so may be another by now."""
        return self.is_file and sqlite.state_of(self._url) != self._opened

    def is_same_file(self, other: "Database") -> bool:
        if not (self.is_file and other.is_file):
            return False
        return Path(self.name).expanduser().samefile(Path(other.name).expanduser())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.engine.dispose()
        if self._copy:
            self._copy.cleanup()

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except DBAPIError as error:
            fault = explain(error, self.name)
            if isinstance(fault, ReadOnlyError):
                self.engine.dispose()  # after a failover, a new connection finds the new primary
            raise fault from None

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """A transaction that sees one state of the database throughout."""
        with self._explaining(), self.engine.begin() as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """A transaction that is stored whole or not at all. Writers take turns."""
        with self._explaining(), self.engine.execution_options(writes=True).begin() as connection:
            yield connection


def insert_row(connection: Connection, table: Table, row: dict[str, Any]) -> int:
    """Insert a row, and return its new id. SQLite has no RETURNING before 3.35."""
    key: Any = connection.execute(table.insert().values(row)).inserted_primary_key
    return int(key[0])


def insert_missing(connection: Connection, table: Table, rows: Sequence[dict[str, Any]]) -> None:
    """Insert the rows that no unique key already has."""
    dialect = sqlite_dialect if connection.dialect.name == "sqlite" else postgresql_dialect
    if rows:
        connection.execute(dialect.insert(table).on_conflict_do_nothing(), rows)


def batches(items: Iterable[Item], size: int = _ROWS_IN_A_BATCH) -> Iterator[list[Item]]:
    iterator = iter(items)
    while batch := list(islice(iterator, size)):
        yield batch
