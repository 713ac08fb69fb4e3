"""MORGA with the memetic paper's local search on every line."""

from tsalbp_core.algorithms.parameters import LocalSearchParams
from tsalbp_core.algorithms.protocol import Algorithm
from tsalbp_core.algorithms.published.archive_search import ArchiveSearch
from tsalbp_core.algorithms.published.merged_search import on_merged_tasks
from tsalbp_core.algorithms.published.morga import Builder, MorgaParams, build, new_builder
from tsalbp_core.kernels.archive import Archive, may_evaluate, new_archive, offer
from tsalbp_core.kernels.compiler.jit import entry
from tsalbp_core.kernels.features import STATION_RULES
from tsalbp_core.kernels.local_search import LocalSearch, improve
from tsalbp_core.problem.problem import Problem


class GraspParams(LocalSearchParams, MorgaParams):
    pass


@entry
def run_until(state: tuple[Builder, LocalSearch], archive: Archive, until: int) -> None:
    builder, search = state
    while may_evaluate(archive, until):
        build(builder, archive)
        improve(builder.graph, search, builder.partial.line, builder.rng)
        offer(archive, builder.graph, builder.partial.line)


@on_merged_tasks
def start(
    problem: Problem, params: GraspParams, seed: int
) -> ArchiveSearch[tuple[Builder, LocalSearch]]:
    builder = new_builder(problem, params, seed)
    archive = new_archive(builder.graph)
    search = params.local_search(problem, builder.graph, archive.goals)
    return ArchiveSearch(run_until, (builder, search), archive)


ALGORITHM = Algorithm(
    name="grasp",
    revision="1",
    summary="MORGA's construction, then the local search of memetic MACS (a reconstruction)",
    source="Chica, Cordón, Damas and Bautista 2011, section V",
    evaluation="one line built and improved",
    variants=("1/3",),
    params=GraspParams,
    start=start,
    keeps=STATION_RULES,
)
