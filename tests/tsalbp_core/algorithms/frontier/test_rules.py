"""`frontier` under rules, against brute force. TSALBP_TEST_SCALE multiplies the cases."""

import inspect
import os
from random import Random

import numpy as np
import pytest

from tests.support import pareto
from tests.tsalbp_core.algorithms.frontier.brute_force import run_to_end
from tests.tsalbp_core.algorithms.frontier.ruled_brute_force import (
    all_outcomes,
    draw_problem,
    enumerated_outcomes,
    outcome,
    ruled_problem,
)
from tsalbp_core import Instance, generate_instance, registry, solve
from tsalbp_core.algorithms.frontier.beam import search
from tsalbp_core.algorithms.frontier.beam.guidance.settings import (
    beam_settings,
    exhaustive_settings,
)
from tsalbp_core.algorithms.frontier.beam.guidance.weights import draw_weights
from tsalbp_core.algorithms.frontier.beam.search import beam_search
from tsalbp_core.algorithms.frontier.bounds.lifting import lift
from tsalbp_core.algorithms.frontier.bounds.preprocess import preprocess
from tsalbp_core.algorithms.frontier.instance.encoding import encode
from tsalbp_core.algorithms.frontier.instance.search_instance import BACKWARD, FORWARD, Point
from tsalbp_core.objectives import OBJECTIVES
from tsalbp_core.problem.problem import Problem
from tsalbp_core.problem.variants import VARIANTS, describe_variant, parse_objectives
from tsalbp_core.solver import execute, make_run
from tsalbp_core.verify.line import check

SCALE = int(os.environ.get("TSALBP_TEST_SCALE", "1"))
ENOUGH, MEMORY, MOST_TASKS = 10**6, 2**22, 8


@pytest.fixture(autouse=True)
def _compiled_for_rules():
    registry.find("frontier").compile(ruled_problem(9, MOST_TASKS))


def run(problem, evaluations=ENOUGH, seed=1):
    return execute(make_run(problem, "frontier", {}, seed, evaluations=evaluations))


def test_the_oracle_agrees_with_the_checker_on_every_assignment():
    for seed in range(48 * SCALE):
        problem = ruled_problem(seed, 4 if seed % 4 == 0 else 3)
        assert all_outcomes(problem) == enumerated_outcomes(problem)


def assert_front_is_proved(loose, seed, rng):
    """For limits drawn within a loose problem, and the objectives whose turn it is."""
    minimize = [("stations", "area"), ("cycle_time",), ("stations", "cycle_time")][seed % 3]
    problem, feasible = draw_problem(loose, minimize, rng)
    result = run(problem, seed=seed)
    assert result.complete
    assert_claims_are_true(problem, result, feasible)


def assert_claims_are_true(problem, result, feasible):
    axes = [list(OBJECTIVES).index(name) for name in problem.minimize]
    outcomes = [tuple(each[axis] for axis in axes) for each in feasible]
    found = [tuple(outcome(problem, line)[axis] for axis in axes) for line in result.front]
    assert not result.complete or sorted(found) == pareto(outcomes)
    for line, vector in zip(result.front, found, strict=True):
        assert not line.optimal or vector in pareto(outcomes)
        assert line.optimal or not result.complete
        if axes:
            comparable = [o[-1] for o in outcomes if all(map(int.__le__, o[:-1], vector))]
            bound = problem.scale(problem.minimize[-1], line.lower_bound)
            assert bound <= min(comparable)
            assert bound == vector[-1] or not result.complete
    finds = {(find.stations, find.area, find.moves) for find in result.improvements}
    assert {(line.stations, float(line.area), line.moves) for line in result.front} <= finds


@pytest.mark.parametrize("variant", VARIANTS)
def test_the_front_and_every_claim_agree_with_brute_force(variant):
    """With today's line, each variant is solved with moves limited, and with moves minimized."""
    objectives, empty = parse_objectives(describe_variant(variant)), set()
    for seed in range(VARIANTS.index(variant) % 4, 200 * SCALE, 4):
        loose, rng = ruled_problem(seed, MOST_TASKS), Random(f"{variant} {seed}")
        for minimize in [objectives, (*objectives, "moves")][: 1 + ("moves" in loose.features)]:
            problem, feasible = draw_problem(loose, minimize, rng)
            result = run(problem, seed=seed)
            assert result.complete, seed
            assert_claims_are_true(problem, result, feasible)
            assert_claims_are_true(problem, run(problem, rng.choice([1, 200, 600]), seed), feasible)
            empty.add(not feasible)
    assert empty == {True, False}


def border_seeds():
    """First those with both a peak and parallel stations, whose hosts seldom matter."""
    return dict.fromkeys([*range(1, 700 * SCALE, 7), *range(200 * SCALE)])


def wrong_decisions(seeds):
    """The seeds at whose borders of feasibility a search, in either direction, errs.

    The whole solver decides most small problems by greedy lines and bounds. Here each search must
    itself find the line, which there often is just one of, so every dominance rule is put to work.
    """
    for seed in seeds:
        problem, rng = ruled_problem(seed, MOST_TASKS), Random(seed)
        encoding, outcomes = encode(problem), all_outcomes(problem)
        if encoding.instance.rules is None:
            continue
        for reached in rng.sample(outcomes, min(4, len(outcomes))):
            limits = Point(*map(int.__floordiv__, reached, encoding.units))
            decision = run_to_end(preprocess(encoding.instance, limits))
            if decision is None:
                yield seed
                continue
            searches = [exhaustive_settings(decision, d, 10**6, rng) for d in (FORWARD, BACKWARD)]
            weights = draw_weights(rng, with_rules=True)._replace(
                opposite_share=0.5, state_steps=10**5
            )
            searches.append(beam_settings(decision, weights, 10**8, None, rng)._replace(width=999))
            for settings in searches:
                line = run_to_end(beam_search(decision, settings, MEMORY)).line
                numbers = None if line is None else encoding.numbers(line).tolist()
                if not numbers or outcome(problem, check(problem, numbers)) != reached:
                    yield seed


def test_a_search_that_is_not_cut_finds_every_non_dominated_line():
    assert list(wrong_decisions(border_seeds())) == []


@pytest.mark.parametrize(
    "plant",
    [
        lambda rules: rules.places.openers.fill(0),
        lambda rules: np.copyto(rules.sharing.most_room, rules.sharing.capacities),
    ],
    ids=["no place is left empty", "no task needs the workplaces of another"],
)
def test_a_planted_unsound_rule_is_noticed(plant, monkeypatch):
    sound = search.new_rules

    def unsound(*arguments):
        plant(rules := sound(*arguments))
        return rules

    monkeypatch.setattr(search, "new_rules", unsound)
    assert next(wrong_decisions(border_seeds()), None) is not None


def test_lifting_by_conflicts_that_are_not_there_is_noticed(monkeypatch):
    def unsound(graphs, sizes, capacities, windows, conflicts, *others):
        lift(graphs, sizes, capacities, windows, conflicts | conflicts[::-1], *others)

    monkeypatch.setattr(inspect.getmodule(preprocess), "lift", unsound)
    assert next(wrong_decisions(border_seeds()), None) is not None


def test_a_task_grows_by_what_only_a_task_in_conflict_could_fill():
    instance = Instance.of({"a": 6, "b": 4, "c": 3, "d": 7}).with_rules(apart=["ab"])
    encoding = encode(Problem.of(instance, "stations", cycle_time=10))
    decision = run_to_end(preprocess(encoding.instance, encoding.limits))
    assert decision.weights[encoding.number[0], 0] == 7


def test_a_solitary_task_is_not_moved_across_named_places(monkeypatch):
    """Task a shares with none and is available at once, but may not take the first station."""
    instance = Instance.of({"a": 9, "b": 5, "c": 5}).with_rules(allowed={"a": [2]})
    encoding = encode(Problem.of(instance, "stations", cycle_time=10))
    decision = run_to_end(preprocess(encoding.instance, encoding.limits))
    settings, sound = exhaustive_settings(decision, FORWARD, 10**6, Random(1)), search.new_rules

    def unsound(*arguments):
        rules = sound(*arguments)
        return rules._replace(places=rules.places._replace(are_named=False))

    assert run_to_end(beam_search(decision, settings, MEMORY)).line is not None
    monkeypatch.setattr(search, "new_rules", unsound)
    assert run_to_end(beam_search(decision, settings, MEMORY)).refuted


CHAIN = Instance.of(dict.fromkeys("abcd", 3), arcs=["ab", "bc", "cd"], cycle_time=10)


@pytest.mark.parametrize(
    "rules",
    [
        {"together": ["ad"]},
        {"together": ["ac"], "apart": ["bc"]},
        {"together": ["ac"], "zones": {"a": "top", "b": "rear"}},
        {"together": ["ab"], "allowed": {"a": [1], "b": [2]}},
        {"allowed": {"a": [3], "d": [1, 2]}},
        {"allowed": {"a": [3], "d": [3]}},
        {"allowed": {"a": [3], "c": [3]}, "apart": ["ab"]},
    ],
)
def test_plain_contradictions_are_proved_without_a_search(rules):
    result = solve(CHAIN.with_rules(**rules), evaluations=200)
    assert (result.front, result.complete) == ((), True)


def test_a_far_place_is_kept_and_the_others_close_up():
    (line,) = solve(CHAIN.with_rules(allowed={"b": [20_000]}, apart=["ab", "bc"])).front
    assert line.assignment == {"a": 1, "b": 20_000, "c": 20_001, "d": 20_001}


def test_a_count_of_evaluations_replays_a_run():
    instance = generate_instance(80, order_strength=0.3, seed=2)
    zones = {task: "ab"[int(task) % 2] for task in instance.ids[::3]}
    problem = Problem.of(instance.with_rules(zones=zones, allowed={"40": [9]}), cycle_time=250)
    first = execute(make_run(problem, "frontier", {}, seconds=0.3))
    assert run(problem, first.evaluations).front == first.front


@pytest.mark.parametrize("direction", [FORWARD, BACKWARD])
@pytest.mark.parametrize("is_feasible", [True, False])
def test_rules_hold_with_more_than_one_word_of_candidates(direction, is_feasible):
    """Seventy tasks fit 35 stations only in pairs whose risks add up to the limit."""
    risks = [*range(1, 36), *range(99, 64, -1)]
    Random(1).shuffle(risks)
    zones = {risk: "abc"[min(risk, 100 - risk) % 3] for risk in risks}
    instance = Instance.of(dict.fromkeys(risks, 1)).with_limit("risk", {r: r for r in risks}, 100)
    apart = [(risk, 101 - risk) for risk in range(2, 36)] + [(7, 93)] * (not is_feasible)
    problem = Problem.of(instance.with_rules(zones=zones, apart=apart), cycle_time=70, stations=35)
    encoding = encode(problem)
    decision = run_to_end(preprocess(encoding.instance, encoding.limits))
    settings = exhaustive_settings(decision, direction, 10**8, Random(1))
    settings = settings._replace(width=1 if is_feasible else 1000, exhaustive=False)
    line = run_to_end(beam_search(decision, settings, MEMORY)).line
    assert (line is not None) == is_feasible
    assert line is None or check(problem, encoding.numbers(line).tolist()).stations == 35
