"""The station-oriented construction loop (Chica et al. 2010, sections 3.2 and 3.4.3)."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from tsalbp_core.kernels.compiler.jit import Floats, Indices, Record, entry, indices, kernel
from tsalbp_core.kernels.data.graph import Graph, fits
from tsalbp_core.kernels.data.line import Line, new_line
from tsalbp_core.kernels.data.lists import members
from tsalbp_core.kernels.data.stream import Stream, new_stream, uniform
from tsalbp_core.kernels.rules import empty_stations, occupy

Rule = TypeVar("Rule")

FULL_STATIONS = 2.0  # a threshold that no filling rate reaches


class Cursor(Record):
    station: int  # the open station
    time: int  # its load so far
    area: int
    candidates: int  # how many of PartialLine.candidates are in use
    deferred: int


class PartialLine(NamedTuple):
    """A partial solution: a line under construction."""

    line: Line
    waiting: Indices  # each task's unassigned predecessors
    candidates: Indices  # the available tasks that fit the open station
    deferred: Indices  # those that do not
    at: Cursor


def new_partial_line(graph: Graph) -> PartialLine:
    tasks = len(graph.time)
    return PartialLine(
        new_line(tasks), indices(tasks), indices(tasks), indices(tasks), Cursor.zeros()
    )


@kernel
def build_line(
    graph: Graph,
    partial: PartialLine,
    choose: Callable[[Rule, PartialLine, Stream], int],
    rule: Rule,
    threshold: float,
    rng: Stream,
) -> None:
    """Fill stations one after another, sometimes closing one early to save area.

    Args:
        graph: The tasks and the limits.
        partial: Work space, whose `line` gets the result.
        choose: Called as `choose(rule, partial, rng)`, it gives a position in `partial.candidates`.
        rule: What `choose` needs to know.
        threshold: The filling rate from which a station may close early, or `FULL_STATIONS`.
        rng: The random stream.
    """
    least = load_at(graph, threshold)
    start(graph, partial)
    for _ in range(len(graph.time)):
        assign(graph, partial, choose(rule, partial, rng))
        if closes_early(graph, partial, least, rng) or filter_candidates(graph, partial) == 0:
            open_station(partial)


@kernel
def start(graph: Graph, partial: PartialLine) -> None:
    at, first = partial.at, graph.predecessors.start
    at.station = at.time = at.area = at.deferred = 0
    partial.line.size.area = partial.line.size.cycle_time = 0
    empty_stations(graph.rules)
    count = 0
    for task in range(len(graph.time)):
        partial.waiting[task] = first[task + 1] - first[task]
    for task in range(len(graph.time)):
        if partial.waiting[task] == 0:
            partial.candidates[count] = task
            count += 1
    at.candidates = count


@kernel
def release(graph: Graph, partial: PartialLine, position: int) -> int:
    """Take a task from the candidates, and add those that waited only for it."""
    candidates = partial.candidates
    task, count = candidates[position], partial.at.candidates - 1
    candidates[position] = candidates[count]
    for successor in members(graph.successors, task):
        waiting = partial.waiting[successor] - 1
        partial.waiting[successor] = waiting
        candidates[count] = successor  # kept only if counted: a branch here would be mispredicted
        count += waiting == 0
    partial.at.candidates = count
    return task  # type: ignore[no-any-return]


@kernel
def assign(graph: Graph, partial: PartialLine, position: int) -> None:
    """Put a candidate in the open station."""
    at, size, task = partial.at, partial.line.size, release(graph, partial, position)
    partial.line.station_of[task] = at.station
    occupy(graph.rules, task, at.station, 1)
    at.time += graph.time[task]
    at.area += graph.area[task]
    size.stations = at.station + 1
    size.area = max(size.area, at.area)
    size.cycle_time = max(size.cycle_time, at.time)


@kernel
def filter_candidates(graph: Graph, partial: PartialLine) -> int:
    """Set aside the candidates that no longer fit the open station, and count those left."""
    at = partial.at
    time_left, area_left = graph.cycle_time - at.time, graph.area_limit - at.area
    kept, deferred = 0, at.deferred
    for i in range(at.candidates):
        task = partial.candidates[i]
        stays = fits(graph, task, at.station, time_left, area_left)
        partial.candidates[kept] = partial.deferred[deferred] = task
        kept += stays
        deferred += 1 - stays
    at.candidates, at.deferred = kept, deferred
    return kept


@kernel
def open_station(partial: PartialLine) -> None:
    """Every available task fits an empty station."""
    at = partial.at
    count = at.candidates
    for i in range(at.deferred):
        partial.candidates[count + i] = partial.deferred[i]
    at.candidates = count + at.deferred
    at.station += 1
    at.time = at.area = at.deferred = 0


@kernel
def load_at(graph: Graph, threshold: float) -> int:
    """The least load whose filling rate reaches a threshold."""
    load = int(threshold * graph.cycle_time)
    return load + (load / graph.cycle_time < threshold)


@kernel
def closes_early(graph: Graph, partial: PartialLine, least: int, rng: Stream) -> bool:
    """From the least load on, the filling rate is the probability of closing (eq. 18)."""
    return partial.at.time >= max(least, int(uniform(rng) * graph.cycle_time) + 1)


@kernel
def choose_greatest(priority: Floats, partial: PartialLine, rng: Stream) -> int:
    """The greedy rule: the candidate of highest priority, and of those the lowest numbered."""
    best = 0
    for i in range(1, partial.at.candidates):
        task, leader = partial.candidates[i], partial.candidates[best]
        if (priority[task], leader) > (priority[leader], task):
            best = i
    return best


@entry
def _build_greedily(graph: Graph, partial: PartialLine, priority: Floats, rng: Stream) -> None:
    build_line(graph, partial, choose_greatest, priority, FULL_STATIONS, rng)


def greedy_line(graph: Graph, priority: Floats) -> Line:
    """Full stations, each time taking the candidate of highest priority."""
    partial = new_partial_line(graph)
    _build_greedily(graph, partial, priority, new_stream(0))
    return partial.line
