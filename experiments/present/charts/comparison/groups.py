"""Quality against the instances' features."""

from collections.abc import Sequence

import altair as alt
import pandas as pd

from experiments.present.charts.style import theme
from experiments.present.charts.style.palette import Palette
from experiments.present.charts.style.theme import Chart, layers, tooltips


def groups_chart(
    groups: pd.DataFrame, title: str, palette: Palette, labels: Sequence[str]
) -> Chart:
    """A panel for each `feature`, with a line through each algorithm's `mean` on each `group`.

    Groups stand in the order of their rows, and their names may have several lines.
    """
    panels = theme.panel_titles({name: [name] for name in groups["feature"].unique()})
    keys = groups["feature"] + groups["group"]
    places = theme.panel_titles(
        {key: [name] for key, name in zip(keys, groups["group"], strict=True)}
    )
    rows = palette.named(groups).assign(
        feature=groups["feature"].map(panels), place=keys.map(places)
    )
    axis = alt.Axis(title=None, labelAngle=0, labelExpr="split(slice(datum.value, 4), '\\n')")
    base = alt.Chart().encode(
        alt.X("place:O", axis=axis),
        alt.Y("mean:Q", title=title, scale=alt.Scale(zero=False, padding=10)),
        palette.colour(labels),
    )
    panel = layers(
        base.mark_line(strokeWidth=1.4),
        base.mark_point(filled=True, size=60, opacity=1).encode(
            palette.shape(labels),
            tooltip=tooltips("algorithm:N", "mean:Q", "mean_rank:Q", "best_on:Q"),
        ),
        width=230,
        height=230,
    )
    facet = alt.Facet("feature:N", header=theme.panel_header(orient="bottom", labelFontSize=12))
    shown = rows[["feature", "place", "algorithm", "mean", "mean_rank", "best_on"]]
    return theme.facets(panel, shown, facet, columns=3, resolve={"scale": {"x": "independent"}})
