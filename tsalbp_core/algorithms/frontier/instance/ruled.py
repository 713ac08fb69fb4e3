"""The reduced instance of a problem with rules.

Tasks that must be together are already one task. A line gives each task's place, from 0. Where
the instance has no places, it gives stations without gaps, as a simple line does.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.instance.reduced import (
    AREA,
    TIME,
    Point,
    ReducedInstance,
    without_empty_stations,
)
from tsalbp_core.kernels.compiler.jit import Bits, Flags, Ints
from tsalbp_core.kernels.data.graph import Lists


class Places(NamedTuple):
    """The places on the floor that a line may use. Empty ones are not counted as stations.

    Those that the rules name come first. Enough for a whole line follow them, which are open to
    every unrestricted task. Of a long run of places that no rule tells apart, as many are kept.
    """

    numbers: Ints  # each place's station number, as the user knows it
    named: int
    allowed: Flags  # for each kind of task and each place; kind 0 may go anywhere
    kind: Ints  # each task's
    today: Lists  # for each task, today's place of each task merged into it; empty without moves


class Packing(NamedTuple):
    """What stations can hold under some limits, with parallel stations made ordinary.

    Two tasks that each need several workplaces never fit one station. So each such task brings a
    fixed number of further workplaces, which are taken off the station limit, and their capacity,
    which is taken off its own sizes. A size of a product model may thus be negative.

    A set of tasks is a feasible load if it has no conflict, and its sizes are within `capacities`.
    """

    sizes: Ints  # a row for each task: its time, its area, and then the further resources
    capacities: Ints  # each at least 1
    stations: int  # the most that may have tasks


@dataclass(frozen=True)
class RuledInstance(ReducedInstance):
    further: Ints  # a row for each task: its amounts of the product models and the further limits
    further_capacities: Ints  # a row for each number of workplaces
    workplaces: Ints  # those that each task needs
    time_factor: int  # the cycle time is a station's time, times this, over its workplaces
    conflicts: Bits  # for each task, those that cannot share its station
    places: Places | None
    zones: Ints  # each task's, from 1, or 0; the conflicts already hold them

    @cached_property
    def further_workplaces(self) -> int:
        """How many more workplaces than stations every line has."""
        return int(self.workplaces.sum()) - len(self)

    @cached_property
    def conflict_counts(self) -> Ints:
        counts: Ints = np.bitwise_count(self.conflicts).sum(axis=1, dtype=np.int64)
        return counts

    @cached_property
    def members(self) -> Ints:
        """For each task, the moves that it counts for at a place where none of it is today."""
        if self.places is None:
            return np.zeros(len(self), np.int64)
        return np.diff(self.places.today.start.astype(np.int64))

    @property
    def totals(self) -> Point:
        totals = super().totals
        return totals._replace(cycle_time=totals.cycle_time * self.time_factor)

    @property
    def least(self) -> Point:
        cycle_time = self._cycle_time(self.sizes[:, TIME], self.workplaces)
        stations = self.further_workplaces + max(1, int((self.workplaces > 1).sum()))
        return Point(stations, cycle_time, int(self.sizes[:, AREA].max()))

    @property
    def most(self) -> Point:
        stations = len(self) + self.further_workplaces
        return self.totals._replace(stations=stations, moves=int(self.members.sum()))

    def _cycle_time(self, times: Ints, workplaces: Ints) -> int:
        return max(
            int(times[workplaces == k].max()) * (self.time_factor // int(k))
            for k in np.unique(workplaces).tolist()
        )

    def counts_moves(self, limits: Point) -> bool:
        """Whether the limit on moves can rule a line out."""
        return limits.moves < int(self.members.sum())

    def packing(self, limits: Point) -> Packing:
        rows = range(len(self.further_capacities))
        times = [k * limits.cycle_time // self.time_factor for k in rows]
        table = np.column_stack([times, [limits.area for _ in rows], self.further_capacities])
        sizes = np.hstack([self.sizes, self.further]) - (table[self.workplaces] - table[1])
        # A sum is at most 0 if its double is at most 1, and the bounds can divide by that.
        sizes[:, table[1] == 0] *= 2
        return Packing(sizes, np.maximum(1, table[1]), limits.stations - self.further_workplaces)

    def moved(self, place_of: Ints) -> Ints:
        """For each task of a line, how many of the tasks merged into it move."""
        owners = np.repeat(np.arange(len(self)), self.members)
        away = (
            owners if self.places is None else owners[self.places.today.items != place_of[owners]]
        )
        return np.bincount(away, minlength=len(self))

    def measure(self, station_of: Ints) -> Point:
        loads = self.loads(station_of)
        workplaces = np.zeros(len(loads), np.int64)
        np.maximum.at(workplaces, station_of, self.workplaces)
        return Point(
            int(workplaces.sum()),
            self._cycle_time(loads[workplaces > 0, TIME], workplaces[workplaces > 0]),
            int(loads[:, AREA].max()),
            int(self.moved(station_of).sum()),
        )

    def closed_up(self, place_of: Ints) -> Ints:
        """The line with each station at the first place that it may take without further moves."""
        if self.places is None:
            return without_empty_stations(place_of)
        line, first, stays = place_of.copy(), 0, self.moved(place_of) < self.members
        for place in np.unique(place_of).tolist():
            load = place_of == place
            allowed = self.places.allowed[self.places.kind[load], first : place + 1].all(axis=0)
            line[load] = target = place if stays[load].any() else first + int(allowed.argmax())
            first = target + 1
        return line

    def numbers(self, station_of: Ints) -> Ints:
        return (
            super().numbers(station_of) if self.places is None else self.places.numbers[station_of]
        )
