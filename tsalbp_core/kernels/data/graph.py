"""A problem as the arrays that kernels read."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from tsalbp_core.kernels.compiler.jit import Bits, Ints, kernel
from tsalbp_core.kernels.data.bits import as_bits
from tsalbp_core.kernels.data.lists import Lists, pack
from tsalbp_core.kernels.rules import StationRules, admits, make_rules
from tsalbp_core.model import precedence
from tsalbp_core.problem.problem import Problem

# Above any sum of times, and low enough to be doubled. Only a limit on exact means can exceed it.
_LONGEST_CYCLE = 2**60


class Graph(NamedTuple):
    """Where the problem sets no limit, the one here is such that no line can exceed it."""

    time: Ints
    area: Ints
    successors: Lists
    predecessors: Lists
    cycle_time: int
    area_limit: int
    station_limit: int
    rules: StationRules | None = None


def make_graph(problem: Problem) -> Graph:
    """The arrays of a problem whose tasks that must be together are already merged."""
    instance, times, areas = problem.instance, problem.instance.times, problem.areas
    tasks = len(instance)
    arcs = precedence.transitive_reduction(tasks, instance.arcs)
    cycle_time = times.scale(times.total if problem.cycle_time is None else problem.cycle_time)
    return Graph(
        time=np.array(times.scaled, np.int64),
        area=np.array(areas.scaled, np.int64),
        successors=pack(precedence.successor_lists(tasks, arcs)),
        predecessors=pack(precedence.successor_lists(tasks, precedence.reverse(arcs))),
        cycle_time=min(cycle_time, _LONGEST_CYCLE),
        area_limit=areas.scale(areas.total if problem.area is None else problem.area),
        station_limit=min(tasks, problem.stations or tasks),
        rules=make_rules(problem),
    )


@kernel
def fits(graph: Graph, task: int, station: int, time_left: int, area_left: int) -> bool:
    """Whether a task may join a station. Every task fits an empty one."""
    has_room = (graph.time[task] <= time_left) & (graph.area[task] <= area_left)
    return has_room & admits(graph.rules, task, station)  # type: ignore[no-any-return]


def follower_counts(problem: Problem) -> Ints:
    """The papers' |F(j)|: how many tasks come after each one, directly or not."""
    instance = problem.instance
    followers = precedence.follower_sets(precedence.successor_lists(len(instance), instance.arcs))
    return np.array([bits.bit_count() for bits in followers], np.int64)


def follower_bits(tasks: int, arcs: Sequence[precedence.Arc]) -> Bits:
    """A row for each task, with a bit for each of its followers."""
    return as_bits(precedence.follower_sets(precedence.successor_lists(tasks, arcs)), tasks)
