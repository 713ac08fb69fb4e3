"""Tasks that must share a station, merged into one. A search then needs no rule for them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from tsalbp_core.model import precedence
from tsalbp_core.model.amounts import Amounts
from tsalbp_core.model.instance import Instance
from tsalbp_core.model.rules import Rules, sorted_pairs
from tsalbp_core.problem.problem import Problem


class Merged(NamedTuple):
    """An instance with one task for each group, which has the id of the group's first task.

    It has the original's units. It lacks today's line, since a group may be spread over several
    stations today. A group needs the most workplaces of its tasks, whatever its total time.
    """

    instance: Instance
    groups: list[list[int]]  # each merged task's original ones
    group_of: list[int]  # each original task's merged one

    def expand(self, stations: Sequence[int]) -> list[int]:
        """The original tasks' stations, from the merged ones'."""
        return [stations[group] for group in self.group_of]


def forced_groups(instance: Instance) -> list[list[int]]:
    """The tasks that share a station in every line, with all that lie between them.

    A pair that is together is a precedence in both directions, so a group is a strongly connected
    component. Every task is in one, and they are in the order of their first tasks.

    >>> chain = Instance.of(dict.fromkeys("abcd", 1), arcs=["ab", "bc", "cd"])
    >>> forced_groups(chain.with_rules(together=["ac"]))
    [[0, 1, 2], [3]]
    """
    pairs = instance.rules.together
    arcs = [*instance.arcs, *pairs, *precedence.reverse(pairs)]
    return precedence.strong_components(len(instance), arcs)


def merge_together(problem: Problem) -> Merged | None:
    """The problem's instance with its groups merged, or None if some group fits no station."""
    instance, groups = problem.instance, forced_groups(problem.instance)
    group_of = [0] * len(instance)
    for number, group in enumerate(groups):
        for task in group:
            group_of[task] = number

    def sums(amounts: Amounts) -> Amounts:
        return replace(amounts, scaled=tuple(sum(amounts.scaled[j] for j in g) for g in groups))

    rules = _merged_rules(instance.rules, groups, group_of)
    if rules is None or not all(_has_room(problem, group) for group in groups if len(group) > 1):
        return None
    arcs = {(group_of[i], group_of[j]) for i, j in instance.arcs if group_of[i] != group_of[j]}
    merged = Instance(
        instance.name,
        tuple(instance.ids[group[0]] for group in groups),
        sums(instance.times),
        None if instance.areas is None else sums(instance.areas),
        tuple(sorted(arcs)),
        ("",) * len(groups),
        models=tuple(model._replace(times=sums(model.times)) for model in instance.models),
        limits=tuple(limit._replace(amounts=sums(limit.amounts)) for limit in instance.limits),
        rules=rules,
    )
    return Merged(merged, groups, group_of)


def _has_room(problem: Problem, group: Sequence[int]) -> bool:
    """With the most workplaces of any task, since another task may bring them to the station."""
    workplaces = max(problem.workplaces) if problem.parallel else 1
    return all(
        (most := resource.capacity(workplaces)) is None
        or sum(resource.amounts.scaled[j] for j in group) <= most
        for resource in problem.resources
    )


def _merged_rules(rules: Rules, groups: list[list[int]], group_of: list[int]) -> Rules | None:
    """None where a group's own tasks conflict."""
    apart = sorted_pairs((group_of[i], group_of[j]) for i, j in rules.apart)
    if any(i == j for i, j in apart):
        return None
    zones, allowed = [], []
    for group in groups if rules.zones else ():
        own = {rules.zones[j] for j in group} - {""}
        if len(own) > 1:
            return None
        zones.append("".join(own))
    for group in groups if rules.allowed else ():
        sets = [set(rules.allowed[j]) for j in group if rules.allowed[j]]
        common = sets[0].intersection(*sets) if sets else set()
        if sets and not common:
            return None
        allowed.append(tuple(sorted(common)))
    return Rules(apart=apart, zones=tuple(zones), allowed=tuple(allowed))
