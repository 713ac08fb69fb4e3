import hashlib

import pytest

from tsalbp_core import InputError, Instance, solve
from tsalbp_core.model.budget import Budget
from tsalbp_core.problem.problem import Problem
from tsalbp_core.run import Run
from tsalbp_core.solver import execute, make_run

LINE = Instance.of({"a": 4, "b": 7}, {"a": 3, "b": 1}, ["ab"], cycle_time=10)


def key(line=LINE, algorithm="macs", params=None, seed=1, seconds=2, evaluations=None, **limits):
    problem = Problem.of(line, **limits)
    return make_run(problem, algorithm, params or {}, seed, seconds, evaluations).key


def test_spelling_out_a_default_is_the_same_run():
    assert key() == key(params={"q0": 0.2, "beta": 2, "ants": 10.0}, seconds=2.0, cycle_time="10.0")


def test_everything_that_decides_a_result_changes_the_key():
    edited = Instance.of({"a": 4, "b": 7}, {"a": 3, "b": 2}, ["ab"], cycle_time=10)
    changes = [
        {},
        {"line": edited},
        {"algorithm": "random"},
        {"params": {"q0": 0.5}},
        {"seed": 2},
        {"seconds": 3},
        {"evaluations": 5},
        {"cycle_time": 11},
        {"area": 9},
        {"stations": 2},
    ]
    assert len({key(**change) for change in changes}) == len(changes)


def test_the_form_of_the_key_stays_as_stored_results_have_it():
    tasks = '{"ids":["a","b"],"names":["",""],"times":["4","7"],"areas":["3","1"],"arcs":[[0,1]]}'
    identity = (
        f'["{hashlib.sha256(tasks.encode()).hexdigest()}", {{"area": null, "cycle_time": 10, '
        '"minimize": ["stations", "area"], "stations": null}, "x", "1", {"p": 1}, 3, 2.0, null]'
    )
    run = Run(Problem.of(LINE), "x", "1", {"p": 1}, 3, Budget(seconds=2))
    assert run.key == hashlib.sha256(identity.encode()).hexdigest()


def test_a_run_of_another_revision_is_refused():
    with pytest.raises(InputError, match="needs revision 0 of random"):
        execute(Run(Problem.of(LINE), "random", "0", {}, 1, Budget(evaluations=1)))


def test_the_first_budget_reached_ends_the_run():
    assert solve(LINE, "random", seconds=1000, evaluations=7).evaluations == 7
    assert solve(LINE, "random", seconds=0.01, evaluations=10**15).evaluations < 10**15
