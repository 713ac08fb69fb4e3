"""Loads one station after another. A search that is not cut and finds no line is a proof."""

from math import isfinite
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.branching import Branching, SimpleBranching
from tsalbp_core.algorithms.frontier.beam.course import (
    FOUND,
    REFUTED,
    RUNNING,
    Course,
    new_course,
    set_root,
)
from tsalbp_core.algorithms.frontier.beam.limits import COSTS, RULED_COSTS
from tsalbp_core.algorithms.frontier.beam.ruled.branching import RuledBranching
from tsalbp_core.algorithms.frontier.beam.settings import BeamSettings
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem, RuledDecision
from tsalbp_core.algorithms.frontier.work import CALL, SLICE, Work
from tsalbp_core.kernels.compiler.jit import Ints
from tsalbp_core.kernels.data.bits import words_for


class BeamResult(NamedTuple):
    line: Ints | None = None
    refuted: bool = False  # it is proved that no line exists
    depth: int = 0  # the stations that it loaded


def beam_search(decision: DecisionProblem, settings: BeamSettings, memory: int) -> Work[BeamResult]:
    """Search for a line within the limits, with tables of at most `memory` bytes."""
    _require_finite(settings)
    course = plan_course(decision, settings, memory)
    progress, steps = course.progress, 0
    work: Branching
    if isinstance(decision, RuledDecision):
        work = RuledBranching(decision, settings, course)
        yield RULED_COSTS.setup
    else:
        work = SimpleBranching(decision, settings, course)
    yield COSTS.setup + int(progress.width) // COSTS.slots_per_step
    while progress.outcome == RUNNING:
        work.advance(steps + SLICE)
        before, steps = steps, int(work.cursor.steps)
        yield CALL + steps - before
    if learnt := int(progress.learnt):
        held = decision.weights[:, :2].sum(axis=0) - course.least_left[:learnt]
        decision.learn(settings.directions[0], [(0, 0), *map(tuple, held.tolist())])
    line = None
    if progress.outcome == FOUND:
        line = work.line(
            np.where(course.directions, course.tails - 1, decision.stations - course.tails)
        )
    return BeamResult(line, bool(progress.outcome == REFUTED), int(progress.depth))


def plan_course(decision: DecisionProblem, settings: BeamSettings, memory: int) -> Course:
    """The tables of a search, with the state in which no task is assigned."""
    tasks, directions = len(decision.instance), np.array(settings.directions)
    left = np.arange(decision.stations)[::-1]
    # Until the direction changes, the stations that remain are the first ones of the other.
    capacities = decision.capacity_of(left, 1 - settings.directions[0])
    if turn := int((directions != directions[0]).argmax()):
        capacities[turn:] = decision.capacity_of(left[turn:], None)
    kind = RuledBranching if isinstance(decision, RuledDecision) else SimpleBranching
    course = new_course(tasks, directions, capacities, kind.further_columns, settings.width, memory)
    progress = course.progress
    progress.most_steps, progress.state_steps = settings.steps, settings.state_steps
    progress.exhaustive = settings.exhaustive
    everything = ((1 << tasks) - 1).to_bytes(8 * words_for(tasks), "little")
    set_root(course, np.frombuffer(everything, np.uint64), decision.weights.sum(axis=0))
    return course


def _require_finite(settings: BeamSettings) -> None:
    """Other numbers would break the order of candidates and of states, on which a search relies."""
    for field in ("values", "priorities", "unit_values", "noise", "skip_penalty", "move_penalty"):
        value = getattr(settings, field)
        if not (isfinite(value) if isinstance(value, float) else np.isfinite(value).all()):
            raise AssertionError(f"a search's {field} are not finite")
