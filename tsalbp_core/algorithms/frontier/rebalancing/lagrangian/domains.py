"""The places that remain for each task at a node of the tree, and their propagation."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.rebalancing.assignment import AssignmentProblem
from tsalbp_core.kernels.compiler.jit import Flags, Ints, entry, ints, kernel
from tsalbp_core.kernels.data.bits import has
from tsalbp_core.kernels.data.lists import members


class Domains(NamedTuple):
    """`possible` and `used` define the node. `propagate` derives the rest."""

    possible: Flags  # for each task and place
    used: Flags  # whether a place must have a task
    first: Ints  # each task's window; the task is fixed if that is one place
    last: Ints
    loads: Ints  # for each place and resource, of the fixed tasks


def new_domains(problem: AssignmentProblem) -> Domains:
    tasks, count = problem.allowed.shape
    loads = ints(count, problem.sizes.shape[1])
    return Domains(problem.allowed.copy(), np.zeros(count, bool), ints(tasks), ints(tasks), loads)


@kernel
def _narrow_windows(problem: AssignmentProblem, domains: Domains) -> bool:
    """No task comes before a predecessor's first place, or after a successor's last."""
    possible, first, last = domains.possible, domains.first, domains.last
    tasks, count = possible.shape
    for task in range(tasks):
        least, place = 0, 0
        for other in members(problem.before, task):
            least = max(least, first[other])
        while place < count and (place < least or not possible[task, place]):
            possible[task, place] = False
            place += 1
        if place == count:
            return False
        first[task] = place
    for task in range(tasks - 1, -1, -1):
        most, place = count - 1, count - 1
        for other in members(problem.after, task):
            most = min(most, last[other])
        while place >= 0 and (place > most or not possible[task, place]):
            possible[task, place] = False
            place -= 1
        if place < 0:
            return False
        last[task] = place
    return True


@kernel
def _load_fixed_tasks(problem: AssignmentProblem, domains: Domains) -> None:
    for place in range(len(domains.used)):
        for resource in range(problem.sizes.shape[1]):
            domains.loads[place, resource] = 0
    for task in range(len(problem.sizes)):
        place = domains.first[task]
        if place == domains.last[task]:
            domains.used[place] = True
            for resource in range(problem.sizes.shape[1]):
                domains.loads[place, resource] += problem.sizes[task, resource]


@kernel
def _remove_conflicts(problem: AssignmentProblem, domains: Domains) -> bool:
    removed = False
    for task in range(len(problem.sizes)):
        place = domains.first[task]
        if problem.has_conflicts[task] and place == domains.last[task]:
            for other in range(len(problem.sizes)):
                if domains.possible[other, place] and has(problem.conflicts[task], other):
                    domains.possible[other, place], removed = False, True
    return removed


@kernel
def _remove_misfits(problem: AssignmentProblem, domains: Domains, place: int, closed: bool) -> int:
    """Returns how many tasks were removed from the place."""
    removed = 0
    for task in range(len(problem.sizes)):
        if domains.possible[task, place]:
            fits, added = not closed, domains.first[task] < domains.last[task]
            for resource in range(len(problem.capacities)):
                load = domains.loads[place, resource] + added * problem.sizes[task, resource]
                fits &= load <= problem.capacities[resource]
            domains.possible[task, place] = fits
            removed += not fits
    return removed


@kernel
def _can_be_used(domains: Domains, place: int) -> bool:
    task = 0
    while task < len(domains.possible) and not domains.possible[task, place]:
        task += 1
    return task < len(domains.possible)


@entry
def propagate(problem: AssignmentProblem, domains: Domains) -> int:
    """Remove places until no rule removes more. Returns the rounds, negated if no line remains.

    Of a run of twins, only the first ones are used: any line can be shifted to those.
    """
    rounds, changed = 0, True
    while changed:
        rounds += 1
        if not _narrow_windows(problem, domains):
            return -rounds
        _load_fixed_tasks(problem, domains)
        changed, used = _remove_conflicts(problem, domains), 0
        for place in range(len(domains.used) - 1, -1, -1):
            used += domains.used[place]
            if domains.used[place] and problem.twin[place]:
                domains.used[place - 1] = True
        if used > problem.stations:
            return -rounds
        usable = True
        for place in range(len(domains.used)):
            surplus = used == problem.stations and not domains.used[place]
            closed = surplus or (problem.twin[place] and not usable)
            changed |= _remove_misfits(problem, domains, place, closed) > 0
            usable = _can_be_used(domains, place)
            if domains.used[place] and not usable:
                return -rounds
    return rounds
