"""The critical-difference diagram (Demšar 2006), with groups from the pairwise tests."""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import altair as alt
import pandas as pd

from experiments.present.charts.style.palette import Palette
from experiments.present.charts.style.theme import INK, Chart, layers, source

_WIDTH = 380


def groups(ordered: Sequence[str], different: Collection[frozenset[str]]) -> list[tuple[int, int]]:
    """The longest stretches of neighbours of which no two differ, as first and last places.

    >>> groups("abcd", {frozenset("ac"), frozenset("ad"), frozenset("bd"), frozenset("cd")})
    [(0, 1), (1, 2)]
    """
    found: list[tuple[int, int]] = []
    for first in range(len(ordered)):
        last = first
        while last + 1 < len(ordered) and not any(
            frozenset((label, ordered[last + 1])) in different
            for label in ordered[first : last + 1]
        ):
            last += 1
        if last > first and (not found or last > found[-1][1]):
            found.append((first, last))
    return found


def critical_difference_chart(
    mean_ranks: Mapping[str, float], different: Collection[frozenset[str]], palette: Palette
) -> Chart:
    """`mean_ranks` is in order, best first. A bar joins algorithms that no test tells apart."""
    labels, ranks = list(mean_ranks), list(mean_ranks.values())
    count, joined = len(labels), groups(labels, different)
    last_rank = max(count, math.ceil(max(ranks)))  # those drawn may be a few of many
    left, reach = math.ceil(count / 2), (last_rank - 1) * 0.03
    top = 22 + 9 * len(joined)
    ends = pd.DataFrame(
        {
            "algorithm": palette.names(labels),
            "rank": ranks,
            "edge": [1 - reach if i < left else last_rank + reach for i in range(count)],
            "y": [top + 20 * (i if i < left else count - 1 - i) for i in range(count)],
            "axis": 0,
        }
    )
    ends["text"] = [f"{name} ({rank:.2f})" for name, rank in ends.iloc[:, :2].to_numpy()]
    # Each member has a dot, since neighbours may be too close to tell where a bar ends.
    members = pd.DataFrame(
        {"rank": rank, "y": 13 + 9 * row}
        for row, (first, last) in enumerate(joined)
        for rank in ranks[first : last + 1]
    )
    dots = alt.OverlayMarkDef(color=INK, size=30, opacity=1)
    bars = source(members).mark_line(color=INK, strokeWidth=2.5, point=dots)
    height = top + 20 * (left - 1) + 8
    ticks = list(range(1, last_rank + 1, math.ceil(last_rank / 16)))
    marks: dict[str, Any] = {"values": ticks, "tickCount": last_rank, "format": "d"}
    axis = alt.Axis(title="mean rank", orient="top", grid=False, labelFlush=False, **marks)
    x = alt.X("rank:Q", scale=alt.Scale(domain=[1, last_rank], nice=False), axis=axis)
    y = alt.Y("y:Q", scale=alt.Scale(domain=[height, 0], nice=False), axis=None)
    colour, shape = palette.colour(labels, legend=False), palette.shape(labels, legend=False)
    base = source(ends).encode(x, y, colour)
    return layers(
        base.mark_rule(strokeWidth=1.3).encode(y2=alt.Y2("axis:Q")),
        base.mark_rule(strokeWidth=1.3).encode(x2=alt.X2("edge:Q")),
        base.mark_point(filled=True, size=70, opacity=1).encode(shape, x=alt.X("edge:Q")),
        *(
            source(side)
            .mark_text(align=align, dx=shift, color=INK, fontSize=12)
            .encode(y, x=alt.X("edge:Q"), text=alt.Text("text:N"))
            for side, align, shift in ((ends[:left], "right", -10), (ends[left:], "left", 10))
        ),
        *([bars.encode(x, y, detail=alt.Detail("y:N"))] if joined else []),
        width=_WIDTH,
        height=height,
    )
