"""Pairs of tasks that must not share a station."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import combinations
from random import Random

from tsalbp_core.declarations.feature import Feature, Stated
from tsalbp_core.declarations.shapes import PAIRS
from tsalbp_core.declarations.violation import Violation
from tsalbp_core.model import precedence
from tsalbp_core.model.instance import Instance

_JOINED = "tasks {a} and {b} must be apart, but share station {station}"


class Apart(Feature):
    """Its data are pairs of tasks' positions, with the lower one first."""

    name = title = "apart"
    noun = "tasks that must be apart"
    shape = PAIRS
    is_hereditary = True

    @classmethod
    def example(cls, instance: Instance, rng: Random) -> Stated:
        return instance.with_rules(apart=rng.sample(list(combinations(instance.ids, 2)), 3)), {}

    @cached_property
    def _others(self) -> list[list[int]]:
        return precedence.successor_lists(len(self.instance), self.data)

    def station_violations(
        self, number: int, tasks: Sequence[int], stations: Sequence[int]
    ) -> Iterable[Violation]:
        ids = self.instance.ids
        for i in tasks:
            for j in self._others[i]:
                if stations[j] == number:
                    values = {"a": ids[i], "b": ids[j], "station": number}
                    yield Violation(self.name, _JOINED, values, (i, j))

    def clauses(self) -> Iterable[str]:
        pairs = PAIRS.entries(self.data, self.instance.ids)
        return (f"{a} and {b} must be apart" for a, b in pairs)


DECLARED = Apart
