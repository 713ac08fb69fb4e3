"""What keeps a task from a station, beside time and area: further resources, zones and conflicts.

A problem without such rules has None in their place. Numba then compiles each function here to
nothing, so a simple line pays for none of them.
"""

from typing import NamedTuple

import numpy as np

from tsalbp_core.declarations.shapes import LABELS
from tsalbp_core.kernels.compiler.jit import Ints, ints, kernel
from tsalbp_core.kernels.data.lists import Lists, members, pack
from tsalbp_core.model import precedence
from tsalbp_core.problem.problem import Problem

ANY_ZONE = 0
UNASSIGNED = -1


class Occupancy(NamedTuple):
    """The stations of the line that is being built or improved."""

    loads: Ints  # a row for each station, with a column for each resource
    zone: Ints  # each station's, which holds only while it has tasks with a zone
    zoned: Ints  # how many of those it has
    station_of: Ints


class StationRules(NamedTuple):
    amounts: Ints  # a row for each task: its time in each product model, and its further amounts
    capacities: Ints
    zone: Ints  # each task's
    apart: Lists
    occupancy: Occupancy


def make_rules(problem: Problem) -> StationRules | None:
    """A resource is left out if one station could hold all of it."""
    tasks, rules = len(problem.instance), problem.instance.rules
    limited = [
        (resource.amounts.scaled, capacity)
        for resource in problem.resources[2:]
        if (capacity := resource.capacity()) is not None and capacity < sum(resource.amounts.scaled)
    ]
    if not (limited or rules.apart or rules.zones):
        return None
    amounts = ints(tasks, len(limited))
    for column, (scaled, _) in enumerate(limited):
        amounts[:, column] = scaled
    apart = [*rules.apart, *precedence.reverse(rules.apart)]
    return StationRules(
        amounts=amounts,
        capacities=np.array([capacity for _, capacity in limited], np.int64),
        zone=np.array(LABELS.by_position(rules.zones, tasks), np.int64),
        apart=pack(precedence.successor_lists(tasks, apart)),
        occupancy=Occupancy(ints(tasks, len(limited)), ints(tasks), ints(tasks), ints(tasks)),
    )


@kernel
def empty_stations(rules: StationRules | None) -> None:
    if rules is not None:
        held = rules.occupancy
        for i in range(len(held.station_of)):
            held.station_of[i], held.zoned[i] = UNASSIGNED, 0
            for resource in range(len(rules.capacities)):
                held.loads[i, resource] = 0


@kernel
def admits(rules: StationRules | None, task: int, station: int) -> bool:
    """Whether a task may join those that have entered a station."""
    if rules is not None:
        held, zone = rules.occupancy, rules.zone[task]
        if zone != ANY_ZONE and held.zoned[station] > 0 and held.zone[station] != zone:
            return False
        for resource in range(len(rules.capacities)):
            load = held.loads[station, resource] + rules.amounts[task, resource]
            if load > rules.capacities[resource]:
                return False
        for other in members(rules.apart, task):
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
        if rules.zone[task] != ANY_ZONE:
            held.zone[station] = rules.zone[task]
            held.zoned[station] += change
