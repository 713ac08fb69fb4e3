"""One line in figures, tables and sentences."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from experiments.present.line.resources import resource_views
from experiments.present.rounding import Share, TimeFormat
from tsalbp_core.declarations.objective import Objective
from tsalbp_core.errors import counted, listing
from tsalbp_core.formats.output.table import task_rows
from tsalbp_core.model.amounts import as_decimal, as_limit
from tsalbp_core.model.solution import Line
from tsalbp_core.model.units import titled, with_unit
from tsalbp_core.planning import stations as planning
from tsalbp_core.planning.stations import Gap, Move, Station
from tsalbp_core.problem.problem import Problem

Rows = list[list[Any]]  # the header first

_LEADING = ("stations", "area")  # the default objectives stand before the others


class Figure(NamedTuple):
    """A number that describes a whole line."""

    title: str
    value: Any
    unit: str = ""

    @property
    def heading(self) -> str:
        return titled(self.title, self.unit)

    @property
    def text(self) -> str:
        return with_unit(self.value, self.unit)


class LineView:
    """What outputs show of a line. It may break constraints.

    Args:
        problem: Its objectives, resources and rules decide which figures and columns there are.
        line: The line.
        time_format: How times are rounded, where they have to differ from those of other lines.
    """

    def __init__(self, problem: Problem, line: Line, time_format: TimeFormat | None = None) -> None:
        self.problem, self.instance, self.line = problem, problem.instance, line
        self.time_format = time_format or TimeFormat(problem)
        self.assignment = [line.assignment[task] for task in self.instance.ids]
        self.resources = resource_views(problem)
        self.labelling = planning.labelling_rules(problem)

    @cached_property
    def places(self) -> list[Station | Gap]:
        """The stations, and the places between them that stay empty."""
        return planning.list_places(self.problem, self.line)

    @cached_property
    def stations(self) -> list[Station]:
        return [place for place in self.places if isinstance(place, Station)]

    @cached_property
    def moves(self) -> list[Move]:
        return planning.list_moves(self.problem, self.line)

    def figure(self, objective: Objective, value: Any) -> Figure:
        """A value of an objective, or a bound on it."""
        shown = self.time_format(value) if objective.unit == "time" and value else value
        return Figure(objective.heading, shown, objective.symbol)

    @cached_property
    def figures(self) -> dict[str, Figure]:
        """The objectives by their names, and then the efficiency and the smoothness."""
        line, shown = self.line, sorted(self.problem.shown, key=lambda x: x.name not in _LEADING)
        return {
            **{each.name: self.figure(each, line.values[each.name]) for each in shown},
            "efficiency": Figure("efficiency", Share(line.efficiency)),
            "smoothness": Figure("smoothness", Decimal(f"{line.smoothness:.3f}")),
        }

    def station_rows(self) -> Rows:
        """Each station's figures. The last cell is the list of its tasks' positions.

        Places that stay empty have a row too, with no figures and no tasks. Neighbours share one,
        whose first cell is a text such as `3-5`.
        """
        header = ["station", *(title for title, _ in self._cells(self.stations[0])), "tasks"]
        rows: Rows = [header]
        for place in self.places:
            if isinstance(place, Station):
                rows.append([place.number, *(cell for _, cell in self._cells(place)), place.tasks])
            else:
                number = place.first if place.first == place.last else str(place)
                rows.append([number, *[None] * (len(header) - 2), []])
        return rows

    def _cells(self, station: Station) -> Iterator[tuple[str, Any]]:
        """Each with its title. They are no dictionary, since a user's title may be one of ours."""
        if self.line.workplaces:
            yield "workplaces", station.workplaces
        yield titled("time", self.instance.unit), self.time_format(station.loads[0])
        yield titled("idle", self.instance.unit), self.time_format(station.idle)
        yield "efficiency", Share(station.efficiency)
        for each in self.resources[1:]:
            yield each.resource.name, station.loads[each.position]
        if station.overrun is not None:
            yield "overrun", Share(station.overrun)
        for rule in self.labelling:
            yield rule.title, ", ".join(station.labels[rule.name])

    def move_rows(self) -> Rows:
        """The tasks that change their station. Where none does, there is only the header."""
        ids, names = self.instance.ids, self.instance.task_names
        rows: Rows = [["task", "name", "from", "to"]]
        rows += [[ids[j], names[j], *places] for j, *places in self.moves]
        return rows if any(names) else [[task, *places] for task, _, *places in rows]

    def task_rows(self) -> Rows:
        """Each task with its station, along the line. It reads back as a line and an assignment."""
        header, *rows = task_rows(self.instance)
        if self.instance.today:
            origins = {move.task: move.origin for move in self.moves}
            header.append("moved from")
            rows = [[*row, origins.get(j)] for j, row in enumerate(rows)]
        body = ([station.number, *rows[j]] for station in self.stations for j in station.tasks)
        return [["station", *header], *body]

    @property
    def headline(self) -> str:
        """The line's size, pace and further objectives, as a phrase."""
        problem, line, times = self.problem, self.line, self.instance.times
        pace = max(planning.pace(problem, line), planning.busiest_time(problem, line))
        idle = as_decimal(line.stations * pace - times.exact(sum(times.scaled)))
        size, shown = counted(line.stations, "station"), self.time_format.with_unit
        if line.workplaces and len(line.workplaces) < line.stations:
            size = f"{counted(len(line.workplaces), 'station')} with {line.stations:,} workplaces"
        parts = [f"{size} at cycle time {shown(as_limit(pace))}"]
        parts += [f"area {line.area}"] if self.instance.areas else []
        parts += [f"idle time {shown(idle)}", f"efficiency {line.efficiency:.1%}"]
        for name, value in line.further.items():
            figure = self.figures[name]
            if problem.objective(name).unit != "count":
                parts.append(f"{figure.title} {figure.text}")
            elif value:
                parts.append(count_of(problem.objective(name), int(value)))
        return ", ".join(parts)

    def highlights(self) -> Iterator[str]:
        """Sentences on what comes nearest its limit, and on what stays unused."""
        if unused := planning.unused_stations(self.problem, self.line):
            yield self._left_over(unused)
        if self.instance.models:
            yield self._slowest_model()
        for resource, i, title, _ in self.resources:
            if resource.kind == "limit":
                fullest = max(self.stations, key=lambda station: station.loads[i])
                limit = "" if resource.limit is None else f"; the limit is {resource.limit}"
                yield f"{title!r} reaches {fullest.loads[i]} at station {fullest.number}{limit}."
        riskiest = max(self.stations, key=lambda station: station.overrun or 0)
        if riskiest.overrun:
            chance = Share(riskiest.overrun)
            yield f"The chance of overrun is greatest at station {riskiest.number}: {chance}."
        if gaps := [place for place in self.places if isinstance(place, Gap)]:
            one = gaps[0].first == gaps[-1].last
            yield f"Place {gaps[0]} stays empty." if one else f"Places {listing(gaps)} stay empty."

    def _left_over(self, unused: int) -> str:
        line, times, given = self.line, self.instance.times, self.line.stations + unused
        text = (
            f"It uses {line.stations:,} of the {given:,} {self.figures['stations'].title}, so "
            f"{counted(unused, 'operator')} {'is' if unused == 1 else 'are'} left over; with all "
            f"{given:,}, the efficiency is {line.efficiency * line.stations / given:.1%}."
        )
        longest = max(range(len(times)), key=times.scaled.__getitem__)
        if "cycle_time" in self.problem.minimize and line.cycle_time == times[longest]:
            time = self.time_format.with_unit(times[longest])
            text += f" More cannot be faster, since task {self.instance.ids[longest]} takes {time}."
        return text

    def _slowest_model(self) -> str:
        models = [each for each in self.resources if each.resource.kind == "model"]
        loads = ((s.loads[model.position], s, model) for s in self.stations for model in models)
        load, station, model = max(loads, key=lambda each: Fraction(each[0]) / each[1].workplaces)
        limit, noun = model.resource.limit, model.resource.limit_noun
        times = f"{station.workplaces} x " if station.workplaces > 1 else ""
        rule = f"no {noun} is set"
        if limit is not None:
            rule = f"the {noun} is {times}{model.with_unit(limit)}"
        time = model.with_unit(load)
        return f"Model {model.title!r} reaches {time} at station {station.number}; {rule}."


def count_of(objective: Objective, number: int) -> str:
    """So many of what an objective counts, as in `1 station` or `2 workplaces`."""
    noun = objective.heading
    return f"{number:,} {noun.removesuffix('s') if number == 1 else noun}"
