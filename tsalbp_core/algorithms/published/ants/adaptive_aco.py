"""The adaptive ant colony for SALBP-1. Equation numbers are those of Deng, Zhang, Lian and Xu."""

from typing import Annotated, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from tsalbp_core.algorithms.parameters import param
from tsalbp_core.algorithms.protocol import Algorithm, Params
from tsalbp_core.algorithms.published.ants.pheromone import (
    Trails,
    arg_max,
    initialize_rows,
    new_trails,
    roulette,
    update_locally,
)
from tsalbp_core.algorithms.published.archive_search import ArchiveSearch
from tsalbp_core.algorithms.published.merged_search import on_merged_tasks
from tsalbp_core.kernels.archive import Archive, may_evaluate, new_archive, offer_single
from tsalbp_core.kernels.compiler.jit import Floats, Record, entry, kernel
from tsalbp_core.kernels.construction import (
    FULL_STATIONS,
    PartialLine,
    build_line,
    new_partial_line,
)
from tsalbp_core.kernels.data.graph import Graph, follower_counts, make_graph
from tsalbp_core.kernels.data.powers import power
from tsalbp_core.kernels.data.stream import Stream, below, new_stream, uniform
from tsalbp_core.kernels.features import STATION_RULES
from tsalbp_core.model.validation import PlacedError, Share, Whole
from tsalbp_core.problem.problem import Problem

Count = Annotated[Whole, Field(ge=1, le=10**9)]

RHO2_DECAY = 0.95  # the factor of eq. 13
LEAST_TRAIL = 1e-100  # less counts as 0, since processors are slow at subnormal numbers


class AdaptiveParams(Params):
    ants: Count | None = param(None, "Lines built in an iteration; by default one for each task")
    iterations: Count = param(50, "The run ends after these, or with its budget")
    alpha: float = param(1.0, "Weight of pheromone", ge=0, le=10)
    beta: float = param(2.0, "Weight of the heuristic", ge=0, le=10)
    tau0: float = param(1.0, "Pheromone at the start, and the least deposit", ge=1e-6, le=1e6)
    rho1: Share = param(0.1, "Local evaporation")
    rho2: Share = param(1.0, "Global evaporation at the start")
    rho2_min: Share = param(0.5, "The least to which it falls")
    r1: Share = param(0.6, "Probability of taking the best task")
    r2: Share = param(0.3, "Probability of a weighted draw; the rest are uniform draws")
    efficiency_weight: float = param(100.0, "The lambda of f = lambda L - I", ge=1, le=1e9)
    patience: Count = param(5, "Iterations without a better line before rho2 falls")

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.r1 + self.r2 > 1 + 1e-9:
            raise PlacedError("r1 and r2 add up to more than 1; lower one of them", ["r1"])
        if self.rho2_min > self.rho2:
            raise PlacedError("rho2 is below rho2_min, to which it falls; lower that too", ["rho2"])
        return self


class Ant(NamedTuple):
    trails: Trails
    heuristic: Floats  # eq. 7, to the power beta
    ones: Floats  # stands in for the trails where all of them have evaporated
    powers: Floats  # work space: the candidates' trails to the power alpha
    sums: Floats  # work space
    alpha: float
    rho1: float
    r1: float
    r2: float


class Evaporation(Record):
    rho2: float
    rho2_min: float
    patience: int
    stalled: int  # iterations since the last better line, counting the one under way


class Colony(NamedTuple):
    graph: Graph
    partial: PartialLine
    ant: Ant
    evaporation: Evaporation
    ants: int
    efficiency_term: float  # lambda L, times the number of stations
    time_unit: float
    rng: Stream


@kernel
def choose_task(ant: Ant, partial: PartialLine, rng: Stream) -> int:
    """The three-way selection (eq. 8), then the local update (eq. 10).

    Full evaporation can leave every candidate without pheromone. The heuristic alone then decides.
    """
    initialize_rows(ant.trails, partial.at.station)
    row, way, position = ant.trails.tau[partial.at.station], uniform(rng), -1
    if ant.alpha != 1:
        for task in partial.candidates[: partial.at.candidates]:
            ant.powers[task] = power(row[task], ant.alpha)
        row = ant.powers
    if way < ant.r1:
        position = arg_max(row, ant.heuristic, partial)
        if position < 0:
            position = arg_max(ant.ones, ant.heuristic, partial)
    elif way < ant.r1 + ant.r2:
        position = roulette(row, ant.heuristic, partial, ant.sums, rng)
        if position < 0:
            position = roulette(ant.ones, ant.heuristic, partial, ant.sums, rng)
    if position < 0:
        position = below(rng, partial.at.candidates)
    update_locally(ant.trails, partial, position, ant.rho1)
    return position


@kernel
def adapt(evaporation: Evaporation) -> None:
    """Eq. 13, at the end of an iteration."""
    if evaporation.stalled >= evaporation.patience:
        evaporation.rho2 = max(RHO2_DECAY * evaporation.rho2, evaporation.rho2_min)
    evaporation.stalled += 1


@kernel
def update_trails(colony: Colony, archive: Archive) -> None:
    """Eqs. 11 and 12: every trail evaporates, and the best line so far deposits its f (eq. 9)."""
    trails, rho2 = colony.ant.trails, colony.evaporation.rho2
    tasks = len(colony.graph.time)
    f = colony.efficiency_term / archive.stations[0] - archive.smoothness[0] * colony.time_unit
    for station in range(trails.level.rows):
        for task in range(tasks):
            kept = (1 - rho2) * trails.tau[station, task]
            trails.tau[station, task] = kept if kept > LEAST_TRAIL else 0.0
    trails.level.unused *= 1 - rho2
    for task in range(tasks):
        trails.tau[archive.station_of[0, task], task] += rho2 * max(f, trails.level.tau0)


@entry
def run_until(colony: Colony, archive: Archive, until: int) -> None:
    graph, partial = colony.graph, colony.partial
    while may_evaluate(archive, until):
        build_line(graph, partial, choose_task, colony.ant, FULL_STATIONS, colony.rng)
        if offer_single(archive, graph, partial.line):
            colony.evaporation.stalled = 0
        if archive.counters.evaluations % colony.ants == 0:
            adapt(colony.evaporation)
            update_trails(colony, archive)


def new_colony(problem: Problem, params: AdaptiveParams, seed: int) -> Colony:
    graph, followers = make_graph(problem), follower_counts(problem)
    tasks, times = len(graph.time), problem.instance.times
    eta = graph.time / graph.cycle_time + followers / max(1, followers.max())
    ant = Ant(
        trails=new_trails(tasks, params.tau0),
        heuristic=power(eta, params.beta),
        ones=np.ones(tasks),
        powers=np.zeros(tasks),
        sums=np.zeros(tasks),
        alpha=params.alpha,
        rho1=params.rho1,
        r1=params.r1,
        r2=params.r2,
    )
    evaporation = Evaporation.zeros()
    evaporation.rho2, evaporation.rho2_min = params.rho2, params.rho2_min
    evaporation.patience = params.patience
    return Colony(
        graph=graph,
        partial=new_partial_line(graph),
        ant=ant,
        evaporation=evaporation,
        ants=params.ants or tasks,
        efficiency_term=params.efficiency_weight * sum(times.scaled) / graph.cycle_time,
        time_unit=1 / times.per_unit,
        rng=new_stream(seed),
    )


@on_merged_tasks
def start(problem: Problem, params: AdaptiveParams, seed: int) -> ArchiveSearch[Colony]:
    colony = new_colony(problem, params, seed)
    archive = new_archive(colony.graph, prefers_smooth=True)
    return ArchiveSearch(run_until, colony, archive, colony.ants * params.iterations)


ALGORITHM = Algorithm(
    name="adaptive-aco",
    revision="1",
    summary="Ant colony with adaptive evaporation, for stations and then smoothness",
    source="Deng, Zhang, Lian and Xu, sections 3 and 4",
    evaluation="one line built",
    variants=("1",),
    params=AdaptiveParams,
    start=start,
    keeps=STATION_RULES,
)
