"""Branching: each maximal load of each opening leads to a state of the next layer."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.candidates import TaskData
from tsalbp_core.algorithms.frontier.beam.course import (
    RUNNING,
    Course,
    Progress,
    open_layer,
    review_layer,
)
from tsalbp_core.algorithms.frontier.beam.layer import Layer, insert, threshold
from tsalbp_core.algorithms.frontier.beam.limits import COSTS, RULED_COSTS
from tsalbp_core.algorithms.frontier.beam.ruled.candidates import (
    Candidates,
    Rules,
    Scratch,
    list_candidates,
)
from tsalbp_core.algorithms.frontier.beam.ruled.dominance import (
    MOVES,
    PLACE,
    has_as_good,
    load_is_jackson_dominated,
    state_is_jackson_dominated,
    state_is_subset_dominated,
)
from tsalbp_core.algorithms.frontier.beam.ruled.loads import Loads, next_load, start_loads
from tsalbp_core.algorithms.frontier.beam.ruled.openings import (
    NO_HOST,
    Opening,
    charge_moves,
    next_opening,
    prepare_opening,
    start_openings,
)
from tsalbp_core.algorithms.frontier.instance.reduced import TIME
from tsalbp_core.kernels.compiler.jit import Bits, Ints, copy, entry, kernel
from tsalbp_core.kernels.data.bits import flip
from tsalbp_core.kernels.data.graph import members
from tsalbp_core.kernels.data.stream import Stream


class Expansion(NamedTuple):
    candidates: Candidates
    scratch: Scratch
    opening: Opening
    loads: Loads
    capacity_after: Ints  # the most of each weight that may be left after this station
    first_zone: int  # the weights from this column on are the times of one zone each
    most_moves: int
    unassigned: Bits  # work space
    remaining: Ints
    progress: Progress
    rng: Stream


@entry
def advance(
    tasks: tuple[TaskData, TaskData],
    rules: tuple[Rules, Rules],
    work: Expansion,
    course: Course,
    until: int,
) -> None:
    """Go on with a search until it ends, or the cursor has counted so many steps."""
    progress, cursor = work.progress, work.loads.cursor
    while progress.outcome == RUNNING and cursor.steps < until:
        if not progress.is_open:
            open_layer(course, cursor.steps)
            work.candidates.station.tail = progress.tail
        side, direction = progress.depth & 1, progress.direction
        parents, children = course.layers[side], course.layers[1 - side]
        stop = min(until, progress.layer_until)
        _expand(tasks[direction], rules[direction], work, parents, children, stop)
        cursor.steps += review_layer(course, cursor.steps)


@kernel
def _expand(
    tasks: TaskData, rules: Rules, work: Expansion, parents: Layer, children: Layer, until: int
) -> None:
    """Go on expanding the parents, best first, until the steps are used up."""
    progress, cursor = work.progress, work.loads.cursor
    while (
        progress.parent < parents.counters.states and cursor.steps < until and not progress.finished
    ):
        slot = parents.heap[progress.parent]
        if not progress.loading:
            progress.loading = _open_parent(tasks, rules, work, parents, slot)
            children.counters.cut |= progress.loading and work.candidates.station.truncated
        elif cursor.depth < 0:
            progress.loading = _open_station(tasks, rules, work, parents, slot)
        elif cursor.steps >= progress.parent_until:
            children.counters.cut, cursor.depth = 1, -1
        else:
            least = threshold(children) - parents.values[progress.parent]
            stop = min(until, progress.parent_until)
            if next_load(work.loads, rules, work.candidates, work.opening, least, stop):
                _add_child(tasks, rules, work, parents, children)
        progress.parent += 1 - progress.loading


@kernel
def _open_parent(tasks: TaskData, rules: Rules, work: Expansion, parents: Layer, slot: int) -> bool:
    """Start on the openings of a parent. False if a bound or a dominance rule prunes it."""
    cursor, unassigned, candidates = work.loads.cursor, work.unassigned, work.candidates
    station, resources = candidates.station, len(rules.capacities)
    copy(parents.unassigned[slot], unassigned)
    station.first_place = parents.remaining[slot, PLACE]
    cursor.steps += COSTS.state + len(tasks.values) // RULED_COSTS.tasks_per_step
    if not list_candidates(tasks, rules, unassigned, work.scratch, candidates, work.rng):
        return False
    cursor.steps += station.count * (COSTS.candidate + station.words + resources)
    if state_is_subset_dominated(parents, slot, unassigned, candidates, tasks, rules):
        return False
    if work.progress.exhaustive and not work.opening.choice.counts_moves:
        cursor.steps += len(tasks.values) // COSTS.tasks_per_step
        cursor.steps += COSTS.state_exchange * station.count
        if state_is_jackson_dominated(parents, slot, unassigned, candidates, tasks, rules):
            return False
    start_openings(work.opening, candidates)
    cursor.depth = -1
    return True


@kernel
def _open_station(
    tasks: TaskData, rules: Rules, work: Expansion, parents: Layer, slot: int
) -> bool:
    """Start on the loads of the parent's next opening. False if none is left."""
    opening, loads, candidates = work.opening, work.loads, work.candidates
    choice, cursor = opening.choice, loads.cursor
    if not next_opening(opening, rules, candidates, work.scratch):
        return False
    prepare_opening(opening, tasks, rules, candidates, work.scratch)
    cursor.steps += RULED_COSTS.opening + candidates.station.count
    if choice.counts_moves:
        cursor.steps += len(tasks.values) // COSTS.tasks_per_step
        certain = charge_moves(opening, rules, candidates, work.scratch, parents.unassigned[slot])
        choice.spare_moves = work.most_moves - parents.remaining[slot, MOVES] - certain
    start_loads(loads, candidates, opening)
    for resource in range(len(rules.capacities)):
        room = rules.capacities[resource]
        # The load must take at least what the stations after it cannot hold.
        least = parents.remaining[slot, resource] - work.capacity_after[resource]
        loads.most_left[resource] = room - least
        if choice.host != NO_HOST:
            room -= tasks.weights[candidates.task[choice.host], resource]
        loads.room[0, resource] = room
    # Each opening after the first gets a part of a state's steps.
    later = choice.needs_opener and not work.progress.exhaustive
    divisor = RULED_COSTS.later_opening_divisor if later else 1
    work.progress.parent_until = cursor.steps + work.progress.parent_steps // divisor
    return True


@kernel
def _add_child(
    tasks: TaskData, rules: Rules, work: Expansion, parents: Layer, children: Layer
) -> None:
    """Insert the state that the current load leads to, unless it is pruned or already there."""
    loads, slot, choice = work.loads, parents.heap[work.progress.parent], work.opening.choice
    key, count, remaining = parents.key[slot], loads.cursor.depth, work.remaining
    loads.cursor.steps += COSTS.load + count * (1 + len(remaining) // RULED_COSTS.columns_per_step)
    copy(parents.unassigned[slot], work.unassigned)
    copy(parents.remaining[slot], remaining)
    remaining[PLACE] = choice.place + 1
    for depth in range(count):
        task = work.candidates.task[loads.added[depth]]
        key ^= tasks.keys[task]
        flip(work.unassigned, task)
        remaining[MOVES] += len(members(rules.today, task)) - work.opening.stays[loads.added[depth]]
        for column in range(len(work.capacity_after)):
            remaining[column] -= tasks.weights[task, column]
    if not _rest_may_fit(rules, work):
        return
    if has_as_good(children, key, work.unassigned, remaining[PLACE], remaining[MOVES]):
        return
    if not choice.counts_moves:
        loads.cursor.steps += COSTS.jackson + work.candidates.station.count // COSTS.tasks_per_step
        before = parents.unassigned[slot]
        if load_is_jackson_dominated(tasks, rules, before, work.candidates, work.opening, loads):
            return
    value, finished = parents.values[work.progress.parent] + loads.values[count], True
    for word in work.unassigned:
        finished &= not word
    work.progress.finished = finished
    loads.cursor.steps += COSTS.insertion
    insert(children, key, work.unassigned, remaining, slot, np.inf if finished else value)


@kernel
def _rest_may_fit(rules: Rules, work: Expansion) -> bool:
    """The bounds on what the current load leaves: by weights, by zones and by deadlines."""
    zone_stations, loads, quotas = 0, work.loads, work.opening.quotas
    for column in range(len(work.capacity_after)):
        if work.remaining[column] > work.capacity_after[column]:
            return False
        if column >= work.first_zone:
            zone_stations -= -work.remaining[column] // rules.capacities[TIME]
    for quota in range(work.opening.choice.quotas):
        # A host's time is not among its sizes, but has been taken off the first frame's room.
        taken = rules.capacities[TIME] - loads.room[0, TIME]
        for depth in range(loads.cursor.depth):
            if rules.deadlines[work.candidates.task[loads.added[depth]]] <= quotas[quota, 0]:
                taken += work.candidates.sizes[loads.added[depth], TIME]
        if taken < quotas[quota, 1]:
            return False
    return bool(zone_stations < work.candidates.station.tail or not zone_stations)
