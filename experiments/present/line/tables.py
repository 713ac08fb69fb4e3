"""A front and its chosen line as rows, the same for the terminal, the workbook and the page."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from experiments.present.line.line import Rows
from experiments.present.rounding import Share, TimeFormat
from tsalbp_core.formats.output.table import task_rows
from tsalbp_core.model.amounts import plain
from tsalbp_core.model.solution import Line
from tsalbp_core.model.units import titled
from tsalbp_core.planning.preferences import Preferences
from tsalbp_core.planning.stations import details, list_moves, list_stations
from tsalbp_core.problem.problem import Problem
from tsalbp_core.run import Result

_LEADING = ("stations", "area")


@dataclass(frozen=True)
class Handout:
    problem: Problem
    result: Result
    preferences: Preferences
    chosen: int | None  # a position in the front; None where that is empty

    @property
    def line(self) -> Line:
        assert self.chosen is not None
        return self.result.front[self.chosen]

    def to_dict(self) -> dict[str, Any]:
        data = self.preferences.annotate(self.result)
        for position, point in enumerate(data["front"]):
            point |= details(self.problem, self.result.front[position])
            point["chosen"] = position == self.chosen
        return data

    def front_rows(self) -> Rows:
        front, preferences = self.result.front, self.preferences
        columns: dict[str, list[Any]] = {"line": list(range(1, len(front) + 1))}
        bounds: dict[str, list[Any]] = {}
        # Area stands before the cycle time, since it is the second objective by default.
        for objective in sorted(self.problem.shown, key=lambda x: x.name not in _LEADING):
            values: list[Any] = [line.values[objective.name] for line in front]
            is_last = (objective.name,) == self.problem.minimize[-1:]
            least: list[Any] = [line.lower_bound for line in front if is_last]
            if objective.unit == "time":
                shown = TimeFormat(self.problem, filter(None, values + least))
                values, least = list(map(shown, values)), [x and shown(x) for x in least]
            columns[titled(objective.heading, objective.symbol)] = values
            if any(bound is not None for bound in least):
                bounds[f"{objective.heading} bound"] = least
        columns["efficiency"] = [Share(line.efficiency) for line in front]
        columns["smoothness"] = [Decimal(f"{line.smoothness:.3f}") for line in front]
        columns |= bounds
        if any(line.optimal or line.lower_bound is not None for line in front):
            columns["proved"] = ["yes" if line.optimal else "no" for line in front]
        if preferences.prices:
            columns["cost"] = [plain(preferences.cost(line)) for line in front]
        if preferences.goals or preferences.prices:
            columns["remarks"] = [", ".join(marks) for marks in preferences.marks(front)]
        return [list(columns), *map(list, zip(*columns.values(), strict=True))]

    def title(self, objective: str) -> str:
        return self.problem.objective(objective).heading

    def proof(self) -> str:
        """Whether the whole front is proved, and what any proof or bound rests on."""
        return " ".join(filter(None, [self._claim(), self.problem.proof_scope]))

    def _claim(self) -> str:
        if not self.result.complete or not self.result.front or not self.problem.minimize:
            return ""
        if len(self.problem.minimize) == 1:
            return "This line is proved optimal."
        return "The whole front is proved: each line is optimal, and no trade-off is missing."

    def task_rows(self) -> Rows:
        """Each task with its station, along the line. It reads back as a line and an assignment."""
        header, *rows = task_rows(self.problem.instance)
        stations = list_stations(self.problem, self.line)
        if self.problem.instance.today:
            origins = {move.task: move.origin for move in list_moves(self.problem, self.line)}
            header, rows = (
                [*header, "moved from"],
                [[*r, origins.get(j)] for j, r in enumerate(rows)],
            )
        return [["station", *header], *([s.number, *rows[j]] for s in stations for j in s.tasks)]
