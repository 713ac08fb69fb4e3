"""NSGA-II (Deb et al. 2002) on task orders, with similarity-based mating (Ishibuchi et al.)."""

from typing import Annotated, NamedTuple

import numpy as np
from pydantic import Field

from tsalbp_core.algorithms.parameters import GeneticParams, param
from tsalbp_core.algorithms.protocol import Algorithm
from tsalbp_core.algorithms.published.archive_search import ArchiveSearch
from tsalbp_core.algorithms.published.genetic.evolution import (
    Population,
    is_fitter,
    is_less,
    make_individual,
    new_population,
    place_of,
    tournament,
)
from tsalbp_core.algorithms.published.merged_search import on_merged_tasks
from tsalbp_core.kernels.archive import Archive, may_evaluate, new_archive, offer
from tsalbp_core.kernels.compiler.jit import Indices, entry, indices, kernel, routine
from tsalbp_core.kernels.data.graph import make_graph
from tsalbp_core.kernels.data.sorting import sort
from tsalbp_core.kernels.features import STATION_RULES
from tsalbp_core.model.validation import MAX_INTEGER, Whole
from tsalbp_core.problem.problem import Problem


class Nsga2Params(GeneticParams):
    mating_alpha: Whole = param(
        10, "Candidates for the first parent, the most extreme", ge=1, le=1000
    )
    mating_beta: Whole = param(10, "Candidates for the second, the most similar", ge=1, le=1000)
    mating_until: Annotated[Whole, Field(ge=0, le=MAX_INTEGER)] | None = param(
        None, "The last generation with such mating; after it both are 1"
    )


class Mating(NamedTuple):
    pool: Indices  # work space
    alpha: int
    beta: int


class Nsga2(NamedTuple):
    population: Population
    mating: Mating
    mating_until: int
    newest: Indices  # work space: the last row put in each front
    area_unit: float


@kernel
def _distance(population: Population, row: int, stations: float, area: float) -> float:
    across, up = population.stations[row] - stations, population.second[row] - area
    return float(across * across + up * up)


@kernel
def mate(mating: Mating, population: Population) -> tuple[int, int]:
    """Of alpha tournament winners the farthest from their mean; of beta the nearest to that one."""
    stations = area = 0.0
    for i in range(mating.alpha):
        row = mating.pool[i] = tournament(population)
        stations += population.stations[row]
        area += population.second[row]
    mother, farthest = 0, -1.0
    for row in mating.pool[: mating.alpha]:
        distance = _distance(population, row, stations / mating.alpha, area / mating.alpha)
        if distance > farthest:
            mother, farthest = int(row), distance
    father, nearest = 0, np.inf
    for _ in range(mating.beta):
        row = tournament(population)
        distance = _distance(
            population, row, population.stations[mother], population.second[mother]
        )
        if distance < nearest:
            father, nearest = row, distance
    return mother, father


@kernel
def _by_front(population: Population, first: int, second: int) -> bool:
    rank = population.rank
    return bool(rank[first] < rank[second]) or (
        rank[first] == rank[second] and is_less(population, first, second)
    )


@routine
def sort_by_fitness(population: Population, rows: Indices, newest: Indices) -> None:
    """Non-dominated sorting and crowding distances; the fittest rows end up first.

    In the order of stations, a row can be dominated in a front only by the front's newest row.
    """
    sort(rows, is_less, population)
    fronts = 0
    for row in rows:
        front = 0
        while front < fronts and (
            population.second[newest[front]] <= population.second[row]
            and is_less(population, newest[front], row)
        ):
            front += 1
        population.rank[row], newest[front], fronts = front, row, max(fronts, front + 1)
    sort(rows, _by_front, population)
    first = 0
    for end in range(1, len(rows) + 1):
        if end == len(rows) or population.rank[rows[end]] != population.rank[rows[first]]:
            _crowd(population, rows[first:end])
            first = end
    sort(rows, is_fitter, population)


@kernel
def _crowd(population: Population, front: Indices) -> None:
    population.crowding[front[0]] = population.crowding[front[-1]] = np.inf
    for i in range(1, len(front) - 1):
        crowding = 0.0
        for values in (population.stations, population.second):
            span = values[front[-1]] - values[front[0]]
            if span != 0:
                crowding += (values[front[i + 1]] - values[front[i - 1]]) / span
        population.crowding[front[i]] = crowding


@kernel
def next_individual(state: Nsga2, archive: Archive) -> int:
    """Make the next individual, decode it into `partial.line`, and return its row."""
    population, mating, evaluations = state.population, state.mating, archive.counters.evaluations
    if evaluations // population.parents > state.mating_until:
        mating = Mating(mating.pool, np.int64(1), np.int64(1))  # type: ignore[arg-type]
    return make_individual(population, place_of(population, evaluations), mate, mating)


@kernel
def score(state: Nsga2, archive: Archive, row: int) -> None:
    """Give a row the objectives of `partial.line`, and after a generation's last one select."""
    population = state.population
    line, place = population.partial.line, place_of(population, archive.counters.evaluations)
    population.stations[row] = line.size.stations
    population.second[row] = line.size.area * state.area_unit
    offer(archive, population.graph, line)
    if (place + 1) % population.parents == 0:
        sort_by_fitness(population, population.members[: place + 1], state.newest)


@entry
def run_until(state: Nsga2, archive: Archive, until: int) -> None:
    while may_evaluate(archive, until):
        score(state, archive, next_individual(state, archive))


def new_nsga2(problem: Problem, params: Nsga2Params, seed: int) -> Nsga2:
    graph = make_graph(problem)
    return Nsga2(
        new_population(graph, params.population, params.crossover, params.mutation, seed),
        Mating(indices(params.mating_alpha), params.mating_alpha, params.mating_beta),
        MAX_INTEGER if params.mating_until is None else params.mating_until,
        indices(2 * params.population),
        1 / problem.per_unit("area"),
    )


@on_merged_tasks
def start(problem: Problem, params: Nsga2Params, seed: int) -> ArchiveSearch[Nsga2]:
    state = new_nsga2(problem, params, seed)
    return ArchiveSearch(run_until, state, new_archive(state.population.graph))


ALGORITHM = Algorithm(
    name="nsga2",
    revision="1",
    summary="NSGA-II on task orders, with similarity-based mating",
    source="Chica, Cordón, Damas and Bautista 2010, section 4.2.2",
    evaluation="one order decoded",
    variants=("1/3",),
    params=Nsga2Params,
    start=start,
    keeps=STATION_RULES,
)
