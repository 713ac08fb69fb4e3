"""Goals: the ranges in which a plant wants a line's objectives to lie."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from tsalbp_core.model.amounts import Limit
from tsalbp_core.model.solution import Line
from tsalbp_core.problem.problem import Objective, Problem

UNBOUNDED = Decimal("Infinity")


class Goal(NamedTuple):
    """The range in which an objective should lie. All four kinds of goal are one."""

    objective: Objective
    low: Decimal
    high: Decimal

    def __str__(self) -> str:
        if self.low == self.high:
            return f"{self.objective}={self.low}"
        if self.high == UNBOUNDED:
            return f"{self.objective}>={self.low}"
        return (
            f"{self.objective}={self.low}..{self.high}"
            if self.low
            else f"{self.objective}<={self.high}"
        )

    def deviation(self, line: Line) -> Decimal:
        value = Decimal(getattr(line, self.objective))
        return max(self.low - value, value - self.high, Decimal(0))

    def relative_deviation(self, line: Line) -> Fraction:
        size = self.low if self.high == UNBOUNDED else self.high
        return Fraction(self.deviation(line)) / Fraction(size or 1)

    def obstacle(self, problem: Problem) -> str | None:
        """Why no line at all can meet this goal, where a simple bound shows it."""
        least, most = _attainable(problem, self.objective)
        name = self.objective.replace("_", " ")
        if self.high < least:
            return f"no line has {name} below {least}"
        return f"no line has {name} above {most}" if self.low > most else None


def _attainable(problem: Problem, objective: Objective) -> tuple[Decimal, Limit]:
    times, areas, workplaces = problem.instance.times, problem.areas, problem.workplaces
    if objective == "moves":
        most = len(times) if problem.moves is None else min(len(times), problem.moves)
        return Decimal(0), Decimal(most)
    if objective == "stations":
        needs = [
            math.ceil(
                resource.amounts.exact(sum(resource.amounts.scaled)) / Fraction(resource.limit)
            )
            for resource in problem.resources
            if resource.limit
        ]
        most = min(sum(workplaces), problem.stations or sum(workplaces))
        return Decimal(max([1, *needs])), Decimal(most)
    if objective == "area":
        return areas.unscale(
            max(areas.scaled)
        ), areas.total if problem.area is None else problem.area
    # The longest task needs the most workplaces, so no other brings its station more.
    longest = times.exact(max(times.scaled)) / max(workplaces)
    least = problem.unscale(objective, int(longest * problem.per_unit(objective)))
    return least, times.total if problem.cycle_time is None else problem.cycle_time
