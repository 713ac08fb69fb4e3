"""The line that a plant runs today, against its limits and against the front."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any, Self

from tsalbp_core.formats.typed import LineOptions
from tsalbp_core.model.amounts import as_limit, plain
from tsalbp_core.model.instance import Instance
from tsalbp_core.model.solution import Line, Solution
from tsalbp_core.model.units import with_unit
from tsalbp_core.objectives import OBJECTIVES
from tsalbp_core.planning.stations import details
from tsalbp_core.problem.problem import Problem
from tsalbp_core.problem.variants import parse_objectives
from tsalbp_core.run import Result
from tsalbp_core.verify.line import measure, violations


def todays_problem(
    instance: Instance, assigned: Sequence[int], options: LineOptions
) -> tuple[Problem, list[str]]:
    """State the problem by which a line is judged.

    Args:
        instance: The instance. If it has no line of today's and needs one, this line stands in.
        assigned: Each task's station in the line.
        options: The user's options.

    Returns:
        The problem, with the line's own figure for any limit that it needs and lacks, and a note
        on each of those.
    """
    objectives, notes = parse_objectives(options.minimize or "stations"), []
    if instance.today is None and counts_from_today(options):
        instance = instance.with_today(dict(zip(instance.ids, assigned, strict=True)))
    timed = (options.cycle_time, options.demand, options.available, instance.cycle_time)
    # With parallel stations, the busiest one's time would give every station one workplace.
    if (
        set(timed) == {None}
        and "cycle_time" not in objectives
        and not options.given().get("parallel")
    ):
        busiest = as_limit(
            instance.times.exact(max(Solution(assigned).loads(instance.times).values()))
        )
        options, time = (
            options.model_copy(update={"cycle_time": busiest}),
            with_unit(busiest, instance.unit),
        )
        notes.append(f"no cycle time is given, so it is that of the busiest station, {time}")
    counted = options.stations is not None or instance.stations is not None
    if counted or not all(OBJECTIVES[name].needs_stations for name in objectives):
        return options.problem(instance), notes
    problem = options.model_copy(update={"stations": 1}).problem(instance)
    stations = problem.objective("stations").measure(Solution(assigned))
    notes.append(f"no limit on stations is given, so it is today's number, {stations}")
    return replace(problem, stations=stations), notes


def counts_from_today(options: LineOptions) -> bool:
    """Whether they minimize or limit an objective that is measured against today's line."""
    named = {*parse_objectives(options.minimize or "stations"), *options.given()}
    return any(each.needs_today and name in named for name, each in OBJECTIVES.items())


@dataclass(frozen=True)
class CurrentLine:
    """A line that is to be scored and beaten.

    Attributes:
        problem: The problem by which it is judged.
        today: Its figures.
        broken: A sentence for each constraint that it breaks.
    """

    problem: Problem
    today: Line
    broken: list[str]

    @classmethod
    def of(cls, problem: Problem, stations: Sequence[int]) -> Self:
        broken = list(dict.fromkeys(violations(problem, stations)))
        return cls(problem, measure(problem, stations), broken)

    @property
    def is_todays(self) -> bool:
        """Whether it is the line that runs today, and not a change of that line."""
        return self.problem.instance.today in (None, tuple(self.today.assignment.values()))

    @property
    def unavoidable(self) -> list[str]:
        """The minimized objectives in which any change of today's line is worse than that line."""
        names = self.problem.minimize if self.is_todays else ()
        return [name for name in names if OBJECTIVES[name].needs_today]

    def savings(self, line: Line) -> dict[str, Decimal]:
        """How much less of each minimized objective a line needs than today's."""
        own = self.today.values
        return {name: Decimal(own[name] - line.values[name]) for name in self.problem.minimize}

    def beats_today(self, line: Line) -> bool:
        """Whether a line is better in some objective, and worse only in `unavoidable` ones."""
        saved = [x for name, x in self.savings(line).items() if name not in self.unavoidable]
        return any(amount > 0 for amount in saved) and all(amount >= 0 for amount in saved)

    def to_dict(self, result: Result | None) -> dict[str, Any]:
        """The JSON values that `check --json` prints."""
        data: dict[str, Any] = {
            "instance": self.problem.instance.name,
            "feasible": not self.broken,
            "violations": self.broken,
            "today": self.today.to_dict() | details(self.problem, self.today),
            "ignored": list(self.problem.instance.ignored),
        }
        if unit := self.problem.instance.unit:
            data["time_unit"] = unit
        del data["today"]["optimal"], data["today"]["lower_bound"]
        if result:
            data |= result.to_dict()
            for point, line in zip(data["front"], result.front, strict=True):
                point |= details(self.problem, line)
                point["saves"] = {name: plain(x) for name, x in self.savings(line).items()}
                point["beats_today"] = self.beats_today(line)
        return data
