"""The heaviest loads, by branch and bound in whole numbers.

A knapsack over the tasks not yet decided bounds what a load can still gain. Its sizes are rounded
down to whole units, which can only make the search longer.
"""

import math
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.bounds.linear.walk import (
    AREA_LEFT,
    LOAD,
    TIME_LEFT,
    WEIGHT,
    LoadSpace,
    Walk,
    descend,
    is_full_enough,
    new_walk,
    next_task,
    restart,
)
from tsalbp_core.kernels.compiler.jit import Bits, Ints, Record, copy, entry, ints


class PricingSettings(NamedTuple):
    most_cells: int = 12_000  # for each task in the knapsack's table; more prune better
    most_table_cells: int = 4 * 10**6  # for all tasks
    unit_divisor: int = 8  # a unit grows by itself over this; more overshoots less


class PricingCosts(NamedTuple):
    """The steps that are charged."""

    node: int = 2
    table_row: int = 400
    cells_per_step: int = 15


SETTINGS = PricingSettings()
COSTS = PricingCosts()


class Cursor(Record):
    depth: int  # -1 once the search is done
    first: int  # the task that the loads now begin with
    first_steps: int  # the most for the loads that begin with one task
    first_until: int
    cut: int  # 1 if that limit was reached, so that a heavier load may have been missed
    steps: int


class Pricing(NamedTuple):
    walk: Walk
    units: Ints  # the table has a cell for every so much time and area
    table: Ints  # for each task, time and area: the most that it and the later ones can add
    heaviest: Ints  # for each first task: the weight to beat, and then that of its heaviest load
    loads: Bits  # those loads
    cursor: Cursor


def table_units(capacities: Ints, tasks: int) -> Ints:
    units, most = np.ones(2, np.int64), min(SETTINGS.most_cells, SETTINGS.most_table_cells // tasks)
    while math.prod((cells := capacities // units + 1).tolist()) > most:
        units[cells.argmax()] += 1 + units[cells.argmax()] // SETTINGS.unit_divisor
    return units


def new_pricing(space: LoadSpace) -> Pricing:
    tasks, units = len(space.sizes), table_units(space.capacities, len(space.sizes))
    table = np.zeros((tasks + 1, *(space.capacities // units + 1)), np.int32)
    loads = np.zeros_like(space.partners)
    return Pricing(new_walk(space), units, table, ints(tasks), loads, Cursor.zeros())


@entry
def _fill_table(sizes: Ints, weights: Ints, table: Ints) -> None:
    """The sizes are in the table's units."""
    for task in range(len(weights) - 1, -1, -1):
        time, area, weight = sizes[task, 0], sizes[task, 1], weights[task]
        for row in range(table.shape[1]):
            here = table[task, row]
            copy(table[task + 1, row], here)
            if weight > 0 and row >= time:
                without, with_task = table[task + 1, row - time], here[area:]
                for column in range(len(with_task)):
                    with_task[column] = max(with_task[column], without[column] + weight)


def start_pricing(
    space: LoadSpace, pricing: Pricing, weights: Ints, least: int, first_steps: int
) -> None:
    """Prepare the search for loads that weigh more than `least`."""
    if int(weights.sum()) >= 2**31:
        raise AssertionError("the weights would overflow the knapsack's table")
    pricing.walk.weights[:], pricing.heaviest[:] = weights, least
    rows, columns = pricing.table.shape[1:]
    _fill_table(space.sizes // pricing.units, pricing.walk.weights, pricing.table)
    restart(pricing.walk)
    cursor = pricing.cursor
    cursor.depth, cursor.cut, cursor.first_steps = 0, 0, first_steps
    cursor.steps += len(weights) * (COSTS.table_row + rows * columns // COSTS.cells_per_step)


@entry
def price(space: LoadSpace, pricing: Pricing, until: int) -> bool:
    """Go on with the search, until it is done or so many steps are counted."""
    cursor, walk = pricing.cursor, pricing.walk
    depth, first, steps = cursor.depth, cursor.first, cursor.steps
    while depth >= 0 and steps < until:
        steps += COSTS.node
        if depth > 0 and steps > cursor.first_until:
            depth, cursor.cut = 0, 1
        task, frame = next_task(walk, depth), walk.amounts[depth]
        if depth == 0:
            first, cursor.first_until = task, steps + cursor.first_steps
        row, column = frame[TIME_LEFT] // pricing.units[0], frame[AREA_LEFT] // pricing.units[1]
        if task < 0 or frame[WEIGHT] + pricing.table[task, row, column] <= pricing.heaviest[first]:
            depth -= 1
        elif descend(space, walk, depth, task):
            depth += 1
            weight = walk.amounts[depth, WEIGHT]
            if weight > pricing.heaviest[first] and is_full_enough(space, walk, depth):
                pricing.heaviest[first] = weight
                copy(walk.sets[depth, LOAD], pricing.loads[first])
    cursor.depth, cursor.first, cursor.steps = depth, first, steps
    return bool(depth < 0)
