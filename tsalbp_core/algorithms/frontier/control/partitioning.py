"""Set partitioning, for limits under which a station has only two or three tasks.

A search by stations then meets the same loads in countless orders. But the linear programme's
weights leave few loads, and CP-SAT chooses among them without fixing their order.
"""

from collections import Counter
from collections.abc import Iterator
from random import Random
from typing import Any, NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.bounds.linear import convex
from tsalbp_core.algorithms.frontier.bounds.linear.listing import Listing, list_loads
from tsalbp_core.algorithms.frontier.bounds.linear.walk import ordered_space
from tsalbp_core.algorithms.frontier.bounds.preprocess import preprocess
from tsalbp_core.algorithms.frontier.cpsat.engine import CP_SAT
from tsalbp_core.algorithms.frontier.cpsat.solving import Costs, solve_model
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.search_instance import Point
from tsalbp_core.algorithms.frontier.region import CAPACITY_AXES, SearchRegion, with_value
from tsalbp_core.algorithms.frontier.work import CALL, Work
from tsalbp_core.model.solution import Solution


class PartitionSettings(NamedTuple):
    """Effort and budgets are in steps."""

    after_steps: int = 3 * 10**7  # of the other methods, which settle most problems by then
    most_tasks_per_station: float = 3.5  # with more, the loads are seldom few
    most_loads: int = 4000  # CP-SAT seldom settles a larger model
    listing_steps: int = 10**7
    # Its share of the others' effort starts at the most. It shrinks by the factor with each attempt
    # that shows nothing, and grows by it with each other one.
    most_share: float = 3
    least_share: float = 0.05
    share_factor: float = 2
    first_steps: int = 3 * 10**7  # for a model; each later run gets all that were spent on it too
    steps_per_load: int = 6000  # charged for building a model


SETTINGS = PartitionSettings()


class Partitioning:
    def __init__(self, region: SearchRegion, seed: int) -> None:
        self._region, self._rng, self._share = region, Random(seed), SETTINGS.most_share
        self._spent: Counter[Point] = Counter()
        self._crowded: set[Point] = set()  # the limits that leave too many loads
        instance = region.instance
        is_small = len(instance) <= convex.SETTINGS.most_tasks
        self.applies = is_small and instance.places is None and not instance.is_u_line

    def share(self) -> float:
        return self._share if any(self._bounds()) else 0

    def run(self) -> Work[None]:
        """It takes the local upper bound that has had the least, or else the most stations."""
        region = self._region
        while region.upper_bounds:
            yield CALL
            limits = min(self._bounds(), key=lambda x: (self._spent[x], -x.stations), default=None)
            if limits is None:
                continue
            attempt = self._attempt(limits, SETTINGS.first_steps + self._spent[limits])
            for steps in attempt:
                self._spent[limits] += max(0, steps)
                yield steps
            factor = SETTINGS.share_factor ** (-1 if region.is_open(limits) else 1)
            self._share = min(SETTINGS.most_share, max(SETTINGS.least_share, self._share * factor))

    def _bounds(self) -> Iterator[Point]:
        least = len(self._region.instance) / SETTINGS.most_tasks_per_station
        bounds = self._region.upper_bounds
        return (x for x in bounds if x.stations >= least and x not in self._crowded)

    def _attempt(self, limits: Point, steps: int) -> Work[None]:
        decision = yield from preprocess(self._region.instance, limits)
        listing = (yield from listed(decision)) if decision else None
        if decision is None or (listing and listing.gap < 0):
            self._region.refute(limits)
        elif listing is None:
            self._crowded.add(limits)
        elif self._region.is_open(limits):
            yield from self._partition(decision, listing, steps)

    def _partition(self, decision: DecisionProblem, listing: Listing, steps: int) -> Work[None]:
        """Where the last objective is the largest of the loads' sums, the model minimizes it."""
        region, instance, limits = self._region, decision.instance, decision.limits
        axis, values, ranks = region.axes[-1] if region.axes else None, [], None
        if axis in CAPACITY_AXES and not instance.further_workplaces:
            sums = listing.loads @ instance.sizes[:, CAPACITY_AXES.index(axis)]
            values, ranks = (x.tolist() for x in np.unique(sums, return_inverse=True))

        def build() -> Any:
            from tsalbp_core.algorithms.frontier.cpsat.partition import PartitionModel

            return PartitionModel(decision, listing, ranks)

        def accept(line: Solution) -> None:
            region.add_line(np.array(line.stations) - 1)

        costs = Costs(SETTINGS.steps_per_load * len(listing.loads), len(instance))
        reply = yield from solve_model(build, costs, steps, self._rng, {}, accept)
        if reply.line is not None:
            accept(reply.line)
            if axis is not None and values:
                region.refute(with_value(limits, axis, values[reply.bound] - 1), CP_SAT)
        elif reply.is_settled:
            region.refute(limits, CP_SAT)


def listed(decision: DecisionProblem) -> Work[Listing | None]:
    """The loads that keep the rules, unless they are too many. A gap below 0 refutes the limits."""
    order, space = ordered_space(decision)
    weighting = yield from convex.convex_weighting(space)
    listing = yield from list_loads(space, weighting, SETTINGS.most_loads, SETTINGS.listing_steps)
    if listing is None:
        return None
    loads, columns = listing.loads[:, np.argsort(order)], slice(decision.resources)
    fits = (loads @ decision.weights[:, columns] <= decision.capacities[columns]).all(axis=1)
    return Listing(loads[fits], listing.costs[fits], listing.gap)
