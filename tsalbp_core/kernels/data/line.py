"""A line as kernels hold it."""

import math
from typing import NamedTuple

from tsalbp_core.kernels.compiler.jit import Indices, Ints, Record, indices, kernel
from tsalbp_core.kernels.data.graph import Graph


class Size(Record):
    stations: int
    area: int
    cycle_time: int


class Line(NamedTuple):
    station_of: Indices
    size: Size


def new_line(tasks: int) -> Line:
    return Line(indices(tasks), Size.zeros())


@kernel
def smoothness(graph: Graph, line: Line, loads: Ints) -> float:
    """The index I: the root mean square of each station's time below the busiest one's."""
    stations, squares = line.size.stations, 0.0
    loads[:stations] = 0
    for task in range(len(graph.time)):
        loads[line.station_of[task]] += graph.time[task]
    for station in range(stations):
        idle = float(line.size.cycle_time - loads[station])
        squares += idle * idle
    return math.sqrt(squares / stations)
