"""`frontier` against its CP-SAT engine alone, for the fewest stations on lines with rules.

python -m benchmarks.real_lines [--tasks 50 200 1000] [--seconds 10]
"""

import argparse
from collections.abc import Iterator

from benchmarks.common import print_rows, use_one_core
from benchmarks.cpsat import with_rival
from tsalbp_core import Result, generate_instance
from tsalbp_core.problem.problem import Problem


def problems(tasks: int) -> Iterator[tuple[str, Problem]]:
    few = max(1, tasks // 20)
    for name, models, allowed in (("rules", 0, 0), ("models", 3, 0), ("all", 3, few)):
        rules = 0 if name == "models" else few
        instance = generate_instance(
            tasks,
            areas="none",
            cycle_time=500,
            models=models,
            risk=bool(models),
            together=rules,
            apart=rules,
            zones=3 if rules else 0,
            allowed=allowed,
        )
        yield name, Problem.of(instance, "stations", peak="110%" if models else None)


def _cell(result: Result) -> str:
    if not result.front:
        return "no line"
    line = result.front[0]
    if line.optimal:
        return f"**{line.stations}** in {result.cpu_seconds:.2f} s"
    return f"{line.stations} (≥ {line.lower_bound})"


def _row(name: str, problem: Problem, seconds: float) -> list[object]:
    return [len(problem.instance), name, *map(_cell, with_rival(problem, seconds))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, nargs="+", default=[50, 200, 1000])
    parser.add_argument("--seconds", type=float, default=10)
    args = parser.parse_args()
    use_one_core()
    rows = (_row(*each, args.seconds) for tasks in args.tasks for each in problems(tasks))
    print_rows(["tasks", "features", "`frontier`", "CP-SAT"], rows)


if __name__ == "__main__":
    main()
