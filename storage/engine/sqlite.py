"""What SQLite needs that it does not do by default."""

import itertools
import os
import re
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path, PurePath
from typing import Any
from urllib.parse import quote

import psutil
from sqlalchemy import URL, Connection, Engine, NullPool, QueuePool, create_engine, event

from storage.engine.errors import ANOTHER_DATABASE, QueryError, UnavailableError
from storage.records import LONGEST_VALUE, Rows
from tsalbp_core.errors import Cure, InputError
from tsalbp_core.system import can_write_in
from tsalbp_core.writing import replacing

_OLDEST = (3, 26)  # that of Red Hat Enterprise Linux 8
_NETWORK_SYSTEMS = re.compile(
    r"(fuse\.)?(nfs|cifs|smb|afs|afp|webdav|lustre|gpfs|beegfs|ceph|gluster|panfs|weka|sshfs|9p)"
)
_BUSY_SECONDS = 120  # another driver may be storing a large analysis
_STEPS_BETWEEN_CHECKS = 1000


class _Connection(sqlite3.Connection):
    unlocked_since: tuple[int, int] | None  # if it reads without locks: the file's last change


def _last_change(path: Path) -> tuple[int, int]:
    return (status := path.stat()).st_mtime_ns, status.st_size


def _uri(path: PurePath) -> str:
    """`Path.as_uri` would put the server of a UNC path where SQLite allows only localhost."""
    return f"file:{quote(os.fsencode(path), safe='')}"


def _lacks_log(path: Path) -> bool:
    """Whether SQLite could read the file only after making a write-ahead log beside it."""
    if Path(f"{path}-wal").exists() or Path(f"{path}-journal").exists():
        return False
    with closing(sqlite3.connect(f"{_uri(path)}?mode=ro", uri=True, timeout=0)) as trial:
        try:
            trial.execute("PRAGMA schema_version")
        except sqlite3.Error as error:
            return error.sqlite_errorname.startswith(("SQLITE_READONLY", "SQLITE_CANTOPEN"))
    return False


def _path(url: URL) -> Path:
    if not url.database or url.database == ":memory:":
        raise InputError("a database in memory would lose the results; give a file")
    return Path(url.database).expanduser().absolute()


def has_content(url: URL) -> bool:
    path = _path(url)
    return os.path.isfile(path) and path.stat().st_size > 0  # noqa: PTH113  (never raises)


def state_of(url: URL) -> tuple[int, ...] | None:
    """It differs after the file was written to, replaced or removed."""
    with suppress(OSError):
        return (path := _path(url)).stat().st_ino, *_last_change(path)
    return None


def make_engine(url: URL, *, write: bool, create: bool) -> Engine:
    path = _path(url)
    if not create and not has_content(url):
        raise InputError(
            f"there is no database {url.database}", Cure("submit a sweep, or give --db", "db")
        )
    if write and (fault := why_unwritable(url)):
        raise InputError(f"the database {path} cannot be written: {fault}", ANOTHER_DATABASE)
    if sqlite3.sqlite_version_info < _OLDEST:
        raise InputError(
            f"this Python has SQLite {sqlite3.sqlite_version}, and {'.'.join(map(str, _OLDEST))} "
            "or later is needed; use a newer Python, such as conda-forge's, or PostgreSQL"
        )
    in_read_only_folder, mode = not can_write_in(path.parent), "rwc" if create else "rw"

    def connect() -> _Connection:
        unlocked = _last_change(path) if in_read_only_folder and _lacks_log(path) else None
        connection = sqlite3.connect(
            _uri(path) + ("?immutable=1" if unlocked else f"?mode={mode}"),
            uri=True,
            timeout=_BUSY_SECONDS,
            isolation_level=None,
            check_same_thread=False,
            factory=_Connection,
        )
        connection.unlocked_since = unlocked
        connection.execute("PRAGMA foreign_keys = ON")
        return connection

    # A reader keeps no connection. One would go on reading a file that was replaced, and would keep
    # the old file's write-ahead log in place, which SQLite would then apply to the new file.
    pool = QueuePool if write else NullPool
    engine = create_engine("sqlite://", creator=connect, poolclass=pool)

    @event.listens_for(engine, "commit")
    def commit(connection: Connection) -> None:
        driver: Any = connection.connection.driver_connection
        if driver.unlocked_since and driver.unlocked_since != _last_change(path):
            raise UnavailableError(f"{url.database} was written while it was read; try again")

    @event.listens_for(engine, "begin")
    def begin(connection: Connection) -> None:
        # A transaction that takes the write lock late fails at once instead of waiting for it.
        writes = connection.get_execution_options().get("writes")
        connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")

    return engine


def why_unwritable(url: URL) -> str | None:
    path = _path(url)
    if not os.path.isdir(path.parent):  # noqa: PTH112  (never raises)
        return f"the folder {path.parent} does not exist"
    if not can_write_in(path.parent):
        return "its folder is read-only"
    if path.is_dir():
        return "it is a folder"
    return "the file is read-only" if path.exists() and not os.access(path, os.W_OK) else None


def is_on_network(path: Path) -> bool:
    real = path.resolve()
    mounts = [m for m in psutil.disk_partitions(all=True) if real.is_relative_to(m.mountpoint)]
    # Of two mounts at one place, the later hides the earlier.
    mount = max(reversed(mounts), key=lambda m: len(m.mountpoint), default=None)
    if mount is None:
        return str(real).startswith("\\\\")  # a UNC path
    return bool(_NETWORK_SYSTEMS.match(mount.fstype)) or "remote" in mount.opts.split(",")


def choose_journal(engine: Engine, url: URL) -> None:
    """Switch to the write-ahead log, with which readers and the writer never block each other.

    It needs memory that all of them share, so a file that other machines may open does without.
    """
    mode = "DELETE" if is_on_network(_path(url)) else "WAL"
    # The switch does not wait for a lock. Another driver that has one will make it instead.
    with closing(engine.raw_connection()) as connection, suppress(sqlite3.OperationalError):
        connection.cursor().execute(f"PRAGMA journal_mode = {mode}")


def back_up(engine: Engine, url: URL, version: str) -> Path:
    """Keep a copy beside a file that is about to be upgraded."""
    path = _path(url)
    names = (f"{path}.format-{version}{f'-{n}' if n > 1 else ''}.bak" for n in itertools.count(1))
    backup = next(Path(name) for name in names if not Path(name).exists())
    copy_to(engine, backup)
    return backup


def copy_to(engine: Engine, path: Path) -> None:
    """One state of the database, also while others write to it."""
    try:
        with (
            replacing(path) as draft,
            closing(engine.raw_connection()) as source,
            closing(sqlite3.connect(draft)) as copy,
        ):
            driver: Any = source.driver_connection
            driver.backup(copy)
    except sqlite3.Error as error:
        raise InputError(
            f"the database needs an upgrade, but cannot first be copied to {path}: {error}; "
            "make room there"
        ) from None


@contextmanager
def run_query(connection: Connection, sql: str, seconds: float | None) -> Iterator[Rows]:
    driver: Any = connection.connection.driver_connection
    longest = driver.getlimit(sqlite3.SQLITE_LIMIT_LENGTH)
    # Its first use in a connection looks to an authorizer like a change of the schema.
    driver.execute("SELECT * FROM json_each('{}')")
    driver.set_authorizer(_allow_only_reading)
    if seconds is not None:
        deadline = time.monotonic() + seconds
        driver.set_progress_handler(lambda: time.monotonic() > deadline, _STEPS_BETWEEN_CHECKS)
        driver.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, LONGEST_VALUE)
    try:
        with closing(driver.execute(sql)) as cursor:
            if cursor.description is None:
                raise InputError("the query is empty; give one SELECT statement")
            yield Rows([column[0] for column in cursor.description], cursor)
    except sqlite3.Error as error:
        code = getattr(error, "sqlite_errorname", None)  # Python's own refusals have none
        if code == "SQLITE_INTERRUPT":
            raise TimeoutError from None
        raise QueryError(str(error), kind="writes" if code == "SQLITE_AUTH" else "sql") from None
    finally:
        driver.set_authorizer(None)
        driver.set_progress_handler(None, 0)
        driver.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, longest)


def _allow_only_reading(action: int, subject: str | None, *_: Any) -> int:
    """An authorizer for users' SQL. A read-only file alone would still let it attach others."""
    reads = (
        sqlite3.SQLITE_SELECT,
        sqlite3.SQLITE_READ,
        sqlite3.SQLITE_FUNCTION,
        sqlite3.SQLITE_RECURSIVE,
    )
    describes = action == sqlite3.SQLITE_PRAGMA and subject in ("table_info", "table_list")
    return sqlite3.SQLITE_OK if action in reads or describes else sqlite3.SQLITE_DENY
