"""The multi-objective random greedy algorithm: the construction phase of GRASP."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.parameters import ClosingParams, param
from tsalbp_core.algorithms.protocol import Algorithm
from tsalbp_core.algorithms.published.archive_search import ArchiveSearch
from tsalbp_core.algorithms.published.merged_search import on_merged_tasks
from tsalbp_core.kernels.archive import Archive, may_evaluate, new_archive, offer
from tsalbp_core.kernels.compiler.jit import Floats, Indices, entry, indices, kernel, routine
from tsalbp_core.kernels.construction import PartialLine, build_line, new_partial_line
from tsalbp_core.kernels.data.graph import Graph, follower_counts, make_graph
from tsalbp_core.kernels.data.stream import Stream, below, new_stream
from tsalbp_core.kernels.features import STATION_RULES
from tsalbp_core.model.validation import Share
from tsalbp_core.problem.problem import Problem


class MorgaParams(ClosingParams):
    gamma: Share = param(0.3, "Width of the restricted candidate list: 0 is greedy, 1 is random")


class RestrictedCandidateList(NamedTuple):
    eta: Floats  # eq. 21, without the denominators, which all candidates share
    positions: Indices  # work space
    gamma: float


class Builder(NamedTuple):
    graph: Graph
    partial: PartialLine
    rcl: RestrictedCandidateList
    thresholds: Floats
    rng: Stream


@kernel
def choose_task(rcl: RestrictedCandidateList, partial: PartialLine, rng: Stream) -> int:
    """Draw uniformly from the candidates whose eta is within gamma of the range from the best."""
    best, worst = 0.0, np.inf
    for i in range(partial.at.candidates):
        eta = rcl.eta[partial.candidates[i]]
        best, worst = max(best, eta), min(worst, eta)
    margin, count = rcl.gamma * (best - worst), 0
    for i in range(partial.at.candidates):
        rcl.positions[count] = i
        count += best - rcl.eta[partial.candidates[i]] <= margin
    return int(rcl.positions[below(rng, count)])


@routine
def build(builder: Builder, archive: Archive) -> None:
    """The next line, with the next threshold in turn."""
    threshold = builder.thresholds[archive.counters.evaluations % len(builder.thresholds)]
    build_line(builder.graph, builder.partial, choose_task, builder.rcl, threshold, builder.rng)


@entry
def run_until(builder: Builder, archive: Archive, until: int) -> None:
    while may_evaluate(archive, until):
        build(builder, archive)
        offer(archive, builder.graph, builder.partial.line)


def new_builder(problem: Problem, params: MorgaParams, seed: int) -> Builder:
    graph = make_graph(problem)
    eta = graph.time.astype(float) * graph.area * follower_counts(problem)
    rcl = RestrictedCandidateList(eta, indices(len(eta)), params.gamma)
    return Builder(
        graph, new_partial_line(graph), rcl, np.array(params.thresholds), new_stream(seed)
    )


@on_merged_tasks
def start(problem: Problem, params: MorgaParams, seed: int) -> ArchiveSearch[Builder]:
    builder = new_builder(problem, params, seed)
    return ArchiveSearch(run_until, builder, new_archive(builder.graph))


ALGORITHM = Algorithm(
    name="morga",
    revision="1",
    summary="Random greedy construction from a restricted candidate list",
    source="Chica, Cordón, Damas and Bautista 2010, section 3.5",
    evaluation="one line built",
    variants=("1/3",),
    params=MorgaParams,
    start=start,
    keeps=STATION_RULES,
)
