"""A genetic algorithm for the fewest stations, with the coding and operators of `nsga2`.

It returns the smoothest of its lines with the fewest stations. But it selects for smoothness only
at the lower bound: an even line is the furthest from losing a station.
"""

from typing import NamedTuple

from tsalbp_core.algorithms.parameters import GeneticParams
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
from tsalbp_core.kernels.archive import Archive, may_evaluate, new_archive, offer_single
from tsalbp_core.kernels.compiler.jit import Floats, Indices, Ints, entry, kernel, routine
from tsalbp_core.kernels.data.graph import make_graph
from tsalbp_core.kernels.data.line import smoothness
from tsalbp_core.kernels.data.sorting import sort
from tsalbp_core.kernels.features import STATION_RULES
from tsalbp_core.problem.problem import Problem


class Ga(NamedTuple):
    population: Population
    size: Floats  # each task's time, plus its area on the same scale where area is limited
    lower_bound: int  # on the stations, from the total time and area


@kernel
def mate(_: None, population: Population) -> tuple[int, int]:
    return tournament(population), tournament(population)


@kernel
def tie_break(state: Ga, loads: Ints) -> float:
    """What ranks the line just decoded among those with as many stations; less is better.

    Above the lower bound it is the sum of each task's size times its station. That falls whenever
    work moves to an earlier station, and so leads towards an empty last one.
    """
    line = state.population.partial.line
    if line.size.stations <= state.lower_bound:
        return smoothness(state.population.graph, line, loads)
    total = 0.0
    for task in range(len(state.size)):
        total += state.size[task] * line.station_of[task]
    return total


@routine
def sort_by_fitness(population: Population, rows: Indices) -> None:
    """By stations and the tie-break, but duplicates in both go last, to preserve diversity."""
    sort(rows, is_less, population)
    for i in range(len(rows)):
        is_duplicate = i > 0 and not is_less(population, rows[i - 1], rows[i])
        population.rank[rows[i]] = i + is_duplicate * len(rows)
    sort(rows, is_fitter, population)


@entry
def run_until(state: Ga, archive: Archive, until: int) -> None:
    """The fittest of parents and offspring survive."""
    population = state.population
    while may_evaluate(archive, until):
        place = place_of(population, archive.counters.evaluations)
        row = make_individual(population, place, mate, None)
        population.second[row] = tie_break(state, archive.loads)
        offer_single(archive, population.graph, population.partial.line)
        if (place + 1) % population.parents == 0:
            sort_by_fitness(population, population.members[: place + 1])


def new_ga(problem: Problem, params: GeneticParams, seed: int) -> Ga:
    graph = make_graph(problem)
    size, bound = graph.time.astype(float), -(-int(graph.time.sum()) // graph.cycle_time)
    if problem.area is not None and graph.area_limit > 0:
        size += graph.area * (graph.cycle_time / graph.area_limit)
        bound = max(bound, -(-int(graph.area.sum()) // graph.area_limit))
    population = new_population(graph, params.population, params.crossover, params.mutation, seed)
    return Ga(population, size, bound)


@on_merged_tasks
def start(problem: Problem, params: GeneticParams, seed: int) -> ArchiveSearch[Ga]:
    state = new_ga(problem, params, seed)
    return ArchiveSearch(run_until, state, new_archive(state.population.graph, prefers_smooth=True))


ALGORITHM = Algorithm(
    name="ga",
    revision="2",
    summary="Genetic algorithm on task orders, for stations and then smoothness (a reconstruction)",
    source="named as a baseline in Table 2 of Deng, Zhang, Lian and Xu",
    evaluation="one order decoded",
    variants=("1",),
    params=GeneticParams,
    start=start,
    keeps=STATION_RULES,
)
