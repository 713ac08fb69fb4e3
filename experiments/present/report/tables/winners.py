"""Which algorithm wins where, as a table and a figure."""

from collections.abc import Mapping, Sequence
from typing import Any

from experiments.analysis.indicators.measures import MEASURES
from experiments.analysis.statistics.groups import FEATURES, FEWEST_IN_A_GROUP
from experiments.present.charts.comparison.groups import groups_chart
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
from experiments.present.report.tables.equivalence import OUTDATED, is_outdated
from experiments.present.report.tables.results import mean_cell

TITLE = "Who wins where"
_RANGE = "\N{EN DASH}"

Standing = Mapping[Any, Any]  # a row of `sweep_groups`


class Winners:
    """The groups of instances of one indicator, each with its algorithms from the best."""

    def __init__(self, study: Study, indicator: str) -> None:
        self._study, self._indicator, self._title = study, indicator, MEASURES[indicator].title
        rows = study.reader.rows("groups", indicator=indicator)
        self._data = (
            rows.assign(order=rows["feature"].map(list(FEATURES).index))
            .sort_values(
                ["order", "low", "mean_rank", "mean", "failed"],
                ascending=[True, True, True, not MEASURES[indicator].more_is_better, True],
            )
            .drop(columns="order")
        )
        self._groups: dict[tuple[str, float], list[Standing]] = {}
        for row in self._data.to_dict("records"):
            self._groups.setdefault((row["feature"], row["low"]), []).append(row)

    @property
    def obstacle(self) -> str:
        """Why a feature has no groups, or nothing if each has or there is nothing to compare."""
        grouped = {feature for feature, _ in self._groups}
        missing = [feature.title for name, feature in FEATURES.items() if name not in grouped]
        ranking = self._study.ranking(self._indicator)
        if not missing or len(ranking) < 2:
            return ""
        if is_outdated(self._study):
            return OUTDATED
        if (count := ranking["instances"].iat[0]) < 2 * FEWEST_IN_A_GROUP:
            return (
                "There are too few instances to tell which algorithm wins where: that needs "
                f"{2 * FEWEST_IN_A_GROUP} with results of every algorithm, and there "
                f"{'is' if count == 1 else 'are'} {count}."
            )
        return (
            f"Too few instances differ in {' or in '.join(missing)} to make two groups of "
            f"{FEWEST_IN_A_GROUP}, or of a twentieth of all if that is more."
        )

    def table(self) -> Table | None:
        if not self._groups:
            return None
        rows = [self._row(*standings) for standings in self._groups.values()]
        mean = f"mean {self._title}"
        return Table(
            f"groups-{self._indicator}",
            f"The two best by {self._title} on each kind of instance",
            "In order of mean rank within the group. Bold: the first has that place alone. Best "
            "on counts instances, with shared first places. This describes these instances and is "
            "no test; features that go together in them cannot be told apart." + failure_key(rows),
            ["feature", "values", "instances", "first", mean, "best on", "second", mean, "best on"],
            rows,
            self._data,
        )

    def _row(self, first: Standing, second: Standing, *_: Standing) -> list[Cell]:
        cells = [
            Cell(FEATURES[first["feature"]].title),
            Cell(_values(first, " to ")),
            number(first["instances"]),
        ]
        for one in (first, second):
            name = naming(one["algorithm"], bold=one["mean_rank"] < second["mean_rank"])
            cells += [with_failures(name, one["failed"]), mean_cell(self._indicator, one["mean"])]
            cells.append(number(one["best_on"]))
        return cells

    def figure(self, labels: Sequence[str]) -> Figure | None:
        rows = self._data[self._data["algorithm"].isin(labels)]
        if rows["mean"].isna().all():
            return None
        rows = rows.assign(
            group=[
                f"{_values(row, _RANGE)}\n({row['instances']:,})" for row in rows.to_dict("records")
            ],
            feature=[FEATURES[name].title for name in rows["feature"]],
        )
        caption = (
            "The mean on each group of instances, whose size is in brackets; "
            f"{'more' if MEASURES[self._indicator].more_is_better else 'less'} is better."
        )
        if rows["mean"].isna().any():
            caption += " A point is missing where a run found no line."
        present = [label for label in labels if label in set(rows["algorithm"])]
        return Figure(
            f"groups-{self._indicator}",
            f"{self._title[0].upper()}{self._title[1:]} against the instances' features",
            caption,
            groups_chart(rows, f"mean {self._title}", self._study.palette, present),
        )


def _values(group: Standing, between: str) -> str:
    """
    >>> _values({"feature": "order_strength", "low": 0.2, "high": 0.25}, " to ")
    '0.20 to 0.25'
    """
    decimals = FEATURES[group["feature"]].decimals
    return between.join(dict.fromkeys(f"{group[end]:,.{decimals}f}" for end in ("low", "high")))
