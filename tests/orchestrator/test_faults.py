"""Faults in real workers. The algorithm here misbehaves as its parameter says."""

import contextlib
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import psutil
import pytest

from orchestrator import submit
from orchestrator.cluster.connection import Cluster
from orchestrator.scheduling.batching import BATCH, Pace
from storage import query, read_view
from tests.support import SWEEP, count_runs, store_sweep, wait_for, write_sweep
from tsalbp_core import generate_instance
from tsalbp_core.formats.table import to_csv

pytestmark = pytest.mark.usefixtures("cluster")

POINTS = "SELECT algorithm, seed, stations, area, cycle_time FROM sweep_points ORDER BY 1, 2, 3"

FAULTY = """
import ctypes, os, pathlib, resource, signal, time

def search(line, seed, log, fault="none"):
    with open(log, "a") as file:
        print(fault, seed, file=file)
    tries = pathlib.Path(log).read_text().splitlines().count(f"{fault} {seed}")
    if fault == "killed" or (fault == "killed once" and tries == 1):
        os.kill(os.getpid(), signal.SIGKILL)
    if fault == "hangs":
        ctypes.PyDLL(None).sleep(600)  # with the interpreter's lock held, like compiled code
    if fault == "memory":
        bytearray(2**60)
    if fault == "raises":
        raise ValueError("a\\0b")
    if fault == "slow":
        time.sleep(0.05)
    yield [1, 1, 1, 1, 1] if fault == "invalid" else [1, 2, 3, 4, 5]
"""


def faulty_sweep(folder, faults, seeds=1, budget="evaluations: 300", name="study"):
    (folder / "faulty.py").write_text(FAULTY)
    params = f"params: {{log: '{folder / 'log'}'}}, grid: {{fault: {faults}}}"
    text = SWEEP.replace("[macs, random]", f"[{{name: x, file: faulty.py, {params}}}]")
    text = text.replace("seeds: 2", f"seeds: {seeds}").replace("evaluations: 300", budget)
    return write_sweep(text.replace("study", name), f"{name}.yaml")


@pytest.mark.slow
def test_each_fault_is_retried_or_recorded(folder):
    faults = ["none", "killed once", "killed", "hangs", "memory", "raises", "invalid"]
    assert submit(faulty_sweep(folder, faults, budget="seconds: 0.2"), grace=1.5).failed == 5
    runs = read_view("sweep_runs").set_index("algorithm")
    for fault, status, attempts, words in [
        ("none", "done", 1, ""),
        ("killed once", "done", 2, ""),
        ("killed", "failed", 3, "worker"),
        ("hangs", "failed", 3, "hung"),
        ("memory", "failed", 3, "exhausted its machine's memory"),
        ("raises", "failed", 1, "ValueError: ab"),
        ("invalid", "failed", 1, "station 1 has time 20, over the limit of 10"),
    ]:
        run = runs.loc[f"x fault={fault}"]
        assert (run["status"], run["attempts"]) == (status, attempts)
        assert words in str(run["error"]).splitlines()[0]
        assert (folder / "log").read_text().splitlines().count(f"{fault} 1") == attempts
    assert len(read_view("sweep_points")) == 2
    assert sorted(read_view("sweep_indicators")["failed"]) == [False] * 2 + [True] * 5
    for fault in ("killed", "hangs"):  # had their nodes died instead, they would not count
        assert not runs.at[f"x fault={fault}", "lost"]


@pytest.mark.slow
def test_a_run_that_stalls_under_an_evaluation_budget_is_ended_too(folder):
    assert submit(faulty_sweep(folder, ["hangs"]), grace=0.3).failed == 1


LEAKY = """
import os, sys

def search(line, seed, log):
    vars(sys).setdefault("leaked", []).append(b"x" * 100_000_000)
    with open(log, "a") as file:
        print(len(sys.leaked), file=file)
    yield [[1, 2, 3, 4, 5], [1, 2, 2, 3, 4]][seed % 2]
"""


@pytest.mark.slow
def test_a_worker_that_leaks_is_replaced_at_no_cost_to_any_run(folder, capsys):
    (folder / "leaky.py").write_text(LEAKY)
    entry = f"{{name: leaky, file: leaky.py, params: {{log: '{folder / 'log'}'}}}}"
    submit(write_sweep(SWEEP.replace("macs, random", entry).replace("seeds: 2", "seeds: 10")))
    assert "in runs of leaky, which may leak memory" in capsys.readouterr().err
    held = [int(count) for count in (folder / "log").read_text().split()]
    # The first run is free, and three more make 256 MB.
    assert (len(held), max(held) <= 4) == (10, True)
    assert set(read_view("sweep_runs")["attempts"]) == {1}
    assert query(POINTS)["stations"].tolist() == [4, 5] * 5


@pytest.mark.slow
def test_short_runs_share_tasks_and_a_killed_worker_costs_them_nothing(folder, monkeypatch):
    write_sweep(SWEEP.replace("300", "2").replace("seeds: 2", "seeds: 400"))
    start, sizes, killed = Cluster.start, [], []

    def start_and_kill(cluster, job, avoided):
        sizes.append(len(job.runs))
        if not killed and sum(size > 1 for size in sizes) > 24:  # by now, all tasks are batches
            for child in psutil.Process().children(recursive=True):
                with contextlib.suppress(psutil.Error):
                    if not killed and child.name() == "ray::task":
                        child.kill()
                        killed.append(child)
        return start(cluster, job, avoided)

    monkeypatch.setattr(Cluster, "start", start_and_kill)
    monkeypatch.setattr("orchestrator.scheduling.scheduler.BATCH", replace(BATCH, most_runs=80))
    assert submit("sweep.yaml").executed == 800
    assert killed
    assert len(sizes) < 800 < sum(sizes)
    assert set(read_view("sweep_runs")["attempts"]) == {1}
    store_sweep("sweep.yaml", "undisturbed.db")
    assert query(POINTS).equals(query(POINTS, "undisturbed.db"))


def test_a_long_run_in_a_batch_is_handed_back_and_never_stored_half_done(folder, monkeypatch):
    (folder / "big.csv").write_text(to_csv(generate_instance(120)))
    text = SWEEP.replace("[line.csv]", "[big.csv@300]").replace("cycle_time: 10\n", "")
    write_sweep(text.replace("300}", "2000}"))
    monkeypatch.setattr(Pace, "expected", lambda *_: 0)
    monkeypatch.setattr(
        "orchestrator.scheduling.scheduler.BATCH", replace(BATCH, most_seconds=1e-6)
    )
    submit("sweep.yaml")
    runs = read_view("sweep_runs")
    assert runs[["evaluations", "attempts"]].to_numpy().tolist() == [[2000, 1]] * 4
    store_sweep("sweep.yaml", "undisturbed.db")
    assert query(POINTS).equals(query(POINTS, "undisturbed.db"))


@pytest.mark.parametrize("second", ["study", "another"])
@pytest.mark.slow
def test_two_drivers_do_each_run_once_while_a_reader_reads(folder, db, second):
    sweeps = [faulty_sweep(folder, ["slow"], 30, name=name) for name in ("study", second)]
    with ThreadPoolExecutor() as pool:
        drivers = [pool.submit(submit, sweep, db) for sweep in sweeps]
        wait_for(lambda: count_runs("done", db))
        while not all(driver.done() for driver in drivers):
            points = read_view("sweep_points", db=db)
            assert not points.duplicated(["sweep", "seed"]).any()
            threading.Event().wait(0.1)
    assert sum(driver.result().executed for driver in drivers) == 30
    assert sorted((folder / "log").read_text().splitlines()) == sorted(
        f"slow {seed}" for seed in range(1, 31)
    )
    assert len(read_view("sweep_indicators", second, db)) == 30
