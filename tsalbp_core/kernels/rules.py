"""What keeps a task from a station, beside time and area: further resources, groups and conflicts.

A problem without such rules has None in their place. Numba then compiles each function here to
nothing, so a simple line pays for none of them.
"""

from typing import NamedTuple

import numpy as np

from tsalbp_core.kernels.compiler.jit import Ints, ints, kernel
from tsalbp_core.kernels.data.lists import Lists, members, pack
from tsalbp_core.kernels.features import restrictions
from tsalbp_core.model import precedence
from tsalbp_core.problem.problem import Problem

NO_GROUP = 0
UNASSIGNED = -1


class Occupancy(NamedTuple):
    """The stations of the line that is being built or improved."""

    loads: Ints  # a row for each station, with a column for each resource
    group: Ints  # each station's, which holds only while it has tasks with a group
    grouped: Ints  # how many of those it has
    station_of: Ints


class StationRules(NamedTuple):
    amounts: Ints  # a row for each task: its amount of each further resource
    capacities: Ints
    group: Ints  # each task's
    conflicts: Lists
    occupancy: Occupancy


def make_rules(problem: Problem) -> StationRules | None:
    """The rules on which tasks may share a station, or None if the problem has none."""
    tasks, (resources, conflicts, groups, *_) = len(problem.instance), restrictions(problem)
    if not (resources or conflicts or groups):
        return None
    amounts = ints(tasks, len(resources))
    for column, resource in enumerate(resources):
        amounts[:, column] = resource.amounts.scaled
    pairs = [*conflicts, *precedence.reverse(conflicts)]
    return StationRules(
        amounts=amounts,
        capacities=np.array([resource.capacity() for resource in resources], np.int64),
        group=np.array(groups or [NO_GROUP] * tasks, np.int64),
        conflicts=pack(precedence.successor_lists(tasks, pairs)),
        occupancy=Occupancy(ints(tasks, len(resources)), ints(tasks), ints(tasks), ints(tasks)),
    )


@kernel
def empty_stations(rules: StationRules | None) -> None:
    if rules is not None:
        held = rules.occupancy
        for i in range(len(held.station_of)):
            held.station_of[i], held.grouped[i] = UNASSIGNED, 0
            for resource in range(len(rules.capacities)):
                held.loads[i, resource] = 0


@kernel
def admits(rules: StationRules | None, task: int, station: int) -> bool:
    """Whether a task may join those that have entered a station."""
    if rules is not None:
        held, group = rules.occupancy, rules.group[task]
        if group != NO_GROUP and held.grouped[station] > 0 and held.group[station] != group:
            return False
        for resource in range(len(rules.capacities)):
            load = held.loads[station, resource] + rules.amounts[task, resource]
            if load > rules.capacities[resource]:
                return False
        for other in members(rules.conflicts, task):
            if held.station_of[other] == station:
                return False
    return True


@kernel
def occupy(rules: StationRules | None, task: int, station: int, change: int) -> None:
    """Record that a task enters a station (a change of 1) or leaves it (-1)."""
    if rules is not None:
        held = rules.occupancy
        held.station_of[task] = station if change > 0 else UNASSIGNED
        for resource in range(len(rules.capacities)):
            held.loads[station, resource] += change * rules.amounts[task, resource]
        if rules.group[task] != NO_GROUP:
            held.group[station] = rules.group[task]
            held.grouped[station] += change
