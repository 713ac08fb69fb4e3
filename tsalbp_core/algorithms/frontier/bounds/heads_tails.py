"""Heads and tails: the earliest and the latest station that each task can take."""

from tsalbp_core.algorithms.frontier.instance.search_instance import PrecedenceGraph
from tsalbp_core.kernels.compiler.jit import Bits, Flags, Ints, kernel, short_entry
from tsalbp_core.kernels.data.bits import ONE, has, lowest
from tsalbp_core.kernels.data.lists import members


@short_entry
def find_tails(
    graph: PrecedenceGraph, weights: Ints, capacities: Ints, tails: Ints, sums: Ints
) -> bool:
    """Write each task's tail: the stations needed from its own to the end of the line.

    Returns False if a tail exceeds the station limit. The backward graph gives the heads.

    A task and its followers with a tail of at least e all lie between the task's station and the
    e-th from the end. `sums` is work space, with a row for each tail from 0 to the station limit.
    """
    for place in range(len(graph.order) - 1, -1, -1):
        task = graph.order[place]
        tails[task] = _tail(graph, weights, capacities, tails, sums, task)
        if tails[task] >= len(sums):
            return False
    return True


@kernel
def _tail(
    graph: PrecedenceGraph, weights: Ints, capacities: Ints, tails: Ints, sums: Ints, task: int
) -> int:
    longest = 1
    for index in range(graph.followers.shape[1]):
        word = graph.followers[task, index]
        while word:
            follower = 64 * index + lowest(word)
            word &= word - ONE
            longest = max(longest, tails[follower])
            for column in range(len(capacities)):
                sums[tails[follower], column] += weights[follower, column]
    tail = longest
    for column in range(len(capacities)):
        total = weights[task, column]
        for level in range(longest, 0, -1):
            if sums[level, column]:
                total += sums[level, column]
                sums[level, column] = 0
                tail = max(tail, level + (total - 1) // capacities[column])
    return tail


@short_entry
def raise_tails(
    graph: PrecedenceGraph,
    weights: Ints,
    capacities: Ints,
    conflicts: Bits,
    allowed: Flags,
    kind: Ints,
    tails: Ints,
    sums: Ints,
) -> bool:
    """`find_tails` under rules, from tails that are already known. They may count places.

    A task lies before each follower that it conflicts with, and at a place that `allowed` has for
    its kind. Without weights, this takes no time for each pair of tasks.
    """
    places = allowed.shape[1]
    for position in range(len(graph.order) - 1, -1, -1):
        task = graph.order[position]
        tail = tails[task]
        for successor in members(graph.after, task):
            tail = max(tail, tails[successor] + has(conflicts[task], successor))
        if len(capacities):
            tail = max(tail, _tail(graph, weights, capacities, tails, sums, task))
            for index in range(conflicts.shape[1]):
                word = graph.followers[task, index] & conflicts[task, index]
                while word:
                    tail = max(tail, tails[64 * index + lowest(word)] + 1)
                    word &= word - ONE
        while tail <= places and not allowed[kind[task], places - tail]:
            tail += 1
        if tail > places:
            return False
        tails[task] = tail
    return True


@short_entry
def windows_fit(heads: Ints, tails: Ints, weights: Ints, capacities: Ints, sums: Ints) -> bool:
    """Whether every interval of stations can hold the tasks whose windows lie within it."""
    stations = len(sums) - 1
    for first in range(stations, 0, -1):
        added = False
        for task in range(len(heads)):
            if heads[task] == first:
                last, added = stations + 1 - tails[task], True
                if last < first:
                    return False
                for column in range(len(capacities)):
                    sums[last, column] += weights[task, column]
        for column in range(len(capacities) if added else 0):
            total = 0
            for last in range(first, stations + 1):
                total += sums[last, column]
                if sums[last, column] and (total - 1) // capacities[column] > last - first:
                    return False
    return True
