"""TSALBP-1/3 as a model for OR-Tools CP-SAT, which shares nothing with our solvers."""

from collections.abc import Iterable, Sequence
from graphlib import TopologicalSorter

from ortools.sat.python import cp_model

from tsalbp_core.problem.problem import Problem


def _stations_up_to(times: Sequence[int], arcs: Iterable[tuple[int, int]], cycle: int) -> list[int]:
    """For each task, the stations that it fills together with all that must come before it."""
    parents: dict[int, list[int]] = {task: [] for task in range(len(times))}
    for before, after in arcs:
        parents[after].append(before)
    above: dict[int, set[int]] = {}
    for task in TopologicalSorter(parents).static_order():
        above[task] = {task}.union(*(above[parent] for parent in parents[task]))
    return [max(1, -(-sum(times[other] for other in above[task]) // cycle)) for task in parents]


def least_area(problem: Problem, stations: int, seconds: float) -> tuple[int | None, bool]:
    """The least scaled area found with so many stations, and whether that answer is proved."""
    line, areas = problem.instance, problem.areas.scaled
    assert problem.cycle_time is not None
    times, cycle = line.times.scaled, line.times.scale(problem.cycle_time)
    heads = _stations_up_to(times, line.arcs, cycle)
    tails = _stations_up_to(times, [(after, before) for before, after in line.arcs], cycle)
    windows = [(head - 1, stations - tail) for head, tail in zip(heads, tails, strict=True)]
    if any(first > last for first, last in windows):
        return None, True
    model = cp_model.CpModel()
    on = [[model.new_bool_var("") for _ in range(stations)] for _ in line.ids]
    place = [model.new_int_var(first, last, "") for first, last in windows]
    area = model.new_int_var(max(*areas, -(-sum(areas) // stations)), sum(areas), "")
    for choices, station in zip(on, place, strict=True):
        model.add_exactly_one(choices)
        model.add_map_domain(station, choices)
    for before, after in line.arcs:
        model.add(place[before] <= place[after])
    for tasks in zip(*on, strict=True):
        model.add(cp_model.LinearExpr.weighted_sum(tasks, times) <= cycle)
        model.add(cp_model.LinearExpr.weighted_sum(tasks, areas) <= area)
    model.minimize(area)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, 1
    # The linear relaxation is weak here, and takes nearly all of one worker's time.
    solver.parameters.linearization_level = 0
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return solver.value(area) if found else None, status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
