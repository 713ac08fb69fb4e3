"""The Lagrangian lower bound on moves.

Three kinds of constraint get multipliers: each task has one place, no arc points back across the
boundary after a place, and the stations are limited. What remains is a knapsack for each place.
Multipliers are whole numbers, so floating point only steers them and every bound is exact.
"""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.rebalancing.assignment import AssignmentProblem
from tsalbp_core.algorithms.frontier.rebalancing.costs import COSTS
from tsalbp_core.algorithms.frontier.rebalancing.lagrangian.domains import Domains
from tsalbp_core.algorithms.frontier.rebalancing.lagrangian.knapsack import (
    NONE,
    Knapsack,
    collect,
    fill,
    new_knapsack,
)
from tsalbp_core.kernels.compiler.jit import (
    Flags,
    Floats,
    Ints,
    Record,
    entry,
    ints,
    kernel,
    routine,
)

MOVE = 2**14  # the cost of one move
# With at most 2**22 multipliers of this size, no profit exceeds 2**45.
LARGEST_MULTIPLIER = 2**22
MOST_MULTIPLIERS = 2**22
_ARC_SHARE = 0.5  # of a step that arcs' multipliers take; each of them changes many profits
_LEAST_SQUARES = 0.05  # keeps a step short where the average breaks hardly any constraint


class Multipliers(NamedTuple):
    tasks: Ints
    arcs: Ints  # for each arc and place; never negative


class Ascent(Record):
    bound: int  # at the current multipliers, in units of MOVE
    price: int  # of a station
    target: float  # the bound that a step aims at
    factor: float  # the share of that step that is taken
    recency: float  # the weight of the latest solution in the average


class Relaxation(NamedTuple):
    multipliers: Multipliers
    profits: Ints  # for each place and task; NONE outside the domains
    pressure: Ints  # for each task and place: the multipliers on its being beyond that place
    values: Ints  # for each place: at least the profit of its best load
    loads: Ints  # for each place: that load's number of free tasks, and then those
    chosen: Flags  # whether a place has its load in the solution, or stays empty
    average: Floats  # for each task and place, over recent solutions
    average_use: Floats  # for each place
    beyond: Floats  # for each task and place: the share of the task beyond it, in the average
    task_slopes: Floats
    arc_slopes: Floats
    knapsack: Knapsack
    ascent: Ascent


def new_multipliers(problem: AssignmentProblem) -> Multipliers:
    """At these, the bound counts the tasks that must leave each overloaded station."""
    tasks = np.minimum(problem.costs.max(axis=1) * MOVE, LARGEST_MULTIPLIER)
    return Multipliers(tasks, ints(len(problem.arcs), problem.costs.shape[1]))


def new_relaxation(problem: AssignmentProblem, multipliers: Multipliers) -> Relaxation:
    tasks, count = problem.costs.shape
    return Relaxation(
        Multipliers(*(array.copy() for array in multipliers)),
        ints(count, tasks),
        ints(tasks, count),
        ints(count),
        ints(count, tasks + 1),
        np.zeros(count, bool),
        np.zeros((tasks, count)),
        np.zeros(count),
        np.zeros((tasks, count)),
        np.zeros(tasks),
        np.zeros(multipliers.arcs.shape),
        new_knapsack(problem),
        Ascent.zeros(),
    )


@kernel
def _anchor(problem: AssignmentProblem, domains: Domains, task: int) -> int:
    """The place of a task's window that is nearest to its home.

    That a task is beyond a place is written with its other places only. They are mostly unused, so
    the arcs' multipliers hardly disturb those of the tasks.
    """
    return min(max(problem.home[task], domains.first[task]), domains.last[task])  # type: ignore[no-any-return]


@routine
def _set_profits(problem: AssignmentProblem, domains: Domains, dual: Relaxation) -> int:
    """Work out each task's profit at each place. Returns the constant term of the bound."""
    first, last, pressure = domains.first, domains.last, dual.pressure
    constant = 0
    for task in range(len(first)):
        for place in range(first[task], last[task]):
            pressure[task, place] = 0
    for arc in range(len(problem.arcs)):
        earlier, later = problem.arcs[arc, 0], problem.arcs[arc, 1]
        for place in range(first[later], last[earlier]):  # elsewhere the windows keep the arc
            pressure[earlier, place] += dual.multipliers.arcs[arc, place]
            pressure[later, place] -= dual.multipliers.arcs[arc, place]
    for task in range(len(first)):
        profit = dual.multipliers.tasks[task]
        for place in range(first[task], _anchor(problem, domains, task)):
            profit += pressure[task, place]
        constant += profit
        for place in range(first[task], last[task] + 1):
            if domains.possible[task, place]:
                dual.profits[place, task] = profit - MOVE * problem.costs[task, place]
            profit -= pressure[task, place]
    return constant


@kernel
def _load_place(problem: AssignmentProblem, domains: Domains, dual: Relaxation, place: int) -> None:
    sack = dual.knapsack
    fixed = collect(problem, domains, dual.profits[place], sack, place)
    dual.values[place] = fixed + fill(problem, domains.loads[place], sack, -1, False, 0)
    dual.loads[place, 0] = sack.counts.chosen
    for i in range(sack.counts.chosen):
        dual.loads[place, i + 1] = sack.chosen[i]


@kernel
def net_profit(domains: Domains, dual: Relaxation, place: int, value: int) -> int:
    """What a place earns with a load of some profit, given that it may rather stay empty."""
    net = value - dual.ascent.price
    return net if domains.used[place] else max(0, net)


@routine
def _choose_places(problem: AssignmentProblem, domains: Domains, dual: Relaxation) -> int:
    """Use the most profitable places, and price a station at the next. Returns the profit."""
    count, stations, dual.ascent.price = len(dual.chosen), 0, 0
    for place in range(count):
        dual.chosen[place] = domains.used[place] or dual.values[place] > 0
        stations += dual.chosen[place]
    for _ in range(stations - problem.stations):
        worst = -1  # there is one, since propagation keeps the used places within the limit
        for place in range(count):
            optional = dual.chosen[place] and not domains.used[place]
            if optional and (worst < 0 or dual.values[place] <= dual.values[worst]):
                worst = place
        dual.chosen[worst], dual.ascent.price = False, dual.values[worst]
        dual.knapsack.counts.steps += count // COSTS.places_per_step
    profit = dual.ascent.price * problem.stations
    for place in range(count):
        profit += net_profit(domains, dual, place, dual.values[place])
    return profit


@routine
def _add_to_average(domains: Domains, dual: Relaxation, weight: float) -> None:
    for task in range(len(domains.first)):
        for place in range(domains.first[task], domains.last[task] + 1):
            dual.average[task, place] *= (1 - weight) * domains.possible[task, place]
        if domains.first[task] == domains.last[task]:
            dual.average[task, domains.first[task]] = 1
    for place in range(len(dual.chosen)):
        dual.average_use[place] *= 1 - weight
        if dual.chosen[place]:
            dual.average_use[place] += weight
            load = dual.loads[place]
            for i in range(1, load[0] + 1):
                dual.average[load[i], place] += weight


@routine
def _set_slopes(problem: AssignmentProblem, domains: Domains, dual: Relaxation) -> float:
    """Find how far the average breaks each constraint. Returns the sum of the squares."""
    first, last, squares = domains.first, domains.last, 0.0
    for task in range(len(first)):
        anchor, earlier, later = _anchor(problem, domains, task), 0.0, 0.0
        for place in range(first[task], anchor):
            earlier += dual.average[task, place]
            dual.beyond[task, place] = 1 - earlier
        for place in range(last[task], anchor, -1):
            later += dual.average[task, place]
            dual.beyond[task, place - 1] = later
        slope = dual.task_slopes[task] = 1 - earlier - dual.average[task, anchor] - later
        squares += slope * slope
        dual.knapsack.counts.steps += COSTS.task_slope
        dual.knapsack.counts.steps += (last[task] - first[task]) // COSTS.task_cells_per_step
    for arc in range(len(problem.arcs)):
        i, j = problem.arcs[arc, 0], problem.arcs[arc, 1]
        for place in range(first[j], last[i]):
            slope = dual.beyond[i, place] - dual.beyond[j, place]
            if slope < 0 and dual.multipliers.arcs[arc, place] == 0:
                slope = 0
            dual.arc_slopes[arc, place] = slope * _ARC_SHARE
            squares += slope * slope * _ARC_SHARE
        dual.knapsack.counts.steps += 1 + max(0, last[i] - first[j]) // COSTS.arc_cells_per_step
    return squares


@kernel
def _within(multiplier: float, least: int) -> int:
    return int(np.rint(min(max(multiplier, least), LARGEST_MULTIPLIER)))


@routine
def _step(problem: AssignmentProblem, domains: Domains, dual: Relaxation, length: float) -> None:
    tasks, arcs = dual.multipliers
    for task in range(len(tasks)):
        tasks[task] = _within(tasks[task] + length * dual.task_slopes[task], -LARGEST_MULTIPLIER)
    for arc in range(len(arcs)):
        for place in range(domains.first[problem.arcs[arc, 1]], domains.last[problem.arcs[arc, 0]]):
            arcs[arc, place] = _within(arcs[arc, place] + length * dual.arc_slopes[arc, place], 0)


@entry
def ascend(
    problem: AssignmentProblem, domains: Domains, dual: Relaxation, rounds: int, enough: int
) -> int:
    """Take deflected subgradient steps until the bound exceeds `enough`. Returns the best bound.

    The domains must have been propagated. The relaxation is left solved at the last multipliers.
    """
    ascent, best = dual.ascent, NONE
    for place in range(dual.profits.shape[0]):
        for task in range(dual.profits.shape[1]):
            dual.profits[place, task] = NONE
    for done in range(1, rounds + 1):
        constant = _set_profits(problem, domains, dual)
        for place in range(len(dual.chosen)):
            _load_place(problem, domains, dual, place)
        ascent.bound = constant - _choose_places(problem, domains, dual)
        best = max(best, ascent.bound)
        _add_to_average(domains, dual, ascent.recency)
        if best > enough or done == rounds:
            break
        squares = max(_set_slopes(problem, domains, dual), _LEAST_SQUARES)
        _step(problem, domains, dual, ascent.factor * (ascent.target - ascent.bound) / squares)
    return best
