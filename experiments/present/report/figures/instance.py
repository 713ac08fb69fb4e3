"""The figures of one instance."""

import itertools
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
import pandas as pd

from experiments.analysis import failures, published
from experiments.analysis.indicators.measures import MEASURES, shown_indicators
from experiments.analysis.indicators.quality import nondominated
from experiments.present.charts.attainment import Plane, difference_chart, surfaces_chart
from experiments.present.charts.comparison.boxes import indicator_boxes
from experiments.present.charts.convergence import MOST_BANDS, convergence_chart
from experiments.present.charts.fronts import Known, fronts_chart
from experiments.present.charts.style.palette import Palette
from experiments.present.charts.style.theme import with_note
from experiments.present.charts.style.titles import objective_title
from experiments.present.report.elements import Figure
from experiments.present.report.figures.sweep import BOXES
from experiments.present.report.study import Study
from tsalbp_core.catalog.known.best_known import SHIPPED
from tsalbp_core.errors import counted

WORKPLACES = "Stations count workplaces, among which each station's time is shared."


class InstanceFigures:
    """Each method yields no figure where there is nothing to show."""

    def __init__(self, study: Study, instance: str, labels: Sequence[str]) -> None:
        self.study, self.instance = study, instance
        self.case = study.reader.case(instance)
        self.objectives: list[str] = self.case.problem["minimize"]
        self.problem = study.reader.problem(self.case)
        self.proof_scope, self._unit = self.problem.proof_scope, self.problem.instance.unit
        runs = study.reader.rows("indicators", instance=instance)
        self.labels = [label for label in labels if label in set(runs["algorithm"])]
        self.runs = runs[runs["algorithm"].isin(labels)]
        self.failed = failures.by_algorithm(runs.astype({"failed": bool}))
        self.palette = Palette(study.labels, self.failed, study.verdict.unchecked)
        self.counting = WORKPLACES if self.case.problem.get("parallel") else ""
        self.best = self._with_objectives(study.reader.rows("fronts", instance=instance))
        self.reference = study.reader.rows("references", instance=instance).iloc[0]
        self.complete = bool(self.reference["complete"])
        self.known = self._with_objectives(study.reader.rows("best_fronts", instance=instance))
        if pd.notna(value := self.reference["best_value"]):  # a table's value comes without a line
            self.known = pd.DataFrame({self.objectives[0]: [value], "optimal": False})
        points, self.refused = self._with_objectives(study.reader.points(instance)), 0
        if points["unchecked"].any():
            refuted = published.refuted(points, self.best, self.complete, self.problem)
            points, self.refused = points.drop(index=list(refuted)), len(refuted)
        self.points = points[points["algorithm"].isin(labels)]
        self.unchecked = self.points[self.points["unchecked"]]
        self._drawable = bool(self.objectives and len(self.points))

    def _with_objectives(self, rows: pd.DataFrame) -> pd.DataFrame:
        """Where no row has a value of a further objective, the store gives no column of it."""
        return rows.assign(**{x.name: np.nan for x in self.problem.shown if x.name not in rows})

    @property
    def summary(self) -> str:
        """What is known of the instance's front, and what that does not cover."""
        sentences = [self._found(), self._best_known(), self.proof_scope, self.counting]
        sentences.append(failures.sentence(self.failed))
        if len(self.unchecked):
            sentences.append(published.sentence(Counter(self.unchecked["algorithm"])))
            sentences.append("They are no part of the pseudo-optimal front.")
        if self.refused:
            sentences.append(
                f"The runs' proofs refuse {counted(self.refused, 'point')}, which no figure shows."
            )
        return " ".join(filter(None, sentences))

    def _best_known(self) -> str:
        if not (count := len(self.known)):
            return ""
        source, bettered = self.reference["best_source"], int(self.reference["bettered"])
        origin = "" if source == SHIPPED else f", from {source},"
        if pd.notna(self.reference["best_value"]):
            news = " This sweep betters it." if bettered else ""
            return f"The best known value{origin} is {self._best_value()}.{news}"
        proved = f"{int(self.known['optimal'].sum()) or 'none'} proved optimal"
        state = "and is proved to be the true front" if self.reference["best_complete"] else proved
        news = f" This sweep betters it at {counted(bettered, 'point')}." if bettered else ""
        return f"The best known front{origin} has {counted(count, 'point')}, {state}.{news}"

    def _best_value(self) -> str:
        value, bound = self.reference[["best_value", "best_bound"]]
        if self.reference["best_complete"]:
            return f"{value:.12g}, and is proved to be the optimum"
        return f"{value:.12g}" + (f", with the lower bound {bound:.12g}" if pd.notna(bound) else "")

    @property
    def _lines_drawn(self) -> str:
        known = ", and the best known front is dotted" if len(self.known) else ""
        return f"The pseudo-optimal front is dashed{known}."

    def _found(self) -> str:
        count, proved = len(self.best), int(self.best["optimal"].sum())
        if not count and len(self.unchecked):
            return "There is no checked line, so runs are measured against the unchecked points."
        if not count:
            return (
                "It is proved that no line is feasible." if self.complete else "No line was found."
            )
        points = counted(count, "point")
        if self.complete:
            return f"A run proved the front complete, so it is the true front: {points}."
        return f"The pseudo-optimal front has {points}, {proved or 'none'} proved optimal."

    @cached_property
    def merged(self) -> pd.DataFrame:
        return self.best_of(self.points)

    def best_of(self, points: pd.DataFrame) -> pd.DataFrame:
        """Each algorithm's best over its seeds; with one objective, all its values."""
        if len(self.objectives) < 2:
            return points.drop_duplicates(["algorithm", *self.objectives])
        parts = [
            rows[nondominated(rows[self.objectives].to_numpy(float))]
            for _, rows in points.groupby("algorithm")
        ]
        return pd.concat(parts) if parts else points

    def fronts(self, points: pd.DataFrame | None = None, remark: str = "") -> Iterator[Figure]:
        if self._drawable:
            points = self.merged if points is None else points
            what = "non-dominated points" if self.objectives[1:] else "values"
            known = Known(self.known, self.reference["best_complete"] in (True, 1))
            chart = fronts_chart(
                points, self.best, self.objectives, self.palette, self.labels, known, self._unit
            )
            yield Figure(
                "fronts",
                "Fronts",
                f"Each algorithm's {what} over all its seeds. {remark or self.summary}",
                with_note(chart, f"{self.counting} {self.proof_scope}".strip()),
            )

    def attainment(self) -> Iterator[Figure]:
        for ending, suffix, plane in self._planes(self.labels):
            yield Figure(
                f"attainment{ending}",
                f"Attainment surfaces{suffix}",
                "The line bounds what at least half of the runs attain, and the band reaches from "
                f"what any run attains to what all do. {self._lines_drawn}",
                surfaces_chart(plane, self.palette),
            )

    def difference(self) -> Iterator[Figure]:
        """Of the two algorithms that rank highest."""
        pair = [label for label in self.study.ranked if label in self.labels][:2]
        for ending, suffix, plane in self._planes(pair) if pair[1:] else ():
            yield Figure(
                f"difference{ending}",
                f"Differences in attainment{suffix}",
                "Shaded where a larger share of one algorithm's runs attain a point than of the "
                f"other's. {self._lines_drawn}",
                difference_chart(plane, self.palette),
            )

    def _planes(self, labels: Sequence[str]) -> Iterator[tuple[str, str, Plane]]:
        """Each pair of objectives, after what it adds to a figure's name and to its title."""
        if not self._drawable:
            return
        rows_of = self.points.groupby(["algorithm", "seed"]).indices
        seeds = self.runs.groupby("algorithm")["seed"].agg(list)
        for pair in itertools.combinations(self.objectives, 2):
            vectors = self.points[list(pair)].to_numpy(float)
            runs = {
                label: [vectors[rows_of.get((label, seed), [])] for seed in seeds[label]]
                for label in labels
            }
            suffix = f": {' and '.join(map(objective_title, pair))}" if self.objectives[2:] else ""
            best, known = (front[list(pair)].to_numpy(float) for front in (self.best, self.known))
            ending = f"-{'-and-'.join(pair)}".replace("_", "-") if suffix else ""
            yield ending, suffix, Plane(pair, runs, best, known, self._unit)

    def boxes(self) -> Iterator[Figure]:
        if self._drawable:
            names = shown_indicators(len(self.objectives))
            titles = {name: MEASURES[name].title for name in names if self.runs[name].notna().any()}
            lost = int((self.runs["points"] == 0).sum())
            yield Figure(
                "indicators",
                "Indicators over the seeds",
                f"{BOXES}; the marker is the median."
                + (f" Runs without a line ({lost}) count only in HVR and points." if lost else ""),
                indicator_boxes(self.runs, titles, self.palette, self.labels),
            )

    def convergence(self) -> Iterator[Figure]:
        curves = self.study.reader.rows("anytime", instance=self.instance)
        curves = curves[curves["algorithm"].isin(self.labels)]
        labels = [label for label in self.labels if label not in self.study.published]
        band = "; a band spans the runs" if len(labels) <= MOST_BANDS else ""
        if len(curves):
            yield Figure(
                "convergence",
                "Convergence",
                f"The mean HVR of the fronts that the runs held at each moment{band}. A curve ends "
                "where the budget stopped the first of its runs.",
                convergence_chart(curves, self.palette, labels),
            )
