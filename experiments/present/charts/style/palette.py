"""An algorithm's colour, shape and short name, which are the same wherever it appears."""

import textwrap
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

import altair as alt
import pandas as pd

from experiments.present.charts.style.theme import guide

# Okabe and Ito's colours, then some of Paul Tol's: both sets are made for colour-blind readers.
# No twelve colours can be told apart by everyone, so the shapes differ too.
_COLOURS = (
    *("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"),
    *("#aa3377", "#999933", "#6f5bd0", "#8c8c8c", "#44aa99", "#a5673f"),
)
_SHAPES = (
    "M-.9 0A.9 .9 0 1 0 .9 0A.9 .9 0 1 0-.9 0Z",
    "M-.8-.8H.8V.8H-.8Z",
    "M0-1L1 .8H-1Z",
    "M0-1.1L1.1 0L0 1.1L-1.1 0Z",
    "M0 1L1-.8H-1Z",
    "M-.3-1H.3V-.3H1V.3H.3V1H-.3V.3H-1V-.3H-.3Z",
    "M1 0L-.8 1V-1Z",
    "M0-1.1L.3-.4L1.1-.3L.5 .2L.7 1L0 .6L-.7 1L-.5 .2L-1.1-.3L-.3-.4Z",
    "M-1 0L.8 1V-1Z",
    "M-.8-.9H.8L-.8 .9H.8Z",
    "M-.9-.8V.8L.9-.8V.8Z",
    "M0-1L1-.25L.6 .9H-.6L-1-.25Z",
)
_LONGEST = 44  # letters of a name; a longer one would take more room than its chart


class Look(NamedTuple):
    name: str
    tag: str  # for where even a short name has no room
    colour: str
    shape: str  # an SVG path around the origin, about 2 across
    unchecked: bool = False  # whether it has published points without an assignment


class Palette:
    """Looks by place in the sweep file, so that leaving an algorithm out changes no other."""

    def __init__(
        self,
        labels: Sequence[str],
        failed: Mapping[str, int] | None = None,
        unchecked: Collection[str] = (),
    ) -> None:
        """Names tell of `failed` runs and `unchecked` points: a figure may lose its caption."""
        count, names = len(_COLOURS), short_names(labels)
        names |= {label: f"{names[label]}, {n:,} failed" for label, n in (failed or {}).items()}
        names |= {label: f"{names[label]} (unchecked)" for label in unchecked}
        self.looks = {
            label: Look(
                name,
                f"A{i + 1}",
                _COLOURS[i % count],
                _SHAPES[(i + i // count) % count],
                label in unchecked,
            )
            for i, (label, name) in enumerate(names.items())
        }

    def named(self, table: pd.DataFrame) -> pd.DataFrame:
        return table.assign(algorithm=[self.looks[label].name for label in table["algorithm"]])

    def names(self, labels: Iterable[str]) -> list[str]:
        return [self.looks[label].name for label in labels]

    def colour(self, labels: Sequence[str], *, legend: bool = True) -> alt.Color:
        colours = {look.name: look.colour for look in map(self.looks.__getitem__, labels)}
        return alt.Color("algorithm:N", **guide(colours, legend=legend))

    def shape(self, labels: Sequence[str], *, legend: bool = True) -> alt.Shape:
        shapes = {look.name: look.shape for look in map(self.looks.__getitem__, labels)}
        return alt.Shape("algorithm:N", **guide(shapes, legend=legend))

    def rows(self, labels: Sequence[str], *, labelled: bool = True) -> alt.Y:
        """A row of the chart for each algorithm."""
        axis = alt.Axis(title=None, ticks=False, domain=False, labelPadding=8, labels=labelled)
        return alt.Y("algorithm:N", scale=alt.Scale(domain=self.names(labels)), axis=axis)


def short_names(labels: Sequence[str], longest: int = _LONGEST) -> dict[str, str]:
    """Long labels lose their middle; any that then look alike are numbered.

    >>> list(short_names(["macs", "a long one, 1 of two", "a long one, 2 of two"], 12).values())
    ['macs', 'a lon…of two (2)', 'a lon…of two (3)']
    """
    head, tail = (longest - 1) // 2, longest // 2
    cut = [text if len(text) <= longest else f"{text[:head]}…{text[-tail:]}" for text in labels]
    counts = Counter(cut)
    return {
        label: name if counts[name] == 1 else f"{name} ({place})"
        for place, (label, name) in enumerate(zip(labels, cut, strict=True), start=1)
    }


def wrapped(text: str, width: int) -> list[str]:
    return textwrap.wrap(text, width, break_on_hyphens=False) or [""]
