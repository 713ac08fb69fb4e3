"""Which tasks may share a station, beyond their time and area: further resources and conflicts.

`depth` is a frame of the enumeration of loads, and `number` a candidate's.
"""

from typing import Any

import numpy as np

from tsalbp_core.algorithms.frontier.beam.rules.tables import Load, Sharing
from tsalbp_core.algorithms.frontier.beam.state.station import NOT_ZERO, SIZE_CLASSES, Candidates
from tsalbp_core.algorithms.frontier.instance.search_instance import FURTHER
from tsalbp_core.kernels.compiler.jit import Bits, Indices, Ints, kernel, routine
from tsalbp_core.kernels.data.bits import ONE, bit, flip, has, lowest, meet


@kernel
def extends_chains(sharing: Sharing, task: int, before: Indices, numbers: Ints, row: int) -> bool:
    """Whether a task can share a station with its predecessors. Its chains go into a row."""
    for other in before:
        if numbers[other] >= 0 and has(sharing.conflicts[task], other):
            return False
    for resource in range(len(sharing.capacities)):
        longest = 0
        for other in before:
            if numbers[other] >= 0:
                longest = max(longest, sharing.chain[numbers[other], resource])
        sharing.chain[row, resource] = longest + max(0, sharing.sizes[task, resource])
        if sharing.chain[row, resource] > sharing.most_room[resource]:
            return False
    return True


@routine
def describe_candidates(sharing: Sharing, load: Load, tasks: Indices, numbers: Ints) -> None:
    """Write the candidates' sizes, and their conflicts and size classes as sets."""
    words = (len(tasks) + 63) >> 6
    sharing.listed[:] = 0
    for task in tasks:
        flip(sharing.listed, task)
    for number, task in enumerate(tasks):
        _list_conflicts(sharing, task, numbers, len(tasks), load.conflicts[number])
    for resource, shift in enumerate(load.shifts):
        too_large = load.too_large[resource]
        for i in range(words):
            for size_class in range(SIZE_CLASSES):
                too_large[size_class, i] = 0
        for number, task in enumerate(tasks):
            size = 0 if sharing.is_host[task] else sharing.sizes[task, resource]
            load.sizes[number, resource] = size
            if size >> shift:
                flip(too_large[(size >> shift) - 1], number)
        for i in range(words):
            for size_class in range(SIZE_CLASSES - 2, -1, -1):
                too_large[size_class, i] |= too_large[size_class + 1, i]


@kernel
def _list_conflicts(sharing: Sharing, task: int, numbers: Ints, count: int, into: Bits) -> None:
    """Where a candidate conflicts with most, it is quicker to take the others out of a full set."""
    invert = ~np.uint64(0) if sharing.conflicts_with_most[task] else np.uint64(0)
    for i in range((count + 63) >> 6):
        into[i] = invert
    into[(count - 1) >> 6] >>= np.uint64(-count & 63)
    for i in range(len(sharing.listed)):
        word = sharing.listed[i] & (sharing.conflicts[task, i] ^ invert)
        while word:
            flip(into, numbers[64 * i + lowest(word)])
            word &= word - ONE


@kernel
def start_load(sharing: Sharing, load: Load, host: int, remaining: Ints, after: Ints) -> None:
    """Make the first frame. The load must take what the stations after it cannot hold.

    `host` is a task, or negative if the station has none.
    """
    load.taken[0] = 0
    for resource, capacity in enumerate(sharing.capacities):
        least = remaining[FURTHER + resource] - after[FURTHER + resource]
        load.most_left[resource] = capacity - least
        load.room[0, resource] = capacity - (sharing.sizes[host, resource] if host >= 0 else 0)


@kernel
def admits(load: Load, depth: int, number: int, words: int) -> bool:
    """Whether a candidate may join a frame's load."""
    for resource in range(len(load.shifts)):
        if load.sizes[number, resource] > load.room[depth, resource]:
            return False
    return not meet(load.conflicts[number], load.taken[depth], words)


@kernel
def add(load: Load, depth: int, number: int, words: int) -> None:
    """Make the next frame, with one more candidate."""
    for resource in range(len(load.shifts)):
        load.room[depth + 1, resource] = load.room[depth, resource] - load.sizes[number, resource]
    for i in range(words):
        load.taken[depth + 1, i] = load.taken[depth, i]
    flip(load.taken[depth + 1], number)


@kernel
def shut_out(load: Load, depth: int, number: int, word: int) -> Any:
    """One word of the candidates that a frame no longer admits, having just taken `number`."""
    out = load.conflicts[number, word]
    for resource in range(len(load.shifts)):
        out |= load.too_large[resource, load.room[depth, resource] >> load.shifts[resource], word]
    return out


@kernel
def may_shut_out(load: Load, depth: int, number: int, undecided: Bits, words: int) -> bool:
    """Whether taking some undecided candidates could make a frame refuse one that it admits."""
    for resource in range(len(load.shifts)):
        size = load.sizes[number, resource]
        if size and _can_fill(load, depth, resource, size - 1, undecided, words):
            return True
    return meet(load.conflicts[number], undecided, words)


@kernel
def can_take_enough(load: Load, depth: int, undecided: Bits, words: int) -> bool:
    """Whether the undecided candidates add up to what the load lacks of each resource."""
    for resource in range(len(load.shifts)):
        if not _can_fill(load, depth, resource, load.most_left[resource], undecided, words):
            return False
    return True


@kernel
def _can_fill(
    load: Load, depth: int, resource: int, left: int, undecided: Bits, words: int
) -> bool:
    """Whether the undecided candidates together would leave no more room than `left`."""
    lacking = load.room[depth, resource] - left
    for i in range(words):
        word = undecided[i]
        while word and lacking > 0:
            lacking -= load.sizes[64 * i + lowest(word), resource]
            word &= word - ONE
    return bool(lacking <= 0)


@kernel
def base_value(load: Load, amounts: Ints) -> float:
    """What some amounts of the further resources add to a base value."""
    value = NOT_ZERO
    for resource in range(len(load.shifts)):
        value += load.unit_values[resource] * amounts[resource]
    return value


@kernel
def admits_instead(load: Load, depth: int, number: int, inside: int, words: int) -> bool:
    """Whether a candidate could take the place of one inside a frame's load."""
    for resource in range(len(load.shifts)):
        if load.sizes[number, resource] - load.sizes[inside, resource] > load.room[depth, resource]:
            return False
    for i in range(words):
        clashes = load.conflicts[number, i] & load.taken[depth, i]
        if clashes and not (i == inside >> 6 and clashes == bit(inside)):
            return False
    return True


@kernel
def may_swap(sharing: Sharing, unassigned: Bits, task: int, other: int) -> bool:
    """Whether `other` could take the place of `task` in any later load."""
    if sharing.is_host[task] or sharing.is_host[other]:
        return False
    for resource in range(len(sharing.capacities)):
        if sharing.sizes[task, resource] < sharing.sizes[other, resource]:
            return False
    for i in range(len(unassigned)):
        further = sharing.conflicts[other, i] & unassigned[i] & ~sharing.conflicts[task, i]
        if further and not (i == task >> 6 and further == bit(task)):
            return False
    return True


@kernel
def is_larger(sharing: Sharing, task: int, other: int) -> bool:
    """Whether a task takes more of some further resource than another does."""
    larger = False
    for resource in range(len(sharing.capacities)):
        larger |= sharing.sizes[task, resource] > sharing.sizes[other, resource]
    return larger


@kernel
def groups_fit(sharing: Sharing, candidates: Candidates, remaining: Ints) -> bool:
    """Whether the later stations can hold the weights that remain, with each group on its own."""
    stations, station = 0, candidates.station
    for time in remaining[sharing.first_group :]:
        stations -= -time // station.cycle_time
    return stations < station.tail
