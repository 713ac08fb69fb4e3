"""The line that takes the tasks in precedence order, and opens a station only when it has to."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple, Self

from tsalbp_core.model import precedence
from tsalbp_core.model.amounts import Amounts
from tsalbp_core.problem.merging import merge_together
from tsalbp_core.problem.problem import Problem

# The features of a problem that a next-fit line keeps.
KEPT = frozenset({"peak", "limits", "together", "apart", "zones"})


class NextFit(NamedTuple):
    """The tasks in order, in the kernels' whole numbers. Those that must be together are one."""

    times: list[int]
    areas: list[int]
    earliest: list[int]  # for each task, the first from which the rules let a station reach it

    @classmethod
    def of(cls, problem: Problem) -> Self:
        # Where the tasks cannot be merged no line is feasible, so any bound holds.
        merged = merge_together(problem) if problem.instance.rules.together else None
        instance = merged.instance if merged else problem.instance
        tasks, rules = len(instance), instance.rules
        order = precedence.topological_order(precedence.successor_lists(tasks, instance.arcs))

        def needs(amounts: Amounts | None) -> list[int]:
            return [amounts.scaled[j] if amounts else 0 for j in order]

        starts = [_after_apart(order, rules.apart)]
        if rules.zones:
            starts.append(_after_other_zone([rules.zones[j] for j in order]))
        further = [*(m.times for m in instance.models), *(r.amounts for r in instance.limits)]
        for amounts, resource in zip(further, problem.resources[2:], strict=True):
            if (capacity := resource.capacity()) is not None:
                starts.append(_within(needs(amounts), capacity))
        earliest = [max(each) for each in zip(*starts, strict=True)]
        return cls(needs(instance.times), needs(instance.areas), earliest)

    def stations(self, *, cycle_time: int, area: int) -> int:
        """How many the line has, within these two capacities."""
        stations, first, time_used, area_used = 1, 0, 0, 0
        for place, (time, space, earliest) in enumerate(zip(*self, strict=True)):
            time_used, area_used = time_used + time, area_used + space
            if time_used > cycle_time or area_used > area or first < earliest:
                stations, first, time_used, area_used = stations + 1, place, time, space
        return stations


def _after_apart(order: Sequence[int], pairs: Sequence[precedence.Arc]) -> list[int]:
    place_of, starts = {task: place for place, task in enumerate(order)}, [0] * len(order)
    for pair in pairs:
        first, second = sorted(place_of[task] for task in pair)
        starts[second] = max(starts[second], first + 1)
    return starts


def _after_other_zone(zones: Sequence[str]) -> list[int]:
    """Only the last task with a zone matters, since the station held it or began after it."""
    starts, last = [0] * len(zones), None
    for place, zone in enumerate(zones):
        if zone:
            starts[place] = 0 if last is None or zones[last] == zone else last + 1
            last = place
    return starts


def _within(needs: Sequence[int], capacity: int) -> list[int]:
    sums = [0, *accumulate(needs)]
    return [bisect_left(sums, total - capacity) for total in sums[1:]]
