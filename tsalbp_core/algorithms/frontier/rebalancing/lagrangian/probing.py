"""Removes each place from a task's domain where the task would raise the bound above the limit.

A task at a place must be in that place's load. It is missing from every other load, as are its
followers from the earlier places and its predecessors from the later ones.
"""

from typing import NamedTuple

from tsalbp_core.algorithms.frontier.rebalancing.assignment import AssignmentProblem
from tsalbp_core.algorithms.frontier.rebalancing.costs import COSTS
from tsalbp_core.algorithms.frontier.rebalancing.lagrangian.domains import Domains
from tsalbp_core.algorithms.frontier.rebalancing.lagrangian.knapsack import collect, fill
from tsalbp_core.algorithms.frontier.rebalancing.lagrangian.relaxation import Relaxation, net_profit
from tsalbp_core.kernels.compiler.jit import Ints, entry, ints, routine
from tsalbp_core.kernels.data.bits import has


class Losses(NamedTuple):
    """Work space: lower bounds on the profit that the relaxation loses."""

    without: Ints  # for each place, and each task by its position in that place's load
    elsewhere: Ints  # for each task and place: at all other places, if the task goes there


def new_losses(problem: AssignmentProblem) -> Losses:
    tasks, places = problem.costs.shape
    return Losses(ints(places, tasks + 1), ints(tasks, places))


@routine
def _set_losses_elsewhere(
    problem: AssignmentProblem, domains: Domains, dual: Relaxation, losses: Losses, task: int
) -> None:
    first, last = domains.first[task], domains.last[task]
    for place in range(first, last + 1):
        losses.elsewhere[task, place] = 0
    for backwards in range(2):
        total = 0
        for offset in range(last - first + 1):
            place, most = last - offset if backwards else first + offset, 0
            losses.elsewhere[task, place] += total
            for i in range(1, dual.loads[place, 0] + 1):
                other = dual.loads[place, i]
                earlier, later = (other, task) if backwards else (task, other)
                if other == task or has(problem.followers[earlier], later):
                    most = max(most, losses.without[place, i])
            total += most
            dual.knapsack.counts.steps += 1 + dual.loads[place, 0] // COSTS.probed_tasks_per_step


@entry
def probe(
    problem: AssignmentProblem, domains: Domains, dual: Relaxation, losses: Losses, limit: int
) -> int:
    """Returns how many places were removed. The relaxation must be solved for these domains."""
    sack, gap, removed = dual.knapsack, limit - dual.ascent.bound, 0
    for place in range(len(dual.values)):
        fixed = collect(problem, domains, dual.profits[place], sack, place)
        net = net_profit(domains, dual, place, dual.values[place])
        for i in range(1, dual.loads[place, 0] + 1):
            value = fixed + fill(
                problem, domains.loads[place], sack, dual.loads[place, i], False, 0
            )
            losses.without[place, i] = net - net_profit(domains, dual, place, value)
    for task in range(len(problem.sizes)):
        _set_losses_elsewhere(problem, domains, dual, losses, task)
    for place in range(len(dual.values)):
        fixed = collect(problem, domains, dual.profits[place], sack, place)
        least = net_profit(domains, dual, place, dual.values[place]) + dual.ascent.price - gap
        for task in range(len(problem.sizes)):
            if domains.possible[task, place] and domains.first[task] < domains.last[task]:
                # The other free tasks of the load must have a profit above this.
                floor = (
                    least + losses.elsewhere[task, place] - fixed - dual.profits[place, task] - 1
                )
                if (
                    losses.elsewhere[task, place] > gap
                    or fill(problem, domains.loads[place], sack, task, True, floor) <= floor
                ):
                    domains.possible[task, place] = False
                    removed += 1
    return removed
