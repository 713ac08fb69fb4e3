"""The Bayesian signed-rank test, against baycomp and by hand."""

import numpy as np
import pytest
from baycomp import SignedRankTest

from experiments.analysis.statistics import bayesian
from experiments.analysis.statistics.bayesian import differences, signed_rank_posteriors

ROPE = 0.125  # a binary fraction, so that a mean can lie exactly on the region's edge
RNG = np.random.default_rng(5)
SAMPLES = {
    "undecided": RNG.normal(0.1, 0.3, 12),
    "worse": RNG.normal(-0.06, 0.2, 40),
    "ties, some on the edge": np.array([0, 0, 1, 1, 1, 2, 2, 3, -1, -3, -4, 5]) / 8,
    "six": np.array([0.3, -0.4, 0.5, 0.01, -0.2, 0.2]),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_the_probabilities_are_baycomps(name):
    """baycomp's left is `x` being greater. Its 20,000 samples and ours differ by 0.005 or so."""
    gains = SAMPLES[name]
    expected = SignedRankTest.probs(gains, 0 * gains, ROPE, nsamples=20_000, random_state=2)
    assert max(expected) < 0.95
    assert signed_rank_posteriors([gains], ROPE)[0] == pytest.approx(expected, abs=0.015)


@pytest.mark.parametrize("name", SAMPLES)
def test_on_baycomps_weights_each_sample_is_baycomps(name):
    gains = np.sort(SAMPLES[name])
    expected = SignedRankTest.sample(0 * gains, gains, ROPE, nsamples=50, random_state=3)
    drawn = np.random.RandomState(3).dirichlet([bayesian.PRIOR, *[1] * len(gains)], 50).T
    weights = bayesian.Weights(drawn[0], drawn[1:], drawn.cumsum(axis=0) - drawn[0])
    region = (bayesian._Bound.of(gains, bound) for bound in (-ROPE, ROPE))
    low, high = (bayesian._mass_below(bound, weights) for bound in region)
    assert np.transpose([low, high - low, 1 - high]) == pytest.approx(expected, abs=1e-12)


def test_one_large_difference_by_hand():
    """It wins while the pseudo-observation's weight w, a Beta(1/2, 1), has w squared below 1/2."""
    better = 0.5**0.25
    found = signed_rank_posteriors([np.array([1.0])], ROPE)[0]
    assert found == pytest.approx([better, 1 - better, 0], abs=0.01)


def test_a_result_depends_on_neither_the_order_nor_the_other_samples():
    gains = SAMPLES["undecided"]
    among_others = signed_rank_posteriors([*SAMPLES.values(), np.ones(12), gains[::-1]], ROPE)
    assert among_others[-1].tolist() == signed_rank_posteriors([gains], ROPE)[0].tolist()


def test_no_line_loses_by_more_than_any_difference_and_ties_with_no_line():
    gains = differences([-np.inf, -np.inf, 0, 7], [0, -np.inf, -np.inf, 2], ROPE)
    assert (gains[1], gains[3], gains[0] + gains[2]) == (0, 5, 0)
    assert (gains[0] + gains[3]) / 2 < -ROPE
