"""A window is a run of a line's stations. Its tasks are an instance of their own.

Every task between two of a window's lies in the window too. So the arcs among them are all the
precedences that matter, and any line of that instance can take the window's place. On a U-line
that holds within a fold, so each task of a window keeps its leg.

The rules among a window's tasks are its own rules. Its places are those that the other stations
leave free, when those before it stand as early as they may, and those after it as late.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import fsum
from random import Random
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.guidance.entropy import Entropy
from tsalbp_core.algorithms.frontier.beam.guidance.settings import beam_settings
from tsalbp_core.algorithms.frontier.beam.guidance.valuation import SETTINGS as VALUATION
from tsalbp_core.algorithms.frontier.beam.guidance.weights import BeamWeights
from tsalbp_core.algorithms.frontier.beam.search import beam_search
from tsalbp_core.algorithms.frontier.bounds.dual_feasible import dual_feasible_weightings
from tsalbp_core.algorithms.frontier.bounds.heads_tails import find_tails
from tsalbp_core.algorithms.frontier.bounds.preprocess import choose_weightings
from tsalbp_core.algorithms.frontier.bounds.rules import find_deadlines, group_weightings
from tsalbp_core.algorithms.frontier.bounds.settings import COSTS
from tsalbp_core.algorithms.frontier.bounds.weighting import Weighting
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.rules import Places
from tsalbp_core.algorithms.frontier.instance.search_instance import (
    BACKWARD,
    FORWARD,
    FURTHER,
    TIME,
    Point,
    PrecedenceGraph,
    SearchInstance,
    without_empty_stations,
)
from tsalbp_core.algorithms.frontier.instance.u_line import Fold, fold
from tsalbp_core.algorithms.frontier.work import CALL, Work, log_uniform
from tsalbp_core.kernels.compiler.jit import (
    Floats,
    Ints,
    bitsets,
    floats,
    indices,
    ints,
    short_entry,
)
from tsalbp_core.kernels.data.bits import flip, words_for
from tsalbp_core.kernels.data.lists import Lists, members

_SETUP_STEPS = 8 * CALL  # that are charged for a window
_RULE_STEPS = 4 * CALL  # and for its rules
_ENTROPY_STEPS = 4 * CALL  # and for its entropy


@short_entry
def _restrict(after: Lists, tasks: Ints, number: Ints, part: PrecedenceGraph) -> None:
    """Write the successors and followers among some tasks. Other tasks have a negative number."""
    count = 0
    for own, task in enumerate(tasks):
        for successor in members(after, task):
            if number[successor] >= 0:
                part.after.items[count] = number[successor]
                count += 1
        part.after.start[own + 1] = count
    for position in range(len(tasks) - 1, -1, -1):
        own = part.order[position]
        for successor in members(part.after, own):
            flip(part.followers[own], successor)
        for successor in members(part.after, own):
            for i in range(part.followers.shape[1]):
                part.followers[own, i] |= part.followers[successor, i]


def window_instance(
    instance: SearchInstance, straight: Fold, tasks: Ints, places: Places | None = None
) -> SearchInstance:
    """The instance of a window's tasks, which are given in a fold's order. It has no `arcs`."""
    count, number, folded = len(tasks), np.full(len(instance), -1), straight.number[tasks]
    number[folded] = order = np.arange(count, dtype=np.uint32)
    lists = [Lists(indices(count + 1), indices(len(straight.instance.arcs))) for _ in range(2)]
    graphs = []
    for direction, whole in enumerate((instance.straight or instance).graphs):
        # Jackson's rule takes any order, and does best if a task ranks above its followers.
        part = PrecedenceGraph(
            order=order[::-1].copy() if direction == BACKWARD else order,
            before=lists[1 - direction],
            after=lists[direction],
            followers=bitsets(count, words_for(count)),
            rank=whole.rank[tasks],
        )
        _restrict(straight.instance.successors[direction], folded, number, part)
        graphs.append(part)
    rules = instance.rules and instance.rules.of_tasks(tasks, places)
    window = SearchInstance(
        instance.sizes[tasks], (), rules if rules and rules.restrict_loads else None
    )
    vars(window)["graphs"] = tuple(graphs)
    return window


class Target(NamedTuple):
    """The limits that a line is to reach, and what a search needs to know of them."""

    instance: SearchInstance
    limits: Point
    weights: Ints  # as in a decision problem
    capacities: Ints
    shares: Floats  # of a station, that each task takes; the scarcer resource counts for more
    groups: int  # as in a decision problem


def new_target(instance: SearchInstance, limits: Point, given: Sequence[Weighting]) -> Work[Target]:
    """`given` are further weightings that are valid for these limits.

    They count towards the shares too, so capacity that no line can use does not look idle.
    """
    packing = instance.packing(limits)
    chosen = list(map(Weighting, packing.sizes.T, packing.capacities.tolist()))
    if given and given[0].stations > max(each.stations for each in chosen):
        mixed = [given[0]]
    else:
        mixed = chosen
    slack = [1 + VALUATION.least_slack - min(1, each.stations / packing.stations) for each in mixed]
    mix = [each.weights.any() / own for each, own in zip(mixed, slack, strict=True)]
    shares = floats(len(instance))
    for each, own in zip(mixed, mix, strict=True):
        shares += each.weights * (own / (fsum(mix) or 1) / each.capacity)
    usable = [resource for resource in chosen if resource.weights.min() >= 0]
    derived = [each for resource in usable for each in dual_feasible_weightings(*resource)]
    strongest = sorted([*given, *derived], key=lambda each: -each.stations)
    chosen = choose_weightings(chosen, strongest, packing.stations)
    groups = group_weightings(instance.rules, chosen[TIME]) if instance.rules else []
    yield (COSTS.weightings + COSTS.weightings_per_task * len(instance)) * len(usable) // FURTHER
    weights, capacities = zip(*chosen, *groups, strict=True)
    return Target(
        instance, limits, np.column_stack(weights), np.array(capacities), shares, len(groups)
    )


def with_tails(
    target: Target, instance: SearchInstance, stations: int, weights: Ints
) -> Work[DecisionProblem | None]:
    """A decision problem with little preprocessing, or None if a task's tail is too long.

    It is for the target's instance or a window's, whose `weights` are their rows of the target's.
    """
    tasks, capacities = len(instance), target.capacities
    tails, sums = ints(2, tasks), ints(stations + 1, FURTHER)
    yield _SETUP_STEPS + tails.size * (tasks + stations) * FURTHER // COSTS.tail_sums_per_step
    for graph, own in zip(instance.graphs, tails, strict=True):
        if not find_tails(graph, weights, capacities[:FURTHER], own, sums):
            return None
    limits = target.limits._replace(stations=stations + instance.further_workplaces)
    decision = DecisionProblem(instance, limits, weights, capacities, tails, groups=target.groups)
    if instance.rules and instance.places:
        light = replace(
            decision, weights=weights[:, :FURTHER].copy(), capacities=capacities[:FURTHER]
        )
        if not (yield from find_deadlines(light, instance.rules)):
            return None
        decision.deadlines = light.deadlines
    return decision


class Window(NamedTuple):
    target: Target  # with the capacities that its new line must keep
    fold: Fold
    tasks: Ints  # in the fold's order
    line: Ints  # of those tasks, from station 0
    stations: int  # the most that the new line may have
    direction: int  # the beam leaves the idle capacity in the station that it loads last
    places: Places | None  # that its tasks may take


def solve_window(
    window: Window,
    weights: BeamWeights,
    steps: int,
    rng: Random,
    memory: int,
    entropy: Entropy | None = None,
) -> Work[Ints | None]:
    """A new line for a window's tasks, if a beam of so many steps and bytes finds one."""
    target = window.target
    instance = window_instance(target.instance, window.fold, window.tasks, window.places)
    if target.instance.rules:
        yield _RULE_STEPS
    decision = yield from with_tails(
        target, instance, window.stations, target.weights[window.tasks]
    )
    if decision is None:
        return None
    weights = weights._replace(direction=window.direction, opposite_share=0)
    if entropy:
        entropy = entropy.of_window(instance, window.tasks)
        yield _ENTROPY_STEPS
    settings = beam_settings(decision, weights, steps, window.line, rng, entropy)
    line = (yield from beam_search(decision, settings, memory)).line
    return None if line is None else without_empty_stations(line)


class WindowedLine:
    """A line whose windows are solved again. Several may be out at once, but share no station.

    Attributes:
        line: Each task's station, without gaps.
        placed: The same line at its places, as the search region takes it.
    """

    def __init__(self, target: Target, line: Ints, weights: BeamWeights) -> None:
        self.target, self.placed = target, line.astype(np.int64)
        self.line = without_empty_stations(self.placed)
        self.weights = weights  # that suit it, as far as is known
        self._taken = np.zeros(len(line), bool)  # the tasks of the windows that are out
        self._fold: Fold | None = None

    @property
    def stations(self) -> int:
        return int(self.line.max()) + 1

    def _take(
        self, centre: int, size: tuple[float, float], towards: int | None, rng: Random
    ) -> Window | None:
        """A window around a station, if that is free. Its idle capacity goes towards another."""
        taken = self.line[self._taken]
        start = int(taken[taken <= centre].max(initial=-1)) + 1
        end = int(taken[taken >= centre].min(initial=self.stations))
        count = min(end - start, int(log_uniform(rng, *size)))
        if count < 2:
            return None
        first = max(start, min(end - count, centre - int(count * rng.random())))
        self._fold = self._fold or fold(self.target.instance, self.line, rng)
        tasks = self._fold.tasks[
            self._fold.folded((self.line >= first) & (self.line < first + count))
        ]
        self._taken[tasks] = True
        direction = BACKWARD if rng.random() < 0.5 else FORWARD
        if towards is not None and not first <= towards < first + count:
            direction = BACKWARD if towards < first else FORWARD
        line, places = self.line[tasks] - first, self._places(tasks, first, count)
        return Window(self.target, self._fold, tasks, line, count, direction, places)

    def _places(self, tasks: Ints, first: int, count: int) -> Places | None:
        """Those of a window, which has these tasks and so many stations from a first one."""
        if (places := self.target.instance.places) is None:
            return None
        earliest = places.first_for(self.line, self.stations)
        latest = places.last_for(self.line, self.stations)
        assert earliest is not None
        assert latest is not None
        start = int(earliest[first - 1]) + 1 if first else 0
        end = int(np.append(latest, len(places.numbers))[first + count])
        return places.part(tasks, start, min(end, max(start, places.named) + count) - 1)

    def _put(self, window: Window, line: Ints) -> bool:
        """False if the new line lacks places, which another window may have taken meanwhile."""
        first, saved = self.line[window.tasks].min(), window.line.max() - line.max()
        whole = self.line - saved * (self.line > first)
        whole[window.tasks] = first + line
        if (placed := self.target.instance.placed(whole)) is None:
            return False
        self.line, self.placed = whole, placed
        return True
