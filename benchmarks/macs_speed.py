"""`macs` beside another implementation: lines a second, and HVR at equal evaluations."""

import argparse
from statistics import mean, median

from benchmarks.common import (
    hypervolume_ratios,
    outside_front,
    own_front,
    print_rows,
    run_outside,
    use_one_core,
)
from experiments.analysis.statistics.rank_tests import rank_sum
from tsalbp_core import load_instance, solve
from tsalbp_core.problem.problem import Problem

ROUNDS, SECONDS = 15, 0.3
SEEDS, EVALUATIONS = 30, 10_000


def measure(name: str, program: str | None) -> list[str]:
    problem = Problem.of(load_instance(name))
    ours, theirs = [], []
    for seed in range(1, ROUNDS + 1):
        result = solve(problem.instance, "macs", seconds=SECONDS, seed=seed)
        ours.append(result.evaluations / result.seconds)
        if program:
            other = run_outside(program, problem, SECONDS, seed)
            theirs.append(other["evaluations"] / other["seconds"])
    row = [name, f"{median(ours):,.0f}"]
    if not program:
        return row
    fronts = []
    for seed in range(1, SEEDS + 1):
        result = solve(problem.instance, "macs", evaluations=EVALUATIONS, seed=seed)
        other = run_outside(program, problem, 1000, seed, EVALUATIONS // 10)
        fronts += [own_front(problem, result), outside_front(other)]
    hvr = hypervolume_ratios(problem, fronts)
    return [
        *row,
        f"{median(theirs):,.0f}",
        f"{median(a / b for a, b in zip(ours, theirs, strict=True)):.2f}",
        f"{mean(hvr[::2]):.3f}",
        f"{mean(hvr[1::2]):.3f}",
        f"{rank_sum(hvr[::2], hvr[1::2]).p_value:.2f}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", nargs="?", help="called with SECONDS SEED [ITERATIONS]")
    program = parser.parse_args().program
    use_one_core()
    header = ["instance", "lines/s", "other's", "ratio", "HVR", "other's", "p"]
    rows = (measure(name, program) for name in ("scholl@1394", "nissan"))
    print_rows(header if program else header[:2], rows)


if __name__ == "__main__":
    main()
