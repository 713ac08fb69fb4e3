"""How much faster `frontier` does the same evaluations on several threads than on one.

The control is as many processes, which each do all those evaluations at once. It shows what the
cores give at that moment, since they may be shared.
"""

import argparse
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from statistics import fmean, median
from typing import Any

from benchmarks.common import print_rows
from orchestrator.cluster.worker import cpu_model
from tsalbp_core import solve

# None of these is proved within the budget.
CASES: list[tuple[str, dict[str, Any]]] = [
    ("arc111@7520", {}),
    ("otto-100-126", {}),
    ("otto-1000-126", {}),
    ("otto-1000-501", {}),
    ("otto-1000-117", {"minimize": "stations", "areas": "none"}),
]


def seconds_alone(name: str, **options: Any) -> float:
    return solve(name, threads=1, **options).seconds


def speed_ups(
    name: str, processes: Executor, threads: int, seconds: float, **options: Any
) -> tuple[float, float]:
    """That of the threads, and that of the control."""
    one = solve(name, seconds=seconds, threads=1, **options)
    many = solve(name, evaluations=one.evaluations, threads=threads, **options)
    if many.front != one.front:
        raise SystemExit(f"{name}: the fronts differ")
    again = partial(seconds_alone, evaluations=one.evaluations, **options)
    control = fmean(processes.map(again, [name] * threads)) / threads
    return one.seconds / many.seconds, one.seconds / control


def rows(threads: int, seconds: float, seeds: int) -> Iterator[list[object]]:
    with ProcessPoolExecutor(threads, get_context("spawn")) as processes:
        for name, options in CASES:
            pairs = [
                speed_ups(name, processes, threads, seconds, seed=seed + 1, **options)
                for seed in range(seeds)
            ]
            figures = (
                f"{median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})"
                for ratios in zip(*pairs, strict=True)
            )
            yield [name, options.get("minimize", "stations, area"), *figures]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--seconds", type=float, default=20, help="of each run on one thread")
    parser.add_argument("--seeds", type=int, default=3, help="each gives one speed-up")
    options = parser.parse_args()
    print(f"{cpu_model()}: median speed-ups, and their ranges\n")
    header = ["instance", "minimized", f"{options.threads} threads", f"{options.threads} processes"]
    print_rows(header, rows(options.threads, options.seconds, options.seeds))


if __name__ == "__main__":
    main()
