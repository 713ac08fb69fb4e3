"""One line in rows and sentences, the same for the terminal, the workbook and the pages."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

from experiments.present.rounding import Share, TimeFormat
from tsalbp_core.errors import listing
from tsalbp_core.model.amounts import as_decimal, as_limit
from tsalbp_core.model.resources import Resource
from tsalbp_core.model.solution import Line
from tsalbp_core.model.units import titled, with_unit
from tsalbp_core.planning.stations import (
    Gap,
    Station,
    busiest_time,
    labelling_rules,
    list_moves,
    list_places,
    pace,
    unused_stations,
)
from tsalbp_core.problem.problem import Problem

Rows = list[list[Any]]  # the header first


def station_rows(problem: Problem, line: Line) -> Rows:
    """Each station's figures. The last cell is the list of its tasks' positions.

    Places that stay empty have a row too, with no figures and no tasks. Neighbours share one, whose
    first cell is a text such as `3-5`.
    """
    instance, shown = problem.instance, TimeFormat(problem)

    def load(position: int) -> Callable[[Station], Any]:
        return lambda station: station.loads[position]

    def words(rule: str) -> Callable[[Station], Any]:
        return lambda station: ", ".join(station.labels[rule])

    # Not a dictionary, since a user's title may be one of ours.
    columns: list[tuple[str, Callable[[Station], Any]]] = []
    if problem.parallel:
        columns.append(("workplaces", lambda s: s.workplaces))
    columns += [
        (titled("time", instance.unit), lambda s: shown(s.time)),
        (titled("idle", instance.unit), lambda s: shown(s.idle)),
        ("efficiency", lambda s: Share(s.efficiency)),
    ]
    if instance.areas:
        columns.append(("area", lambda s: s.area))
    columns += [(resource.name, load(i)) for i, resource in _further(problem)]
    if instance.deviations:
        columns.append(("overrun", lambda s: Share(s.overrun or 0)))
    columns += [(rule.title, words(rule.name)) for rule in labelling_rules(problem)]

    def row(place: Station | Gap) -> list[Any]:
        if isinstance(place, Gap):
            return [place.first if place.first == place.last else str(place), *blanks, []]
        return [place.number, *(cell(place) for _, cell in columns), place.tasks]

    blanks = [None] * len(columns)
    header = ["station", *(title for title, _ in columns), "tasks"]
    return [header, *map(row, list_places(problem, line))]


def move_rows(problem: Problem, line: Line) -> Rows:
    """The tasks that change their station. Where none does, there is only the header."""
    ids, names = problem.instance.ids, problem.instance.task_names
    rows: Rows = [["task", "name", "from", "to"]]
    rows += [[ids[j], names[j], *stations] for j, *stations in list_moves(problem, line)]
    return rows if any(names) else [[task, *stations] for task, _, *stations in rows]


def headline(problem: Problem, line: Line) -> str:
    times, shown = problem.instance.times, TimeFormat(problem).with_unit
    cycle_time = max(pace(problem, line), busiest_time(problem, line))
    idle = as_decimal(line.stations * cycle_time - times.exact(sum(times.scaled)))
    size = _count(line.stations, "station")
    if line.workplaces and len(line.workplaces) < line.stations:
        size = f"{_count(len(line.workplaces), 'station')} with {line.stations:,} workplaces"
    area = f", area {line.area}" if problem.instance.areas else ""
    moves = f", {_count(line.moves, 'move')}" if line.moves else ""
    return (
        f"{size} at cycle time {shown(as_limit(cycle_time))}{area}, idle time {shown(idle)}, "
        f"efficiency {line.efficiency:.1%}{moves}"
    )


def highlights(problem: Problem, line: Line) -> Iterator[str]:
    """Sentences on what comes nearest its limit, and on what stays unused."""
    if unused := unused_stations(problem, line):
        yield _left_over(problem, line, unused)
    places = list_places(problem, line)
    stations = [place for place in places if isinstance(place, Station)]
    if problem.instance.models:
        yield _slowest_model(problem, stations)
    for i, resource in _further(problem):
        if resource.kind == "limit":
            fullest = max(stations, key=lambda station: station.loads[i])
            yield (
                f"{resource.name!r} reaches {fullest.loads[i]} at station {fullest.number}; "
                f"the limit is {resource.limit}."
            )
    riskiest = max(stations, key=lambda station: station.overrun or 0)
    if riskiest.overrun:
        chance = Share(riskiest.overrun)
        yield f"The chance of overrun is greatest at station {riskiest.number}: {chance}."
    if gaps := [place for place in places if isinstance(place, Gap)]:
        one = gaps[0].first == gaps[-1].last
        yield f"Place {gaps[0]} stays empty." if one else f"Places {listing(gaps)} stay empty."


def _left_over(problem: Problem, line: Line, unused: int) -> str:
    given, noun = line.stations + unused, "workplace" if problem.parallel else "station"
    text = (
        f"It uses {line.stations:,} of the {given:,} {noun}s, so {_count(unused, 'operator')} "
        f"{'is' if unused == 1 else 'are'} left over; with all {given:,}, the efficiency is "
        f"{line.efficiency * line.stations / given:.1%}."
    )
    times = problem.instance.times
    longest = max(range(len(times)), key=times.scaled.__getitem__)
    if "cycle_time" in problem.minimize and line.cycle_time == times[longest]:
        time = TimeFormat(problem).with_unit(times[longest])
        text += f" More cannot be faster, since task {problem.instance.ids[longest]} takes {time}."
    return text


def _slowest_model(problem: Problem, stations: list[Station]) -> str:
    shown = TimeFormat(problem).with_unit
    loads = [
        (station.loads[i], station, resource.name)
        for station in stations
        for i, resource in _further(problem)
        if resource.kind == "model"
    ]
    load, station, name = max(loads, key=lambda each: Fraction(each[0]) / each[1].workplaces)
    times = f"{station.workplaces} x " if station.workplaces > 1 else ""
    peak = "no peak is set" if problem.peak is None else f"the peak is {times}{shown(problem.peak)}"
    time = with_unit(load, problem.instance.unit)
    return f"Model {name!r} reaches {time} at station {station.number}; {peak}."


def _further(problem: Problem) -> list[tuple[int, Resource]]:
    """The product models and the further limits, each with its position in a station's loads."""
    return [(i, r) for i, r in enumerate(problem.resources) if r.kind in ("model", "limit")]


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
