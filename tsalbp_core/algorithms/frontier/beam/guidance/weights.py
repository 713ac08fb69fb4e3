"""The weights by which a beam values states and orders tasks, and the sampler that adapts them.

No one choice suits every instance. So each beam draws its weights, mostly by mutating those that
found a line or came nearest to one.
"""

from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from random import Random
from typing import NamedTuple, TypeVar

from tsalbp_core.algorithms.frontier.instance.search_instance import BACKWARD, FORWARD
from tsalbp_core.algorithms.frontier.work import log_uniform

Item = TypeVar("Item")


class BeamWeights(NamedTuple):
    direction: int  # in which the stations are loaded
    opposite_share: float  # of the stations, which are first loaded in the other direction
    scarcity: float  # the exponent by which a resource with less slack counts for more
    bounds: float  # how much the bin-packing weightings count beside time and area
    size_bonus: float  # for having large tasks assigned
    tail_bonus: float  # for having tasks with a long tail assigned, relative to the size bonus
    idle_credit: float  # the share of its station's idle capacity in a known line that a task earns
    tail_priority: float  # how much a long tail moves a task forward among the candidates
    noise: float  # on the order of the candidates
    state_steps: int  # for enumerating the loads of one state
    # Where the problem has an `Entropy` and the first is not 0, these replace the bonuses above.
    entropy_bonus: float = 0.0  # for its rarity and hooks, against the price of idle capacity
    hook_bonus: float = 0.0  # relative to that
    refinement: float = 0.0  # which of its estimates is taken, from 0 for the first to below 1
    time_factor: float = 1.0  # on its price of time, since not all slack can be used
    # The rest are drawn only under rules. Penalties are in stations, as a state's value is.
    skip_penalty: float = 0.0  # for leaving a place empty
    move_penalty: float = 0.0
    conflict_bonus: float = 0.0  # for having tasks with many conflicts assigned
    deadline_bonus: float = 0.0  # for having tasks with an early last place assigned
    # These are drawn only for a U-line, where the direction names the leg whose tails count.
    other_leg: float = 0.0  # how much the tails on the other leg count
    task_penalty: float = 0.0  # for each assigned task, which keeps small ones to fill later loads


_RULE_WEIGHTS = BeamWeights._fields.index("skip_penalty")  # the first of them
_U_WEIGHTS = BeamWeights._fields.index("other_leg")


class PriorSettings(NamedTuple):
    """The distribution of new weights. Wider ranges suit more instances, and take longer to adapt.

    A pair is the range of a log-uniform draw, and a `most_` the top of a uniform draw from 0. A
    `_chance` is the probability that the weight is used at all; otherwise it is 0.
    """

    opposite_chance: float = 0.15
    most_opposite_share: float = 0.5
    most_scarcity: float = 2
    bounds_chance: float = 0.5
    bounds: tuple[float, float] = (0.01, 1)
    size_bonus: tuple[float, float] = (0.002, 1.5)
    tail_bonus_chance: float = 0.8
    tail_bonus: tuple[float, float] = (0.3, 3.5)
    idle_credit_chance: float = 0.4
    tail_priority_chance: float = 0.85
    tail_priority: tuple[float, float] = (0.3, 8)
    state_steps: tuple[float, float] = (500, 10_000)
    entropy_chance: float = 0.9
    entropy_bonus: tuple[float, float] = (0.5, 1.15)
    hook_bonus: tuple[float, float] = (0.06, 0.9)
    time_factor: tuple[float, float] = (0.55, 1.5)
    skip_penalty: tuple[float, float] = (0.003, 1)
    move_penalty: tuple[float, float] = (0.01, 1)
    conflict_bonus_chance: float = 0.7
    conflict_bonus: tuple[float, float] = (0.03, 3)
    deadline_bonus_chance: float = 0.8
    deadline_bonus: tuple[float, float] = (0.01, 5)
    # A U-line has far more loads, and mostly gains more from full ones than from their tails.
    u_tail_priority_chance: float = 0.6
    u_tail_priority: tuple[float, float] = (0.1, 5)
    u_state_steps: tuple[float, float] = (1000, 50_000)
    other_leg_chance: float = 0.5
    task_penalty_chance: float = 0.7
    task_penalty: tuple[float, float] = (0.001, 0.3)


class SamplerSettings(NamedTuple):
    """These trade exploring new weights against exploiting those that did well."""

    exploration: float = 0.2  # the chance of wholly new weights
    mutation: float = 0.2  # the chance that each of a parent's weights is drawn again
    tournament: int = 10  # more entrants favour the deepest beams more strongly
    comparison_chance: float = 0.7  # that the entrants come from both directions, where they may

    # The elite are the latest weights that found a line. The chance of following one falls from 1
    # by 1 / `elite_failures` for each failed beam, down to `least_elite_chance`.
    elite: int = 8
    elite_failures: int = 80
    least_elite_chance: float = 0.25
    own_elite_chance: float = 0.5  # of following the last that succeeded on this job
    elite_parent_chance: float = 0.35  # of mutating it; otherwise only its direction is taken

    # The failed beams that are remembered in each direction, and those that a child job inherits.
    # A longer memory is steadier, but compares beams of more different widths.
    trials: int = 20
    inherited_trials: int = 4


PRIOR = PriorSettings()
SETTINGS = SamplerSettings()


def draw_weights(
    rng: Random,
    parent: BeamWeights | None = None,
    *,
    with_rules: bool = False,
    is_u_line: bool = False,
) -> BeamWeights:
    """New weights from the prior, or a mutation of the parent's."""

    def sometimes(chance: float, value: float) -> float:
        return value if rng.random() < chance else 0.0

    fresh = BeamWeights(
        direction=_any_direction(rng),
        opposite_share=sometimes(PRIOR.opposite_chance, PRIOR.most_opposite_share * rng.random()),
        scarcity=PRIOR.most_scarcity * rng.random(),
        bounds=sometimes(PRIOR.bounds_chance, log_uniform(rng, *PRIOR.bounds)),
        size_bonus=log_uniform(rng, *PRIOR.size_bonus),
        tail_bonus=sometimes(PRIOR.tail_bonus_chance, log_uniform(rng, *PRIOR.tail_bonus)),
        idle_credit=sometimes(PRIOR.idle_credit_chance, rng.random()),
        tail_priority=sometimes(PRIOR.tail_priority_chance, log_uniform(rng, *PRIOR.tail_priority)),
        noise=rng.random(),
        state_steps=int(log_uniform(rng, *PRIOR.state_steps)),
        entropy_bonus=sometimes(PRIOR.entropy_chance, log_uniform(rng, *PRIOR.entropy_bonus)),
        hook_bonus=log_uniform(rng, *PRIOR.hook_bonus),
        refinement=max(rng.random(), rng.random()),
        time_factor=log_uniform(rng, *PRIOR.time_factor),
    )
    if with_rules:
        conflicts, deadlines = (
            log_uniform(rng, *r) for r in (PRIOR.conflict_bonus, PRIOR.deadline_bonus)
        )
        fresh = fresh._replace(
            skip_penalty=log_uniform(rng, *PRIOR.skip_penalty),
            move_penalty=log_uniform(rng, *PRIOR.move_penalty),
            conflict_bonus=sometimes(PRIOR.conflict_bonus_chance, conflicts),
            deadline_bonus=sometimes(PRIOR.deadline_bonus_chance, deadlines),
        )
    if is_u_line:
        tail_priority = log_uniform(rng, *PRIOR.u_tail_priority)
        fresh = fresh._replace(
            opposite_share=0.0,
            tail_priority=sometimes(PRIOR.u_tail_priority_chance, tail_priority),
            state_steps=int(log_uniform(rng, *PRIOR.u_state_steps)),
            other_leg=sometimes(PRIOR.other_leg_chance, 1.0),
            task_penalty=sometimes(
                PRIOR.task_penalty_chance, log_uniform(rng, *PRIOR.task_penalty)
            ),
        )
    if parent is None:
        return fresh
    drawn = [*range(_U_WEIGHTS if with_rules else _RULE_WEIGHTS)]
    drawn += range(_U_WEIGHTS, len(fresh)) if is_u_line else ()
    mutated = list(fresh)
    for field in drawn:
        if rng.random() >= SETTINGS.mutation:
            mutated[field] = parent[field]
    return BeamWeights._make(mutated)


def _any_direction(rng: Random) -> int:
    return BACKWARD if rng.random() < 0.5 else FORWARD


def _any_of(rng: Random, items: Sequence[Item]) -> Item:
    return items[int(rng.random() * len(items))]


class Trial(NamedTuple):
    """A beam that found no line."""

    depth: int  # the stations that it loaded; a deeper beam came nearer to a line
    weights: BeamWeights


class WeightSampler:
    """Draws the weights for one job's beams. It shares the elite with its parent sampler."""

    def __init__(
        self,
        parent: "WeightSampler | None" = None,
        *,
        with_rules: bool = False,
        is_u_line: bool = False,
    ) -> None:
        own = partial(draw_weights, with_rules=with_rules, is_u_line=is_u_line)
        self._draw: Callable[..., BeamWeights] = parent._draw if parent else own
        self._elite: deque[BeamWeights] = parent._elite if parent else deque(maxlen=SETTINGS.elite)
        self._last_success: BeamWeights | None = parent._last_success if parent else None
        self._trials: list[deque[Trial]] = [deque(maxlen=SETTINGS.trials) for _ in range(2)]
        if parent:
            for trials, inherited in zip(self._trials, parent._trials, strict=True):
                trials.extend(list(inherited)[-SETTINGS.inherited_trials :])
        self._failures = 0

    def draw(self, rng: Random, *, may_explore: bool, is_refined: bool = False) -> BeamWeights:
        """New weights, a mutation of elite weights, or a mutation of a tournament's winner.

        With a refined entropy, the beams know what the far end must hold, so depths in the two
        directions compare. The best weights then also differ more from one job to the next.
        """
        if rng.random() < SETTINGS.exploration and may_explore:
            return self._draw(rng)
        trials: Sequence[Trial] = self._trials[_any_direction(rng)]
        if is_refined and rng.random() < SETTINGS.comparison_chance:
            trials = [*self._trials[FORWARD], *self._trials[BACKWARD]]
        chance = max(SETTINGS.least_elite_chance, 1 - self._failures / SETTINGS.elite_failures)
        if is_refined:
            chance = SETTINGS.least_elite_chance
        if self._elite and rng.random() < chance:
            own = self._last_success if rng.random() < SETTINGS.own_elite_chance else None
            elite = own or _any_of(rng, self._elite)
            trials = self._trials[elite.direction]
            if rng.random() < SETTINGS.elite_parent_chance or not trials:
                return self._draw(rng, elite)
        if not trials:
            return self._draw(rng)
        entrants = (_any_of(rng, trials) for _ in range(SETTINGS.tournament))
        deepest = max(entrants, key=lambda trial: trial.depth)
        return self._draw(rng, deepest.weights)

    def record_failure(self, weights: BeamWeights, depth: int) -> None:
        self._failures += 1
        # A beam in both directions loads the easy stations of both ends, so its depth misleads.
        if not weights.opposite_share:
            self._trials[weights.direction].append(Trial(depth, weights))

    def record_success(self, weights: BeamWeights) -> None:
        self._last_success = weights
        self._elite.append(weights)
