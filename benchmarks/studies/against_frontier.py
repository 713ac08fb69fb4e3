"""The papers' algorithms against the fronts that `frontier` finds or proves."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from benchmarks.fronts import frontier_result
from benchmarks.studies.evidence import markdown
from experiments.analysis.indicators import quality as indicators
from experiments.analysis.indicators.quality import Front
from experiments.analysis.indicators.reference import default_reference_point
from experiments.present.report.study import Study
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import check

_PLANE = ["stations", "area"]
# Each algorithm with its default parameters, by its label in the study that has it.
_DEFAULTS = {
    "memetic-macs": "memetic-macs",
    "grasp": "grasp",
    "macs heuristic=none": "macs",
    "morga gamma=0.3": "morga",
    "nsga2": "nsga2",
    "random": "random",
}


def _checked_front(problem: Problem, result: Mapping[str, Any]) -> Front:
    """The lines' objectives, worked out afresh on the instance that the studies solved."""
    lines = [
        check(problem, [point["assignment"][task] for task in problem.instance.ids])
        for point in result["front"]
    ]
    return np.array([[line.stations, line.area] for line in lines], float)


def _mean_hvr(points: pd.DataFrame, front: Front, reference: Front) -> str:
    volumes = [
        indicators.hypervolume(run[_PLANE].to_numpy(float), reference)
        for _, run in points.groupby("seed")
    ]
    return f"{np.mean(volumes) / indicators.hypervolume(front, reference):.3f}" if volumes else ""


def against_frontier(studies: Mapping[str, Study], folder: Path) -> str:
    """For each instance: what all runs together reach of the front, and each algorithm's HVR."""
    whole, rows = studies["paper-2010"], []
    sharing = [whole, studies["paper-2009"], studies["paper-2011"]]
    for name in whole.reader.instances:
        problem = whole.reader.problem(name)
        front = _checked_front(problem, frontier_result(name, folder))
        points = pd.concat(study.reader.points(name) for study in sharing)
        found = points[_PLANE].to_numpy(float)
        merged = found[indicators.nondominated(found)]
        covers = indicators.coverage_matrix([front, merged])
        reference = np.array([default_reference_point(problem)[axis] for axis in _PLANE])
        rows.append(
            [
                f"`{name}`",
                round(covers[1, 0] * len(front)),
                round((1 - covers[0, 1]) * len(merged)),
                *(_mean_hvr(points[points["algorithm"] == a], front, reference) for a in _DEFAULTS),
            ]
        )
    names = [f"`{name}`" for name in _DEFAULTS.values()]
    return markdown(["instance", "reached", "bettered", *names], rows)
