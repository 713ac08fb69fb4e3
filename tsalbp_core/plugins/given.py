"""What a user's algorithm is told: the problem in whole numbers, so that sums are exact.

Tasks are positions from 0, and stations are numbered from 1.
"""

from types import SimpleNamespace
from typing import Any

from tsalbp_core.model import precedence
from tsalbp_core.model.resources import Resource
from tsalbp_core.problem.problem import FEATURES, Problem


def function_argument(problem: Problem) -> SimpleNamespace:
    return SimpleNamespace(**_tasks_and_limits(problem), **_resources_and_rules(problem))


def program_input(problem: Problem) -> dict[str, Any]:
    """A simple line has no keys for rules, since a program may refuse unknown keys."""
    if problem.features or problem.has_places or problem.instance.models:
        data = vars(function_argument(problem))
        return data | {"resources": [vars(resource) for resource in data["resources"]]}
    return _tasks_and_limits(problem)


def _tasks_and_limits(problem: Problem) -> dict[str, Any]:
    instance, times, areas = problem.instance, problem.instance.times, problem.areas
    arcs = precedence.reverse(instance.arcs)
    return {
        "ids": list(instance.ids),
        "times": list(times.scaled),
        "areas": list(areas.scaled),
        "predecessors": precedence.successor_lists(len(instance), arcs),
        "minimize": list(problem.minimize),
        "cycle_time": None if problem.cycle_time is None else times.scale(problem.cycle_time),
        "area": None if problem.area is None else areas.scale(problem.area),
        "stations": problem.stations,
        "time_scale": times.per_unit,
        "area_scale": areas.per_unit,
    }


def _resources_and_rules(problem: Problem) -> dict[str, Any]:
    most = max(problem.workplaces)
    given = {"resources": [_resource(resource, most) for resource in problem.resources]}
    for name in FEATURES:
        given |= problem.declared[name].plugin_input()
    return given


def _resource(resource: Resource, workplaces: int) -> SimpleNamespace:
    capacities = [resource.capacity(k) for k in range(1, workplaces + 1)]
    return SimpleNamespace(
        kind=resource.kind,
        name=resource.name,
        amounts=list(resource.amounts.scaled),
        capacities=None if resource.limit is None else capacities,
        scale=resource.amounts.per_unit,
    )
