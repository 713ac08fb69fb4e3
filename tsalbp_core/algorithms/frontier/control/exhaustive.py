"""The share, the direction and the budget of a job's exhaustive searches.

A search that runs out of steps has shown almost nothing, and the next one starts again. So budgets
grow by a large factor. One direction is often a hundred times cheaper than the other, and the one
that gets deeper on the same budget mostly is.
"""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.instance.search_instance import (
    BACKWARD,
    FORWARD,
    SearchInstance,
)


class ExhaustiveSettings(NamedTuple):
    """Budgets are in steps. Beams have a share of 1."""

    first_budget: int = 50_000
    growth: int = 4  # less wastes more on searches that fail, and more overshoots the share further
    most_over_spent: int = 16  # a budget of more times the steps spent so far grows no further

    least_share: float = 0.1  # it grows as the searches get deeper
    only_job_share: float = 0.45  # in its place, where one proof would end the run
    only_job_most_stations: int = 100  # longer lines are proved by bounds, if at all
    neighbourhood_growth: float = 0.25  # how much it follows that search's share on long lines

    # A search is expected to take these steps for each task, and twice as many for every so many
    # tasks that no precedence joins to the average one. This fits Otto's graphs of 100 tasks.
    steps_per_task: int = 30
    unordered_to_double: int = 3
    # Once a job has had the expected steps, it gets this many times the other methods' shares more.
    # Until then that part grows with the square of the job's steps.
    most_further_share: float = 2


SETTINGS = ExhaustiveSettings()


def expected_steps(instance: SearchInstance) -> int:
    """A rough guess at a search that no bound cuts short, from the order strength."""
    ordered = int(np.bitwise_count(instance.graphs[FORWARD].followers).sum())
    unordered = len(instance) - 1 - 2 * ordered // len(instance)
    return SETTINGS.steps_per_task * len(instance) << unordered // SETTINGS.unordered_to_double


def _budget(level: int) -> int:
    return int(SETTINGS.first_budget * SETTINGS.growth**level)


@dataclass
class Searches:
    """What a job's searches have shown. Each list has an entry for each direction."""

    # The stations that a search loaded before it failed, with each budget in turn.
    depths: tuple[list[int], list[int]] = field(default_factory=lambda: ([], []))
    # The budgets with which searches settled limits, added up. All jobs of a run share it.
    settled: list[int] = field(default_factory=lambda: [0, 0])

    @property
    def deepest(self) -> int:
        return max((own[-1] for own in self.depths if own), default=0)

    @property
    def leader(self) -> int:
        """The direction that has settled other limits with such budgets, or else got deeper."""
        levels = min(map(len, self.depths))
        if max(self.settled) >= _budget(levels):
            return BACKWARD if self.settled[BACKWARD] > self.settled[FORWARD] else FORWARD
        forward, backward = (own[:levels][::-1] for own in self.depths)
        return BACKWARD if backward > forward else FORWARD

    def next_search(self) -> tuple[int, int]:
        """Its direction and budget. The other direction follows the leader, one budget behind."""
        leader, done = self.leader, [len(own) for own in self.depths]
        lead = done[leader] - done[1 - leader]
        direction = 1 - leader if lead > 1 or (lead and not done[1 - leader]) else leader
        return direction, _budget(done[direction])

    def side_search(self) -> tuple[int, int]:
        """The same for tighter limits, which mostly just raise the lower bound."""
        return self.leader, _budget(max(0, len(self.depths[self.leader]) - 1))

    def record_success(self, direction: int) -> None:
        """Of `next_search`. It counts for more, the larger the budget on which the other failed."""
        self.settled[direction] += _budget(len(self.depths[1 - direction]))

    def record_failure(self, direction: int, depth: int, spent: int) -> None:
        """`spent` are the steps of all its searches. Those that lack memory use few of theirs."""
        if _budget(len(own := self.depths[direction])) <= SETTINGS.most_over_spent * spent:
            own.append(depth)

    def inherited(self, steps: int) -> "Searches":
        """For a job within this one: the failures whose budgets were at most so many steps."""
        forward, backward = (
            [depth for level, depth in enumerate(own) if _budget(level) <= steps]
            for own in self.depths
        )
        return Searches((forward, backward), self.settled)
