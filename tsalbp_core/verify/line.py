"""The checker that every line passes before it is printed or stored.

It is plain Python on the instance's own data, as the checks of the features and the measures of the
objectives are. They share nothing with the solvers, so a fault in those cannot hide in them.
"""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import cast

from tsalbp_core.declarations.violation import Violation
from tsalbp_core.errors import listing
from tsalbp_core.model.rules import MAX_PLACE
from tsalbp_core.model.solution import Line, Solution
from tsalbp_core.objectives.cycle_time import CycleTime
from tsalbp_core.problem.problem import Problem

_EARLY = "task {task} at station {here} comes before its predecessor {before} at station {there}"


class InvalidLineError(Exception):
    """An algorithm returned a line that breaks the problem's constraints, or misreported it."""


def violations(problem: Problem, stations: Sequence[int]) -> list[str]:
    """Every constraint that an assignment breaks, in words."""
    return [violation.text for violation in find_violations(problem, stations)]


def find_violations(problem: Problem, stations: Sequence[int]) -> list[Violation]:
    """The same as data, for an assignment that puts task j at `stations[j]`."""
    return _violations(problem, Solution(stations))


def check(problem: Problem, stations: Sequence[int]) -> Line:
    """The line that puts task j at `stations[j]`, with its objectives worked out afresh."""
    solution = Solution(stations)
    if found := _violations(problem, solution):
        raise InvalidLineError(listing(violation.text for violation in found))
    return _measure(problem, solution)


def measure(problem: Problem, stations: Sequence[int]) -> Line:
    """The figures of an assignment, which may break constraints that `violations` lists."""
    return _measure(problem, Solution(stations))


def _violations(problem: Problem, solution: Solution) -> list[Violation]:
    ids, stations = problem.instance.ids, solution.stations
    last = len(ids) + MAX_PLACE * problem.has_places
    if len(stations) != len(ids):
        counts = {"given": len(stations), "tasks": len(ids)}
        return [Violation("form", "{given} tasks are assigned, not {tasks}", counts)]
    if not all(type(k) is int and 1 <= k <= last for k in stations):
        return [
            Violation("form", "stations must be whole numbers from 1 to {last}", {"last": last})
        ]
    gaps = () if problem.has_places else set(range(1, max(stations))).difference(stations)
    found = [Violation("empty", "station {k} is empty", {"k": k}, (), (k,)) for k in sorted(gaps)]
    for i, j in problem.instance.arcs:
        if stations[i] > stations[j]:
            values = {"task": ids[j], "here": stations[j], "before": ids[i], "there": stations[i]}
            found.append(Violation("precedence", _EARLY, values, (j, i)))
    found += problem.objective("stations").violations(solution)
    found += _overloads(problem, solution)
    for name in problem.features:
        found += problem.declared[name].violations(solution)
    return found


def _overloads(problem: Problem, solution: Solution) -> Iterator[Violation]:
    workplaces = problem.workplaces_at(solution)
    for resource in problem.resources:
        if resource.limit is None:
            continue
        capacities = {k: resource.capacity(k) or 0 for k in set(workplaces.values())}
        for station, load in solution.loads(resource.amounts).items():
            if load <= capacities[k := workplaces[station]]:
                continue
            what = "{name} {load}, over the limit"
            if resource.kind == "model":
                what = "time {load} for model {name!r}, over the peak"
            factor = f"{k} x " if k > 1 and resource.per_workplace else ""
            amounts = {"load": resource.amounts.unscale(load), "limit": resource.limit}
            yield Violation(
                resource.kind,
                f"station {{station}} has {what} of {factor}{{limit}}",
                {"station": station, "name": resource.name, **amounts},
                stations=(station,),
                times=amounts if resource.per_workplace else {},
                unit=problem.instance.unit,
            )


def _measure(problem: Problem, solution: Solution) -> Line:
    """An overloaded station sets the pace of the line, so efficiency is then taken at its time."""
    times, cycle_time = problem.instance.times, cast(CycleTime, problem.objective("cycle_time"))
    workplaces, shares = problem.workplaces_at(solution), cycle_time.shares(solution)
    count, busiest = sum(workplaces.values()), max(shares.values())
    pace = cycle_time.scale.exact(busiest)
    if problem.cycle_time is not None and "cycle_time" not in problem.minimize:
        pace = max(pace, Fraction(problem.cycle_time))
    squares = sum(k * (busiest - shares[number]) ** 2 for number, k in workplaces.items())
    return Line(
        stations=count,
        area=problem.unscale("area", problem.objective("area").measure(solution)),
        cycle_time=cycle_time.scale.unscale(busiest),
        efficiency=float(times.exact(sum(times.scaled)) / (count * pace)),
        smoothness=math.sqrt(squares / count) / cycle_time.scale.per_unit,
        assignment=dict(zip(problem.instance.ids, solution.stations, strict=True)),
        further={each.name: each.value(solution) for each in problem.shown if not each.of_tsalbp},
        workplaces=workplaces if problem.parallel else None,
    )
