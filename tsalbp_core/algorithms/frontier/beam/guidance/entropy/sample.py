"""Draws convex loads from a distribution, by a walk through them that skips most light branches.

A knapsack's table adds up what all ways to fill a load weigh, in coarse units and without the
precedences. A branch that it expects to weigh a k-th of some threshold is taken every k-th time,
and then counts k times. So sums over the sample estimate those over all loads.
"""

from math import prod
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.guidance.entropy.scaling import TINY, Distribution, Sample
from tsalbp_core.algorithms.frontier.beam.guidance.entropy.settings import COSTS, SETTINGS
from tsalbp_core.algorithms.frontier.bounds.linear.walk import (
    AREA_LEFT,
    LOAD,
    OPEN,
    TIME_LEFT,
    LoadSpace,
    Walk,
    as_flags,
    descend,
    is_full_enough,
    new_walk,
    restart,
)
from tsalbp_core.algorithms.frontier.instance.search_instance import FURTHER
from tsalbp_core.algorithms.frontier.work import CALL, SLICE, Work
from tsalbp_core.kernels.compiler.jit import (
    Bits,
    Floats,
    Ints,
    Record,
    copy,
    entry,
    floats,
    ints,
    kernel,
)
from tsalbp_core.kernels.data.bits import ONE, flip, has, lowest
from tsalbp_core.kernels.data.lists import Lists


class Cursor(Record):
    depth: int  # -1 once the walk is done
    loads: int
    steps: int
    skipped: int  # branches
    threshold: float
    credit: float  # the thresholds' worth that has been skipped since a light branch was taken


class Drawing(NamedTuple):
    walk: Walk
    order: Ints  # the tasks, by falling odds; the table errs most on two with high ones
    units: Ints  # the table has a cell for every so much time and area
    table: Floats  # for each position in that order, time and area: the weight of all ways on
    positions: Ints  # for each frame: where in the order it goes on
    weights: Floats  # for each frame: its tasks' odds, times the branches that it stands for
    loads: Bits  # those drawn
    load_weights: Floats
    levels: Ints
    cursor: Cursor


class Sampler:
    """It adapts its threshold from round to round.

    Attributes:
        total: What all loads weigh under the next distribution, or 0 if that is not known.
    """

    def __init__(self, space: LoadSpace, slack: Floats, chances: Floats) -> None:
        self._space, self._chances = space, chances
        self._units = _table_units(space.capacities, slack)
        self._wanted, self._thinning, self.total = SETTINGS.first_loads, 1.0, 0.0

    def draw(self, distribution: Distribution) -> Work[Sample | None]:
        """None if the table misjudges the branches too much, as under dense precedences it may."""
        drawing = self._new_drawing(distribution)
        yield 4 * CALL + drawing.table.size // COSTS.cells_per_step
        total = self.total or max(TINY, float(drawing.table[0, -1, -1]))
        few = SETTINGS.few_loads_per_task * len(drawing.order)
        for _ in range(SETTINGS.walks):
            if not (yield from self._walk(distribution, drawing, total * self._thinning)):
                self._thinning *= SETTINGS.spare_factor
            elif drawing.cursor.loads <= few and drawing.cursor.skipped:
                self._thinning /= SETTINGS.spare_factor**2
            else:
                break
        else:
            return None
        count, tasks = int(drawing.cursor.loads), len(drawing.order)
        if self.total:
            self._thinning *= max(1 / SETTINGS.spare_factor, count / self._wanted)
        self._wanted += SETTINGS.more_loads
        owners, loads = np.divmod(
            np.flatnonzero(as_flags(drawing.loads[:count], tasks).T), max(1, count)
        )
        starts = np.searchsorted(owners, np.arange(tasks + 1))
        yield 4 * CALL + count * tasks // COSTS.flags_per_step
        holders = Lists(starts.astype(np.uint32), loads.astype(np.uint32))
        return Sample(drawing.load_weights[:count], drawing.levels[:count], holders)

    def _new_drawing(self, distribution: Distribution) -> Drawing:
        space, units, most = self._space, self._units, SETTINGS.spare_factor * self._wanted
        tasks, odds = len(space.sizes), distribution.odds * self._chances
        order = np.argsort(-odds, kind="stable")
        table = np.empty((tasks + 1, *(space.capacities // units + 1)))
        _fill_table(distribution, units, space.sizes[order] // units, odds[order], table)
        frames = ints(tasks + 2), floats(tasks + 2)
        found = (
            np.empty((most, space.partners.shape[1]), np.uint64),
            floats(most),
            ints(most, FURTHER),
        )
        return Drawing(new_walk(space), order, units, table, *frames, *found, Cursor.zeros())

    def _walk(self, distribution: Distribution, drawing: Drawing, total: float) -> Work[bool]:
        """False if it ran out of room or steps, which would leave out the tasks of low odds."""
        cursor, counted = drawing.cursor, 0
        restart(drawing.walk)
        drawing.positions[0], drawing.weights[0] = 0, 1.0
        cursor.depth = cursor.loads = cursor.skipped = cursor.steps = 0
        cursor.threshold, cursor.credit = total / self._wanted, 0.0
        while cursor.depth >= 0:
            if (
                cursor.loads == len(drawing.loads)
                or counted > SETTINGS.steps_per_load * self._wanted
            ):
                return False
            _draw(self._space, distribution, drawing, counted + SLICE)
            yield CALL + int(cursor.steps) - counted
            counted = int(cursor.steps)
        return True


def _table_units(capacities: Ints, slack: Floats) -> Ints:
    """Where there are too many cells, the resource with the finer unit for its slack yields."""
    coarsest = np.maximum(1, capacities // SETTINGS.least_cells)
    units: Ints = np.clip(SETTINGS.unit_share * slack, 1, coarsest).astype(np.int64)
    while prod((capacities // units + 1).tolist()) > SETTINGS.most_cells:
        finer = np.where(units < coarsest, (slack + 1) / units, 0).argmax()
        units[finer] += 1 + units[finer] // SETTINGS.unit_divisor
    return units


@kernel
def _level(distribution: Distribution, resource: int, idle: int) -> int:
    return int(min(SETTINGS.levels - 1, idle / distribution.units[resource] + 0.5))


@entry
def _fill_table(
    distribution: Distribution, units: Ints, sizes: Ints, odds: Floats, table: Floats
) -> None:
    """The sizes are rounded down to the table's units, so it counts every load that fits."""
    tasks, rows, columns = len(odds), table.shape[1], table.shape[2]
    for row in range(rows):
        for column in range(columns):
            weight = distribution.powers[0, _level(distribution, 0, row * units[0])]
            weight *= distribution.powers[1, _level(distribution, 1, column * units[1])]
            table[tasks, row, column] = weight
    for task in range(tasks - 1, -1, -1):
        time, area = sizes[task, 0], sizes[task, 1]
        for row in range(rows):
            copy(table[task + 1, row], table[task, row])
            if row >= time:
                without, with_task = table[task + 1, row - time], table[task, row, area:]
                for column in range(len(with_task)):
                    with_task[column] += odds[task] * without[column]


@kernel
def _repeats(cursor: Cursor, weight: float) -> float:
    """For how many branches one of some weight stands, or 0 if it is skipped."""
    if weight >= cursor.threshold:
        return 1.0
    cursor.credit += weight / cursor.threshold
    if not cursor.credit >= 1:
        cursor.skipped += 1
        return 0.0
    cursor.credit -= 1
    return cursor.threshold / weight


@entry
def _draw(space: LoadSpace, distribution: Distribution, drawing: Drawing, until: int) -> None:
    """Go on with the walk, until it is done or the steps or the rows run out."""
    cursor, walk = drawing.cursor, drawing.walk
    depth, steps = cursor.depth, cursor.steps
    while depth >= 0 and steps < until and cursor.loads < len(drawing.loads):
        first = drawing.positions[depth]
        task, repeats = _next_branch(space, distribution, drawing, depth)
        steps += COSTS.node + (drawing.positions[depth] - first) // COSTS.passed_per_step
        if task < 0:
            depth -= 1
        elif descend(space, walk, depth, task):
            weight = drawing.weights[depth] * repeats
            for index in range(walk.sets.shape[2]):
                word = walk.sets[depth + 1, LOAD, index] & ~walk.sets[depth, LOAD, index]
                while word:
                    weight *= distribution.odds[64 * index + lowest(word)]
                    word &= word - ONE
            depth += 1
            drawing.positions[depth], drawing.weights[depth] = drawing.positions[depth - 1], weight
            if is_full_enough(space, walk, depth):
                _offer_load(distribution, drawing, depth)
    cursor.depth, cursor.steps = depth, steps


@kernel
def _next_branch(
    space: LoadSpace, distribution: Distribution, drawing: Drawing, depth: int
) -> tuple[int, float]:
    """The next task that a frame takes, or -1, and for how many branches it stands."""
    frame, undecided = drawing.walk.amounts[depth], drawing.walk.sets[depth, OPEN]
    for position in range(drawing.positions[depth], len(drawing.order)):
        task = drawing.order[position]
        if not has(undecided, task):
            continue
        time = frame[TIME_LEFT] - space.sizes[task, 0]
        area = frame[AREA_LEFT] - space.sizes[task, 1]
        if min(time, area) >= 0:
            onward = drawing.table[position + 1, time // drawing.units[0], area // drawing.units[1]]
            repeats = _repeats(
                drawing.cursor, drawing.weights[depth] * distribution.odds[task] * onward
            )
            if repeats:
                drawing.positions[depth] = position + 1
                return task, repeats
        flip(undecided, task)
    drawing.positions[depth] = len(drawing.order)
    return -1, 0.0


@kernel
def _offer_load(distribution: Distribution, drawing: Drawing, depth: int) -> None:
    cursor, weight = drawing.cursor, drawing.weights[depth]
    for resource in range(FURTHER):
        level = _level(distribution, resource, drawing.walk.amounts[depth, resource])
        drawing.levels[cursor.loads, resource] = level
        weight *= distribution.powers[resource, level]
    repeats = _repeats(cursor, weight)
    if repeats:
        drawing.load_weights[cursor.loads] = weight * repeats
        copy(drawing.walk.sets[depth, LOAD], drawing.loads[cursor.loads])
        cursor.loads += 1
