"""An indicator's means: by instance, by grid parameter, by the instances' features and by time."""

from collections.abc import Sequence

import altair as alt
import pandas as pd

from experiments.analysis.indicators.measures import MEASURES, decimals
from experiments.present.charts.style import theme
from experiments.present.charts.style.palette import Palette, short_names, wrapped
from experiments.present.charts.style.theme import INK, Chart, layers, source, tooltips

_LEAST_SPAN = 0.05  # of the shades, so that 0.999 does not look the opposite of 1
_DARK = 0.62  # the shade from which white text is easier to read than black
_MOST_IN_A_LEGEND = 24
MOST_BANDS = 4  # more would hide each other


def heat_chart(
    means: pd.DataFrame,
    indicator: str,
    instances: Sequence[str],
    palette: Palette,
    labels: Sequence[str],
) -> Chart:
    """Darker is better: on one scale, or within each row where instances cannot be compared.

    Cells with a `url` are links.
    """
    measure, rows = MEASURES[indicator], short_names(instances)
    means = means[means["mean"].notna() | (means["failed"] > 0)]
    merit = means["mean"] * -measure.sign
    peers = merit.groupby(means["indicator" if measure.scaled else "instance"])
    low, high = peers.transform("min"), peers.transform("max")
    if measure.scaled:
        low = low.clip(upper=high - _LEAST_SPAN * measure.whole)
    cells = palette.named(means).assign(
        instance=means["instance"].map(rows),
        shade=((merit - low) / (high - low)).where(high - low > 1e-12, 0.5).where(merit.notna(), 0),
        text=[_text(indicator, *cell) for cell in means[["mean", "failed"]].to_numpy().tolist()],
    )
    names, step = palette.names(labels), max(56, min(110, 660 // len(labels)))
    level = max(map(len, names)) * theme.LETTER_PIXELS <= step
    bare = {"title": None, "ticks": False, "domain": False, "labelPadding": 6}
    slant = {} if level else {"labelAlign": "left", "labelBaseline": "middle"}
    top = alt.Axis(orient="top", labelAngle=0 if level else theme.SLANT, **bare, **slant)  # type: ignore[arg-type]
    down = alt.Scale(domain=list(rows.values()), paddingInner=0.08)
    base = source(cells).encode(
        alt.X("algorithm:N", scale=alt.Scale(domain=names, paddingInner=0.03), axis=top),
        alt.Y("instance:N", scale=down, axis=bare),
        *theme.links(cells),
        tooltip=tooltips("instance:N", "algorithm:N", "mean:Q", "deviation:Q", "runs:Q"),
    )
    shades = alt.Scale(domain=[0, 1], range=["#f1f6fb", "#0b4f8a"], interpolate="lab")
    chart = layers(
        base.mark_rect().encode(alt.Color("shade:Q", scale=shades, legend=None)),
        base.mark_text(fontSize=11).encode(
            text=alt.Text("text:N"),
            color=alt.ColorValue("black", {"test": f"datum.shade > {_DARK}", "value": "white"}),
        ),
        width=step * len(labels),
        height=22 * len(instances),
    )
    return theme.with_note(chart, theme.FAILED_KEY if means["failed"].any() else "")


def _text(indicator: str, mean: float, failed: int) -> str:
    value = "" if pd.isna(mean) else f"{mean:.{decimals(indicator, mean)}f}"
    return value + (theme.FAILED if failed else "")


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


def convergence_chart(curves: pd.DataFrame, palette: Palette, labels: Sequence[str]) -> Chart:
    """Rows of `sweep_anytime`. Few algorithms get a band from their worst run to their best."""
    colour, charts = palette.colour(labels), []
    for unit in ("seconds", "evaluations"):
        rows = curves[(curves["unit"] == unit) & (curves["spent"] > 0)]
        if rows.empty:
            continue
        low, high = rows["spent"].min(), rows["spent"].max()
        powers = [10.0**power for power in range(-3, 19) if low <= 10.0**power <= high]
        axis = alt.Axis(
            title=unit,
            values=powers if len(powers) > 1 else sorted(set(rows["spent"])),
            format="~g" if unit == "seconds" else "~s",
            labelFlush=False,
            tickCount=20,
        )
        base = source(palette.named(rows)).encode(
            alt.X("spent:Q", scale=alt.Scale(type="log", nice=False, padding=8), axis=axis),
            alt.Y("hvr:Q", scale=alt.Scale(zero=False), title="mean HVR"),
            colour,
        )
        drawn = [
            base.mark_line(strokeWidth=1.4),
            base.mark_point(filled=True, size=36, opacity=1).encode(
                palette.shape(labels), tooltip=tooltips("algorithm:N", "spent:Q", "hvr:Q")
            ),
        ]
        if "worst" in rows and len(labels) <= MOST_BANDS:
            band = base.mark_area(opacity=0.15).encode(
                alt.Y("worst:Q", title="mean HVR"), y2=alt.Y2("best:Q")
            )
            drawn.insert(0, band)
        charts.append(layers(*drawn, width=310, height=240))
    return theme.panels(charts, 2, resolve={"scale": {"y": "shared"}})
