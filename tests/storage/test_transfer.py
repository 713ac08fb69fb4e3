import pytest

from experiments import analyze
from storage import query, read_view
from storage.engine.database import Database
from storage.write.run_store import RunStore
from tests.support import SWEEP, store_sweep, view_contents, write_sweep

OTHER = SWEEP.replace("study", "other").replace("[macs, random]", "[macs, morga]")


def stored(table, db):
    return query(f"SELECT count(*) FROM tsalbp_{table}", db).iat[0, 0]


def test_deleting_a_sweep_leaves_the_runs_that_another_uses(cli, db):
    store_sweep(write_sweep(), db)
    store_sweep(write_sweep(OTHER), db)
    analyze("other", db)
    before = view_contents(db, "other")
    assert cli("delete", "study", "--db", db).status == 2
    assert cli("delete", "study", "--db", db, "--yes").out == "Deleted study and 2 runs.\n"
    assert view_contents(db, "other") == before
    assert cli("delete", "other", "--db", db, "--yes").status == 0
    assert [stored(name, db) for name in ("runs", "points", "instances", "indicators")] == [0] * 4


def test_a_running_sweep_is_not_deleted(cli, db):
    store_sweep(write_sweep(), db, outcome=lambda _: None)
    with Database(db, write=True) as database, RunStore(database) as store:
        store.claim(read_view("sweep_runs", db=db)["run_id"].tolist())
        assert "study is running" in cli("delete", "study", "--db", db, "--yes").err


def test_a_sweep_is_copied_whole_there_and_back(cli, db):
    store_sweep(write_sweep(), "home.db")
    analyze("study", "home.db")
    assert cli("copy", "study", "--db", "home.db", "--to", db).status == 0
    assert cli("copy", "study", "--db", db, "--to", "back.db", "--as", "again").status == 0
    assert view_contents("home.db", "study") == view_contents(db, "study")
    assert view_contents("home.db", "study") == view_contents("back.db", "again")
    assert "already" in cli("copy", "study", "--db", "home.db", "--to", db).err
    store_sweep("sweep.yaml", db, outcome=pytest.fail)


def test_a_copy_completes_pending_runs_and_doubles_none(cli, db):
    store_sweep(write_sweep(OTHER), db, outcome=lambda _: None)
    store_sweep(write_sweep(), "home.db")
    for name in ("first", "second"):
        cli("copy", "study", "--db", "home.db", "--to", db, "--as", name)
    assert sorted(read_view("sweep_runs", "other", db)["status"]) == ["done"] * 2 + ["pending"] * 2
    assert (stored("runs", db), stored("points", db)) == (6, stored("points", "home.db"))
