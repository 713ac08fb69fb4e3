"""The multi-colony ant system of Iredi et al. 2001, with the construction of MACS.

An ant weighs two trails as tau^lambda tau'^(1 - lambda). Here both would be on (station, task)
pairs and get the same deposits, so that product is one trail, which is all that a colony stores.
"""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.parameters import ClosingParams, HeuristicParams, param
from tsalbp_core.algorithms.protocol import Algorithm
from tsalbp_core.algorithms.published.ants.macs import weighted_heuristics
from tsalbp_core.algorithms.published.ants.pheromone import (
    TransitionRule,
    choose_by_trails,
    initialize_rows,
    new_transition_rule,
)
from tsalbp_core.algorithms.published.archive_search import ArchiveSearch
from tsalbp_core.algorithms.published.merged_search import on_merged_tasks
from tsalbp_core.kernels.archive import Archive, may_evaluate, new_archive, offer
from tsalbp_core.kernels.compiler.jit import Floats, entry, kernel, routine
from tsalbp_core.kernels.construction import PartialLine, build_line, new_partial_line
from tsalbp_core.kernels.data.graph import Graph, follower_counts, make_graph
from tsalbp_core.kernels.data.stream import Stream, new_stream
from tsalbp_core.kernels.features import STATION_RULES
from tsalbp_core.model.validation import Share, Whole
from tsalbp_core.problem.problem import Problem

TAU0 = 1.0


class BicriterionParams(HeuristicParams, ClosingParams):
    colonies: Whole = param(5, "Colonies, each for its own region of the front", ge=1, le=20)
    ants: Whole = param(10, "Lines that a colony builds between pheromone updates", ge=1, le=100)
    beta: float = param(2.0, "Weight of the heuristic against pheromone", ge=0, le=10)
    rho: Share = param(0.2, "Evaporation of every trail in an iteration")
    tau_min: float = param(
        0.001, "The least that evaporation leaves of a trail, which starts at 1", ge=1e-9, le=1
    )


class Ant(NamedTuple):
    rule: TransitionRule
    first: int  # where its colony's trails start in a station's row


class Colonies(NamedTuple):
    graph: Graph
    partial: PartialLine
    rule: TransitionRule  # a station's row has the colonies' trails side by side
    heuristics: Floats  # a row for each ant; the colonies take turns
    thresholds: Floats  # one for each ant
    front: Archive  # the non-dominated lines of the iteration under way
    regions: int  # one for each colony
    tau_min: float
    rng: Stream


@kernel
def choose_task(ant: Ant, partial: PartialLine, rng: Stream) -> int:
    """The ant system's rule: always a draw, and no local update."""
    trails = ant.rule.trails
    initialize_rows(trails, partial.at.station)
    row = trails.tau[partial.at.station, ant.first :]
    return choose_by_trails(ant.rule, row, trails.level.ceiling, partial, rng)


@kernel
def region_of(front: Archive, line: int, regions: int) -> int:
    """The front, from its end with the most stations, is cut into regions of equally many lines."""
    before = 0
    for other in range(front.counters.entries):
        before += front.stations[other] > front.stations[line]
    return (2 * before + 1) * regions // (2 * front.counters.entries)


@routine
def update_trails(colonies: Colonies) -> None:
    """Every trail evaporates, and each of the front's l lines adds rho / l in its region."""
    trails, front, tasks = colonies.rule.trails, colonies.front, len(colonies.graph.time)
    level, kept, least = trails.level, 1 - colonies.rule.rho, colonies.tau_min
    for station in range(level.rows):
        row = trails.tau[station]
        for i in range(len(row)):
            row[i] = max(kept * row[i], least)
    level.unused, level.ceiling = max(kept * level.unused, least), max(kept * level.ceiling, least)
    for line in range(front.counters.entries):
        first = tasks * region_of(front, line, colonies.regions)
        for task in range(tasks):
            row = trails.tau[front.station_of[line, task]]
            row[first + task] += colonies.rule.rho / front.counters.entries
            level.ceiling = max(level.ceiling, row[first + task])
    front.counters.entries = 0


@entry
def run_until(colonies: Colonies, archive: Archive, until: int) -> None:
    graph, partial, common = colonies.graph, colonies.partial, colonies.rule
    ants = len(colonies.thresholds)
    while may_evaluate(archive, until):
        turn = archive.counters.evaluations % ants
        rule = TransitionRule(common.trails, colonies.heuristics[turn], *common[2:])
        ant = Ant(rule, turn % colonies.regions * len(graph.time))
        build_line(graph, partial, choose_task, ant, colonies.thresholds[turn], colonies.rng)
        offer(archive, graph, partial.line)
        offer(colonies.front, graph, partial.line)
        colonies.front.counters.logged = 0  # its log is never read
        if turn == ants - 1:
            update_trails(colonies)


def station_weights(colonies: int, ants: int) -> Floats:
    """Each ant's lambda, spread evenly over its colony's interval. Neighbours overlap by half.

    >>> (6 * station_weights(2, 3)).round(9).tolist()
    [0.0, 2.0, 2.0, 4.0, 4.0, 6.0]
    """
    within = np.arange(ants) * 2 / (ants - 1) if ants > 1 else np.ones(1)
    weights: Floats = np.add.outer(within, np.arange(colonies)).ravel() / (colonies + 1)
    return weights


def new_colonies(problem: Problem, params: BicriterionParams, seed: int) -> Colonies:
    graph, tasks = make_graph(problem), len(problem.instance)
    weights = station_weights(params.colonies, params.ants)
    ranks = weights.argsort(kind="stable").argsort()
    return Colonies(
        graph=graph,
        partial=new_partial_line(graph),
        rule=new_transition_rule(tasks, TAU0, q0=0.0, rho=params.rho, colonies=params.colonies),
        heuristics=weighted_heuristics(
            graph, follower_counts(problem), params.heuristic, params.beta, weights.tolist()
        ),
        thresholds=np.sort(params.thresholds)[ranks * len(params.thresholds) // len(ranks)],
        # Lines with too many stations still guide the search.
        front=new_archive(graph._replace(station_limit=tasks)),
        regions=params.colonies,
        tau_min=params.tau_min,
        rng=new_stream(seed),
    )


@on_merged_tasks
def start(problem: Problem, params: BicriterionParams, seed: int) -> ArchiveSearch[Colonies]:
    colonies = new_colonies(problem, params, seed)
    return ArchiveSearch(run_until, colonies, new_archive(colonies.graph))


ALGORITHM = Algorithm(
    name="bicriterion-mc",
    revision="1",
    summary="Several ant colonies, each learning one region of the front (an adaptation)",
    source="Iredi, Merkle and Middendorf 2001, by way of a public program",
    evaluation="one line built",
    variants=("1/3",),
    params=BicriterionParams,
    start=start,
    keeps=STATION_RULES,
)
