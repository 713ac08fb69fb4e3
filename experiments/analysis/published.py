"""What an analysis says of others' results, and which of their points it refuses."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

import pandas as pd

from storage.records import Columns
from tsalbp_core.catalog.known.known_front import KnownFront
from tsalbp_core.errors import listing
from tsalbp_core.model.solution import Line
from tsalbp_core.problem.problem import Problem

_REFUSALS_NAMED = 5  # on one instance


def refuted(
    points: pd.DataFrame, front: pd.DataFrame, complete: bool, problem: Problem
) -> dict[Any, str]:
    """Each unchecked point that the sweep's own proofs rule out, by its row, with the proof.

    `front` is the pseudo-optimal one. These proofs were not there when the table was read.
    """
    claims = points.loc[points["unchecked"], list(problem.minimize)]
    if not len(claims) or not (complete or len(front)):
        return {}
    proofs = KnownFront(problem, tuple(lines_of(front, problem)), complete)
    found = {}
    for row, *values in claims.itertuples(name=None):
        if reason := proofs.contradiction(point := tuple(map(_exact, values))):
            found[row] = f"{proofs.describe(point)}, but a run proved that {reason}"
    return found


def _exact(value: float) -> Decimal:
    return Decimal(f"{value:.15g}")


def lines_of(points: pd.DataFrame, problem: Problem) -> Iterator[Line]:
    """Stored points as lines without an assignment, with all that proofs, goals and costs read."""
    for row in points.to_dict("records"):
        yield Line(
            *(int(row["stations"]), _exact(row["area"]), _exact(row["cycle_time"]), 0, 0, {}),
            optimal=bool(row["optimal"]),
            lower_bound=None if pd.isna(row["lower_bound"]) else _exact(row["lower_bound"]),
            further={x.name: _exact(row[x.name]) for x in problem.shown if not x.of_tsalbp},
        )


def refusals(
    instance: str, reasons: Mapping[Any, str], points: Columns, runs: Columns
) -> list[str]:
    """Warnings of what `refuted` found."""
    owners = dict(zip(runs["run_id"], runs["algorithm"], strict=True))
    sentences = list(
        dict.fromkeys(
            f"A point of {owners[points['run_id'][row]]} on {instance} is refused, and left "
            f"out of the analysis: it has {reason}."
            for row, reason in reasons.items()
        )
    )
    if (more := len(sentences) - _REFUSALS_NAMED) > 0:
        sentences[_REFUSALS_NAMED:] = [f"So are {more:,} more on {instance}."]
    return sentences


def sentence(unchecked: Mapping[str, int]) -> str:
    """
    >>> sentence({"theirs": 12})
    'Published points without an assignment are unchecked, and are taken on trust: 12 of theirs.'
    """
    each = listing(f"{count:,} of {label}" for label, count in unchecked.items())
    trust = "Published points without an assignment are unchecked, and are taken on trust"
    return f"{trust}: {each}." if unchecked else ""


def warnings(runs: pd.DataFrame, seeds: Sequence[int]) -> Iterator[str]:
    """Of all the sweep's runs. `seeds` are those of its file."""
    published = runs[runs["published"]]
    if published.empty:
        return
    yield (
        f"The results of {listing(published['algorithm'].unique())} come from a table, so they "
        "may have had another budget and another machine."
    )
    sizes = published.groupby(["algorithm", "instance"], observed=True).size()
    if single := list(dict.fromkeys(label for (label, _) in sizes.index[sizes == 1])):
        yield (
            f"Where {listing(single)} has one run on an instance, there is no test on that "
            "instance. If that run is the best or the merge of several, it flatters."
        )
    unpaired = published.loc[~published["seed"].isin(seeds), "algorithm"].unique()
    if len(unpaired) and not runs["published"].all():
        yield (
            f"Coverage pairs runs by their seeds, so it leaves out those of {listing(unpaired)} "
            "with a seed that the sweep lacks."
        )
