"""The settings of one search, and how they follow from beam weights and a budget."""

from collections.abc import Sequence
from random import Random
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.guidance.entropy import Entropy
from tsalbp_core.algorithms.frontier.beam.guidance.valuation import value_tasks
from tsalbp_core.algorithms.frontier.beam.guidance.weights import BeamWeights, draw_weights
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.rules import Rules
from tsalbp_core.algorithms.frontier.instance.search_instance import FORWARD
from tsalbp_core.algorithms.frontier.work import draw_seed
from tsalbp_core.kernels.compiler.jit import Floats, Ints


class BeamSettings(NamedTuple):
    """How one search proceeds. This decides whether it reaches a proof, never if one is true."""

    directions: Sequence[int]  # for each station in turn, the direction in which it is loaded
    values: Floats  # for each direction and task: what assigning it adds to a state's value
    priorities: Floats  # for each direction and task: candidates with more are tried first
    unit_values: tuple[float, ...]  # of a unit of each resource
    noise: float  # on the priorities
    width: int
    state_steps: int  # the most for the loads of one state
    steps: int  # the most in all
    exhaustive: bool  # any layer may take all the steps, and the search stops once it is cut
    seed: int
    skip_penalty: float = 0.0  # on a state's value, for each place that it leaves empty
    move_penalty: float = 0.0


class WidthSettings(NamedTuple):
    # The width is the budget over the expected steps of a state: the tasks over `task_divisor`,
    # plus its limit of steps over `state_steps_divisor`. Too wide a beam keeps states that it has
    # no steps to expand, and too narrow a one leaves steps unused.
    task_divisor: int = 2
    state_steps_divisor: int = 8
    # By entropy, the best loads are seldom the first to be listed. So the width allows for at least
    # these steps for each state, and one that needs them may take so many times more.
    least_entropy_state_steps: int = 6000
    entropy_state_factor: int = 3
    # An exhaustive search gets a slot for every so many steps. Fewer slots cut it sooner.
    steps_per_exhaustive_slot: int = 150


SETTINGS = WidthSettings()


def beam_settings(
    decision: DecisionProblem,
    weights: BeamWeights,
    steps: int,
    guide: Ints | None,
    rng: Random,
    entropy: Entropy | None = None,
) -> BeamSettings:
    """The settings of a beam that may take some steps.

    Args:
        decision: The instance and the limits.
        weights: How tasks are valued and ordered.
        steps: The budget, from which the width follows.
        guide: A known line, whose idle capacity shows which tasks fill a station badly.
        rng: The source of the search's seed.
        entropy: The estimate for these limits or similar ones, if one has been made.
    """
    stations, count, resources = decision.stations, len(decision.instance), decision.resources
    seed = draw_seed(rng)
    if entropy:
        state_steps = max(weights.state_steps, SETTINGS.least_entropy_state_steps)
        weights = weights._replace(opposite_share=0, idle_credit=0, state_steps=state_steps)
    mix, size, _, values, priorities = value_tasks(decision, weights, guide, seed, entropy)
    opposite = int(weights.opposite_share * stations)
    if (rules := decision.instance.rules) is not None:
        bonus = _rule_bonus(decision, rules, weights)
        values, priorities = values + size * bonus, priorities + bonus
        opposite *= decision.instance.places is None
    directions = [1 - weights.direction] * opposite + [weights.direction] * (stations - opposite)
    if decision.instance.is_u_line:
        directions = [FORWARD] * stations
    expected = count // SETTINGS.task_divisor + weights.state_steps // SETTINGS.state_steps_divisor
    return BeamSettings(
        directions=directions,
        values=values,
        priorities=priorities,
        unit_values=tuple((mix / decision.capacities)[:resources].tolist()),
        noise=weights.noise,
        width=max(1, steps // stations // expected),
        state_steps=weights.state_steps * (SETTINGS.entropy_state_factor if entropy else 1),
        steps=steps,
        exhaustive=False,
        seed=seed,
        skip_penalty=weights.skip_penalty,
        move_penalty=weights.move_penalty,
    )


def _rule_bonus(decision: DecisionProblem, rules: Rules, weights: BeamWeights) -> Floats:
    """For each direction and task: how much its conflicts and its deadline make it urgent."""
    conflicts = rules.conflict_counts / len(decision.instance)
    bonus: Floats = weights.conflict_bonus * conflicts
    if rules.places is None or decision.deadlines is None or not rules.places.kind.any():
        return bonus
    # Backwards, the places that no rule names come first.
    named, places = rules.places.named, len(rules.places.numbers)
    deadlines = decision.deadlines - np.array([[0], [places - named]])
    urgency: Floats = np.maximum(0, 1 - deadlines / named)
    return bonus + weights.deadline_bonus * urgency


def exhaustive_settings(
    decision: DecisionProblem, direction: int, steps: int, rng: Random
) -> BeamSettings:
    """The settings of a search for a proof, in one direction."""
    weights = draw_weights(rng)._replace(direction=direction, opposite_share=0)
    width = max(1, steps // SETTINGS.steps_per_exhaustive_slot)
    settings = beam_settings(decision, weights, steps, None, rng)
    return settings._replace(width=width, state_steps=steps, exhaustive=True)
