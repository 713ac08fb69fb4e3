"""A line station by station, whether or not it keeps to its limits."""

import math
from decimal import Decimal
from fractions import Fraction
from statistics import NormalDist
from typing import Any, NamedTuple

from tsalbp_core.declarations.feature import Feature
from tsalbp_core.declarations.shapes import LABELS
from tsalbp_core.features import RULES
from tsalbp_core.model import precedence
from tsalbp_core.model.amounts import as_decimal, plain
from tsalbp_core.model.solution import Line, Solution
from tsalbp_core.problem.problem import Problem

_LABELLING = [name for name, (_, shape) in RULES.items() if shape is LABELS]


class Station(NamedTuple):
    """A station that has tasks, with its sums over all its workplaces."""

    number: int
    tasks: list[int]  # positions in the instance, in an order in which they can be done
    workplaces: int
    loads: tuple[Decimal, ...]  # one for each of the problem's resources, so time is the first
    idle: Decimal  # negative where the station is overloaded
    efficiency: float
    labels: dict[str, tuple[str, ...]]  # its tasks' words, by the name of the rule that gives them
    overrun: float | None  # the chance that it needs more than its time; None without deviations


class Gap(NamedTuple):
    """Neighbouring places on the floor that stay empty."""

    first: int
    last: int

    def __str__(self) -> str:
        return str(self.first) if self.first == self.last else f"{self.first}-{self.last}"


class Move(NamedTuple):
    """A task that is at another station than today."""

    task: int  # a position in the instance
    origin: int
    destination: int


def busiest_time(problem: Problem, line: Line) -> Fraction:
    """The line's cycle time, before it was rounded up to a decimal."""
    return Fraction(problem.scale("cycle_time", line.cycle_time), problem.per_unit("cycle_time"))


def pace(problem: Problem, line: Line) -> Fraction:
    """The time between two products: the limit, unless the cycle time is minimized."""
    if problem.cycle_time is None or "cycle_time" in problem.minimize:
        return busiest_time(problem, line)
    return Fraction(problem.cycle_time)


def unused_stations(problem: Problem, line: Line) -> int:
    """How many the line leaves over, where their number was given and not minimized."""
    if problem.stations is None or "stations" in problem.minimize:
        return 0
    return max(0, problem.stations - line.stations)


def labelling_rules(problem: Problem) -> list[Feature]:
    """Those of the problem's rules that give tasks a word, which their stations show."""
    return [problem.declared[name] for name in _LABELLING if name in problem.instance.rules]


def list_stations(problem: Problem, line: Line) -> list[Station]:
    """The stations that have tasks, in order. A place that stays empty is left out."""
    instance, cycle_time = problem.instance, pace(problem, line)
    numbers = [line.assignment[task] for task in instance.ids]
    solution, labelled = Solution(numbers), labelling_rules(problem)
    workplaces = problem.workplaces_at(solution)
    tasks: dict[int, list[int]] = {number: [] for number in workplaces}
    for j in precedence.topological_order(precedence.successor_lists(len(instance), instance.arcs)):
        tasks[numbers[j]].append(j)
    columns = [(r.amounts, solution.loads(r.amounts)) for r in problem.resources]

    def station(number: int, own: list[int]) -> Station:
        time = instance.times.exact(columns[0][1][number])
        available = workplaces[number] * cycle_time
        words = {rule.name: filter(None, map(rule.data.__getitem__, own)) for rule in labelled}
        return Station(
            number,
            own,
            workplaces[number],
            loads=tuple(amounts.unscale(sums[number]) for amounts, sums in columns),
            idle=as_decimal(available - time),
            efficiency=float(time / available),
            labels={name: tuple(dict.fromkeys(each)) for name, each in words.items()},
            overrun=_overrun(problem, own, available - time),
        )

    return [station(number, own) for number, own in tasks.items()]


def _overrun(problem: Problem, tasks: list[int], idle: Fraction) -> float | None:
    """For times that are normal and independent, so that their variances add up."""
    if (deviations := problem.instance.deviations) is None:
        return None
    spread = math.hypot(*(float(deviations[j]) for j in tasks))
    return NormalDist().cdf(-float(idle) / spread) if spread else float(idle < 0)


def list_places(problem: Problem, line: Line) -> list[Station | Gap]:
    """The stations and the empty places between them, up to the last station, today's included."""
    places: list[Station | Gap] = []
    last = 0
    for station in list_stations(problem, line):
        places += [Gap(last + 1, station.number - 1)] * (station.number > last + 1)
        places.append(station)
        last = station.number
    end = max(problem.instance.today or [last])
    return places + [Gap(last + 1, end)] * (end > last)


def list_moves(problem: Problem, line: Line) -> list[Move]:
    """The tasks that are at another station than today, by where they come from."""
    instance = problem.instance
    moves = (
        Move(j, origin, line.assignment[instance.ids[j]])
        for j, origin in enumerate(instance.today or ())
    )
    return sorted((m for m in moves if m.origin != m.destination), key=lambda m: m[1:])


def details(problem: Problem, line: Line) -> dict[str, Any]:
    """The JSON values that a point gains, where its problem gives cause for them."""
    instance, unused = problem.instance, unused_stations(problem, line)
    data: dict[str, Any] = {"unused_stations": unused} if unused else {}
    stated = (instance.models, instance.deviations, instance.today)
    if not (problem.features or problem.parallel or any(stated)):
        return data
    data["by_station"] = [_figures(problem, station) for station in list_stations(problem, line)]
    if instance.today:
        data["moved"] = [
            {"task": instance.ids[j], "name": instance.task_names[j], "from": origin, "to": to}
            for j, origin, to in list_moves(problem, line)
        ]
    return data


def _figures(problem: Problem, station: Station) -> dict[str, Any]:
    loads = list(zip(problem.resources, map(plain, station.loads), strict=True))
    return {
        "station": station.number,
        "workplaces": station.workplaces,
        "time": plain(station.loads[0]),
        "idle": plain(station.idle),
        "area": plain(station.loads[1]),
        "models": {resource.name: load for resource, load in loads if resource.kind == "model"},
        "limits": {resource.name: load for resource, load in loads if resource.kind == "limit"},
        **{name: list(station.labels.get(name, ())) for name in _LABELLING},
        "overrun": station.overrun,
    }
