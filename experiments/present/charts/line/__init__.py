"""Pictures of one balanced line: its stations' loads, its moves and its precedence graph."""

import altair as alt

from experiments.present.charts.line.loads import area_chart, load_chart, time_chart
from experiments.present.charts.line.models import models_chart
from experiments.present.charts.line.moves import moves_chart
from experiments.present.charts.line.precedences import precedence_chart
from tsalbp_core.model.solution import Line
from tsalbp_core.problem.problem import Problem

__all__ = ["area_chart", "line_charts", "precedence_chart", "time_chart"]


def line_charts(problem: Problem, line: Line) -> dict[str, alt.LayerChart]:
    """Every picture that says something about this line, in the order in which to show them.

    The keys hold no user's text, so they can name files. Each chart's `title` has a `text` and a
    `subtitle`.
    """
    instance = problem.instance
    charts = {"moves": moves_chart(problem, line)} if line.moves else {}
    charts["time"] = time_chart(problem, line)
    if instance.models:
        charts["models"] = models_chart(problem, line)
    if instance.areas:
        charts["area"] = area_chart(problem, line)
    for number, resource in enumerate(instance.limits, start=1):
        charts[f"limit-{number}"] = load_chart(problem, line, resource)
    return charts | {"precedences": precedence_chart(problem, line)}
