"""What the benchmarks share."""

import json
import os
import subprocess
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from experiments.analysis.indicators import quality as indicators
from experiments.analysis.indicators.quality import Front
from experiments.analysis.indicators.reference import default_reference_point
from orchestrator.cluster.worker import cpu_model
from tsalbp_core import Result
from tsalbp_core.problem.problem import Problem

COMMAND = str(Path(sys.executable).with_name("tsalbp-grid"))


def use_one_core() -> None:
    """Keep this process and its children on one core, so that all sides meet the same noise."""
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    print(f"One core of {cpu_model()}\n")


def print_rows(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """A Markdown table, printed as its rows arrive."""
    print("| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
    print()


def run_outside(program: str, problem: Problem, *arguments: object) -> dict[str, Any]:
    """Run another solver, in the instance's scaled integers.

    It reads the task count, the cycle time, the times, the areas and the arcs (from 0) as numbers
    on standard input. It prints JSON with `seconds` and a `front` of `stations` and `area`.
    """
    line = problem.instance
    assert problem.cycle_time is not None
    numbers = [len(line), line.times.scale(problem.cycle_time), *line.times.scaled]
    numbers += [*problem.areas.scaled, *(task for arc in line.arcs for task in arc)]
    command = [program, *map(str, arguments)]
    printed = subprocess.check_output(command, input=" ".join(map(str, numbers)), text=True)
    result: dict[str, Any] = json.loads(printed)
    return result


def outside_front(result: dict[str, Any]) -> Front:
    return np.array([[p["stations"], p["area"]] for p in result["front"]], float).reshape(-1, 2)


def own_front(problem: Problem, result: Result) -> Front:
    points = [[line.stations, problem.areas.scale(line.area)] for line in result.front]
    return np.array(points, float).reshape(-1, 2)


def hypervolume_ratios(problem: Problem, fronts: Sequence[Front]) -> list[float]:
    """Each front of stations and scaled area against their union, as in a sweep."""
    point = default_reference_point(problem)
    reference = np.array([point["stations"], point["area"] / float(problem.unscale("area", 1))])
    whole = indicators.hypervolume(np.concatenate(fronts), reference)
    return [indicators.hypervolume(front, reference) / whole for front in fronts]
