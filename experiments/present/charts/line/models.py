"""Each product model's time at each station, against the peak."""

import altair as alt

from experiments.present.charts.line import parts
from experiments.present.charts.line.floor import Floor
from experiments.present.charts.line.parts import Record
from experiments.present.rounding import TimeFormat
from tsalbp_core.model.amounts import plain
from tsalbp_core.model.solution import Line
from tsalbp_core.model.units import titled
from tsalbp_core.problem.problem import Problem

_MOST_POINTS = 5000  # past this, a station shows only its slowest model
_MARGIN = 0.03  # of the axis, beside the outermost points
_LEGEND_COLUMNS = 8


def models_chart(problem: Problem, line: Line) -> alt.LayerChart:
    """Points and not bars, since models may differ by too little to see on an axis from zero."""
    floor, names = Floor(problem, line), [model.name for model in problem.instance.models]
    every = len(names) * len(floor.stations) <= _MOST_POINTS
    points: list[Record] = []
    ranges: list[Record] = []
    for station in floor.stations:
        place = floor.label(station)
        own: list[Record] = [
            {"place": place, "station": station.number, "model": resource.name}
            | {"time": str(load), "x": float(load) / station.workplaces}
            for resource, load in zip(problem.resources, station.loads, strict=True)
            if resource.kind == "model"
        ]
        slowest = max(own, key=lambda point: point["x"])
        points += own if every else [slowest]
        ranges.append({"place": place, "x": min(p["x"] for p in own), "most": slowest["x"]})

    limit = problem.cycle_time if problem.peak is None else problem.peak
    mark = line.cycle_time if limit is None else limit
    low = min(plain(mark), *(each["x"] for each in ranges))
    high = max(plain(mark), *(each["most"] for each in ranges))
    margin = _MARGIN * ((high - low) or high or 1)
    scale = alt.Scale(domain=[max(low - margin, 0), high + margin], nice=False, zero=False)
    title = titled(f"time{' per workplace' * floor.parallel}", problem.instance.unit)
    x = alt.X("x:Q", title=title, scale=scale)
    legend = alt.Legend(orient="top", titleOrient="left", columns=_LEGEND_COLUMNS)
    meaning = "the cycle time" if problem.peak is None else "the peak"
    subtitle = f"The dashed line is {meaning}, {TimeFormat(problem).with_unit(mark)}."
    subtitle += " No peak is set, so a model may pass it." * (problem.peak is None)
    subtitle += "" if every else " Only each station's slowest model is marked."
    return parts.layers(
        parts.chart(ranges).mark_rule(color=parts.GREY).encode(x, floor.y(), x2=alt.X2("most:Q")),
        parts.chart(points)
        .mark_point(filled=True, opacity=0.85, size=min(90, max(12, floor.step**2)))
        .encode(
            x,
            floor.y(),
            alt.Color("model:N", scale=alt.Scale(domain=names), legend=legend),
            alt.Shape("model:N", scale=alt.Scale(domain=names), legend=legend),
            tooltip=parts.tooltip(problem, points),
        ),
        parts.limit_rule(plain(mark)),
        *floor.empty_marks(),
        title=alt.Title("Each model's time by station", subtitle=subtitle),
        width=parts.WIDTH,
        height=floor.height,
    )
