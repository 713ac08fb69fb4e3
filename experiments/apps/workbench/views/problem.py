"""A problem as the page draws it. Tasks are positions in `ids`."""

import functools
from typing import Any

from experiments.apps.workbench.statement import Statement
from experiments.apps.workbench.views.graph_layout import graph_layout
from experiments.apps.workbench.views.wording import in_page_words
from experiments.present.charts.line import parts
from experiments.present.charts.line.precedences import MOST_ARCS
from experiments.present.rounding import TimeFormat
from tsalbp_core.model import precedence
from tsalbp_core.model.resources import Resource
from tsalbp_core.model.rules import describe_stations
from tsalbp_core.problem.problem import Problem


def problem_view(statement: Statement) -> dict[str, Any]:
    problem, instance = statement.problem, statement.problem.instance
    rules = instance.rules
    return {
        "name": instance.name,
        "ids": instance.ids,
        "names": instance.task_names,
        "resources": [
            _resource(problem, position, resource)
            for position, resource in enumerate(problem.resources)
            if resource.kind != "area" or instance.areas
        ],
        "zones": rules.zones,
        "allowed": [describe_stations(stations) for stations in rules.allowed],
        "together": rules.together,
        "apart": rules.apart,
        "today": instance.today,
        "places": problem.has_places,
        "parallel": problem.parallel,
        "minimize": problem.minimize,
        "notes": [in_page_words(n) for n in instance.notes if n not in statement.table.notes],
        "colours": parts.COLOURS,
        **_graph(len(instance), instance.arcs),
    }


def _resource(problem: Problem, position: int, resource: Resource) -> dict[str, Any]:
    shown = TimeFormat(problem)
    amounts = [resource.amounts[j] for j in range(len(problem.instance))]
    mixed = any(model.demand for model in problem.instance.models)
    titles = {"time": "Mean time" if mixed else "Time", "area": "Area"}
    limit = resource.limit
    return {
        "position": position,  # in a station's loads
        "kind": resource.kind,
        "title": titles.get(resource.kind, resource.name),
        "unit": problem.instance.unit if resource.per_workplace else "",
        "limit": None if limit is None else float(limit),
        "limitText": ""
        if limit is None
        else str(shown(limit) if resource.per_workplace else limit),
        "perWorkplace": resource.per_workplace,
        "amounts": list(map(float, amounts)),
        "texts": [str(shown(x) if resource.kind == "time" else x) for x in amounts],
    }


@functools.lru_cache(2)
def _graph(tasks: int, arcs: tuple[precedence.Arc, ...]) -> dict[str, Any]:
    if tasks > parts.MOST_TASKS:
        return {"arcs": arcs, "layout": None}
    direct = precedence.transitive_reduction(tasks, arcs)
    drawn = len(direct) <= MOST_ARCS
    return {"arcs": direct, "layout": graph_layout(tasks, direct) if drawn else None}
