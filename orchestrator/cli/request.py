"""What `solve` is asked for. The workbench states its problems with the same options."""

import json
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

import typer

from orchestrator.cli import options
from tsalbp_core import algorithms
from tsalbp_core.errors import InputError

if TYPE_CHECKING:
    from tsalbp_core.model.instance import Instance
    from tsalbp_core.planning.preferences import Preferences
    from tsalbp_core.problem.problem import Problem
    from tsalbp_core.run import Run


@dataclass(frozen=True)
class SearchOptions:
    """What is searched for, by which algorithm, and for how long."""

    algorithm: options.Algorithm = algorithms.DEFAULT
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="A parameter of the algorithm."),
    ] = None
    seconds: options.Seconds = None
    evaluations: options.Evaluations = None
    seed: options.Seed = 1
    minimize: options.Minimize = None
    threads: options.Threads = None


@dataclass(frozen=True)
class ChoiceOptions:
    """Which line of the front is shown."""

    goal: Annotated[
        list[str] | None,
        typer.Option(
            metavar="TEXT",
            help="As in 'area<=120', 'stations=17' or 'area=56..61'. It steers the algorithms "
            "that take goals, and marks the nearest lines.",
        ),
    ] = None
    station_cost: Annotated[
        str | None,
        typer.Option(metavar="X", help="Mark the cheapest line by stations x (X + Y x area)."),
    ] = None
    area_cost: Annotated[
        str | None, typer.Option(metavar="Y", help="The cost of a unit of area.")
    ] = None
    pick: Annotated[
        int | None,
        typer.Option(
            metavar="N",
            min=1,
            help="The line of the front to show and write. Default: the nearest the goals, then "
            "the cheapest, then the best in the objective named first.",
        ),
    ] = None
    level: Annotated[
        bool | None,
        typer.Option(
            help="Give that line the least cycle time that its objectives allow, and even its "
            "stations. Default: on, for frontier.",
            show_default=False,
        ),
    ] = None


@dataclass(frozen=True)
class Request:
    search: SearchOptions
    bounds: options.LimitOptions
    choice: ChoiceOptions
    table: options.TableOptions

    def problem(self, instance: "Instance") -> "Problem":
        return self.bounds.typed(self.table).problem(instance, self.search.minimize)

    def run(self, problem: "Problem") -> "Run":
        from tsalbp_core.solver import make_run, refuse_unlevelled

        search = self.search
        run = make_run(
            problem,
            search.algorithm,
            _parse(search.settings or []),
            search.seed,
            search.seconds,
            search.evaluations,
            goals=self.choice.goal or (),
        )
        if self.choice.level:
            refuse_unlevelled(run)
        return run

    def threads(self, run: "Run") -> int:
        from tsalbp_core.solver import threads_for

        return threads_for(run, self.search.threads)

    def preferences(self, problem: "Problem") -> "Preferences":
        """Goals that are given as the algorithm's parameter mark lines too."""
        from tsalbp_core.formats.typed import typed_number
        from tsalbp_core.planning.preferences import Preferences

        choice, goals = self.choice, self.choice.goal
        prices = {"the station cost": choice.station_cost, "the area cost": choice.area_cost}
        costs = [
            None if cost is None else typed_number(cost, what, self.table.decimal)
            for what, cost in prices.items()
        ]
        if not goals and "goals" in _parse(self.search.settings or []):
            goals = self.run(problem).params["goals"]
        return Preferences.of(problem, goals or (), costs[0], costs[1], self.search.minimize)


def _parse(settings: list[str]) -> dict[str, Any]:
    """`q0=0.5`, `heuristic=both`, `thresholds=0.2,0.9` with or without brackets, or any JSON."""
    params = {}
    for setting in settings:
        key, equals, text = (part.strip() for part in setting.partition("="))
        if not equals or key in params:
            raise InputError(f"--set {setting}: write each parameter once, as KEY=VALUE")
        params[key] = _value(text)
        if params[key] == text and ("," in text or text.startswith("[")):
            params[key] = [_value(item) for item in text.strip("[]").split(",") if item.strip()]
    return params


def _value(text: str) -> Any:
    for convert in (json.loads, float):
        try:
            return convert(text)
        except ValueError:
            continue
    return text.strip()
