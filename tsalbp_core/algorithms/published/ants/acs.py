"""An ant colony system for TSALBP-1, with Bautista and Pereira's mixed heuristic."""

from typing import NamedTuple

from tsalbp_core.algorithms.parameters import AntParams
from tsalbp_core.algorithms.protocol import Algorithm
from tsalbp_core.algorithms.published.ants.pheromone import (
    TransitionRule,
    deposit,
    new_transition_rule,
    transition,
)
from tsalbp_core.algorithms.published.archive_search import ArchiveSearch
from tsalbp_core.algorithms.published.merged_search import on_merged_tasks
from tsalbp_core.kernels.archive import Archive, may_evaluate, new_archive, offer_single
from tsalbp_core.kernels.compiler.jit import Floats, Ints, entry, kernel
from tsalbp_core.kernels.construction import (
    FULL_STATIONS,
    PartialLine,
    build_line,
    greedy_line,
    new_partial_line,
)
from tsalbp_core.kernels.data.graph import Graph, follower_counts, make_graph
from tsalbp_core.kernels.data.powers import power
from tsalbp_core.kernels.data.stream import Stream, new_stream
from tsalbp_core.kernels.features import STATION_RULES
from tsalbp_core.problem.problem import Problem


class Colony(NamedTuple):
    graph: Graph
    partial: PartialLine
    rule: TransitionRule
    size: Floats  # each task's time over the cycle time, plus its area over the limit
    followers: Ints
    beta: float
    ants: int
    rng: Stream


@kernel
def choose_task(colony: Colony, partial: PartialLine, rng: Stream) -> int:
    """Eq. 7 of Chica et al. 2010, whose last term depends on the candidates; a third of it."""
    candidates, most = partial.candidates[: partial.at.candidates], 1
    for task in candidates:
        most = max(most, colony.followers[task])
    share = 1 / most
    for task in candidates:
        eta = (colony.size[task] + colony.followers[task] * share) * (1 / 3)
        # The general power would take a third of the run's time.
        colony.rule.heuristic[task] = eta * eta if colony.beta == 2 else power(eta, colony.beta)
    return transition(colony.rule, partial, rng)


@entry
def run_until(colony: Colony, archive: Archive, until: int) -> None:
    graph, partial, rule = colony.graph, colony.partial, colony.rule
    while may_evaluate(archive, until):
        build_line(graph, partial, choose_task, colony, FULL_STATIONS, colony.rng)
        offer_single(archive, graph, partial.line)
        if archive.counters.evaluations % colony.ants == 0:
            deposit(rule.trails, archive.station_of[0], 1 / archive.stations[0], rule.rho)


def new_colony(problem: Problem, params: AntParams, seed: int) -> Colony:
    graph, followers = make_graph(problem), follower_counts(problem)
    size = graph.time / graph.cycle_time
    if problem.area is not None:
        size += graph.area / max(1, graph.area_limit)
    greedy = greedy_line(graph, size + followers / max(1, followers.max()))
    tau0 = 1 / (len(size) * int(greedy.size.stations))  # as in Dorigo and Gambardella's ACS
    rule = new_transition_rule(len(size), tau0, params.q0, params.rho)
    rng = new_stream(seed)
    return Colony(
        graph, new_partial_line(graph), rule, size, followers, params.beta, params.ants, rng
    )


@on_merged_tasks
def start(problem: Problem, params: AntParams, seed: int) -> ArchiveSearch[Colony]:
    colony = new_colony(problem, params, seed)
    return ArchiveSearch(run_until, colony, new_archive(colony.graph))


ALGORITHM = Algorithm(
    name="acs",
    revision="1",
    summary="Ant colony system with full stations, within an area limit (a reconstruction)",
    source="outlined in Chica, Cordón, Damas and Bautista 2010, section 2.6",
    evaluation="one line built",
    variants=("1",),
    params=AntParams,
    start=start,
    keeps=STATION_RULES,
)
