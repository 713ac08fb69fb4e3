"""Features and objectives that only CP-SAT knows, against brute force with the checker."""

import itertools
from dataclasses import replace
from random import Random

import pytest

from tests.support import pareto
from tests.tsalbp_core.algorithms.frontier.cpsat.busiest import Busiest
from tests.tsalbp_core.algorithms.frontier.cpsat.crowd import Crowd
from tests.tsalbp_core.algorithms.frontier.cpsat.near import Near
from tests.tsalbp_core.algorithms.frontier.ruled_brute_force import last_named_place, ruled_problem
from tsalbp_core import InputError, Instance, features, generate_instance, registry, solver
from tsalbp_core.algorithms.frontier.cpsat.declared import has_constraints
from tsalbp_core.declarations.feature import Feature
from tsalbp_core.objectives import OBJECTIVES
from tsalbp_core.problem import problem as problems
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import check, violations

CHAIN = Instance.of(dict.fromkeys("abcdef", 2), arcs=itertools.pairwise("abcdef"), cycle_time=12)


@pytest.fixture
def declare(monkeypatch):
    """What a line in a registry does."""
    frontier = registry.find("frontier")

    def add(*classes):
        for each in classes:
            own = OBJECTIVES if each is Busiest else features.FEATURES
            for table in (own, problems.FEATURES, problems.OPTIONS):
                monkeypatch.setitem(table, each.name, each)
            monkeypatch.setattr(frontier, "keeps", (*frontier.keeps, each.name))

    return add


def with_options(problem, *objectives, **options):
    minimize = (*problem.minimize, *objectives)
    return replace(problem, minimize=minimize, options=(*problem.options, *options.items()))


def run_of(problem, evaluations=10**7, algorithm="frontier", **params):
    return solver.make_run(problem, algorithm, params, evaluations=evaluations)


def vector(problem, line):
    return tuple(problem.scale(name, line.values[name]) for name in problem.minimize)


def true_front(problem):
    tasks = len(problem.instance)
    numbers = range(1, last_named_place(problem) + tasks + 1)
    lines = (a for a in itertools.product(numbers, repeat=tasks) if not violations(problem, a))
    return pareto(vector(problem, check(problem, stations)) for stations in lines)


@pytest.mark.parametrize("seeds", [range(12), pytest.param(range(12, 90), marks=pytest.mark.slow)])
def test_any_mixture_is_proved_and_no_early_claim_is_false(declare, seeds):
    loose = {seed: ruled_problem(seed, 4 if seed % 2 else 5) for seed in seeds}
    declare(Crowd, Busiest, Near)
    for seed, problem in loose.items():
        rng, options = Random(seed), {}
        if problem.has_places and len(problem.instance) > 4:
            continue  # too many assignments
        if seed % 3:
            options["crowd"] = rng.choice([(1, 2), (2, 3), (2, 2)])
        if seed % 4 == 2 and not problem.has_places:
            options["near"] = rng.randint(0, 2)
        if seed % 5 == 0:
            options["busiest"] = rng.randint(1, 3)
        problem = with_options(problem, *["busiest"] * (seed % 3 != 1), **options)
        truth, result = true_front(problem), solver.execute(run_of(problem))
        assert result.complete, seed
        assert [vector(problem, line) for line in result.front] == truth, seed
        for line in solver.execute(run_of(problem, 1 + result.evaluations // 2)).front:
            *others, _ = own = vector(problem, line)
            assert not line.optimal or own in truth
            rivals = (x for x in truth if all(a <= b for a, b in zip(x, others, strict=False)))
            bound = problem.scale(problem.minimize[-1], line.lower_bound)
            assert bound <= min(x[-1] for x in rivals)


def test_a_proof_names_its_engine_and_improvements_have_the_new_objective(declare):
    declare(Busiest)
    result = solver.execute(run_of(with_options(Problem.of(CHAIN), "busiest")))
    assert [(x.stations, x.values["busiest"]) for x in result.front] == [
        (1, 6),
        (2, 3),
        (3, 2),
        (6, 1),
    ]
    assert result.to_dict()["proved_by"] == ["cp-sat"]
    assert result.front[1].to_dict()["proved_by"] == ["cp-sat"]
    assert {6, 3, 2, 1} <= {each.values["busiest"] for each in result.improvements}


def test_the_compiled_engine_bounds_a_line_that_is_too_long_for_cp_sat(declare):
    """No two of these tasks fit one station, which their total does not show."""
    declare(Crowd)
    instance = Instance.of({task: 6 + task % 2 for task in range(150)}, cycle_time=10)
    result = solver.execute(run_of(with_options(Problem.of(instance), crowd=(1, 3)), 300_000))
    assert (result.front[0].stations, result.proved_by) == (150, ("beam",))


def test_windows_improve_a_long_line(declare):
    declare(Crowd)
    instance = generate_instance(150, areas="none", cycle_time=300, seed=2)
    problem = with_options(Problem.of(instance), crowd=(1, 6))
    first, later = (solver.execute(run_of(problem, n, engine="cp-sat")) for n in (3000, 200_000))
    assert later.front[0].stations < first.front[0].stations


def test_a_long_line_is_repaired_and_a_count_of_its_tasks_proves_it(declare):
    """A greedy line leaves too few tasks for its last station. 62 tasks need 13 stations of 5."""
    declare(Crowd)
    instance = generate_instance(62, areas="none", cycle_time=5000)
    result = solver.execute(run_of(with_options(Problem.of(instance), crowd=(4, 5))))
    assert (result.front[0].stations, result.complete) == (13, True)


def test_a_conflict_names_the_new_rule_and_levelling_keeps_it(declare):
    declare(Crowd)
    run = run_of(with_options(Problem.of(CHAIN, stations=2), crowd=(1, 2)))
    assert solver.explained(run, solver.execute(run)).conflict == (
        "These cannot all hold, with the precedences: a station has 1 to 2 tasks; "
        "there are at most 2 stations; the cycle time is 12."
    )
    uneven = Instance.of({"a": 6, "b": 1, "c": 1, "d": 2, "e": 2}, cycle_time=12)
    run = run_of(with_options(Problem.of(uneven), crowd=(2, 3)))
    result, position = solver.levelled(run, solver.execute(run), 0)
    line = result.front[position]
    assert (line.stations, line.cycle_time, line.optimal) == (2, 7, True)  # 6, were a alone


def test_what_does_not_know_a_feature_refuses_it_by_name(declare):
    declare(Crowd, Near)
    crowded = with_options(Problem.of(CHAIN), crowd=(1, 2))
    with pytest.raises(InputError, match="rpw does not take a number of tasks"):
        run_of(crowded, algorithm="rpw")
    with pytest.raises(InputError, match="beam does not take a number of tasks"):
        solver.execute(run_of(crowded, engine="beam"))
    placed = with_options(Problem.of(CHAIN.with_rules(allowed={"f": [9]})), near=1)
    with pytest.raises(InputError, match="does not take a distance where places may stay empty"):
        solver.execute(run_of(placed))


def test_constraints_are_found_by_the_folder():
    unstated = type("Unstated", (Feature,), {"__module__": "tsalbp_core.features"})
    assert has_constraints(Crowd)
    assert not has_constraints(unstated)
