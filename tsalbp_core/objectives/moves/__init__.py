"""The number of tasks that are at another station than in the line that runs today."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal
from random import Random
from typing import Any

from tsalbp_core.declarations.feature import Stated
from tsalbp_core.declarations.objective import Objective
from tsalbp_core.declarations.violation import Violation
from tsalbp_core.errors import Cure, InputError
from tsalbp_core.model.instance import Instance
from tsalbp_core.model.solution import Solution


class Moves(Objective):
    """Today's line is a part of the instance. Its station numbers are places on the floor."""

    name = title = "moves"
    noun = "moves from today's line"
    unit = "count"
    label = "Moves from today's line"
    needs_stations = False
    needs_today = True
    lack = "they are counted from today's line"

    @classmethod
    def example(cls, instance: Instance, rng: Random) -> Stated:
        today = sorted(rng.randint(1, 3) for _ in instance.ids)
        return super().example(
            instance.with_today(dict(zip(instance.ids, today, strict=True))), rng
        )

    @classmethod
    def lacks(cls, instance: Instance) -> str:
        return "" if instance.today else "needs today's line"

    @property
    def is_shown(self) -> bool:
        return self.instance.today is not None

    @property
    def has_places(self) -> bool:
        return self.is_shown

    def validate(self) -> None:
        if self.is_present and not self.is_shown:
            cure = Cure("give it with --from", "from", "give that line in step 2")
            raise InputError("moves are counted from today's line", cure)

    def measure(self, solution: Solution) -> int:
        return sum(
            a != b for a, b in zip(self.instance.today or (), solution.stations, strict=True)
        )

    def attainable(self) -> tuple[Decimal, Decimal]:
        tasks = len(self.instance)
        return Decimal(0), Decimal(min(tasks, self.options.get(self.name, tasks)))

    def violations(self, solution: Solution) -> Iterator[Violation]:
        for violation in super().violations(solution):
            yield replace(violation, template="{value} tasks move, over the limit of {limit}")

    def assumptions(self) -> Iterable[str]:
        if self.is_present:
            yield "Stations keep today's numbers, so none is put between two of them."

    def hints(self) -> Iterable[str]:
        if self.is_shown and not self.is_present:
            yield (
                "moves from today's line are only counted; --minimize moves finds the fewest, "
                "--minimize stations,moves trades them off, and --moves N limits them"
            )

    def clauses(self) -> Iterable[str]:
        return [] if self.limit is None else [f"at most {self.limit} of the tasks may move"]

    def plugin_input(self) -> Mapping[str, Any]:
        today = self.instance.today
        return {"today": None if today is None else list(today), self.name: self.limit}


DECLARED = Moves
