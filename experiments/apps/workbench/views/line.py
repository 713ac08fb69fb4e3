"""A line as the checker judges it, and the stations that one of its tasks may take."""

from collections.abc import Sequence
from typing import Any

from experiments.apps.workbench.document import Placement
from experiments.apps.workbench.problems import Stated
from experiments.present.line.view import LineView
from experiments.present.rounding import Share, TimeFormat
from tsalbp_core.declarations.violation import Violation
from tsalbp_core.errors import InputError, listing
from tsalbp_core.features.together import Together
from tsalbp_core.model import precedence
from tsalbp_core.model.amounts import plain
from tsalbp_core.planning.preferences import Preferences
from tsalbp_core.planning.stations import Station
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import find_violations, measure

# The checker judges a whole line for each station that is tried. This many visits to a task take
# about a second, and cover 1,000 stations at 1,000 tasks.
_MOST_VISITS = 1_000_000
_TITLES = {"cycle_time": "busiest station"}  # on the page, the cycle time is the takt


def stations_of(problem: Problem, placement: Placement) -> list[int]:
    return _numbered(problem, placement.of_tasks(problem.instance.ids)[0])


def line_view(
    stated: Stated,
    placement: Placement,
    move: tuple[int, int] | None = None,
    *,
    insert: bool = False,
) -> dict[str, Any]:
    """`move` is a task's position and its new station. The tasks that are tied to it go along.

    With `insert`, that station is a new one, and the later ones move up by one.
    """
    problem = stated.problem
    stations, unplaced = placement.of_tasks(problem.instance.ids)
    stations = _numbered(problem, stations)
    if move:
        stations = [k + (insert and k >= move[1]) for k in stations]
        stations = _numbered(problem, _moved(stations, _tied(problem, move[0]), move[1]))
    found = list(dict.fromkeys(find_violations(problem, stations)))
    if found and found[0].kind == "form":
        raise InputError(found[0].text)
    view = LineView(problem, measure(problem, stations))
    remarks = list(view.highlights())
    if unplaced:
        added = f"Task {listing(unplaced)} had no station, and was put at the end of the line."
        remarks.insert(0, added)
    return {
        "assignment": stations,
        "headline": view.headline,
        "baseline": stated.baseline,
        "figures": _figures(view, stated.preferences, is_broken=bool(found)),
        "stations": [_station(view, station) for station in view.stations],
        "violations": [_violation(problem, each) for each in found],
        "remarks": remarks,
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


def _violation(problem: Problem, violation: Violation) -> dict[str, Any]:
    """In its words, a mean and a takt are rounded as far as they still look different."""
    words = violation.words(TimeFormat(problem, violation.times.values()))
    return {key: getattr(violation, key) for key in ("kind", "tasks", "stations")} | {
        "words": words
    }


def _numbered(problem: Problem, stations: list[int]) -> list[int]:
    """Without gaps, unless the numbers are places on the floor."""
    if problem.has_places:
        return stations
    rank = {station: k for k, station in enumerate(sorted(set(stations)), start=1)}
    return [rank[station] for station in stations]


def _tied(problem: Problem, task: int) -> set[int]:
    tasks, pairs = len(problem.instance), problem.instance.rules[Together.name]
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


def _figures(view: LineView, preferences: Preferences, *, is_broken: bool) -> dict[str, str]:
    figures = {_TITLES.get(name, x.title): x.text for name, x in view.figures.items()}
    if preferences.prices:
        figures["cost"] = str(plain(preferences.cost(view.line)))
    if preferences.goals:
        figures["goals"] = "met" if preferences.meets(view.line) and not is_broken else "missed"
    return {title[0].upper() + title[1:]: text for title, text in figures.items()}


def _station(view: LineView, station: Station) -> dict[str, Any]:
    return {
        "number": station.number,
        "tasks": station.tasks,
        "workplaces": station.workplaces,
        "loads": list(map(float, station.loads)),
        "texts": [str(view.time_format(station.loads[0])), *map(str, station.loads[1:])],
        "idle": str(view.time_format(station.idle)),
        "labels": {rule: ", ".join(words) for rule, words in station.labels.items()},
        "overrun": None if station.overrun is None else str(Share(station.overrun)),
    }
