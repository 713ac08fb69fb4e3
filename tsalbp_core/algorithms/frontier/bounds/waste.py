"""A bound on the time or area that the stations of the largest tasks must leave unused.

Lifting finds that for one task at a time. But large tasks compete for the few partners that fill
their stations well. So all their loads are listed, and a linear programme covers each large task
once, and any other at most once, with the least waste. Its dual values shift weight from those
partners to the large tasks. No other task weighs more than its share of a station, so only a listed
load can be too heavy, and their weights are added up in whole numbers.
"""

from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_array

from tsalbp_core.algorithms.frontier.bounds.linear.walk import (
    LOAD,
    LoadSpace,
    Walk,
    as_flags,
    descend,
    is_full_enough,
    new_walk,
    next_task,
    restart,
)
from tsalbp_core.algorithms.frontier.bounds.weighting import Weighting
from tsalbp_core.algorithms.frontier.work import CALL, Work
from tsalbp_core.kernels.compiler.jit import Bits, Flags, Ints, copy, entry, ints


class WasteSettings(NamedTuple):
    """Larger values may strengthen the bound, and take longer."""

    tried_tasks: int = 24  # the largest
    task_steps: int = 100_000  # a task whose loads take more does not count as large
    most_loads: int = 3000  # of all large tasks together
    scale: int = 2**30  # the weight of a full station


class WasteCosts(NamedTuple):
    """The steps that are charged."""

    node: int = 2
    programme: int = 100 * CALL
    per_load: int = 600


SETTINGS = WasteSettings()
COSTS = WasteCosts()


@entry
def list_loads(space: LoadSpace, walk: Walk, task: int, loads: Bits) -> tuple[int, int]:
    """Write the loads with a task. Returns their count, or -1 if it gives up, and the steps."""
    depth = count = steps = 0
    while task >= 0 or depth > 1:
        steps += COSTS.node
        if steps > SETTINGS.task_steps or count == len(loads):
            return -1, steps
        if task < 0:
            depth -= 1
        elif descend(space, walk, depth, task):
            depth += 1
            if is_full_enough(space, walk, depth):
                copy(walk.sets[depth, LOAD], loads[count])
                count += 1
        task = next_task(walk, depth) if depth else -1
    return count, steps


def waste_weightings(space: LoadSpace) -> Work[list[Weighting]]:
    """A weighting for time, and one for area. One that says nothing has no weight."""
    tasks, walk = len(space.sizes), new_walk(space)
    scratch = np.zeros((SETTINGS.most_loads, space.partners.shape[1]), np.uint64)
    listed: dict[int, Bits] = {}
    for task in range(min(tasks, SETTINGS.tried_tasks)):
        restart(walk)
        count, steps = list_loads(space, walk, task, scratch)
        yield 2 * CALL + steps
        if count >= 0:
            listed[task] = scratch[:count].copy()
    while sum(map(len, listed.values())) > SETTINGS.most_loads:
        del listed[max(listed, key=lambda task: len(listed[task]))]
    loads, found = as_flags(np.concatenate([scratch[:0], *listed.values()]), tasks), []
    for sizes, capacity in zip(space.sizes.T, space.capacities.tolist(), strict=True):
        if listed and sizes.any():
            found.append(_weighting(sizes, capacity, list(listed), loads))
            yield COSTS.programme + COSTS.per_load * len(loads)
        else:
            found.append(Weighting(ints(tasks), 1))
    return found


def _weighting(sizes: Ints, capacity: int, large: list[int], loads: Flags) -> Weighting:
    """Solve the dual programme: the most weight in all, such that no listed load exceeds 1."""
    shares = np.array([size * SETTINGS.scale // capacity for size in sizes.tolist()])
    most = shares.copy()
    most[large] = 2 * SETTINGS.scale  # which only a task without any load can reach
    solved = linprog(
        -np.ones(len(sizes)),
        csr_array(loads, dtype=float),
        np.ones(len(loads)),
        bounds=np.column_stack([np.zeros(len(sizes)), most / SETTINGS.scale]),
        method="highs-ds",
    )
    if not solved.success:
        return Weighting(ints(len(sizes)), 1)
    weights = np.clip((solved.x * SETTINGS.scale).astype(np.int64), 0, most)
    return Weighting(weights, int((loads @ weights).max(initial=SETTINGS.scale)))
