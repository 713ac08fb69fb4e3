"""The random baseline: a random order of the tasks, cut into stations at random."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.protocol import Algorithm, Params
from tsalbp_core.algorithms.published.archive_search import ArchiveSearch
from tsalbp_core.algorithms.published.merged_search import on_merged_tasks
from tsalbp_core.kernels.archive import Archive, may_evaluate, new_archive, offer
from tsalbp_core.kernels.compiler.jit import Indices, entry, kernel
from tsalbp_core.kernels.construction import PartialLine, new_partial_line
from tsalbp_core.kernels.data.graph import Graph, make_graph
from tsalbp_core.kernels.data.line import Line
from tsalbp_core.kernels.data.stream import Stream, below, new_stream
from tsalbp_core.kernels.features import STATION_RULES
from tsalbp_core.kernels.order import append_station, clear, shuffle, station_end
from tsalbp_core.problem.problem import Problem


class Sampler(NamedTuple):
    graph: Graph
    partial: PartialLine
    order: Indices
    rng: Stream


@kernel
def cut_at_random(graph: Graph, order: Indices, line: Line, rng: Stream) -> None:
    """Draw each separator among those that give a feasible station, until the rest fits one."""
    clear(graph, line)
    first = 0
    while first < len(order):
        end = station_end(graph, order, first)
        if end < len(order):
            end = first + 1 + below(rng, end - first)
        append_station(graph, line, order[first:end])
        first = end


@entry
def run_until(sampler: Sampler, archive: Archive, until: int) -> None:
    graph, partial, order, rng = sampler
    while may_evaluate(archive, until):
        shuffle(graph, partial, order, rng)
        cut_at_random(graph, order, partial.line, rng)
        offer(archive, graph, partial.line)


@on_merged_tasks
def start(problem: Problem, params: Params, seed: int) -> ArchiveSearch[Sampler]:
    graph = make_graph(problem)
    sampler = Sampler(
        graph,
        new_partial_line(graph),
        np.arange(len(graph.time), dtype=np.uint32),
        new_stream(seed),
    )
    return ArchiveSearch(run_until, sampler, new_archive(graph))


ALGORITHM = Algorithm(
    name="random",
    revision="1",
    summary="Random task orders, cut into stations at random: the baseline",
    source="Chica, Cordón, Damas and Bautista 2010, section 4.2.1",
    evaluation="one line built",
    variants=("1/3",),
    params=Params,
    start=start,
    keeps=STATION_RULES,
)
