"""An estimate of the logarithm of the number of ways in which a state can be completed.

Where loads must be nearly perfect, a beam does best with the states that have the most completions.
The estimate is a sum over the assigned tasks, and has two parts.

- Of all distributions over convex loads that cover each task equally often, the one with the most
  entropy has a product form: each task has its *odds*, and idle capacity its *price*. A task with
  high odds fits few good loads, so placing it gains the most. `sample` draws loads from such a
  distribution, and `scaling` fits the odds and prices to them.
- The orders in which a forest's tasks can be placed are n! over the product of the sizes of its
  subtrees (Knuth's hook length formula). So a task counts by the logarithm of its followers' work.
"""

from math import fsum
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.guidance.entropy.sample import Sampler
from tsalbp_core.algorithms.frontier.beam.guidance.entropy.scaling import new_distribution, scale
from tsalbp_core.algorithms.frontier.beam.guidance.entropy.settings import COSTS, SETTINGS
from tsalbp_core.algorithms.frontier.bounds.linear.walk import as_flags, ordered_space
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.search_instance import FURTHER, Point, SearchInstance
from tsalbp_core.algorithms.frontier.work import Work
from tsalbp_core.kernels.compiler.jit import Floats, Ints, floats
from tsalbp_core.kernels.data.powers import logarithm

_WHOLE = 2**20  # the size of a station


class Entropy(NamedTuple):
    """Its price, rarities and hooks are natural logarithms."""

    price: float  # of a whole idle station
    mix: Floats  # the part of that price for each resource
    size: Floats  # for each task: its shares of a station, mixed so
    rarity: Floats  # for each task: the logarithm of its odds
    hooks: Floats  # for each direction and task

    def of_window(self, window: SearchInstance, tasks: Ints) -> "Entropy":
        """For some of the tasks, as an instance of their own."""
        size = self.size[tasks]
        return self._replace(size=size, rarity=self.rarity[tasks], hooks=_hooks(window, size))


def applies(tasks: int, stations: int) -> bool:
    most = min(SETTINGS.most_tasks, SETTINGS.most_tasks_per_station * stations)
    return stations > 1 and tasks <= most


class Estimator:
    """Each round draws loads with the odds of the last, and fits them again.

    Later estimates are mostly better. But they can overrate tasks that the line's ends constrain,
    so all are kept.
    """

    def __init__(self, decision: DecisionProblem) -> None:
        """The problem is one to which it `applies`, and should know what the line's ends hold."""
        self.estimates: list[Entropy] = []
        self._decision, self._slack = decision, _mean_slack(decision)
        self._order, self._space = ordered_space(decision)
        chances = _convex_chances(decision.instance)[self._order]
        self._distribution = new_distribution(self._space, self._slack[:FURTHER], chances)
        self._sampler = Sampler(self._space, self._slack[:FURTHER], chances)
        self.is_busy, self._rounds_left = False, SETTINGS.rounds

    @property
    def may_refine(self) -> bool:
        return not self.is_busy and self._rounds_left > 0

    @property
    def is_refined(self) -> bool:
        return len(self.estimates) > 1

    def suits(self, limits: Point) -> bool:
        """Whether some tighter limits leave nearly the same slack."""
        own = self._decision.limits
        lost = np.subtract(own.capacities, limits.capacities)
        is_near = (lost <= SETTINGS.most_lost_slack * self._slack[:FURTHER]).all()
        return limits.stations == own.stations and bool(is_near)

    def refine(self) -> Work[Entropy | None]:
        """One more round, which may be detached. It fails if no loads can be drawn."""
        if (sample := (yield from self._sampler.draw(self._distribution))) is None:
            return None
        self._sampler.total = yield from scale(self._space, self._distribution, sample)
        yield COSTS.round + len(self._order) ** 2 // COSTS.pairs_per_step
        return self._estimate()

    def record(self, estimate: Entropy | None) -> None:
        """What `refine` returned. If the second round fails, the first fitted only noise."""
        self._rounds_left = self._rounds_left - 1 if estimate else 0
        if estimate:
            self.estimates.append(estimate)
        elif not self.is_refined:
            self.estimates.clear()

    def _estimate(self) -> Entropy:
        decision, distribution = self._decision, self._distribution
        resources = decision.resources
        sizes, capacities = decision.weights[:, :resources], decision.capacities[:resources]
        per_unit = logarithm(1 + 1 / self._slack)
        per_unit[:FURTHER] = -logarithm(distribution.ratios) / distribution.units
        prices = np.maximum(SETTINGS.least_price, per_unit * capacities)
        price = fsum(prices.tolist())
        size = sum(sizes.T * (prices / price / capacities)[:, None], floats(len(sizes)))
        rarity = logarithm(distribution.odds)[np.argsort(self._order)]
        return Entropy(price, prices / price, size, rarity, _hooks(decision.instance, size))


def _mean_slack(decision: DecisionProblem) -> Floats:
    """Of a station, for each resource, less what the ends of any line leave idle."""
    resources, stations = decision.resources, decision.stations
    capacities = decision.capacities[:resources].astype(float)
    slack = stations * capacities - decision.weights[:, :resources].sum(axis=0)
    for held in decision.end_capacities:
        count = min(len(held) - 1, stations // 2)
        slack[:FURTHER] -= count * capacities[:FURTHER] - held[count]
    means: Floats = np.maximum(SETTINGS.least_slack, slack / stations)
    return means


def _convex_chances(instance: SearchInstance) -> Floats:
    """For each task: that neither of two others conflicts with it, or is joined through a third."""
    forward, backward = instance.graphs
    related = forward.followers | backward.followers
    if instance.rules:
        related = related | instance.rules.conflicts
    direct = np.diff(forward.after.start) + np.diff(backward.after.start)
    counts = np.bitwise_count(related).sum(axis=1, dtype=np.int64) - direct
    free: Floats = np.maximum(SETTINGS.least_free_share, 1 - counts / len(instance))
    return free * free


def _hooks(instance: SearchInstance, size: Floats) -> Floats:
    """The work is added up in whole numbers, so that no machine rounds it differently."""
    whole = (size.clip(0) * _WHOLE).astype(np.int64)
    work = np.array([as_flags(graph.followers, len(size)) @ whole for graph in instance.graphs])
    hooks: Floats = logarithm(1 + SETTINGS.hook_per_station / _WHOLE * work)
    return hooks
