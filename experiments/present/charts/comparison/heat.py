"""An indicator's means, instances by algorithms."""

from collections.abc import Sequence

import altair as alt
import pandas as pd

from experiments.analysis.indicators.measures import MEASURES, decimals
from experiments.present.charts.style import theme
from experiments.present.charts.style.palette import Palette, short_names
from experiments.present.charts.style.theme import Chart, layers, source, tooltips

_LEAST_SPAN = 0.05  # of the shades, so that 0.999 does not look the opposite of 1
_DARK = 0.62  # the shade from which white text is easier to read than black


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
