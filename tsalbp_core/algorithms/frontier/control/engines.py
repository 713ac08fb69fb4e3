"""The engines that work on a problem's search region, and how they share the effort.

The compiled engine is fast, and knows the features in `KNOWN`. CP-SAT takes any. Where the compiled
engine knows the whole problem, both work on its region. Otherwise it solves the relaxation that
lacks the other features, and passes on its refutations and those of its lines that are valid. A
line with a schedule also gets the compiled engine of its family.
"""

from collections.abc import Callable
from functools import cached_property
from importlib import import_module
from itertools import chain
from random import Random
from typing import Any

import numpy as np

from tsalbp_core.algorithms.frontier.beam.guidance.entropy import Estimator
from tsalbp_core.algorithms.frontier.beam.guidance.settings import beam_settings
from tsalbp_core.algorithms.frontier.beam.guidance.weights import draw_weights
from tsalbp_core.algorithms.frontier.beam.search import beam_search
from tsalbp_core.algorithms.frontier.bounds.preprocess import preprocess
from tsalbp_core.algorithms.frontier.control import programmes
from tsalbp_core.algorithms.frontier.control.lanes import Lanes
from tsalbp_core.algorithms.frontier.control.partitioning import SETTINGS as PARTITION
from tsalbp_core.algorithms.frontier.control.partitioning import Partitioning, listed
from tsalbp_core.algorithms.frontier.control.relaxation import pass_on, relaxed
from tsalbp_core.algorithms.frontier.control.settings import EFFORT, SHARING
from tsalbp_core.algorithms.frontier.control.shares import FeatureEngine
from tsalbp_core.algorithms.frontier.control.strategy import Strategy
from tsalbp_core.algorithms.frontier.cpsat.engine import CP_SAT, CpSatEngine, Translation
from tsalbp_core.algorithms.frontier.heuristics.annealing import Annealing
from tsalbp_core.algorithms.frontier.heuristics.first_fit import first_fit_line
from tsalbp_core.algorithms.frontier.heuristics.greedy import initial_front
from tsalbp_core.algorithms.frontier.heuristics.warm_up import warm_up_heuristics
from tsalbp_core.algorithms.frontier.heuristics.windows import window_instance
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.encoding import Encoding, encode
from tsalbp_core.algorithms.frontier.instance.search_instance import Point, SearchInstance
from tsalbp_core.algorithms.frontier.instance.u_line import fold
from tsalbp_core.algorithms.frontier.rebalancing.finder import Finder
from tsalbp_core.algorithms.frontier.rebalancing.prover import Prover
from tsalbp_core.algorithms.frontier.region import BEAM, Region, SearchRegion, with_value
from tsalbp_core.algorithms.frontier.schedules.crews.engine import CrewEngine
from tsalbp_core.algorithms.frontier.schedules.engine import ScheduleEngine, Shares
from tsalbp_core.algorithms.frontier.schedules.headcount.engine import OWN_FEATURES, HeadcountEngine
from tsalbp_core.algorithms.frontier.schedules.setups.engine import SetupsEngine
from tsalbp_core.algorithms.frontier.schedules.workers.engine import WorkersEngine
from tsalbp_core.algorithms.frontier.space import ObjectiveSpace, ProblemRegion
from tsalbp_core.algorithms.frontier.work import Work
from tsalbp_core.errors import InputError
from tsalbp_core.kernels.compiler.jit import Ints
from tsalbp_core.kernels.features import KNOWN
from tsalbp_core.model.instance import Instance
from tsalbp_core.model.solution import Solution
from tsalbp_core.objectives import OBJECTIVES
from tsalbp_core.problem.problem import FEATURES, Problem

FEATURE_ENGINES: dict[str, list[type[FeatureEngine]]] = {"moves": [Finder, Prover]}
# Any other problem with a schedule than `HeadcountEngine`'s gets the first of these that takes it.
SCHEDULE_ENGINES: list[type[ScheduleEngine]] = [SetupsEngine, WorkersEngine, CrewEngine]


def schedule_engine(problem: Problem) -> tuple[type[ScheduleEngine], Shares] | None:
    """The engine of a problem's family, if the simple line's search does not know all of it."""
    if (shares := HeadcountEngine.shares(problem)) is not None:
        return HeadcountEngine, shares
    if not problem.has_schedule or problem.chooses_workplaces or set(problem.features) <= {*KNOWN}:
        return None
    for engine in SCHEDULE_ENGINES:
        if (shares := engine.shares(problem)) is not None:
            if not OWN_FEATURES.isdisjoint(problem.features):  # which its lines may well break
                shares = shares._replace(cp_sat=max(shares.cp_sat, SHARING.unkept_share))
            return engine, shares
    return None


def engines_for(problem: Problem) -> list[type[FeatureEngine]]:
    return [engine for name in problem.features for engine in FEATURE_ENGINES.get(name, ())]


class Engines:
    """The engines of one run.

    Attributes:
        region: The problem's search region.
        translation: Between that region's terms and the problem's.
        work: The engines' work, in turns that depend on counted steps alone.
    """

    region: Region[Any, Any]
    translation: Translation

    def __init__(
        self, problem: Problem, engine: str, seed: int, megabytes: int, threads: int
    ) -> None:
        unknown = [FEATURES[name].noun for name in problem.features if name not in KNOWN]
        if unknown and engine == BEAM and not schedule_engine(problem):
            cause = f"the engine {BEAM} does not take {' or '.join(unknown)}"
            raise InputError(cause, "leave the choice of the engine to frontier", kind="unkept")
        self._seed, self._memory = seed, int(EFFORT.memory_share * megabytes * 2**20)
        self._lanes, self._problem = Lanes(threads, self._memory), problem
        self._axes = [list(OBJECTIVES).index(objective) for objective in problem.minimize]
        if unknown or engine == CP_SAT:
            self.work = self._general(engine)
        else:
            self.region, self.translation, work = self._compile(problem)
            share = _cp_sat_share(problem) if engine != BEAM else 0
            if engine != BEAM and (partition := Partitioning(self.region, seed)).applies:
                work = _take_turns(work, partition.run(), partition.share, -PARTITION.after_steps)
            self.work = _take_turns(work, self._assist(), share, -SHARING.loading_steps)

    def close(self) -> None:
        self.work.close()
        self._lanes.close()

    def take_over(self, earlier: ProblemRegion) -> None:
        """Begin with the lines and the refutations of an earlier search of the same problem."""
        region, units = self.region, self.translation.units
        for line in earlier.lines.values():
            region.add_line(self.translation.line_of(line))
        region.new_lines.clear()
        for refuted, engine in earlier.refuted.items():
            limits = region.limits
            for axis in self._axes:
                limits = with_value(limits, axis, min(limits[axis], refuted[axis] // units[axis]))
            region.refute(limits, engine)

    @cached_property
    def first_fit(self) -> dict[Point, Ints]:
        """On a long line with rules, the first beam may outlast the budget. This stands in."""
        instance, limits = self.region.space, self.region.limits
        if not isinstance(instance, SearchInstance) or instance.rules is None:
            return {}
        if len(instance) <= SHARING.small_tasks:
            return {}
        region = SearchRegion(instance, limits, self._axes)
        straight = self.translation
        if self._problem.is_u_line:  # a straight line is a U-line too
            straight = encode(self._problem.with_limits(layout=None))
        assert isinstance(straight, Encoding)
        if straight.contradictory:
            return {}
        if (line := first_fit_line(straight.instance, straight.limits)) is not None:
            region.add_line(self.translation.line_of(straight.solution(line)))
        return region.lines

    def _compile(
        self, problem: Problem, memory: int | None = None
    ) -> tuple[SearchRegion, Encoding, Work[None]]:
        """A search that is given its own memory runs beside the main one, and without threads."""
        encoding, lanes = encode(problem), self._lanes if memory is None else Lanes(1, memory)
        axes = [axis for axis, name in enumerate(Point._fields) if name in problem.minimize]
        region = SearchRegion(encoding.instance, encoding.limits, axes)
        if encoding.contradictory:
            region.refute(encoding.limits)
        engines = engines_for(problem)
        strategy = Strategy(region, self._seed, memory or self._memory, lanes, engines)
        work = (steps for part in (initial_front(region), strategy.run()) for steps in part)
        if problem.is_u_line and _has_rules(problem):
            straight = self._find_straight_lines(problem, region, encoding)
            return region, encoding, _take_turns(work, straight, SHARING.straight_share, 0)
        return region, encoding, work

    def _find_straight_lines(
        self, problem: Problem, region: SearchRegion, encoding: Encoding
    ) -> Work[None]:
        """Give a U-line's region straight lines, for as long as one of them might improve it."""
        memory = int(SHARING.straight_memory * self._memory)
        own, straight, work = self._compile(problem.with_limits(layout=None), memory)
        for steps in chain(work, [0]):
            while own.new_lines:
                region.add_line(encoding.line_of(straight.solution(own.new_lines.pop(0))))
            yield steps
            if all(map(own.is_refuted, region.upper_bounds)):
                return

    def _assist(self) -> Work[None]:
        space = ObjectiveSpace(self._problem)
        yield from CpSatEngine(space, self.region, self.translation, self._seed, self._memory).run()

    def _general(self, engine: str) -> Work[None]:
        """CP-SAT and the relaxation, beside the engine of the problem's family if it has one."""
        self.translation = space = ObjectiveSpace(self._problem)
        self.region = region = ProblemRegion(space, self._axes)
        general = CpSatEngine(space, region, space, self._seed, self._memory)
        if engine == CP_SAT:
            return general.run()

        def relax(offer: Callable[[Solution], object]) -> Work[None]:
            if simple := relaxed(self._problem):
                yield from pass_on(region, simple, self._compile(simple), offer)

        if (chosen := schedule_engine(self._problem)) is None:
            is_timed = any(
                FEATURES[x].has_schedule for x in self._problem.features if x not in KNOWN
            )
            bounds = relax(general.offer if not is_timed else lambda _: None)
            return _take_turns(general.run(), bounds, SHARING.relaxation_share, SHARING.head_start)
        family, shares = chosen
        own = family(region, self._seed, self._memory)
        work = _take_turns(
            own.run(), relax(lambda x: own.suggest(x.stations)), shares.relaxation, 0
        )
        if engine == BEAM:
            return work
        share = shares.cp_sat / (1 + shares.relaxation)
        is_tiny = len(self._problem.instance) <= SHARING.tiny_tasks

        def now() -> float:
            return max(share, SHARING.needed_share) if is_tiny or not region.lines else share

        return _take_turns(work, general.run(), now, -SHARING.loading_steps, until_both=True)


def _has_rules(problem: Problem) -> bool:
    """Whether the compiled engine sees any. It merges tasks that are together, except on a U."""
    known = set(problem.features).intersection(KNOWN)
    return bool(known - {"u_line" if problem.is_u_line else "together"})


def _cp_sat_share(problem: Problem) -> float:
    """Its effort over the compiled engine's, where that knows the whole problem."""
    if not _has_rules(problem):
        return 0
    is_small = len(problem.instance) <= SHARING.small_tasks
    return SHARING.small_share if is_small else SHARING.large_share


def _take_turns(
    first: Work[None],
    second: Work[None],
    share: float | Callable[[], float],
    credit: float,
    *,
    until_both: bool = False,
) -> Work[None]:
    """Do two pieces of work, until the first ends or both have.

    The second works while it has credit, and is credited with a share of the first one's steps.
    Without a share it never begins.
    """
    try:
        while True:
            while share and credit > 0 and (steps := next(second, None)) is not None:
                credit -= max(0, steps)
                yield steps
            if (steps := next(first, None)) is None:
                yield from second if until_both else ()
                return
            credit += (share() if callable(share) else share) * max(0, steps)
            yield steps
    finally:
        first.close()
        second.close()


def _search_once(instance: SearchInstance, limits: Point) -> Work[DecisionProblem]:
    """Call the kernels of the bounds and the beam, on limits that a line meets."""
    decision, rng = (yield from preprocess(instance, limits)), Random(0)
    assert decision is not None
    settings = beam_settings(decision, draw_weights(rng), 10**4, None, rng)
    yield from beam_search(decision, settings, 2**20)
    return decision


def warm_up() -> None:
    """Call every kernel once."""

    def calls() -> Work[None]:
        instance = SearchInstance(np.array([[2, 1], [3, 1]]), [(0, 1)])
        limits, rng = Point(2, 4, 2), Random(0)
        yield from initial_front(SearchRegion(instance, limits, []))
        decision = yield from _search_once(instance, limits)
        yield from Estimator(decision).refine()
        window_instance(instance, straight := fold(instance, None, rng), np.arange(2))
        annealing = Annealing(straight, np.arange(2), limits, 100, rng)
        yield from annealing.advance(100, lambda _: None)
        yield from programmes.warm_up(decision)
        yield from listed(decision)

    sum(calls())


def warm_up_rules(problem: Problem) -> None:
    """Call the kernels that a problem's features need, and load CP-SAT if one of them needs it."""
    tiny, simple = Instance.of({1: 2, 2: 3}), relaxed(problem)
    if chosen := schedule_engine(problem):
        chosen[0].warm_up(problem)
    if simple is None:
        return
    if _has_rules(simple):
        tiny = tiny.with_rules(apart=[(1, 2)])
    for layout in {None, simple.limit("layout")}:  # a U-line gets straight lines too
        encoding = encode(Problem.of(tiny, cycle_time=5, layout=layout))
        sum(_search_once(encoding.instance, encoding.limits))
        sum(warm_up_heuristics(encoding.instance, encoding.limits))
    for engine in engines_for(problem):
        engine.warm_up()
    if set(problem.features).difference(KNOWN) and not chosen:
        import_module("tsalbp_core.algorithms.frontier.cpsat.model")
