"""The order of a job's exhaustive searches, worked out by hand."""

import numpy as np

from tsalbp_core.algorithms.frontier.control.exhaustive import SETTINGS, Searches, expected_steps
from tsalbp_core.algorithms.frontier.instance.search_instance import (
    BACKWARD,
    FORWARD,
    SearchInstance,
)


def fail(searches, count, depths, spent=10**12):
    """Each search's direction, and its budget over the first."""
    made = []
    for _ in range(count):
        direction, steps = searches.next_search()
        made.append(("FB"[direction], steps // SETTINGS.first_budget))
        searches.record_failure(direction, depths[direction], spent)
    return made


def test_the_deeper_direction_leads_and_the_other_follows_a_budget_behind():
    expected = [("F", 1), ("B", 1), ("B", 4), ("B", 16), ("F", 4), ("B", 64), ("F", 16)]
    assert fail(Searches(), 7, [2, 9]) == expected


def test_a_direction_that_settled_other_limits_leads_although_it_gets_less_deep():
    first = Searches()
    second = first.inherited(0)
    fail(first, 6, [9, 2])
    assert first.next_search()[0] == BACKWARD
    first.record_success(BACKWARD)
    assert fail(second, 4, [9, 2]) == [("B", 1), ("F", 1), ("B", 4), ("B", 16)]


def test_budgets_stop_growing_where_searches_end_early():
    """As they do for lack of memory. They would otherwise soon overflow."""
    made = fail(Searches(), 100, [2, 9], spent=SETTINGS.first_budget)
    assert max(budget for _, budget in made) == 64


def test_a_child_repeats_only_the_budgets_above_its_inheritance():
    parent = Searches()
    fail(parent, 8, [9, 2])
    assert parent.inherited(5 * SETTINGS.first_budget).next_search() == (
        FORWARD,
        16 * SETTINGS.first_budget,
    )


def test_a_search_is_expected_to_be_longer_where_fewer_tasks_are_ordered():
    sizes = np.ones((31, 2), np.int64)
    chain, free = SearchInstance(sizes, [(j, j + 1) for j in range(30)]), SearchInstance(sizes, [])
    assert expected_steps(chain) == 31 * SETTINGS.steps_per_task
    assert expected_steps(free) == 2**10 * expected_steps(chain)
