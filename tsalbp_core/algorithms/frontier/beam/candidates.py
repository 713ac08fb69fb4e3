"""The tasks that could go into a state's next station, numbered in the order they are tried."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.limits import LIMITS
from tsalbp_core.algorithms.frontier.beam.reach import (
    ASSIGNED,
    LARGE,
    UNREACHABLE,
    Reach,
    new_reach,
)
from tsalbp_core.algorithms.frontier.instance.reduced import PrecedenceGraph
from tsalbp_core.kernels.compiler.jit import (
    Bits,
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
from tsalbp_core.kernels.data.bits import bit, flip, has, words_for
from tsalbp_core.kernels.data.graph import members
from tsalbp_core.kernels.data.sorting import greater_first, sort
from tsalbp_core.kernels.data.stream import Stream, uniform

# Sizes are classed by their leading bits, so that one mask rules out the tasks that cannot fit.
SIZE_CLASSES = LIMITS.size_classes


class Station(Record):
    """The station that is being loaded."""

    tail: int  # the stations from this one to the far end of the line
    cycle_time: int
    area: int
    time_shift: int  # a size's class is the size shifted by this
    area_shift: int
    noise: float  # the most by which a priority is raised at random, as a share
    count: int  # of candidates
    words: int  # in a set of candidates
    due: int  # how many candidates, from the first, can go into no later station
    truncated: int  # 1 if there were more candidates than the limit
    solitary: int  # 1 once the search has applied the solitary task rule
    time_value: float  # the value of a unit of time, without any task's bonus
    area_value: float


class TaskData(NamedTuple):
    """What one search knows of each task, in one direction."""

    graph: PrecedenceGraph
    weights: Ints
    tails: Ints
    values: Floats  # of having a task assigned
    priorities: Floats
    keys: Bits  # a set's hash is the exclusive or of these


class Candidates(NamedTuple):
    """A candidate comes after its predecessors. Sets of candidates are rows of bits."""

    task: Indices
    time: Ints
    area: Ints
    value: Floats
    density: Floats  # the greatest ratio of value to base value, from this candidate on
    predecessors: Bits  # its direct predecessors
    excludes: Bits  # itself and its followers, which leaving it out excludes
    too_long: Bits  # for each class of residual time: the candidates of a higher class
    too_large: Bits  # the same for area
    with_followers: Bits  # those that have followers
    station: Station


class Scratch(NamedTuple):
    """Work space, with an entry for each task or for each candidate found."""

    reach: Reach
    place: Ints  # that of `reach`
    task: Indices
    chain: Ints  # the time and area of the longest chain of unassigned tasks that ends in it
    priority: Floats
    order: Indices
    due: Ints  # for each tail: the time and area of the unassigned tasks that have it


def new_candidates(tasks: int) -> Candidates:
    most = min(tasks, LIMITS.candidates)
    predecessors, excludes = bitsets(2, most, words_for(most))
    too_long, too_large = bitsets(2, SIZE_CLASSES, words_for(most))
    sizes = ints(most), ints(most), floats(most), floats(most)
    sets = predecessors, excludes, too_long, too_large, bitsets(words_for(most))
    return Candidates(indices(most), *sizes, *sets, Station.zeros())


def new_scratch(tasks: int, stations: int) -> Scratch:
    reach = new_reach(tasks, stations)
    return Scratch(
        reach,
        reach.place,
        indices(tasks),
        ints(tasks, 2),
        floats(tasks),
        indices(tasks),
        ints(stations + 1, 2),
    )


@routine
def list_candidates(
    tasks: TaskData, unassigned: Bits, scratch: Scratch, into: Candidates, rng: Stream
) -> bool:
    """List a state's candidates. False if its tasks cannot all meet their latest stations.

    The reach of its layer must have been found.
    """
    found = _find(tasks, unassigned, scratch, into.station, rng)
    if found < 0 or not _meets_due_dates(scratch, into.station):
        return False
    order = scratch.order[:found]
    sort(order, greater_first, scratch.priority)
    station = into.station
    station.truncated = found > len(into.task)
    station.count = min(found, len(into.task))
    station.words = (station.count + 63) >> 6
    for place in range(found):
        scratch.place[scratch.task[order[place]]] = place if place < station.count else UNREACHABLE
    for place in range(station.count):
        task = into.task[place] = scratch.task[order[place]]
        into.time[place], into.area[place] = tasks.weights[task, 0], tasks.weights[task, 1]
        into.value[place] = tasks.values[task]
    density = 0.0
    for place in range(station.count - 1, -1, -1):
        base_value = station.time_value * into.time[place] + station.area_value * into.area[place]
        density = into.density[place] = max(density, into.value[place] / (base_value + 1e-12))
    _build_bit_sets(tasks.graph, scratch, into)
    return True


@kernel
def is_available(candidates: Candidates, place: int) -> bool:
    available = True
    for i in range(candidates.station.words):
        available &= not candidates.predecessors[place, i]
    return available


@kernel
def _find(
    tasks: TaskData, unassigned: Bits, scratch: Scratch, station: Station, rng: Stream
) -> int:
    """Count the tasks that fit with their chain of predecessors; -1 if one that is due does not."""
    found = station.due = 0
    reach, beyond = scratch.reach, scratch.reach.beyond
    shortest, smallest = beyond.shortest, beyond.smallest
    for tail in range(beyond.least_tail, station.tail + 1):
        scratch.due[tail, 0], scratch.due[tail, 1] = reach.due[tail, 0], reach.due[tail, 1]
    for task in reach.tasks[: beyond.reached]:
        if not has(unassigned, task):
            scratch.place[task] = ASSIGNED
            continue
        time, area, tail = tasks.weights[task, 0], tasks.weights[task, 1], tasks.tails[task]
        shortest, smallest = min(shortest, time), min(smallest, area)
        scratch.due[tail, 0] += time
        scratch.due[tail, 1] += area
        chain_time, chain_area, priority = 0, 0, np.inf
        for other in members(tasks.graph.before, task):
            place = scratch.place[other]
            if place == UNREACHABLE:
                chain_time = station.cycle_time + 1
                break
            if place >= 0:
                chain_time = max(chain_time, scratch.chain[place, 0])
                chain_area = max(chain_area, scratch.chain[place, 1])
                priority = min(priority, scratch.priority[place])
        if chain_time + time > station.cycle_time or chain_area + area > station.area:
            if tail >= station.tail:
                return -1
            scratch.place[task] = UNREACHABLE
            continue
        if tail >= station.tail:
            station.due += 1
        else:
            priority = min(priority, tasks.priorities[task] * (1 + station.noise * uniform(rng)))
        scratch.place[task] = scratch.order[found] = found
        scratch.task[found], scratch.priority[found] = task, priority
        scratch.chain[found, 0], scratch.chain[found, 1] = chain_time + time, chain_area + area
        found += 1
    for place in range(found):
        task = scratch.task[place]
        time, area = tasks.weights[task, 0], tasks.weights[task, 1]
        available = scratch.chain[place, 0] == time and scratch.chain[place, 1] == area
        if available and (time + shortest > station.cycle_time or area + smallest > station.area):
            return _keep_solitary(tasks, scratch, station, task, found)
    return found


@kernel
def _keep_solitary(
    tasks: TaskData, scratch: Scratch, station: Station, task: int, found: int
) -> int:
    """The solitary task rule: an available task that can share with no other goes next.

    Its station can be moved before all the others that remain. It becomes the only candidate, so
    this returns 1, or -1 if another task is due here.
    """
    if station.due > (tasks.tails[task] >= station.tail):
        return -1
    station.solitary = station.due = 1
    for place in range(found):
        scratch.place[scratch.task[place]] = UNREACHABLE
    scratch.task[0] = task
    return 1


@kernel
def _meets_due_dates(scratch: Scratch, station: Station) -> bool:
    """The tasks that are due within k stations must fit k stations."""
    time, area, beyond = 0, 0, scratch.reach.beyond
    for tail in range(station.tail, beyond.least_tail - 1, -1):
        time = max(time + scratch.due[tail, 0] - station.cycle_time, -LARGE)
        area = max(area + scratch.due[tail, 1] - station.area, -LARGE)
        if time > 0 or area > 0:
            return False
    return time + beyond.time_excess <= 0 and area + beyond.area_excess <= 0


@kernel
def _build_bit_sets(graph: PrecedenceGraph, scratch: Scratch, into: Candidates) -> None:
    """Write the precedences among the candidates, and their size classes, as sets."""
    station, words = into.station, into.station.words
    for i in range(words):
        into.with_followers[i] = 0
        for place in range(station.count):
            into.predecessors[place, i] = into.excludes[place, i] = 0
        for size_class in range(SIZE_CLASSES):
            into.too_long[size_class, i] = into.too_large[size_class, i] = 0
    for place in range(station.count - 1, -1, -1):
        excludes = into.excludes[place]
        flip(excludes, place)
        for task in members(graph.before, into.task[place]):
            other = scratch.place[task]
            if other >= 0:
                flip(into.predecessors[place], other)
                for i in range(words):
                    into.excludes[other, i] |= excludes[i]
                into.with_followers[other >> 6] |= bit(other)
        if into.time[place] >> station.time_shift:
            flip(into.too_long[(into.time[place] >> station.time_shift) - 1], place)
        if into.area[place] >> station.area_shift:
            flip(into.too_large[(into.area[place] >> station.area_shift) - 1], place)
    for i in range(words):
        for size_class in range(SIZE_CLASSES - 2, -1, -1):
            into.too_long[size_class, i] |= into.too_long[size_class + 1, i]
            into.too_large[size_class, i] |= into.too_large[size_class + 1, i]
