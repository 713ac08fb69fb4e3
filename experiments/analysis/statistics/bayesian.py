"""The Bayesian signed-rank test with a region of practical equivalence (Benavoli et al. 2017).

The instances' differences z, and a pseudo-observation of 0, get random weights w from a Dirichlet
distribution. A sample puts the mass w_i w_j of each mean (z_i + z_j) / 2 below, within or above the
region. A hypothesis's probability is the share of samples in which its side has the most mass.
"""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from experiments.analysis.indicators.measures import MEASURES
from experiments.analysis.statistics.comparisons import Scores
from experiments.sweep.file import DEFAULT_ROPE, AnalysisSettings

# The posterior knows only the differences that were seen, so it is sure of equivalence after one
# small one. Six is also the fewest with which Wilcoxon's test can be significant at 0.05.
FEWEST_INSTANCES = 6
TOO_FEW = f"no test: fewer than {FEWEST_INSTANCES} instances"
PRIOR = 0.5  # the pseudo-observation's weight, where an instance has 1
SAMPLES = 20_000  # a probability's standard error is then at most 0.0036
_BLOCK = 2_000  # samples held at once. Where the first block is unanimous, no more are drawn
_WEIGHTS_AT_ONCE = 40_000  # of a block's, so that they stay in the processor's cache
_FEWEST_AT_ONCE = 16  # samples
_SEED = 1
_DIGITS = 12  # values that agree this far are tied, as in the other tests

OUTCOMES = ("better", "equivalent", "worse")
COLUMNS = [
    *("indicator", "algorithm", "other", "rope", "instances"),
    *(f"p_{outcome}" for outcome in OUTCOMES),
    *("outcome", "note", "failed"),
]

Floats = NDArray[np.float64]


class Weights(NamedTuple):
    """Samples from the Dirichlet distribution, a column each.

    The instances are exchangeable, so every pair of algorithms can use the same weights, with the
    rows in the order of its own differences.
    """

    prior: Floats
    each: Floats
    before: Floats  # row k is the sum of the first k rows of `each`


def _draw(instances: int, rng: np.random.RandomState) -> Iterator[Weights]:
    """A block of samples, a few at a time."""
    prior, each = rng.standard_gamma(PRIOR, _BLOCK), rng.standard_exponential((instances, _BLOCK))
    total = prior + each.sum(axis=0)
    step = max(_FEWEST_AT_ONCE, _WEIGHTS_AT_ONCE // instances)
    for some in (slice(first, first + step) for first in range(0, _BLOCK, step)):
        shares = each[:, some] / total[some]
        before = np.vstack([np.zeros(shares.shape[1]), shares.cumsum(axis=0)])
        yield Weights(prior[some] / total[some], shares, before)


class _Bound(NamedTuple):
    """For each difference, and last for the pseudo-observation, its partners' count."""

    first: NDArray[np.intp]  # of those with which its mean is under the bound
    end: NDArray[np.intp] | None  # under it or on it; None where no mean is on it
    is_positive: bool

    @classmethod
    def of(cls, ordered: Floats, bound: float) -> Self:
        partners = np.round(2 * bound - np.append(ordered, 0), _DIGITS)
        first, end = (ordered.searchsorted(partners, side) for side in ("left", "right"))
        return cls(first, end if (first != end).any() else None, bound > 0)

    @property
    def key(self) -> bytes:
        return self.first.tobytes() + (self.first if self.end is None else self.end).tobytes()


def _mass_below(bound: _Bound, weights: Weights) -> Floats:
    """That of the means of two differences under a bound. One on the bound counts half."""
    below = weights.before.take(bound.first, axis=0)
    if bound.end is not None:
        below = (below + weights.before.take(bound.end, axis=0)) / 2
    mass: Floats = np.einsum("is,is->s", weights.each, below[:-1])
    mass += weights.prior * (2 * below[-1] + weights.prior * bound.is_positive)
    return mass


def _votes(region: Sequence[_Bound], weights: Weights) -> NDArray[np.intp]:
    """How many samples have the most mass above, within and below the region."""
    low, high = (_mass_below(bound, weights) for bound in region)
    above, within = 1 - high, high - low
    is_above = above >= np.maximum(within, low)
    wins, draws = np.count_nonzero(is_above), np.count_nonzero(~is_above & (within >= low))
    return np.array([wins, draws, len(low) - wins - draws])


def differences(first: ArrayLike, second: ArrayLike, rope: float) -> Floats:
    """An infinite value, of a run without a line, differs by more than any finite one can."""
    x, y = np.asarray(first, float), np.asarray(second, float)
    found = np.round(np.subtract(x, y, out=np.zeros(len(x)), where=x != y), _DIGITS)
    beyond = 2 * (np.abs(found[np.isfinite(found)]).max(initial=0) + 2 * rope)
    finite: Floats = np.clip(found, -beyond, beyond)
    return finite


def signed_rank_posteriors(samples: Sequence[Floats], rope: float) -> Floats:
    """For each sample of differences, the probabilities of above, within and below +-`rope`.

    A sample's result depends neither on its order nor on the other samples.

    >>> signed_rank_posteriors([np.full(20, 0.3), np.full(20, -0.001)], 0.01).tolist()
    [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]
    """
    ordered, votes = [np.sort(sample) for sample in samples], np.zeros((len(samples), 3))
    regions = [[_Bound.of(sample, bound) for bound in (-rope, rope)] for sample in ordered]
    # Only the side of the region on which each mean lies matters, and many pairs agree in that.
    firsts: dict[bytes, int] = {}
    alike = [firsts.setdefault(low.key + high.key, i) for i, (low, high) in enumerate(regions)]
    for size in set(map(len, ordered)):
        rng = np.random.RandomState(_SEED)  # NumPy never changes this generator's numbers
        undecided = [i for i in firsts.values() if len(ordered[i]) == size]
        while undecided:
            for weights in _draw(size, rng):
                for i in undecided:
                    votes[i] += _votes(regions[i], weights)
            undecided = [i for i in undecided if votes[i].max() < votes[i].sum() < SAMPLES]
    shares: Floats = votes[alike] / votes[alike].sum(axis=1, keepdims=True)
    return shares


def ropes(given: float | Mapping[str, float], ranking_indicator: str) -> dict[str, float]:
    """The region's half-width for each indicator that is tested, the ranking's first.

    A bare number is a share, so that it means the same whichever indicator ranks.

    >>> ropes(0.005, "gap"), ropes(0.005, "rpd"), ropes({"gap": 0.1}, "rpd")
    ({'gap': 0.005}, {'rpd': 0.5}, {'rpd': 1.0, 'gap': 0.1})
    """
    share, named = (DEFAULT_ROPE, given) if isinstance(given, Mapping) else (given, {})
    return {ranking_indicator: round(share * MEASURES[ranking_indicator].whole, _DIGITS), **named}


def bayesian_table(
    scores: Mapping[str, Scores], settings: AnalysisSettings, indicator: str
) -> pd.DataFrame:
    """Rows of `sweep_bayesian`, with each pair once. `indicator` is the one that ranks."""
    rows: list[dict[str, Any]] = []
    for name, rope in ropes(settings.rope, indicator).items():
        if name in scores and len(scores[name].means):
            rows += _compare(scores[name], rope, 1 - settings.significance)
    return pd.DataFrame(rows, columns=COLUMNS)


def _compare(scores: Scores, rope: float, sure: float) -> Iterator[dict[str, Any]]:
    indicator, labels = scores.indicator, list(scores.means.columns)
    samples = zip(itertools.combinations(labels, 2), scores.samples(), strict=True)
    gains = {
        pair: -MEASURES[indicator].sign * differences(*sample, rope) for pair, sample in samples
    }
    tested = {pair: gain for pair, gain in gains.items() if len(gain) >= FEWEST_INSTANCES}
    found = dict(zip(tested, signed_rank_posteriors(list(tested.values()), rope), strict=True))
    failed = scores.failed.loc[scores.means.index].sum().to_dict()
    for pair, gain in gains.items():
        row = {"indicator": indicator, "algorithm": pair[0], "other": pair[1], "rope": rope}
        row |= {"instances": len(gain), "failed": sum(failed[label] for label in pair)}
        if pair not in found:
            yield row | {"note": TOO_FEW}
            continue
        chances = dict(zip(OUTCOMES, found[pair].tolist(), strict=True))
        likeliest = max(chances, key=chances.__getitem__)
        row["outcome"] = likeliest if chances[likeliest] >= sure else None
        yield row | {f"p_{outcome}": chance for outcome, chance in chances.items()}
