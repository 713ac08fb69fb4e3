"""What an algorithm attains over its seeds. A run attains every point that its front covers."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

import moocore
import numpy as np
from numpy.typing import NDArray

from experiments.analysis.indicators.quality import Front, nondominated

_MOST_OBJECTIVES = 3  # that moocore's attainment function takes


def surfaces(fronts: Sequence[Front]) -> dict[str, Front]:
    """The corners of what is attained by one run, by at least half of them, and by all.

    A run without a line attains nothing, so it can leave a surface out.

    >>> runs = [np.array([[1.0, 5.0]]), np.array([[2.0, 4.0]]), np.array([[3.0, 3.0]])]
    >>> surfaces(runs)["median"].tolist()
    [[2.0, 5.0], [3.0, 4.0]]
    """
    found = [front for front in fronts if front.size]
    levels = {"best": 1, "median": math.ceil(len(fronts) / 2), "worst": len(fronts)}
    return {
        name: _attained_by(found, level)
        for name, level in levels.items()
        if 0 < level <= len(found)
    }


def _attained_by(fronts: Sequence[Front], runs: int) -> Front:
    if fronts[0].shape[1] == 1:
        return np.sort([front.min() for front in fronts])[runs - 1].reshape(1, 1)  # type: ignore[no-any-return]
    if fronts[0].shape[1] > _MOST_OBJECTIVES:
        return _attained_in_slices(fronts, runs)
    owners = np.repeat(np.arange(len(fronts)), [len(front) for front in fronts])
    # Half a run below the level, so that rounding cannot move the percentile to the next one.
    percentile = 100 * (runs - 0.5) / len(fronts)
    corners = moocore.eaf(np.concatenate(fronts), owners, percentiles=[percentile])[:, :-1]
    return np.array(sorted(set(map(tuple, corners.tolist()))))  # faster than np.unique on so few


def _attained_in_slices(fronts: Sequence[Front], runs: int) -> Front:
    """For each value of the first objective, what the points within it attain in the others."""
    slices = []
    for most in np.unique(np.concatenate(fronts)[:, 0]):
        within = [rest for front in fronts if len(rest := front[front[:, 0] <= most, 1:])]
        if len(within) >= runs:
            rests = [rest[nondominated(rest)] for rest in within]
            slices.append(np.insert(_attained_by(rests, runs), 0, most, axis=1))
    corners = np.concatenate(slices)
    return corners[nondominated(corners)]


def difference(first: Sequence[Front], second: Sequence[Front], corner: NDArray[Any]) -> Front:
    """Where two algorithms differ in two objectives, up to a corner.

    A row is a rectangle (left, right, bottom, top), and then the share of the first's runs that
    attain it less the share of the second's.

    `moocore.eafdiff` takes the first half of all runs for the first algorithm's. That is wrong
    where their numbers differ, as in an unfinished sweep, and where a run has no line.
    """
    points = np.concatenate([*first, *second])
    edges = np.unique(np.append(points[points[:, 0] < corner[0], 0], corner[0]))
    rows = []
    for left, right in itertools.pairwise(edges):
        ours, theirs = (
            np.sort([front[front[:, 0] <= left, 1].min(initial=corner[1]) for front in fronts])
            for fronts in (first, second)
        )
        heights = np.unique([*ours, *theirs, corner[1]])
        lead = ours.searchsorted(heights, "right") / len(ours)
        lead -= theirs.searchsorted(heights, "right") / len(theirs)
        rows += [
            (left, right, bottom, top, share)
            for bottom, top, share in zip(heights, heights[1:], lead, strict=False)
            if abs(share) > 1e-12
        ]
    return np.array(rows, float).reshape(-1, 5)
