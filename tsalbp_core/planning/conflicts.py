"""Why there is no line: a small set of the user's rules and limits that cannot all hold."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from tsalbp_core.errors import listing
from tsalbp_core.model import precedence
from tsalbp_core.model.rules import Rules, describe_stations
from tsalbp_core.model.units import with_unit
from tsalbp_core.planning.levelling import Solver
from tsalbp_core.problem.merging import forced_groups, merge_together
from tsalbp_core.problem.problem import PARALLEL_RULE, Problem


class ConflictSettings(NamedTuple):
    """The counted work of the search for a conflict. With less, it names more rules than needed."""

    evaluations: int = 20_000  # to refute one set of conditions
    total_evaluations: int = 300_000
    setup_per_task: int = 10  # evaluations that are charged for starting the solver


CONFLICTS = ConflictSettings()


class _Condition(NamedTuple):
    """A rule or a limit that the user could drop. The cycle time and the precedences stay."""

    kind: str
    subject: Any = None  # a pair of tasks, a task or a resource


def explain_at_sight(problem: Problem) -> str | None:
    """The conflict, if tasks that must share a station cannot."""
    if not problem.instance.rules.together or merge_together(problem) is not None:
        return None
    kept = _reduce(_conditions(problem), lambda some: merge_together(_with(problem, some)) is None)
    return _describe_group(_with(problem, kept))


def explain(problem: Problem, solver: Solver) -> str:
    """The conflict in a problem that is proved to have no line. What it names is proved too."""
    budget = CONFLICTS.total_evaluations

    def is_infeasible(some: Sequence[_Condition]) -> bool:
        nonlocal budget
        if budget <= 0:
            return False
        result = solver(_with(problem, some), CONFLICTS.evaluations)
        budget -= result.evaluations + CONFLICTS.setup_per_task * len(problem.instance)
        return result.complete and not result.front

    return explain_at_sight(problem) or _describe(
        problem, _reduce(_conditions(problem), is_infeasible)
    )


def _conditions(problem: Problem) -> list[_Condition]:
    rules = problem.instance.rules
    limits = ("peak", "area", "moves", "stations")
    return [
        *(_Condition("together", pair) for pair in rules.together),
        *(_Condition("apart", pair) for pair in rules.apart),
        *(_Condition("zone", task) for task, zone in enumerate(rules.zones) if zone),
        *(_Condition("allowed", task) for task, places in enumerate(rules.allowed) if places),
        *(_Condition("limit", resource) for resource in problem.instance.limits),
        *(_Condition(name) for name in limits if getattr(problem, name) is not None),
    ]


def _reduce(
    conditions: list[_Condition], is_infeasible: Callable[[Sequence[_Condition]], bool]
) -> list[_Condition]:
    """A deletion filter: drop ever smaller blocks of conditions while the rest stay infeasible."""
    size = len(conditions)
    while size:
        start = 0
        while start < len(conditions):
            rest = conditions[:start] + conditions[start + size :]
            if is_infeasible(rest):
                conditions = rest
            else:
                start += size
        size = (size + 1) // 2 if size > 1 else 0
    return conditions


def _subjects(conditions: Sequence[_Condition], kind: str) -> list[Any]:
    return [condition.subject for condition in conditions if condition.kind == kind]


def _with(problem: Problem, conditions: Sequence[_Condition]) -> Problem:
    """The question whether any line keeps these conditions alone."""
    instance, kinds = problem.instance, {condition.kind for condition in conditions}
    zoned, placed = (set(_subjects(conditions, kind)) for kind in ("zone", "allowed"))
    rules = Rules(
        tuple(_subjects(conditions, "together")),
        tuple(_subjects(conditions, "apart")),
        tuple(zone * (j in zoned) for j, zone in enumerate(instance.rules.zones)) if zoned else (),
        tuple(at * (j in placed) for j, at in enumerate(instance.rules.allowed)) if placed else (),
    )
    return Problem(
        replace(instance, rules=rules, limits=tuple(_subjects(conditions, "limit"))),
        (),
        instance.times.total if problem.cycle_time is None else problem.cycle_time,
        problem.stations if "stations" in kinds else sum(problem.workplaces),
        problem.area if "area" in kinds else None,
        problem.peak if "peak" in kinds else None,
        problem.parallel,
        problem.moves if "moves" in kinds else None,
    )


def _and(words: Sequence[str]) -> str:
    *first, last = words
    return f"{listing(first)} and {last}" if first else last


def _describe_group(problem: Problem) -> str:
    """For a problem whose conditions are all about one group of tasks that fits no station."""
    ids, rules = problem.instance.ids, problem.instance.rules
    group = max(forced_groups(problem.instance), key=len)
    pairs = [f"{ids[i]} and {ids[j]}" for i, j in rules.together]
    text = f"{pairs[0]} must share a station"
    if pairs[1:]:
        text += f", as must {listing(pairs[1:])}"
    named = {task for pair in rules.together for task in pair}
    if between := [ids[task] for task in group if task not in named]:
        text += f", so {_and(between)} must too"
    if clauses := list(_rule_clauses(problem, replace(rules, together=()))):
        return f"{text}, but {_and(clauses)}."
    workplaces = max(problem.workplaces)
    for resource in problem.resources:
        load, most = sum(resource.amounts.scaled[j] for j in group), resource.capacity(workplaces)
        if most is not None and load > most:
            amount = resource.amounts.unscale(load)
            model = f" for model {resource.name!r}" if resource.kind == "model" else ""
            times = f"{workplaces} x " if workplaces > 1 and resource.per_workplace else ""
            unit = problem.instance.unit if resource.per_workplace else ""
            limit = f"{resource.limit_noun} of {times}{with_unit(resource.limit, unit)}"
            rule = f", and {PARALLEL_RULE}" if problem.parallel and resource.per_workplace else ""
            return f"{text}: {with_unit(amount, unit)}{model}, over the {limit}{rule}."
    raise AssertionError("a group that fits no station breaks no rule")


def _rule_clauses(problem: Problem, rules: Rules) -> Iterator[str]:
    ids = problem.instance.ids
    yield from (f"{ids[i]} and {ids[j]} must share a station" for i, j in rules.together)
    yield from (f"{ids[i]} and {ids[j]} must be apart" for i, j in rules.apart)
    for zone in dict.fromkeys(filter(None, rules.zones)):
        tasks = [task for task, own in zip(ids, rules.zones, strict=True) if own == zone]
        yield f"{_and(tasks)} {'are' if tasks[1:] else 'is'} in zone {zone!r}"
    for task, places in zip(ids, rules.allowed, strict=False):
        if places:
            yield f"{task} is allowed only at station{'s' * (len(places) > 1)} " + (
                describe_stations(places)
            )


def _describe(problem: Problem, conditions: Sequence[_Condition]) -> str:
    reduced = _with(problem, conditions)
    clauses = [*_rule_clauses(problem, reduced.instance.rules), *_order_clauses(reduced)]
    clauses += [f"a station's {r.name} is at most {r.limit}" for r in reduced.instance.limits]
    noun, unit = "workplace" if problem.parallel else "station", problem.instance.unit
    texts = {
        "peak": f"no model takes more than {with_unit(problem.peak, unit)} at a station",
        "area": f"a station's area is at most {problem.area}",
        "moves": f"at most {problem.moves} of the tasks may move",
        "stations": f"there is at most 1 {noun}"
        if problem.stations == 1
        else f"there are at most {problem.stations} {noun}s",
    }
    clauses += [texts[condition.kind] for condition in conditions if condition.kind in texts]
    if problem.cycle_time is not None:
        clauses.append(f"the cycle time is {with_unit(problem.cycle_time, unit)}")
    if problem.parallel:
        clauses.append(PARALLEL_RULE)
    ordered = ", with the precedences" if problem.instance.arcs else ""
    return f"These cannot all hold{ordered}: {'; '.join(clauses)}."


def _order_clauses(problem: Problem) -> Iterator[str]:
    """The precedences that run against the allowed stations, which a reader would overlook."""
    instance = problem.instance
    placed = [(j, places) for j, places in enumerate(instance.rules.allowed) if places]
    followers = precedence.follower_sets(precedence.successor_lists(len(instance), instance.arcs))
    for i, early in placed:
        for j, late in placed:
            if followers[i] >> j & 1 and early[0] > late[-1]:
                yield f"{instance.ids[i]} comes before {instance.ids[j]}"
