"""Which runs count: a failed one as having found no line, and a lost or starved one not at all."""

from collections import Counter

import pandas as pd


def classify(runs: pd.DataFrame) -> pd.DataFrame:
    """A snapshot's runs, with whether each `failed` by its own fault."""
    return runs.assign(failed=(runs["status"] == "failed") & ~runs["lost"])


def counts(runs: pd.DataFrame) -> "pd.Series[bool]":
    return finished(runs) | runs["failed"]


def finished(runs: pd.DataFrame) -> "pd.Series[bool]":
    """Those with a result that counts."""
    return (runs["status"] == "done") & ~runs["starved"]


def by_algorithm(runs: pd.DataFrame) -> dict[str, int]:
    """The number of failed runs of each algorithm that has any."""
    return dict(Counter(runs.loc[runs["failed"], "algorithm"]).most_common())
