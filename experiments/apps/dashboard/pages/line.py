"""A line: its stations, its precedence graph and its assignment."""

import json
from decimal import Decimal

import pandas as pd

from experiments.apps.dashboard import columns
from experiments.apps.dashboard.page import Link, Page, breadcrumbs, url
from experiments.apps.dashboard.pages.run import Id, place_of, uncovered
from experiments.apps.dashboard.request_context import RequestContext
from experiments.present.charts.line import line_charts
from experiments.present.charts.style.theme import Chart
from experiments.present.charts.style.titles import objective_title
from experiments.present.line.line import Rows, highlights, move_rows, station_rows
from experiments.present.report.elements import Cell, Figure, Table, words
from storage.read.browsing import StoredRun
from tsalbp_core.errors import InputError
from tsalbp_core.model import precedence
from tsalbp_core.model.amounts import plain
from tsalbp_core.model.solution import Line
from tsalbp_core.model.units import titled
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import check


def line(context: RequestContext, run_id: Id, point: Id, sweep: str | None = None) -> Page:
    """One line of a run's front, counted from 0. It is checked again before it is shown."""
    with context.results.database.reading() as connection:
        stored = StoredRun(connection, run_id)
        points = stored.points()
    if point >= len(points):
        raise InputError(f"run {run_id} has no line {point}; its page lists those it has")
    place, row = place_of(stored, sweep), points.iloc[point]
    if row["unchecked"]:
        raise InputError(
            f"point {point} of run {run_id} is unchecked: it has no assignment to show"
        )
    problem = stored.problem(place)
    found = check(problem, json.loads(row["assignment"]))
    areas, tasks = problem.instance.areas is not None, _tasks(problem, found)
    unit = problem.instance.unit
    shown = {
        **columns.numbers("station"),
        **(columns.numbers("moved_from") if "moved_from" in tasks else {}),
        **columns.text("task"),
        **(columns.text("name") if "name" in tasks else {}),
        **columns.amounts(tasks, "time", titled("time", unit)),
        **(columns.amounts(tasks, "area") if areas else {}),
    }
    count = len(set(found.assignment.values()))
    size = f"{count} station{'s' * (count > 1)}"
    above = breadcrumbs(place.sweep, place.instance) if place else breadcrumbs()
    return Page(
        f"{size}, area {plain(found.area)}" if areas else size,
        [*above, Link(f"Run {run_id}", url(f"/run/{run_id}", sweep=sweep))],
        " ".join(highlights(problem, found)),
        links=[Link("Download the assignment", context.address("csv", "assignment"))],
        facts={
            "stations": count,
            "workplaces": found.stations if problem.parallel else None,
            "area": plain(found.area) if areas else None,
            objective_title("cycle_time", unit): plain(found.cycle_time),
            "moves": found.moves,
            "efficiency": f"{found.efficiency:.1%}",
            "smoothness": round(found.smoothness, 2),
            "proved": "optimal" if row["optimal"] else None,
            **uncovered(problem),
            "lower bound": None if pd.isna(row["lower_bound"]) else float(row["lower_bound"]),
            "found by": place.algorithm if place else stored.row.algorithm,
        },
        blocks=[
            *(_figure(name, chart) for name, chart in line_charts(problem, found).items()),
            context.listing(_table("moves", "List of moves", move_rows(problem, found))),
            context.listing(_stations(problem, found)),
            context.frame(
                "assignment", "Assignment", "In an order that can be worked.", tasks, shown
            ),
        ],
    )


def _figure(name: str, chart: Chart) -> Figure:
    return Figure(name, chart.title["text"], chart.title["subtitle"], chart.properties(title=""))


def _stations(problem: Problem, found: Line) -> Table:
    header, *rows = station_rows(problem, found)
    ids = problem.instance.ids
    named = [[*row, ", ".join(ids[j] for j in tasks) or "(empty)"] for *row, tasks in rows]
    return _table("stations", "Stations", [header, *named])


def _table(name: str, title: str, rows: Rows) -> Table:
    def cell(value: object) -> Cell:
        if isinstance(value, int | float | Decimal):
            return Cell(str(value), float(value))
        return words(value)

    header, *body = rows
    data = pd.DataFrame(body, columns=header, dtype=object)
    return Table(name, title, "", header, [list(map(cell, row)) for row in body], data)


def _tasks(problem: Problem, found: Line) -> pd.DataFrame:
    instance = problem.instance
    order = precedence.topological_order(precedence.successor_lists(len(instance), instance.arcs))
    table = pd.DataFrame({"station": [found.assignment[task] for task in instance.ids]})
    table["task"] = list(instance.ids)
    if any(instance.task_names):
        table["name"] = list(instance.task_names)
    for name, amounts in (("time", instance.times), ("area", instance.areas)):
        if amounts:
            table[name] = [plain(amounts[j]) for j in range(len(instance))]
    if instance.today:
        origins = pd.Series(instance.today, dtype="Int64")
        table["moved_from"] = origins.where(origins != table["station"])
    return table.iloc[list(order)].sort_values("station", kind="stable")
