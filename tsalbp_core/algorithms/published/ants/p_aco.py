"""Pareto ant colony optimization (Doerner et al. 2004), with the construction of MACS."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.parameters import AntParams, ClosingParams, HeuristicParams
from tsalbp_core.algorithms.protocol import Algorithm
from tsalbp_core.algorithms.published.ants.macs import task_heuristics
from tsalbp_core.algorithms.published.ants.pheromone import (
    Trails,
    TransitionRule,
    choose_by_trails,
    initialize_rows,
    new_trails,
    new_transition_rule,
    update_locally,
)
from tsalbp_core.algorithms.published.archive_search import ArchiveSearch
from tsalbp_core.algorithms.published.merged_search import on_merged_tasks
from tsalbp_core.kernels.archive import Archive, may_evaluate, new_archive, offer
from tsalbp_core.kernels.compiler.jit import (
    Floats,
    Indices,
    Ints,
    copy,
    entry,
    indices,
    ints,
    kernel,
)
from tsalbp_core.kernels.construction import PartialLine, build_line, new_partial_line
from tsalbp_core.kernels.data.graph import Graph, follower_counts, make_graph
from tsalbp_core.kernels.data.line import Line
from tsalbp_core.kernels.data.powers import power
from tsalbp_core.kernels.data.stream import Stream, new_stream, uniform
from tsalbp_core.kernels.features import STATION_RULES
from tsalbp_core.problem.problem import Problem

# Amounts are fixed, so that the two objectives' trails can be added whatever their units.
TAU0 = 1.0
BEST_DEPOSIT = 10.0
SECOND_DEPOSIT = 5.0
_NO_LINE = 2**62  # worse than any objective's value


class PAcoParams(HeuristicParams, ClosingParams, AntParams):
    pass


class Ant(NamedTuple):
    rule: TransitionRule  # with the trails for stations
    area_trails: Trails
    mixed: Floats  # work space: the candidates' weighted sums of the two trails
    weight: float  # of stations; area has the rest


class Leaders(NamedTuple):
    """An iteration's best and second best line for one objective."""

    scores: Ints  # for each of the two: that objective, and the other one, which breaks ties
    station_of: Indices


class Colony(NamedTuple):
    graph: Graph
    partial: PartialLine
    ant: Ant
    thresholds: Floats  # rising
    for_stations: Leaders
    for_area: Leaders
    ants: int
    rng: Stream


@kernel
def choose_task(ant: Ant, partial: PartialLine, rng: Stream) -> int:
    """The ant colony system's rule on the weighted sum of the trails, then both local updates."""
    station, rule, ceiling = partial.at.station, ant.rule, 0.0
    initialize_rows(rule.trails, station)
    initialize_rows(ant.area_trails, station)
    first, second = rule.trails.tau[station], ant.area_trails.tau[station]
    for i in range(partial.at.candidates):
        task = partial.candidates[i]
        ant.mixed[task] = tau = second[task] + ant.weight * (first[task] - second[task])
        ceiling = max(ceiling, tau)
    position = choose_by_trails(rule, ant.mixed, ceiling, partial, rng)
    update_locally(rule.trails, partial, position, rule.rho)
    update_locally(ant.area_trails, partial, position, rule.rho)
    return position


@kernel
def nominate(leaders: Leaders, line: Line, objective: int, other: int) -> None:
    """Keep a line if it is among the iteration's two best. Of equal ones the earlier leads."""
    scores, place = leaders.scores, 1
    if (objective, other) >= (scores[1, 0], scores[1, 1]):
        return
    if (objective, other) < (scores[0, 0], scores[0, 1]):
        copy(scores[0], scores[1])
        copy(leaders.station_of[0], leaders.station_of[1])
        place = 0
    scores[place, 0], scores[place, 1] = objective, other
    copy(line.station_of, leaders.station_of[place])


@kernel
def reinforce(trails: Trails, leaders: Leaders, rho: float) -> None:
    """The global update. A pair that is in both lines evaporates once and gets both deposits."""
    has_second = leaders.scores[1, 0] != _NO_LINE
    for task in range(leaders.station_of.shape[1]):
        best, second = leaders.station_of[0, task], leaders.station_of[1, task]
        trails.tau[best, task] += rho * (BEST_DEPOSIT - trails.tau[best, task])
        if has_second:
            lost = 0.0 if second == best else trails.tau[second, task]
            trails.tau[second, task] += rho * (SECOND_DEPOSIT - lost)
    leaders.scores[0, 0] = leaders.scores[1, 0] = _NO_LINE


@entry
def run_until(colony: Colony, archive: Archive, until: int) -> None:
    graph, partial, common, rng = colony.graph, colony.partial, colony.ant, colony.rng
    line, size = partial.line, partial.line.size
    while may_evaluate(archive, until):
        ant = Ant(common.rule, common.area_trails, common.mixed, uniform(rng))
        threshold = colony.thresholds[int(ant.weight * len(colony.thresholds))]
        build_line(graph, partial, choose_task, ant, threshold, rng)
        offer(archive, graph, line)
        nominate(colony.for_stations, line, size.stations, size.area)
        nominate(colony.for_area, line, size.area, size.stations)
        if archive.counters.evaluations % colony.ants == 0:
            reinforce(ant.rule.trails, colony.for_stations, ant.rule.rho)
            reinforce(ant.area_trails, colony.for_area, ant.rule.rho)


def new_leaders(tasks: int) -> Leaders:
    return Leaders(ints(2, 2) + _NO_LINE, indices(2, tasks))


def new_colony(problem: Problem, params: PAcoParams, seed: int) -> Colony:
    graph, tasks = make_graph(problem), len(problem.instance)
    by_time, by_area = task_heuristics(graph, follower_counts(problem), params.heuristic)
    rule = new_transition_rule(tasks, TAU0, params.q0, params.rho)
    rule.heuristic[:] = power((by_time + by_area) / 2, params.beta)
    return Colony(
        graph=graph,
        partial=new_partial_line(graph),
        ant=Ant(rule, new_trails(tasks, TAU0), np.zeros(tasks), 0.0),
        thresholds=np.sort(params.thresholds),
        for_stations=new_leaders(tasks),
        for_area=new_leaders(tasks),
        ants=params.ants,
        rng=new_stream(seed),
    )


@on_merged_tasks
def start(problem: Problem, params: PAcoParams, seed: int) -> ArchiveSearch[Colony]:
    colony = new_colony(problem, params, seed)
    return ArchiveSearch(run_until, colony, new_archive(colony.graph))


ALGORITHM = Algorithm(
    name="p-aco",
    revision="1",
    summary="Pareto ant colony optimization, with trails for each objective (an adaptation)",
    source="Doerner, Gutjahr, Hartl, Strauss and Stummer 2004, by way of two public programs",
    evaluation="one line built",
    variants=("1/3",),
    params=PAcoParams,
    start=start,
    keeps=STATION_RULES,
)
