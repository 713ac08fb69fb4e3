"""MACS with a local search on every ant's line."""

from tsalbp_core.algorithms.parameters import LocalSearchParams
from tsalbp_core.algorithms.protocol import Algorithm
from tsalbp_core.algorithms.published.ants.macs import (
    Colony,
    MacsParams,
    construct,
    new_colony,
    update_colony,
)
from tsalbp_core.algorithms.published.archive_search import ArchiveSearch
from tsalbp_core.algorithms.published.merged_search import on_merged_tasks
from tsalbp_core.kernels.archive import Archive, may_evaluate
from tsalbp_core.kernels.compiler.jit import entry
from tsalbp_core.kernels.features import STATION_RULES
from tsalbp_core.kernels.local_search import LocalSearch, improve
from tsalbp_core.problem.problem import Problem


class MemeticParams(LocalSearchParams, MacsParams):
    pass


@entry
def run_until(state: tuple[Colony, LocalSearch], archive: Archive, until: int) -> None:
    colony, search = state
    while may_evaluate(archive, until):
        construct(colony, archive)
        improve(colony.graph, search, colony.partial.line, colony.rng)
        update_colony(colony, archive)


@on_merged_tasks
def start(
    problem: Problem, params: MemeticParams, seed: int
) -> ArchiveSearch[tuple[Colony, LocalSearch]]:
    colony, archive = new_colony(problem, params, seed)
    search = params.local_search(problem, colony.graph, archive.goals)
    return ArchiveSearch(run_until, (colony, search), archive)


ALGORITHM = Algorithm(
    name="memetic-macs",
    revision="1",
    summary="MACS with a local search on a randomly weighted sum of the objectives",
    source="Chica, Cordón, Damas and Bautista 2011, section IV",
    evaluation="one line built and improved",
    variants=("1/3",),
    params=MemeticParams,
    start=start,
    keeps=STATION_RULES,
)
