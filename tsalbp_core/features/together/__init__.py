"""Pairs of tasks that must share a station."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from random import Random

from tsalbp_core.declarations.feature import Feature, Stated
from tsalbp_core.declarations.shapes import PAIRS
from tsalbp_core.declarations.violation import Violation
from tsalbp_core.model import precedence
from tsalbp_core.model.instance import Instance

_PARTED = "tasks {a} and {b} must share a station, but are at stations {here} and {there}"


class Together(Feature):
    """Its data are pairs of tasks' positions, with the lower one first."""

    name = title = "together"
    noun = "tasks that must be together"
    shape = PAIRS
    is_hereditary = True

    @classmethod
    def example(cls, instance: Instance, rng: Random) -> Stated:
        first, second = rng.sample(instance.ids, 2)
        return instance.with_rules(together=[(first, second)]), {}

    @cached_property
    def _partners(self) -> list[list[int]]:
        return precedence.successor_lists(len(self.instance), self.data)

    def station_violations(
        self, number: int, tasks: Sequence[int], stations: Sequence[int]
    ) -> Iterable[Violation]:
        ids = self.instance.ids
        for i in tasks:
            for j in self._partners[i]:
                if stations[j] != number:
                    values = {"a": ids[i], "b": ids[j], "here": number, "there": stations[j]}
                    yield Violation(self.name, _PARTED, values, (i, j))

    def clauses(self) -> Iterable[str]:
        pairs = PAIRS.entries(self.data, self.instance.ids)
        return (f"{a} and {b} must share a station" for a, b in pairs)


DECLARED = Together
