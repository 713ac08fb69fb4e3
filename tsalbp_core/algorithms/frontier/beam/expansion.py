"""Branching: each maximal load of a state's next station leads to a state of the next layer."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.candidates import (
    Candidates,
    Scratch,
    TaskData,
    list_candidates,
    new_candidates,
    new_scratch,
)
from tsalbp_core.algorithms.frontier.beam.course import (
    RUNNING,
    Course,
    Progress,
    open_layer,
    review_layer,
)
from tsalbp_core.algorithms.frontier.beam.dominance import (
    load_is_jackson_dominated,
    state_is_jackson_dominated,
    state_is_subset_dominated,
)
from tsalbp_core.algorithms.frontier.beam.layer import Layer, contains, insert, threshold
from tsalbp_core.algorithms.frontier.beam.limits import COSTS
from tsalbp_core.algorithms.frontier.beam.loads import (
    Loads,
    added,
    new_loads,
    next_load,
    start_loads,
)
from tsalbp_core.algorithms.frontier.beam.reach import find_reach
from tsalbp_core.kernels.compiler.jit import Bits, Ints, bitsets, copy, entry, ints, kernel, routine
from tsalbp_core.kernels.data.bits import flip, words_for
from tsalbp_core.kernels.data.stream import Stream, new_stream


class Expansion(NamedTuple):
    candidates: Candidates
    scratch: Scratch
    loads: Loads
    capacity_after: Ints  # the most of each weight that may be left after this station
    unassigned: Bits  # work space
    remaining: Ints
    load: Bits
    progress: Progress
    rng: Stream


def new_expansion(tasks: int, course: Course, seed: int) -> Expansion:
    candidates = new_candidates(tasks)
    unassigned, load = bitsets(2, words_for(tasks))
    return Expansion(
        candidates=candidates,
        scratch=new_scratch(tasks, len(course.directions)),
        loads=new_loads(candidates),
        capacity_after=course.capacity_after,
        unassigned=unassigned,
        remaining=ints(len(course.capacity_after)),
        load=load,
        progress=course.progress,
        rng=new_stream(seed),
    )


@entry
def advance(tasks: tuple[TaskData, TaskData], work: Expansion, course: Course, until: int) -> None:
    load_stations(tasks, work, course, until)


@routine
def load_stations(
    tasks: tuple[TaskData, TaskData], work: Expansion, course: Course, until: int
) -> None:
    """Go on with a search until it ends, or the cursor has counted so many steps."""
    progress, cursor, station = work.progress, work.loads.cursor, work.candidates.station
    while progress.outcome == RUNNING and cursor.steps < until:
        side, is_new = progress.depth & 1, not progress.is_open
        parents, children = course.layers[side], course.layers[1 - side]
        if is_new:
            open_layer(course, cursor.steps)
        data, reach = tasks[progress.direction], work.scratch.reach
        if is_new:
            station.tail = progress.tail
            limits = station.tail, station.cycle_time, station.area
            find_reach(data.graph, data.weights, data.tails, parents, limits, reach)
            cursor.steps += len(data.values) // COSTS.skipped_per_step
            cursor.steps += reach.beyond.unassigned // COSTS.tasks_per_step
        _expand(data, work, parents, children, min(until, progress.layer_until))
        progress.displaced = station.solitary
        cursor.steps += review_layer(course, cursor.steps)


@kernel
def _expand(tasks: TaskData, work: Expansion, parents: Layer, children: Layer, until: int) -> None:
    """Go on expanding the parents, best first, until the steps are used up."""
    progress, cursor = work.progress, work.loads.cursor
    while (
        progress.parent < parents.counters.states and cursor.steps < until and not progress.finished
    ):
        if not progress.loading:
            progress.loading = _open_parent(tasks, work, parents, children)
            progress.parent += 1 - progress.loading
            continue
        least = threshold(children) - parents.values[progress.parent]
        if next_load(work.loads, work.candidates, least, min(until, progress.parent_until)):
            _add_child(tasks, work, parents, children)
        elif cursor.depth < 0 or cursor.steps >= progress.parent_until:
            children.counters.cut |= cursor.depth >= 0
            progress.parent += 1
            progress.loading = 0


@kernel
def _open_parent(tasks: TaskData, work: Expansion, parents: Layer, children: Layer) -> bool:
    """Start on the loads of the next parent. False if a bound or a dominance rule prunes it."""
    slot, cursor = parents.heap[work.progress.parent], work.loads.cursor
    key, unassigned, candidates = parents.key[slot], work.unassigned, work.candidates
    station, remaining = candidates.station, parents.remaining[slot]
    copy(parents.unassigned[slot], unassigned)
    beyond = work.scratch.reach.beyond
    cursor.steps += COSTS.state + beyond.reached // COSTS.reached_per_step
    cursor.steps += (station.tail - beyond.least_tail) // COSTS.skipped_per_step
    if not list_candidates(tasks, unassigned, work.scratch, candidates, work.rng):
        return False
    cursor.steps += station.count * (COSTS.candidate + station.words)
    if state_is_subset_dominated(parents, key, unassigned, candidates, tasks.keys):
        return False
    if work.progress.exhaustive:
        cursor.steps += len(tasks.values) // COSTS.tasks_per_step
        cursor.steps += COSTS.state_exchange * station.count
        if state_is_jackson_dominated(parents, key, unassigned, candidates, tasks):
            return False
    children.counters.cut |= station.truncated
    # The load must take at least what the stations after it cannot hold.
    after = work.capacity_after
    start_loads(work.loads, candidates, remaining[0] - after[0], remaining[1] - after[1])
    work.progress.parent_until = cursor.steps + work.progress.parent_steps
    return True


@kernel
def _add_child(tasks: TaskData, work: Expansion, parents: Layer, children: Layer) -> None:
    """Insert the state that the current load leads to, unless it is pruned or already there."""
    loads, slot = work.loads, parents.heap[work.progress.parent]
    key, count = parents.key[slot], loads.cursor.depth
    loads.cursor.steps += COSTS.load + count
    copy(parents.unassigned[slot], work.unassigned)
    copy(parents.remaining[slot], work.remaining)
    for depth in range(count):
        task = work.candidates.task[added(loads, depth)]
        key ^= tasks.keys[task]
        flip(work.unassigned, task)
        for column in range(len(work.remaining)):
            work.remaining[column] -= tasks.weights[task, column]
    for column in range(len(work.remaining)):
        if work.remaining[column] > work.capacity_after[column]:
            return
    if contains(children, key, work.unassigned):
        return
    loads.cursor.steps += COSTS.jackson + work.candidates.station.count // COSTS.tasks_per_step
    before = parents.unassigned[slot]
    if load_is_jackson_dominated(tasks.graph, before, work.candidates, loads, work.load):
        return
    value, finished = parents.values[work.progress.parent] + loads.values[count], True
    for word in work.unassigned:
        finished &= not word
    work.progress.finished = finished
    loads.cursor.steps += COSTS.insertion
    insert(children, key, work.unassigned, work.remaining, slot, np.inf if finished else value)
