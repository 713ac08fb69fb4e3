"""The area of the largest station."""

from collections.abc import Iterable
from decimal import Decimal

from tsalbp_core.declarations.objective import Objective
from tsalbp_core.errors import Cure, InputError
from tsalbp_core.model.instance import Instance
from tsalbp_core.model.solution import Solution


class Area(Objective):
    """A station's area is the sum of its tasks' areas, however many workplaces it has."""

    name = noun = title = "area"
    unit = "area"
    label = "Area of the largest station"
    of_tsalbp = True
    lack = "the tasks have no areas"

    @classmethod
    def lacks(cls, instance: Instance) -> str:
        return "needs an area column" if instance.areas is None else ""

    @property
    def is_shown(self) -> bool:
        return self.instance.areas is not None

    def validate(self) -> None:
        if not self.is_shown and (self.name in self.problem.minimize or self.limit is not None):
            cure = "add an area column, or make areas up"
            raise InputError(
                "the tasks have no areas, so area can be neither minimized nor limited",
                Cure(f"{cure} with --areas reversed", "areas", cure),
            )

    def measure(self, solution: Solution) -> int:
        return max(solution.loads(self.problem.areas).values())

    def attainable(self) -> tuple[Decimal, Decimal]:
        areas, limit = self.problem.areas, self.problem.area
        return areas.unscale(max(areas.scaled)), areas.total if limit is None else limit

    def clauses(self) -> Iterable[str]:
        return [f"a station's area is at most {self.limit}"]


DECLARED = Area
