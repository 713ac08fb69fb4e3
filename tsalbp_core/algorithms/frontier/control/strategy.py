"""Divides the effort among the local upper bounds, and makes the methods' attempts on them.

An attempt's budget grows with the effort that its method has already spent on that bound.
"""

from collections.abc import Callable, Sequence
from functools import partial
from math import ceil, isqrt
from random import Random

from tsalbp_core.algorithms.frontier.beam.guidance import entropy
from tsalbp_core.algorithms.frontier.beam.guidance.settings import (
    BeamSettings,
    beam_settings,
    exhaustive_settings,
)
from tsalbp_core.algorithms.frontier.beam.guidance.weights import (
    BeamWeights,
    WeightSampler,
)
from tsalbp_core.algorithms.frontier.beam.search import BeamResult, beam_search
from tsalbp_core.algorithms.frontier.bounds.preprocess import preprocess
from tsalbp_core.algorithms.frontier.control.estimate import FrontEstimate
from tsalbp_core.algorithms.frontier.control.exhaustive import Searches
from tsalbp_core.algorithms.frontier.control.jobs import Job, Method
from tsalbp_core.algorithms.frontier.control.lanes import PASS, Lanes
from tsalbp_core.algorithms.frontier.control.neighbourhood_search import NeighbourhoodSearch
from tsalbp_core.algorithms.frontier.control.programmes import Programmes
from tsalbp_core.algorithms.frontier.control.settings import BUDGETS, EFFORT, TIGHTENING
from tsalbp_core.algorithms.frontier.control.shares import FeatureEngine, Shares
from tsalbp_core.algorithms.frontier.heuristics.annealing import Annealing
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem, Verdict
from tsalbp_core.algorithms.frontier.instance.search_instance import BACKWARD, FORWARD, Point
from tsalbp_core.algorithms.frontier.instance.u_line import fold
from tsalbp_core.algorithms.frontier.region import STATIONS, SearchRegion, with_value, within
from tsalbp_core.algorithms.frontier.work import CALL, Outcome, Work, log_uniform
from tsalbp_core.kernels.compiler.jit import Ints


class Strategy:
    """Its methods run in one thread, but other attempts may go on wherever one of them yields."""

    def __init__(
        self,
        region: SearchRegion,
        seed: int,
        memory: int,
        lanes: Lanes,
        engines: Sequence[type[FeatureEngine]] = (),
    ) -> None:
        self._region, self._instance, self._memory = region, region.instance, memory
        self._rng, self._lanes = Random(seed), lanes
        self._jobs: dict[Point, Job] = {}
        self._sampler = WeightSampler(
            with_rules=self._instance.rules is not None, is_u_line=self._instance.is_u_line
        )
        self._searches = Searches()
        self._programmes = Programmes(region)
        self._engines = {engine.__name__: engine for engine in engines}
        self._shares = Shares(region, self._programmes, self._engines)

    def run(self) -> Work[None]:
        """Make attempts until no local upper bound is left, which proves the front."""
        neighbourhoods = NeighbourhoodSearch(
            self._region, self._lanes, self._rng, self._programmes.strongest
        )
        methods: dict[str, Callable[[Job], Work[None]]] = {
            Method.NEIGHBOURHOOD: neighbourhoods.attempt,
            Method.BEAM: self._beam,
            Method.EXHAUSTIVE: self._search_exhaustively,
            Method.BREAKOUT: partial(self._anneal, Method.BREAKOUT),
            Method.GUIDED: partial(self._anneal, Method.GUIDED),
            Method.COLUMN_GENERATION: self._generate_columns,
            Method.ENTROPY: self._estimate_entropy,
        }
        for name, engine in self._engines.items():
            started = engine(self._region, self._rng, self._memory)
            methods[name] = partial(self._consult, name, started)
        yield from self._lanes.run(
            partial(self._attempt, methods), lambda: len(self._region.upper_bounds)
        )

    def _attempt(self, methods: dict[str, Callable[[Job], Work[None]]]) -> Work[None]:
        job = self._next_job()
        method = self._shares.next_method(job, is_only=len(self._jobs) == 1)
        if self._shares.running[method] and method in self._engines:
            yield PASS  # it makes one attempt at a time, and no other method is to get its share
            return
        job.spent[method] += CALL
        job.running[method] += 1
        self._shares.running[method] += 1
        for steps in methods[method](job):
            job.spent[method] += steps
            self._shares.spent[method] += steps
            yield steps
        job.running[method] -= 1
        self._shares.running[method] -= 1
        yield CALL + EFFORT.scheduling_steps * (len(self._jobs) + len(self._region.lines))

    def _detach(self, work: Work[Outcome], limits: Point) -> Work[Outcome | None]:
        """Let a thread work on some limits, until it ends or another attempt settles them."""
        return self._lanes.detach(work, partial(self._region.is_open, limits))

    def _next_job(self) -> Job:
        """The job that is furthest behind its share of the effort."""
        if list(self._jobs) != self._region.upper_bounds:
            self._renew_jobs()
        return min(self._jobs.values(), key=Job.claim)

    def _renew_jobs(self) -> None:
        """Give each local upper bound a job, and each job its priority."""
        earlier, self._jobs = self._jobs, {}
        estimate = FrontEstimate(self._region) if FrontEstimate.applies(self._region) else None
        for bound in self._region.upper_bounds:
            children = (
                job.child(bound) for job in earlier.values() if within(bound, job.upper_bound)
            )
            job = earlier.get(bound) or next(children, None)
            self._jobs[bound] = job = job or self._new_job(bound)
            job.priority = estimate.priority(bound) if estimate else 1

    def _new_job(self, bound: Point) -> Job:
        return Job(bound, WeightSampler(self._sampler), searches=self._searches.inherited(0))

    def _choose_limits(self, job: Job, *, to_find: bool) -> Point:
        """The job's local upper bound, or sometimes limits that are tighter on the last objective.

        To find a line, they are measured down from that bound. To raise the lower bound, they are
        measured up from it.
        """
        bound, draw = job.upper_bound, self._rng.random()
        if not self._region.axes or not self._region.lines:
            return bound
        axis = self._region.axes[-1]
        low = self._region.lower_bound(bound, axis)
        high = min(bound[axis], TIGHTENING.widest_ratio * low)
        chance = TIGHTENING.chance
        if to_find and axis != STATIONS and high == bound[axis]:
            decay = job.failed_beams / TIGHTENING.beam_failures
            chance = max(TIGHTENING.least_beam_chance, TIGHTENING.first_beam_chance - decay)
            chance = TIGHTENING.refined_beam_chance if job.is_refined else chance
        if draw > chance:
            return bound
        distance = int(log_uniform(self._rng, 1, high - low + 2)) - 1
        if self._rng.random() < TIGHTENING.uniform_chance:
            distance = int((high - low + 1) * self._rng.random())
        value = max(low, high - distance) if to_find else min(high, low + distance)
        return with_value(bound, axis, value)

    def _preprocess(self, job: Job, limits: Point) -> Work[DecisionProblem | None]:
        """The decision problem for some limits. If the bounds refute it, the region is told."""
        if limits == job.upper_bound and job.decision:
            return job.decision
        strongest = self._programmes.strongest(limits)
        work = preprocess(self._instance, limits, strongest)
        known = len(self._programmes.weightings)
        decision = yield from self._lanes.detach(work)
        if decision and job.estimates:
            yield from self._learn_ends(decision)
        is_current = known == len(self._programmes.weightings)
        keep_after = EFFORT.keep_after_steps_per_task * len(self._instance)
        if decision is None:
            self._region.refute(limits)
        elif limits == job.upper_bound and job.spent.total() > keep_after and is_current:
            job.decision = decision
        return decision

    def _search(self, decision: DecisionProblem, settings: BeamSettings) -> Work[BeamResult]:
        """Search, and give the region the line or the proof."""
        own = decision.copy()
        with self._lanes.memory(settings.steps) as memory:
            result = yield from self._detach(beam_search(own, settings, memory), decision.limits)
        if result is None:
            return BeamResult()
        for direction, held in enumerate(own.end_capacities):
            decision.learn(direction, held)
        self._accept(Verdict(result.line, result.refuted), decision.limits)
        return result

    def _accept(self, verdict: Verdict, limits: Point) -> None:
        if verdict.line is not None:
            self._region.add_line(verdict.line)
        elif verdict.refuted:
            self._region.refute(limits)

    def _consult(self, name: str, engine: FeatureEngine, job: Job) -> Work[None]:
        steps = BUDGETS.engine_base + job.spent[name] // BUDGETS.engine_divisor
        self._accept((yield from engine(job.upper_bound, steps)), job.upper_bound)

    def _beam(self, job: Job) -> Work[None]:
        """Run one beam. The weights matter more than the width, so most beams are narrow."""
        decision = yield from self._preprocess(job, self._choose_limits(job, to_find=True))
        if not decision:
            return
        rng = self._rng
        chance = BUDGETS.refined_wide_chance if job.is_refined else BUDGETS.wide_beam_chance
        wide = rng.random() < chance
        steps = self._beam_budget(job, wide=wide)
        weights = job.sampler.draw(rng, may_explore=not wide, is_refined=job.is_refined)
        guide = self._region.nearest_line(job.upper_bound)
        settings = beam_settings(decision, weights, steps, guide, rng, job.entropy(weights))
        result = yield from self._search(decision, settings)
        if result.line is not None:
            yield from self._tighten(job, result.line, weights, steps)
        elif self._region.is_open(decision.limits):
            job.failed_beams += 1
            if decision.limits == job.upper_bound:
                job.sampler.record_failure(weights, result.depth)

    def _estimate_entropy(self, job: Job) -> Work[None]:
        """One more round. A job within this one may take the estimator over meanwhile."""
        if job.estimator is None:
            if not (decision := (yield from self._preprocess(job, job.upper_bound))):
                return
            yield from self._learn_ends(decision)
            job.estimator = entropy.Estimator(decision)
        job.estimator.is_busy = True
        job.estimator.record((yield from self._lanes.detach(job.estimator.refine())))
        job.estimator.is_busy = False

    def _learn_ends(self, decision: DecisionProblem) -> Work[None]:
        """Short searches show what the line's ends must leave idle, which a beam has to save up."""
        for direction in (FORWARD, BACKWARD):
            settings = exhaustive_settings(decision, direction, EFFORT.ends_steps, self._rng)
            yield from self._search(decision, settings)

    def _beam_budget(self, job: Job, *, wide: bool) -> int:
        spent = job.spent[Method.BEAM]
        if wide:
            drawn = spent * log_uniform(self._rng, *BUDGETS.wide_beam_share)
        else:
            drawn = isqrt(spent) * log_uniform(self._rng, *BUDGETS.narrow_beam_factor)
        least = min(spent // BUDGETS.least_beam_divisor, BUDGETS.least_beam_cap)
        return BUDGETS.beam_steps_per_station * job.upper_bound.stations + max(int(drawn), least)

    def _tighten(self, job: Job, line: Ints, weights: BeamWeights, steps: int) -> Work[None]:
        """Try the weights that found a line on ever tighter limits, while they keep succeeding."""
        region, decrement, failures = self._region, 1, 0
        job.sampler.record_success(weights)
        while region.axes and failures < TIGHTENING.failures:
            axis = region.axes[-1]
            reached = with_value(job.upper_bound, axis, self._instance.measure(line)[axis])
            if (low := region.lower_bound(reached, axis)) >= reached[axis]:
                return
            limits = with_value(reached, axis, max(low, reached[axis] - decrement))
            result = BeamResult()
            if decision := (yield from self._preprocess(job, limits)):
                settings = beam_settings(
                    decision, weights, steps, line, self._rng, job.entropy(weights)
                )
                result = yield from self._search(decision, settings)
            if result.line is None:
                decrement, failures = 1, failures + 1
            else:
                line, decrement = result.line, TIGHTENING.growth * decrement
                job.sampler.record_success(weights)

    def _search_exhaustively(self, job: Job) -> Work[None]:
        decision = yield from self._preprocess(job, self._choose_limits(job, to_find=False))
        if not decision:
            return
        is_whole = decision.limits == job.upper_bound
        direction, steps = job.searches.next_search() if is_whole else job.searches.side_search()
        settings = exhaustive_settings(decision, direction, steps, self._rng)
        result = yield from self._search(decision, settings)
        if is_whole and (result.refuted or result.line is not None):
            job.searches.record_success(direction)
        elif is_whole and self._region.is_open(decision.limits):
            job.searches.record_failure(direction, result.depth, job.spent[Method.EXHAUSTIVE])

    def _anneal(self, method: Method, job: Job) -> Work[None]:
        region, bound, found = self._region, job.upper_bound, list[Ints]()
        axis = region.axes[-1] if region.axes else STATIONS
        least = region.lower_bound(bound, axis)

        def on_line(line: Ints) -> Point | None:
            """Keep the line, and aim one unit below it unless that is refuted."""
            found.append(line)
            value = self._instance.measure(line)[axis] - 1
            return None if axis == STATIONS or value < least else with_value(bound, axis, value)

        run = job.annealing.pop(method, None)
        if run is None or run.limits != bound:
            run = self._start_annealing(method, job)
        steps = max(BUDGETS.least_annealing_attempt, run.length // BUDGETS.annealing_attempts)
        if not run.is_placed:  # its share of the effort goes to the other methods
            job.spent[method] += run.length
            return
        yield from self._lanes.detach(run.advance(steps, on_line))
        if run.steps_left > 0:
            job.annealing[method] = run
        if found:
            region.add_line(found[-1])

    def _start_annealing(self, method: Method, job: Job) -> Annealing:
        bound, tasks, rng = job.upper_bound, len(self._instance), self._rng
        length = job.spent[method] // BUDGETS.annealing_divisor
        if method == Method.GUIDED:
            least = BUDGETS.guided_steps_per_pair * tasks**2
            length = int(log_uniform(rng, least, least + length))
            folded = fold(self._instance, self._region.nearest_line(bound), rng)
            return Annealing(folded, None, bound, length, rng)
        length += BUDGETS.breakout_steps_per_task * tasks
        longer = rng.random() < BUDGETS.longer_start_chance
        start = self._region.nearest_line(bound._replace(stations=bound.stations + longer))
        return Annealing(fold(self._instance, start, rng), start, bound, length, rng)

    def _generate_columns(self, job: Job) -> Work[None]:
        """Find a weighting by linear programming, and preprocess again with it."""
        limits = self._programmes.next_limits(job.upper_bound)
        if limits and (decision := (yield from self._preprocess(job, limits))):
            weighting = yield from self._lanes.detach(self._programmes.solve(decision))
            assert weighting is not None
            self._programmes.record(decision, weighting)
            if limits == job.upper_bound:
                job.decision = None
            too_few = with_value(limits, STATIONS, ceil(weighting.stations) - 1)
            if 0 < too_few.stations < limits.stations and self._region.is_open(too_few):
                yield from self._preprocess(job, too_few)
            yield from self._preprocess(job, limits)
