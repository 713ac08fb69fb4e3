"""Fits a distribution over loads by iterative scaling (Darroch and Ratcliff 1972).

A load weighs the product of its tasks' odds, times a resource's ratio for each level of its idle
capacity. Only products, quotients and square roots are used, which every machine rounds alike.
"""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.guidance.entropy.settings import COSTS, SETTINGS
from tsalbp_core.algorithms.frontier.bounds.linear.walk import LoadSpace
from tsalbp_core.algorithms.frontier.instance.search_instance import FURTHER
from tsalbp_core.algorithms.frontier.work import CALL, Work
from tsalbp_core.kernels.compiler.jit import Floats, Ints, entry, floats, kernel
from tsalbp_core.kernels.data.lists import Lists, members

TINY = 1e-200  # keeps a sum over no loads positive


class Distribution(NamedTuple):
    """The last four have a row for time, and one for area."""

    odds: Floats
    units: Floats  # the idle capacity of one level
    wanted: Floats  # the mean level
    ratios: Floats
    powers: Floats  # of the ratio, for each level


class Sample(NamedTuple):
    """Drawn loads. Each weighs as much as all those that it stands for."""

    weights: Floats
    levels: Ints  # for each load: of its idle time and area
    holders: Lists  # for each task: its loads


def new_distribution(space: LoadSpace, slack: Floats, chances: Floats) -> Distribution:
    """A first guess, from a station's mean slack and each task's chance of a convex load."""
    units = np.maximum(1, slack / SETTINGS.slack_levels)
    wanted = slack / units
    ratios = np.where(space.sizes.any(axis=0), wanted / (1 + wanted), 1)
    powers = np.cumprod(np.repeat(ratios[:, None], SETTINGS.levels, axis=1), axis=1)
    odds = SETTINGS.first_odds / space.stations / chances
    return Distribution(odds, units, wanted, ratios, powers / powers[:, :1])


def scale(space: LoadSpace, distribution: Distribution, sample: Sample) -> Work[float]:
    """Change the distribution and the sample's weights together. Returns their total."""
    scratch, total = floats(SETTINGS.levels), TINY
    entries = len(sample.holders.items) + 2 * len(sample.weights)
    for _ in range(SETTINGS.sweeps):
        total = _sweep(space, distribution, sample, scratch)
        yield CALL + entries // COSTS.members_per_step
    return total


@entry
def _sweep(space: LoadSpace, distribution: Distribution, sample: Sample, scratch: Floats) -> float:
    """Set each task's odds so that one load in a line's has it, and then the ratios."""
    odds, weights, total = distribution.odds, sample.weights, TINY
    for weight in weights:
        total += weight
    others = max(1.0, _stations(space, distribution, sample, total) - 1)
    for task in range(len(odds)):
        own = _weight_with(sample, task)
        wish = max(TINY, total - own) / own / others
        factor = max(1 / SETTINGS.most_factor, min(SETTINGS.most_factor, wish))
        factor = (
            max(1 / SETTINGS.most_odds, min(SETTINGS.most_odds, odds[task] * factor)) / odds[task]
        )
        odds[task] *= factor
        total += own * (factor - 1)
        for load in members(sample.holders, task):
            weights[load] *= factor
    for resource in range(FURTHER):
        total = _scale_ratio(distribution, sample, resource, scratch)
    return total


@kernel
def _weight_with(sample: Sample, task: int) -> float:
    weight = TINY
    for load in members(sample.holders, task):
        weight += sample.weights[load]
    return weight


@kernel
def _highest_level(distribution: Distribution, resource: int) -> float:
    return float(SETTINGS.most_slacks * distribution.wanted[resource] + 2)


@kernel
def _stations(space: LoadSpace, distribution: Distribution, sample: Sample, total: float) -> float:
    """How many loads of the wanted slack the scarcer resource needs.

    It is the line's stations, unless some tasks fit no good load. Asking for those stations would
    then contradict the wanted slack, and the odds would drift.
    """
    slack = distribution.wanted[0] * distribution.units[0] / space.capacities[0]
    resource = int(distribution.wanted[1] * distribution.units[1] / space.capacities[1] < slack)
    resource *= distribution.ratios[1] < 1
    unit, highest, needed = (
        distribution.units[resource],
        _highest_level(distribution, resource),
        0.0,
    )
    for task, odds in enumerate(distribution.odds):
        cover = min(1.0, _weight_with(sample, task) * space.stations / total)
        is_stuck = cover < SETTINGS.least_cover or odds * SETTINGS.most_factor > SETTINGS.most_odds
        needed += space.sizes[task, resource] * (cover if is_stuck else 1.0)
    for load, weight in enumerate(sample.weights):
        forced = max(0.0, sample.levels[load, resource] - highest)
        needed += forced * unit * weight * space.stations / total
    return float(
        needed / max(1.0, space.capacities[resource] - distribution.wanted[resource] * unit)
    )


@kernel
def _scale_ratio(
    distribution: Distribution, sample: Sample, resource: int, powers: Floats
) -> float:
    """Half of the step that would give a geometric distribution the wanted mean."""
    highest, total, mean = _highest_level(distribution, resource), TINY, 0.0
    for load, weight in enumerate(sample.weights):
        total += weight
        mean += weight * min(highest, sample.levels[load, resource])
    if distribution.ratios[resource] == 1:  # no task has any of it
        return total
    mean, wanted = max(SETTINGS.least_slack, mean / total), distribution.wanted[resource]
    factor = np.sqrt(wanted / (1 + wanted) * (1 + mean) / mean)
    factor = min(factor, 1 / np.sqrt(distribution.ratios[resource]))
    distribution.ratios[resource] *= factor
    powers[0], total = 1.0, TINY
    for level in range(1, len(powers)):
        powers[level] = powers[level - 1] * factor
        distribution.powers[resource, level] = (
            distribution.powers[resource, level - 1] * distribution.ratios[resource]
        )
    for load in range(len(sample.weights)):
        sample.weights[load] *= powers[sample.levels[load, resource]]
        total += sample.weights[load]
    return total
