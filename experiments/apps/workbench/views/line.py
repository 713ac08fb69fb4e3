"""A line as the checker judges it, and the stations that one of its tasks may take."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from experiments.apps.workbench.document import Placement
from experiments.apps.workbench.statement import Statement
from experiments.present.line.line import headline, highlights
from experiments.present.rounding import Share, TimeFormat
from tsalbp_core.declarations.violation import Violation
from tsalbp_core.errors import InputError, listing
from tsalbp_core.model import precedence
from tsalbp_core.model.amounts import plain
from tsalbp_core.model.solution import Line
from tsalbp_core.planning.stations import Station, list_stations
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import find_violations, measure

# The checker judges a whole line for each station that is tried. This many visits to a task take
# about a second, and cover 1,000 stations at 1,000 tasks.
_MOST_VISITS = 1_000_000


def stations_of(problem: Problem, placement: Placement) -> list[int]:
    return _numbered(problem, placement.of_tasks(problem.instance.ids)[0])


def line_view(
    statement: Statement,
    placement: Placement,
    move: tuple[int, int] | None = None,
    *,
    insert: bool = False,
) -> dict[str, Any]:
    """`move` is a task's position and its new station. The tasks that are tied to it go along.

    With `insert`, that station is a new one, and the later ones move up by one.
    """
    problem = statement.problem
    stations, unplaced = placement.of_tasks(problem.instance.ids)
    stations = _numbered(problem, stations)
    if move:
        stations = [k + (insert and k >= move[1]) for k in stations]
        stations = _numbered(problem, _moved(stations, _tied(problem, move[0]), move[1]))
    found = list(dict.fromkeys(find_violations(problem, stations)))
    if found and found[0].kind == "form":
        raise InputError(found[0].text)
    line, shown = measure(problem, stations), TimeFormat(problem)
    added = f"Task {listing(unplaced)} had no station, and was put at the end of the line."
    return {
        "assignment": stations,
        "headline": _headline(statement, line),
        "figures": _figures(statement, line, broken=bool(found)),
        "stations": [_station(station, shown) for station in list_stations(problem, line)],
        "violations": [_violation(problem, each) for each in found],
        "remarks": [*([added] if unplaced else []), *highlights(problem, line)],
    }


def targets(problem: Problem, placement: Placement, task: int) -> dict[int, str]:
    """For each station and a new one at the end, the kind of rule that forbids it, or no text."""
    stations, group = stations_of(problem, placement), _tied(problem, task)
    arcs = [(i, j) for i, j in problem.instance.arcs if (i in group) != (j in group)]
    first = max((stations[i] for i, j in arcs if j in group), default=1)
    last = min((stations[j] for i, j in arcs if i in group), default=max(stations) + 1)
    before = {v for v in find_violations(problem, stations) if not v.tasks and not v.stations}

    def forbids(violation: Violation, station: int) -> bool:
        if violation.tasks or violation.stations:
            about = station in violation.stations or not group.isdisjoint(violation.tasks)
            return about and violation.kind != "empty"
        return violation not in before  # a limit on the whole line

    def obstacle(station: int) -> str:
        found = find_violations(problem, _moved(stations, group, station))
        return next((v.kind for v in found if forbids(v, station)), "")

    every = range(1, max(stations) + 2)
    between = sorted(range(first, last + 1), key=lambda station: abs(station - stations[task]))
    tried = {station: obstacle(station) for station in between[: _MOST_VISITS // len(stations)]}
    return {k: "precedence" for k in every if not first <= k <= last} | tried


def _headline(statement: Statement, line: Line) -> str:
    words = headline(
        statement.problem,
        replace(line, further={k: x for k, x in line.further.items() if k != "moves"}),
    )
    if line.moves is None:
        return words
    return f"{words}, {line.moves:,} move{'s' * (line.moves != 1)} from {statement.baseline}"


def _violation(problem: Problem, violation: Violation) -> dict[str, Any]:
    """In its words, a mean and a takt are rounded as far as they still look different."""
    words = violation.words(TimeFormat(problem, violation.times.values()))
    return {
        "kind": violation.kind,
        "text": violation.text,
        "tasks": violation.tasks,
        "stations": violation.stations,
        "words": f"counted from today's line, {words}" if violation.kind == "moves" else words,
    }


def _numbered(problem: Problem, stations: list[int]) -> list[int]:
    """Without gaps, unless the numbers are places on the floor."""
    if problem.has_places:
        return stations
    rank = {station: k for k, station in enumerate(sorted(set(stations)), start=1)}
    return [rank[station] for station in stations]


def _tied(problem: Problem, task: int) -> set[int]:
    tasks, pairs = len(problem.instance), problem.instance.rules.together
    if not 0 <= task < tasks:
        raise InputError("that task is no longer in the table")
    if not any(task in pair for pair in pairs):
        return {task}
    groups = precedence.strong_components(tasks, [*pairs, *precedence.reverse(pairs)])
    return next(set(group) for group in groups if task in group)


def _moved(stations: Sequence[int], group: set[int], station: int) -> list[int]:
    moved = list(stations)
    for task in group:
        moved[task] = station
    return moved


def _figures(statement: Statement, line: Line, *, broken: bool) -> dict[str, str]:
    problem, preferences = statement.problem, statement.preferences
    goals = "met" if preferences.meets(line) and not broken else "missed"
    figures = {
        "Workplaces" if problem.parallel else "Stations": line.stations,
        "Busiest station": TimeFormat(problem).with_unit(line.cycle_time),
        "Area": line.area if problem.instance.areas else None,
        "Efficiency": Share(line.efficiency),
        "Smoothness": f"{line.smoothness:.3f}",
        "Moves from today": None if statement.counts_from_start else line.moves,
        "Cost": plain(preferences.cost(line)) if preferences.prices else None,
        "Goals": goals if preferences.goals else None,
    }
    return {title: str(figure) for title, figure in figures.items() if figure is not None}


def _station(station: Station, shown: TimeFormat) -> dict[str, Any]:
    return {
        "number": station.number,
        "tasks": station.tasks,
        "workplaces": station.workplaces,
        "loads": list(map(float, station.loads)),
        "texts": [str(shown(station.time)), *map(str, station.loads[1:])],
        "idle": str(shown(station.idle)),
        "zones": station.labels.get("zones", ()),
        "overrun": None if station.overrun is None else str(Share(station.overrun)),
    }
