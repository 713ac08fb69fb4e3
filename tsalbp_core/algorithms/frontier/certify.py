"""Finds the steps by which the verifier can refute limits that the search has refuted.

It knows nothing of how the search did that. It tries steps on the verifier's own deductions, from
the quickest to check to the slowest, and takes weights from the linear programmes of `bounds`.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.bounds import dual_feasible
from tsalbp_core.algorithms.frontier.bounds import settings as preprocessing
from tsalbp_core.algorithms.frontier.bounds.linear import column_generation, convex
from tsalbp_core.algorithms.frontier.bounds.linear.pricing import table_units
from tsalbp_core.algorithms.frontier.bounds.linear.walk import load_space
from tsalbp_core.algorithms.frontier.bounds.waste import waste_weightings
from tsalbp_core.algorithms.frontier.bounds.weighting import Weighting
from tsalbp_core.algorithms.frontier.work import Outcome, Work
from tsalbp_core.verify.certificate import (
    DIRECTIONS,
    RESOURCES,
    DualFeasible,
    Lift,
    Refutation,
    Search,
    Step,
    Waste,
    Weights,
    Windows,
)
from tsalbp_core.verify.premise import Contradiction, Premise, Unproved
from tsalbp_core.verify.refutation import both_searches, deduce
from tsalbp_core.verify.tasks import Point, Tasks, members, within


class CertifySettings(NamedTuple):
    """Work is counted in the verifier's steps, of about a microsecond."""

    turn: int = 300_000  # on one refutation, before the next has its turn
    first_search: int = 200_000  # before any linear programme, whose weights take longer to check
    solver_steps: int = 100  # to one of the verifier's


SETTINGS = CertifySettings()


def refutations(
    tasks: Tasks, claims: Iterable[Point], is_over: Callable[[int], bool]
) -> list[Refutation]:
    """Find the steps that refute some limits.

    Args:
        tasks: The instance, as the verifier reads it.
        claims: The limits within which the search says that no line lies.
        is_over: It is told the steps of each piece of work, and says whether to stop.

    Returns:
        The refutations that were found by then.
    """
    loosest: list[Point] = []
    for limits in sorted(set(claims), reverse=True):
        if not tasks.plainly_refute(limits) and not any(within(limits, each) for each in loosest):
            loosest.append(limits)
    found: list[Refutation] = []
    waiting = deque(_refute(tasks, limits, found) for limits in loosest)
    while waiting:
        work, spent = waiting.popleft(), 0
        for steps in work:
            if is_over(steps):
                return found
            if (spent := spent + steps) > SETTINGS.turn:
                waiting.append(work)
                break
    return found


def _refute(tasks: Tasks, limits: Point, found: list[Refutation]) -> Work[None]:
    prover = _Prover(Premise(tasks, limits))
    try:
        yield from prover.run()
    except Contradiction:
        stations, cycle_time, area = limits
        found.append(
            Refutation(stations=stations, cycle_time=cycle_time, area=area, steps=prover.steps)
        )
    except (MemoryError, Unproved):
        return  # the claim stays unconfirmed, which the verifier then reports


class _Prover:
    """Each method raises Contradiction once `steps` refute the premise."""

    def __init__(self, premise: Premise) -> None:
        self._premise, self.steps = premise, list[Step]()

    def run(self) -> Work[None]:
        yield from self._add_dual_feasible()
        if len(self._premise.tasks) <= preprocessing.SETTINGS.most_tasks_for_pairs:
            yield from self._take(Windows())
            if (yield from self._lift()):
                yield from self._add_dual_feasible()
                yield from self._take(Windows())
        search, spent, known = self._search(), 0, len(self.steps)
        while spent < SETTINGS.first_search:
            spent += (steps := next(search))
            yield steps
        yield from self._add_programmes()
        if len(self.steps) > known:
            yield from self._take(Windows())
            search = self._search()
        yield from search

    def _take(self, step: Step) -> Iterator[int]:
        self.steps.append(step)
        return deduce(self._premise, step)

    def _add_dual_feasible(self) -> Work[None]:
        """The strongest functions, as many as the solver's search checks."""
        premise, settings = self._premise, preprocessing.SETTINGS
        ranked: list[tuple[float, list[int], DualFeasible]] = []
        for number, resource in enumerate(RESOURCES):
            sizes, full = np.array(premise.sizes[number]), premise.capacities[number]
            thresholds = dual_feasible.thresholds_for(sizes, full).tolist()
            for order in range(dual_feasible.SETTINGS.orders if sizes.any() else 0):
                each = {t: premise.dual_feasible(number, t, order) for t in thresholds}
                best = max(thresholds, key=lambda t: sum(each[t].weights))
                weights, capacity = each[best]
                step = DualFeasible(resource=resource, threshold=best, order=order)
                ranked.append((sum(weights) / capacity, list(weights), step))
                yield len(thresholds) * len(sizes) // 4
        ranked.sort(key=lambda entry: -entry[0])
        most = len(premise.further) + settings.extra_weightings
        for stations, weights, step in ranked:
            is_new = all(weights != old.weights for old in premise.weightings)
            is_strong = stations > settings.least_strength * premise.stations
            if is_new and is_strong and len(premise.further) < most:
                yield from self._take(step)

    def _lift(self) -> Work[bool]:
        premise, lifted = self._premise, Lift(tasks=[])
        self.steps.append(lifted)
        for task, position in enumerate(premise.tasks.positions):
            before = [sizes[task] for sizes in premise.sizes]
            lifted.tasks.append(position)
            premise.lift(task)
            if before == [sizes[task] for sizes in premise.sizes]:
                lifted.tasks.pop()
            yield len(premise.tasks)
        if not lifted.tasks:
            self.steps.pop()
        return bool(lifted.tasks)

    def _add_programmes(self) -> Work[None]:
        premise, count = self._premise, len(self._premise.tasks)
        sizes, capacities = np.array(premise.sizes).T.copy(), np.array(premise.capacities)
        if count <= preprocessing.SETTINGS.most_tasks_for_pairs:
            precedes = np.zeros((count, count), bool)
            for task, followers in enumerate(premise.tasks.graphs[0].followers):
                precedes[task, list(members(followers))] = True
            tails = np.array(premise.tails)
            space = load_space(sizes, capacities, premise.stations, precedes, tails)
            wastes = yield from _counted(waste_weightings(space))
            for resource, weighting in zip(RESOURCES, wastes, strict=True):
                if weights := self._if_strong(weighting):
                    step = Waste(weights=weights, capacity=weighting.capacity, resource=resource)
                    yield from self._take(step)
        if count <= convex.SETTINGS.most_tasks:
            work, units = convex.convex_weighting(space), table_units(capacities, len(space.sizes))
        else:
            generate = column_generation.column_generation_weighting
            work = generate(sizes, capacities, premise.stations, [])
            units, _ = column_generation.coarsen(sizes, capacities)
        weighting = yield from _counted(work)
        if weights := self._if_strong(weighting):
            yield from self._take(
                Weights(weights=weights, capacity=weighting.capacity, units=units.tolist())
            )

    def _if_strong(self, weighting: Weighting) -> list[int] | None:
        """The weights in the instance's order, if they bound better than all that are known."""
        premise, total = self._premise, int(weighting.weights.sum())
        for weights, capacity in premise.weightings:
            if capacity and total * capacity <= sum(weights) * weighting.capacity:
                return None
        return [int(weighting.weights[number]) for number in premise.tasks.numbers]

    def _search(self) -> Work[None]:
        """Search from both ends with equal effort, since either may be far quicker."""
        searches, spent, step = both_searches(self._premise), [0, 0], Search(directions=[])
        layers = [search.load_station() for search in searches]
        while True:
            direction = spent.index(min(spent))
            try:
                steps = next(layers[direction], None)
            except Contradiction:
                self.steps.append(Search(directions=[*step.directions, DIRECTIONS[direction]]))
                raise
            if steps is None:
                step.directions.append(DIRECTIONS[direction])
                layers[direction] = searches[direction].load_station()
            else:
                spent[direction] += steps
                yield steps


def _counted(work: Work[Outcome]) -> Work[Outcome]:
    """The solver's work, in the verifier's steps."""
    while True:
        try:
            yield next(work) // SETTINGS.solver_steps
        except StopIteration as end:
            return end.value  # type: ignore[no-any-return]
