"""What one search knows of the rules, and its work space for them."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.guidance.settings import BeamSettings
from tsalbp_core.algorithms.frontier.beam.state.station import SIZE_CLASSES, Candidates, class_shift
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.rules import open_places
from tsalbp_core.algorithms.frontier.instance.search_instance import BACKWARD, FURTHER
from tsalbp_core.kernels.compiler.jit import (
    Bits,
    Flags,
    Floats,
    Ints,
    Record,
    bitsets,
    indices,
    ints,
)
from tsalbp_core.kernels.data.bits import words_for
from tsalbp_core.kernels.data.lists import Lists

NO_HOST = -1


class Sharing(NamedTuple):
    """The further resources and the conflicts of the tasks.

    A *host* is a task with a negative size: it brings workplaces, and with them room for others.
    """

    sizes: Ints
    capacities: Ints
    most_room: Ints  # the capacities beside the host that brings the most
    is_host: Flags
    conflicts: Bits
    conflicts_with_most: Flags  # as a task does on a line of many groups
    chain: Ints  # for each candidate found: the largest sizes of a chain that ends in it
    listed: Bits  # the candidates, as a set of tasks
    first_group: int  # the weights from this column on are the times of one group each


class Load(NamedTuple):
    """The same for the candidates, and for each frame of the enumeration of loads."""

    sizes: Ints  # 0 for a host, whose sizes are taken off the first frame's room instead
    conflicts: Bits
    too_large: Bits  # for each resource and class of room: the candidates of a higher class
    shifts: Ints  # a size's class is the size shifted by this
    unit_values: Floats
    room: Ints  # for each frame: what is left of each resource
    taken: Bits  # for each frame
    most_left: Ints  # of each resource: more room than this leaves too much for later stations


class Places(NamedTuple):
    """The places are numbered in the direction of the search."""

    allowed: Flags  # for each kind of task and each place
    kind: Ints
    deadlines: Ints  # each task's last place
    today: Lists  # empty lists, unless the limit on moves can rule a line out
    openers: Bits  # for each place: the tasks that may have a reason not to be one place earlier
    costs: Floats  # what a state's value has lost by the time that it reaches each place
    by_deadline: Ints  # for each place: the time of the unassigned tasks whose deadline it is
    are_named: bool  # if not, each station takes the next place


class Choice(Record):
    first_place: int  # that the state leaves free
    last_place: int  # that its next station may take
    last_deadline: int  # of its unassigned tasks
    place: int
    host: int  # a candidate's number
    counts_moves: int  # 1 if the limit on moves can rule a line out
    most_moves: int
    spare_moves: int  # that the load may add, by the tasks that it takes early or leaves behind
    move_penalty: float
    value: float  # what the opening itself adds to the state's value
    quotas: int  # how many there are


class Opening(NamedTuple):
    """One way to open a state's next station. Its sets are of candidates."""

    admitted: Bits  # those that may go into the station
    due: Bits  # those that must
    openers: Bits
    at_home: Bits  # those of which something is at this place today
    stays: Ints  # for each candidate: how many of the tasks merged into it are
    early: Ints  # and how many are at a later place
    taken_early: Ints  # for each frame: the sum of those
    quotas: Ints  # rows of a deadline, and the least time to take of the tasks due by then
    choice: Choice


class Rules(NamedTuple):
    sharing: Sharing
    load: Load
    places: Places
    opening: Opening


def new_rules(
    decision: DecisionProblem, settings: BeamSettings, candidates: Candidates
) -> Rules | None:
    """The tables for the rules of a decision problem, or None if it has no rules."""
    if (rules := decision.instance.rules) is None:
        return None
    tasks, (most, words) = len(decision.instance), candidates.excludes.shape
    further, resources = slice(FURTHER, decision.resources), decision.resources - FURTHER
    sizes, capacities = decision.weights[:, further].copy(), decision.capacities[further]
    sharing = Sharing(
        sizes=sizes,
        capacities=capacities,
        most_room=capacities - sizes.min(axis=0, initial=0),
        is_host=sizes.min(axis=1, initial=0) < 0,
        conflicts=rules.conflicts,
        conflicts_with_most=2 * rules.conflict_counts > tasks,
        chain=ints(tasks, resources),
        listed=bitsets(words_for(tasks)),
        first_group=len(decision.capacities) - decision.groups,
    )
    load = Load(
        sizes=ints(most, resources),
        conflicts=bitsets(most, words),
        too_large=bitsets(resources, SIZE_CLASSES, words),
        shifts=np.array([class_shift(room) for room in sharing.most_room.tolist()], np.int64),
        unit_values=np.array(settings.unit_values[further], np.float64),
        room=ints(most + 1, resources),
        taken=bitsets(most + 1, words),
        most_left=ints(resources),
    )
    places, choice = _places(decision, settings), Choice.zeros()
    choice.counts_moves = decision.instance.counts_moves(decision.limits)
    choice.most_moves, choice.move_penalty = decision.limits.moves, settings.move_penalty
    admitted, due, openers, at_home = bitsets(4, words)
    counts = ints(most), ints(most), ints(most + 1), ints(len(places.costs), 2)
    return Rules(sharing, load, places, Opening(admitted, due, openers, at_home, *counts, choice))


def _places(decision: DecisionProblem, settings: BeamSettings) -> Places:
    instance, direction = decision.instance, settings.directions[-1]
    tasks, are_named = len(instance), instance.places is not None
    if are_named and len(set(settings.directions)) > 1:
        raise AssertionError("a search with places has changed direction")
    numbers, named, allowed, kind, today = instance.places or open_places(tasks, decision.stations)
    count = len(numbers)
    if not instance.counts_moves(decision.limits):
        today = Lists(indices(tasks + 1), indices(0))
    # Leaving a place empty costs nothing beyond the named ones, of which there are enough.
    scarce = np.arange(count) < named
    if direction == BACKWARD:
        allowed, scarce = allowed[:, ::-1].copy(), scarce[::-1]
        today = Lists(today.start, (count - 1 - today.items).astype(np.uint32))
    deadlines = (
        ints(tasks) + count - 1 if decision.deadlines is None else decision.deadlines[direction]
    )
    passed: Ints = np.cumsum(scarce) - scarce
    costs = settings.skip_penalty * passed
    openers = _openers(allowed, kind, today) if are_named else bitsets(count, words_for(tasks))
    return Places(allowed, kind, deadlines, today, openers, costs, ints(count), are_named)


def _openers(allowed: Flags, kind: Ints, today: Lists) -> Bits:
    """For each place: the tasks that are allowed there but not just before, or are there today."""
    openers = np.zeros((allowed.shape[1], words_for(len(kind))), np.uint64)
    restricted = np.flatnonzero(kind)
    rows, before = np.nonzero((allowed[:, 1:] & ~allowed[:, :-1])[kind[restricted]])
    members: Ints = np.diff(today.start.astype(np.int64))
    owners = np.repeat(np.arange(len(kind)), members)
    tasks, at = np.append(restricted[rows], owners), np.append(before + 1, today.items)
    np.bitwise_or.at(openers, (at, tasks >> 6), np.uint64(1) << (tasks & 63).astype(np.uint64))
    return openers
