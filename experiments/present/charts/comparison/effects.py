"""The effect of each grid parameter."""

from collections.abc import Sequence

import altair as alt
import pandas as pd

from experiments.present.charts.style import theme
from experiments.present.charts.style.palette import Palette, short_names, wrapped
from experiments.present.charts.style.theme import INK, Chart, layers, source, tooltips

_MOST_IN_A_LEGEND = 24


def effects_chart(
    effects: pd.DataFrame, title: str, palette: Palette, labels: Sequence[str]
) -> Chart:
    """A panel for each parameter: a point for each configuration, a bar at each value's mean."""
    legend, charts = len(labels) <= _MOST_IN_A_LEGEND, []
    for (family, parameter), rows in effects.groupby(["family", "parameter"], sort=False):
        values = short_names(list(rows["value"].unique()), 24)
        width = max(170, min(330, 56 * len(values)))
        base = source(palette.named(rows).assign(value=rows["value"].map(values)))
        base = base.encode(theme.categories(str(parameter), values.values(), width))
        scale = alt.Scale(zero=False, padding=10)
        charts.append(
            layers(
                base.mark_tick(color=INK, size=30, thickness=1.5, opacity=1).encode(
                    alt.Y("mean(mean):Q", title=title, scale=scale)
                ),
                base.mark_point(filled=True, size=80, opacity=1).encode(
                    alt.Y("mean:Q", title=title),
                    palette.colour(labels, legend=legend),
                    palette.shape(labels, legend=legend),
                    tooltip=tooltips("algorithm:N", "mean:Q", "mean_rank:Q"),
                ),
                title=alt.Title(wrapped(short_names([str(family)])[str(family)], 28)),
                width=width,
                height=200,
            )
        )
    return theme.panels(charts, 3, resolve={"scale": {"y": "shared"}})
