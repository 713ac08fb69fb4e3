"""Rewrite the part of docs/studies.md on the papers' future work, from that study's database.

python -m benchmarks.studies.future_work --db tsalbp.db
"""

import argparse

import numpy as np
import pandas as pd

from benchmarks.studies.evidence import compare_runs, markdown
from benchmarks.studies.page import draw, require_finished, rewrite
from experiments.analysis.indicators.quality import hypervolume
from experiments.analysis.pipeline import analysed
from experiments.analysis.statistics.bayesian import signed_rank_posteriors
from experiments.analysis.statistics.rank_tests import rank_sum, signed_rank
from experiments.present.report.study import Study
from experiments.sweep.file import DEFAULT_ROPE
from storage import read_view

NAME = "future-work"
AGAINST_MACS = [(name, "macs") for name in ("p-aco", "bicriterion-mc", "memetic-nsga2")]
AGAINST_PARENTS = [("memetic-nsga2", "nsga2"), ("memetic-nsga2", "memetic-macs")]
_RUN, _PLANE = ["instance", "algorithm", "seed"], ["stations", "area"]


def hvr_in_the_time_of_macs(runs: pd.DataFrame, db: str | None) -> pd.DataFrame:
    """Each run's HVR after the evaluations that it makes, on average, in the CPU time of MACS's."""
    seconds = runs.groupby(["instance", "algorithm"])["cpu_seconds"].mean().to_dict()
    references = read_view("sweep_references", NAME, db).set_index("instance").to_dict("index")
    finds = dict(iter(read_view("sweep_improvements", NAME, db).groupby(_RUN)))
    ratios = []
    for instance, algorithm, seed, evaluations in runs[[*_RUN, "evaluations"]].to_numpy():
        share = seconds[instance, "macs"] / seconds[instance, algorithm]
        found, reference = finds[instance, algorithm, seed], references[instance]
        points = found.loc[found["evaluations"] <= share * evaluations, _PLANE].to_numpy(float)
        volume = hypervolume(points, np.array([reference[axis] for axis in _PLANE]))
        ratios.append(volume / reference["hypervolume"])
    return runs[_RUN].assign(hvr=ratios)


def table(hvr: pd.DataFrame, pairs: list[tuple[str, str]]) -> str:
    rows = []
    for pair in pairs:
        found = compare_runs(hvr, "HVR", list(pair), rank_sum)
        first, second = found.table["first"], found.table["second"]
        p = signed_rank(first, second).p_value
        chances = signed_rank_posteriors([(first - second).to_numpy()], DEFAULT_ROPE)[0]
        rows.append(
            [
                *(f"`{name}`" for name in pair),
                f"{first.mean():.3f}, {second.mean():.3f}",
                f"{found.ahead.sum()} ({found.wins.sum()})",
                f"{found.behind.sum()} ({found.losses.sum()})",
                "no test" if p is None else f"{p:.2g}",
                ", ".join(f"{chance:.2f}" for chance in chances),
            ]
        )
    return markdown(
        ["A", "B", "mean HVR", "A ahead on", "behind on", "p", "A better, equivalent, worse"], rows
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--db", help="the database that holds the study")
    db = parser.parse_args().db
    with analysed(NAME, db) as reader:
        study = Study(reader)
        require_finished(study)
        draw(study)
        hvr = reader.rows("indicators")
    runs = read_view("sweep_runs", NAME, db)
    seconds = runs.groupby("algorithm")["cpu_seconds"].mean()[study.labels]
    points = hvr.groupby("algorithm")["points"].mean()[study.labels]
    means = [
        ["CPU seconds a run", *(f"{mean:.2f}" for mean in seconds)],
        ["points a run", *(f"{mean:.1f}" for mean in points)],
    ]
    rewrite(
        {
            "equal-evaluations": table(hvr, AGAINST_MACS + AGAINST_PARENTS),
            "run-costs": markdown(["mean", *(f"`{label}`" for label in study.labels)], means),
            "equal-time": table(hvr_in_the_time_of_macs(runs, db), AGAINST_MACS),
        }
    )


if __name__ == "__main__":
    main()
