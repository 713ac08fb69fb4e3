"""The Bayesian signed-rank test, as a table, a figure and a sentence."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from experiments.analysis.indicators.measures import MEASURES
from experiments.analysis.statistics.bayesian import FEWEST_INSTANCES, OUTCOMES, ropes
from experiments.present.charts.comparison.chances import chances_chart
from experiments.present.report.elements import (
    Cell,
    Figure,
    Table,
    failure_key,
    naming,
    number,
    with_failures,
)
from experiments.present.report.study import Study

TITLE = "Practical equivalence"
OUTDATED = "The stored analysis is from an earlier release. Run tsalbp-grid analyze to add this."
_MOST_BARS = 15  # every pair of six algorithms; with more, only the leader's pairs are drawn


def is_outdated(study: Study) -> bool:
    return "rope" not in study.settings


def tested_indicators(study: Study) -> list[str]:
    return list(ropes(study.settings.get("rope", {}), study.verdict.indicator))


class Equivalence:
    """The tests of one indicator. In each pair, the algorithm that ranks higher is the first."""

    def __init__(self, study: Study, indicator: str, among: Sequence[str] | None = None) -> None:
        self._study, self._indicator, self._title = study, indicator, MEASURES[indicator].title
        self._among = paired = list(among or study.paired())
        stored = study.reader.rows("bayesian", indicator=indicator, algorithm=paired, other=paired)
        order = dict.fromkeys([*study.ranking(indicator)["algorithm"], *study.labels])
        places = {label: place for place, label in enumerate(order)}
        pairs = [
            pair if places[pair["algorithm"]] < places[pair["other"]] else _mirrored(pair)
            for pair in stored.to_dict("records")
        ]
        pairs.sort(key=lambda pair: (places[pair["algorithm"]], places[pair["other"]]))
        self._pairs = pairs
        self._data = pd.DataFrame(pairs, columns=stored.columns)
        self._tested = self._data.dropna(subset="p_better")

    @property
    def obstacle(self) -> str:
        """Why there is no test, or nothing if there is one or nothing to compare."""
        if len(self._tested) or len(self._study.labels) < 2:
            return ""
        if is_outdated(self._study):
            return OUTDATED
        if self._indicator not in tested_indicators(self._study):
            return (
                f"The sweep sets no region of practical equivalence for {self._title}. Its "
                f"file can: analysis: {{rope: {{{self._indicator}: WIDTH}}}}."
            )
        most = max((pair["instances"] for pair in self._pairs), default=0)
        return (
            f"There are too few instances for the Bayesian signed-rank test of {self._title}: it "
            f"needs {FEWEST_INSTANCES} with results of both algorithms, and has {most}."
        )

    @property
    def _region(self) -> str:
        return f"{self._pairs[0]['rope']:g}"

    def sentence(self) -> str:
        """Of the first pair."""
        if self._tested.empty:
            return self.obstacle
        pair = self._pairs[0]
        first, level, second = (_chance(pair[f"p_{outcome}"]).text for outcome in OUTCOMES)
        return (
            f"By the Bayesian signed-rank test, {pair['algorithm']} is better by more than "
            f"{self._region} with probability {first}, {pair['other']} with {second}, and they are "
            f"practically equivalent with {level}."
        )

    def table(self) -> Table | None:
        if self._tested.empty:
            return None
        rows = [self._row(pair) for pair in self._pairs]
        return Table(
            f"bayesian-{self._indicator}",
            f"Bayesian signed-rank tests of {self._title}",
            "The posterior probabilities that the first is better, that the two are practically "
            "equivalent, and that the second is better, from the instances' means. A difference of "
            f"up to {self._region} is equivalent. Bold: a probability of at least "
            f"{1 - self._study.verdict.significance:g}."
            f"{self._study.about_pairs(self._among, 'sweep_bayesian')}{failure_key(rows)}",
            [
                "first",
                "second",
                "instances",
                "first better",
                "equivalent",
                "second better",
                "outcome",
            ],
            rows,
            self._data,
        )

    def _row(self, pair: Mapping[Any, Any]) -> list[Cell]:
        said = {
            "better": "first is better",
            "equivalent": "equivalent",
            "worse": "second is better",
        }.get(pair["outcome"], "undecided" if pd.isna(pair["note"]) else pair["note"])
        return [
            *(
                with_failures(naming(pair[side]), pair[side] in self._study.verdict.failed)
                for side in ("algorithm", "other")
            ),
            number(pair["instances"]),
            *(_chance(pair[f"p_{x}"])._replace(bold=pair["outcome"] == x) for x in OUTCOMES),
            Cell(said),
        ]

    def figure(self, labels: Sequence[str]) -> Figure | None:
        tested = self._tested
        pairs = tested[tested["algorithm"].isin(labels) & tested["other"].isin(labels)]
        if pairs.empty:
            return None
        caption = (
            "A bar's left part is the probability that the algorithm on its left is better, and "
            "its right part that the one on its right is. The light grey part is the probability "
            f"that they differ by at most {self._region}."
        )
        if len(pairs) > _MOST_BARS:
            pairs = pairs[pairs["algorithm"] == pairs["algorithm"].iat[0]]
            caption += " Only the leading algorithm's pairs are drawn."
        return Figure(
            f"bayesian-{self._indicator}",
            f"Better, equivalent or worse in {self._title}",
            caption,
            chances_chart(pairs, self._study.palette),
        )


def _mirrored(pair: Mapping[Any, Any]) -> dict[Any, Any]:
    names = {"algorithm": "other", "p_better": "p_worse"}
    swapped = {a: pair[b] for both in names.items() for a, b in (both, both[::-1])}
    outcome = {"better": "worse", "worse": "better"}.get(pair["outcome"], pair["outcome"])
    return {**pair, **swapped, "outcome": outcome}


def _chance(probability: float) -> Cell:
    """Sampling never shows that something is certain.

    >>> [_chance(p).text for p in (0.0, 0.304, 0.995)]
    ['< 0.01', '0.30', '> 0.99']
    """
    if probability < 0.01 or probability > 0.99:
        return Cell("< 0.01" if probability < 0.01 else "> 0.99", probability)
    return number(probability, ".2f")
