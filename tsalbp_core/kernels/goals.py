"""Goals as deviations (Chica et al. 2010b, section 5.1)."""

from collections.abc import Iterable
from typing import NamedTuple

from tsalbp_core.formats.goals import parse_goals
from tsalbp_core.kernels.compiler.jit import kernel
from tsalbp_core.problem.problem import Problem


class Range(NamedTuple):
    """The default is no goal: the deviation from 0 is the objective itself."""

    low: float = 0.0
    high: float = 0.0


class Goals(NamedTuple):
    stations: Range = Range()
    area: Range = Range()


def make_goals(problem: Problem, texts: Iterable[str]) -> Goals:
    ranges = {}
    for goal in parse_goals(texts):
        per_unit = problem.per_unit(goal.objective)
        ranges[goal.objective] = Range(float(goal.low * per_unit), float(goal.high * per_unit))
    return Goals(ranges.get("stations", Range()), ranges.get("area", Range()))


@kernel
def deviation(goal: Range, value: int) -> float:
    return max(goal.low - value, value - goal.high, 0.0)


@kernel
def covers(goals: Goals, first: tuple[int, int], second: tuple[int, int]) -> bool:
    """Whether the first (stations, area) is as good as the second in both deviations.

    Where the deviations are equal, as for all lines that meet the goals, the real values decide.
    """
    stations = deviation(goals.stations, first[0]) - deviation(goals.stations, second[0])
    area = deviation(goals.area, first[1]) - deviation(goals.area, second[1])
    if stations == 0 and area == 0:
        return first[0] <= second[0] and first[1] <= second[1]
    return stations <= 0 and area <= 0
