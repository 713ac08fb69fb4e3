"""The steps that the methods for rebalancing are charged."""

from typing import NamedTuple

from tsalbp_core.algorithms.frontier.work import CALL


class RebalancingCosts(NamedTuple):
    """A cell is a pair of a task and a place."""

    annealing_setup: int = 10 * CALL  # and a step for each cell
    link: int = 2  # of an ejection chain; each try costs one more
    shift: int = 2

    tree_setup: int = 15 * CALL  # and a step for each multiplier
    branching: int = 4 * CALL  # and a step for each cell
    propagated_cells_per_step: int = 4
    places_per_step: int = 8  # in the search for the least profitable one
    task_slope: int = 2
    task_cells_per_step: int = 3  # of a task's slope
    arc_cells_per_step: int = 2  # of an arc's slope
    probed_tasks_per_step: int = 4

    listed_tasks_per_step: int = 8  # when a knapsack's candidates are collected
    sorting_base: int = 16  # sorting n of them takes n (n + this), over the next
    sorted_pairs_per_step: int = 24
    branch: int = 2  # of a knapsack
    bounded_tasks_per_step: int = 6


COSTS = RebalancingCosts()
