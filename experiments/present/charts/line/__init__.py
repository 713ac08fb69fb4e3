"""Pictures of one balanced line: its stations' loads, its moves and its precedence graph."""

import altair as alt

from experiments.present.charts.line.loads import load_chart
from experiments.present.charts.line.models import models_chart
from experiments.present.charts.line.moves import moves_chart
from experiments.present.charts.line.precedences import precedence_chart
from experiments.present.line.view import LineView


def line_charts(line: LineView) -> dict[str, alt.LayerChart]:
    """Every picture that says something about this line, in the order in which to show them.

    The keys hold no user's text, so they can name files. Each chart's `title` has a `text` and a
    `subtitle`.
    """
    charts = {"moves": moves_chart(line)} if line.moves else {}
    charts["time"] = load_chart(line, line.resources[0])
    if line.instance.models:
        charts["models"] = models_chart(line)
    if line.instance.areas:
        charts["area"] = load_chart(line, line.resources[1])
    limits = (each for each in line.resources if each.resource.kind == "limit")
    charts |= {f"limit-{k}": load_chart(line, each) for k, each in enumerate(limits, start=1)}
    return charts | {"precedences": precedence_chart(line)}
