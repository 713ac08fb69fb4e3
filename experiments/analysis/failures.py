"""Which runs count: a failed one as having found no line, and a lost or starved one not at all."""

from collections import Counter
from collections.abc import Iterator, Mapping

import pandas as pd

from tsalbp_core.errors import listing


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


def sentence(failed: Mapping[str, int]) -> str:
    """
    >>> sentence({"mine": 6, "theirs": 1})
    'Failed runs count as having found no line: 6 of mine, 1 of theirs.'
    """
    each = listing(f"{count:,} of {label}" for label, count in failed.items())
    return f"Failed runs count as having found no line: {each}." if failed else ""


def warnings(runs: pd.DataFrame) -> Iterator[str]:
    """Of the runs that have no result."""
    total = f"{len(runs):,}"
    if pending := (runs["status"] == "pending").sum():
        yield f"The sweep is unfinished: {pending:,} of {total} runs have not ended."
    for kind, words in (
        ("failed", "failed, and rank as runs that found no line"),
        ("lost", "were lost with their machines, and are left out"),
    ):
        if len(found := runs.loc[runs[kind], "algorithm"]):
            labels = listing(found.unique())
            yield f"{len(found):,} of {total} runs {words}: of {labels}."


def about_missing(runs: pd.DataFrame) -> Iterator[str]:
    """Of the instances that the ranking lacks. `runs` are those of the ranked algorithms."""
    known = runs.loc[counts(runs), ["instance", "algorithm"]]
    present = known.groupby("instance", observed=False)["algorithm"].nunique()
    if len(partial := present.index[present < known["algorithm"].nunique()]):
        yet = "" if runs["published"].any() else " yet"
        yield (
            f"The ranking leaves out {len(partial):,} of {len(present):,} instances, on which an "
            f"algorithm has no result{yet}: {listing(partial)}."
        )
