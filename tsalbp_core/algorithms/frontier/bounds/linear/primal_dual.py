"""A large, sparse covering programme, solved roughly by the primal-dual hybrid gradient method.

The steps are scaled as by Pock and Chambolle (2011), and each pass restarts from the mean of its
iterates. Unlike a library's solver it can be paused, and goes on from there with new columns.
"""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.work import CALL, Work
from tsalbp_core.kernels.compiler.jit import Flags, Floats, entry
from tsalbp_core.kernels.data.lists import Lists, members


class PrimalDualSettings(NamedTuple):
    iterations: int = 100  # of a pass; fewer restart too soon to travel far
    primal_weight: float = 10  # the length of a step in the columns, over that in the dual values
    entries_per_step: int = 12  # of the matrix; the steps that are charged


SETTINGS = PrimalDualSettings()


class Covering:
    """Minimize the loads used, so that each task is covered. A task alone is always a load."""

    def __init__(self, duals: Floats) -> None:
        self.duals = duals.copy()
        self._loads = Lists(np.zeros(1, np.uint32), np.zeros(0, np.uint32))
        self._used = np.zeros(0)

    def add_columns(self, loads: Flags) -> None:
        start, items = self._loads
        ends = start[-1] + np.cumsum(loads.sum(axis=1))
        parts = np.append(start, ends), np.append(items, np.nonzero(loads)[1])
        self._loads = Lists(*(part.astype(np.uint32) for part in parts))
        self._used = np.append(self._used, np.zeros(len(loads)))

    def improve(self, passes: int) -> Work[None]:
        tasks, entries = len(self.duals), self._loads.items
        strides = 1 / SETTINGS.primal_weight / np.maximum(1, np.bincount(entries, minlength=tasks))
        for _ in range(passes):
            used, (duals, cover) = np.zeros(len(self._used)), np.zeros((2, tasks))
            _iterate(self._loads, strides, self._used, self.duals, cover, used, duals)
            self._used, self.duals = used / SETTINGS.iterations, duals / SETTINGS.iterations
            yield CALL + SETTINGS.iterations * (tasks + len(entries)) // SETTINGS.entries_per_step


@entry
def _iterate(
    loads: Lists,
    strides: Floats,
    used: Floats,
    duals: Floats,
    cover: Floats,
    used_sums: Floats,
    dual_sums: Floats,
) -> None:
    for _ in range(SETTINGS.iterations):
        for load in range(len(used)):
            tasks, excess = members(loads, load), -1.0
            for task in tasks:
                excess += duals[task]
            old = used[load]
            if old > 0 or excess > 0:
                new = used[load] = max(0.0, old + excess * SETTINGS.primal_weight / len(tasks))
                used_sums[load] += new
                for task in tasks:
                    cover[task] += 2 * new - old
        for task in range(len(duals)):
            duals[task] = min(1.0, max(0.0, duals[task] + strides[task] * (1 - cover[task])))
            dual_sums[task] += duals[task]
            cover[task] = 0
