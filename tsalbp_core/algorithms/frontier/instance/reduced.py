"""The reduced instance: the tasks as the solver sees them.

Tasks are renumbered in precedence order, the arcs are the transitive reduction, and times and
areas are divided by their greatest common divisor.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tsalbp_core.kernels.compiler.jit import Bits, Indices, Ints, ints, short_entry
from tsalbp_core.kernels.data.graph import Lists, follower_bits, pack
from tsalbp_core.model import precedence

TIME, AREA = 0, 1
FORWARD, BACKWARD = 0, 1  # stations are loaded from the first on, or from the last back


class Point(NamedTuple):
    """A line's objectives, or the limits of a decision problem."""

    stations: int
    cycle_time: int
    area: int
    moves: int = 0  # always 0 where moves are neither limited nor minimized

    @property
    def capacities(self) -> tuple[int, int]:
        return self.cycle_time, self.area


class PrecedenceGraph(NamedTuple):
    """The precedences in one direction. The backward graph has every arc reversed."""

    order: Indices  # topological
    before: Lists  # each task's direct predecessors
    after: Lists  # its direct successors
    followers: Bits  # its direct and indirect successors
    rank: Ints  # breaks ties in Jackson's rule between tasks of equal size


@short_entry
def _add_sizes(sizes: Ints, station_of: Ints, loads: Ints) -> None:
    for task, station in enumerate(station_of):
        loads[station, TIME] += sizes[task, TIME]
        loads[station, AREA] += sizes[task, AREA]


def station_loads(sizes: Ints, station_of: Ints) -> Ints:
    """A row for each station: its time and its area."""
    loads = ints(station_of.max() + 1, 2)
    _add_sizes(np.array(sizes, np.int64, order="C"), station_of.astype(np.int64), loads)
    return loads


def without_empty_stations(station_of: Ints) -> Ints:
    numbers: Ints = (np.bincount(station_of) > 0).cumsum() - 1
    return numbers[station_of]


@dataclass(frozen=True)
class ReducedInstance:
    sizes: Ints  # a row for each task: its time and its area
    arcs: Sequence[precedence.Arc]  # each from a lower number to a higher

    def __len__(self) -> int:
        return len(self.sizes)

    @cached_property
    def graphs(self) -> tuple[PrecedenceGraph, PrecedenceGraph]:
        order = np.arange(len(self), dtype=np.uint32)
        arcs = self.arcs, precedence.reverse(self.arcs)
        lists = [pack(precedence.successor_lists(len(self), pairs)) for pairs in arcs]

        def graph(direction: int) -> PrecedenceGraph:
            followers = follower_bits(len(self), arcs[direction])
            rank = np.bitwise_count(followers).sum(axis=1, dtype=np.int64) * len(self) + order
            ordered = order[::-1].copy() if direction == BACKWARD else order
            return PrecedenceGraph(ordered, lists[1 - direction], lists[direction], followers, rank)

        return graph(FORWARD), graph(BACKWARD)

    @property
    def totals(self) -> Point:
        """The cycle time and the area of any line, times its stations, are at least these."""
        return Point(0, *self.sizes.sum(axis=0).tolist())

    @property
    def least(self) -> Point:
        """What single tasks show that every line needs."""
        return Point(1, *self.sizes.max(axis=0).tolist())

    @property
    def most(self) -> Point:
        """Limits that no line exceeds."""
        return self.totals._replace(stations=len(self))

    def with_sizes(self, sizes: Ints) -> "ReducedInstance":
        """A simple instance with these precedences, whose graphs are not built again."""
        simple = ReducedInstance(np.ascontiguousarray(sizes), self.arcs)
        vars(simple)["graphs"] = self.graphs
        return simple

    def numbers(self, station_of: Ints) -> Ints:
        """A line's stations as the user numbers them."""
        return station_of + 1

    def loads(self, station_of: Ints) -> Ints:
        """A row for each station: its time and its area."""
        return station_loads(self.sizes, station_of)

    def measure(self, station_of: Ints) -> Point:
        """A line's objectives."""
        loads = self.loads(station_of)
        return Point(len(loads), *loads.max(axis=0).tolist())
