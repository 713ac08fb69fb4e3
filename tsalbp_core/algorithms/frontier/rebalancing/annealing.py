"""Simulated annealing with ejection chains, which finds lines with few moves and proves nothing.

Precedences and allowed stations always hold. Overloads and conflicts are penalized, and a place's
penalty grows for as long as it has any (as in Yagiura, Ibaraki and Glover 2004).
"""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.heuristics.annealing import QUANTILES
from tsalbp_core.algorithms.frontier.rebalancing.assignment import AssignmentProblem
from tsalbp_core.algorithms.frontier.rebalancing.costs import COSTS
from tsalbp_core.algorithms.frontier.work import CALL, SLICE, Work, draw_seed, log_uniform
from tsalbp_core.kernels.compiler.jit import Floats, Ints, Record, copy, entry, ints, kernel
from tsalbp_core.kernels.data.bits import has
from tsalbp_core.kernels.data.lists import members
from tsalbp_core.kernels.data.stream import Stream, below, new_stream


class ChainSettings(NamedTuple):
    """Temperatures and penalties are in moves. A run draws from each pair of numbers."""

    temperature: tuple[float, float] = (0.1, 0.22)
    growth: tuple[float, float] = (0.01, 0.1)  # of a violated place's penalty, in each period
    # All penalties fall at the rate at which they would grow if so many places were violated.
    violated_places: tuple[float, float] = (0.7, 3)
    tries_per_task: int = 4  # in a period
    first_penalty: float = 2  # on the overload of one mean task, or on one conflict
    penalties: tuple[float, float] = (0.3, 1000)  # the least and the most
    any_overload: float = 0.1  # counts as so many mean tasks more, so that the last unit matters
    longest_chain: int = 3
    settled_odds: int = 8  # against starting with a task at home in a place without violation


SETTINGS = ChainSettings()


class Control(Record):
    temperature: float
    growth: float
    decay: float
    moves: int
    violated: int  # places
    fewest: int  # the moves of the best line
    steps: int


class State(NamedTuple):
    place_of: Ints
    tasks_at: Ints  # a row for each place
    counts: Ints  # of each place's tasks
    position: Ints  # each task's, in its place's row
    loads: Ints  # for each place and resource
    conflicts: Ints  # each place's pairs
    violation: Floats  # each place's
    penalty: Floats
    scales: Floats  # for each resource: one over the mean size
    chain: Ints  # a row for each shift of the chain so far: the task and its former place
    best: Ints
    control: Control


@kernel
def _update(problem: AssignmentProblem, state: State, task: int, place: int, sign: int) -> float:
    """Count a task in at a place, or out, while its row lacks it. Returns the added cost."""
    if problem.has_conflicts[task]:
        for i in range(state.counts[place]):
            state.conflicts[place] += sign * has(problem.conflicts[task], state.tasks_at[place, i])
    violation = float(state.conflicts[place])
    for resource in range(len(problem.capacities)):
        state.loads[place, resource] += sign * problem.sizes[task, resource]
        excess = state.loads[place, resource] - problem.capacities[resource]
        if excess > 0:
            violation += SETTINGS.any_overload + excess * state.scales[resource]
    former, moves = state.violation[place], sign * problem.costs[task, place]
    state.violation[place] = violation
    state.control.violated += int(violation > 0) - int(former > 0)
    state.control.moves += moves
    return moves + state.penalty[place] * (violation - former)  # type: ignore[no-any-return]


@kernel
def _insert(problem: AssignmentProblem, state: State, task: int, place: int) -> float:
    cost = _update(problem, state, task, place, 1)
    state.place_of[task], state.position[task] = place, state.counts[place]
    state.tasks_at[place, state.counts[place]] = task
    state.counts[place] += 1
    return cost


@kernel
def _shift(problem: AssignmentProblem, state: State, task: int, target: int) -> float:
    source = state.place_of[task]
    state.counts[source] -= 1
    other = state.tasks_at[source, state.counts[source]]
    state.tasks_at[source, state.position[task]] = other
    state.position[other] = state.position[task]
    state.control.steps += COSTS.shift
    return _update(problem, state, task, source, -1) + _insert(problem, state, task, target)


@kernel
def _draw_target(
    problem: AssignmentProblem, state: State, task: int, vacated: int, rng: Stream
) -> int:
    """The task's home, the place where the chain began, or any. It is -1 if that is not allowed."""
    first, last, source = 0, len(state.counts) - 1, state.place_of[task]
    for other in members(problem.before, task):
        first = max(first, state.place_of[other])
    for other in members(problem.after, task):
        last = min(last, state.place_of[other])
    draw = below(rng, 4)
    target = vacated if draw < 3 else source
    if draw == 0:
        target = problem.home[task]
    if target == source or not first <= target <= last:
        target = first + below(rng, last - first)
        target += target >= source
    return target if target <= last and problem.allowed[task, target] else -1


@kernel
def _try_chain(problem: AssignmentProblem, state: State, quantiles: Floats, rng: Stream) -> None:
    """Shift a task, and go on with a task of the place that it violates, until that is accepted."""
    task = below(rng, len(state.place_of))
    vacated, cost, length = state.place_of[task], 0.0, 0
    settled = vacated == problem.home[task] and state.violation[vacated] == 0
    if settled and below(rng, SETTINGS.settled_odds):
        return
    threshold = state.control.temperature * quantiles[below(rng, len(quantiles))]
    while length < SETTINGS.longest_chain:
        state.control.steps += COSTS.link
        target = _draw_target(problem, state, task, vacated, rng)
        if target < 0:
            break
        state.chain[length, 0], state.chain[length, 1] = task, state.place_of[task]
        cost, length = cost + _shift(problem, state, task, target), length + 1
        if cost <= threshold:
            return
        relief = state.penalty[target] * state.violation[target]
        if state.counts[target] == 1 or relief == 0 or cost - relief - 1 > threshold:
            break
        task = state.tasks_at[target, below(rng, state.counts[target] - 1)]
    for i in range(length - 1, -1, -1):
        _shift(problem, state, state.chain[i, 0], state.chain[i, 1])


@entry
def _anneal(
    problem: AssignmentProblem, state: State, quantiles: Floats, steps: int, rng: Stream
) -> None:
    control, (least, most) = state.control, SETTINGS.penalties
    tries, control.steps = SETTINGS.tries_per_task * len(state.place_of), 0
    while control.steps < steps:
        for _ in range(tries):
            if control.violated == 0 and control.moves < control.fewest:
                control.fewest = control.moves
                copy(state.place_of, state.best)
            _try_chain(problem, state, quantiles, rng)
        for place in range(len(state.penalty)):
            factor = control.decay + control.growth * (state.violation[place] > 0)
            state.penalty[place] = min(max(state.penalty[place] * factor, least), most)
        control.steps += tries + len(state.penalty)


@entry
def _start(problem: AssignmentProblem, state: State, wanted: Ints) -> bool:
    """Put each task as near to its wanted place as it may be. Returns whether all have a place."""
    latest = state.best
    for task in range(len(wanted) - 1, -1, -1):
        place = len(state.counts) - 1
        for other in members(problem.after, task):
            place = min(place, latest[other])
        while place >= 0 and not problem.allowed[task, place]:
            place -= 1
        if place < 0:
            return False
        latest[task] = place
    for task in range(len(wanted)):
        place = min(wanted[task], latest[task])
        for other in members(problem.before, task):
            place = max(place, state.place_of[other])
        while not problem.allowed[task, place]:
            place += 1
        _insert(problem, state, task, place)
    return True


def _new_state(problem: AssignmentProblem, rng: Random) -> State:
    (tasks, places), control = problem.costs.shape, Control.zeros()
    control.temperature = log_uniform(rng, *SETTINGS.temperature)
    control.growth = log_uniform(rng, *SETTINGS.growth)
    violated = min(log_uniform(rng, *SETTINGS.violated_places) / places, 0.5)
    control.decay, control.fewest = 1 - control.growth * violated, 2**62
    return State(
        ints(tasks),
        ints(places, tasks),
        ints(places),
        ints(tasks),
        ints(places, len(problem.capacities)),
        ints(places),
        np.zeros(places),
        np.full(places, float(SETTINGS.first_penalty)),
        tasks / np.maximum(1, np.abs(problem.sizes).sum(axis=0)),
        ints(SETTINGS.longest_chain, 2),
        ints(tasks),
        control,
    )


def anneal_moves(
    problem: AssignmentProblem,
    start: Ints,
    steps: int,
    rng: Random,
    on_line: Callable[[Ints], bool],
) -> Work[None]:
    """Anneal on all of the problem's places, so there must be no more of them than stations.

    `start` gives each task one of them, and may break any rule. `on_line` gets each line with
    fewer moves than those before, on the instance's places, and returns whether to go on.
    """
    state, stream = _new_state(problem, rng), new_stream(draw_seed(rng))
    placed, control = _start(problem, state, start), state.control
    yield COSTS.annealing_setup + problem.costs.size
    while placed and steps > 0:
        fewest = control.fewest
        _anneal(problem, state, QUANTILES, min(steps, SLICE), stream)
        steps -= int(control.steps)
        go_on = control.fewest == fewest or on_line(problem.places[state.best])
        yield CALL + int(control.steps)
        if not go_on:
            return
