"""Preprocessing for an instance with rules.

Every line under the rules is also one of the simple instance with the same times and areas. So the
bounds and reductions of that one apply first, and the rules then add their own.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.bounds import preprocess as simple
from tsalbp_core.algorithms.frontier.bounds.dual_feasible import dual_feasible_weightings
from tsalbp_core.algorithms.frontier.bounds.heads_tails import raise_tails, windows_fit
from tsalbp_core.algorithms.frontier.bounds.weighting import Weighting
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem, RuledDecision
from tsalbp_core.algorithms.frontier.instance.reduced import AREA, BACKWARD, FORWARD, TIME, Point
from tsalbp_core.algorithms.frontier.instance.ruled import Packing, RuledInstance
from tsalbp_core.algorithms.frontier.work import CALL, Work
from tsalbp_core.kernels.compiler.jit import Flags, Ints, ints


class RuledBoundSettings(NamedTuple):
    # A search checks the bound by zones if they hold this share of the time. Each zone that it
    # checks, from the largest on, slows every state.
    least_zoned_share: float = 0.5
    most_zones: int = 12


SETTINGS = RuledBoundSettings()


def relaxation(instance: RuledInstance, packing: Packing) -> tuple[Ints, Point]:
    """The times and areas, and the limits, of a simple problem that every line solves too."""
    cycle_time, area = packing.capacities[:2].tolist()
    limits = Point(packing.stations, cycle_time, area if instance.totals.area else 0)
    return np.ascontiguousarray(packing.sizes[:, :2]), limits


def preprocess_ruled(
    instance: RuledInstance, limits: Point, given: Sequence[Weighting] = ()
) -> Work[RuledDecision | None]:
    """The decision problem for some limits, or None if the bounds refute it."""
    packing = instance.packing(limits)
    yield CALL + packing.sizes.size
    if not _totals_fit(instance, packing):
        return None
    weightings = [*given, *(yield from _weightings(instance, packing))]
    sizes, simple_limits = relaxation(instance, packing)
    relaxed = yield from simple.preprocess(instance.with_sizes(sizes), simple_limits, weightings)
    if relaxed is None:
        return None
    decision = _combine(instance, limits, packing, relaxed)
    anywhere = np.ones((1, packing.stations), bool)
    if not (yield from _narrow(decision, anywhere, ints(len(instance)), decision.tails)):
        return None
    if instance.places is not None:
        tails = decision.tails.copy()
        if not (yield from _narrow(decision, decision.allowed, decision.kind, tails)):
            return None
        decision.deadlines[:] = decision.allowed.shape[1] - tails
    return decision


def _totals_fit(instance: RuledInstance, packing: Packing) -> bool:
    """Whether each task fits a station, and all of them fit the line, with each zone on its own."""
    sizes, capacities, stations = packing
    hosts, negative = sizes.min(axis=1) < 0, sizes.min(axis=0) < 0
    room = np.where(hosts[:, None], capacities, capacities - np.minimum(0, sizes.min(axis=0)))
    needed = -(-sizes.sum(axis=0) // capacities)
    if (sizes > room).any() or max(1, needed.max()) > stations:
        return False
    by_zone = ints(instance.zones.max() + 1, int((~negative).sum()))
    np.add.at(by_zone, instance.zones, sizes[:, ~negative])
    zones = np.maximum(1, (-(-by_zone[1:] // capacities[~negative])).max(axis=1))
    return bool(zones.sum() <= stations)


def _weightings(instance: RuledInstance, packing: Packing) -> Work[list[Weighting]]:
    """Those of the further resources, and that of tasks of which no two can share a station."""
    usable = (packing.sizes >= 0).all(axis=0)
    sizes, capacities = packing.sizes[:, usable], packing.capacities[usable]
    found = []
    for column in range(AREA + 1, len(capacities)):
        found += dual_feasible_weightings(sizes[:, column], int(capacities[column]))
        yield (simple.COSTS.weightings + simple.COSTS.weightings_per_task * len(instance)) // 2
    if len(instance) <= simple.SETTINGS.most_tasks_for_pairs:
        found.append(clique := _clique(instance, sizes, capacities))
        yield (1 + int(clique.weights.sum())) * (CALL + len(instance))
    return found


def _clique(instance: RuledInstance, sizes: Ints, capacities: Ints) -> Weighting:
    """Tasks that each need a station of their own, chosen greedily: long ones, then large ones."""
    order = np.lexsort((-(sizes / capacities).max(axis=1), instance.workplaces == 1))
    weights, possible = ints(len(instance)), order
    while len(possible):
        task, others = possible[0], possible[1:]
        weights[task] = 1
        conflicts = instance.conflicts[task, others >> 6] >> (others & 63).astype(np.uint64) & 1
        possible = others[(conflicts > 0) | (sizes[others] + sizes[task] > capacities).any(axis=1)]
    return Weighting(weights, 1)


def _combine(
    instance: RuledInstance, limits: Point, packing: Packing, relaxed: DecisionProblem
) -> RuledDecision:
    """The columns are the resources, then the relaxation's weightings, and then the zones."""
    inherited = list(map(Weighting, relaxed.weights.T, relaxed.capacities.tolist()))
    further = list(map(Weighting, packing.sizes.T, packing.capacities.tolist()))[AREA + 1 :]
    columns = inherited[: AREA + 1] + further
    for weighting in inherited[AREA + 1 :]:
        if not any(np.array_equal(weighting.weights, old.weights) for old in further):
            columns.append(weighting)
    time, zones = columns[TIME], []
    by_zone = np.bincount(instance.zones, time.weights)
    if len(by_zone) > 2 and by_zone[0] <= (1 - SETTINGS.least_zoned_share) * by_zone.sum():
        largest = 1 + np.argsort(-by_zone[1:], kind="stable")[: SETTINGS.most_zones]
        zones = [Weighting(time.weights * (instance.zones == z), time.capacity) for z in largest]
    allowed, kind = np.ones((1, packing.stations), bool), ints(len(instance))
    if instance.places is not None:
        allowed, kind = instance.places.allowed, instance.places.kind
    return RuledDecision(
        instance,
        limits,
        np.column_stack([column.weights for column in columns + zones]),
        np.array([column.capacity for column in columns + zones]),
        relaxed.tails,
        zones=len(zones),
        allowed=allowed,
        kind=kind,
        deadlines=np.full((2, len(instance)), allowed.shape[1] - 1),
    )


def _narrow(decision: RuledDecision, allowed: Flags, kind: Ints, tails: Ints) -> Work[bool]:
    """Raise the tails, counted in the columns of `allowed`. False if the windows cannot be met."""
    instance, places = decision.instance, allowed.shape[1]
    usable = (decision.weights >= 0).all(axis=0)
    usable &= len(instance) <= simple.SETTINGS.most_tasks_for_pairs
    weights = np.ascontiguousarray(decision.weights[:, usable])
    capacities, sums = decision.capacities[usable], ints(places + 1, int(usable.sum()))
    work = len(instance) * (len(instance) + places) * len(capacities)
    for direction, table in ((FORWARD, allowed), (BACKWARD, allowed[:, ::-1].copy())):
        graph, own = instance.graphs[direction], tails[direction]
        fits = raise_tails(graph, weights, capacities, instance.conflicts, table, kind, own, sums)
        yield CALL + len(instance) + work // simple.COSTS.tail_sums_per_step
        if not fits:
            return False
    if not len(capacities):
        return bool((tails.sum(axis=0) <= places + 1).all())
    return windows_fit(tails[BACKWARD], tails[FORWARD], weights, capacities, sums)
