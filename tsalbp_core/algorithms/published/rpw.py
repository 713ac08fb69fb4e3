"""Ranked positional weight: one greedy line."""

import numpy as np

from tsalbp_core.algorithms.protocol import Algorithm, Params
from tsalbp_core.algorithms.published.archive_search import ArchiveSearch
from tsalbp_core.algorithms.published.merged_search import on_merged_tasks
from tsalbp_core.kernels.archive import Archive, new_archive, offer_single
from tsalbp_core.kernels.compiler.jit import Floats
from tsalbp_core.kernels.construction import greedy_line
from tsalbp_core.kernels.data.graph import Graph, follower_bits, make_graph
from tsalbp_core.kernels.features import STATION_RULES
from tsalbp_core.problem.problem import Problem


def positional_weights(problem: Problem) -> Floats:
    """Each task's time plus that of all its followers."""
    times = np.array(problem.instance.times.scaled)
    rows = follower_bits(len(times), problem.instance.arcs).view(np.uint8)
    after = [np.unpackbits(row, count=len(times), bitorder="little") @ times for row in rows]
    return np.add(times, after, dtype=float)  # type: ignore[no-any-return]


def _run_until(state: tuple[Graph, Floats], archive: Archive, _: int) -> None:
    graph, weights = state
    offer_single(archive, graph, greedy_line(graph, weights))


@on_merged_tasks
def start(problem: Problem, params: Params, seed: int) -> ArchiveSearch[tuple[Graph, Floats]]:
    graph = make_graph(problem)
    state = graph, positional_weights(problem)
    return ArchiveSearch(_run_until, state, new_archive(graph), last_evaluation=1)


ALGORITHM = Algorithm(
    name="rpw",
    revision="1",
    summary="Ranked positional weight, a greedy rule (a reconstruction)",
    source='named as the baseline "Weight" in Table 2 of Deng, Zhang, Lian and Xu',
    evaluation="one line built",
    variants=("1",),
    params=Params,
    start=start,
    keeps=STATION_RULES,
)
