"""What an instance's problem states: its objectives, limits, product models and rules."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from tsalbp_core.errors import listing
from tsalbp_core.model.amounts import plain
from tsalbp_core.model.rules import describe_stations
from tsalbp_core.objectives import OBJECTIVES
from tsalbp_core.problem.problem import Problem


class Statement(NamedTuple):
    kind: str
    subject: str  # an objective, a model, a resource or a task
    value: str | float | None


def limits_of(settings: Mapping[str, Any]) -> dict[str, Any]:
    """Those among `Problem.settings`, with None for no limit."""
    return {name: settings.get(name) for name in (*OBJECTIVES, "peak")}


def statements(problem: Problem) -> Iterator[Statement]:
    """All of the problem but its tasks' amounts and precedences."""
    yield from (Statement("minimize", name, None) for name in problem.minimize)
    limits = limits_of(problem.settings()).items()
    yield from (Statement("limit", name, most) for name, most in limits if most is not None)
    if unit := problem.instance.unit:
        yield Statement("unit", "time", unit)
    yield from rule_statements(problem)


def rule_statements(problem: Problem) -> Iterator[Statement]:
    """What a simple problem does not have."""
    instance = problem.instance
    ids, rules = instance.ids, instance.rules
    yield from (Statement("model demand", m.name, plain(m.demand)) for m in instance.models)
    yield from (Statement("resource limit", r.name, plain(r.limit or 0)) for r in instance.limits)
    for kind, pairs in (("together", rules.together), ("apart", rules.apart)):
        yield from (Statement(kind, ids[i], ids[j]) for i, j in pairs)
    by_task: dict[str, Any] = {
        "zone": rules.zones,
        "allowed stations": map(describe_stations, rules.allowed),
        "workplaces": (k if k > 1 else None for k in problem.workplaces),
        "station today": instance.today or (),
    }
    for kind, values in by_task.items():
        yield from (Statement(kind, ids[j], value) for j, value in enumerate(values) if value)


def rule_summary(problem: Problem) -> dict[str, str]:
    """A few words on each kind of rule that the problem has, by its title.

    >>> from tsalbp_core import Instance
    >>> instance = Instance.of({"a": 4, "b": 5}, cycle_time=10).with_limit("risk", {"a": 2}, 3)
    >>> rule_summary(Problem.of(instance.with_rules(apart=["ab"])))
    {'further limits': 'risk 3', 'apart': '1 pair'}
    """
    instance = problem.instance
    rules, zones = instance.rules, Counter(filter(None, instance.rules.zones))
    long = sum(k > 1 for k in problem.workplaces)
    summary = {
        "models": ", ".join(
            f"{m.name} (demand {m.demand})" if m.demand else m.name for m in instance.models
        ),
        "further limits": ", ".join(f"{r.name} {r.limit}" for r in instance.limits),
        "together": _count(len(rules.together), "pair"),
        "apart": _count(len(rules.apart), "pair"),
        "zones": listing(f"{zone} ({_count(tasks, 'task')})" for zone, tasks in zones.items()),
        "allowed stations": _count(sum(map(bool, rules.allowed)), "task"),
        "parallel stations": f"for {_count(long, 'task') or 'no task'}" * problem.parallel,
        "today's line": _count(len(set(instance.today or ())), "station"),
    }
    return {title: text for title, text in summary.items() if text}


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number > 1)}" if number else ""
