import numpy as np
import pytest
from scipy import stats

from experiments.analysis.statistics.rank_tests import friedman, holm, rank_sum, signed_rank


def test_rank_sum_on_the_diagnosis_ages_of_scipys_manual():
    finding = rank_sum([19, 22, 16, 29, 24], [20, 11, 17, 12])
    assert (finding.statistic, round(finding.p_value, 4), finding.effect) == (17, 0.1111, 17 / 20)


def test_signed_rank_on_darwins_corn_plants():
    """As Fisher and SciPy's manual have them: rank sums of 96 and 24."""
    differences = [6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75]
    finding = signed_rank(differences, [0] * 15)
    assert (finding.statistic, finding.p_value) == (96, pytest.approx(0.041259765625))


def test_friedman_on_the_pulse_rates_of_scipys_manual():
    before = [72, 96, 88, 92, 74, 76, 82]
    after = [120, 120, 132, 120, 101, 96, 112]
    later = [76, 95, 104, 96, 84, 72, 76]
    finding = friedman(np.array([before, after, later]).T)
    assert finding[:2] == pytest.approx((10.57142857, 0.005063414))


def test_holm_on_the_p_values_of_demsar_2006():
    assert holm([0.016, 0.019, 0.607]) == pytest.approx([0.048, 0.048, 0.607])


def test_three_tied_runs_against_three_are_not_significant():
    assert rank_sum([1, 1, 1], [0, 0, 0]).p_value == pytest.approx(2 / 20)


def test_tied_samples_agree_with_every_permutation():
    rng, every = np.random.default_rng(1), stats.PermutationMethod(np.inf)
    for _ in range(15):
        x, y = rng.integers(0, 5, 6), rng.integers(1, 6, 6)
        expected = stats.mannwhitneyu(x, y[:5], method=every)
        assert rank_sum(x, y[:5])[:2] == pytest.approx((expected.statistic, expected.pvalue))
        assert signed_rank(x, y).p_value == pytest.approx(stats.wilcoxon(x, y, method=every).pvalue)


def test_large_samples_agree_with_scipy():
    rng = np.random.default_rng(2)
    x, y, z = rng.integers(0, 30, (3, 90))
    assert rank_sum(x, y).p_value == pytest.approx(stats.mannwhitneyu(x, y).pvalue)
    assert signed_rank(x, y).p_value == pytest.approx(stats.wilcoxon(x, y).pvalue)
    assert friedman(np.array([x, y, z]).T)[:2] == pytest.approx(stats.friedmanchisquare(x, y, z))


def test_rounding_noise_is_a_tie():
    assert rank_sum([0.1 + 0.2] * 5, [0.3] * 5).note == "no test: all values are tied"


@pytest.mark.parametrize(
    "finding",
    [
        rank_sum([1], [2, 3]),
        signed_rank([1], [2]),
        signed_rank([1, np.inf], [1, np.inf]),
        friedman(np.ones((4, 3))),
        friedman(np.eye(2)),
    ],
)
def test_no_test_comes_with_its_reason(finding):
    assert finding.p_value is None
    assert finding.note.startswith("no test: ")
