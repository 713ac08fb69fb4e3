"""What a beam makes of each task: its value in a state, and its priority among the candidates.

A state's value is the size of its assigned tasks, plus bonuses for those that are hard to place.
"""

from math import fsum
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.guidance.entropy import Entropy
from tsalbp_core.algorithms.frontier.beam.guidance.weights import BeamWeights
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.search_instance import TIME
from tsalbp_core.kernels.compiler.jit import Floats, Ints, floats, ints, kernel, short_entry
from tsalbp_core.kernels.data.powers import power
from tsalbp_core.kernels.data.stream import Stream, new_stream, uniform


class ValuationSettings(NamedTuple):
    # Added to each resource's share of slack. Less lets one with no slack outweigh the others more.
    least_slack: float = 0.003
    # The most that chance adds to a task's part of the entropy. Less makes beams repeat each other.
    entropy_noise: float = 0.5


SETTINGS = ValuationSettings()

_TIE_BREAK = 2.0**-30  # the most that is added to a value at random
_NOT_ZERO = 1e-9  # keeps a divisor positive


class Valuation(NamedTuple):
    mix: Floats  # how much each column of the decision problem's weights counts; the sum is 1
    size: Floats  # for each task: its shares of a station, mixed so
    squares: Floats  # the same for the squares of its shares of the resources
    values: Floats  # for each direction and task
    priorities: Floats


class _Tasks(NamedTuple):
    """The part of a decision problem that a valuation reads."""

    weights: Ints
    capacities: Ints
    tails: Ints
    stations: int
    resources: int


def value_tasks(
    decision: DecisionProblem,
    weights: BeamWeights,
    guide: Ints | None,
    seed: int,
    entropy: Entropy | None = None,
) -> Valuation:
    """`guide` is a known line. Its tasks earn a share of their stations' idle capacity.

    The terms of an `entropy` take the place of the bonuses for size and tail.
    """
    count, columns = decision.weights.shape
    tails = _tails(decision, weights)
    tasks = _Tasks(
        decision.weights, decision.capacities, tails, decision.stations, decision.resources
    )
    rows = floats(6, count)
    into = Valuation(floats(columns), rows[0], rows[1], rows[2:4], rows[4:])
    line = ints(0) if guide is None else guide.astype(np.int64)
    sums = floats(line.max(initial=0) + 1, 2)
    noise = _TIE_BREAK
    if entropy:
        _price_columns(decision, weights, entropy, into.mix)
        bonus = weights.entropy_bonus * (entropy.rarity + weights.hook_bonus * entropy.hooks)
        into.values[:] = bonus / entropy.price
        noise += SETTINGS.entropy_noise * weights.noise / entropy.price
        weights = weights._replace(size_bonus=0)
    # A whole number among the weights would be another type, and so another compilation.
    _value(tasks, BeamWeights._make(map(float, weights)), noise, line, sums, new_stream(seed), into)
    return into


def _price_columns(
    decision: DecisionProblem, weights: BeamWeights, entropy: Entropy, mix: Floats
) -> None:
    """The strongest weighting, if there is one, shows idle capacity that no line can avoid."""
    resources = decision.resources
    mix[:resources] = entropy.mix
    mix[TIME] *= weights.time_factor
    if resources < len(mix) - decision.groups:
        mix[resources] = weights.bounds * fsum(mix.tolist())
    mix /= fsum(mix.tolist())


def _tails(decision: DecisionProblem, weights: BeamWeights) -> Ints:
    """A U-line has no tails. A task's share of followers on a leg takes their place."""
    if (straight := decision.instance.straight) is None:
        return decision.tails
    own, other = (straight.graphs[leg].rank for leg in (weights.direction, 1 - weights.direction))
    shares = np.maximum(own, weights.other_leg * other) / len(straight) ** 2
    return np.tile(1 + (shares * decision.stations).astype(np.int64), (2, 1))


@short_entry
def _value(
    tasks: _Tasks,
    weights: BeamWeights,
    noise: float,
    guide: Ints,
    sums: Floats,
    rng: Stream,
    into: Valuation,
) -> None:
    """Add to the values, and mix the columns unless that is done.

    `sums` gets the size and the squares of each station of the guide, which may be empty.
    """
    size, squares = into.size, into.squares
    if not into.mix.any():
        _mix_columns(tasks, weights, into.mix)
    for task in range(len(size)):
        squares[task] = _NOT_ZERO
        for column, part in enumerate(into.mix):
            share = tasks.weights[task, column] / tasks.capacities[column]
            size[task] += part * share
            squares[task] += part * share * share * (column < tasks.resources)
    for task, station in enumerate(guide):
        sums[station, 0] += size[task]
        sums[station, 1] += squares[task]
    for task in range(len(size)):
        value = size[task] + weights.size_bonus * squares[task] + noise * uniform(rng)
        if len(guide):
            idle = max(0.0, 1 - sums[guide[task], 0])
            value += weights.idle_credit * idle * squares[task] / sums[guide[task], 1]
        for direction in range(2):
            tail = tasks.tails[direction, task] / tasks.stations
            bonus = weights.size_bonus * weights.tail_bonus * size[task] * tail
            into.values[direction, task] += value + bonus - weights.task_penalty
            into.priorities[direction, task] = size[task] + weights.tail_priority * tail


@kernel
def _mix_columns(tasks: _Tasks, weights: BeamWeights, mix: Floats) -> None:
    """A column with less slack counts for more, and one without any weight for nothing."""
    least, whole = np.inf, 0.0
    for column in range(len(mix)):
        total, is_used = 0, False
        for weight in tasks.weights[:, column]:
            total, is_used = total + weight, is_used or weight != 0
        utilization = min(1.0, total / tasks.capacities[column] / tasks.stations)
        slack = 1 + SETTINGS.least_slack - utilization
        least, mix[column] = min(least, slack), slack * is_used
    for column in range(len(mix)):
        if mix[column]:
            mix[column] = power(least / mix[column], weights.scarcity)
            mix[column] *= 1.0 if column < tasks.resources else weights.bounds
            whole += mix[column]
    for column in range(len(mix)):
        mix[column] /= whole
