"""HVR against time and against evaluations."""

from collections.abc import Sequence

import altair as alt
import pandas as pd

from experiments.present.charts.style.palette import Palette
from experiments.present.charts.style.theme import Chart, layers, panels, source, tooltips

MOST_BANDS = 4  # more would hide each other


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
    return panels(charts, 2, resolve={"scale": {"y": "shared"}})
