import json
from dataclasses import replace

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import Null, select, update

from experiments import analyze
from experiments.analysis.indicators.measures import MEASURES
from orchestrator.cluster.worker import perform
from orchestrator.scheduling.backlog import find_backlog
from storage import query, read_view
from storage.engine import upgrade
from storage.engine.database import Database
from storage.engine.errors import StorageError
from storage.read.queries import run_query
from storage.records import Outcome
from storage.schema import tables as schema
from storage.schema.views import VIEWS
from storage.write.run_store import RunStore
from tests.support import LINE, SWEEP, store_sweep, write_sweep
from tsalbp_core import InputError, Instance
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import check


def statuses(db):
    return sorted(read_view("sweep_runs", db=db)["status"])


@pytest.fixture
def pending(db):
    """An open database with four pending runs, their ids, and the first one's outcome."""
    plan = store_sweep(write_sweep(), db, outcome=lambda _: None)
    with Database(db, write=True) as database:
        backlog = find_backlog(database, plan)
        yield database, backlog.run_ids.tolist(), perform(plan[int(backlog.positions[0])].run)


def test_the_migrations_make_the_schema(db):
    with Database(db, create=True) as database, database.reading() as connection:
        context = MigrationContext.configure(
            connection, opts={"version_table": upgrade.VERSION_TABLE}
        )
        assert compare_metadata(context, schema.metadata) == []


def test_a_stored_line_can_be_checked_from_the_database_alone(db, folder):
    store_sweep(write_sweep(), db)
    (folder / "line.csv").unlink()
    with Database(db) as database, database.reading() as connection:
        line = Instance.from_json(connection.scalar(select(schema.instances.c.content)), "line")
        problem = Problem.of(line, **connection.scalars(select(schema.runs.c.problem)).first())
        points = connection.execute(select(schema.points)).all()
    assert {(point.stations, point.area) for point in points} >= {(3, 5), (4, 3)}
    for point in points:
        assert check(problem, json.loads(point.assignment)).area == point.area


def test_each_value_of_a_point_has_a_row(db):
    store_sweep(write_sweep(), db)
    keys = ["sweep", "instance", "algorithm", "seed", "point"]
    points = read_view("sweep_points", db=db).melt(keys, ["stations", "cycle_time", "area"])
    values = query("SELECT * FROM sweep_values", db)[[*keys, "objective", "value"]]
    assert len(values) >= 24
    assert sorted(values.to_numpy().tolist()) == sorted(points.to_numpy().tolist())


def test_what_has_no_column_is_kept_in_details(pending, db):
    database, run_ids, outcome = pending
    proved = tuple(replace(line, proved_by=("cp-sat",)) for line in outcome.result.front)
    result = replace(outcome.result, front=proved, proved_by=("beam",))
    with RunStore(database) as store:
        store.record({run_ids[0]: outcome._replace(result=result), run_ids[1]: outcome})
    assert read_view("sweep_runs", db=db)["details"].dropna().tolist() == ['{"proved_by":["beam"]}']
    stored = query("SELECT DISTINCT details FROM tsalbp_points WHERE details IS NOT NULL", db)
    assert stored["details"].tolist() == ['{"proved_by":["cp-sat"]}']


def test_every_column_of_a_view_has_a_source_and_every_measure_a_column():
    for view in VIEWS.values():
        first = getattr(view.rows, "selects", [view.rows])[0]
        assert [x.name for x in first.selected_columns if isinstance(x.element, Null)] == []
    assert MEASURES.keys() <= VIEWS["sweep_indicators"].columns.keys()


def test_sweeps_share_runs_and_an_edited_instance_has_new_ones(db, folder):
    store_sweep(write_sweep(), db)
    store_sweep(write_sweep(SWEEP.replace("study", "second")), db, outcome=pytest.fail)
    assert read_view("sweep_runs", db=db)["run_id"].nunique() == 4
    (folder / "line.csv").write_text(LINE.replace("a,4", "a,3"))
    store_sweep(write_sweep(), db, outcome=lambda _: None)
    assert statuses(db) == ["done"] * 4 + ["pending"] * 4


def test_a_sweep_is_its_latest_submission_and_older_runs_wait_for_reuse(db):
    store_sweep(write_sweep(), db)
    store_sweep(write_sweep(SWEEP.replace(", random", "")), db)
    assert set(read_view("sweep_runs", db=db)["algorithm"]) == {"macs"}
    store_sweep(write_sweep(), db, outcome=pytest.fail)
    assert statuses(db) == ["done"] * 4


def test_two_labels_for_one_run_both_show_it(db):
    store_sweep(write_sweep(SWEEP.replace("random", "{name: macs, label: twin}")), db)
    runs = read_view("sweep_runs", db=db)
    assert (len(runs), runs["run_id"].nunique(), set(runs["attempts"])) == (4, 2, {1})


def test_a_runs_first_ending_stands(db, pending):
    database, run_ids, outcome = pending
    with RunStore(database) as store:
        for ending in (outcome, outcome, Outcome(None, "late", None)):
            store.record({run_ids[0]: ending})
    assert statuses(db) == ["done", "pending", "pending", "pending"]
    assert len(read_view("sweep_points", db=db)) == len(outcome.result.front)


def test_a_result_is_stored_whole_or_not_at_all(db, pending):
    database, run_ids, outcome = pending
    broken = (outcome.result.improvements[0]._replace(area=None),)
    object.__setattr__(outcome.result, "improvements", broken)
    with RunStore(database) as store, pytest.raises(StorageError):
        store.record({run_ids[0]: outcome})
    assert statuses(db) == ["pending"] * 4
    assert read_view("sweep_points", db=db).empty


def test_a_run_belongs_to_one_driver_until_its_lease_ends(db, pending):
    database, run_ids, outcome = pending
    with RunStore(database) as first, RunStore(database) as second:
        assert sorted(first.claim(run_ids[:3]).won) == sorted(run_ids[:3])
        first.record({run_ids[0]: outcome}, started=[run_ids[1]])
        assert second.claim(run_ids) == ([run_ids[3]], [run_ids[0]])
        assert statuses(db) == ["done", "pending", "pending", "running"]
        with database.writing() as connection:
            connection.execute(update(schema.drivers).values(lease_until=0))
        assert "running" not in statuses(db)
        second.renew(workers=1)
        assert sorted(second.claim(run_ids).won) == sorted(run_ids[1:])


def test_an_analysis_is_hidden_once_another_run_ends(db, pending):
    database, run_ids, outcome = pending
    with RunStore(database) as store:
        store.record({run_ids[0]: outcome})
        analyze("study", db)
        assert len(read_view("sweep_indicators", db=db)) == 1
        store.record({run_ids[1]: outcome})
    assert read_view("sweep_indicators", db=db).empty
    assert read_view("sweep_fronts", db=db).empty


def test_a_reader_does_not_block_the_writer(db, pending):
    database, run_ids, outcome = pending
    with Database(db) as reader, reader.reading() as connection, RunStore(database) as store:
        count = "SELECT count(*) FROM sweep_points"
        assert connection.exec_driver_sql(count).scalar() == 0
        store.record({run_ids[0]: outcome})
        assert connection.exec_driver_sql(count).scalar() == 0
    assert "done" in statuses(db)


def test_the_largest_seed_and_any_name_come_back_as_they_were(db):
    name = "Robert'); DROP TABLE tsalbp_runs; -- %s :x ñ"
    text = SWEEP.replace("study", json.dumps(name)).replace("seeds: 2", f"seeds: [{2**63 - 1}]")
    store_sweep(write_sweep(text), db)
    analyze(name, db)
    assert read_view("sweep_indicators", name, db)["seed"].tolist() == [2**63 - 1] * 2


@pytest.mark.parametrize(
    "sql",
    [
        "DELETE FROM tsalbp_points",
        "WITH x AS (SELECT 1) DELETE FROM tsalbp_points RETURNING *",
        "SELECT 1; DELETE FROM tsalbp_points",
        "COMMIT; DELETE FROM tsalbp_points",
        "DROP VIEW sweep_points",
        "CREATE TABLE mine AS SELECT 1",
        "ATTACH 'other.db' AS other",
        "VACUUM INTO 'other.db'",
        "PRAGMA user_version = 3",
        "SELECT * INTO mine FROM sweep_points",
        "SELECT set_config('transaction_read_only', 'off', true)",
        "SELECT PG_READ_FILE('postgresql.conf')",
        "SELECT ('postgresql.conf'::text).pg_read_file",
        """SELECT U&"\\0070g_read_file"('postgresql.conf')""",
        "SELECT query_to_xml('SELECT 1', true, true, '')",
        "SELECT lo_import('postgresql.conf')",
        "SELECT * FROM pg_authid",
        "COPY (SELECT 1) TO 'other.db'",
        "",
    ],
)
def test_a_query_cannot_write(db, folder, sql):
    store_sweep(write_sweep(), db)
    before = read_view("sweep_points", db=db)
    with pytest.raises(InputError):
        query(sql, db)
    assert read_view("sweep_points", db=db).equals(before)
    assert not (folder / "other.db").exists()


def test_a_query_may_hold_percent_signs_and_colons(db):
    store_sweep(write_sweep(), db)
    sql = "SELECT DISTINCT algorithm, ':x' AS y FROM sweep_runs WHERE algorithm LIKE '%ac%'"
    assert query(sql, db).to_numpy().tolist() == [["macs", ":x"]]


def test_a_query_ends_at_its_time_limit(db):
    Database(db, create=True).close()
    endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) FROM n"
    with Database(db) as database, pytest.raises(InputError, match=r"took over 0\.1 s"):  # noqa: SIM117
        with run_query(database, endless, 0.1) as rows:
            list(rows.values)


def test_an_unknown_table_gets_the_list_of_views(db):
    Database(db, create=True).close()
    with pytest.raises(InputError, match="the views are sweep_runs"):
        query("SELECT * FROM runs", db)
