import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import psutil
import pytest
from sqlalchemy import Engine, event

from experiments import analyze
from storage import query
from storage.engine import sqlite
from storage.engine.database import Database, parse_location
from tests.support import store_sweep, unprivileged, write_sweep
from tsalbp_core import InputError

pytestmark = pytest.mark.usefixtures("folder")


def execute(path, sql):
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        connection.execute(sql)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda path: path.write_text("task,time\n" * 200), "not a database"),
        (lambda path: execute(path, "CREATE TABLE photos (x)"), "not a tsalbp-grid database"),
    ],
)
def test_a_file_that_we_cannot_use_is_refused_untouched(make, words):
    path = Path("some.db")
    make(path)
    before = path.read_bytes()
    with pytest.raises(InputError, match=words):
        Database(path, create=True)
    assert path.read_bytes() == before


def test_reading_makes_no_database():
    with pytest.raises(InputError, match=r"there is no database tsalbp\.db"):
        query("SELECT 1")
    assert not Path("tsalbp.db").exists()


@pytest.mark.parametrize("location", ["a b?#%41.db", "sqlite:///url.db"])
def test_a_location_is_a_path_or_a_url(location, monkeypatch):
    monkeypatch.setenv("TSALBP_DB", location)
    Database(None, create=True).close()
    assert Path(location.removeprefix("sqlite:///")).is_file()


@pytest.mark.parametrize("name", [r"\\server\share\a b.db", "C://a.db"])
def test_a_path_of_windows_reaches_sqlite_as_it_is(name):
    """Here such a name is that of a file or folder in the working folder."""
    if os.name == "nt":
        pytest.skip("there is no such server")
    Path("C:").mkdir()
    assert parse_location(name).database == name
    sqlite3.connect(sqlite._uri(PureWindowsPath(name)), uri=True).close()
    assert Path(str(PureWindowsPath(name))).is_file()


def test_no_statement_needs_a_recent_sqlite(cli, monkeypatch):
    statements = []

    def note(_connection, _cursor, statement, *_):
        statements.append(statement)

    monkeypatch.setattr(sqlite3.dbapi2, "sqlite_version_info", (3, 26, 0))  # for SQLAlchemy
    event.listen(Engine, "before_cursor_execute", note)
    try:
        store_sweep(write_sweep())
        analyze()
        assert cli("copy", "study", "--to", "other.db").status == 0
    finally:
        event.remove(Engine, "before_cursor_execute", note)
    assert len(statements) > 100
    assert [statement for statement in statements if "RETURNING" in statement] == []


def test_a_sqlite_that_is_too_old_is_refused_by_name(monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 7, 17))
    with pytest.raises(InputError, match=r"3\.26 or later is needed"):
        Database("new.db", create=True)


@pytest.mark.parametrize(
    ("system", "mode"), [("ext4", "wal"), ("nfs4", "delete"), ("fuse.sshfs", "delete")]
)
def test_a_file_on_a_network_has_no_write_ahead_log(cli, folder, monkeypatch, system, mode):
    Database("tsalbp.db", create=True).close()
    mounts = [("/", "nfs"), (str(folder), "autofs"), (str(folder), system), (f"{folder}x", "nfs")]
    table = [SimpleNamespace(mountpoint=at, fstype=kind, opts="rw") for at, kind in mounts]
    monkeypatch.setattr(psutil, "disk_partitions", lambda all: table)
    store_sweep(write_sweep())
    assert analyze().ranking
    assert cli("copy", "study", "--to", "tsalbp.db", "--as", "again").status == 0
    with closing(sqlite3.connect("tsalbp.db")) as connection:
        assert connection.execute("PRAGMA journal_mode").fetchone() == (mode,)


READER = """
import sys
from storage.engine.database import Database
from storage.engine.errors import UnavailableError

with Database(sys.argv[1]) as database:
    for _ in range(3):
        try:
            with database.reading() as connection:
                print(connection.exec_driver_sql("SELECT count(*) FROM notes").scalar(), flush=True)
                input()
        except UnavailableError as error:
            print(error, flush=True)
"""


def test_a_reader_in_a_read_only_folder_sees_later_writes_and_never_half_of_one(folder):
    (archive := folder / "archive").mkdir()
    Database(db := archive / "a.db", create=True).close()
    execute(db, "CREATE TABLE notes (x)")
    archive.chmod(0o555)
    command, pipe = unprivileged(sys.executable, "-c", READER, db), subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True) as reader:
        assert reader.stdout.readline() == "0\n"
        archive.chmod(0o755)
        execute(db, "INSERT INTO notes VALUES (zeroblob(10000))")
        archive.chmod(0o555)
        refusal, *counts = reader.communicate("\n" * 3)[0].splitlines()
    archive.chmod(0o755)
    assert ("was written while it was read" in refusal, counts) == (True, ["1", "1"])
