"""The papers' three ways of comparing two algorithms, and the rules that make verdicts of them."""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from experiments.analysis.statistics import rank_tests as statistics
from experiments.analysis.statistics.comparisons import dominance_outcomes, mean_shares
from experiments.analysis.statistics.rank_tests import rank_sum, signed_rank
from experiments.present.report.study import Study

Outcome = Literal["holds", "fails", "unclear"]

SIGNIFICANCE = 0.05  # both as in Chica et al. 2010, section 4.2.4
COVERAGE_THRESHOLD = 0.75


class Finding(NamedTuple):
    claim: str
    measure: str
    outcome: Outcome
    measured: str


def judge(*, holds: object, fails: object) -> Outcome:
    return "holds" if holds else "fails" if fails else "unclear"


def _direction(test: statistics.Finding) -> int:
    """1 where the first sample is significantly greater, -1 where the second is, and else 0."""
    if test.p_value is None or test.effect is None or test.p_value >= SIGNIFICANCE:
        return 0
    return 1 if test.effect > 0.5 else -1


class Comparison(NamedTuple):
    """Two algorithms by HVR or by coverage, instance by instance."""

    measure: str
    first: str
    second: str
    table: pd.DataFrame  # a row for each instance: the means `first` and `second`, and `direction`

    @property
    def ahead(self) -> "pd.Series[bool]":
        return self.table["first"] > self.table["second"]

    @property
    def behind(self) -> "pd.Series[bool]":
        return self.table["first"] < self.table["second"]

    @property
    def wins(self) -> "pd.Series[bool]":
        return self.table["direction"] > 0

    @property
    def losses(self) -> "pd.Series[bool]":
        return self.table["direction"] < 0

    def __str__(self) -> str:
        first, second = self.table[["first", "second"]].mean()
        means = f"`{self.first}` {first:.3f}, `{self.second}` {second:.3f}"
        if len(self.table) == 1:
            agrees = (self.wins if first > second else self.losses).all()
            return f"{means}: {'' if agrees else 'not '}significant"
        ahead = f"ahead on {self.ahead.sum()} ({self.wins.sum()})"
        return f"{means}: {ahead}, behind on {self.behind.sum()} ({self.losses.sum()})"


def mean_table(study: Study, indicator: str = "hvr") -> pd.DataFrame:
    means = study.means(indicator).set_index(["instance", "algorithm"])["mean"].unstack()
    return pd.DataFrame(means).loc[study.reader.instances, study.labels]


def _coverage(study: Study, pair: list[str], instances: Sequence[str]) -> pd.DataFrame:
    return study.reader.rows("coverage", instance=list(instances), algorithm=pair, other=pair)


def compare_runs(
    rows: pd.DataFrame,
    measure: str,
    pair: list[str],
    test: Callable[["pd.Series[float]", "pd.Series[float]"], statistics.Finding],
) -> Comparison:
    values = rows.pivot(index=["instance", "seed"], columns="algorithm", values=measure.lower())
    table = {
        name: (*seeds[pair].mean(), _direction(test(seeds[pair[0]], seeds[pair[1]])))
        for name, seeds in values.groupby("instance")
    }
    columns = ["first", "second", "direction"]
    frame = pd.DataFrame.from_dict(table, "index", columns=columns)
    return Comparison(measure, pair[0], pair[1], frame)


def by_hvr(study: Study, first: str, second: str, instances: Sequence[str]) -> Comparison:
    rows = study.reader.rows("indicators", instance=list(instances), algorithm=[first, second])
    return compare_runs(rows, "HVR", [first, second], rank_sum)


def by_coverage(study: Study, first: str, second: str, instances: Sequence[str]) -> Comparison:
    """C(first, second) against C(second, first). The test is paired, since they share runs."""
    rows = _coverage(study, [first, second], instances)
    return compare_runs(rows, "coverage", [first, second], signed_rank)


def finding(claim: str, comparisons: Sequence[Comparison], outcome: Outcome) -> Finding:
    return Finding(claim, comparisons[0].measure, outcome, "<br>".join(map(str, comparisons)))


def everywhere(claim: str, comparisons: Sequence[Comparison]) -> Finding:
    """It holds if the first is ahead on every instance, and fails on any significant loss."""
    holds = all(c.ahead.all() for c in comparisons)
    fails = any(c.losses.any() for c in comparisons)
    return finding(claim, comparisons, judge(holds=holds, fails=fails))


def mostly(claim: str, comparisons: Sequence[Comparison]) -> Finding:
    """It holds if the first is ahead on most instances, and fails if it is behind on most."""
    holds = all(c.ahead.mean() > 0.5 for c in comparisons)
    fails = any(c.behind.mean() > 0.5 for c in comparisons)
    return finding(claim, comparisons, judge(holds=holds, fails=fails))


def dominates(
    claim: str, study: Study, pairs: Iterable[tuple[str, str]], instances: Sequence[str]
) -> Finding:
    """The 2010 paper's test. It holds if each first is significantly more likely to dominate."""
    outcomes, lines = [], []
    for first, second in pairs:
        each = [
            dominance_outcomes(dict(rows), [first, second], COVERAGE_THRESHOLD)
            for _, rows in _coverage(study, [first, second], instances).groupby("instance")
        ]
        shares = each[0] if len(each) == 1 else np.reshape(list(map(mean_shares, each)), (-1, 2, 2))
        x, y = shares[:, 0, 1], shares[:, 1, 0]
        test = rank_sum(x, y)
        outcomes.append(judge(holds=_direction(test) > 0, fails=_direction(test) < 0))
        p = "all tied" if test.p_value is None else f"p = {test.p_value:.2g}"
        lines.append(f"`{first}` {x.mean():.2f}, `{second}` {y.mean():.2f}: {p}")
    outcome = judge(holds=set(outcomes) == {"holds"}, fails="fails" in outcomes)
    return Finding(claim, "dominance probability", outcome, "<br>".join(lines))


def markdown(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)
