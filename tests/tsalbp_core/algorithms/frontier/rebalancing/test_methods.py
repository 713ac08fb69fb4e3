"""The methods for rebalancing, called directly and compared with brute force."""

import itertools
import os
from random import Random

import numpy as np
import pytest

from tsalbp_core import InputError, Instance
from tsalbp_core.algorithms.frontier.instance.encoding import encode
from tsalbp_core.algorithms.frontier.rebalancing.assignment import (
    assignment_problem,
    sufficient_places,
)
from tsalbp_core.algorithms.frontier.rebalancing.finder import Finder
from tsalbp_core.algorithms.frontier.rebalancing.lagrangian import tree
from tsalbp_core.algorithms.frontier.rebalancing.prover import Prover
from tsalbp_core.algorithms.frontier.region import MOVES, SearchRegion
from tsalbp_core.kernels.compiler.jit import compiling
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import check, violations

CASES = int(os.environ.get("TSALBP_REBALANCING_CASES", "120"))
MEMORY = 2**26


@pytest.fixture(scope="module", autouse=True)
def compiled():
    with compiling("rebalancing"):
        Finder.warm_up()
        Prover.warm_up()


def draw_problem(seed):
    """A random mixture of rules. Today's line has gaps, and may break any of them."""
    rng = Random(seed)
    tasks, scale = range(rng.randint(2, 7)), rng.choice([1, 1, 100_003])

    def amounts(most, scale=1):
        return {j: rng.randint(0, most) * scale + rng.randrange(scale) for j in tasks}

    def pairs(chance):
        return [pair for pair in itertools.combinations(tasks, 2) if rng.random() < chance]

    def sometimes():
        return rng.random() < 0.3

    parallel = sometimes()
    times = {j: time + 1 for j, time in amounts(13 if parallel else 6, scale).items()}
    instance = Instance.of(times, amounts(5), arcs=pairs(rng.choice([0, 0.2, 0.5])))
    options = {"cycle_time": rng.randint(7, 13) * scale, "parallel": parallel}
    if sometimes():
        other = {j: time * rng.randint(0, 3) // 2 for j, time in times.items()}
        instance = instance.with_models({"a": times, "b": other}, {"a": 2, "b": 1})
        options["peak"] = rng.choice(["110%", "150%"])
    if sometimes():
        instance = instance.with_limit("risk", amounts(3), rng.randint(3, 6))
    if sometimes():
        options["area"] = rng.randint(5, 9)
    if rng.random() < 0.7:
        options["stations"] = rng.randint(2, 5 + 3 * parallel)
    restricted = rng.sample(tasks, 2 * sometimes())
    today = [rng.randint(1, 4) for _ in tasks]
    instance = instance.with_rules(
        together=pairs(0.1 * sometimes()),
        apart=pairs(0.2 * sometimes()),
        zones={j: rng.choice("ab") for j in tasks if sometimes()} if sometimes() else None,
        allowed={j: rng.sample(range(1, 6), rng.randint(1, 3)) for j in restricted},
    ).with_today(dict(enumerate(today if sometimes() else sorted(today))))
    return Problem.of(instance, "moves", **options)


def lines_moving(today, moves, places):
    """A row for each way to give so many tasks any of the places."""
    targets = list(itertools.product(range(1, places + 1), repeat=moves))
    for moved in itertools.combinations(range(len(today)), moves):
        lines = np.tile(today, (len(targets), 1))
        lines[:, list(moved)] = targets
        yield lines


def plausible(problem, lines):
    """The lines that keep the simplest rules, which spares the checker most of its work."""
    instance, keep = problem.instance, np.ones(len(lines), bool)
    for pairs, holds in (
        (instance.arcs, np.less_equal),
        (instance.rules.together, np.equal),
        (instance.rules.apart, np.not_equal),
    ):
        for i, j in pairs:
            keep &= holds(lines[:, i], lines[:, j])
    lines = lines[keep]
    at = lines[:, None, :] == np.arange(lines.max(initial=0) + 1)[:, None]
    workplaces = (at * problem.workplaces).max(axis=2)
    keep = workplaces.sum(axis=1) <= (problem.stations or np.inf)
    for resource in problem.resources:
        if resource.limit is not None:
            most = np.array([resource.capacity(k) for k in range(max(problem.workplaces) + 1)])
            keep &= (at @ resource.amounts.scaled <= most[workplaces]).all(axis=1)
    for task, allowed in enumerate(instance.rules.allowed):
        keep &= np.isin(lines[:, task], allowed) | (not allowed)
    return lines[keep].tolist()


def fewest_moves(problem, most):
    """By trying every way to move up to `most` tasks. It is one more if none gives a line."""
    today = problem.instance.today
    named = max([*today, *itertools.chain(*problem.instance.rules.allowed)])
    for moves in range(most + 1):
        lines = np.vstack(list(lines_moving(today, moves, named + moves)))
        if any(not violations(problem, line) for line in plausible(problem, lines)):
            return moves
    return most + 1


@pytest.fixture(scope="module")
def cases():
    """Each problem, its encoding, the most moves that were tried, and the fewest moves."""
    found = []
    for seed in range(CASES):
        try:
            problem = draw_problem(seed)
        except InputError:  # a task is larger than a limit
            continue
        encoding = encode(problem)
        region = SearchRegion(encoding.instance, encoding.limits, [MOVES])
        if region.upper_bounds and not encoding.contradictory:
            most = min(len(problem.instance), 4 if len(problem.instance) <= 5 else 3)
            found.append((problem, encoding, most, fewest_moves(problem, most)))
    assert len({fewest for *_, fewest in found}) >= 5
    return found


def finish(work):
    try:
        while True:
            next(work)
    except StopIteration as end:
        return end.value


def new_tree(encoding, moves, memory=MEMORY):
    instance, limits = encoding.instance, encoding.limits._replace(moves=moves)
    problem = assignment_problem(instance, limits, sufficient_places(instance, limits))
    return tree.Tree(problem, moves, memory)


def moves_of(problem, encoding, line):
    return check(problem, encoding.numbers(line).tolist()).moves


# Without the root's work, and with long steps, the rules meet multipliers that are far from good.
ERRATIC = tree.TreeSettings(root_phases=0, rounds=3, factor=1.5, margin=2)


@pytest.mark.parametrize("settings", [tree.SETTINGS, ERRATIC])
def test_the_tree_refutes_exactly_the_limits_that_no_line_meets(cases, settings, monkeypatch):
    monkeypatch.setattr(tree, "SETTINGS", settings)
    for problem, encoding, most, fewest in cases:
        for moves in range(most + 1):
            search = new_tree(encoding, moves)
            verdict = finish(search.search())
            assert verdict.refuted == (moves < fewest), problem
            assert search.least_moves <= fewest
            assert verdict.refuted or moves_of(problem, encoding, verdict.line) <= moves


def test_the_prover_ends_on_the_fewest_moves(cases):
    for problem, encoding, most, fewest in cases:
        limits = encoding.limits._replace(moves=most)
        region = SearchRegion(encoding.instance, limits, [MOVES])
        prover = Prover(region, Random(0), MEMORY)
        while region.upper_bounds:
            finish(prover(region.upper_bounds[0], 10_000))
        found = [moves_of(problem, encoding, line) for line in region.lines.values()]
        assert found == [fewest] * (fewest <= most)


def test_the_annealing_finds_valid_lines_and_nearly_always_the_best(cases):
    solvable, reached = [case for case in cases if case[3] <= case[2]], 0
    for problem, encoding, _, fewest in solvable:
        region = SearchRegion(encoding.instance, encoding.limits, [MOVES])
        finder = Finder(region, Random(0), MEMORY)
        for _ in range(6):
            finish(finder(encoding.limits, 0))
        reached += fewest in [moves_of(problem, encoding, line) for line in region.new_lines]
    assert reached >= 0.9 * len(solvable)


def planted_line(seed, stations, moves):
    """A valid line of full stations, with some tasks then put elsewhere to give today's line."""
    rng, times, line = Random(seed), [], []
    for station in range(1, stations + 1):
        cuts = [0, *sorted(rng.sample(range(1, 10**6), rng.randint(2, 9))), 10**6]
        times += np.diff(cuts).tolist()
        line += [station] * (len(cuts) - 1)
    tasks = range(len(times))
    arcs = [(i, j) for i, j in itertools.combinations(tasks, 2) if rng.random() < 0.02]
    for task in rng.sample(tasks, moves):
        line[task] = rng.randint(1, stations)
    instance = Instance.of(dict(enumerate(times)), arcs=arcs).with_today(dict(enumerate(line)))
    return Problem.of(instance, "moves", cycle_time=10**6, stations=stations)


@pytest.mark.parametrize("seed", range(CASES // 30))
def test_the_tree_finds_a_planted_line_without_idle_time(seed):
    problem = planted_line(seed, stations=8, moves=4)
    encoding = encode(problem)
    verdict = finish(new_tree(encoding, 4).search())
    assert moves_of(problem, encoding, verdict.line) <= 4


def test_a_tree_without_memory_proves_nothing():
    encoding = encode(planted_line(0, stations=8, moves=4))
    assert finish(new_tree(encoding, 4, memory=0).search()) == (None, False)
