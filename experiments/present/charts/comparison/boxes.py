"""Boxplots. A box spans the quartiles and its whiskers all values."""

from collections.abc import Mapping, Sequence
from typing import Any

import altair as alt
import pandas as pd

from experiments.present.charts.style import theme
from experiments.present.charts.style.palette import Palette, wrapped
from experiments.present.charts.style.theme import INK, Chart, layers, source, tooltips

_QUANTILES = {0.0: "least", 0.25: "lower", 0.5: "median", 0.75: "upper", 1.0: "most"}


def five_numbers(table: pd.DataFrame, keys: list[str], value: str) -> pd.DataFrame:
    groups = table.dropna(subset=value).astype({value: float}).groupby(keys)[value]
    columns = {name: groups.quantile(share) for share, name in _QUANTILES.items()}
    return pd.DataFrame(columns).reset_index()


def indicator_boxes(
    values: pd.DataFrame, titles: Mapping[str, str], palette: Palette, labels: Sequence[str]
) -> Chart:
    """A panel for each of some columns of `values`, with a box for each algorithm."""
    columns, charts = min(3, len(titles)) if len(titles) != 4 else 2, []
    for place, (name, title) in enumerate(titles.items()):
        boxes = palette.named(five_numbers(values, ["algorithm"], name))
        base = source(boxes).encode(
            palette.rows(labels, labelled=place % columns == 0),
            palette.colour(labels, legend=False),
            tooltip=tooltips("algorithm:N", *(f"{part}:Q" for part in _QUANTILES.values())),
        )
        axis = alt.Axis(title=title, tickCount=5, labelOverlap=True, labelFlush=False)
        x = alt.X("least:Q", axis=axis, scale=alt.Scale(zero=False, nice=False, padding=10))
        median = base.mark_point(filled=True, size=55, opacity=1)
        charts.append(
            layers(
                base.mark_rule().encode(x, x2=alt.X2("most:Q")),
                base.mark_bar(size=14, opacity=0.35).encode(
                    x=alt.X("lower:Q"), x2=alt.X2("upper:Q")
                ),
                median.encode(palette.shape(labels, legend=False), x=alt.X("median:Q")),
                width=480 if len(titles) == 1 else 220,
                height=22 * len(labels),
            )
        )
    return theme.panels(charts, columns)


def coverage_boxes(
    coverage: pd.DataFrame, instances: Sequence[str], palette: Palette, labels: Sequence[str]
) -> Chart:
    """The papers' matrix: C(row, column) over the seeds, with a box for each instance."""
    boxes = five_numbers(coverage, ["algorithm", "other", "instance"], "coverage")
    width = min(220, 40 + 20 * len(instances), max(52, 760 // len(labels)))
    looks = {label: palette.looks[label] for label in labels}
    columns = theme.panel_titles({label: [look.tag] for label, look in looks.items()})
    rows = theme.panel_titles(
        {label: wrapped(f"{x.tag}  {x.name}", 26) for label, x in looks.items()}
    )
    places = {name: place for place, name in enumerate(instances, start=1)}
    boxes = boxes.assign(
        row=boxes["algorithm"].map(rows),
        column=boxes["other"].map(columns),
        place=boxes["instance"].map(places),
    )
    step = width / len(instances)
    ticks = list(places.values())[:: 1 if step >= 13 else 3]
    axis = alt.Axis(title=None, labelAngle=0, labelFontSize=9, values=ticks)
    scale = alt.Scale(type="band", domain=list(places.values()))
    x = alt.X("place:O", scale=scale, axis=axis if instances[1:] else None)
    y = alt.Y(
        "least:Q",
        scale=alt.Scale(domain=[-0.08, 1.08], nice=False),
        axis=alt.Axis(title=None, values=[0, 0.5, 1], labelFontSize=9, format="~g"),
    )
    base: Chart = alt.Chart().encode(x)
    colour, size = palette.colour(labels, legend=False), min(14, 0.7 * step)
    cell = layers(
        base.mark_rule(strokeWidth=0.7).encode(y, colour, y2=alt.Y2("most:Q")),
        base.mark_bar(size=size, opacity=0.75).encode(
            colour, y=alt.Y("lower:Q"), y2=alt.Y2("upper:Q")
        ),
        base.mark_tick(color=INK, size=size, thickness=1.4, opacity=1).encode(y=alt.Y("median:Q")),
        width=width,
        height=min(90, max(48, width)),
        view=alt.ViewBackground(stroke=theme.FAINT, strokeWidth=0.5),
    )
    side = theme.panel_header(labelAngle=0, labelAlign="left", labelBaseline="middle")
    grid: dict[str, Any] = {"row": alt.Row("row:N", header=side)}
    grid |= {"column": alt.Column("column:N", header=theme.panel_header())}
    return theme.facets(
        cell, palette.named(boxes).drop(columns=["other", "instance"]), grid, spacing=7
    )
