"""Threads change the speed of `frontier`, and nothing else."""

import hashlib
import json
import threading

import pytest

from tsalbp_core import InputError, generate_instance, registry, solve, solver
from tsalbp_core.algorithms.frontier.control import lanes
from tsalbp_core.algorithms.frontier.control.lanes import Lanes
from tsalbp_core.algorithms.frontier.cpsat import solving
from tsalbp_core.problem.problem import Problem

LINE = generate_instance(70, order_strength=0.4, times="middle", seed=2)
TODAY = {task: 1 + i // 2 for i, task in enumerate(LINE.ids)}
CASES = {
    "front": (LINE, {}),
    "cycle time": (LINE, {"minimize": "cycle-time", "stations": 23}),
    "rules": (LINE.with_rules(apart=[(LINE.ids[3], LINE.ids[9])]), {}),
    "moves": (LINE, {"minimize": "stations,moves", "today": TODAY}),
}


def trace(result):
    finds = [improvement._replace(seconds=0) for improvement in result.improvements]
    return result.front, result.evaluations, result.complete, finds


@pytest.fixture
def _early_lanes(monkeypatch):
    monkeypatch.setattr(lanes, "LANES", lanes.LANES._replace(after_steps=0, longest_turn=50_000))


@pytest.mark.usefixtures("_early_lanes")
@pytest.mark.parametrize("case", CASES)
def test_the_run_is_the_same_on_any_number_of_threads(case):
    instance, options = CASES[case]
    one, two, five = (
        solve(instance, cycle_time=170, evaluations=25_000, threads=threads, **options)
        for threads in (1, 2, 5)
    )
    assert trace(one) == trace(two) == trace(five)
    assert one.improvements[-1].evaluations > 1000


def test_a_long_run_changes_only_with_the_revision():
    """As in test_conformance.py, whose runs end before lanes and linear programmes begin."""
    result = solve(generate_instance(120, seed=11), cycle_time=170, evaluations=300_000, seed=3)
    lines = [list(line.assignment.values()) for line in result.front]
    finds = [improvement.evaluations for improvement in result.improvements]
    digest = hashlib.sha256(json.dumps([lines, finds]).encode()).hexdigest()[:12]
    assert (registry.find("frontier").revision[0], digest) == ("4", "3f3bfd81cf6e")
    assert finds[-1] > 100_000


def test_a_timed_run_on_threads_replays_on_one_and_leaves_none_behind():
    run, counts = solver.make_run(Problem.of(LINE, cycle_time=170), "frontier", {}), []

    def watch(moment):
        counts.append(sum(not isinstance(each, solving._Run) for each in threading.enumerate()))
        return moment.search.evaluations < 30_000

    before = threading.active_count()
    timed = solver.execute(run, watch, threads=3)
    assert before < max(counts) <= before + 2  # the third is the caller's, or CP-SAT's meanwhile
    assert threading.active_count() == before
    again = solve(LINE, cycle_time=170, evaluations=timed.evaluations, threads=1)
    assert trace(again) == trace(timed)


@pytest.mark.usefixtures("_early_lanes")
def test_detached_work_runs_side_by_side_and_its_errors_arrive():
    """Neither piece of work passes the barrier unless the other is running."""
    barrier, pool = threading.Barrier(2, timeout=60), Lanes(2, 2**20)

    def work():
        barrier.wait()
        yield 1

    def failing():
        yield from work()
        raise KeyError("from a thread")

    attempts = [pool.detach(failing()), pool.detach(work())]
    with pytest.raises(KeyError, match="from a thread"):
        sum(pool.run(lambda: attempts.pop() if attempts else iter([lanes.PASS]), lambda: 1))
    pool.close()


def test_searches_together_get_no_more_than_the_memory():
    pool = Lanes(1, 10**6)
    leases = [pool.memory(10**9) for _ in range(lanes.LANES.most)]
    granted = [lease.__enter__() for lease in leases]
    assert 10**6 / 2 < granted[0] < sum(granted) <= 10**6
    for lease in leases:
        lease.__exit__(None, None, None)
    with pool.memory(10**9) as again:
        assert again == granted[0]


def test_only_frontier_takes_several_threads(monkeypatch):
    monkeypatch.setattr(solver, "usable_cpus", lambda: 6)
    problem = Problem.of(LINE, cycle_time=170)
    frontier, macs = (solver.make_run(problem, name, {}) for name in ("frontier", "macs"))
    assert [solver.threads_for(frontier, wanted) for wanted in (None, 1, 9)] == [6, 1, 9]
    assert [solver.threads_for(macs, wanted) for wanted in (None, 1)] == [1, 1]
    with pytest.raises(InputError, match="macs runs on one thread, not 2"):
        solve(LINE, "macs", cycle_time=170, threads=2)
    for wrong in (0, 1.5, "2"):
        with pytest.raises(InputError, match="threads is"):
            solve(LINE, cycle_time=170, threads=wrong)
