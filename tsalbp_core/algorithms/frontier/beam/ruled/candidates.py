"""The tasks that could go into a state's next station, at whichever place it is opened."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.candidates import SIZE_CLASSES, TaskData
from tsalbp_core.algorithms.frontier.beam.limits import LIMITS
from tsalbp_core.algorithms.frontier.instance.reduced import AREA, TIME
from tsalbp_core.kernels.compiler.jit import (
    Bits,
    Flags,
    Floats,
    Indices,
    Ints,
    Record,
    bitsets,
    floats,
    indices,
    ints,
    kernel,
    routine,
)
from tsalbp_core.kernels.data.bits import ONE, bit, flip, has, lowest, words_for
from tsalbp_core.kernels.data.graph import Lists, members
from tsalbp_core.kernels.data.sorting import greater_first, sort
from tsalbp_core.kernels.data.stream import Stream, uniform

# In place of a candidate's number, for a task that is assigned or cannot go into this station.
_ASSIGNED, _UNREACHABLE = -1, -2


class Rules(NamedTuple):
    """What one search knows of the rules. Places are numbered in its direction.

    A *host* is a task with a negative size: it brings workplaces, and with them room for others.
    """

    capacities: Ints  # of each resource
    most_room: Ints  # the same beside the host that brings the most
    shifts: Ints  # a size's class is the size shifted by this
    unit_values: Floats
    is_host: Flags
    conflicts: Bits
    conflicts_with_most: Flags  # as a task does on a line of many zones
    allowed: Flags  # for each kind of task and each place
    kind: Ints
    deadlines: Ints  # each task's last place
    today: Lists  # empty lists, unless the limit on moves can rule a line out
    openers: Bits  # for each place: the tasks that may have a reason not to be one place earlier
    place_costs: Floats  # what a state's value has lost by the time that it reaches each place


class Station(Record):
    """The station that is being loaded."""

    tail: int  # the stations from this one to the far end of the line
    noise: float
    count: int  # of candidates
    words: int  # in a set of candidates
    truncated: int  # 1 if there were more candidates than the limit
    first_place: int
    last_place: int
    last_deadline: int  # of the unassigned tasks


class Candidates(NamedTuple):
    """A candidate comes after its predecessors. Sets of candidates are rows of bits."""

    task: Indices
    sizes: Ints  # 0 for a host, whose sizes are taken off the capacities instead
    predecessors: Bits  # its direct predecessors
    excludes: Bits  # itself and its followers, which leaving it out excludes
    followed: Bits  # one set, of those that have followers
    conflicts: Bits
    too_large: Bits  # for each resource and class of room: the candidates of a higher class
    station: Station


class Scratch(NamedTuple):
    """Work space, with an entry for each task or for each candidate found."""

    number: Ints  # each task's, among the candidates
    task: Indices
    chain: Ints  # of each resource, the most in a chain of unassigned tasks that ends in it
    priority: Floats
    order: Indices
    listed: Bits  # the candidates, as a set of tasks
    by_tail: Ints  # for each tail: the time and area of the unassigned tasks that have it
    by_deadline: Ints  # for each place: the time of those whose deadline it is


def new_candidates(tasks: int, resources: int) -> Candidates:
    most = min(tasks, LIMITS.candidates)
    words = words_for(most)
    predecessors, excludes, conflicts = bitsets(3, most, words)
    return Candidates(
        task=indices(most),
        sizes=ints(most, resources),
        predecessors=predecessors,
        excludes=excludes,
        followed=bitsets(words),
        conflicts=conflicts,
        too_large=bitsets(resources, SIZE_CLASSES, words),
        station=Station.zeros(),
    )


def new_scratch(tasks: int, resources: int, stations: int, places: int) -> Scratch:
    return Scratch(
        number=ints(tasks),
        task=indices(tasks),
        chain=ints(tasks + 1, resources),
        priority=floats(tasks),
        order=indices(tasks),
        listed=bitsets(words_for(tasks)),
        by_tail=ints(stations + 1, 2),
        by_deadline=ints(places),
    )


@routine
def list_candidates(
    tasks: TaskData, rules: Rules, unassigned: Bits, scratch: Scratch, into: Candidates, rng: Stream
) -> bool:
    """List a state's candidates. False if its tasks cannot all meet their tails and deadlines."""
    station = into.station
    found = _find(tasks, rules, unassigned, scratch, station, rng)
    if found < 0 or not _meets_due_dates(rules, scratch, station):
        return False
    order = scratch.order[:found]
    sort(order, greater_first, scratch.priority)
    station.truncated = found > len(into.task)
    station.count = min(found, len(into.task))
    station.words = (station.count + 63) >> 6
    scratch.listed[:] = 0
    for number in range(found):
        task = scratch.task[order[number]]
        scratch.number[task] = number if number < station.count else _UNREACHABLE
        if number < station.count:
            into.task[number] = task
            flip(scratch.listed, task)
    _build_bit_sets(tasks, rules, scratch, into)
    return True


@kernel
def _find(
    tasks: TaskData, rules: Rules, unassigned: Bits, scratch: Scratch, station: Station, rng: Stream
) -> int:
    """Count the tasks that fit with their chain of predecessors; -1 if one that is due does not."""
    found, station.last_place, station.last_deadline = 0, len(scratch.by_deadline) - 1, -1
    scratch.by_tail[: station.tail + 1] = 0
    scratch.by_deadline[station.first_place :] = 0
    for task in tasks.graph.order:
        if not has(unassigned, task):
            scratch.number[task] = _ASSIGNED
            continue
        tail, deadline = tasks.tails[task], rules.deadlines[task]
        if tail > station.tail:
            return -1
        scratch.by_tail[tail, TIME] += tasks.weights[task, TIME]
        scratch.by_tail[tail, AREA] += tasks.weights[task, AREA]
        scratch.by_deadline[deadline] += tasks.weights[task, TIME]
        station.last_deadline = max(station.last_deadline, deadline)
        if not _extend_chains(tasks, rules, scratch, task, found):
            if tail == station.tail:
                return -1
            scratch.number[task] = _UNREACHABLE
            station.last_place = min(station.last_place, deadline - 1)
            continue
        station.last_place = min(station.last_place, deadline)
        if tail < station.tail and deadline > station.first_place:
            own = tasks.priorities[task] * (1 + station.noise * uniform(rng))
            scratch.priority[found] = min(scratch.priority[found], own)
        scratch.number[task] = scratch.order[found] = found
        scratch.task[found] = task
        found += 1
    return found


@kernel
def _extend_chains(tasks: TaskData, rules: Rules, scratch: Scratch, task: int, row: int) -> bool:
    """Write a task's chains, and its predecessors' least priority. False if they do not fit."""
    before = members(tasks.graph.before, task)
    for other in before:
        number = scratch.number[other]
        if number == _UNREACHABLE or (number >= 0 and has(rules.conflicts[task], other)):
            return False
    priority = np.inf
    for resource in range(len(rules.capacities)):
        longest = 0
        for other in before:
            number = scratch.number[other]
            if number >= 0:
                longest = max(longest, scratch.chain[number, resource])
                priority = min(priority, scratch.priority[number])
        longest += max(0, tasks.weights[task, resource])
        if longest > rules.most_room[resource]:
            return False
        scratch.chain[row, resource] = longest
    scratch.priority[row] = priority
    return True


@kernel
def _meets_due_dates(rules: Rules, scratch: Scratch, station: Station) -> bool:
    """The tasks that are due within k stations, or k places, must fit k stations."""
    time = area = 0
    for tail in range(station.tail, 0, -1):
        time = max(time + scratch.by_tail[tail, TIME] - rules.capacities[TIME], -(2**62))
        area = max(area + scratch.by_tail[tail, AREA] - rules.capacities[AREA], -(2**62))
        if time > 0 or area > 0:
            return False
    time = 0
    for place in range(station.first_place, station.last_deadline + 1):
        if scratch.by_deadline[place]:
            time += scratch.by_deadline[place]
            latest = place - (time - 1) // rules.capacities[TIME]
            station.last_place = min(station.last_place, latest)
    return bool(station.first_place <= station.last_place)


@kernel
def _build_bit_sets(tasks: TaskData, rules: Rules, scratch: Scratch, into: Candidates) -> None:
    """Write the candidates' sizes, and their precedences, conflicts and size classes as sets."""
    count, words, resources = into.station.count, into.station.words, len(rules.capacities)
    for i in range(words):
        into.followed[i] = 0
        for number in range(count):
            into.predecessors[number, i] = into.excludes[number, i] = into.conflicts[number, i] = 0
        for resource in range(resources):
            for size_class in range(SIZE_CLASSES):
                into.too_large[resource, size_class, i] = 0
    for number in range(count - 1, -1, -1):
        task, excludes = into.task[number], into.excludes[number]
        flip(excludes, number)
        for predecessor in members(tasks.graph.before, task):
            other = scratch.number[predecessor]
            if other >= 0:
                flip(into.predecessors[number], other)
                into.followed[other >> 6] |= bit(other)
                for i in range(words):
                    into.excludes[other, i] |= excludes[i]
        _list_conflicts(rules, scratch, into, number)
        for resource in range(resources):
            size = 0 if rules.is_host[task] else tasks.weights[task, resource]
            into.sizes[number, resource] = size
            if size >> rules.shifts[resource]:
                flip(into.too_large[resource, (size >> rules.shifts[resource]) - 1], number)
    for i in range(words):
        for resource in range(resources):
            larger = np.uint64(0)
            for size_class in range(SIZE_CLASSES - 1, -1, -1):
                larger |= into.too_large[resource, size_class, i]
                into.too_large[resource, size_class, i] = larger


@kernel
def _list_conflicts(rules: Rules, scratch: Scratch, into: Candidates, number: int) -> None:
    """Where a candidate conflicts with most, it is quicker to take the others out of a full set."""
    task, conflicts, invert = into.task[number], into.conflicts[number], np.uint64(0)
    if rules.conflicts_with_most[task]:
        invert = ~invert
        for i in range(into.station.words):
            conflicts[i] = invert
        conflicts[into.station.words - 1] >>= np.uint64(-into.station.count & 63)
    for i in range(len(scratch.listed)):
        word = scratch.listed[i] & (rules.conflicts[task, i] ^ invert)
        while word:
            flip(conflicts, scratch.number[64 * i + lowest(word)])
            word &= word - ONE
