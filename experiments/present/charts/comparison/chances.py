"""The three probabilities of the Bayesian signed-rank test, as a bar for each pair."""

import altair as alt
import pandas as pd

from experiments.present.charts.style.palette import Palette
from experiments.present.charts.style.theme import FAINT, INK, Chart, layers, source, tooltips

_WIDTH, _ROW_HEIGHT = 320, 24
_EQUIVALENT = "#c9ced6"


def chances_chart(pairs: pd.DataFrame, palette: Palette) -> Chart:
    """Rows of `sweep_bayesian`. Each end of a bar has the name and the colour of one algorithm."""
    parts, names = [], []
    for row, pair in enumerate(pairs.to_dict("records")):
        first, second = palette.looks[pair["algorithm"]], palette.looks[pair["other"]]
        names.append((row, first.name, second.name))
        start = 0.0
        for outcome, colour, chance in (
            (f"{first.name} is better", first.colour, pair["p_better"]),
            ("practically equivalent", _EQUIVALENT, pair["p_equivalent"]),
            (f"{second.name} is better", second.colour, pair["p_worse"]),
        ):
            parts.append((row, outcome, colour, round(chance, 3), start, start + chance))
            start += chance
    bars = pd.DataFrame(parts, columns=["row", "outcome", "colour", "probability", "start", "end"])
    ends = source(pd.DataFrame(names, columns=["row", "first", "second"]))
    y = alt.Y("row:O", axis=None, scale=alt.Scale(paddingInner=0.25, paddingOuter=0.2))
    axis = alt.Axis(title="probability", tickCount=5, grid=False)
    x = alt.X("start:Q", scale=alt.Scale(domain=[0, 1], nice=False), axis=axis)
    drawn = source(bars[bars["end"] > bars["start"]]).mark_bar(stroke=FAINT, strokeWidth=0.5)
    drawn = drawn.encode(x, y, alt.X2("end:Q"), alt.Color("colour:N", scale=None))
    return layers(
        drawn.encode(tooltip=tooltips("outcome:N", "probability:Q")),
        *(
            ends.mark_text(align=align, x=place, color=INK, fontSize=12).encode(
                y, text=alt.Text(f"{side}:N")
            )
            for side, align, place in (("first", "right", -8), ("second", "left", _WIDTH + 8))
        ),
        width=_WIDTH,
        height=_ROW_HEIGHT * len(pairs),
    )
