"""Lines coded as an order of the tasks that respects their precedences."""

from tsalbp_core.kernels.compiler.jit import Flags, Indices, copy, kernel
from tsalbp_core.kernels.construction import PartialLine, release
from tsalbp_core.kernels.data.graph import Graph, fits
from tsalbp_core.kernels.data.line import Line
from tsalbp_core.kernels.data.lists import members
from tsalbp_core.kernels.data.stream import Stream, below
from tsalbp_core.kernels.rules import empty_stations, occupy


@kernel
def shuffle(graph: Graph, partial: PartialLine, tail: Indices, rng: Stream) -> None:
    """Draw an order's tail anew: each next task uniformly from those with no predecessor left."""
    waiting, count = partial.waiting, 0
    for task in tail:
        waiting[task] = 0
    for task in tail:
        for successor in members(graph.successors, task):
            waiting[successor] += 1
    for task in tail:
        partial.candidates[count] = task
        count += waiting[task] == 0
    partial.at.candidates = count
    for i in range(len(tail)):
        tail[i] = release(graph, partial, below(rng, partial.at.candidates))


@kernel
def cross(
    outer: Indices, inner: Indices, first: int, end: int, marks: Flags, child: Indices
) -> None:
    """Two-point order crossover: `outer`, with its tasks first..end-1 in the order of `inner`."""
    copy(outer, child)
    for i in range(first, end):
        marks[outer[i]] = True
    for task in inner:
        if first == end:
            break
        child[first] = task
        first += marks[task]
        marks[task] = False


@kernel
def decode(graph: Graph, order: Indices, line: Line) -> None:
    """Cut an order into stations that are as full as it allows."""
    station = time = area = most_time = most_area = 0
    empty_stations(graph.rules)
    for task in order:
        if not fits(graph, task, station, graph.cycle_time - time, graph.area_limit - area):
            station, time, area = station + 1, 0, 0
        time += graph.time[task]
        area += graph.area[task]
        line.station_of[task] = station
        occupy(graph.rules, task, station, 1)
        most_time, most_area = max(most_time, time), max(most_area, area)
    line.size.stations, line.size.area, line.size.cycle_time = station + 1, most_area, most_time


@kernel
def station_end(graph: Graph, order: Indices, first: int) -> int:
    """Where the fullest station that starts at `order[first]` ends.

    The rules know that station as `first`, so tasks that are cut off it leave no trace in the next.
    """
    time_left, area_left = graph.cycle_time, graph.area_limit
    for i in range(first, len(order)):
        task = order[i]
        if not fits(graph, task, first, time_left, area_left):
            return i
        time_left -= graph.time[task]
        area_left -= graph.area[task]
        occupy(graph.rules, task, first, 1)
    return len(order)


@kernel
def clear(graph: Graph, line: Line) -> None:
    empty_stations(graph.rules)
    line.size.stations = line.size.area = line.size.cycle_time = 0


@kernel
def append_station(graph: Graph, line: Line, tasks: Indices) -> None:
    size = line.size
    time = area = 0
    for task in tasks:
        line.station_of[task] = size.stations
        time += graph.time[task]
        area += graph.area[task]
    size.stations += 1
    size.area = max(size.area, area)
    size.cycle_time = max(size.cycle_time, time)
