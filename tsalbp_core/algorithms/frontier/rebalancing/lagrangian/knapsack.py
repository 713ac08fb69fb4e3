"""The most profitable load of one place, by branch and bound (Horowitz and Sahni 1974).

A load holds the tasks that are fixed at the place, fits every resource and has no conflict.
"""

from typing import NamedTuple

from tsalbp_core.algorithms.frontier.rebalancing.assignment import AssignmentProblem
from tsalbp_core.algorithms.frontier.rebalancing.costs import COSTS
from tsalbp_core.algorithms.frontier.rebalancing.lagrangian.domains import Domains
from tsalbp_core.kernels.compiler.jit import Ints, Record, ints, kernel, routine
from tsalbp_core.kernels.data.bits import has

NONE = -(2**60)  # the profit of a task at a place that it cannot take
MOST_BRANCHES = 600  # of one knapsack; then its linear relaxation stands in, which is weaker
_WEIGHT_BITS = 15  # weights are rounded down to these, so that a profit times a weight fits 63


class Counts(Record):
    candidates: int
    resource: int  # the one that orders the candidates and bounds the search
    shift: int  # a weight is a size in that resource, without so many low bits
    chosen: int
    steps: int


class Knapsack(NamedTuple):
    """Work space. Candidates are the free tasks with a profit, by falling profit over weight."""

    tasks: Ints
    profits: Ints
    weights: Ints
    room: Ints  # for each resource
    path: Ints  # the candidates taken so far, by their positions
    chosen: Ints  # the candidates in the best load
    counts: Counts


def new_knapsack(problem: AssignmentProblem) -> Knapsack:
    tasks, resources = problem.sizes.shape
    candidates, profits, weights, path, chosen = ints(5, tasks)
    return Knapsack(candidates, profits, weights, ints(resources), path, chosen, Counts.zeros())


@kernel
def _choose_resource(
    problem: AssignmentProblem, domains: Domains, sack: Knapsack, place: int
) -> None:
    """Take the resource of which the candidates, weighted by their profits, ask the most."""
    counts, most = sack.counts, -1.0
    for resource in range(problem.sizes.shape[1] if problem.sizes.shape[1] > 1 else 0):
        asked = 0.0
        for i in range(counts.candidates):
            asked += float(sack.profits[i]) * problem.sizes[sack.tasks[i], resource]
        asked /= 1 + max(0, problem.capacities[resource] - domains.loads[place, resource])
        if asked > most:
            most, counts.resource = asked, resource
    counts.shift = 0
    while problem.capacities[counts.resource] >> counts.shift >> _WEIGHT_BITS:
        counts.shift += 1


@routine
def collect(
    problem: AssignmentProblem, domains: Domains, profits: Ints, sack: Knapsack, place: int
) -> int:
    """List the candidates, given the profits at a place. Returns the fixed tasks' profit."""
    counts, count, fixed = sack.counts, 0, 0
    for task in range(len(profits)):
        if profits[task] != NONE:
            if domains.first[task] == domains.last[task]:
                fixed += profits[task]
            elif profits[task] > 0:
                sack.tasks[count], sack.profits[count] = task, profits[task]
                count += 1
    counts.candidates = count
    _choose_resource(problem, domains, sack, place)
    for end in range(count):
        task, profit, i = sack.tasks[end], sack.profits[end], end
        weight = problem.sizes[task, counts.resource] >> counts.shift
        while i > 0 and profit * sack.weights[i - 1] > sack.profits[i - 1] * weight:
            sack.tasks[i], sack.profits[i] = sack.tasks[i - 1], sack.profits[i - 1]
            sack.weights[i] = sack.weights[i - 1]
            i -= 1
        sack.tasks[i], sack.profits[i], sack.weights[i] = task, profit, weight
    counts.steps += len(profits) // COSTS.listed_tasks_per_step
    counts.steps += count * (count + COSTS.sorting_base) // COSTS.sorted_pairs_per_step
    return fixed


@kernel
def _relaxation(sack: Knapsack, start: int, excluded: int) -> int:
    """Dantzig's bound on what the candidates from `start` on can add."""
    room = sack.room[sack.counts.resource] >> sack.counts.shift
    whole, profit = room, 0
    for i in range(start, sack.counts.candidates):
        if sack.weights[i] <= whole and sack.tasks[i] != excluded:
            if sack.weights[i] > room:
                return profit + sack.profits[i] * room // sack.weights[i]  # type: ignore[no-any-return]
            room -= sack.weights[i]
            profit += sack.profits[i]
    return profit


@kernel
def _fits(problem: AssignmentProblem, sack: Knapsack, task: int, depth: int, required: int) -> bool:
    for resource in range(len(sack.room)):
        if problem.sizes[task, resource] > sack.room[resource]:
            return False
    if problem.has_conflicts[task]:
        if required >= 0 and has(problem.conflicts[task], required):
            return False
        for i in range(depth):
            if has(problem.conflicts[task], sack.tasks[sack.path[i]]):
                return False
    return True


@kernel
def _take(problem: AssignmentProblem, sack: Knapsack, task: int, times: int) -> None:
    for resource in range(len(sack.room)):
        sack.room[resource] -= times * problem.sizes[task, resource]


@routine
def fill(
    problem: AssignmentProblem,
    fixed_load: Ints,
    sack: Knapsack,
    excluded: int,
    required: bool,
    floor: int,
) -> int:
    """An upper bound on the profit that the candidates, but for `excluded`, add to the fixed tasks.

    It is at least `floor`, and exact above that unless the search is too long. `excluded` is a task
    or -1. If it is `required`, it is in the load already, and all that matters is whether the
    result exceeds `floor`.
    """
    counts, beside = sack.counts, excluded if required else -1
    for resource in range(len(sack.room)):
        sack.room[resource] = problem.capacities[resource] - fixed_load[resource]
    if required:
        _take(problem, sack, excluded, 1)
    best, profit, depth, start, counts.chosen = max(floor, 0), 0, 0, 0, 0
    ceiling = _relaxation(sack, 0, excluded)
    for _ in range(MOST_BRANCHES):
        if best >= ceiling or (required and best > floor):
            return best
        counts.steps += COSTS.branch + (counts.candidates - start) // COSTS.bounded_tasks_per_step
        if profit + _relaxation(sack, start, excluded) > best:
            while start < counts.candidates:
                task = sack.tasks[start]
                if task != excluded and _fits(problem, sack, task, depth, beside):
                    break
                start += 1
            if start < counts.candidates:
                _take(problem, sack, sack.tasks[start], 1)
                sack.path[depth] = start
                profit, depth, start = profit + sack.profits[start], depth + 1, start + 1
                if profit > best:
                    best, counts.chosen = profit, depth
                    for i in range(depth):
                        sack.chosen[i] = sack.tasks[sack.path[i]]
                continue
        if depth == 0:
            return best
        depth -= 1
        start = sack.path[depth] + 1
        _take(problem, sack, sack.tasks[start - 1], -1)
        profit -= sack.profits[start - 1]
    return max(best, ceiling)
