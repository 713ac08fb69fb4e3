"""`frontier` against a CP-SAT assignment model, for the fewest stations on lines with rules.

    python -m benchmarks.real_lines [--tasks 50 200 1000] [--seconds 10]

Both get the same seconds on one core, which should be idle: CP-SAT counts them by the clock.
Building its model is not counted.
"""

import argparse
import math
import time
from collections.abc import Iterator

from ortools.sat.python import cp_model

from benchmarks.common import print_rows, use_one_core
from tsalbp_core import generate_instance
from tsalbp_core.problem.problem import Problem
from tsalbp_core.solver import execute, make_run, prepare
from tsalbp_core.verify.line import check

NO_LIMIT = 10**6  # seconds by the clock; the runs are ended by their CPU time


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


def frontier(problem: Problem, seconds: float) -> tuple[int | None, int, float]:
    """The fewest stations found, their lower bound, and the CPU seconds taken."""
    run = make_run(problem, "frontier", {}, seconds=NO_LIMIT)
    prepare(run)
    until = time.process_time() + seconds
    result = execute(run, lambda _: time.process_time() < until)
    if not result.front:
        return None, 0, result.cpu_seconds
    return result.front[0].stations, int(result.front[0].lower_bound or 0), result.cpu_seconds


def cp_sat(problem: Problem, places: int, seconds: float) -> tuple[int | None, int]:
    """The same from a model with a variable for each task at each of so many places."""
    instance, rules, model = problem.instance, problem.instance.rules, cp_model.CpModel()
    on = [[model.new_bool_var("") for _ in range(places)] for _ in instance.ids]
    place = [model.new_int_var(0, places - 1, "") for _ in instance.ids]
    used = [model.new_bool_var("") for _ in range(places)]
    for choices, own in zip(on, place, strict=True):
        model.add_exactly_one(choices)
        model.add_map_domain(own, choices)
    for i, j in instance.arcs:
        model.add(place[i] <= place[j])
    for i, j in rules.together:
        model.add(place[i] == place[j])
    for i, j in rules.apart:
        model.add(place[i] != place[j])
    for own, allowed in zip(place, rules.allowed, strict=False):
        if allowed:
            model.add_linear_expression_in_domain(own + 1, cp_model.Domain.from_values(allowed))
    limits = [(r.amounts.scaled, most) for r in problem.resources if (most := r.capacity())]
    for k, tasks in enumerate(zip(*on, strict=True)):
        for amounts, most in limits:
            model.add(cp_model.LinearExpr.weighted_sum(tasks, amounts) <= most * used[k])
        zones = {zone: model.new_bool_var("") for zone in sorted(set(rules.zones) - {""})}
        model.add_at_most_one(zones.values())
        for task, zone in zip(tasks, rules.zones or [""] * len(tasks), strict=True):
            model.add_implication(task, used[k])
            if zone:
                model.add_implication(task, zones[zone])
        if k and not problem.has_places:
            model.add_implication(used[k], used[k - 1])
    least = max(-(-sum(amounts) // most) for amounts, most in limits)
    model.add(sum(used) >= least)
    model.minimize(sum(used))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, 1
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, least
    line = check(problem, [solver.value(own) + 1 for own in place])
    return line.stations, max(least, math.ceil(solver.best_objective_bound))


def _cell(stations: int | None, bound: int) -> str:
    return f"**{stations}**" if stations == bound else f"{stations or 'no line'} (≥ {bound})"


def _row(name: str, problem: Problem, seconds: float) -> list[object]:
    """CP-SAT gets a quarter more places than `frontier` needed, or than the rules name."""
    stations, bound, taken = frontier(problem, seconds)
    named = (place for allowed in problem.instance.rules.allowed for place in allowed)
    places = math.ceil(1.25 * max([stations or len(problem.instance), *named]))
    theirs = _cell(*cp_sat(problem, places, seconds))
    return [len(problem.instance), name, _cell(stations, bound), f"{taken:.2f}", theirs]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, nargs="+", default=[50, 200, 1000])
    parser.add_argument("--seconds", type=float, default=10)
    args = parser.parse_args()
    use_one_core()
    rows = (_row(*each, args.seconds) for tasks in args.tasks for each in problems(tasks))
    print_rows(["tasks", "features", "`frontier`", "CPU seconds", "CP-SAT"], rows)


if __name__ == "__main__":
    main()
