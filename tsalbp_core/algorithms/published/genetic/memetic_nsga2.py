"""NSGA-II with the memetic paper's local search on every individual."""

from typing import NamedTuple

from tsalbp_core.algorithms.parameters import LocalSearchParams
from tsalbp_core.algorithms.protocol import Algorithm
from tsalbp_core.algorithms.published.archive_search import ArchiveSearch
from tsalbp_core.algorithms.published.genetic.nsga2 import (
    Nsga2,
    Nsga2Params,
    new_nsga2,
    next_individual,
    score,
)
from tsalbp_core.algorithms.published.merged_search import on_merged_tasks
from tsalbp_core.kernels.archive import Archive, may_evaluate, new_archive
from tsalbp_core.kernels.compiler.jit import Indices, copy, entry, indices, kernel
from tsalbp_core.kernels.data.line import Line
from tsalbp_core.kernels.features import STATION_RULES
from tsalbp_core.kernels.local_search import LocalSearch, improve
from tsalbp_core.problem.problem import Problem


class MemeticNsga2Params(LocalSearchParams, Nsga2Params):
    pass


class Memetic(NamedTuple):
    nsga2: Nsga2
    search: LocalSearch
    starts: Indices  # work space: each station's next place in the order
    spare: Indices  # work space: an order


@kernel
def encode(line: Line, order: Indices, starts: Indices, spare: Indices) -> None:
    """Sort an order by the line's stations. The sort is stable, so it keeps the precedences."""
    starts[: line.size.stations + 1] = 0
    for task in order:
        starts[line.station_of[task] + 1] += 1
    for station in range(line.size.stations):
        starts[station + 1] += starts[station]
    copy(order, spare)
    for task in spare:
        station = line.station_of[task]
        order[starts[station]] = task
        starts[station] += 1


@entry
def run_until(state: Memetic, archive: Archive, until: int) -> None:
    population = state.nsga2.population
    line = population.partial.line
    while may_evaluate(archive, until):
        row = next_individual(state.nsga2, archive)
        improve(population.graph, state.search, line, population.rng)
        encode(line, population.orders[row], state.starts, state.spare)
        score(state.nsga2, archive, row)


@on_merged_tasks
def start(problem: Problem, params: MemeticNsga2Params, seed: int) -> ArchiveSearch[Memetic]:
    nsga2, tasks = new_nsga2(problem, params, seed), len(problem.instance)
    archive = new_archive(nsga2.population.graph)
    search = params.local_search(problem, nsga2.population.graph, archive.goals)
    return ArchiveSearch(
        run_until, Memetic(nsga2, search, indices(tasks + 1), indices(tasks)), archive
    )


ALGORITHM = Algorithm(
    name="memetic-nsga2",
    revision="1",
    summary="NSGA-II with the local search of memetic MACS on every individual",
    source="Proposed by Chica, Cordón, Damas and Bautista 2011, section VI",
    evaluation="one order decoded and improved",
    variants=("1/3",),
    params=MemeticNsga2Params,
    start=start,
    keeps=STATION_RULES,
)
