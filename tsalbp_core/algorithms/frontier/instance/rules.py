"""The rules of a line in the search's own terms: resources, conflicts and places."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from tsalbp_core.kernels.compiler.jit import Bits, Flags, Ints, indices, ints
from tsalbp_core.kernels.data.lists import Lists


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


def open_places(tasks: int, count: int) -> Places:
    """So many places, which are open to every task."""
    nowhere = Lists(indices(tasks + 1), indices(0))
    return Places(np.arange(1, count + 1), 0, np.ones((1, count), bool), ints(tasks), nowhere)


@dataclass(frozen=True)
class Rules:
    """All that restricts a line, beyond time, area and precedences."""

    further: Ints  # a row for each task: its amounts of the further resources
    further_capacities: Ints  # a row for each number of workplaces
    workplaces: Ints  # those that each task needs
    time_factor: int  # the cycle time is a station's time, times this, over its workplaces
    conflicts: Bits  # for each task, those that cannot share its station
    groups: Ints  # each task's, from 1, or 0; tasks of different groups are among the conflicts
    places: Places | None

    @cached_property
    def conflict_counts(self) -> Ints:
        counts: Ints = np.bitwise_count(self.conflicts).sum(axis=1, dtype=np.int64)
        return counts

    def cycle_time(self, times: Ints, workplaces: Ints) -> int:
        """That of stations with these times and these workplaces."""
        return max(
            int(times[workplaces == k].max()) * (self.time_factor // int(k))
            for k in np.unique(workplaces[workplaces > 0]).tolist()
        )
