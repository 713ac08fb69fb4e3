"""Stored databases open in every later release."""

import json
import shutil
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

import pytest
from alembic import command
from alembic.config import Config
from sqlalchemy import MetaData, create_engine, insert, inspect, make_url, select

from experiments import analyze
from experiments.analysis.pipeline import analysed
from experiments.present.report.study import Study
from experiments.present.report.tables.methods import protocol
from storage import query, read_view
from storage.engine import upgrade
from storage.engine.database import Database
from storage.engine.errors import StorageError
from storage.read.sweep_reader import read_sweep
from storage.schema import views
from storage.transfer.copying import copy_sweep
from tests.storage.keep import KEPT, restore
from tests.support import COMMAND, SWEEP, store_sweep, unprivileged, view_contents, write_sweep
from tsalbp_core import InputError

SECOND = """
from alembic import op
revision, down_revision = "9000", "{last}"
def upgrade():
    op.execute("CREATE TABLE tsalbp_notes (note TEXT)")
    op.execute("{statement}")
"""


def engine_of(db):
    if isinstance(db, Path):
        return create_engine(f"sqlite:///{db}")
    return create_engine(make_url(db).set(drivername="postgresql+psycopg"))


def every_row(db, like=None):
    """The rows of each table and view; with `like`, in the columns of that earlier call."""
    engine, found, stored = engine_of(db), {}, MetaData()
    with engine.connect() as connection:
        stored.reflect(connection, views=True)
        for name in like or stored.tables.keys() - {upgrade.VERSION_TABLE}:
            columns = like[name][0] if like else stored.tables[name].c.keys()
            assert stored.tables[name].c.keys()[: len(columns)] == columns
            rows = connection.execute(select(*stored.tables[name].c[tuple(columns)]))
            found[name] = columns, sorted(map(repr, rows))
    engine.dispose()
    return found


@pytest.fixture
def released(db, folder):
    """The kept database of the first format, as that release would have left it in `db`."""
    if isinstance(db, Path):
        return restore("0001", db)
    return rebuilt(restore("0001", folder / "kept.db"), db, "0001")


def rebuilt(path, db, version, *, with_views=True):
    """A file's rows in `db`, as far as the tables of a format hold them."""
    source, target, stored = engine_of(path), engine_of(db), MetaData()
    with source.connect() as reader, target.begin() as writer:
        config = Config(attributes={"connection": writer})
        config.set_main_option("script_location", str(upgrade.MIGRATIONS))
        command.upgrade(config, version)
        stored.reflect(writer)
        for table in stored.sorted_tables:
            rows = [dict(row) for row in reader.execute(select(table)).mappings()]
            if rows and table.name != upgrade.VERSION_TABLE:
                writer.execute(insert(table), rows)
        for name in inspect(reader).get_view_names() if with_views else ():
            view = inspect(reader).get_view_definition(name)
            writer.exec_driver_sql(view.replace(*views.CLOCKS.values()))
    source.dispose()
    target.dispose()
    return db


def execute(db, *statements):
    engine = engine_of(db)
    with engine.begin() as connection:
        for statement in statements:
            connection.exec_driver_sql(statement)
    engine.dispose()


def test_the_first_format_keeps_every_row_and_a_users_own_view(released):
    execute(released, "CREATE VIEW mine AS SELECT algorithm, hvr FROM sweep_indicators")
    before = every_row(released)
    assert sum(len(rows) for _, rows in before.values()) > 900
    reply = subprocess.run([COMMAND, "status", "--db", released], capture_output=True, text=True)
    assert (reply.returncode, "from format 0001 to" in reply.stderr) == (0, True)
    assert every_row(released, like=before) == before
    assert not read_view("sweep_indicators", db=released)["failed"].any()


def test_the_second_format_keeps_every_row(db, folder):
    if isinstance(db, Path):
        restore("0002", db)
    else:
        rebuilt(restore("0002", folder / "kept.db"), db, "0002")
    before = every_row(db)
    assert len(read_view("sweep_indicators", db=db)) == 14
    assert every_row(db, like=before) == before


EARLIER = {
    "plain": "instances: [line.csv@10, line.csv@11]",
    "single": "instances: [barthol2@89, line.csv@10]\nminimize: stations",
    "copies": "instances: [line.csv@10, line.csv@10.5]",
    "own": "instances: [line.csv@10]\nbest_known: own.json",
    "partial": "instances: [line.csv@10, line.csv@11]",
}
ALGORITHMS = {"single": "rpw", "partial": "random, {name: x, results: x.csv}"}


@pytest.mark.usefixtures("data")
def test_earlier_analyses_get_their_rpd_and_are_redone_where_they_would_mislead(db, folder):
    (folder / "x.csv").write_text("instance,stations,area\nline.csv@10,3,5\n")
    front = [{"assignment": dict(zip("abcde", range(1, 6), strict=True))}]
    (folder / "own.json").write_text(json.dumps({"front": front}))
    for name, text in EARLIER.items():
        text += f"\nalgorithms: [{ALGORITHMS.get(name, 'random')}]"
        text += "\nseeds: 1\nbudget: {evaluations: 5}"
        store_sweep(write_sweep(text, f"{name}.yaml"), "new.db")
        analyze(name, "new.db")
    rebuilt(folder / "new.db", db, "0002", with_views=False)
    scores = read_view("sweep_indicators", "single", db).set_index("instance")[["rpd", "rpd_bound"]]
    assert scores.loc["barthol2@89"].tolist() == pytest.approx([100 * (50 - 48) / 48] * 2)
    assert scores.loc["line.csv@10"].isna().all()
    for name in EARLIER:
        with Database(db) as database, read_sweep(database, name) as reader:
            assert reader.is_current == (name == "plain")
        with analysed(name, db) as reader:
            assert reader.is_current


@pytest.mark.parametrize(
    ("diagnosis", "cause", "lost"),
    [
        ("the run''s worker was lost", "NodeDiedError", True),
        ("the run''s worker was lost", "LocalRayletDiedError", True),
        ("the run hung for 120 s, or lost its worker late", "NodeDiedError", True),
        ("the run''s worker was lost", "WorkerCrashedError", False),
        ("the run hung for 120 s, or lost its worker late", "WorkerCrashedError", False),
        ("the run exhausted its machine''s memory", "RayTaskError(MemoryError)", False),
    ],
)
def test_an_upgrade_tells_a_lost_machine_from_a_crash(folder, diagnosis, cause, lost):
    db, error = restore("0002", folder / "kept.db"), f"{diagnosis}, 3 times\n\n{cause}: details"
    execute(db, f"UPDATE tsalbp_runs SET error = '{error}', machine_id = NULL WHERE error > ''")
    runs = read_view("sweep_runs", db=db)
    assert runs["lost"].tolist() == ((runs["status"] == "failed") & lost).tolist()
    assert runs["lost"].any() == lost


def test_a_stored_rope_for_smoothness_does_not_stop_the_analysis(folder):
    store_sweep(write_sweep(f"{SWEEP}analysis: {{rope: {{gd: 1}}}}"))
    execute(
        folder / "tsalbp.db",
        "UPDATE tsalbp_sweeps SET settings = replace(settings, 'gd', 'smoothness')",
    )
    assert "The rope for smoothness is not used: it is not ranked." in analyze().warnings


def test_a_stored_analysis_is_described_as_it_was_made_until_it_is_redone(cli, folder):
    def methods():
        with analysed("kept", db) as reader:
            return protocol(Study(reader))

    db = restore("0001", folder / "kept.db")
    old = methods()
    assert "comes from the worst of all runs or from the sweep file, and the scale" in old
    assert "2 of the failed runs are left out." in old
    assert cli("export", "--db", db).status == 0
    assert methods() == old
    analyze("kept", db)
    assert "comes from the instance and the problem alone or from the sweep file" in methods()
    assert "Failed runs count as having found no line: 2 of broken." in methods()


def test_a_file_that_an_older_driver_works_on_is_read_but_not_upgraded(cli, folder, caplog):
    db = restore("0001", folder / "kept.db")
    execute(db, "INSERT INTO tsalbp_drivers VALUES ('d', 'another host', 1, 1, 0, 1e12)")
    before = db.read_bytes()
    assert len(read_view("sweep_indicators", db=db)) == 12
    assert "reading a copy" in caplog.text
    assert "an older tsalbp-grid is running a sweep in it" in cli("analyze", "--db", db).err
    assert (db.read_bytes(), list(folder.glob("*.bak"))) == (before, [])


def test_a_read_only_file_of_the_first_format_is_read_from_a_copy(folder):
    db = restore("0001", folder / "kept.db")
    db.chmod(0o444)
    before, command = db.read_bytes(), unprivileged(COMMAND, "status", "--db", db)
    reply = subprocess.run(command, capture_output=True, text=True)
    assert (reply.returncode, "kept" in reply.stdout) == (0, True), reply.stderr
    assert "read-only; reading a copy" in reply.stderr
    assert db.read_bytes() == before


@pytest.mark.parametrize("db", ["postgresql"], indirect=True)
def test_a_user_who_may_only_read_is_told_the_cure_and_keeps_the_grant(cli, released):
    reader = make_url(released).set(username=f"reader_{make_url(released).database}")
    grant = f"GRANT SELECT ON ALL TABLES IN SCHEMA public TO {reader.username}"
    execute(released, f"CREATE ROLE {reader.username} LOGIN", grant)
    address = reader.render_as_string(hide_password=False)
    assert "once as a user who owns its tables" in cli("status", "--db", address).err
    assert cli("status", "--db", released).status == 0
    assert len(read_view("sweep_indicators", db=address)) == 12


@pytest.mark.parametrize("version", upgrade.FORMATS)
def test_a_kept_database_of_each_format_opens_whole(version, db):
    """Each format has a dump in kept/, with what its views showed. Neither is ever edited."""
    restore(version, "kept.db")
    shown = json.loads((KEPT / f"{version}.json").read_text())
    with Database("kept.db") as source, Database(db, create=True) as target:
        copy_sweep(source, target, "kept", "kept")
    for place in ("kept.db", db):
        for sql, rows in shown.items():
            assert query(sql, place).to_numpy().tolist() == [pytest.approx(row) for row in rows]


@pytest.fixture
def next_release(db, folder, monkeypatch):
    """Stores a sweep, and gives a function that installs a later format."""
    store_sweep(write_sweep(), db)
    analyze("study", db)

    def install(statement):
        migrations = shutil.copytree(upgrade.MIGRATIONS, folder / "migrations")
        script = SECOND.format(last=upgrade.FORMATS[-1], statement=statement)
        (migrations / "versions" / "9000.py").write_text(script)
        monkeypatch.setattr(upgrade, "MIGRATIONS", migrations)
        monkeypatch.setattr(upgrade, "FORMATS", (*upgrade.FORMATS, "9000"))

    return install


def tables(db):
    with Database(db) as database, database.reading() as connection:
        return inspect(connection).get_table_names()


def test_an_upgrade_keeps_everything_and_backs_a_file_up(db, folder, next_release):
    before, old = view_contents(db, "study"), upgrade.FORMATS[-1]
    next_release("ALTER TABLE tsalbp_runs ADD COLUMN note TEXT")
    assert view_contents(db, "study") == before
    assert "tsalbp_notes" in tables(db)
    if isinstance(db, Path):
        with closing(sqlite3.connect(folder / f"results.db.format-{old}.bak")) as backup:
            assert backup.execute("SELECT * FROM tsalbp_version").fetchall() == [(old,)]
            assert backup.execute("SELECT count(*) FROM sweep_runs").fetchall() == [(4,)]


def test_an_upgrade_that_fails_halfway_changes_nothing(db, next_release, monkeypatch):
    before, formats = view_contents(db, "study"), upgrade.FORMATS
    next_release("ALTER TABLE missing ADD COLUMN note TEXT")
    with pytest.raises(StorageError):
        Database(db)
    monkeypatch.setattr(upgrade, "FORMATS", formats)
    assert view_contents(db, "study") == before
    assert "tsalbp_notes" not in tables(db)


def test_a_database_from_a_newer_release_is_refused_untouched(db, next_release, monkeypatch):
    formats = upgrade.FORMATS
    next_release("SELECT 1")
    before = view_contents(db, "study")
    with monkeypatch.context() as older:
        older.setattr(upgrade, "FORMATS", formats)
        for attempt in (
            lambda: store_sweep("sweep.yaml", db),
            lambda: read_view("sweep_runs", db=db),
        ):
            with pytest.raises(InputError, match="format 9000, from a newer tsalbp-grid"):
                attempt()
    assert view_contents(db, "study") == before
