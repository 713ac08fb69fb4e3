"""The tasks that a rebalancing moves, from today's stations to their new ones."""

import altair as alt

from experiments.present.charts.line import parts
from experiments.present.line.view import LineView

_MOST_ARROWS = 60  # about a screen's height

# In pixels.
_ROW_HEIGHT = 22
_COLUMN_WIDTH = 70
_LABEL_WIDTH = 200


def moves_chart(line: LineView) -> alt.LayerChart:
    """An arrow for each move. The line must have at least one."""
    moves, tasks = line.moves, parts.describe_tasks(line)
    stations = sorted({*line.assignment, *(line.instance.today or ())})
    if len(moves) > _MOST_ARROWS:
        return parts.matrix_chart([(m.origin, m.destination) for m in moves], stations, "moves")
    arrows = []
    for row, (j, origin, destination) in enumerate(moves):
        label = parts.cut(parts.task_label(tasks[j]), _LABEL_WIDTH)
        head = "triangle-right" if destination > origin else "triangle-left"
        arrows.append({"row": row, "label": label, "head": head, **tasks[j]})
    scale, axis = alt.Scale(domain=stations), alt.Axis(labelAngle=0, labelOverlap=True, grid=True)
    start = alt.X("today:O", title="station", scale=scale, axis=axis)
    end = alt.X("station:O", title="station", scale=scale, axis=axis)
    base = parts.chart(arrows).encode(
        alt.Y("row:O", axis=None), tooltip=parts.tooltip(line, arrows)
    )
    return parts.layers(
        base.mark_rule(color=parts.INK).encode(start, x2=alt.X2("station:O")),
        base.mark_circle(color=parts.INK, opacity=1, size=40).encode(start),
        base.mark_point(color=parts.INK, filled=True, opacity=1, size=110).encode(
            end, alt.Shape("head:N", scale=None)
        ),
        base.mark_text(align="right", x=-8, fontSize=11, color=parts.INK).encode(
            text=alt.Text("label:N")
        ),
        title=alt.Title("Moves", subtitle="From today's station to the new one."),
        width=min(parts.WIDTH - _LABEL_WIDTH, _COLUMN_WIDTH * len(stations)),
        height=_ROW_HEIGHT * len(moves),
    )
