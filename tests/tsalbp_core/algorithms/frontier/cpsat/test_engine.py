"""CP-SAT on the released features, alone and beside the compiled engine."""

import subprocess
import sys
import threading
import time
from decimal import Decimal
from itertools import combinations, pairwise
from random import Random

import pytest

from tests.tsalbp_core.algorithms.frontier.ruled_brute_force import (
    all_outcomes,
    draw_problem,
    outcome,
    ruled_problem,
)
from tests.tsalbp_core.algorithms.frontier.test_rules import assert_claims_are_true
from tsalbp_core import Instance, generate_instance, registry, solve, solver
from tsalbp_core.algorithms.frontier.control import engines
from tsalbp_core.problem.problem import Problem
from tsalbp_core.problem.variants import VARIANTS, describe_variant, parse_objectives

ALONE = {"engine": "cp-sat"}
HARD = Problem.of(generate_instance(60, seed=3, apart=5), cycle_time=170)


def trace(result):
    improvements = [(x.evaluations, x.values) for x in result.improvements]
    return result.front, result.evaluations, result.complete, improvements


@pytest.mark.parametrize("seeds", [range(48), pytest.param(range(48, 400), marks=pytest.mark.slow)])
@pytest.mark.parametrize("engine", ["cp-sat", "auto"])
def test_the_front_and_every_claim_agree_with_brute_force(engine, seeds, monkeypatch):
    """With `auto`, CP-SAT gets nearly all the effort, but on the compiled engine's region."""
    monkeypatch.setattr(engines, "SHARING", engines.SHARING._replace(loading_steps=0))
    monkeypatch.setattr(engines, "_cp_sat_share", lambda _: 10**6)
    proofs = set()
    for seed in seeds:
        loose, rng = ruled_problem(seed, 7), Random(seed)
        minimize = parse_objectives(describe_variant(rng.choice(VARIANTS)))
        minimize += ("moves",) * ("moves" in loose.features and rng.random() < 0.6)
        problem, feasible = draw_problem(loose, minimize, rng)
        for evaluations in (rng.choice([1, 300, 2000]), 10**7):
            run = solver.make_run(problem, "frontier", {"engine": engine}, seed, None, evaluations)
            assert_claims_are_true(problem, result := solver.execute(run), feasible)
        assert result.complete, seed
        proofs.update(result.proved_by)
    assert "cp-sat" in proofs
    assert engine == "auto" or "beam" not in proofs


def test_the_largest_numbers_do_not_overflow():
    times = {1: "333333333.333333", 2: "333333333.333332", 3: "111111111.111111", 4: "0.000001"}
    result = solve(Instance.of(times, times), minimize="stations,cycle-time,area", params=ALONE)
    assert result.complete
    assert [str(point.cycle_time) for point in result.front] == [
        "777777777.777777",
        "444444444.444443",
        "333333333.333333",
    ]


@pytest.mark.parametrize("seeds", [range(25), pytest.param(range(25, 120), marks=pytest.mark.slow)])
def test_finely_scaled_amounts_give_the_front_of_brute_force(seeds):
    """With its presolve, CP-SAT proves a false front for some of these."""
    for seed in seeds:
        rng, top = Random(seed), 10 ** (10 + seed % 4)
        near = rng.randint(top // 20, top // 3)
        sizes = (rng.choice([rng.randint(1, top), near + rng.randint(-2, 2)]) for _ in range(12))
        amounts = [Decimal(size).scaleb(-6) for size in sizes]
        instance = Instance.of(dict(enumerate(amounts[:6])), dict(enumerate(amounts[6:])), [(0, 3)])
        problem = Problem.of(instance, "stations,cycle-time,area")
        result = solver.execute(solver.make_run(problem, "frontier", ALONE, evaluations=10**7))
        assert result.complete
        assert [outcome(problem, line) for line in result.front] == all_outcomes(problem), seed


def test_a_cycle_time_in_steps_beyond_64_bits_is_still_minimized():
    """Its steps divide by 12 primes. The short task adds least where there are most workplaces."""
    primes = [37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83]
    instance = Instance.of({k: 99 * k / 10 for k in primes} | {1: 1}, arcs=pairwise(primes))
    options = {"cycle_time": 10, "parallel": True, "stations": sum(primes), "evaluations": 10**7}
    ours, theirs = (
        solve(instance, minimize="cycle-time", params=params, **options) for params in (ALONE, {})
    )
    assert ours.complete
    assert ours.front[0].cycle_time == theirs.front[0].cycle_time
    assert ours.front[0].assignment["1"] == ours.front[0].assignment["83"]


def test_a_run_replays_wherever_the_clock_stopped_it_and_leaves_no_thread():
    before = threading.active_count()
    for seconds in (0.3, 1.0):
        timed = solver.execute(solver.make_run(HARD, "frontier", ALONE, seconds=seconds))
        assert threading.active_count() == before
        again = solver.make_run(HARD, "frontier", ALONE, evaluations=timed.evaluations)
        assert trace(solver.execute(again)) == trace(timed)


def test_both_engines_together_give_the_same_run_on_any_number_of_threads(monkeypatch):
    monkeypatch.setattr(
        engines, "SHARING", engines.SHARING._replace(loading_steps=0, small_share=1)
    )
    run = solver.make_run(HARD, "frontier", {}, evaluations=80_000)
    alone = solver.make_run(HARD, "frontier", {"engine": "beam"}, evaluations=80_000)
    one, three = (trace(solver.execute(run, threads=threads)) for threads in (1, 3))
    assert one == three != trace(solver.execute(alone))


def test_a_long_run_of_cp_sat_can_be_interrupted(monkeypatch):
    from tsalbp_core.algorithms.frontier.cpsat import engine

    monkeypatch.setattr(engine, "SETTINGS", engine.SETTINGS._replace(whole_steps=10**12))
    problem = Problem.of(generate_instance(30, order_strength=0.1, max_area=10**4), cycle_time=200)
    run, counts = solver.make_run(problem, "frontier", ALONE, seconds=600), []

    def interrupt_while_waiting(progress):
        counts.append(progress.search.evaluations)
        if counts[-20:] == [counts[-1]] * 20:
            counts.append(time.perf_counter())
            raise KeyboardInterrupt
        return True

    before = threading.active_count()
    with pytest.raises(KeyboardInterrupt):
        solver.execute(run, interrupt_while_waiting)
    assert time.perf_counter() - counts[-1] < 5
    assert threading.active_count() == before


def test_a_plain_line_imports_neither_or_tools_nor_any_constraints():
    registry.find("frontier").compile()
    code = (
        "import sys, tsalbp_core as t;"
        "t.solve(t.generate_instance(20, cycle_time=200), evaluations=5000);"
        "print([x for x in sys.modules if 'ortools' in x or x.endswith('.constraints')])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


@pytest.mark.slow
def test_frontier_turns_to_cp_sat_where_the_beam_stalls():
    """Tasks that must be apart are a graph to colour, and this one needs more than its cliques."""
    instance, rng = generate_instance(60, order_strength=0.15, seed=45, areas="none"), Random(45)
    apart = [pair for pair in combinations(instance.ids, 2) if rng.random() < 0.3]
    result = solve(instance.with_rules(apart=apart), cycle_time=400, evaluations=2_000_000)
    assert (result.complete, result.proved_by) == (True, ("cp-sat",))
