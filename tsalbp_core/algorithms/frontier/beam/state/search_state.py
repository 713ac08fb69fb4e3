"""The state of one search as it goes from station to station. It can be paused anywhere.

The loop calls `open_layer`, expands the parents for a while, and calls `review_layer`, for as
long as the outcome is `RUNNING`.
"""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.limits import COSTS, LIMITS
from tsalbp_core.algorithms.frontier.beam.state.history import (
    CELL_BYTES,
    ENTRY_HEAD,
    MOST_CELLS,
    History,
    new_history,
    record_layer,
    trace_back,
)
from tsalbp_core.algorithms.frontier.beam.state.layer import (
    Layer,
    bytes_per_state,
    clear,
    new_layer,
    rank,
)
from tsalbp_core.kernels.compiler.jit import Bits, Ints, Record, copy, ints, kernel, routine
from tsalbp_core.kernels.data.bits import words_for

RUNNING, FOUND, FAILED, REFUTED = range(4)


class Progress(Record):
    # What the search may do.
    stations: int
    width: int
    most_steps: int
    state_steps: int  # that one state may always take
    exhaustive: int  # 1 to stop once it is cut, and to apply Jackson's rule between states
    state_cells: int  # of the history, which a state is expected to take
    # Where it is.
    outcome: int
    depth: int  # the stations that are loaded
    cells: int  # of the history that are in use
    learnt: int  # the layers so far whose fullest states bound those of any line
    displaced: int  # 1 once a rule has replaced a state by one with less time or area assigned
    # The layer that is being expanded.
    is_open: int
    direction: int
    tail: int  # the stations from the next one to the far end of the line
    layer_until: int  # the count of steps at which the remaining parents are given up
    parent: int  # the rank of the state being expanded
    loading: int  # 1 while its loads are being visited
    parent_steps: int  # the most steps that one state may take
    parent_until: int  # the count of steps at which the current state is given up
    finished: int  # 1 once a load has left no task; its state then ranks first


class SearchState(NamedTuple):
    layers: tuple[Layer, Layer]  # the parents are those of the depth's parity
    history: History
    directions: Ints  # for each depth
    tails: Ints  # for each depth: the stations from that layer's to the far end of the line
    capacities: Ints  # for each depth: the most of each weight that may be left after that layer
    capacity_after: Ints  # the current row of those
    least_left: Ints  # for each depth that is learnt: the least time and area that any state left
    progress: Progress


def new_search_state(
    tasks: int, directions: Ints, capacities: Ints, further_columns: int, width: int, memory: int
) -> SearchState:
    """The tables of a search, which take at most `memory` bytes unless one line needs more."""
    stations, words = len(directions), words_for(tasks)
    columns = capacities.shape[1] + further_columns
    slots = memory // LIMITS.layer_memory_divisor // bytes_per_state(words, columns)
    progress = Progress.zeros()
    progress.stations, progress.width = stations, (width := max(1, min(width, slots)))
    progress.state_cells = state_cells = ENTRY_HEAD + tasks // stations + 1
    affordable = min(MOST_CELLS, memory // LIMITS.history_memory_divisor // CELL_BYTES)
    wanted = LIMITS.history_margin * width * stations * state_cells
    cells = max(min(wanted, affordable), stations * state_cells)
    backward = np.cumsum(directions) - directions
    loaded = np.where(directions, backward, np.arange(stations) - backward)
    return SearchState(
        layers=(new_layer(width, words, columns), new_layer(width, words, columns)),
        history=new_history(cells, width, tasks, stations),
        directions=directions,
        tails=stations - loaded,
        capacities=capacities,
        capacity_after=ints(capacities.shape[1]),
        least_left=ints(stations, 2),
        progress=progress,
    )


def set_root(state: SearchState, unassigned: Bits, remaining: Ints) -> None:
    """Make a state the only one of the first layer."""
    layer = state.layers[0]
    layer.unassigned[0] = unassigned
    layer.remaining[0] = 0
    layer.remaining[0, : len(remaining)] = remaining
    layer.key[0] = layer.heap[0] = layer.values[0] = state.history.entries[0, 0] = 0
    layer.counters.states = 1


@routine
def open_layer(state: SearchState, steps: int) -> None:
    """Set the direction, the width and the budget of the next layer.

    A beam divides what is left evenly among its layers. An exhaustive search lets this layer take
    half of the free memory, and all the steps.
    """
    progress = state.progress
    depth, left = progress.depth, progress.stations - progress.depth
    parents, children = state.layers[depth & 1], state.layers[1 - (depth & 1)]
    progress.direction, progress.tail = state.directions[depth], state.tails[depth]
    copy(state.capacities[depth], state.capacity_after)
    free = len(state.history.cells) - progress.cells
    affordable = free // (2 if progress.exhaustive else left) // progress.state_cells
    children.counters.width = max(1, min(progress.width, affordable))
    children.counters.cut = parents.counters.cut
    budget = (progress.most_steps - steps) // (1 if progress.exhaustive else left)
    share = budget // (LIMITS.state_share_divisor * parents.counters.states)
    progress.parent_steps = max(progress.state_steps, share)
    progress.layer_until = steps + max(budget, 1)
    progress.parent, progress.loading, progress.is_open = 0, 0, 1


@routine
def review_layer(state: SearchState, steps: int) -> int:
    """Close the layer if it is expanded or its budget is spent. Returns the steps that it takes.

    A beam that has no child yet goes on.
    """
    progress, side = state.progress, state.progress.depth & 1
    parents, children = state.layers[side], state.layers[1 - side]
    counters = children.counters
    if not progress.finished and progress.parent < parents.counters.states:
        if steps >= progress.layer_until and not progress.exhaustive and counters.states == 0:
            progress.layer_until = steps + progress.parent_steps
        if steps < progress.layer_until and not (progress.exhaustive and counters.cut):
            return 0
        counters.cut = 1
    progress.is_open = 0
    if not progress.finished and (counters.states == 0 or (counters.cut and progress.exhaustive)):
        progress.outcome = FAILED if counters.cut else REFUTED
        return COSTS.layer
    progress.cells = record_layer(state.history, progress.cells, progress.depth, parents, children)
    if progress.cells < 0:
        progress.outcome = FAILED
        return COSTS.layer
    clear(parents)
    rank(children)
    if progress.finished:
        trace_back(state.history, progress.depth, children.heap[0])
        progress.outcome = FOUND
    else:
        _learn(state, children)
        if progress.depth + 1 == progress.stations:
            progress.outcome = FAILED if counters.cut else REFUTED
    progress.depth += 1
    return COSTS.layer + counters.states * COSTS.ranking


@kernel
def _learn(state: SearchState, layer: Layer) -> None:
    """Note the least time and area that the first stations of any line leave.

    A layer that was not cut shows them, if all stations were loaded in one direction. That fails
    after the solitary task rule, which moves a station forward that may hold less than the one that
    it displaces.
    """
    progress = state.progress
    if layer.counters.cut or progress.displaced or progress.learnt < progress.depth:
        return
    if progress.direction == state.directions[0]:
        for resource in range(2):
            least = layer.remaining[0, resource]
            for slot in range(layer.counters.states):
                least = min(least, layer.remaining[slot, resource])
            state.least_left[progress.depth, resource] = least
        progress.learnt += 1
