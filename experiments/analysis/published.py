"""Which of others' points an analysis refuses."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

import pandas as pd

from storage.records import Columns
from tsalbp_core.catalog.known.known_front import KnownFront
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
