"""Each station's workload, its set of tasks, held so that tasks can be moved between stations.

A station that becomes empty keeps its number until the line is written back.
"""

from typing import NamedTuple

from tsalbp_core.kernels.compiler.jit import Indices, Ints, Record, indices, ints, kernel
from tsalbp_core.kernels.data.graph import Graph, fits
from tsalbp_core.kernels.data.line import Line
from tsalbp_core.kernels.data.lists import members
from tsalbp_core.kernels.rules import empty_stations, occupy


class Extent(Record):
    stations: int  # empty ones included


class Workloads(NamedTuple):
    station_of: Indices
    time: Ints  # of each station
    area: Ints
    tasks: Ints  # how many
    head: Indices  # each station's tasks are a linked list of that length
    next: Indices
    previous: Indices
    extent: Extent


def new_workloads(tasks: int) -> Workloads:
    loads = ints(tasks), ints(tasks), ints(tasks)
    links = indices(tasks), indices(tasks), indices(tasks)
    return Workloads(indices(tasks), *loads, *links, Extent.zeros())


@kernel
def read_line(graph: Graph, workloads: Workloads, line: Line) -> None:
    stations = workloads.extent.stations = line.size.stations
    workloads.time[:stations] = workloads.area[:stations] = workloads.tasks[:stations] = 0
    empty_stations(graph.rules)
    for task in range(len(graph.time)):
        put(graph, workloads, task, line.station_of[task])


@kernel
def write_line(workloads: Workloads, line: Line) -> None:
    """The workloads as a line, without the empty stations."""
    size = line.size
    size.stations = size.area = size.cycle_time = 0
    for station in range(workloads.extent.stations):
        task = workloads.head[station]
        for _ in range(workloads.tasks[station]):
            line.station_of[task] = size.stations
            task = workloads.next[task]
        size.stations += workloads.tasks[station] > 0
        size.area = max(size.area, workloads.area[station])
        size.cycle_time = max(size.cycle_time, workloads.time[station])


@kernel
def put(graph: Graph, workloads: Workloads, task: int, station: int) -> None:
    first = workloads.head[station] if workloads.tasks[station] else task
    workloads.next[task] = first
    workloads.previous[first] = workloads.head[station] = task
    workloads.station_of[task] = station
    workloads.time[station] += graph.time[task]
    workloads.area[station] += graph.area[task]
    workloads.tasks[station] += 1
    occupy(graph.rules, task, station, 1)


@kernel
def take(graph: Graph, workloads: Workloads, task: int) -> None:
    """The last task of a list is its own next."""
    station, after = workloads.station_of[task], workloads.next[task]
    if workloads.head[station] == task:
        workloads.head[station] = after
    else:
        before = workloads.previous[task]
        workloads.next[before] = before if after == task else after
        workloads.previous[after] = before
    workloads.time[station] -= graph.time[task]
    workloads.area[station] -= graph.area[task]
    workloads.tasks[station] -= 1
    occupy(graph.rules, task, station, -1)


@kernel
def list_tasks(workloads: Workloads, station: int, tasks: Indices) -> int:
    """Write a station's tasks into `tasks`, and count them."""
    task = workloads.head[station]
    for i in range(workloads.tasks[station]):
        tasks[i] = task
        task = workloads.next[task]
    return int(workloads.tasks[station])


@kernel
def can_move(graph: Graph, workloads: Workloads, task: int, station: int) -> bool:
    """Whether another station is in use, and a task fits it."""
    time_left = graph.cycle_time - workloads.time[station]
    area_left = graph.area_limit - workloads.area[station]
    return bool((workloads.tasks[station] > 0) & fits(graph, task, station, time_left, area_left))


@kernel
def window(graph: Graph, workloads: Workloads, task: int, leaving: int) -> tuple[int, int]:
    """The first and last station that a task's neighbours allow it.

    Neighbours in the station `leaving` are about to move too, so they set no bound.
    """
    first, last = 0, workloads.extent.stations - 1
    for other in members(graph.predecessors, task):
        if workloads.station_of[other] != leaving:
            first = max(first, int(workloads.station_of[other]))
    for other in members(graph.successors, task):
        if workloads.station_of[other] != leaving:
            last = min(last, int(workloads.station_of[other]))
    return first, last
