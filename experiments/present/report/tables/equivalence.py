"""The Bayesian signed-rank test, as a table, a figure and a sentence."""

from collections.abc import Sequence

import pandas as pd

from experiments.analysis.indicators.measures import MEASURES
from experiments.analysis.statistics.bayesian import FEWEST_INSTANCES, OUTCOMES, ropes
from experiments.present.charts.comparison.chances import chances_chart
from experiments.present.report.elements import Cell, Figure, Section, Table, number
from experiments.present.report.study import OUTDATED, Study
from experiments.present.report.tables import columns

_MOST_BARS = 15  # every pair of six algorithms; with more, only the leader's pairs are drawn
_SAID = dict(zip(OUTCOMES, ("first is better", "equivalent", "second is better"), strict=True))


def tested_indicators(study: Study) -> list[str]:
    names = ropes(study.settings.get("rope", {}), study.verdict.indicator)
    return [name for name in names if MEASURES[name].ranked]


def section(study: Study, indicators: Sequence[str], drawn: Sequence[str]) -> Section:
    """The tests of some indicators, or why the first has none."""
    elements: list[Figure | Table | None] = []
    paired, text = study.paired(drawn), ""
    for indicator in indicators:
        pairs = _pairs(study, indicator, paired)
        if pairs["p_better"].notna().any():
            elements += [_figure(study, pairs, drawn), _table(study, pairs, paired)]
        elif indicator == indicators[0]:
            text = _obstacle(study, indicator, pairs)
    return Section.of("Practical equivalence", elements, text)


def sentence(study: Study, indicator: str, two: Sequence[str]) -> str:
    pairs = _pairs(study, indicator, two)
    if pairs["p_better"].isna().all():
        return _obstacle(study, indicator, pairs)
    pair = pairs.iloc[0]
    first, level, second = (_chance(pair[f"p_{outcome}"]).text for outcome in OUTCOMES)
    return (
        f"By the Bayesian signed-rank test, {pair['algorithm']} is better by more than "
        f"{pair['rope']:g} with probability {first}, {pair['other']} with {second}, and they are "
        f"practically equivalent with {level}."
    )


def _pairs(study: Study, indicator: str, among: Sequence[str]) -> pd.DataFrame:
    """Rows of `sweep_bayesian`, in each of which the algorithm that ranks higher is the first."""
    rows = study.reader.rows("bayesian", indicator=indicator, algorithm=[*among], other=[*among])
    order = dict.fromkeys([*study.ranking(indicator)["algorithm"], *study.labels])
    places = {label: place for place, label in enumerate(order)}
    swapped = rows.assign(algorithm=rows["other"], other=rows["algorithm"])
    swapped = swapped.assign(p_better=rows["p_worse"], p_worse=rows["p_better"])
    swapped["outcome"] = rows["outcome"].replace({"better": "worse", "worse": "better"})
    both = pd.concat([rows, swapped], ignore_index=True)
    kept = both[both["algorithm"].map(places) < both["other"].map(places)]
    return kept.sort_values(["algorithm", "other"], key=lambda labels: labels.map(places))


def _obstacle(study: Study, indicator: str, pairs: pd.DataFrame) -> str:
    """Why there is no test, or nothing if there is nothing to compare."""
    title = MEASURES[indicator].title
    if len(study.labels) < 2:
        return ""
    if study.is_outdated:
        return OUTDATED
    if indicator not in tested_indicators(study):
        return (
            f"The sweep sets no region of practical equivalence for {title}. Its file can: "
            f"analysis: {{rope: {{{indicator}: WIDTH}}}}."
        )
    return (
        f"There are too few instances for the Bayesian signed-rank test of {title}: it needs "
        f"{FEWEST_INSTANCES} with results of both algorithms, and has "
        f"{max(pairs['instances'], default=0)}."
    )


def _table(study: Study, pairs: pd.DataFrame, paired: Sequence[str]) -> Table:
    def chance(outcome: str, title: str) -> columns.Columns:
        return columns.column(
            f"p_{outcome}", _chance, title, bold=lambda x: x["outcome"] == outcome
        )

    def outcome(row: columns.Record) -> Cell:
        return Cell(_SAID.get(row["outcome"], "undecided") if pd.isna(row["note"]) else row["note"])

    indicator, rope = pairs[["indicator", "rope"]].iloc[0]
    return columns.table(
        f"bayesian-{indicator}",
        f"Bayesian signed-rank tests of {MEASURES[indicator].title}",
        "The posterior probabilities that the first is better, that the two are practically "
        "equivalent, and that the second is better, from the instances' means. A difference of "
        f"up to {rope:g} is equivalent. Bold: a probability of at least "
        f"{1 - study.verdict.significance:g}.{study.about_pairs(paired, 'sweep_bayesian')}",
        pairs,
        columns.pair(("first", "second"), study.verdict.failed),
        columns.numbers("instances"),
        *map(chance, OUTCOMES, ("first better", "equivalent", "second better")),
        {"outcome": ("outcome", outcome)},
    )


def _figure(study: Study, pairs: pd.DataFrame, labels: Sequence[str]) -> Figure | None:
    indicator, rope = pairs[["indicator", "rope"]].iloc[0]
    pairs = pairs[pairs["algorithm"].isin(labels) & pairs["other"].isin(labels)]
    if (pairs := pairs.dropna(subset="p_better")).empty:
        return None
    caption = (
        "A bar's left part is the probability that the algorithm on its left is better, and its "
        "right part that the one on its right is. The light grey part is the probability that "
        f"they differ by at most {rope:g}."
    )
    if len(pairs) > _MOST_BARS:
        pairs = pairs[pairs["algorithm"] == pairs["algorithm"].iat[0]]
        caption += " Only the leading algorithm's pairs are drawn."
    title = f"Better, equivalent or worse in {MEASURES[indicator].title}"
    return Figure(f"bayesian-{indicator}", title, caption, chances_chart(pairs, study.palette))


def _chance(probability: float) -> Cell:
    """Sampling never shows that something is certain.

    >>> [_chance(p).text for p in (0.0, 0.304, 0.995)]
    ['< 0.01', '0.30', '> 0.99']
    """
    if probability < 0.01 or probability > 0.99:
        return Cell("< 0.01" if probability < 0.01 else "> 0.99", probability)
    return number(probability, ".2f")
