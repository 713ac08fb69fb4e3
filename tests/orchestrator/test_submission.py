"""Sweeps on a real Ray, which this process shares among the tests."""

import socket
from dataclasses import replace

import pytest

from experiments.sweep.plan import Plan
from orchestrator import submit
from storage import read_view
from tests.support import SWEEP, store_sweep, write_sweep
from tsalbp_core import solve

pytestmark = pytest.mark.usefixtures("folder", "cluster")


def test_a_worker_gives_what_solve_gives():
    done = submit(write_sweep(SWEEP.replace("300", "3")))
    assert (done.runs, done.executed, done.failed) == (4, 4, 0)
    for (algorithm, seed), points in read_view("sweep_points").groupby(["algorithm", "seed"]):
        front = solve("line.csv@10", algorithm, evaluations=3, seed=int(seed)).front
        assert points[["stations", "area"]].to_numpy().tolist() == [
            [p.stations, p.area] for p in front
        ]
    assert len(read_view("sweep_indicators")) == 4
    assert read_view("sweep_runs")[["host", "cpu_model", "versions"]].notna().all(axis=None)


def test_only_what_is_new_runs_and_with_nothing_new_ray_is_not_asked_for(monkeypatch):
    submit(write_sweep())
    assert submit("sweep.yaml", seeds=3).executed == 2
    monkeypatch.delattr("orchestrator.scheduling.runner.open_cluster")
    assert submit("sweep.yaml").executed == 0
    assert len(read_view("sweep_indicators")) == 4


def test_a_failed_run_is_stored_shown_and_retried_on_request(cli, folder):
    (folder / "mine.py").write_text(
        "def search(line, seed):\n    if seed == 1:\n        import nowhere\n    yield None\n"
    )
    reply = cli("submit", write_sweep(SWEEP.replace("macs", "{name: mine, file: mine.py}")))
    assert reply.status == 1
    assert "failed: mine on line.csv, seed 1: ModuleNotFoundError" in reply.out
    assert "1 of 4 runs failed" in reply.err
    assert "failed: mine" in cli("status", "study").out
    assert sorted(read_view("sweep_indicators")["failed"]) == [False, False, False, True]
    assert submit("sweep.yaml").executed == 0
    assert submit("sweep.yaml", retry_failed=True).executed == 1
    assert sorted(read_view("sweep_runs")["attempts"]) == [1, 1, 1, 2]


def test_runs_that_no_node_can_prepare_stay_pending_and_the_others_are_done(cli, monkeypatch):
    member_at = Plan.__getitem__

    def for_a_worker_that_lacks_it(plan, index):
        member = member_at(plan, index)
        return member._replace(run=replace(member.run, revision="0")) if index < 2 else member

    monkeypatch.setattr(Plan, "__getitem__", for_a_worker_that_lacks_it)
    reply = cli("submit", write_sweep())
    assert reply.status == 2
    assert (
        f"error: no node could do 2 runs: a node on {socket.gethostname()} cannot prepare macs: "
        "the run needs revision 0"
    ) in reply.err
    runs = read_view("sweep_runs").groupby(["algorithm", "status"])["attempts"].sum()
    assert runs.to_dict() == {("macs", "pending"): 0, ("random", "done"): 2}


def test_the_sweep_that_init_writes_runs_as_it_is(cli):
    assert cli("init", "new").status == 0
    reply = cli("submit", "new/sweep.yaml", "--seconds", 0.01, "--seeds", 1)
    assert reply.status == 0
    assert "Ranking by HVR on 8 instances" in reply.out
    assert "runs in " in reply.err
    assert "frontier" in reply.out
    assert [line for line in reply.err.splitlines() if line.startswith("note:")] == [
        "note: read 8 tables; --dry-run lists their columns, counts and totals",
        "note: task 17 has neither predecessors nor successors (lines/synthetic-030.csv)",
    ]
    assert cli("submit", "new/sweep.yaml", "--dry-run").err.count("precedences from text") == 8


def test_a_sweep_that_is_stored_with_reversed_areas_does_not_lose_them_unasked(cli, folder):
    (folder / "own.IN2").write_text("3\n4\n3\n5\n1,2\n1,3\n-1,-1\n")
    text = SWEEP.replace("line.csv", "own.IN2").replace("macs, random", "frontier")
    store_sweep(write_sweep(f"{text}areas: reversed"))
    for options in ([], ["--dry-run"]):
        reply = cli("submit", write_sweep(text), *options)
        assert (reply.status, "own.IN2 is stored with its times reversed" in reply.err) == (2, True)
    assert submit(write_sweep(f"{text}areas: reversed")).executed == 0
    assert submit(write_sweep(f"{text}areas: none")).executed == 2
