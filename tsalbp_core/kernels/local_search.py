"""The memetic paper's local search (Chica et al. 2011, section IV), on a weighted sum.

One operator moves a task out of the station of largest area. The other empties a station with few
tasks, by branch and bound.
"""

from typing import NamedTuple

from tsalbp_core.kernels.compiler.jit import Indices, Ints, Record, indices, ints, kernel, routine
from tsalbp_core.kernels.data.graph import Graph
from tsalbp_core.kernels.data.line import Line
from tsalbp_core.kernels.data.sorting import greater_first, sort
from tsalbp_core.kernels.data.stream import Stream, uniform
from tsalbp_core.kernels.data.workloads import (
    Workloads,
    can_move,
    list_tasks,
    new_workloads,
    put,
    read_line,
    take,
    window,
    write_line,
)
from tsalbp_core.kernels.goals import Goals, deviation


class Score(Record):
    stations: int
    area: int
    station_weight: float
    area_weight: float  # for one scaled unit


class LocalSearch(NamedTuple):
    workloads: Workloads
    score: Score
    goals: Goals
    tasks: Indices  # of the target station
    trying: Ints  # for each of them in the branch and bound: the next station to try
    last: Ints  # and the last
    area_unit: float
    iterations: int
    max_stations: int
    max_nodes: int


def new_local_search(
    graph: Graph, goals: Goals, area_unit: float, iterations: int, stations: int, nodes: int
) -> LocalSearch:
    tasks = len(graph.time)
    space = indices(tasks), ints(tasks), ints(tasks)
    return LocalSearch(
        new_workloads(tasks), Score.zeros(), goals, *space, area_unit, iterations, stations, nodes
    )


@kernel
def improve(graph: Graph, search: LocalSearch, line: Line, rng: Stream) -> None:
    """Draw the weights; apply the heavier objective's operator, and if it fails the other.

    Args:
        graph: The tasks and the limits.
        search: The goals, the limits on the effort, and work space.
        line: A valid line, which is changed in place.
        rng: The random stream.
    """
    weight = uniform(rng)
    begin(graph, search, line, weight)
    for turn in range(2):
        on_area, moves = (weight > 0.5) == (turn == 0), 0
        while moves < search.iterations and (
            shrink_area(graph, search) if on_area else drop_station(graph, search)
        ):
            moves += 1
        if moves:
            write_line(search.workloads, line)
            return


@kernel
def begin(graph: Graph, search: LocalSearch, line: Line, area_weight: float) -> None:
    read_line(graph, search.workloads, line)
    score = search.score
    score.stations, score.area = line.size.stations, line.size.area
    score.station_weight, score.area_weight = 1 - area_weight, area_weight * search.area_unit


@kernel
def is_better(search: LocalSearch, stations: int, area: int) -> bool:
    """By the weighted deviations from the goals, and where they are equal by the real values."""
    score, goals = search.score, search.goals
    gain = score.station_weight * (
        deviation(goals.stations, score.stations) - deviation(goals.stations, stations)
    ) + score.area_weight * (deviation(goals.area, score.area) - deviation(goals.area, area))
    if gain == 0:
        gain = score.station_weight * (score.stations - stations)
        gain += score.area_weight * (score.area - area)
    return gain > 0


@kernel
def _largest(workloads: Workloads, but: int) -> int:
    """The first station of largest area that is in use; -1 where there is none."""
    best, most = -1, -1
    for station in range(workloads.extent.stations):
        if workloads.area[station] > most and workloads.tasks[station] > 0 and station != but:
            best, most = station, workloads.area[station]
    return best


@routine
def shrink_area(graph: Graph, search: LocalSearch) -> bool:
    """One iteration of Algorithm 1: the largest task that helps goes to the least-used station."""
    workloads, score = search.workloads, search.score
    target = _largest(workloads, -1)
    second = _largest(workloads, target)
    if second < 0:
        return False
    tasks = search.tasks[: list_tasks(workloads, target, search.tasks)]
    sort(tasks, greater_first, graph.area)
    for task in tasks:
        first, last = window(graph, workloads, task, -1)
        best = -1
        for station in range(first, last + 1):
            if station != target and can_move(graph, workloads, task, station):  # noqa: SIM102
                if best < 0 or workloads.area[station] < workloads.area[best]:
                    best = station
        if best < 0:
            continue
        stations, moved = score.stations - (len(tasks) == 1), graph.area[task]
        area = max(
            workloads.area[second], workloads.area[target] - moved, workloads.area[best] + moved
        )
        if is_better(search, stations, area):
            take(graph, workloads, task)
            put(graph, workloads, task, best)
            score.stations, score.area = stations, area
            return True
    return False


@routine
def drop_station(graph: Graph, search: LocalSearch) -> bool:
    """One iteration of Algorithm 2: try to empty the stations with the fewest tasks, in turn."""
    workloads = search.workloads
    size, left = 0, min(search.max_stations, search.score.stations)
    while left > 0:
        size += 1
        for station in range(workloads.extent.stations):
            if workloads.tasks[station] == size and left > 0:
                if empty_station(graph, search, station):
                    return True
                left -= 1
    return False


@kernel
def empty_station(graph: Graph, search: LocalSearch, target: int) -> bool:
    """Algorithm 3: depth first over the tasks' stations, until the first line that is better."""
    workloads, score = search.workloads, search.score
    tasks = search.tasks[: list_tasks(workloads, target, search.tasks)]
    sort(tasks, greater_first, graph.time)
    depth, nodes = 0, search.max_nodes
    search.trying[0], search.last[0] = window(graph, workloads, tasks[0], target)
    while depth >= 0:
        task, station = tasks[depth], search.trying[depth]
        if workloads.station_of[task] != target:
            take(graph, workloads, task)
            put(graph, workloads, task, target)
        if station > search.last[depth] or nodes == 0:
            depth -= 1
            continue
        search.trying[depth] += 1
        if station == target or not can_move(graph, workloads, task, station):
            continue
        nodes -= 1
        # The bound: area can only grow from here, which is no harm until it passes its goal.
        least = max(workloads.area[station] + graph.area[task], int(search.goals.area.low))
        if least > score.area and not is_better(search, score.stations - 1, least):
            continue
        take(graph, workloads, task)
        put(graph, workloads, task, station)
        if depth + 1 < len(tasks):
            depth += 1
            search.trying[depth], search.last[depth] = window(
                graph, workloads, tasks[depth], target
            )
            continue
        area = workloads.area[_largest(workloads, -1)]
        if is_better(search, score.stations - 1, area):
            score.stations, score.area = score.stations - 1, area
            return True
    return False
