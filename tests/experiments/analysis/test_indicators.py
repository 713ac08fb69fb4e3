import numpy as np
import pytest
from pymoo.indicators.hv import HV
from pymoo.indicators.igd_plus import IGDPlus

from experiments.analysis.indicators import quality as indicators
from tests.support import pareto

BEST = np.array([[1.0, 4.0], [2.0, 2.0], [4.0, 1.0]])
FRONT = np.array([[2.0, 4.0], [4.0, 3.0]])


def test_indicators_by_hand():
    assert indicators.hypervolume(BEST, np.array([5, 5])) == 1 + 3 * 2 + 4
    assert indicators.hypervolume(FRONT, np.array([5, 5])) == 2 + 2
    assert indicators.generational_distance(FRONT, BEST) == pytest.approx((1 + 4) ** 0.5 / 2)
    assert indicators.igd_plus(FRONT, BEST) == pytest.approx((1 + 2 + 2) / 3)
    assert indicators.epsilon(FRONT, BEST) == 2


def test_points_beyond_the_reference_point_add_nothing():
    assert indicators.hypervolume(BEST, np.array([3, 3])) == 1
    assert indicators.hypervolume(BEST, np.array([1, 1])) == 0
    assert indicators.hypervolume(BEST[:0], np.array([3, 3])) == 0


def test_a_zero_range_still_leaves_a_volume():
    reference = indicators.beyond_worst(BEST[:1], np.array([1, 0.01]))
    assert reference.tolist() == [2, 4.01]


def test_coverage_counts_equal_points_unless_it_is_strict():
    fronts = [BEST, np.array([[2.0, 2.0], [5.0, 1.0]]), BEST[:0]]
    assert indicators.coverage_matrix(fronts)[:, :2].tolist() == [[1, 1], [1 / 3, 1], [0, 0]]
    assert indicators.coverage_matrix(fronts, strict=True)[:2, :2].tolist() == [[0, 0.5], [0, 0]]
    assert np.isnan(indicators.coverage_matrix(fronts)[:, 2]).all()


@pytest.mark.parametrize("objectives", [1, 2, 3])
def test_indicators_agree_with_pymoo_and_brute_force(objectives):
    rng = np.random.default_rng(objectives)
    for _ in range(150):
        grid = rng.integers(0, 12, (rng.integers(2, 30), objectives))
        points = grid * rng.uniform(0.1, 3, objectives)
        kept = indicators.nondominated(points)
        assert sorted(map(tuple, grid[kept].tolist())) == pareto(map(tuple, grid.tolist()))
        best, front = points[kept], points[::2][indicators.nondominated(points[::2])]
        reference = points.max(axis=0) * rng.uniform(0.7, 1.2) + 0.1
        volume = HV(ref_point=reference)(front) if objectives > 1 else reference[0] - front.min()
        distances = [min(np.linalg.norm(p - q) for q in best) for p in front]
        shift = max(min(max(p - q) for p in front) for q in best)
        covered = np.mean([any((p <= q).all() for p in front) for q in best])
        assert [
            indicators.hypervolume(front, reference),
            indicators.igd_plus(front, best),
            indicators.generational_distance(front, best),
            indicators.epsilon(front, best),
            indicators.coverage_matrix([front, best])[0, 1],
        ] == pytest.approx(
            [
                max(0, volume),
                IGDPlus(best)(front),
                np.hypot.reduce(distances) / len(front),
                shift,
                covered,
            ],
            abs=1e-9,
        )
