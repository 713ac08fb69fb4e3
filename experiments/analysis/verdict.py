"""The ranking of a sweep's algorithms, and what it means in plain words."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pandas as pd

from experiments.analysis import failures, published
from experiments.analysis.indicators.measures import MEASURES
from experiments.analysis.statistics.comparisons import Scores
from experiments.analysis.statistics.rank_tests import ranks
from tsalbp_core.errors import listing

TITLES = {"hvr": "HVR", "rpd": "RPD", "gap": "gap", "points": "share of runs that found a line"}
# How many objectives a sweep has that is ranked by each. 2 stands for several.
OBJECTIVES_RANKED = {"points": 0, "rpd": 1, "gap": 1, "hvr": 2}

# More would bury the verdict. The tables have the rest.
_RIVALS_NAMED = 3
_INSTANCES_NAMED = 5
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


def ranking_indicator(objective_counts: Sequence[int], *, all_known: bool) -> str:
    """`all_known` is whether every instance has a best known value above 0."""
    return {0: "points", 1: "rpd" if all_known else "gap"}.get(max(objective_counts), "hvr")


class Comparison:
    """The means and the tests of one indicator."""

    def __init__(self, scores: Scores, tests: pd.DataFrame, failed: Mapping[str, int]) -> None:
        """`tests` are those over the instances, or on the only one that has the indicator."""
        self.scores, self.indicator, self.failed = scores, scores.indicator, failed
        self.means = scores.ranked
        self._several = len(scores.means) > 1
        kind = "wilcoxon" if self._several else "mann_whitney"
        self.overall = tests[(tests["indicator"] == self.indicator) & (tests["test"] == kind)]
        self._sign = MEASURES[self.indicator].sign
        self.places = ranks(self._sign * self.means.to_numpy())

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

    def mean_by_algorithm(self) -> dict[str, float]:
        return {s.algorithm: s.mean for s in self.ranking() if s.mean is not None}

    def _order(self, standing: Standing) -> tuple[float, float, int]:
        mean = math.inf if standing.mean is None else self._sign * standing.mean
        return standing.mean_rank, mean, self.failed.get(standing.algorithm, 0)

    def apart(
        self, ranking: Sequence[Standing], tests_on: Callable[[str], pd.DataFrame]
    ) -> Iterator[Apart]:
        """`tests_on` gives an instance's tests, which decide where a table has that one alone."""
        for label in self.scores.apart:
            own, tests = self.scores.means.dropna(subset=label), self.overall
            if len(own) == 1:
                tests = tests_on(own.index[0])
                tests = tests[tests["indicator"] == self.indicator]
            tests = _involving(tests, label)
            for other in (standing.algorithm for standing in ranking):
                if len(both := own[[label, other]].dropna()):
                    test = _involving(tests, other).iloc[0]
                    outcome: Any = (None if pd.isna(x) else x for x in test[_OUTCOME])
                    means = _mean(both[label]), _mean(both[other])
                    yield Apart(label, other, len(both), *means, *outcome)

    def about_apart(self, comparisons: Sequence[Apart]) -> Iterator[str]:
        """Each partial table against the leader."""
        for label in self.scores.apart:
            own = self.scores.means[label].dropna().index.tolist()
            sentence = (
                f"{label} has results on only {len(own):,} of {len(self.scores.means):,} "
                "instances, so it is compared apart from the ranking."
            )
            if pair := next((each for each in comparisons if each.algorithm == label), None):
                answer = _answer(pair.other, pair.p_adjusted, pair.better, pair.note)
                where = _few(self.scores.means[[label, pair.other]].dropna().index.tolist())
                sentence += (
                    f" On {where}, {pair.other} against {label}: mean {TITLES[self.indicator]} "
                    f"{show(pair.other_mean)} against {show(pair.mean)}, {answer}."
                )
            yield sentence

    def conclusions(self, ranking: Sequence[Standing], unchecked: Mapping[str, int]) -> list[str]:
        opening, *details = self._findings(ranking)
        if ranking and any(s.algorithm in unchecked for s in _leaders(ranking)):
            opening += " That rests on unchecked points."
        caveats = (failures.sentence(self.failed), published.sentence(unchecked))
        return [opening, *filter(None, caveats), *details]

    def _findings(self, ranking: Sequence[Standing]) -> list[str]:
        if not ranking:
            return ["There is nothing to rank yet."]
        leader, title, count = ranking[0], TITLES[self.indicator], len(self.means)
        if len(ranking) == 1:
            where = " on all instances" if self.scores.apart else ""
            return [f"{leader.algorithm} is the only algorithm with results{where}."]
        tied = [s.algorithm for s in _leaders(ranking)]
        if len(tied) > 1:
            opening = f"{listing(tied)} share the first place by {title}."
        else:
            where = f", and is best on {leader.best_on:,} of {count:,} instances"
            opening = f"{leader.algorithm} ranks first by {title}{where if count > 1 else ''}"
            failed = self.failed.get(leader.algorithm)
            opening += f", although {failed:,} of its runs failed." if failed else "."
        rivals = [self._against(leader, rival) for rival in ranking[1 : 1 + _RIVALS_NAMED]]
        return [opening, *rivals, *self._elsewhere(leader, ranking[1:])]

    def _elsewhere(self, leader: Standing, rivals: Sequence[Standing]) -> list[str]:
        """Who is best on the instances where the leader is not."""
        first = pd.DataFrame(
            self.places == self.places.min(axis=1, keepdims=True),
            self.means.index,
            self.means.columns,
        )
        first = first[~first[leader.algorithm]]
        found = {s.algorithm: first.index[first[s.algorithm]].tolist() for s in rivals}
        most = sorted(filter(found.get, found), key=lambda label: -len(found[label]))[
            :_RIVALS_NAMED
        ]
        parts = [f"{label} is best on {_few(found[label])}" for label in most]
        return [f"Where {leader.algorithm} is not best, {'; '.join(parts)}."] if parts else []

    def _against(self, leader: Standing, rival: Standing) -> str:
        test: Any = _involving(_involving(self.overall, leader.algorithm), rival.algorithm).iloc[0]
        means = f"mean {TITLES[self.indicator]} {show(leader.mean)} against {show(rival.mean)}"
        answer = _answer(leader.algorithm, *test[_OUTCOME])
        if self._several:
            pair = (leader.algorithm, rival.algorithm)
            won, lost = (
                int(self.scores.wins[worse][better]) for better, worse in (pair, pair[::-1])
            )
            answer += " over the instances"
            if won or lost:
                answer += f"; on single ones, significantly better on {won} and worse on {lost}"
        return f"Against {rival.algorithm}: {means}, {answer}."


def _mean(values: "pd.Series[float]") -> float | None:
    mean = float(values.to_numpy().mean())
    return mean if math.isfinite(mean) else None


def _answer(label: str, p_adjusted: Any, better: Any, note: Any) -> str:
    """How an algorithm fares in a test."""
    if pd.isna(p_adjusted):
        return str(note)
    size = "significantly better" if better == label else "significantly worse"
    return f"{'not significant' if pd.isna(better) else size} (p = {p_adjusted:.2g})"


def against_known_values(
    references: pd.DataFrame, ranking: Sequence[Standing], means: Mapping[str, Mapping[str, float]]
) -> Iterator[str]:
    """With one objective: how far the leader is from the best known values, and which those are."""
    references = references.reindex(columns=["instance", "best_value", "best_complete", "bettered"])
    has_value = references["best_value"].notna()
    known, others = references[has_value], references.loc[~has_value, "instance"].tolist()
    own = {name: of.get(ranking[0].algorithm) for name, of in means.items()} if ranking else {}
    if (rpd := own.get("rpd")) is not None:
        sentence = (
            f"On average, a run of {ranking[0].algorithm} is {_above(rpd)} the best known value"
        )
        if (from_bound := own.get("rpd_bound")) is not None:
            sentence += f", and {_above(from_bound)} the best known lower bound"
        yield f"{sentence}. It reaches that value in {own['reached']:.1%} of its runs."
    if len(known):
        which = _few(known["instance"].tolist()) if others else "every instance"
        yield f"A best known value exists for {which}. {_proved(known)} to be the optimum."
    if bettered := known.loc[known["bettered"] > 0, "instance"].tolist():
        yield (
            f"This sweep bettered the best known value of {_few(bettered)}. Other publications "
            "may have better ones than tsalbp-grid knows."
        )
    if others and ranking:
        yield (
            f"No best known value exists for {_few(others)}. The gap is measured from this sweep's "
            "best line, which need not be optimal."
        )


def _above(percent: float) -> str:
    return f"{abs(percent):.3f}% {'below' if percent < 0 else 'above'}"


def _proved(known: pd.DataFrame) -> str:
    proved = known.loc[known["best_complete"].astype(bool), "instance"].tolist()
    if len(proved) == len(known):
        return "Each is proved" if proved[1:] else "It is proved"
    return f"For {_few(proved)} it is proved" if proved else "None is proved"


def against_known(
    references: pd.DataFrame, ranking: Sequence[Standing], means: Mapping[str, Mapping[str, float]]
) -> list[str]:
    """Which instances have a best known front, and how near the leader comes to them."""
    if "best_source" not in references:
        return []
    known = references[references["best_source"].notna()]
    which = "every instance" if len(known) == len(references) else _few(known["instance"].tolist())
    sentence = f"A best known front exists for {which}. {_proved(known)} to be the true front."
    if ranking and all(ranking[0].algorithm in means.get(x, ()) for x in ("hvr_best", "reached")):
        leader = ranking[0].algorithm
        sentence += (
            f" On average, a run of {leader} has {show(means['hvr_best'][leader])} of its "
            f"hypervolume, and reaches {means['reached'][leader]:.1%} of its points."
        )
    bettered = known.loc[known["bettered"] > 0, "instance"].tolist()
    news = f"This sweep bettered the best known front of {_few(bettered)}."
    return [sentence, news] if bettered else [sentence]


def _leaders(ranking: Sequence[Standing]) -> list[Standing]:
    return [standing for standing in ranking if standing.mean_rank == ranking[0].mean_rank]


def show(mean: float | None) -> str:
    return "undefined" if mean is None else f"{mean:.3f}"


def _few(instances: Sequence[str]) -> str:
    if len(instances) > _INSTANCES_NAMED:
        return f"{len(instances):,} instances"
    return ", ".join(instances)


def _involving(tests: pd.DataFrame, label: str) -> pd.DataFrame:
    return tests[(tests["algorithm"] == label) | (tests["other"] == label)]
