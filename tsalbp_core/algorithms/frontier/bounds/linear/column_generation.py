"""The linear programming bound of two-dimensional vector packing, by column generation.

The columns are station loads, priced by a knapsack (Gilmore and Gomory 1961). The dual values only
suggest weights. They are rounded to whole numbers, and the most that a station can hold of them is
then computed exactly, so no proof rests on floating point.

It ignores the precedences and has a row for each distinct size, which suits large instances.
"""

from math import fsum
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog

from tsalbp_core.algorithms.frontier.bounds.weighting import Weighting
from tsalbp_core.algorithms.frontier.work import CALL, Work
from tsalbp_core.kernels.compiler.jit import Flags, Ints, entry, ints


class ColumnGenerationSettings(NamedTuple):
    """These trade the strength of the bound against the time that it takes."""

    # Sizes are rounded down until both of these hold, which weakens the bound.
    most_cells: int = 16_000  # of the knapsack's table
    most_types: int = 160  # of distinct sizes, each a row of the linear programme
    coarsening_divisor: int = 4  # the unit grows by itself over this; more overshoots less

    most_rounds: int = 60  # of solving the linear programme and pricing
    columns_per_round: int = 12  # for each dual vector; more need fewer rounds, but more knapsacks
    # Above this many columns for each row, those whose reduced cost is not below `kept_cost` are
    # dropped. The programme stays small, but a dropped column may have to be generated again.
    columns_per_type: int = 4
    kept_cost: float = 0.05
    # It stops once the programme's value is this far below the station limit, since the bound can
    # then refute nothing and prune little, or once the bound is within `gap` of that value.
    weak_margin: float = 0.5
    gap: float = 0.01
    scale: int = 2**20  # the whole number that a dual value of 1 becomes; less loses precision


class ColumnGenerationCosts(NamedTuple):
    """The steps that are charged."""

    programme: int = 60 * CALL
    per_coefficient: int = 10
    cells_per_step: int = 25  # of the knapsack's table, for each task


SETTINGS = ColumnGenerationSettings()
_COSTS = ColumnGenerationCosts()

# Tolerances for the errors of floating point.
_ROUNDING = 0.01  # keeps a scaled dual value just under a whole number from being rounded down
_ZERO = 1e-9
_IMPROVEMENT = 1e-6  # by which a new column's dual value must exceed its cost of 1


@entry
def heaviest_load(sizes: Ints, weights: Ints, best: Ints, taken: Flags, load: Ints) -> int:
    """Solve the pricing problem, a knapsack in two dimensions: write the load, return its weight.

    `best` and `taken` are work space, with a cell for each time and area up to the limits.
    """
    rows, columns = best.shape
    best[:] = 0
    for task in range(len(sizes)):
        time, area, weight = sizes[task, 0], sizes[task, 1], weights[task]
        for row in range(rows - 1, time - 1, -1) if weight else range(0):
            here, there, marks = best[row, area:], best[row - time], taken[task, row, area:]
            for column in range(len(here) - 1, -1, -1):
                with_it = there[np.uint64(column)] + weight
                marks[np.uint64(column)] = with_it > here[np.uint64(column)]
                here[np.uint64(column)] = max(with_it, here[np.uint64(column)])
    row, column = rows - 1, columns - 1
    for task in range(len(sizes) - 1, -1, -1):
        fits = weights[task] > 0 and sizes[task, 0] <= row and sizes[task, 1] <= column
        load[task] = fits and taken[task, row, column]
        row -= load[task] * sizes[task, 0]
        column -= load[task] * sizes[task, 1]
    return best[rows - 1, columns - 1]  # type: ignore[no-any-return]


def coarsen(sizes: Ints, capacities: Ints) -> tuple[Ints, Ints]:
    """The units of time and area that make the problem small, and the cells of its table.

    Sizes are rounded down to whole units, so every load stays feasible.
    """
    divisors = np.ones(2, np.int64)
    while True:
        coarse, cells = sizes // divisors, capacities // divisors + 1
        cells[~sizes.any(axis=0)] = 1
        if (
            int(cells[0]) * int(cells[1]) <= SETTINGS.most_cells
            and len(np.unique(coarse, axis=0)) <= SETTINGS.most_types
        ):
            return divisors, cells
        divisors[cells.argmax()] += 1 + divisors[cells.argmax()] // SETTINGS.coarsening_divisor


def column_generation_weighting(
    sizes: Ints, capacities: Ints, stations: int, pool: list[Ints]
) -> Work[Weighting]:
    """The strongest weighting found. It stops early once that needs more than `stations`.

    `pool` holds the columns to start from, as rows of 0 and 1. It is left with those that the last
    solution used.
    """
    units, cells = coarsen(sizes, capacities)
    coarse = sizes // units
    if cells[1] == 1:  # the inner loop of the knapsack should be the long one
        coarse, cells = coarse[:, ::-1].copy(), cells[::-1]
    _, type_of, demand = np.unique(coarse, axis=0, return_inverse=True, return_counts=True)
    type_of = type_of.ravel()  # NumPy 2.0.0 gives it a second axis
    types, tasks = len(demand), len(sizes)
    best, taken = ints(*cells), np.empty((tasks, *cells), bool)
    loads = [load for load in pool if (load @ coarse < cells).all()]
    strongest = Weighting(ints(tasks), 1)
    stability_centre = (coarse / np.maximum(1, cells - 1)).max(axis=1)
    for _ in range(SETTINGS.most_rounds):
        patterns = np.array(
            [*np.eye(types), *(np.bincount(type_of, load, types) for load in loads)]
        )
        solved = linprog(
            np.ones(len(patterns)),
            -patterns.T,
            -demand,
            method="highs-ds",
            options={"presolve": False},
        )
        yield _COSTS.programme + types * len(patterns) * _COSTS.per_coefficient
        if not solved.success:
            break
        duals = np.clip(-solved.ineqlin.marginals, 0, 1)[type_of]
        pool[:] = [load for load, used in zip(loads, solved.x[types:], strict=True) if used > _ZERO]
        if len(loads) > SETTINGS.columns_per_type * types:
            loads = [
                load
                for load, cost in zip(loads, solved.lower.marginals[types:], strict=True)
                if cost < SETTINGS.kept_cost
            ]
        useful = False
        # Price at the dual values, and half way to the best ones so far, which oscillates less.
        for trial in (duals, (duals + stability_centre) / 2):
            weights = (trial * SETTINGS.scale + _ROUNDING).astype(np.int64)
            for attempt in range(SETTINGS.columns_per_round):
                load = ints(tasks)
                capacity = heaviest_load(coarse, weights, best, taken, load)
                yield CALL + int(np.count_nonzero(weights)) * best.size // _COSTS.cells_per_step
                if (
                    attempt == 0
                    and capacity
                    and Weighting(weights, capacity).stations > strongest.stations
                ):
                    strongest = Weighting(weights, capacity)
                    stability_centre = weights / capacity
                if fsum(duals[load > 0].tolist()) <= 1 + _IMPROVEMENT and loads:
                    break
                loads.append(load)
                useful = True
                weights = weights * (1 - load)
        too_weak = solved.fun < stations - SETTINGS.weak_margin
        if not useful or too_weak or strongest.stations > min(stations, solved.fun - SETTINGS.gap):
            break
    return strongest
