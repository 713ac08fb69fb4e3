"""The large neighbourhood search of a job: it solves windows of a compaction and of a repair again.

A compaction restarts from the line of a new beam. Unlike a beam that fails, such a line says how
near it came. So the weights for similar numbers of stations can be compared, and each job learns
from its neighbours.
"""

import math
from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from math import isqrt
from random import Random
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.guidance.weights import BeamWeights, draw_weights
from tsalbp_core.algorithms.frontier.bounds.weighting import Weighting
from tsalbp_core.algorithms.frontier.control.estimate import FrontEstimate
from tsalbp_core.algorithms.frontier.control.jobs import Job, Method
from tsalbp_core.algorithms.frontier.control.lanes import PASS, Lanes
from tsalbp_core.algorithms.frontier.control.settings import NEIGHBOURHOOD, TIGHTENING
from tsalbp_core.algorithms.frontier.heuristics.compaction import Compaction, start_line
from tsalbp_core.algorithms.frontier.heuristics.repair import Repair, overloaded
from tsalbp_core.algorithms.frontier.heuristics.windows import Target, new_target, solve_window
from tsalbp_core.algorithms.frontier.instance.search_instance import Point
from tsalbp_core.algorithms.frontier.region import STATIONS, SearchRegion, with_value
from tsalbp_core.algorithms.frontier.work import CALL, Work, draw_seed, log_uniform


class Trial(NamedTuple):
    """A beam that made a start line."""

    stations: int  # of its target
    excess: float  # the line's length, less the stations that the total time or area needs
    weights: BeamWeights


class NeighbourhoodSearch:
    def __init__(
        self,
        region: SearchRegion,
        lanes: Lanes,
        rng: Random,
        weightings: Callable[[Point], Sequence[Weighting]],
    ) -> None:
        self._region, self._instance, self._lanes, self._rng = region, region.instance, lanes, rng
        self._weightings = weightings
        self._mutate = partial(
            draw_weights,
            rng,
            with_rules=self._instance.rules is not None,
            is_u_line=self._instance.is_u_line,
        )
        self._trials: deque[Trial] = deque(maxlen=NEIGHBOURHOOD.trials)
        self._elite: deque[BeamWeights] = deque(
            maxlen=NEIGHBOURHOOD.elite
        )  # that improved a window

    def attempt(self, job: Job) -> Work[None]:
        """Restart if that has its share of the steps due, or else solve windows for a while."""
        bound, spent = job.upper_bound, job.spent[Method.NEIGHBOURHOOD]
        if job.restart_balance <= 0:
            return (yield from self._restart(job))
        budget = max(
            NEIGHBOURHOOD.attempt_steps_per_station * bound.stations,
            spent // NEIGHBOURHOOD.attempt_divisor,
        )
        job.restart_balance -= NEIGHBOURHOOD.restart_share * budget
        stalled = job.repair and job.repair.spent > NEIGHBOURHOOD.repair_patience * bound.stations
        chance = NEIGHBOURHOOD.stalled_repair_chance if stalled else NEIGHBOURHOOD.repair_chance
        if self._rng.random() < chance or job.compaction is None:
            job.repair = job.repair or (yield from self._new_repair(bound))
            if job.repair:
                return (yield from self._repair(job, job.repair, budget))
        if list(self._region.axes) == [STATIONS]:
            yield from self._adopt_line(job)
        if job.compaction:
            yield from self._compact(job, job.compaction, budget)
        return None

    def _restart(self, job: Job) -> Work[None]:
        """Run a beam. The compaction restarts from its line, unless it is ahead and improving."""
        target = yield from self._target(self._choose_limits(job))
        limits, rng = target.limits, self._rng
        weights, guide = self._draw_weights(limits.stations), self._region.nearest_line(limits)
        steps = self._draw_budget(
            job,
            limits.stations,
            NEIGHBOURHOOD.restart_steps_per_station,
            NEIGHBOURHOOD.restart_growth,
        )
        job.restart_balance += steps
        with self._lanes.memory(steps) as memory:
            work = start_line(
                target, weights, steps, guide, Random(draw_seed(rng)), memory, job.entropy(weights)
            )
            line = yield from self._lanes.detach(work)
        job.restarts += 1
        if line is None:
            return
        compaction, totals = Compaction(target, line, weights), self._instance.totals
        needed = max(totals[axis] / max(1, limits[axis]) for axis in (1, 2))
        self._trials.append(Trial(limits.stations, compaction.length - needed, weights))
        self._region.add_line(line)
        old = job.compaction
        if old is None or compaction.length < old.length or self._has_stalled(job, old):
            job.compaction = compaction
        yield NEIGHBOURHOOD.bookkeeping_steps

    def _adopt_line(self, job: Job) -> Work[None]:
        """Where only stations count, the best line is a start line too."""
        line, old = self._region.nearest_line(job.upper_bound), job.compaction
        if old and line is not None and len(np.unique(line)) < old.stations:
            target = yield from self._target(job.upper_bound)
            job.compaction = Compaction(target, line, old.weights)

    def _compact(self, job: Job, compaction: Compaction, budget: int) -> Work[None]:
        """If the windows do not reach the target, it moves half of the way to the job's limits."""
        bound, region, until = job.upper_bound, self._region, compaction.spent + budget
        while compaction.spent < until and job.compaction is compaction and region.is_open(bound):
            stations = compaction.stations
            for steps in self._solve_window(job, compaction):
                compaction.spent += steps
                yield steps
            if compaction.stations < stations:
                region.add_line(compaction.placed)
        if (limits := compaction.target.limits) != bound and region.is_open(bound):
            pairs = zip(limits.capacities, bound.capacities, strict=True)
            halfway = Point(bound.stations, *((own + most + 1) // 2 for own, most in pairs))
            compaction.retarget((yield from self._target(halfway)))

    def _new_repair(self, limits: Point) -> Work[Repair | None]:
        """From the line that exceeds some limits the least, if few of its stations do."""

        def excess(point: Point) -> float:
            return max(point[axis] / max(1, limits[axis]) for axis in (1, 2))

        lines = self._region.lines
        nearest = min((p for p in lines if p.stations <= limits.stations), key=excess, default=None)
        if nearest is None:
            return None
        line, most = (
            lines[nearest],
            NEIGHBOURHOOD.most_overloaded + NEIGHBOURHOOD.overloaded_share * limits.stations,
        )
        sizes, capacities, _ = self._instance.packing(limits)
        if len(overloaded(sizes, line, capacities)) > most:
            return None
        target = yield from self._target(limits)
        loose = yield from self._target(Point(*map(max, nearest, limits)))
        return Repair(target, loose, line, self._draw_weights(limits.stations))

    def _repair(self, job: Job, own: Repair | None, budget: int) -> Work[None]:
        """Each success starts the repair for a unit less of the last objective."""
        region = self._region
        while own and budget > 0 and region.is_open(own.target.limits):
            for steps in self._solve_window(job, own):
                budget -= steps
                own.spent += steps
                yield steps
            if not len(own.overloaded) and region.add_line(own.placed) and region.axes:
                axis = region.axes[-1]
                value = self._instance.measure(own.placed)[axis] - 1
                limits = with_value(own.target.limits, axis, value)
                own = (yield from self._new_repair(limits)) if region.is_open(limits) else None

    def _solve_window(self, job: Job, owner: Compaction | Repair) -> Work[None]:
        rng = self._rng
        if (window := owner.take_window(rng)) is None:  # another lane has those stations
            yield PASS
            yield CALL
            return
        parent: BeamWeights | None = owner.weights
        if rng.random() > NEIGHBOURHOOD.own_weights_chance:
            entry = int(rng.random() * (len(self._elite) + NEIGHBOURHOOD.fresh_entries))
            parent = self._elite[entry] if entry < len(self._elite) else None
        weights = self._mutate(parent)
        steps = self._draw_budget(
            job,
            window.stations,
            NEIGHBOURHOOD.window_steps_per_station,
            NEIGHBOURHOOD.window_growth,
        )
        with self._lanes.memory(steps) as memory:
            work = solve_window(
                window, weights, steps, Random(draw_seed(rng)), memory, job.entropy(weights)
            )
            line = yield from self._lanes.detach(work)
        if owner.return_window(window, line, rng):
            self._elite.append(weights)
        yield NEIGHBOURHOOD.bookkeeping_steps

    def _draw_budget(
        self, job: Job, stations: int, per_station: tuple[int, int], growth: int
    ) -> int:
        """The steps of a beam, whose range widens with the effort on the job."""
        grown = growth * isqrt(job.spent[Method.NEIGHBOURHOOD] // job.upper_bound.stations)
        return int(stations * log_uniform(self._rng, per_station[0], max(per_station[1], grown)))

    def _target(self, limits: Point) -> Work[Target]:
        return new_target(self._instance, limits, self._weightings(limits))

    def _has_stalled(self, job: Job, compaction: Compaction) -> bool:
        least = NEIGHBOURHOOD.patience_per_station * compaction.stations
        least += int(NEIGHBOURHOOD.patience_share * job.spent[Method.NEIGHBOURHOOD])
        return compaction.spent > least + NEIGHBOURHOOD.patience * compaction.improved_at

    def _choose_limits(self, job: Job) -> Point:
        """Limits within the job's own part of the search region; the later, the looser."""
        bound, region = job.upper_bound, self._region
        if not region.axes or (axis := region.axes[-1]) == STATIONS:
            return bound
        if FrontEstimate.applies(region) and self._rng.random() < NEIGHBOURHOOD.estimate_chance:
            expected = FrontEstimate(region).expected(bound.stations) or math.inf
            expected *= 1 - NEIGHBOURHOOD.daring * self._rng.random() / bound.stations
            if expected < bound[axis]:
                distance = (bound[axis] - expected) / (1 + job.restarts * NEIGHBOURHOOD.caution)
                value = max(region.lower_bound(bound, axis), round(bound[axis] - distance))
                return with_value(bound, axis, value)
        low = region.lower_end(bound, axis)
        high = min(bound[axis], TIGHTENING.widest_ratio * low)
        if high < bound[axis] and self._rng.random() < TIGHTENING.chance:
            return bound
        distance = (
            (high - low + 1) * self._rng.random() / (1 + job.restarts * NEIGHBOURHOOD.caution)
        )
        return with_value(bound, axis, high - int(distance))

    def _draw_weights(self, stations: int) -> BeamWeights:
        """Mostly a mutation of the winner of a tournament among the nearest trials."""
        rng = self._rng
        if (
            len(self._trials) < NEIGHBOURHOOD.first_trials
            or rng.random() < NEIGHBOURHOOD.exploration
        ):
            return self._mutate()
        latest = reversed(self._trials)
        near = sorted(latest, key=lambda trial: abs(trial.stations - stations))[
            : NEIGHBOURHOOD.near_trials
        ]
        entrants = (near[int(rng.random() * len(near))] for _ in range(NEIGHBOURHOOD.tournament))
        return self._mutate(min(entrants, key=lambda trial: trial.excess).weights)
