"""The decision problem to which all variants reduce: is there a line within some limits?"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

import numpy as np

from tsalbp_core.algorithms.frontier.instance.search_instance import FURTHER, Point, SearchInstance
from tsalbp_core.kernels.compiler.jit import Ints

_MOST = 2**62  # above any total of weights


class Verdict(NamedTuple):
    """What an attempt at a decision problem has shown: a line, a proof, or nothing."""

    line: Ints | None = None
    refuted: bool = False  # it is proved that no line exists


@dataclass
class DecisionProblem:
    """An instance and limits, with what the bounds and earlier searches have shown of them."""

    instance: SearchInstance
    limits: Point
    weights: Ints  # a row for each task: its sizes as in a `Packing`, lifted, and then weightings
    capacities: Ints  # of a station, for each column
    tails: Ints  # for each direction and task: the stations from its own to the end of the line
    # For each direction and k: the most time and area that the first k stations can hold.
    end_capacities: list[list[tuple[int, int]]] = field(
        default_factory=lambda: [[(0, 0)], [(0, 0)]]
    )
    groups: int = 0  # how many of the last columns are the times of one group each
    deadlines: Ints | None = None  # for each direction and task: its last place, counted that way

    @property
    def stations(self) -> int:
        """The most stations that may have tasks."""
        return self.limits.stations - self.instance.further_workplaces

    @property
    def resources(self) -> int:
        """How many of the first columns decide whether a load fits. The others only bound."""
        rules = self.instance.rules
        return FURTHER + int(rules.further.shape[1]) if rules else FURTHER

    def capacity_of(self, stations: Ints, direction: int | None) -> Ints:
        """A row for each number of stations: the most of each weight that so many can hold.

        They are the first stations in a direction, or any stations if the direction is None.
        """
        total = _times(stations, self.capacities)
        if direction is not None and len(learnt := self.end_capacities[direction]) > 1:
            known = np.minimum(stations, len(learnt) - 1)
            beyond = _times(stations - known, self.capacities[:2])
            total[:, :2] = np.minimum(total[:, :2], np.array(learnt)[known] + beyond)
        return total

    def copy(self) -> Self:
        """The same problem, which learns nothing more from this one, nor this one from it."""
        return replace(self, end_capacities=list(self.end_capacities))

    def learn(self, direction: int, held: Sequence[tuple[int, int]]) -> None:
        """Record the most time and area that the first 0, 1, 2, ... stations of any line hold."""
        known = self.end_capacities[direction]
        both = [(min(a, c), min(b, d)) for (a, b), (c, d) in zip(known, held, strict=False)]
        self.end_capacities[direction] = [*both, *known[len(both) :], *held[len(both) :]]


def _times(stations: Ints, capacities: Ints) -> Ints:
    """The table of products, in which none is above `_MOST`."""
    counts = stations[:, None]
    return np.where(counts > _MOST // np.maximum(1, capacities), _MOST, counts * capacities)
