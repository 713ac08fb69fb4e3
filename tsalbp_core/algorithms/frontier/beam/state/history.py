"""The loads by which each state was reached, from which a line is reconstructed."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.state.layer import PLACE, Layer
from tsalbp_core.kernels.compiler.jit import Indices, Ints, ints, kernel
from tsalbp_core.kernels.data.bits import ONE, lowest

# A state's entry has its parent's entry in two halves, a note, the size of its load and the tasks.
_LOW, _HIGH, _NOTE, _COUNT, ENTRY_HEAD = range(5)
CELL_BYTES, MOST_CELLS = 2, 2**32 - 1


class History(NamedTuple):
    """An entry for each state of each layer so far."""

    cells: Indices  # of 16 bits
    entries: Indices  # for each of the two layers, and each slot: where the state's entry starts
    layer_of: Ints  # once there is a line: the layer in which each task was assigned
    notes: Ints  # and the note of its state in each layer


def new_history(cells: int, width: int, tasks: int, stations: int) -> History:
    entries = np.empty((2, width), np.uint32)
    return History(np.empty(cells, np.uint16), entries, ints(tasks), ints(stations))


@kernel
def record_layer(history: History, used: int, depth: int, parents: Layer, children: Layer) -> int:
    """Write the children's entries after the cells in use. Returns their end, or -1 without room.

    The note is a state's first free place, which means something only under rules.
    """
    cells, side = history.cells, depth & 1
    for slot in range(children.counters.states):
        parent, end = children.parent[slot], used + ENTRY_HEAD
        for index in range(children.unassigned.shape[1]):
            word = parents.unassigned[parent, index] ^ children.unassigned[slot, index]
            while word:
                if end < len(cells):
                    cells[end] = 64 * index + lowest(word)
                word &= word - ONE
                end += 1
        if end > len(cells):
            return -1
        earlier = np.int64(history.entries[side, parent])
        cells[used + _LOW], cells[used + _HIGH] = earlier & 0xFFFF, earlier >> 16
        cells[used + _NOTE] = children.remaining[slot, PLACE] & 0xFFFF
        cells[used + _COUNT] = end - used - ENTRY_HEAD
        history.entries[1 - side, slot], used = used, end
    return used


@kernel
def trace_back(history: History, depth: int, slot: int) -> None:
    """Write `layer_of` and `notes` for the line that ends in a child of the layer at a depth."""
    cells, entry = history.cells, np.int64(history.entries[1 - (depth & 1), slot])
    for layer in range(depth, -1, -1):
        history.notes[layer] = cells[entry + _NOTE]
        for cell in range(entry + ENTRY_HEAD, entry + ENTRY_HEAD + cells[entry + _COUNT]):
            history.layer_of[cells[cell]] = layer
        entry = np.int64(cells[entry + _LOW]) + (np.int64(cells[entry + _HIGH]) << 16)
