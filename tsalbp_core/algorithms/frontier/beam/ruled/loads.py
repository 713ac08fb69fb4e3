"""Enumerates the maximal loads of one opening, depth first. It can be paused at any node."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.limits import RULED_COSTS
from tsalbp_core.algorithms.frontier.beam.loads import Cursor, first_member
from tsalbp_core.algorithms.frontier.beam.ruled.candidates import Candidates, Rules
from tsalbp_core.algorithms.frontier.beam.ruled.openings import Opening
from tsalbp_core.kernels.compiler.jit import (
    Bits,
    Floats,
    Ints,
    bitsets,
    floats,
    ints,
    kernel,
    routine,
)
from tsalbp_core.kernels.data.bits import ONE, flip, lowest


class Loads(NamedTuple):
    """A frame is a node on the path of the enumeration. Most arrays have a row for each."""

    room: Ints  # what is left of each resource
    added: Ints  # the candidate that the next frame adds
    early: Ints  # the moves of tasks that the load takes from a later place
    values: Floats
    taken: Bits
    undecided: Bits  # the candidates that may still be added
    skips: Ints  # how many entries of `skipped` count
    skipped: Ints  # the candidates that fitted, could have been moved here, and were left out
    most_left: Ints  # of each resource: more room than this leaves too much for the later stations
    cursor: Cursor


def new_loads(candidates: Candidates) -> Loads:
    (most, words), resources = candidates.excludes.shape, candidates.sizes.shape[1]
    taken, undecided = bitsets(2, most + 1, words)
    added, early, skips, skipped = ints(4, most + 1)
    frames = ints(most + 1, resources), added, early, floats(most + 1), taken, undecided, skips
    return Loads(*frames, skipped, ints(resources), Cursor.zeros())


@kernel
def start_loads(loads: Loads, candidates: Candidates, opening: Opening) -> None:
    """The first frame's room, and `most_left`, must have been set."""
    loads.cursor.depth = loads.early[0] = loads.skips[0] = 0
    loads.values[0] = opening.choice.value
    for i in range(candidates.station.words):
        loads.taken[0, i], loads.undecided[0, i] = 0, opening.admitted[i]
    loads.cursor.returning = 0


@routine
def next_load(
    loads: Loads,
    rules: Rules,
    candidates: Candidates,
    opening: Opening,
    least_value: float,
    until: int,
) -> bool:
    """Go on to the next load that is maximal, large enough, and of more than `least_value`.

    False when there is none, or when `cursor.steps` has reached `until`. Values prune only if
    `least_value` is above minus infinity, which it is only in a search that is already cut.
    """
    cursor, words = loads.cursor, candidates.station.words
    depth, returning, steps, found = cursor.depth, cursor.returning != 0, cursor.steps, False
    by_value, cost = least_value > -np.inf, RULED_COSTS.node + len(rules.capacities) // 3
    while steps < until and not found:
        steps += cost
        if returning:
            depth -= 1
            if depth < 0:
                break
            returning = not _skip(loads, candidates, opening, depth)
            continue
        number = first_member(loads.undecided[depth], words)
        if not _may_be_wanted(loads, candidates, opening, depth):
            returning = True
        elif number < 0:
            returning = True
            too_low = by_value and loads.values[depth] <= least_value
            found = depth > 0 and not too_low and _is_maximal(loads, candidates, depth)
        elif by_value and _value_bound(loads, rules, opening, depth, number) <= least_value:
            returning = True
        elif _fits(loads, candidates, depth, number):
            _add(loads, rules, candidates, opening, depth, number)
            depth += 1
        else:
            _exclude(loads, candidates, depth, number)
    cursor.depth, cursor.returning, cursor.steps = depth, returning, steps
    return found


@kernel
def _fits(loads: Loads, candidates: Candidates, depth: int, number: int) -> bool:
    fits = True
    for resource in range(len(loads.most_left)):
        fits &= candidates.sizes[number, resource] <= loads.room[depth, resource]
    return fits


@kernel
def _exclude(loads: Loads, candidates: Candidates, depth: int, number: int) -> None:
    for i in range(candidates.station.words):
        loads.undecided[depth, i] &= ~candidates.excludes[number, i]


@kernel
def _value_bound(loads: Loads, rules: Rules, opening: Opening, depth: int, number: int) -> float:
    """An upper bound on the value of the loads below a node: it fills up at the best density."""
    base_value = 1e-12
    for resource in range(len(rules.capacities)):
        base_value += rules.unit_values[resource] * loads.room[depth, resource]
    return float(loads.values[depth] + opening.density[number] * base_value)


@kernel
def _add(
    loads: Loads, rules: Rules, candidates: Candidates, opening: Opening, depth: int, number: int
) -> None:
    """Make the next frame, with one more task and without the candidates that this rules out."""
    child, words = depth + 1, candidates.station.words
    loads.added[depth], loads.skips[child] = number, loads.skips[depth]
    loads.early[child] = loads.early[depth] + opening.early[number]
    loads.values[child] = loads.values[depth] + opening.value[number]
    for resource in range(len(rules.capacities)):
        loads.room[child, resource] = (
            loads.room[depth, resource] - candidates.sizes[number, resource]
        )
    for i in range(words):
        loads.taken[child, i] = loads.taken[depth, i]
        loads.undecided[child, i] = loads.undecided[depth, i]
    flip(loads.taken[child], number)
    flip(loads.undecided[child], number)
    for i in range(words):
        out = candidates.conflicts[number, i]
        for resource in range(len(rules.capacities)):
            size_class = loads.room[child, resource] >> rules.shifts[resource]
            out |= candidates.too_large[resource, size_class, i]
        # Only those with followers need to be taken out one by one.
        loads.undecided[child, i] &= ~out | candidates.followed[i]
        while out & loads.undecided[child, i]:
            _exclude(loads, candidates, child, 64 * i + lowest(out & loads.undecided[child, i]))


@kernel
def _skip(loads: Loads, candidates: Candidates, opening: Opening, depth: int) -> bool:
    """Leave out the task that was just tried. False if no maximal load remains.

    Such a load must lack the room for it, or conflict with it. That does not hold for a task that
    is at a later place today, since moving it here could cost a move.
    """
    number = loads.added[depth]
    _exclude(loads, candidates, depth, number)
    if opening.early[number]:
        return True
    loads.skipped[loads.skips[depth]] = number
    loads.skips[depth] += 1
    for i in range(candidates.station.words):
        if candidates.conflicts[number, i] & loads.undecided[depth, i]:
            return True
    for resource in range(len(loads.most_left)):
        size = candidates.sizes[number, resource]
        if size and _can_fill(loads, candidates, depth, resource, size - 1):
            return True
    return False


@kernel
def _can_fill(loads: Loads, candidates: Candidates, depth: int, resource: int, left: int) -> bool:
    """Whether the undecided candidates together would leave no more room than `left`."""
    lacking = loads.room[depth, resource] - left
    for i in range(candidates.station.words):
        word = loads.undecided[depth, i]
        while word and lacking > 0:
            lacking -= candidates.sizes[64 * i + lowest(word), resource]
            word &= word - ONE
    return bool(lacking <= 0)


@kernel
def _may_be_wanted(loads: Loads, candidates: Candidates, opening: Opening, depth: int) -> bool:
    """Whether a load below a node can hold all that it must, within the limit on moves."""
    opened, moves = not opening.choice.needs_opener, loads.early[depth]
    for i in range(candidates.station.words):
        possible = loads.taken[depth, i] | loads.undecided[depth, i]
        if opening.due[i] & ~possible:
            return False
        opened |= (opening.openers[i] & possible) != 0
        left_behind = opening.at_home[i] & ~possible
        while left_behind:
            moves += opening.stays[64 * i + lowest(left_behind)]
            left_behind &= left_behind - ONE
    if not opened or moves > opening.choice.spare_moves:
        return False
    for resource in range(len(loads.most_left)):
        left = loads.most_left[resource]
        if loads.room[depth, resource] > left and not _can_fill(
            loads, candidates, depth, resource, left
        ):
            return False
    return True


@kernel
def _is_maximal(loads: Loads, candidates: Candidates, depth: int) -> bool:
    for skip in range(loads.skips[depth] - 1, -1, -1):
        number = loads.skipped[skip]
        addable = _fits(loads, candidates, depth, number)
        for i in range(candidates.station.words):
            addable &= not candidates.conflicts[number, i] & loads.taken[depth, i]
        if addable:
            return False
    return True
