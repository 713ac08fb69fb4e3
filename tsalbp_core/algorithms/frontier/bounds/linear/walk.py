"""The loads that a line within some limits may have, and a depth-first walk through them.

Such a load fits a station, and its tasks' windows of stations meet. It is convex: it holds every
task that lies between two of its own in the precedences. It is also full enough: it leaves no more
time or area unused than the whole line does.
"""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.search_instance import FORWARD
from tsalbp_core.kernels.compiler.jit import Bits, Flags, Ints, ints, kernel
from tsalbp_core.kernels.data.bits import ONE, bit, lowest, words_for

# The sets of a frame: the load, all that follow and all that precede it, and the tasks that may
# still join it. Its amounts are the time and area that are left, and its weight.
LOAD, _AFTER, _BEFORE, OPEN = range(4)
TIME_LEFT, AREA_LEFT, WEIGHT = range(3)


class LoadSpace(NamedTuple):
    """The walk is quickest if the tasks are numbered from the largest to the smallest."""

    sizes: Ints
    capacities: Ints
    stations: int
    slack: Ints  # the time and area that the line leaves unused
    followers: Bits  # each task counts as its own follower, and its own predecessor
    predecessors: Bits
    partners: Bits  # the tasks whose windows meet its own


class Walk(NamedTuple):
    """A frame for each depth. That of depth 0 is the empty load."""

    weights: Ints
    sets: Bits
    amounts: Ints


def load_space(
    sizes: Ints, capacities: Ints, stations: int, precedes: Flags, tails: Ints
) -> LoadSpace:
    """`precedes[i, j]` is whether j follows i. `tails` has a row for each direction."""
    precedes = precedes | np.eye(len(sizes), dtype=bool)
    meet = tails[0, :, None] + tails[1] <= stations + 1
    totals = zip(capacities.tolist(), sizes.sum(axis=0).tolist(), strict=True)
    slack = np.array([min(most, stations * most - total) for most, total in totals])
    sets = map(_as_bits, (precedes, precedes.T, meet & meet.T))
    return LoadSpace(np.ascontiguousarray(sizes), capacities.copy(), stations, slack, *sets)


def without_pairs(space: LoadSpace, conflicts: Flags) -> LoadSpace:
    """The same loads, less those that have a pair of tasks in conflict."""
    return space._replace(partners=space.partners & ~_as_bits(conflicts))


def ordered_space(decision: DecisionProblem) -> tuple[Ints, LoadSpace]:
    """The tasks from the largest to the smallest, and their loads."""
    sizes, capacities = decision.weights[:, :2], decision.capacities[:2]
    order = np.argsort(-(sizes / capacities).sum(axis=1), kind="stable")
    precedes = as_flags(decision.instance.graphs[FORWARD].followers, len(order))[order][:, order]
    tails = decision.tails[:, order]
    space = load_space(sizes[order], capacities, decision.stations, precedes, tails)
    if rules := decision.instance.rules:
        space = without_pairs(space, as_flags(rules.conflicts, len(order))[order][:, order])
    return order, space


def _as_bits(rows: Flags) -> Bits:
    padded = np.zeros((len(rows), 64 * words_for(rows.shape[1])), bool)
    padded[:, : rows.shape[1]] = rows
    return np.packbits(padded, axis=1, bitorder="little").view(np.uint64)


def as_flags(sets: Bits, tasks: int) -> Flags:
    return np.unpackbits(sets.view(np.uint8), axis=1, count=tasks, bitorder="little").view(bool)


def new_walk(space: LoadSpace) -> Walk:
    tasks, words = space.partners.shape
    walk = Walk(ints(tasks), np.zeros((tasks + 2, 4, words), np.uint64), ints(tasks + 2, 3))
    walk.amounts[0, :WEIGHT] = space.capacities
    return walk


def restart(walk: Walk) -> None:
    """Let every task join the empty load."""
    walk.sets[0, OPEN] = _as_bits(np.ones((1, len(walk.weights)), bool))[0]


@kernel
def next_task(walk: Walk, depth: int) -> int:
    """The first task that may still join a frame's load, or -1."""
    for index in range(walk.sets.shape[2]):
        if walk.sets[depth, OPEN, index]:
            return 64 * index + lowest(walk.sets[depth, OPEN, index])
    return -1


@kernel
def is_full_enough(space: LoadSpace, walk: Walk, depth: int) -> bool:
    frame = walk.amounts[depth]
    return bool(frame[TIME_LEFT] <= space.slack[0] and frame[AREA_LEFT] <= space.slack[1])


@kernel
def descend(space: LoadSpace, walk: Walk, depth: int, task: int) -> bool:
    """Make the next frame, with a task more, if it can be. This frame then goes on without it."""
    frame = walk.amounts[depth]
    fits = space.sizes[task, 0] <= frame[TIME_LEFT] and space.sizes[task, 1] <= frame[AREA_LEFT]
    joined = fits and _join(space, walk, depth, task)
    walk.sets[depth, OPEN, task >> 6] ^= bit(task)
    return bool(joined)


@kernel
def _join(space: LoadSpace, walk: Walk, depth: int, task: int) -> bool:
    """Add a task, and all that then lie between two tasks of the load."""
    old, new, amounts = walk.sets[depth], walk.sets[depth + 1], walk.amounts[depth + 1]
    words = old.shape[1]
    for index in range(words):
        new[_AFTER, index] = old[_AFTER, index] | space.followers[task, index]
        new[_BEFORE, index] = old[_BEFORE, index] | space.predecessors[task, index]
        new[LOAD, index] = new[_AFTER, index] & new[_BEFORE, index]
        if new[LOAD, index] & ~(old[LOAD, index] | old[OPEN, index]):
            return False
        new[OPEN, index] = old[OPEN, index] & ~new[LOAD, index]
    for column in range(3):
        amounts[column] = walk.amounts[depth, column]
    for index in range(words):
        word = new[LOAD, index] & ~old[LOAD, index]
        while word:
            added = 64 * index + lowest(word)
            word &= word - ONE
            amounts[TIME_LEFT] -= space.sizes[added, 0]
            amounts[AREA_LEFT] -= space.sizes[added, 1]
            amounts[WEIGHT] += walk.weights[added]
            if amounts[TIME_LEFT] < 0 or amounts[AREA_LEFT] < 0:
                return False
            for other in range(words):
                if new[LOAD, other] & ~space.partners[added, other]:
                    return False
                new[OPEN, other] &= space.partners[added, other]
    return True
