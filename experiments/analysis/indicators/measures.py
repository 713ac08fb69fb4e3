"""The indicators of a run, as columns of `sweep_indicators`.

An indicator is one entry of MEASURES, and a migration that adds its column. Tests, rankings, views,
reports and the dashboard all follow from the entry.
"""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from experiments.analysis.indicators import quality as indicators
from experiments.analysis.indicators.best_known import BestKnown
from experiments.analysis.indicators.quality import Front

# The numbers of objectives for which reports show an indicator.
NONE, ONE, SEVERAL = frozenset({0}), frozenset({1}), frozenset({2, 3, 4})


class Sample(NamedTuple):
    """What an indicator of one run is computed from. A front has a column for each objective."""

    front: Front  # the run's non-dominated points, in the instance's units
    best: Front  # the pseudo-optimal front
    scaled: Front  # the same two on the objectives' scales
    scaled_best: Front
    reference: NDArray[Any] | None  # None where there is no objective, or `worst` has no line
    volume: float  # the hypervolume of `front`; NaN without a reference point
    best_volume: float | None  # that of `best`
    lines: Mapping[str, NDArray[Any]]  # the efficiency and smoothness of each point of `front`
    known: BestKnown | None = None  # the best known front, where there is one
    unchecked: bool = False  # if so, `front` has published points, which may better `best`


class Measure(NamedTuple):
    title: str
    meaning: str  # for captions
    compute: Callable[[Sample], float]  # may give NaN for "no value"
    more_is_better: bool = False
    shown_for: frozenset[int] = SEVERAL  # one that is only for ONE is not computed for others
    needs_line: bool = True  # if so, a run without one has no value, and ranks last
    ranked: bool = True  # whether algorithms are tested and ranked by it
    scaled: bool = True  # whether values on different instances can be compared
    needs_known: bool = False  # if so, it is left out where no instance has a best known front
    whole: int = 1  # its value for a share of 1, which is 100 for a percentage
    # Lines that tie in the objective differ in it, and a run keeps whichever it meets first.
    incidental: bool = False

    def value(self, sample: Sample) -> float:
        points, objectives = sample.front.shape
        if (self.needs_line and not points * objectives) or (
            self.shown_for == ONE and objectives != 1
        ):
            return math.nan
        return self.compute(sample)


def _gap(run: Sample) -> float:
    """Only moves can be 0 in one line and not in another. The gap then counts them."""
    value, least = float(run.front[0, 0]), float(run.best[0, 0])
    return (value - least) / (least or 1)


def _generational_distance(run: Sample) -> float:
    """A point that betters the pseudo-optimal front is at no distance from it."""
    best = run.best
    if run.unchecked:
        covered = (best[:, None] <= run.front[None]).all(axis=2).any(axis=0)
        best = np.concatenate([best, run.front[~covered]])
    return indicators.generational_distance(run.front, best)


# In the order in which reports show them.
MEASURES = {
    "hvr": Measure(
        "HVR",
        "the hypervolume as a share of the pseudo-optimal front's",
        lambda run: run.volume / run.best_volume if run.best_volume else math.nan,
        more_is_better=True,
        needs_line=False,
    ),
    "hvr_best": Measure(
        "HVR to the best known",
        "the hypervolume as a share of the best known front's, from the default reference point",
        lambda run: run.known.hypervolume_ratio(run.front) if run.known else math.nan,
        more_is_better=True,
        needs_line=False,
        needs_known=True,
    ),
    "rpd": Measure(
        "RPD",
        "the relative percentage deviation: the excess over the best known value, in percent of it",
        lambda run: run.known.rpd(run.front) if run.known else math.nan,
        shown_for=ONE,
        needs_known=True,
        whole=100,
    ),
    "rpd_bound": Measure(
        "RPD from the bound",
        "the excess over the best known lower bound, in percent of it",
        lambda run: run.known.rpd(run.front, from_bound=True) if run.known else math.nan,
        shown_for=ONE,
        needs_known=True,
        whole=100,
    ),
    "reached": Measure(
        "share reached",
        "the share of the best known front's points that the run equals or betters",
        lambda run: run.known.reached(run.front) if run.known else math.nan,
        more_is_better=True,
        shown_for=ONE | SEVERAL,
        needs_line=False,
        needs_known=True,
    ),
    "gd": Measure(
        "GD",
        "the distance to the pseudo-optimal front",
        _generational_distance,
        scaled=False,
    ),
    "igd_plus": Measure(
        "IGD+",
        "the mean scaled distance from the pseudo-optimal front",
        lambda run: indicators.igd_plus(run.scaled, run.scaled_best),
    ),
    "epsilon": Measure(
        "epsilon",
        "the scaled shift that covers the pseudo-optimal front",
        lambda run: indicators.epsilon(run.scaled, run.scaled_best),
    ),
    "points": Measure(
        "points",
        "the number of distinct non-dominated points",
        lambda run: len(run.front),
        more_is_better=True,
        shown_for=NONE | SEVERAL,
        needs_line=False,
        scaled=False,
    ),
    "hypervolume": Measure(
        "hypervolume",
        "the volume dominated",
        lambda run: run.volume,
        more_is_better=True,
        shown_for=frozenset(),
        needs_line=False,
        ranked=False,
        scaled=False,
    ),
    "gap": Measure(
        "gap",
        "the excess over this sweep's best value, as a share of it (of 1 where it is 0)",
        _gap,
        shown_for=ONE,
    ),
    "value": Measure(
        "value",
        "the minimized objective",
        lambda run: run.front[0, 0],
        shown_for=ONE,
        ranked=False,
        scaled=False,
    ),
    "efficiency": Measure(
        "efficiency",
        "the share of the time that is work",
        lambda run: run.lines["efficiency"][0],
        more_is_better=True,
        shown_for=ONE,
        ranked=False,
        incidental=True,
    ),
    "smoothness": Measure(
        "smoothness",
        "the spread of the stations' times",
        lambda run: run.lines["smoothness"][0],
        shown_for=ONE,
        ranked=False,
        scaled=False,
        incidental=True,
    ),
}
RANKED = [name for name, measure in MEASURES.items() if measure.ranked]
AGAINST_KNOWN = [name for name, measure in MEASURES.items() if measure.needs_known]


def shown_indicators(objectives: int) -> list[str]:
    """Those worth showing for so many objectives. With one, the distances only repeat gap."""
    return [name for name, measure in MEASURES.items() if objectives in measure.shown_for]


def decimals(indicator: str, value: float) -> int:
    """How many to show of a value and of its deviation."""
    if MEASURES[indicator].scaled or 0 < abs(value) < 1:
        return 3
    return 2 if abs(value) < 100 and indicator != "points" else 1
