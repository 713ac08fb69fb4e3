"""`frontier` behind the algorithm protocol."""

from functools import cached_property
from itertools import chain
from random import Random

import numpy as np

from tsalbp_core.algorithms.frontier.beam.limits import LIMITS
from tsalbp_core.algorithms.frontier.beam.search import beam_search
from tsalbp_core.algorithms.frontier.beam.settings import beam_settings
from tsalbp_core.algorithms.frontier.beam.weights import draw_weights
from tsalbp_core.algorithms.frontier.bounds.preprocess import preprocess
from tsalbp_core.algorithms.frontier.control import programmes
from tsalbp_core.algorithms.frontier.control.engines import specialists_for
from tsalbp_core.algorithms.frontier.control.lanes import Lanes
from tsalbp_core.algorithms.frontier.control.settings import EFFORT
from tsalbp_core.algorithms.frontier.control.strategy import Strategy
from tsalbp_core.algorithms.frontier.heuristics.annealing import Annealing
from tsalbp_core.algorithms.frontier.heuristics.first_fit import first_fit_line
from tsalbp_core.algorithms.frontier.heuristics.greedy import initial_front
from tsalbp_core.algorithms.frontier.heuristics.windows import window_instance
from tsalbp_core.algorithms.frontier.instance.reduced import Point, ReducedInstance
from tsalbp_core.algorithms.frontier.instance.reduction import reduce_problem
from tsalbp_core.algorithms.frontier.instance.ruled import RuledInstance
from tsalbp_core.algorithms.frontier.region import SearchRegion
from tsalbp_core.algorithms.frontier.work import STEPS_PER_EVALUATION, Work
from tsalbp_core.algorithms.parameters import param
from tsalbp_core.algorithms.protocol import Answer, Params, Proposal, ScaledImprovement
from tsalbp_core.kernels.compiler.jit import Ints, ints
from tsalbp_core.model.instance import Instance
from tsalbp_core.model.validation import Whole
from tsalbp_core.objectives import OBJECTIVES
from tsalbp_core.problem.problem import Problem


class FrontierParams(Params):
    memory: Whole = param(
        1024, "Megabytes; less can cost proofs, never correctness", ge=1, le=2**16
    )


class FrontierSearch:
    """Turns the solver's counted steps into evaluations.

    A slice of work may span many evaluations. It is done whole as soon as the count reaches the
    first of them, so the result does not depend on how the evaluations are divided among calls.
    """

    def __init__(
        self, problem: Problem, params: FrontierParams, seed: int, threads: int = 1
    ) -> None:
        self._problem, self._reduction = problem, reduce_problem(problem)
        reduced, limits = self._reduction.instance, self._reduction.limits
        self._areas = np.array(problem.areas.scaled)  # the reduced instance may have dropped them
        axes = [list(OBJECTIVES).index(objective) for objective in problem.minimize]
        self._region = SearchRegion(reduced, limits, axes)
        if self._reduction.contradictory:
            self._region.refute(limits)
        memory = int(EFFORT.memory_share * params.memory * 2**20)
        self._lanes = Lanes(threads, memory)
        strategy = Strategy(self._region, seed, memory, self._lanes, specialists_for(problem))
        self._work = chain(initial_front(self._region), strategy.run())
        self._steps = self.evaluations = 0

    def close(self) -> None:
        self._lanes.close()

    @property
    def finished(self) -> bool:
        return not self._region.upper_bounds

    def advance(self, evaluations: int) -> list[ScaledImprovement]:
        until, finds = self.evaluations + evaluations, list[ScaledImprovement]()
        self.evaluations += 1
        while not self.finished and self._steps < until * STEPS_PER_EVALUATION:
            self.evaluations = self._steps // STEPS_PER_EVALUATION + 1
            self._steps += next(self._work, 0)
            finds += map(self._find, self._region.new_lines)
            self._region.new_lines.clear()
        if not self.finished:
            self.evaluations = until
        return finds

    def _find(self, line: Ints) -> ScaledImprovement:
        point, numbers = self._reduction.instance.measure(line), self._reduction.numbers(line)
        areas, today = ints(numbers.max() + 1), self._problem.instance.today
        np.add.at(areas, numbers, self._areas)
        cycle_time = point.cycle_time * self._reduction.units.cycle_time
        further = {} if today is None else {"moves": int((numbers != today).sum())}
        return ScaledImprovement(
            self.evaluations, point.stations, int(areas.max()), cycle_time, further
        )

    def answer(self) -> Answer:
        lines = self._region.lines
        if not lines and not self.finished:
            lines = self._first_fit
        return Answer([self._propose(*item) for item in lines.items()], self.finished)

    @cached_property
    def _first_fit(self) -> dict[Point, Ints]:
        """On a long line with rules, the first beam may outlast the budget. This stands in."""
        instance, limits = self._reduction.instance, self._reduction.limits
        if not isinstance(instance, RuledInstance) or len(instance) <= LIMITS.candidates:
            return {}
        region = SearchRegion(instance, limits, self._region.axes)
        if (line := first_fit_line(instance, limits)) is not None:
            region.add_line(line)
        return region.lines

    def _propose(self, point: Point, line: Ints) -> Proposal:
        region, bound = self._region, None
        if region.axes:
            bound = (
                region.lower_bound(point, region.axes[-1]) * self._reduction.units[region.axes[-1]]
            )
        stations = self._reduction.numbers(line).tolist()
        return Proposal(stations, optimal=region.is_optimal(point), lower_bound=bound)


def warm_up(_: object) -> None:
    """Call every kernel once."""

    def calls() -> Work[None]:
        instance = ReducedInstance(np.array([[2, 1], [3, 1]]), [(0, 1)])
        limits, rng = Point(2, 4, 2), Random(0)
        yield from initial_front(SearchRegion(instance, limits, []))
        decision = yield from preprocess(instance, limits)
        assert decision is not None
        settings = beam_settings(decision, draw_weights(rng), 10**4, None, rng)
        yield from beam_search(decision, settings, 2**20)
        window_instance(instance, np.arange(2))
        yield from Annealing(instance, np.arange(2), limits, 100, rng).advance(100, lambda _: None)
        yield from programmes.warm_up(decision)

    sum(calls())


def warm_up_rules(_: object, problem: Problem) -> None:
    """Call the kernels that a problem's features need."""
    tiny = Instance.of({1: 2, 2: 3}).with_rules(apart=[(1, 2)])
    reduction = reduce_problem(Problem.of(tiny, cycle_time=5))
    if set(problem.features) != {"together"}:
        sum(initial_front(SearchRegion(reduction.instance, reduction.limits, [])))
    for specialist in specialists_for(problem):
        specialist.warm_up()
