"""The dominance rules of `beam.dominance`, with the conditions that rules add to them."""

from typing import Any

from tsalbp_core.algorithms.frontier.beam.candidates import TaskData
from tsalbp_core.algorithms.frontier.beam.dominance import can_be_unassigned, may_replace
from tsalbp_core.algorithms.frontier.beam.layer import NONE, Layer, bucket
from tsalbp_core.algorithms.frontier.beam.ruled.candidates import Candidates, Rules
from tsalbp_core.algorithms.frontier.beam.ruled.loads import Loads
from tsalbp_core.algorithms.frontier.beam.ruled.openings import Opening
from tsalbp_core.kernels.compiler.jit import Bits, kernel, routine
from tsalbp_core.kernels.data.bits import ONE, bit, flip, lowest

# A state's first free place and its moves are the last columns of the layer's `remaining`.
PLACE, MOVES = -2, -1


@routine
def has_as_good(layer: Layer, key: Any, unassigned: Bits, place: int, moves: int) -> bool:
    """Whether a layer has a state with these tasks, no later a place and no more moves."""
    slot = layer.buckets[bucket(layer, key)]
    while slot != NONE:
        if layer.key[slot] == key:
            good = layer.remaining[slot, PLACE] <= place and layer.remaining[slot, MOVES] <= moves
            for i in range(len(unassigned)):
                good &= layer.unassigned[slot, i] == unassigned[i]
            if good:
                return True
        slot = layer.chain[slot]
    return False


@routine
def _may_exchange(tasks: TaskData, rules: Rules, unassigned: Bits, task: int, other: int) -> bool:
    """Whether `other` could take the place of `task` in any later station."""
    larger = False
    for resource in range(len(rules.capacities)):
        if tasks.weights[task, resource] < tasks.weights[other, resource]:
            return False
        larger |= tasks.weights[task, resource] > tasks.weights[other, resource]
    if rules.is_host[task] or rules.is_host[other]:
        return False
    if rules.kind[other] and rules.kind[other] != rules.kind[task]:
        return False
    for i in range(len(unassigned)):
        further = rules.conflicts[other, i] & unassigned[i] & ~rules.conflicts[task, i]
        if further and not (i == task >> 6 and further == bit(task)):
            return False
    return may_replace(tasks.graph, unassigned, task, other, larger)


@kernel
def load_is_jackson_dominated(
    tasks: TaskData,
    rules: Rules,
    unassigned: Bits,
    candidates: Candidates,
    opening: Opening,
    loads: Loads,
) -> bool:
    """Jackson's rule: an available task could replace one of the load's that is no larger."""
    words, count = candidates.station.words, loads.cursor.depth
    taken = loads.taken[count]
    for index in range(words):
        outside = opening.admitted[index] & ~taken[index]
        while outside:
            number, available = 64 * index + lowest(outside), True
            outside &= outside - ONE
            for i in range(words):
                available &= not candidates.predecessors[number, i] & ~taken[i]
            for depth in range(count if available else 0):
                inside = loads.added[depth]
                if _fits_instead(candidates, loads, number, inside) and _may_exchange(
                    tasks, rules, unassigned, candidates.task[number], candidates.task[inside]
                ):
                    return True
    return False


@kernel
def _fits_instead(candidates: Candidates, loads: Loads, number: int, inside: int) -> bool:
    depth = loads.cursor.depth
    for resource in range(len(loads.most_left)):
        more = candidates.sizes[number, resource] - candidates.sizes[inside, resource]
        if not 0 <= more <= loads.room[depth, resource]:
            return False
    for i in range(candidates.station.words):
        clashes = candidates.conflicts[number, i] & loads.taken[depth, i]
        if clashes and not (i == inside >> 6 and clashes == bit(inside)):
            return False
    return True


@kernel
def _is_available(candidates: Candidates, number: int) -> bool:
    available = True
    for i in range(candidates.station.words):
        available &= not candidates.predecessors[number, i]
    return available


@kernel
def state_is_subset_dominated(
    layer: Layer, slot: int, unassigned: Bits, candidates: Candidates, tasks: TaskData, rules: Rules
) -> bool:
    """Whether a layer has a state with an earlier place, fewer moves, or one more task assigned.

    That task must not be a host, without which its station in a line might be overloaded.
    """
    key, place, moves = layer.key[slot], layer.remaining[slot, PLACE], layer.remaining[slot, MOVES]
    found = has_as_good(layer, key, unassigned, place - 1, moves)
    found |= has_as_good(layer, key, unassigned, place, moves - 1)
    for number in range(candidates.station.count):
        task = candidates.task[number]
        if not found and _is_available(candidates, number) and not rules.is_host[task]:
            flip(unassigned, task)
            found = has_as_good(layer, key ^ tasks.keys[task], unassigned, place, moves)
            flip(unassigned, task)
    return found


@kernel
def state_is_jackson_dominated(
    layer: Layer, slot: int, unassigned: Bits, candidates: Candidates, tasks: TaskData, rules: Rules
) -> bool:
    """Jackson's rule between states: another has assigned a task in place of a smaller one."""
    place, moves = layer.remaining[slot, PLACE], layer.remaining[slot, MOVES]
    for other in range(len(tasks.keys)):
        if not can_be_unassigned(tasks.graph, unassigned, other):
            continue
        for number in range(candidates.station.count):
            task = candidates.task[number]
            if _is_available(candidates, number) and _may_exchange(
                tasks, rules, unassigned, task, other
            ):
                key = layer.key[slot] ^ tasks.keys[task] ^ tasks.keys[other]
                flip(unassigned, task)
                flip(unassigned, other)
                found = has_as_good(layer, key, unassigned, place, moves)
                flip(unassigned, task)
                flip(unassigned, other)
                if found:
                    return True
    return False
