"""Bin-packing bounds from dual feasible functions.

The functions are those of Fekete and Schepers (2001), applied after the threshold of Martello and
Toth (1990). If tasks fit one station, the sum of their weights is at most the function's capacity.
"""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.bounds.weighting import Weighting
from tsalbp_core.kernels.compiler.jit import Ints, entry, kernel


class DualFeasibleSettings(NamedTuple):
    """More of either may give a stronger bound, and makes all preprocessing slower."""

    orders: int = 10  # the functions of order 0 up to one less than this are tried
    thresholds: int = 24  # the most that are tried for each order


SETTINGS = DualFeasibleSettings()


@kernel
def dual_feasible(size: int, capacity: int, threshold: int, order: int) -> int:
    """A weight out of `order * (order + 1)`, or at order 0 out of the capacity itself."""
    if size > capacity - threshold:
        size = capacity
    elif size < threshold:
        size = 0
    if order == 0:
        return size
    parts = size * (order + 1) // capacity
    return parts * (order if parts * capacity == size * (order + 1) else order + 1)


@entry
def _best_weights(sizes: Ints, capacity: int, thresholds: Ints, best: Ints) -> None:
    """For each order, the weights of the threshold that needs the most stations."""
    for order in range(len(best)):
        chosen, most = 0, -1
        for threshold in thresholds:
            total = 0
            for size in sizes:
                total += dual_feasible(size, capacity, threshold, order)
            if total > most:
                chosen, most = threshold, total
        for task in range(len(sizes)):
            best[order, task] = dual_feasible(sizes[task], capacity, chosen, order)


def thresholds_for(sizes: Ints, capacity: int) -> Ints:
    """Only the thresholds at which one more size counts as a whole station can be the best."""
    useful = sorted({0, *(capacity + 1 - sizes[2 * sizes > capacity + 1]).tolist()})
    return np.array(useful[:: -(-len(useful) // SETTINGS.thresholds)])


def dual_feasible_weightings(sizes: Ints, capacity: int) -> list[Weighting]:
    """The strongest weighting of each order, for one resource."""
    if not sizes.any():
        return []
    best = np.empty((SETTINGS.orders, len(sizes)), np.int64)
    _best_weights(np.ascontiguousarray(sizes), capacity, thresholds_for(sizes, capacity), best)
    return [Weighting(best[k], k * (k + 1) or capacity) for k in range(SETTINGS.orders)]
