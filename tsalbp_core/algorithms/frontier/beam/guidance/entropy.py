"""An estimate of the logarithm of the number of ways in which a state can be completed.

Where loads must be nearly perfect, a beam does best with the states that have the most completions.
The estimate is a sum over the assigned tasks, and has three parts.

- Of all distributions over loads that cover each task once and leave the line's slack idle, the one
  with the most entropy has a product form: each task has its *odds*, and idle capacity its *price*.
  A task with high odds fits few good loads, so placing it early gains the most.
- That distribution ignores the precedences, which bar more loads to a task with more relatives.
- The orders in which a forest's tasks can be placed are n! over the product of the sizes of its
  subtrees (Knuth's hook length formula). So a task counts by the logarithm of its followers' work.

The odds come from iterative scaling. A knapsack's table sums over all loads, in coarse units.
"""

from math import fsum, prod
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.bounds.linear.walk import as_flags
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.search_instance import FURTHER, SearchInstance
from tsalbp_core.algorithms.frontier.work import CALL, Work
from tsalbp_core.kernels.compiler.jit import Floats, Ints, entry, floats, kernel
from tsalbp_core.kernels.data.powers import logarithm


class EntropySettings(NamedTuple):
    most_tasks: int = 400  # on longer lines, other beams and their windows do as well
    most_tasks_per_station: int = 12  # with more, the table is too coarse for the smaller tasks

    sweeps: int = 5  # of the scaling; the odds then hardly change
    first_odds: float = 0.03
    most_odds: float = 1e6  # reached only by a task that fits no good load
    # A unit is this share of a station's mean slack, or more if the table would be too large.
    unit_share: float = 0.5
    unit_growth: float = 1.1
    least_units: int = 8  # of a capacity
    most_cells: int = 4000  # for each task
    least_slack: float = 0.05  # in units, for each station

    partners: float = 2.5  # about how many other tasks a load has, which must be no relatives
    hook_per_station: float = 2  # of the followers' work, where the task itself counts as 1


class EntropyCosts(NamedTuple):
    """The steps that are charged."""

    setup: int = 20 * CALL
    pairs_per_step: int = 2
    cells_per_step: int = 8  # of the table, in a sweep


SETTINGS = EntropySettings()
COSTS = EntropyCosts()

_WHOLE = 2**20  # the size of a station
_TINY = 1e-200  # keeps a sum over no loads positive


class Entropy(NamedTuple):
    """Its price, rarities and hooks are natural logarithms."""

    price: float  # of a whole idle station
    mix: Floats  # the part of that price for each resource
    size: Floats  # for each task: its shares of a station, mixed so
    rarity: Floats  # for each task: the logarithm of its odds, and the part for its relatives
    hooks: Floats  # for each direction and task

    def of_window(self, window: SearchInstance, tasks: Ints) -> "Entropy":
        """For some of the tasks, as an instance of their own."""
        size = self.size[tasks]
        return self._replace(size=size, rarity=self.rarity[tasks], hooks=_hooks(window, size))


def applies(tasks: int, stations: int) -> bool:
    most = min(SETTINGS.most_tasks, SETTINGS.most_tasks_per_station * stations)
    return stations > 1 and tasks <= most


def estimate_entropy(decision: DecisionProblem) -> Work[Entropy]:
    """The terms for a problem to which it `applies`. They use what is known of the line's ends."""
    tasks, stations, resources = len(decision.instance), decision.stations, decision.resources
    sizes, capacities = decision.weights[:, :resources], decision.capacities[:resources]
    slack = np.maximum(0, stations * capacities.astype(float) - sizes.sum(axis=0))
    slack[:FURTHER] = np.maximum(0, slack[:FURTHER] - _idle_at_ends(decision))
    prices = capacities * logarithm(1 + 1 / np.maximum(SETTINGS.least_slack, slack / stations))
    odds, prices[:FURTHER] = yield from _scale(
        sizes[:, :FURTHER], capacities[:FURTHER], slack[:FURTHER] / stations, stations
    )
    prices *= sizes.any(axis=0)
    price = max(1.0, fsum(prices.tolist()))
    size = sum(sizes.T * (prices / price / capacities)[:, None], floats(tasks))
    yield COSTS.setup + tasks * tasks // COSTS.pairs_per_step
    free = 1 - _relatives(decision) / tasks
    rarity = logarithm(odds) - SETTINGS.partners * logarithm(free)
    return Entropy(price, prices / price, size, rarity, _hooks(decision.instance, size))


def _hooks(instance: SearchInstance, size: Floats) -> Floats:
    """The work is added up in whole numbers, so that no machine rounds it differently."""
    whole = (size.clip(0) * _WHOLE).astype(np.int64)
    work = np.array([as_flags(graph.followers, len(size)) @ whole for graph in instance.graphs])
    hooks: Floats = logarithm(1 + SETTINGS.hook_per_station / _WHOLE * work)
    return hooks


def _idle_at_ends(decision: DecisionProblem) -> Floats:
    """The time and area that the first and the last stations of any line leave unused."""
    idle = floats(FURTHER)
    for held in decision.end_capacities:
        count = min(len(held) - 1, decision.stations // 2)
        idle += count * decision.capacities[:FURTHER].astype(float) - held[count]
    return idle


def _relatives(decision: DecisionProblem) -> Ints:
    """For each task, how many others conflict with it, or are joined to it through a third."""
    instance = decision.instance
    forward, backward = instance.graphs
    related = forward.followers | backward.followers
    if instance.rules:
        related = related | instance.rules.conflicts
    direct = np.diff(forward.after.start) + np.diff(backward.after.start)
    counts: Ints = np.bitwise_count(related).sum(axis=1, dtype=np.int64) - direct
    return counts.clip(0, len(instance) - 1)


def _cells(sizes: Ints, capacities: Ints, slack: Floats) -> Ints:
    """How many units each capacity has. The resource with the finer ones for its slack yields."""
    units = np.maximum(1, SETTINGS.unit_share * slack)
    while True:
        counts = np.maximum(capacities // units, np.minimum(capacities, SETTINGS.least_units))
        counts[~sizes.any(axis=0)] = 1
        if prod((counts + 1).tolist()) <= SETTINGS.most_cells:
            return counts.astype(np.int64)
        fineness = np.where(counts > SETTINGS.least_units, (slack + 1) / units, 0)
        units[fineness.argmax()] *= SETTINGS.unit_growth


def _scale(
    sizes: Ints, capacities: Ints, slack: Floats, stations: int
) -> Work[tuple[Floats, Floats]]:
    """The tasks' odds, and the prices of a station's time and area. `slack` is a station's mean."""
    counts = _cells(sizes, capacities, slack)
    # Rounding the running totals keeps the slack, which the errors of single sizes would swamp.
    totals = np.rint(sizes.cumsum(axis=0) * (counts / capacities)).astype(np.int64)
    coarse = np.diff(totals, axis=0, prepend=0).clip(0, counts)
    wanted = np.maximum(SETTINGS.least_slack, slack * (counts / capacities))
    ratios = geometric = wanted / (1 + wanted)
    odds, idle = np.full(len(sizes), SETTINGS.first_odds), floats(FURTHER)
    table = np.empty((len(sizes) + 2, *(counts + 1)))
    for _ in range(SETTINGS.sweeps):
        _sweep(np.ascontiguousarray(coarse), stations, ratios, odds, table, idle)
        yield 2 * CALL + table.size // COSTS.cells_per_step
        mean = np.maximum(idle, SETTINGS.least_slack)
        ratios = np.minimum(1, ratios * geometric * (1 + mean) / mean)
    return odds, -counts * logarithm(ratios)


@entry
def _sweep(
    sizes: Ints, stations: int, ratios: Floats, odds: Floats, table: Floats, idle: Floats
) -> None:
    """Set each task's odds in turn so that one load in `stations` has it, and find the mean idle.

    A load weighs the product of its tasks' odds, times a resource's ratio for each idle unit. For
    each task and free capacity, `table` gets the weight of all ways to go on from that task. Its
    last row is for the weight of the ways to come there.
    """
    tasks, rows, columns = len(odds), table.shape[1], table.shape[2]
    ends, before = table[tasks], table[tasks + 1]
    for row in range(rows):
        ends[row, 0] = ends[row - 1, 0] * ratios[0] if row else 1.0
        for column in range(1, columns):
            ends[row, column] = ends[row, column - 1] * ratios[1]
    for task in range(tasks - 1, 0, -1):
        time, area = sizes[task, 0], sizes[task, 1]
        for row in range(rows):
            for column in range(columns):
                table[task, row, column] = table[task + 1, row, column]
            if row >= time:
                _add(table[task + 1, row - time, : columns - area], odds[task], table[task, row, area:])
    before[:] = 0.0
    before[rows - 1, columns - 1] = 1.0
    for task in range(tasks):
        time, area, after = sizes[task, 0], sizes[task, 1], table[task + 1]
        without = within = _TINY
        for row in range(rows):
            without += _dot(before[row], after[row])
            if row >= time:
                within += _dot(before[row, area:], after[row - time])
        share = without / within / (stations - 1)
        odds[task] = max(1 / SETTINGS.most_odds, min(SETTINGS.most_odds, share))
        for row in range(time, rows):
            _add(before[row, area:], odds[task], before[row - time])
    total, idle[0], idle[1] = _TINY, 0.0, 0.0
    for row in range(rows):
        for column in range(columns):
            weight = before[row, column] * ends[row, column]
            total += weight
            idle[0] += weight * row
            idle[1] += weight * column
    idle[0], idle[1] = idle[0] / total, idle[1] / total


@kernel
def _add(source: Floats, factor: float, target: Floats) -> None:
    for i in range(len(source)):
        target[i] += factor * source[i]


@kernel
def _dot(first: Floats, second: Floats) -> float:
    total = 0.0
    for i in range(len(first)):
        total += first[i] * second[i]
    return total
