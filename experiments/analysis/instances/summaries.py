"""The figures that tables show, worked out once so that a reader needs few rows."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from experiments.analysis.indicators.measures import MEASURES, RANKED
from experiments.analysis.statistics.comparisons import scores
from storage.records import Columns


class Summary(NamedTuple):
    table: Columns  # rows of `sweep_summaries`
    means: NDArray[np.float64]  # scores, a row for each of RANKED and a column for each label


def summarize(measures: Columns, labels: Sequence[str]) -> Summary:
    """One instance's indicators over the seeds.

    Where a run has no value, the others' would flatter: the table then has no mean, and the mean
    score is the worst. That is NaN for an algorithm without a run that counts.
    """
    values = np.column_stack([scores(measures, indicator) for indicator in MEASURES])
    places = {label: place for place, label in enumerate(labels)}
    owners = np.array([places[label] for label in measures["algorithm"]], int)

    def totals(of: NDArray[Any]) -> NDArray[Any]:
        sums = np.zeros((len(labels), len(MEASURES)), of.dtype)
        np.add.at(sums, owners, of)
        return sums.T

    counts, infinite = ~np.isnan(values), np.isinf(values)
    runs, worst = totals(counts.astype(int)), totals(np.where(infinite, values, 0))
    groups = pd.DataFrame(np.where(infinite, np.nan, values)).groupby(owners)
    figures = {}
    for name, how in (("mean", groups.mean), ("deviation", groups.std), ("median", groups.median)):
        found = how()
        figures[name] = np.full(runs.shape, np.nan)
        figures[name][:, found.index] = found.to_numpy().T
    means = np.where(worst == 0, figures["mean"], worst)
    indicators, algorithms = shown = np.nonzero(runs)
    table = {
        "indicator": np.array(list(MEASURES), object)[indicators],
        "algorithm": np.array(labels, object)[algorithms],
        "runs": runs[shown],
        **{name: np.where(worst == 0, of, np.nan)[shown] for name, of in figures.items()},
        "failed": totals((counts & measures["failed"][:, None]).astype(int))[shown],
    }
    return Summary(table, means[[name in RANKED for name in MEASURES]])


def grid_effects(configurations: Sequence[Any], ranking: pd.DataFrame) -> pd.DataFrame:
    """A row for each value of each grid parameter in each ranked configuration.

    `mean`, `mean_rank` and `failed` are the configuration's. Values keep the sweep file's order.
    """
    rows = [
        (configuration.family, parameter, value_text(value), configuration.label)
        for configuration in configurations
        for parameter, value in configuration.grid.items()
    ]
    table = pd.DataFrame(rows, columns=["family", "parameter", "value", "algorithm"], dtype=str)
    table = table.merge(
        ranking[["algorithm", "mean", "mean_rank", "failed"]].astype({"algorithm": str})
    )
    groups = table.groupby(["family", "parameter"], sort=False)
    table = table.assign(group=groups.ngroup())[groups["value"].transform("nunique") > 1]
    return table.sort_values("group", kind="stable").drop(columns="group")


def value_text(value: object) -> str:
    return value if isinstance(value, str) else json.dumps(value, separators=(",", ":"))
