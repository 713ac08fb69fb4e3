"""The linear programming bound over convex loads, by column generation.

Unlike `column_generation`, it has a row for each task. So its loads can keep to the precedences
and to the tasks' windows of stations, and no size is rounded. The dual values only suggest weights:
`pricing` finds the most that a load can hold of them in whole numbers.
"""

from math import fsum
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.bounds.linear.pricing import (
    Pricing,
    new_pricing,
    price,
    start_pricing,
)
from tsalbp_core.algorithms.frontier.bounds.linear.primal_dual import Covering
from tsalbp_core.algorithms.frontier.bounds.linear.simplex import (
    Programme,
    add_columns,
    new_programme,
    optimize,
)
from tsalbp_core.algorithms.frontier.bounds.linear.walk import LoadSpace, as_flags
from tsalbp_core.algorithms.frontier.bounds.weighting import Weighting
from tsalbp_core.algorithms.frontier.work import CALL, SLICE, Work
from tsalbp_core.kernels.compiler.jit import Flags, Ints, ints


class ConvexSettings(NamedTuple):
    """These trade the strength of the bound against the time that it takes."""

    most_tasks: int = 320  # a pivot takes time for each pair of tasks
    most_steps: int = 10**8
    columns_per_task: int = 30  # the most that are kept
    smoothing: float = 0.7  # the share of the best weights so far in those that are priced
    # The loads that begin with one task get so many steps. They grow by this factor whenever a
    # search that was cut finds no column. Only one that is not cut gives a weighting.
    first_steps: int = 4000
    growth: int = 4
    most_first_steps: int = 20_000  # more are needed where many small tasks fill any load
    # It stops once the programme's value is this far below the station limit, since the bound can
    # then refute nothing and prune little, or once the bound is within `gap` of that value.
    weak_margin: float = 0.5
    gap: float = 0.01
    scale: int = 2**20  # the whole number that a dual value of 1 becomes; less loses precision


class SparseSettings(NamedTuple):
    """For more tasks, where a load has so few that the programme is sparse."""

    most_tasks: int = 1500
    most_tasks_per_station: int = 3
    most_rounds: int = 40
    most_steps: int = 6 * 10**7  # of pricing
    passes: int = 6  # of the primal-dual method, in each round
    first_steps: int = 10**6  # for the loads that begin with one task
    gap: float = 0.25  # in stations; it stops once the bound is so near to the programme's value


SETTINGS = ConvexSettings()
SPARSE = SparseSettings()


def convex_weighting(space: LoadSpace) -> Work[Weighting]:
    """The strongest weighting found. It stops early once that needs too many stations."""
    tasks, stations, pricing = len(space.sizes), space.stations, new_pricing(space)
    programme = new_programme(tasks, SETTINGS.columns_per_task * tasks)
    shares = (space.sizes / np.maximum(1, space.capacities)).T
    centre = max(shares, key=lambda each: fsum(each.tolist()))
    strongest, bound = Weighting(ints(tasks), 1), fsum(centre.tolist())
    smoothing, first_steps = SETTINGS.smoothing, SETTINGS.first_steps
    while (left := SETTINGS.most_steps - programme.counters.steps) > pricing.cursor.steps:
        trial = smoothing * centre + (1 - smoothing) * np.clip(programme.duals, 0, 1)
        weights = (trial * SETTINGS.scale).astype(np.int64)
        is_exact = yield from _price(space, pricing, weights, first_steps, left)
        found = Weighting(weights, int(pricing.heaviest.max()))
        if is_exact and found.stations > bound:
            strongest, bound, centre = found, found.stations, weights / found.capacity
        loads = pricing.loads[pricing.heaviest > SETTINGS.scale]
        if bound > stations or (is_exact and not smoothing and not len(loads)):
            break
        if len(loads):
            add_columns(programme, loads)
            yield from _optimize(programme, SETTINGS.most_steps - int(pricing.cursor.steps))
        elif not is_exact:
            first_steps *= SETTINGS.growth
            if first_steps > SETTINGS.most_first_steps:
                break
        value = fsum(programme.duals.tolist())
        if value < min(stations, max(stations - SETTINGS.weak_margin, bound + SETTINGS.gap)):
            break
        smoothing = SETTINGS.smoothing if len(loads) or not is_exact else 0.0
    return strongest


def sparse_convex_weighting(space: LoadSpace, stations: int, known: Flags) -> Work[Weighting]:
    """The same for a large instance, starting from some known loads.

    Such a programme is solved seldom, so it goes on where it cannot refute `stations`.
    """
    tasks, pricing = len(space.sizes), new_pricing(space)
    covering = Covering((space.sizes / np.maximum(1, space.capacities)).max(axis=1))
    strongest, columns = Weighting(ints(tasks), 1), known
    for _ in range(SPARSE.most_rounds):
        covering.add_columns(columns)
        yield from covering.improve(SPARSE.passes)
        weights = (covering.duals * SETTINGS.scale).astype(np.int64)
        if not (yield from _price(space, pricing, weights, SPARSE.first_steps, SPARSE.most_steps)):
            break
        found = Weighting(weights, int(pricing.heaviest.max()))
        strongest = max(strongest, found, key=lambda each: each.stations)
        value = int(weights.sum()) / SETTINGS.scale
        if strongest.stations > min(stations, value - SPARSE.gap):
            break
        columns = as_flags(pricing.loads[pricing.heaviest > SETTINGS.scale], tasks)
    return strongest


def _price(
    space: LoadSpace, pricing: Pricing, weights: Ints, first_steps: int, until: int
) -> Work[bool]:
    """Find loads that weigh more than a station. True if the heaviest of all is among them."""
    cursor, done, counted = pricing.cursor, False, int(pricing.cursor.steps)
    start_pricing(space, pricing, weights, SETTINGS.scale, first_steps)
    while not done and counted < until:
        done = price(space, pricing, int(cursor.steps) + SLICE)
        yield CALL + int(cursor.steps) - counted
        counted = int(cursor.steps)
    return done and not cursor.cut


def _optimize(programme: Programme, until: int) -> Work[None]:
    counters, done = programme.counters, False
    while not done and counters.steps < until:
        counted = int(counters.steps)
        done = optimize(programme, counted + SLICE)
        yield CALL + int(counters.steps) - counted
