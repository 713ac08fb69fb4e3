"""An analysis that keeps instances, or shares them among processes, equals a plain one."""

import json
import pickle
import sqlite3
import subprocess
import sys
import zipfile
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path

import psutil
import pytest
from sqlalchemy import select

from experiments import analyze
from experiments.analysis.instances import updating as instances
from experiments.analysis.instances import workers
from experiments.analysis.pipeline import analysed, analyze_in
from experiments.reproduce.bundle.writer import write_bundle
from orchestrator import analysing
from storage import query, read_view
from storage.engine.database import Database
from storage.records import Outcome
from storage.schema import tables as schema
from storage.write import analyses
from storage.write.run_store import reopen
from tests.experiments.invented import TASKS, invent, invented_sweep
from tests.support import is_gone, store_sweep, wait_for, write_sweep
from tsalbp_core import InputError
from tsalbp_core.catalog.known import best_known

pytestmark = pytest.mark.usefixtures("folder")

LOST = Outcome(None, "the run's worker was lost, 3 times", None, 3, lost=True)
TIMES = {"one": 40, "two": 41, "slow": 43}


def stored(db):
    """All that an analysis stores, with each value's type, and the order that exports give."""
    found = {}
    with Database(db) as database, database.reading() as connection:
        for table in (schema.analyses, *schema.ANALYSIS_TABLES):
            skipped = "position" if table is schema.tests else "analysed_at"
            rows = connection.execute(select(*(c for c in table.c if c.name != skipped)))
            found[table.name] = sorted(map(repr, rows))
    with analysed("study", db) as reader:
        return found | {"order": list(reader.view("sweep_tests").values)}


def entries(*names):
    return [{"path": "tasks.csv", "name": name, "cycle_time": TIMES[name]} for name in names]


def algorithms(*labels, **more):
    return [{"name": "macs", "label": x, "params": {"ants": len(x), **more}} for x in labels]


@pytest.fixture
def measured(monkeypatch):
    """The instances that this process measures."""
    names, analyse = [], instances.analyse

    def noting(job):
        names.append(job.case.label)
        return analyse(job)

    monkeypatch.setattr(instances, "analyse", noting)
    return names


def ending(**spent):
    def outcome(run):
        found = invent(run)
        return found._replace(result=replace(found.result, **spent))

    return outcome


def changing(folder, db, measured):
    invented_sweep(folder, outcome=lambda _: None, db=db, seeds=1)
    sweep = json.loads(Path("sweep.yaml").read_text())
    sweep |= {"algorithms": algorithms("a", "bb"), "seeds": 2, "analysis": {"significance": 0.5}}

    def change(redone, outcome=invent, **keys):
        """Submit the sweep with other keys. `redone` are the instances that have to be measured."""
        sweep.update(keys)
        store_sweep(write_sweep(json.dumps(sweep)), db, outcome)
        measured.clear()
        verdict = analyze(db=db)
        assert sorted(measured) == sorted(redone.split())
        kept = stored(db)
        assert analyze(db=db, fresh=True) == verdict
        assert kept == stored(db)
        return kept

    return change


def test_after_runs_have_changed_the_kept_instances_equal_fresh_ones(folder, db, measured):
    change = changing(folder, db, measured)
    # With one instance, the tests over all read its stored rows.
    change("two", ending(seconds=0.3), instances=entries("two"))
    change("")
    change(
        "one", lambda run: invent(run) if run.seed > 1 else None, instances=entries("one", "two")
    )
    change("one", lambda _: Outcome(None, "broke", None))
    for outcome, redone in ((lambda _: LOST, "one"), (lambda _: None, ""), (invent, "one")):
        with Database(db, write=True) as database:
            reopen(database, read_view("sweep_runs", db=db)["run_id"].tolist())
        change(redone, outcome)

    # Another instance moves the last checkpoints of one whose runs ended by themselves.
    longer = change("slow", ending(evaluations=7000), instances=entries("two", "slow", "one"))
    shorter = change("", instances=entries("two", "one"))
    assert [
        any("'two', 'a', 'evaluations', 7000" in row for row in tables["tsalbp_anytime"])
        for tables in (longer, shorter)
    ] == [True, False]


@pytest.mark.slow
def test_after_any_other_change_they_do_too(folder, measured, monkeypatch):
    change = changing(folder, "tsalbp.db", measured)
    change("one two")
    change("one two", algorithms=algorithms("bb", "a"))
    change("one two", algorithms=(ours := algorithms("bb", "a", goals=["stations=9"])))
    settings = {}
    for key, value in ("significance", 0.4), ("coverage_threshold", 0.5), ("strict_coverage", True):
        change("one two", analysis=(settings := settings | {key: value}))
    change("", analysis=settings | {"rope": {"gd": 2}})
    two, one = entries("two", "one")
    change("one", instances=[two, one := one | {"reference_point": "worst"}])
    change("two", instances=[two := two | {"cycle_time": 50}, one])

    for stations in (range(TASKS), [task // 2 for task in range(TASKS)]):
        line = {"assignment": {f"t{task}": 1 + at for task, at in enumerate(stations)}}
        Path("known.json").write_text(json.dumps({"instance": "two", "front": [line]}))
        change("two", best_known="known.json")
    theirs = [*ours, {"name": "theirs", "results": "theirs.csv"}]
    for area in (30, 31):
        Path("theirs.csv").write_text(f"instance,seed,stations,area\none,1,6,{area}\n")
        change("one two" if area == 30 else "one", algorithms=theirs)

    monkeypatch.setattr(best_known, "FILE", folder / "fronts.jsonl")
    best_known.FILE.write_text("")
    change("one two")
    monkeypatch.setattr(workers, "_code_version", lambda: b"the next release")
    change("one two")


def test_the_version_follows_the_code_and_the_libraries(folder, monkeypatch):
    source = folder / "experiments" / "analysis" / "instances" / "workers.py"
    source.parent.mkdir(parents=True)
    monkeypatch.setattr(workers, "__file__", str(source))
    found = set()
    for text, release in [("a", "1"), ("b", "1"), ("b", "2"), ("a", "1")]:
        source.write_text(text)
        monkeypatch.setattr(workers, "version", lambda _, release=release: release)
        found.add(workers._code_version.__wrapped__())
    assert len(found) == 3


def test_an_analysis_starts_again_if_the_one_that_it_builds_on_is_replaced(folder, monkeypatch):
    db = invented_sweep(folder)
    analyze(db=db)
    expected, save = stored(db), analyses.save

    def save_after_another(*arguments):
        monkeypatch.setattr(analyses, "save", save)
        with closing(sqlite3.connect(db)) as other, other:
            other.execute("PRAGMA foreign_keys = ON")
            other.execute("DELETE FROM tsalbp_analyses")
        return save(*arguments)

    monkeypatch.setattr(analyses, "save", save_after_another)
    analyze(db=db)
    assert stored(db) == expected


def test_a_temporary_file_that_cannot_be_written_is_named(folder, monkeypatch):
    analyze(db=(db := invented_sweep(folder)))
    expected = stored(db)
    monkeypatch.setattr(instances, "_SPOOLED_IN_MEMORY", 1)
    monkeypatch.setattr("tempfile.tempdir", str(folder / "gone"))
    with pytest.raises(InputError, match="cannot write its temporary file"):
        analyze(db=db, fresh=True)
    assert stored(db) == expected


def test_a_bundle_has_no_overviews_even_if_it_was_analysed_anew(folder, monkeypatch):
    db = invented_sweep(folder)
    monkeypatch.setattr(
        "storage.transfer.copying._endings", lambda *_: object()
    )  # as if a run had ended
    write_bundle("study", folder / "study.zip", db)
    with zipfile.ZipFile("study.zip") as bundle:
        (name,) = (name for name in bundle.namelist() if name.endswith(".db"))
        counts = "SELECT (SELECT count(*) FROM tsalbp_overviews), count(*) FROM sweep_indicators"
        assert query(counts, bundle.extract(name)).to_numpy().tolist() == [[0, 16]]


@pytest.fixture
def plain(folder, monkeypatch):
    """The analysis of six instances by one process. Afterwards, any sweep is worth workers."""
    db = invented_sweep(folder, instances=list("abcdef"), seeds=2)
    analyze(db=db, workers=1)
    monkeypatch.setattr(instances, "RUNS_A_WORKER", 1)
    monkeypatch.setattr(instances, "RUNS_A_BATCH", 1)
    return stored(db)


SCRIPT = """
import os, sys
sys.path.remove(os.getcwd())  # or its own imports would find signal.py
from experiments import analyze
from experiments.analysis.instances import updating as instances, workers
instances.RUNS_A_WORKER = instances.RUNS_A_BATCH = 1
instances.analyse = workers.analyse = None  # so that only the workers can measure
print("begun")
analyze(workers=2, fresh=True)
"""


def test_a_script_without_a_main_guard_gets_the_same_from_workers(folder, plain):
    Path("script.py").write_text(SCRIPT)
    Path("signal.py").write_text("raise SystemExit")
    done = subprocess.run([sys.executable, folder / "script.py"], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("begun\n", "")
    assert stored("tsalbp.db") == plain


def test_the_work_of_a_killed_worker_is_done_all_the_same(plain, caplog):
    others, own = set(psutil.Process().children()), []

    @contextmanager
    def one_killed(count):
        with workers.processes(count) as pool:
            own.extend(set(psutil.Process().children()) - others)
            own[0].kill()
            yield pool

    with Database("tsalbp.db", write=True) as database:
        analyze_in(database, None, 2, one_killed, fresh=True)
    assert "goes on in one process, since a worker failed" in caplog.text
    assert stored("tsalbp.db") == plain
    assert [is_gone(process) for process in own] == [True, True]


def test_workers_end_when_their_parent_is_killed():
    program = (
        "from experiments.analysis.instances.workers import *\nwith processes(1): print(); input()"
    )
    pipe = subprocess.PIPE
    with subprocess.Popen([sys.executable, "-uc", program], stdin=pipe, stdout=pipe) as parent:
        parent.stdout.readline()
        (worker,) = psutil.Process(parent.pid).children()
        parent.kill()
    assert wait_for(lambda: is_gone(worker))


@pytest.mark.usefixtures("cluster")
@pytest.mark.parametrize("version", [None, "another"])
def test_a_cluster_gives_the_same_unless_it_has_another_version(
    plain, monkeypatch, caplog, cli, version
):
    if version:
        monkeypatch.setattr(workers, "analysis_version", lambda: version)
    else:
        for module in (instances, workers):
            monkeypatch.setattr(module, "analyse", None)
    monkeypatch.setattr(subprocess, "Popen", None)  # the workers are Ray's
    assert cli("analyze", "--fresh", "--workers", 2).status == 0
    assert ("another version of tsalbp-grid" in caplog.text) == bool(version)
    fingerprints = {"tsalbp_overviews": None} if version else {}
    assert stored("tsalbp.db") | fingerprints == plain | fingerprints


@pytest.mark.usefixtures("cluster")
def test_batches_that_outlast_their_pool_are_not_cancelled():
    no_jobs = pickle.dumps((workers.analysis_version(), pickle.dumps([])))
    with analysing._nodes(None, 2) as pool:
        replies = [pool.start(no_jobs) for _ in range(20)]
    assert [pickle.loads(reply.result(120)) for reply in replies] == [[]] * 20


def test_too_few_workers_are_refused(cli):
    with pytest.raises(InputError, match="workers is 0"):
        analyze(workers=0)
    assert "workers is 0" in cli("analyze", "--workers", 0).err
