"""The best lines so far, with a log of what entered them."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.kernels.compiler.jit import (
    Floats,
    Indices,
    Ints,
    Record,
    copy,
    indices,
    ints,
    kernel,
)
from tsalbp_core.kernels.data.graph import Graph
from tsalbp_core.kernels.data.line import Line, smoothness
from tsalbp_core.kernels.goals import Goals, covers

_LOG_ROWS = 1024  # improvements between two returns to Python; any size gives the same results


class Counters(Record):
    entries: int
    evaluations: int  # lines offered so far
    logged: int  # rows of the log that Python has not yet taken


class Archive(NamedTuple):
    """No two entries have the same station count. A row takes memory only once it is used."""

    stations: Ints
    area: Ints
    cycle_time: Ints
    smoothness: Floats  # 0 throughout, unless it breaks ties
    station_of: Indices  # a row for each entry
    log: Ints  # rows of evaluations, stations, area, cycle time
    loads: Ints  # work space
    counters: Counters
    goals: Goals
    station_limit: int
    prefers_smooth: bool


def new_archive(graph: Graph, goals: Goals | None = None, prefers_smooth: bool = False) -> Archive:
    """An empty archive.

    Args:
        graph: The tasks and the limits.
        goals: If there are any, lines are compared by their deviations from them.
        prefers_smooth: Whether a smoother line replaces one with the same objectives.
    """
    rows, tasks = graph.station_limit, len(graph.time)
    return Archive(
        stations=ints(rows),
        area=ints(rows),
        cycle_time=ints(rows),
        smoothness=np.zeros(rows),
        station_of=indices(rows, tasks),
        log=ints(_LOG_ROWS, 4),
        loads=ints(tasks),
        counters=Counters.zeros(),
        goals=goals or Goals(),
        station_limit=graph.station_limit,
        prefers_smooth=prefers_smooth,
    )


@kernel
def may_evaluate(archive: Archive, until: int) -> bool:
    """Whether to evaluate another line, or to return to Python, which empties the log."""
    return archive.counters.evaluations < until and archive.counters.logged < len(archive.log)


@kernel
def offer(archive: Archive, graph: Graph, line: Line) -> None:
    """Count an evaluation of stations and area. Keep the line unless an entry is as good."""
    counters, new = archive.counters, (line.size.stations, line.size.area)
    counters.evaluations += 1
    if line.size.stations > archive.station_limit:
        return
    for i in range(counters.entries):
        old = (archive.stations[i], archive.area[i])
        if covers(archive.goals, old, new) and not (
            old == new and _is_smoother(archive, graph, line, i)
        ):
            return
    for i in range(counters.entries - 1, -1, -1):
        if covers(archive.goals, new, (archive.stations[i], archive.area[i])):
            _remove(archive, i)
    _append(archive, graph, line)


@kernel
def offer_single(archive: Archive, graph: Graph, line: Line) -> bool:
    """Count an evaluation of stations alone, and say whether the line is the new best.

    The best is kept even while it has too many stations, since it still guides the search.
    """
    counters, stations = archive.counters, line.size.stations
    counters.evaluations += 1
    if counters.entries == 1 and stations >= archive.stations[0]:  # noqa: SIM102
        if stations > archive.stations[0] or not _is_smoother(archive, graph, line, 0):
            return False
    counters.entries = 0
    _append(archive, graph, line)
    return True


@kernel
def _is_smoother(archive: Archive, graph: Graph, line: Line, entry: int) -> bool:
    return archive.prefers_smooth and bool(
        smoothness(graph, line, archive.loads) < archive.smoothness[entry]
    )


@kernel
def _remove(archive: Archive, entry: int) -> None:
    archive.counters.entries -= 1
    last = archive.counters.entries
    archive.stations[entry] = archive.stations[last]
    archive.area[entry] = archive.area[last]
    archive.cycle_time[entry] = archive.cycle_time[last]
    archive.smoothness[entry] = archive.smoothness[last]
    copy(archive.station_of[last], archive.station_of[entry])


@kernel
def _append(archive: Archive, graph: Graph, line: Line) -> None:
    counters, size = archive.counters, line.size
    entry, row = counters.entries, archive.log[counters.logged]
    row[0] = counters.evaluations
    row[1] = archive.stations[entry] = size.stations
    row[2] = archive.area[entry] = size.area
    row[3] = archive.cycle_time[entry] = size.cycle_time
    if archive.prefers_smooth:
        archive.smoothness[entry] = smoothness(graph, line, archive.loads)
    copy(line.station_of, archive.station_of[entry])
    counters.entries += 1
    counters.logged += size.stations <= archive.station_limit
