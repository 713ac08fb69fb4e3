"""Two algorithms' means against each other, a point for each instance."""

from collections.abc import Sequence

import altair as alt
import pandas as pd

from experiments.present.charts.style import theme
from experiments.present.charts.style.palette import Palette
from experiments.present.charts.style.theme import Chart, layers, source, tooltips

_NEITHER = "no significant difference"


def head_to_head_chart(
    means: pd.DataFrame, title: str, palette: Palette, pair: Sequence[str]
) -> Chart:
    """`means` has instance, first, second and better, and may have a `url` to link to."""
    looks = [palette.looks[label] for label in pair]
    outcomes = {label: f"{look.name} is better" for label, look in zip(pair, looks, strict=True)}
    points = means.assign(outcome=[outcomes.get(label, _NEITHER) for label in means["better"]])
    ends = [points[["first", "second"]].min().min(), points[["first", "second"]].max().max()]
    margin = (ends[1] - ends[0]) / 20 or 0.05
    ends = [float(ends[0] - margin), float(ends[1] + margin)]
    scale = alt.Scale(domain=ends, nice=False)
    x = alt.X("first:Q", title=f"{title} of {looks[0].name}", scale=scale)
    y = alt.Y("second:Q", title=f"{title} of {looks[1].name}", scale=scale)
    domain, legend = [*outcomes.values(), _NEITHER], alt.Legend(title=None, symbolOpacity=1)
    colours = alt.Scale(domain=domain, range=[*(look.colour for look in looks), theme.FAINT])
    shapes = alt.Scale(domain=domain, range=[*(look.shape for look in looks), "cross"])
    diagonal = source(pd.DataFrame({"first": ends, "second": ends}))
    return layers(
        diagonal.mark_line(**theme.DASHED).encode(x, y),
        source(points)
        .mark_point(filled=True, size=70 if len(points) < 200 else 25, opacity=0.85)
        .encode(
            x,
            y,
            alt.Color("outcome:N", scale=colours, legend=legend),
            alt.Shape("outcome:N", scale=shapes, legend=legend),
            *theme.links(points),
            tooltip=tooltips("instance:N", "first:Q", "second:Q"),
        ),
        width=360,
        height=360,
    )
