import itertools
import random

import pytest

from tsalbp_core import Instance
from tsalbp_core.problem.merging import forced_groups, merge_together
from tsalbp_core.problem.problem import Problem

TASKS = Instance.of(
    {"a": 1, "b": 2, "c": 3, "d": 4}, {"a": 1, "b": 1, "c": 0.5, "d": 2}, ["ab", "bc"], cycle_time=9
).with_rules(together=["ac"])


def test_a_group_is_the_tasks_that_no_line_separates():
    for seed in range(60):
        rng, pairs = random.Random(seed), list(itertools.combinations(range(6), 2))
        order = rng.sample(range(6), 6)
        arcs = [(order[i], order[j]) for i, j in rng.sample(pairs, 4)]
        together = rng.sample(pairs, 2)
        lines = [
            line
            for line in itertools.product((1, 2), repeat=6)
            if all(line[i] <= line[j] for i, j in arcs)
            and all(line[i] == line[j] for i, j in together)
        ]
        expected = {
            tuple(j for j in range(6) if all(line[i] == line[j] for line in lines))
            for i in range(6)
        }
        instance = Instance.of(dict.fromkeys(range(6), 1), arcs=arcs).with_rules(together=together)
        assert list(map(tuple, forced_groups(instance))) == sorted(expected)


def test_a_merged_task_has_the_sums_and_the_rules_of_its_group():
    ruled = TASKS.with_limit("risk", {"a": 1, "b": 2}, 3).with_rules(
        apart=["bd"], zones={"c": "top"}, allowed={"a": [1, 2], "b": [2, 3]}
    )
    merged = merge_together(Problem.of(ruled))
    instance, rules = merged.instance, merged.instance.rules
    assert (instance.times.scaled, instance.areas[0], instance.arcs) == ((6, 4), 2.5, ())
    assert instance.limits[0].amounts.scaled == (3, 0)
    assert (rules.apart, rules.zones, rules.allowed) == (((0, 1),), ("top", ""), ((2,), ()))
    assert merged.expand([2, 1]) == [2, 2, 2, 1]


@pytest.mark.parametrize(
    ("instance", "options"),
    [
        (TASKS, {"cycle_time": 5}),
        (TASKS, {"area": 2}),
        (TASKS.with_models({"only": {"a": 4, "b": 4}}), {"peak": 7}),
        (TASKS.with_limit("risk", {"a": 2, "b": 2}, 3), {}),
        (TASKS.with_rules(apart=["ab"]), {}),
        (TASKS.with_rules(zones={"b": "top", "c": "rear"}), {}),
        (TASKS.with_rules(allowed={"a": [1], "b": [2]}), {}),
    ],
)
def test_a_group_that_fits_no_station(instance, options):
    assert merge_together(Problem.of(instance, **options)) is None
