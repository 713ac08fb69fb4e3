"""Dominance rules: loads and states that a search may skip, since another does as well.

`expansion` applies them. Two more are part of generating the loads: the maximal load rule in
`loads`, and the solitary task rule in `candidates`.
"""

from typing import Any

from tsalbp_core.algorithms.frontier.beam.candidates import Candidates, TaskData, is_available
from tsalbp_core.algorithms.frontier.beam.layer import Layer, contains
from tsalbp_core.algorithms.frontier.beam.loads import Loads, added, residual_capacity
from tsalbp_core.algorithms.frontier.instance.reduced import PrecedenceGraph
from tsalbp_core.kernels.compiler.jit import Bits, kernel
from tsalbp_core.kernels.data.bits import flip, has
from tsalbp_core.kernels.data.graph import members


@kernel
def may_replace(
    graph: PrecedenceGraph, unassigned: Bits, task: int, other: int, is_larger: bool
) -> bool:
    """Whether every unassigned follower of `other` follows `task` too, which is no smaller.

    Of two tasks of one size, only one may replace the other.
    """
    if not is_larger and graph.rank[task] < graph.rank[other]:
        return False
    for successor in members(graph.after, other):
        if has(unassigned, successor) and not has(graph.followers[task], successor):
            return False
    return True


@kernel
def load_is_jackson_dominated(
    graph: PrecedenceGraph, unassigned: Bits, candidates: Candidates, loads: Loads, load: Bits
) -> bool:
    """Jackson's rule: an available task could replace one of the load's that is no larger.

    The two can be exchanged in any line, if every follower of the smaller follows the larger too.
    `load` is work space.
    """
    station, count = candidates.station, loads.cursor.depth
    time_left, area_left = residual_capacity(loads, candidates)
    load[: station.words] = 0
    for depth in range(count):
        flip(load, added(loads, depth))
    for place in range(station.due, station.count):
        available = not has(load, place)
        for i in range(station.words):
            available &= not candidates.predecessors[place, i] & ~load[i]
        for depth in range(count if available else 0):
            inside = added(loads, depth)
            longer = candidates.time[place] - candidates.time[inside]
            larger = candidates.area[place] - candidates.area[inside]
            if min(longer, larger, time_left - longer, area_left - larger) >= 0:
                task, other = candidates.task[place], candidates.task[inside]
                if may_replace(graph, unassigned, task, other, longer + larger > 0):
                    return True
    return False


@kernel
def state_is_subset_dominated(
    layer: Layer, key: Any, unassigned: Bits, candidates: Candidates, keys: Bits
) -> bool:
    """Whether the layer has a state with the same tasks assigned, and one more."""
    for place in range(candidates.station.count):
        if is_available(candidates, place):
            task = candidates.task[place]
            flip(unassigned, task)
            found = contains(layer, key ^ keys[task], unassigned)
            flip(unassigned, task)
            if found:
                return True
    return False


@kernel
def can_be_unassigned(graph: PrecedenceGraph, unassigned: Bits, task: int) -> bool:
    """Whether a task is assigned, and would be available if it alone were unassigned again."""
    if has(unassigned, task):
        return False
    last = True
    for successor in members(graph.after, task):
        last &= has(unassigned, successor)
    for predecessor in members(graph.before, task):
        last &= not has(unassigned, predecessor)
    return last


@kernel
def state_is_jackson_dominated(
    layer: Layer, key: Any, unassigned: Bits, candidates: Candidates, tasks: TaskData
) -> bool:
    """Jackson's rule between states.

    It holds if the layer has a state that differs by one exchange: it has assigned a task that is
    available here, in place of one that the task may replace.
    """
    for other in range(len(tasks.keys)):
        if not can_be_unassigned(tasks.graph, unassigned, other):
            continue
        for place in range(candidates.station.count):
            longer = candidates.time[place] - tasks.weights[other, 0]
            larger = candidates.area[place] - tasks.weights[other, 1]
            task = candidates.task[place]
            if (
                min(longer, larger) >= 0
                and is_available(candidates, place)
                and may_replace(tasks.graph, unassigned, task, other, longer + larger > 0)
            ):
                flip(unassigned, task)
                flip(unassigned, other)
                found = contains(layer, key ^ tasks.keys[task] ^ tasks.keys[other], unassigned)
                flip(unassigned, task)
                flip(unassigned, other)
                if found:
                    return True
    return False
