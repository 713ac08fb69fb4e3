"""Each station's tasks as a stacked bar of time, area or a further resource."""

from collections.abc import Iterator
from fractions import Fraction

import altair as alt

from experiments.present.charts.line import parts
from experiments.present.charts.line.floor import Floor
from experiments.present.charts.line.parts import Record, cut
from experiments.present.rounding import TimeFormat
from tsalbp_core.model.amounts import plain
from tsalbp_core.model.resources import Resource
from tsalbp_core.model.solution import Line
from tsalbp_core.model.units import titled
from tsalbp_core.planning.stations import Station, labelling_rules
from tsalbp_core.problem.problem import Problem

_NO_LABEL = "#d9dde2"
_LEAST_OUTLINED = 6  # pixels of a row; an outline would hide a thinner bar
_MOST_LABELS = len(parts.COLOURS) - 1  # the last colour is too like that for no label


def time_chart(problem: Problem, line: Line) -> alt.LayerChart:
    """Each station's tasks as a stacked bar of time, against the cycle time."""
    return load_chart(problem, line, problem.resources[0])


def area_chart(problem: Problem, line: Line) -> alt.LayerChart:
    """The same for area. It is of use only where the instance has areas."""
    return load_chart(problem, line, problem.resources[1])


def load_chart(problem: Problem, line: Line, resource: Resource) -> alt.LayerChart:
    """The same for any of the problem's resources."""
    floor, single = Floor(problem, line), len(problem.instance) <= parts.MOST_TASKS
    bars = list((_task_bars if single else _station_bars)(problem, line, resource, floor))
    largest = max(bar["end"] for bar in bars)
    mark = largest if resource.limit is None else plain(resource.limit)
    end = 1.02 * max(mark, largest) or 1
    for bar in bars:
        room = (bar["end"] - bar["start"]) * parts.WIDTH / end - 4
        bar["label"] = _label(bar, room) if single and floor.has_room_for_text else ""

    mean = "mean " if resource.kind == "time" and _has_means(problem) else ""
    shared = floor.parallel and resource.per_workplace
    # A user's title goes to the axis, since Vega-Lite puts a field's title into an expression.
    unit = problem.instance.unit if resource.per_workplace else ""
    axis = alt.Axis(title=titled(f"{mean}{resource.name}{' per workplace' * shared}", unit))
    x = alt.X("start:Q", axis=axis, scale=alt.Scale(domain=[0, end], nice=False))
    base = parts.chart(bars).encode(floor.y(), tooltip=parts.tooltip(problem, bars))
    thick = floor.step >= _LEAST_OUTLINED
    outlined = bool(line.moves) and single and thick
    moved = (
        base.transform_filter("datum.today != datum.station && datum.end > datum.start")
        .mark_bar(filled=False, stroke=parts.INK, strokeWidth=1.5)
        .encode(x, x2=alt.X2("end:Q"))
    )
    meaning = "the largest load" if resource.limit is None else "the limit"
    shown = TimeFormat(problem).with_unit(resource.limit or line.cycle_time)
    subtitle = f"The dashed line is {meaning}, {shown if resource.kind == 'time' else mark}."
    subtitle += " A station's time is divided by its workplaces." * shared
    subtitle += " Outlined tasks have moved." * outlined
    what = resource.name if resource.kind == "limit" else f"{mean}{resource.name}".capitalize()
    return parts.layers(
        base.mark_bar(stroke="white", strokeWidth=int(thick)).encode(
            x, x2=alt.X2("end:Q"), color=_colour(problem)
        ),
        base.transform_filter("datum.label")
        .transform_calculate(middle="(datum.start + datum.end) / 2")
        .mark_text(fontSize=11)
        .encode(x=alt.X("middle:Q"), text=alt.Text("label:N")),
        parts.limit_rule(mark),
        *[moved] * outlined,
        *floor.empty_marks(),
        title=alt.Title(f"{what} by station", subtitle=subtitle),
        width=parts.WIDTH,
        height=floor.height,
    )


def _has_means(problem: Problem) -> bool:
    return any(model.demand for model in problem.instance.models)


def _task_bars(problem: Problem, line: Line, resource: Resource, floor: Floor) -> Iterator[Record]:
    """A bar's piece for each task, in an order in which the tasks can be done."""
    tasks, amounts = parts.describe_tasks(problem, line), resource.amounts
    for station in floor.stations:
        filled, place = 0, floor.label(station)
        for j in station.tasks:
            start, filled = filled, filled + amounts.scaled[j]
            ends = {"start": _length(resource, station, start)}
            ends["end"] = _length(resource, station, filled)
            amount = {"amount": str(amounts[j])} if resource.kind == "limit" else {}
            yield {"place": place, **ends, **tasks[j], **amount}


def _station_bars(
    problem: Problem, line: Line, resource: Resource, floor: Floor
) -> Iterator[Record]:
    colours = parts.station_colours(parts.stations_of(problem, line))
    position, shown = problem.resources.index(resource), TimeFormat(problem).with_unit
    for station in floor.stations:
        load, labels = station.loads[position], list(station.labels.values())
        yield {
            "place": floor.label(station),
            "start": 0,
            "end": _length(resource, station, resource.amounts.scale(load)),
            "station": station.number,
            "amount" if resource.kind == "limit" else resource.kind: str(
                shown(load) if resource.kind == "time" else load
            ),
            "colour": colours[station.number],
        } | ({"group": "".join(labels[0][:1])} if labels else {})


def _length(resource: Resource, station: Station, scaled: int) -> float:
    share = Fraction(1, station.workplaces if resource.per_workplace else 1)
    return plain(float(resource.amounts.exact(scaled) * share))


def _colour(problem: Problem) -> alt.Color:
    """By the words that a rule gives the tasks, if the colours suffice, or else by station."""
    for rule in labelling_rules(problem)[:1]:
        words = list(dict.fromkeys(filter(None, rule.data)))
        if len(words) <= _MOST_LABELS:
            scale = alt.Scale(domain=[*words, ""], range=[*parts.COLOURS[: len(words)], _NO_LABEL])
            legend = alt.Legend(values=words, title=rule.title, orient="top", titleOrient="left")
            return alt.Color("group:N", scale=scale, legend=legend)
    return alt.Color("colour:N", scale=None)


def _label(bar: Record, pixels: float) -> str:
    task, name = bar["task"], bar.get("name")
    label = cut(f"{task}: {name}" if name else task, pixels)
    # Part of an id would pass for another task's.
    return label if label.startswith(f"{task}: ") else cut(task, pixels, whole=True)
