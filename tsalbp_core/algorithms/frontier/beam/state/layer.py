"""A layer of the search: the states reached after the same number of stations.

A state is the set of tasks still unassigned. The layer remembers its states, so each is expanded
once, however many partial lines lead to it.
"""

from typing import Any, NamedTuple

import numpy as np

from tsalbp_core.kernels.compiler.jit import Bits, Floats, Indices, Ints, Record, copy, kernel

NONE = np.uint32(2**32 - 1)

# Under rules, a state's *standing* follows its weights: its first free place, and its moves.
STANDING_COLUMNS, PLACE, MOVES = 2, -2, -1


class Counters(Record):
    states: int
    width: int  # the most states that are kept
    cut: int  # 1 once the search has dropped a state that a proof would need


class Layer(NamedTuple):
    """Each state has a slot. A hash table finds a set's slot, and a heap the worst state's."""

    unassigned: Bits
    remaining: Ints  # the weights of the unassigned tasks
    key: Bits  # the set's hash
    parent: Indices  # its slot in the layer before
    chain: Indices  # the next slot in its bucket
    buckets: Indices
    heap: Indices  # slots; after `rank`, from the best to the worst
    values: Floats  # in the order of `heap`
    counters: Counters


def bytes_per_state(words: int, columns: int) -> int:
    """Of one layer: the set, weights, hash and value, four indices, and up to two buckets."""
    return 8 * (words + columns + 2) + 4 * 6


def new_layer(width: int, words: int, columns: int) -> Layer:
    parent, chain, heap = np.empty((3, width), np.uint32)
    return Layer(
        unassigned=np.empty((width, words), np.uint64),
        remaining=np.empty((width, columns), np.int64),
        key=np.empty(width, np.uint64),
        parent=parent,
        chain=chain,
        buckets=np.full(1 << width.bit_length(), NONE),
        heap=heap,
        values=np.empty(width),
        counters=Counters.zeros(),
    )


@kernel
def _bucket(layer: Layer, key: Any) -> Any:
    return key & np.uint64(len(layer.buckets) - 1)


@kernel
def standing(remaining: Ints) -> tuple[int, int]:
    """A state's place and moves. On a plain line these mean nothing, and nothing reads them."""
    return remaining[PLACE], remaining[MOVES]


@kernel
def contains(
    layer: Layer, rules: object, key: Any, unassigned: Bits, most: tuple[int, int]
) -> bool:
    """Whether the layer has a state with these tasks, and under rules with no worse a standing.

    The sets are compared, so no proof rests on a hash.
    """
    slot = layer.buckets[_bucket(layer, key)]
    while slot != NONE:
        if layer.key[slot] == key:
            same = True
            if rules is not None:
                place, moves = standing(layer.remaining[slot])
                same = place <= most[0] and moves <= most[1]
            for i in range(len(unassigned)):
                same &= layer.unassigned[slot, i] == unassigned[i]
            if same:
                return True
        slot = layer.chain[slot]
    return False


@kernel
def threshold(layer: Layer) -> float:
    """The value that a state must exceed to be kept: minus infinity until the search is cut."""
    return (
        float(layer.values[0])
        if layer.counters.cut and layer.counters.states == layer.counters.width
        else -np.inf
    )


@kernel
def insert(
    layer: Layer, key: Any, unassigned: Bits, remaining: Ints, parent: int, value: float
) -> None:
    """Add a new state. In a full layer it takes the worst one's slot, if it is better."""
    counters = layer.counters
    if counters.states < counters.width:
        slot = place = counters.states
        counters.states += 1
        while place > 0 and layer.values[(place - 1) >> 1] > value:
            above = (place - 1) >> 1
            layer.heap[place], layer.values[place] = layer.heap[above], layer.values[above]
            place = above
    else:
        counters.cut = 1
        if value <= layer.values[0]:
            return
        slot = layer.heap[0]
        _unlink(layer, slot)
        place = _sift_down(layer, value, counters.states)
    layer.heap[place], layer.values[place] = slot, value
    copy(unassigned, layer.unassigned[slot])
    copy(remaining, layer.remaining[slot])
    layer.key[slot], layer.parent[slot] = key, parent
    layer.chain[slot] = layer.buckets[_bucket(layer, key)]
    layer.buckets[_bucket(layer, key)] = slot


@kernel
def _unlink(layer: Layer, slot: int) -> None:
    own = _bucket(layer, layer.key[slot])
    earlier = layer.buckets[own]
    if earlier == slot:
        layer.buckets[own] = layer.chain[slot]
        return
    while layer.chain[earlier] != slot:
        earlier = layer.chain[earlier]
    layer.chain[earlier] = layer.chain[slot]


@kernel
def _sift_down(layer: Layer, value: float, size: int) -> int:
    """Remove the heap's top, and return the place that is left for a value."""
    place = 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        child += child + 1 < size and layer.values[child + 1] < layer.values[child]
        if layer.values[child] >= value:
            break
        layer.heap[place], layer.values[place] = layer.heap[child], layer.values[child]
        place = child
    return place


@kernel
def rank(layer: Layer) -> None:
    """Sort the heap, from the best state to the worst."""
    for last in range(layer.counters.states - 1, 0, -1):
        slot, value = layer.heap[last], layer.values[last]
        layer.heap[last], layer.values[last] = layer.heap[0], layer.values[0]
        place = _sift_down(layer, value, last)
        layer.heap[place], layer.values[place] = slot, value


@kernel
def clear(layer: Layer) -> None:
    for slot in range(layer.counters.states):
        layer.buckets[_bucket(layer, layer.key[slot])] = NONE
    layer.counters.states = 0
