"""The ranking of a sweep's algorithms, and what it means in plain words."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd

from experiments.analysis.indicators.measures import MEASURES
from experiments.analysis.statistics.comparisons import Scores
from experiments.analysis.statistics.rank_tests import ranks
from experiments.prose import say_each

TITLES = {"hvr": "HVR", "rpd": "RPD", "gap": "gap", "points": "share of runs that found a line"}
# How many objectives a sweep has that is ranked by each. 2 stands for several.
OBJECTIVES_RANKED = {"points": 0, "rpd": 1, "gap": 1, "hvr": 2}

_RIVALS_NAMED = 3  # more would bury the verdict, and the tables have the rest
_OUTCOME = ["p_adjusted", "better", "note"]  # of a test


class Standing(NamedTuple):
    algorithm: str
    mean: float | None  # of the instances' means; None where a run found no line to measure
    mean_rank: float
    best_on: int  # instances, shared first places included
    better_than: list[str]  # significantly, over all instances
    wins: int  # significant differences on single instances
    losses: int


class Apart(NamedTuple):
    """A partial table against a ranked algorithm, on the instances that both have."""

    algorithm: str  # the table's label
    other: str
    instances: int
    mean: float | None
    other_mean: float | None
    p_adjusted: float | None
    better: str | None  # significantly
    note: str | None  # why there is no test


@dataclass(frozen=True)
class Verdict:
    """A sweep's ranking, what it means in plain words, and the reasons to distrust it.

    Attributes:
        sweep: The sweep's name.
        indicator: What ranks the algorithms: `hvr`, or without an objective `points`. With one
            objective it is `rpd`, or `gap` unless every instance has a best known value.
        instances: How many the ranking uses: those on which every ranked algorithm has a run
            that finished or failed. Copies of an instance count once.
        significance: The level of every test.
        ranking: The algorithms by mean rank, best first, or none where no run found a line. Each
            has `algorithm` (its label), `mean`, `mean_rank`, `best_on` (a count of instances),
            `better_than` (the labels that it beats significantly overall), and `wins` and
            `losses` (significant differences on single instances).
        conclusions: Sentences about the ranking, the chief one first.
        warnings: Sentences about whatever may mislead, such as runs that have not ended.
        failed: The number of failed runs of each algorithm that has any. They count as runs
            that found no line.
        best_known: Each algorithm's mean over the instances that have a best known front or
            value, for `hvr_best` and `reached`, or with one objective for `rpd`, `rpd_bound`
            and `reached`. It is empty where no instance has one.
        unchecked: The number of published points without an assignment, of each entry with
            `results` that has any.
        copies: For each instance that is a copy, the one that stands for it in the ranking.
        apart: The entries with `results` that lack some instances are not ranked. This compares
            each with every ranked algorithm on the instances that both have: `algorithm`, `other`,
            `instances`, `mean`, `other_mean`, `p_adjusted`, `better`, and a `note` without a test.

    Examples:
        >>> from experiments import analyze
        >>> verdict = analyze("study", db="results.db")
        >>> best = verdict.ranking[0]
        >>> verdict.indicator, best.algorithm, best.mean, verdict.failed
        ('hvr', 'frontier', 1.0, {})
    """

    sweep: str
    indicator: str
    instances: int
    significance: float
    ranking: list[Standing]
    conclusions: list[str]
    warnings: list[str]
    failed: dict[str, int] = field(default_factory=dict)
    best_known: dict[str, dict[str, float]] = field(default_factory=dict)
    unchecked: dict[str, int] = field(default_factory=dict)
    copies: dict[str, str] = field(default_factory=dict)
    apart: list[Apart] = field(default_factory=list)


class Comparison:
    """The means and the tests of one indicator."""

    def __init__(self, scores: Scores, tests: pd.DataFrame, failed: Mapping[str, int]) -> None:
        """`tests` are those over the instances, or on the only one that has the indicator."""
        self.scores, self.indicator, self.failed = scores, scores.indicator, failed
        self.means = scores.ranked
        kind = "wilcoxon" if len(scores.means) > 1 else "mann_whitney"
        self.overall = tests[(tests["indicator"] == self.indicator) & (tests["test"] == kind)]
        self._sign = MEASURES[self.indicator].sign
        self.places = ranks(self._sign * self.means.to_numpy())

    @cached_property
    def ranking(self) -> list[Standing]:
        if self.means.empty:
            return []
        places, labels = self.places, self.means.columns
        wins = self.scores.wins.loc[labels, labels].to_numpy()
        beaten: dict[str, list[str]] = {label: [] for label in labels}
        decided = self.overall.dropna(subset="better")[["better", "algorithm", "other"]]
        for better, first, second in decided.to_numpy().tolist():
            if first in beaten and second in beaten:
                beaten[better].append(second if better == first else first)
        standings = [
            Standing(
                algorithm=label,
                mean=_mean(self.means[label]),
                mean_rank=float(places[:, column].mean()),
                best_on=int((places[:, column] == places.min(axis=1)).sum()),
                better_than=beaten[label],
                wins=int(wins[column].sum()),
                losses=int(wins[:, column].sum()),
            )
            for column, label in enumerate(labels)
        ]
        return sorted(standings, key=self._order)

    def ranking_rows(self) -> Iterator[dict[str, Any]]:
        """Those of `sweep_rankings`."""
        for position, standing in enumerate(self.ranking, start=1):
            row = {"indicator": self.indicator, "position": position, "instances": len(self.means)}
            row |= standing._asdict() | {"failed": self.failed.get(standing.algorithm, 0)}
            del row["better_than"]
            yield row

    def _order(self, standing: Standing) -> tuple[float, float, int]:
        mean = math.inf if standing.mean is None else self._sign * standing.mean
        return standing.mean_rank, mean, self.failed.get(standing.algorithm, 0)

    def apart(self, tests_on: Callable[[str], pd.DataFrame]) -> Iterator[Apart]:
        """`tests_on` gives an instance's tests, which decide where a table has that one alone."""
        for label in self.scores.apart:
            own, tests = self.scores.means.dropna(subset=label), self.overall
            if len(own) == 1:
                tests = tests_on(own.index[0])
                tests = tests[tests["indicator"] == self.indicator]
            for other in (standing.algorithm for standing in self.ranking):
                if len(both := own[[label, other]].dropna()):
                    means = _mean(both[label]), _mean(both[other])
                    yield Apart(label, other, len(both), *means, **_outcome(tests, label, other))

    def conclusions(
        self, apart: Sequence[Apart], unchecked: Mapping[str, int], known_values: Sequence[str]
    ) -> list[str]:
        """The chief one comes first, and the sentences `known_values` follow it."""
        ranking, means, wins = self.ranking, self.scores.means, self.scores.wins
        labels = [standing.algorithm for standing in ranking]
        rivals = [
            (rival, _outcome(self.overall, labels[0], x), wins[x][labels[0]], wins[labels[0]][x])
            for rival, x in zip(ranking[1 : 1 + _RIVALS_NAMED], labels[1:], strict=False)
        ]
        return say_each(
            "verdict.conclusions",
            title=TITLES[self.indicator],
            instances=len(self.means),
            measured=len(means),
            ranking=ranking,
            leader=next(iter(ranking), None),
            leaders=[s.algorithm for s in ranking if s.mean_rank == ranking[0].mean_rank],
            rivals=rivals,
            elsewhere=self._elsewhere(*labels)[:_RIVALS_NAMED] if rivals else [],
            failed=self.failed,
            unchecked=unchecked,
            known_values=known_values,
            partial={label: means[label].count() for label in self.scores.apart},
            apart=apart,
            shared=lambda *pair: means[list(pair)].dropna().index.tolist(),
        )

    def _elsewhere(self, leader: str, *rivals: str) -> list[tuple[str, list[str]]]:
        """Who is best on which of the instances where the leader is not, the most often first."""
        is_first = self.places == self.places.min(axis=1, keepdims=True)
        first = pd.DataFrame(is_first, self.means.index, self.means.columns)
        found = [(label, first.index[first[label] & ~first[leader]].tolist()) for label in rivals]
        return sorted((each for each in found if each[1]), key=lambda each: -len(each[1]))


def _mean(values: "pd.Series[float]") -> float | None:
    mean = float(values.to_numpy().mean())
    return mean if math.isfinite(mean) else None


def _outcome(tests: pd.DataFrame, *pair: str) -> dict[str, Any]:
    """That of the test between two algorithms."""
    test = tests[tests["algorithm"].isin(pair) & tests["other"].isin(pair)].iloc[0]
    return {name: None if pd.isna(test[name]) else test[name] for name in _OUTCOME}


def against_known(
    references: Mapping[str, Mapping[str, Any]],
    ranking: Sequence[Standing],
    means: Mapping[str, Mapping[str, float]],
    *,
    values: bool,
) -> list[str]:
    """Which instances have best known `values`, or else fronts, and how near the leader comes."""
    mark = "best_value" if values else "best_source"
    leader = ranking[0].algorithm if ranking else ""
    known = [instance for instance, row in references.items() if mark in row]
    return say_each(
        "verdict.known.values" if values else "verdict.known.fronts",
        known=known,
        proved=[instance for instance in known if references[instance]["best_complete"]],
        bettered=[instance for instance in known if references[instance]["bettered"]],
        others=[instance for instance, row in references.items() if mark not in row],
        leader=leader,
        own={name: of[leader] for name, of in means.items() if leader in of},
    )
