"""The multiple ant colony system. Equation numbers are those of Chica et al. 2010."""

from collections.abc import Sequence
from typing import Annotated, Literal, NamedTuple

import numpy as np
from pydantic import BeforeValidator, field_validator

from tsalbp_core.algorithms.parameters import AntParams, ClosingParams, HeuristicParams, param
from tsalbp_core.algorithms.protocol import Algorithm
from tsalbp_core.algorithms.published.ants.pheromone import (
    Trails,
    TransitionRule,
    deposit,
    new_transition_rule,
    reset,
    transition,
)
from tsalbp_core.algorithms.published.archive_search import ArchiveSearch
from tsalbp_core.algorithms.published.merged_search import on_merged_tasks
from tsalbp_core.errors import InputError
from tsalbp_core.formats.goals import parse_goals
from tsalbp_core.kernels.archive import Archive, may_evaluate, new_archive, offer
from tsalbp_core.kernels.compiler.jit import Floats, Ints, entry, kernel, routine
from tsalbp_core.kernels.construction import PartialLine, build_line, greedy_line, new_partial_line
from tsalbp_core.kernels.data.graph import Graph, follower_counts, make_graph
from tsalbp_core.kernels.data.powers import power
from tsalbp_core.kernels.data.stream import Stream, new_stream
from tsalbp_core.kernels.features import STATION_RULES
from tsalbp_core.kernels.goals import Goals, make_goals
from tsalbp_core.model.validation import listed
from tsalbp_core.problem.problem import Problem


class MacsParams(HeuristicParams, ClosingParams, AntParams):
    goals: Annotated[list[str], BeforeValidator(listed)] = param(
        [], "Where to search, as in stations=17 or area<=6"
    )
    ties: Literal["first", "balanced"] = param(
        "first", "Which line to keep of those with the same stations and area"
    )

    @field_validator("goals")
    @classmethod
    def _in_one_spelling(cls, texts: list[str]) -> list[str]:
        goals = parse_goals(texts)
        for goal in goals:
            if goal.objective not in Goals._fields:
                other = goal.objective.replace("_", " ")
                raise InputError(f"this algorithm takes goals for stations and area, not {other}")
        return [str(goal) for goal in goals]


class Colony(NamedTuple):
    graph: Graph
    partial: PartialLine
    rule: TransitionRule
    heuristics: Floats  # a row for each ant
    thresholds: Floats  # one for each ant
    rng: Stream


@routine
def construct(colony: Colony, archive: Archive) -> None:
    """The next ant builds `partial.line`, by eqs. 19 and 20 with the local update of eq. 10."""
    ant, common = archive.counters.evaluations % len(colony.thresholds), colony.rule
    rule = TransitionRule(common.trails, colony.heuristics[ant], *common[2:])
    build_line(colony.graph, colony.partial, transition, rule, colony.thresholds[ant], colony.rng)


@kernel
def update_colony(colony: Colony, archive: Archive) -> None:
    """Offer the ant's line to the archive, and after the last ant update the trails."""
    offer(archive, colony.graph, colony.partial.line)
    if archive.counters.evaluations % len(colony.thresholds) == 0:
        update_trails(colony.rule.trails, archive, colony.rule.rho)


@kernel
def trail_level(stations: float, area: float) -> float:
    """1 / (f0 f1), as in eqs. 11, 12 and 17. An area of 0 counts as one unit."""
    return 1.0 / (stations * max(area, 1.0))


@kernel
def update_trails(trails: Trails, archive: Archive, rho: float) -> None:
    """Start afresh if the archive's means give a higher tau0; else reinforce its lines (eq. 12)."""
    entries = archive.counters.entries
    if entries == 0:
        return
    stations = area = 0.0
    for i in range(entries):
        stations += archive.stations[i]
        area += archive.area[i]
    tau0 = trail_level(stations / entries, area / entries)
    if tau0 > trails.level.tau0:
        reset(trails, tau0)
        return
    for i in range(entries):
        amount = trail_level(archive.stations[i], archive.area[i])
        deposit(trails, archive.station_of[i], amount, rho)


@entry
def run_until(colony: Colony, archive: Archive, until: int) -> None:
    while may_evaluate(archive, until):
        construct(colony, archive)
        update_colony(colony, archive)


def first_tau0(graph: Graph, followers: Ints) -> float:
    """From the stations of the line that is greedy for time, and the area of that for area."""
    for_time = greedy_line(graph, graph.time.astype(float) * followers)
    for_area = greedy_line(graph, graph.area.astype(float) * followers)
    return trail_level(int(for_time.size.stations), int(for_area.size.area))


def task_heuristics(graph: Graph, followers: Ints, kind: str) -> tuple[Floats, Floats]:
    """eta0 and eta1, for time and for area, from 0 to 1.

    The denominators of eqs. 15 and 16 are common to all candidates and cancel. Dividing by the
    largest value instead keeps the powers in range.
    """
    if kind == "none":
        return np.ones(len(graph.time)), np.ones(len(graph.time))
    by_time, by_area = graph.time.astype(float), graph.area.astype(float)
    if kind in ("both", "c-succ"):
        by_time *= followers
    if kind in ("both", "a-succ"):
        by_area *= followers
    return by_time / max(by_time.max(), 1), by_area / max(by_area.max(), 1)


def weighted_heuristics(
    graph: Graph, followers: Ints, kind: str, beta: float, weights: Sequence[float]
) -> Floats:
    """eta0^(lambda beta) eta1^((1 - lambda) beta), in a row for each weight lambda."""
    table = np.ones((len(weights), len(graph.time)))
    if kind != "none":
        by_time, by_area = task_heuristics(graph, followers, kind)
        for weight, row in zip(weights, table, strict=True):
            row *= power(by_time, weight * beta) * power(by_area, (1 - weight) * beta)
    return table


def new_colony(problem: Problem, params: MacsParams, seed: int) -> tuple[Colony, Archive]:
    graph, followers = make_graph(problem), follower_counts(problem)
    rates, weights = params.thresholds, [h / params.ants for h in range(1, params.ants + 1)]
    colony = Colony(
        graph=graph,
        partial=new_partial_line(graph),
        rule=new_transition_rule(
            len(graph.time), first_tau0(graph, followers), params.q0, params.rho
        ),
        heuristics=weighted_heuristics(graph, followers, params.heuristic, params.beta, weights),
        thresholds=np.array([rates[h * len(rates) // params.ants] for h in range(params.ants)]),
        rng=new_stream(seed),
    )
    return colony, new_archive(graph, make_goals(problem, params.goals), params.ties == "balanced")


@on_merged_tasks
def start(problem: Problem, params: MacsParams, seed: int) -> ArchiveSearch[Colony]:
    return ArchiveSearch(run_until, *new_colony(problem, params, seed))


ALGORITHM = Algorithm(
    name="macs",
    revision="1",
    summary="Multiple ant colony system, whose ants close stations at different filling rates",
    source="Chica, Cordón, Damas and Bautista 2010, sections 3.1 to 3.4",
    evaluation="one line built",
    variants=("1/3",),
    params=MacsParams,
    start=start,
    keeps=STATION_RULES,
)
