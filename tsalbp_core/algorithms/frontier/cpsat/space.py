"""A problem's lines as vectors, with an entry for each objective of the registry."""

from collections.abc import Iterator

import numpy as np

from tsalbp_core.algorithms.frontier.region import Vector
from tsalbp_core.declarations.violation import Violation
from tsalbp_core.kernels.compiler.jit import Ints
from tsalbp_core.model.resources import Resource
from tsalbp_core.model.solution import Solution
from tsalbp_core.objectives import OBJECTIVES
from tsalbp_core.problem.problem import Problem

# A double holds a bound up to this exactly, and 64 bits hold a sum of thousands. Only the cycle
# time can be larger, in the fine steps that many different numbers of workplaces need.
_MOST_EXACT = 2**50


class ObjectiveSpace:
    """Measures and checks lines by the declarations alone. A line is each task's station number.

    An objective that is neither minimized nor limited is 0 in every vector, but for the stations.

    Attributes:
        objectives: The others, by their axes.
        least: What no line is below.
        limits: The problem's own, or else what no line is above.
        totals: The least that a line's cycle time and its area can be, times its stations.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem, self.units = problem, (1,) * len(OBJECTIVES)
        self.objectives = {
            axis: problem.objective(name)
            for axis, name in enumerate(OBJECTIVES)
            if name in ("stations", *problem.minimize) or problem.limit(name) is not None
        }
        self._rules = [problem.declared[x] for x in problem.features if x not in OBJECTIVES]
        least, limits, totals = ([0] * len(OBJECTIVES) for _ in range(3))
        sums = {"cycle_time": problem.instance.times, "area": problem.areas}
        for axis, objective in self.objectives.items():
            low, high = objective.attainable()
            if objective.limit is not None:
                high = min(high, objective.limit)  # type: ignore[assignment]
            least[axis], limits[axis] = (problem.scale(objective.name, x) for x in (low, high))
            if amounts := sums.get(objective.name):
                totals[axis] = objective.scale.scale(amounts.exact(sum(amounts.scaled)))
        self.least, self.limits, self.totals = tuple(least), tuple(limits), tuple(totals)

    def measure(self, line: Ints) -> Vector:
        solution, values = Solution(line.tolist()), [0] * len(OBJECTIVES)
        for axis, objective in self.objectives.items():
            values[axis] = objective.measure(solution)
        return tuple(values)

    def can_minimize(self, axis: int) -> bool:
        """Whether an objective's numbers fit CP-SAT. If not, it is only held to limits."""
        return max(self.limits[axis], self.totals[axis]) <= _MOST_EXACT

    def violations(self, line: Ints) -> Iterator[Violation]:
        """What the features find in a line that keeps the precedences and the capacities."""
        solution = Solution(line.tolist())
        return (violation for rule in self._rules for violation in rule.violations(solution))

    def resources(self, limits: Vector) -> list[Resource]:
        """The problem's resources, with the cycle time and the area of some limits."""
        time, area, *further = self.problem.resources
        exact = {x.name: x.scale.exact(limits[axis]) for axis, x in self.objectives.items()}
        return [
            time._replace(limit=exact["cycle_time"]),  # type: ignore[arg-type]
            area._replace(limit=exact.get("area")),  # type: ignore[arg-type]
            *further,
        ]

    def numbers(self, line: Ints) -> Ints:
        return line.astype(np.int64)

    def line_of(self, numbers: Ints) -> Ints:
        """The line of some station numbers. Without places, their gaps are closed."""
        if self.problem.has_places:
            return numbers
        return np.unique(numbers, return_inverse=True)[1] + 1
