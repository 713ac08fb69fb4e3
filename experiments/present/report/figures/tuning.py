"""The figures and the table of the tuning that a sweep tests."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from experiments.present.charts.race import parameters_chart, race_chart
from experiments.present.report.elements import Cell, Figure, Table, number
from experiments.tuning.history import History
from experiments.tuning.space import show
from storage.records import TUNING


def history_of(settings: Mapping[str, Any]) -> History | None:
    """From a sweep's settings. Only the sweep that `tune` ends with has one."""
    return History.from_json(settings[TUNING]) if TUNING in settings else None


def summary(history: History) -> str:
    space = "; ".join(f"{name}, {dimension}" for name, dimension in history.space.items())
    return (
        f"Iterated racing tried {len(history.entrants):,} configurations in {history.runs:,} runs "
        f"on the training instances, which this sweep does not have. The space was: {space}."
    )


def figures(history: History) -> list[Figure]:
    lead = (
        "Its height is its mean score less the winner's, on the same training instances and seeds. "
        "Away from 0 the scale is logarithmic."
    )
    return [
        Figure(
            "tuning-races",
            "The races",
            f"A line is a configuration, from its entry until it was dropped. {lead} A dashed line "
            "starts a race.",
            race_chart(history),
        ),
        Figure(
            "tuning-effects",
            "The effect of each tuned parameter",
            f"A marker is a configuration. {lead} The solid lines are medians. Later races sample "
            "near good configurations, so values that were tried often also had better partners.",
            parameters_chart(history),
        ),
    ]


def configurations(history: History) -> Table:
    entrants = sorted(
        history.entrants,
        key=lambda e: (e.number != history.winner, -(e.dropped or history.runs + 1), -e.lead),
    )
    header = ["configuration", "outcome", *history.space, "race", "runs", "mean score", "lead"]
    data = [
        [
            *(e.number, history.role(e), *(_plain(e.values[name]) for name in history.space)),
            *(e.race, e.runs, e.score, e.lead),
        ]
        for e in entrants
    ]
    rows = [[*map(_cell, row[:-2]), *(number(x, ".4f") for x in row[-2:])] for row in data]
    return Table(
        "tuning",
        "The configurations that were raced",
        "Those that lasted longest come first. Mean scores are over different instances, so "
        "compare the leads: a mean score less the winner's on the same instances and seeds.",
        header,
        rows,
        pd.DataFrame(data, columns=header),
    )


def _plain(value: Any) -> Any:
    return value if type(value) in (int, float) else show(value)


def _cell(value: Any) -> Cell:
    return Cell(value) if isinstance(value, str) else number(value)
