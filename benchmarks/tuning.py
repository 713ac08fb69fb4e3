"""`tune` against random search and irace, with equal runs of `macs`. It needs R and its irace.

All three get the same space, training instances and score, and start with the defaults among
their configurations. Budgets are in evaluations, so the figures do not depend on the machine.
"""

import argparse
import json
import math
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from random import Random
from statistics import fmean
from typing import Any

import numpy as np

from benchmarks.common import hypervolume_ratios, own_front, print_rows
from experiments.analysis.statistics.rank_tests import rank_sum
from experiments.sweep.plan import Plan
from experiments.tuning.file import Tuning, load_tuning
from experiments.tuning.score import Scorer
from experiments.tuning.space import Choices, Dimension
from orchestrator.tuning.driver import race
from orchestrator.tuning.sampling import Values
from tsalbp_core import Result
from tsalbp_core.solver import execute

# Otto's instances are numbered by kind, 25 of each, so both sets have one of each of the 21 kinds.
FILE = {
    "algorithm": {
        "name": "macs",
        "space": {
            "q0": {"low": 0.0, "high": 1.0},
            "rho": {"low": 0.0, "high": 1.0},
            "beta": {"low": 0.0, "high": 10.0},
            "ants": {"low": 2, "high": 100, "log": True},
            "heuristic": ["none", "both", "c-succ", "a-succ", "no-succ"],
        },
    },
    "train": [f"otto-100-{number}" for number in range(1, 526, 25)],
    "test": [f"otto-100-{number}" for number in range(13, 526, 25)],
    "budget": {"evaluations": 1000},
    "seeds": 10,
}


def run(tuning: Tuning, plan: Plan, values: Values, instance: int, seed: int) -> Result:
    default = plan[instance * len(plan.seeds)].run
    return execute(replace(default, params=tuning.fill(values), seed=seed))


class Training:
    """Does a tuner's runs in this process, and counts them."""

    def __init__(self, tuning: Tuning) -> None:
        self.tuning, self.runs = tuning, 0
        self._scorers = [Scorer(case) for case in tuning.train.cases]

    def score(self, values: Values, instance: int, seed: int) -> float:
        self.runs += 1
        front = run(self.tuning, self.tuning.train, values, instance, seed).front
        return self._scorers[instance](np.array([[p.stations, p.area] for p in front], float))


def by_tune(training: Training) -> Values:
    history = race(
        training.tuning, lambda asked: [training.score(c.values, *block) for c, block in asked]
    )
    return history.best.values


def by_random_search(training: Training, each: int) -> Values:
    """The best mean of uniform configurations, all run on the same `each` instances and seeds."""
    tuning, rng = training.tuning, Random(training.tuning.seed)
    blocks = [(i, rng.randrange(2**31)) for i in rng.sample(range(len(tuning.train.cases)), each)]
    drawn = [
        {name: _uniform(dimension, rng) for name, dimension in tuning.space.items()}
        for _ in range(tuning.runs // each - 1)
    ]
    return max(
        [tuning.defaults or {}, *drawn],
        key=lambda values: fmean(training.score(values, *block) for block in blocks),
    )


def _uniform(dimension: Dimension, rng: Random) -> Any:
    if isinstance(dimension, Choices):
        return rng.choice(dimension.values)
    low, high = dimension.low, dimension.high + dimension.integer
    if dimension.log:
        return dimension.rounded(math.exp(rng.uniform(math.log(low), math.log(high))))
    return dimension.rounded(rng.uniform(low, high))


def by_irace(training: Training) -> Values:
    """irace with its own default settings. It asks for each run on a line, and reads the cost."""
    tuning = training.tuning
    space = "\n".join(f'{name} "" {_for_irace(own)}' for name, own in tuning.space.items())
    defaults = f"{' '.join(tuning.space)}\n{' '.join(map(str, (tuning.defaults or {}).values()))}"
    numbers = map(str, (len(tuning.train.cases), tuning.runs, tuning.seed))
    command = ["Rscript", str(Path(__file__).with_name("tuning.R")), *numbers]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "space.txt").write_text(space + "\n")
        Path(folder, "defaults.txt").write_text(defaults + "\n")
        pipe = subprocess.PIPE
        with subprocess.Popen(command, cwd=folder, stdin=pipe, stdout=pipe, text=True) as irace:
            for word, *rest in (line.split() for line in irace.stdout or () if line[0] == "@"):
                values = dict(zip(tuning.space, map(_value, rest), strict=False))
                if word == "@winner":
                    return values
                cost = -training.score(values, int(rest[-2]) - 1, int(rest[-1]))
                print(cost, file=irace.stdin, flush=True)
    raise SystemExit("irace ended without a winner")


def _for_irace(dimension: Dimension) -> str:
    if isinstance(dimension, Choices):
        return f"c ({', '.join(map(json.dumps, dimension.values))})"
    kind = ("i" if dimension.integer else "r") + (",log" if dimension.log else "")
    return f"{kind} ({dimension.low}, {dimension.high})"


def _value(word: str) -> Any:
    return json.loads(word) if word[0].isdigit() else word


TUNERS: Mapping[str, Callable[[Training], Values]] = {
    "`tune`": by_tune,
    "irace": by_irace,
    **{f"random search, {n} runs each": partial(by_random_search, each=n) for n in (5, 20)},
}


def tested(tuning: Tuning, winners: list[Values]) -> list[float]:
    """Each one's mean HVR on the test instances and seeds, against the union of all their runs."""
    test, means = tuning.test, []
    for instance, case in enumerate(test.cases):
        results = (run(tuning, test, x, instance, seed) for x in winners for seed in test.seeds)
        ratios = hypervolume_ratios(case.problem, [own_front(case.problem, r) for r in results])
        means.append(np.reshape(ratios, (len(winners), -1)).mean(axis=1))
    return list(np.mean(means, axis=0))


def rows(tuning: Tuning, seeds: int) -> Iterator[list[object]]:
    trainings = [Training(replace(tuning, seed=s + 1)) for _ in TUNERS for s in range(seeds)]
    names = [name for name in TUNERS for _ in range(seeds)]
    winners = []
    for name, training in zip(names, trainings, strict=True):
        winners.append(TUNERS[name](training))
        print(f"{name}, seed {training.tuning.seed}: {winners[-1]}", file=sys.stderr)
    default, *hvr = tested(tuning, [{}, *winners])
    table = np.reshape(hvr, (-1, seeds))
    spent = np.reshape([training.runs for training in trainings], (-1, seeds)).mean(axis=1)
    for name, row, runs in zip(TUNERS, table, spent, strict=True):
        p = rank_sum(table[0], row).p_value if name != "`tune`" else None
        each = ", ".join(f"{value:.4f}" for value in row)
        yield [name, f"{runs:,.0f}", f"{row.mean():.4f}", each, f"{p:.3f}" if p else ""]
    yield ["the defaults", 0, f"{default:.4f}", "", ""]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=1000, help="for each tuning")
    parser.add_argument("--seeds", type=int, default=5, help="tunings by each tuner")
    options = parser.parse_args()
    if not shutil.which("Rscript"):
        parser.error("R is not installed; on Debian, install r-cran-irace")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "macs.yaml").write_text(json.dumps(FILE | {"runs": options.runs}))
        tuning = load_tuning(Path(folder, "macs.yaml"))
    header = ["tuner", "runs spent", "mean HVR", "by seed", "p against `tune`"]
    print_rows(header, list(rows(tuning, options.seeds)))


if __name__ == "__main__":
    main()
