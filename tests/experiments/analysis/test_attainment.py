import itertools
import math

import numpy as np
import pytest

from experiments.analysis.indicators.attainment import difference, surfaces
from experiments.analysis.indicators.quality import nondominated
from tests.support import pareto


def random_fronts(rng, objectives):
    """A few runs on a small grid, so that they tie often. Some have no line."""
    sizes = rng.integers(0, 6, rng.integers(1, 8))
    runs = [rng.integers(0, 5, (size, objectives)).astype(float) for size in sizes]
    return [points[nondominated(points)] for points in runs]


def attained_by(fronts, point):
    return sum((front <= point).all(axis=1).any() for front in fronts)


@pytest.mark.parametrize("objectives", [1, 2, 3, 4])
def test_surfaces_agree_with_counting_on_a_grid(objectives):
    rng = np.random.default_rng(objectives)
    for _ in range(40 if objectives < 4 else 12):
        fronts = random_fronts(rng, objectives)
        grid = itertools.product(range(5), repeat=objectives)
        counts = {point: attained_by(fronts, point) for point in grid}
        found = surfaces(fronts)
        levels = {"best": 1, "median": math.ceil(len(fronts) / 2), "worst": len(fronts)}
        for name, level in levels.items():
            expected = pareto(point for point, count in counts.items() if count >= level)
            assert [tuple(point) for point in found.get(name, [])] == expected


def test_differences_agree_with_counting_on_a_grid():
    rng = np.random.default_rng(4)
    for _ in range(60):
        first, second = random_fronts(rng, 2), random_fronts(rng, 2)
        drawn = np.zeros((6, 4))
        for *edges, share in difference(first, second, np.array([6, 4])):
            left, right, bottom, top = map(int, edges)
            drawn[left:right, bottom:top] += share
        for point in itertools.product(range(6), range(4)):
            ours, theirs = (attained_by(runs, point) / len(runs) for runs in (first, second))
            assert drawn[point] == pytest.approx(ours - theirs, abs=1e-9)
