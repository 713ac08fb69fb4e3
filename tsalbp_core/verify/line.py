"""The checker that every line passes before it is printed or stored.

It is plain Python on the instance's own data. It shares nothing with the kernels, so a fault in
them cannot hide in it.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from tsalbp_core.errors import listing
from tsalbp_core.model.amounts import Amounts
from tsalbp_core.model.rules import MAX_PLACE, describe_stations
from tsalbp_core.model.solution import Line
from tsalbp_core.model.units import with_unit
from tsalbp_core.problem.problem import Problem


class InvalidLineError(Exception):
    """An algorithm returned a line that breaks the problem's constraints, or misreported it."""


class Violation(NamedTuple):
    """A constraint that an assignment breaks."""

    kind: str  # such as "precedence", "apart" or "zone", or the kind of a resource
    text: str
    tasks: tuple[int, ...] = ()  # their positions
    stations: tuple[int, ...] = ()


def station_loads(amounts: Amounts, stations: Sequence[int]) -> list[int]:
    """Each station's sum of scaled amounts, given each task's station from 1."""
    loads = [0] * max(stations)
    for station, amount in zip(stations, amounts.scaled, strict=True):
        loads[station - 1] += amount
    return loads


def station_workplaces(problem: Problem, stations: Sequence[int]) -> dict[int, int]:
    """The workplaces of each station that has tasks, by its number, in order."""
    counts = dict.fromkeys(sorted(set(stations)), 1)
    if problem.parallel:
        for station, needed in zip(stations, problem.workplaces, strict=True):
            counts[station] = max(counts[station], needed)
    return counts


def count_moves(problem: Problem, stations: Sequence[int]) -> int | None:
    today = problem.instance.today
    return None if today is None else sum(a != b for a, b in zip(today, stations, strict=True))


def violations(problem: Problem, stations: Sequence[int]) -> list[str]:
    """Every constraint that an assignment breaks, in words."""
    return [violation.text for violation in find_violations(problem, stations)]


def find_violations(problem: Problem, stations: Sequence[int]) -> list[Violation]:
    """The same, each with the tasks and the stations that it is about."""
    instance = problem.instance
    if len(stations) != len(instance):
        return [Violation("form", f"{len(stations)} tasks are assigned, not {len(instance)}")]
    last = len(instance) + MAX_PLACE * problem.has_places
    if not all(type(k) is int and 1 <= k <= last for k in stations):
        return [Violation("form", f"stations must be whole numbers from 1 to {last}")]
    workplaces = station_workplaces(problem, stations)
    gaps = [] if problem.has_places else sorted(set(range(1, max(stations))).difference(stations))
    found = [Violation("empty", f"station {k} is empty", (), (k,)) for k in gaps]
    found += [
        Violation(
            "precedence",
            f"task {instance.ids[after]} at station {stations[after]} comes before its predecessor "
            f"{instance.ids[before]} at station {stations[before]}",
            (after, before),
        )
        for before, after in instance.arcs
        if stations[before] > stations[after]
    ]
    if problem.stations is not None and (count := sum(workplaces.values())) > problem.stations:
        noun = "workplaces" if problem.parallel else "stations"
        text = f"there are {count} {noun}, over the limit of {problem.stations}"
        found.append(Violation("stations", text))
    found += _overloads(problem, stations, workplaces)
    found += _broken_rules(problem, stations)
    if problem.moves is not None and (moves := count_moves(problem, stations) or 0) > problem.moves:
        found.append(Violation("moves", f"{moves} tasks move, over the limit of {problem.moves}"))
    return found


def _overloads(
    problem: Problem, stations: Sequence[int], workplaces: dict[int, int]
) -> Iterator[Violation]:
    for resource in problem.resources:
        if resource.limit is None:
            continue
        loads = station_loads(resource.amounts, stations)
        capacities = {k: resource.capacity(k) or 0 for k in set(workplaces.values())}
        for station, k in workplaces.items():
            if (load := loads[station - 1]) > capacities[k]:
                unit = problem.instance.unit if resource.per_workplace else ""
                amount = with_unit(resource.amounts.unscale(load), unit)
                times = f"{k} x " if k > 1 and resource.per_workplace else ""
                if resource.kind == "model":
                    what = f"time {amount} for model {resource.name!r}, over the peak"
                else:
                    what = f"{resource.name} {amount}, over the limit"
                text = f"station {station} has {what} of {times}{with_unit(resource.limit, unit)}"
                yield Violation(resource.kind, text, (), (station,))


def _broken_rules(problem: Problem, stations: Sequence[int]) -> Iterator[Violation]:
    ids, rules = problem.instance.ids, problem.instance.rules
    for i, j in rules.together:
        if stations[i] != stations[j]:
            yield Violation(
                "together",
                f"tasks {ids[i]} and {ids[j]} must share a station, but are at stations "
                f"{stations[i]} and {stations[j]}",
                (i, j),
            )
    for i, j in rules.apart:
        if stations[i] == stations[j]:
            text = f"tasks {ids[i]} and {ids[j]} must be apart, but share station {stations[i]}"
            yield Violation("apart", text, (i, j))
    zones: dict[int, dict[str, str]] = defaultdict(dict)  # a task of each zone, by station
    for j, zone in enumerate(rules.zones):
        if zone:
            zones[stations[j]].setdefault(zone, ids[j])
    for station, tasks in sorted(zones.items()):
        if len(tasks) > 1:
            mixed = " and ".join(f"{zone!r} (task {task})" for zone, task in tasks.items())
            yield Violation("zone", f"station {station} mixes the zones {mixed}", (), (station,))
    for j, allowed in enumerate(rules.allowed):
        if allowed and stations[j] not in allowed:
            yield Violation(
                "allowed",
                f"task {ids[j]} is at station {stations[j]}, but is allowed only at "
                f"{describe_stations(allowed)}",
                (j,),
            )


def check(problem: Problem, stations: Sequence[int]) -> Line:
    """The line that puts task j at `stations[j]`, with its objectives worked out afresh."""
    if found := violations(problem, stations):
        raise InvalidLineError(listing(found))
    return measure(problem, stations)


def measure(problem: Problem, stations: Sequence[int]) -> Line:
    """The figures of an assignment, which may break constraints that `violations` lists.

    An overloaded station sets the pace of the whole line, so efficiency is then taken at its time.
    """
    times, areas = problem.instance.times, problem.areas
    workplaces, loads = station_workplaces(problem, stations), station_loads(times, stations)
    count, per_unit = sum(workplaces.values()), problem.per_unit("cycle_time")
    shares = [
        (loads[station - 1] * (per_unit // times.per_unit) // k, k)
        for station, k in workplaces.items()
    ]
    busiest = max(share for share, _ in shares)
    pace = Fraction(busiest, per_unit)
    if problem.cycle_time is not None and "cycle_time" not in problem.minimize:
        pace = max(pace, Fraction(problem.cycle_time))
    squares = sum(k * (busiest - share) ** 2 for share, k in shares)
    return Line(
        stations=count,
        area=areas.unscale(max(station_loads(areas, stations))),
        cycle_time=problem.unscale("cycle_time", busiest),
        efficiency=float(times.exact(sum(times.scaled)) / (count * pace)),
        smoothness=math.sqrt(squares / count) / per_unit,
        assignment=dict(zip(problem.instance.ids, stations, strict=True)),
        moves=count_moves(problem, stations),
        workplaces=workplaces if problem.parallel else None,
    )
