"""Product models and rules for a synthetic instance, drawn so that one random line keeps them."""

import heapq
import itertools
from collections.abc import Sequence
from decimal import Decimal
from random import Random
from string import ascii_uppercase
from typing import Any, TypeVar

from tsalbp_core.declarations.option import Options, option
from tsalbp_core.model import precedence
from tsalbp_core.model.instance import MAX_TASKS, Instance
from tsalbp_core.model.validation import Share, Whole
from tsalbp_core.problem.problem import Problem

PEAK = "110%"  # the line keeps this too, as a plant commonly would
RISK = "risk"

_SKIPPED = 0.1  # the share of the tasks that a model does not need, but for the first model
_MOST_DEMAND = 9
_MOST_RISK = 10  # of a task, as on the usual ergonomic scales
_ZONED = 0.3  # the share of the tasks that have a zone; more would leave little choice
_REACH = 2  # the most stations that a task is allowed on either side of its own
_PAIRS_TRIED = 20  # for each that is wanted; a short line may not have that many

_MOST_NAMED = len(ascii_uppercase)  # of things that are called by a letter each

_T = TypeVar("_T")


def _count(help: str, most: int = MAX_TASKS) -> Any:
    return option(help, default=0, metavar="N", ge=0, le=most)


class Extras(Options):
    """What `generate_instance` adds to a simple line."""

    models: Whole = _count(
        "The number of product models, up to 26, with random demands. Each takes from half to one "
        "and a half times a task's time, or skips the task.",
        _MOST_NAMED,
    )
    risk: bool = option(
        "Give the tasks an ergonomic risk from 1 to 10, with a limit for a station.", default=False
    )
    together: Whole = _count("The number of pairs of tasks that must share a station.")
    apart: Whole = _count("The number of pairs that must not.")
    zones: Whole = _count(
        "The number of zones, up to 26. Three tasks in ten have one.", _MOST_NAMED
    )
    allowed: Whole = _count("The number of tasks that may take only one to five adjacent stations.")
    deviation: Share = option(
        "The times' mean standard deviation, as a share of the time such as 0.1.", default=0
    )
    today: bool = option("Add today's line, which keeps every rule.", default=False)


def with_extras(instance: Instance, extras: Extras, cycle_time: int, rng: Random) -> Instance:
    """The instance with models and rules under which it is feasible at this cycle time."""
    ids = instance.ids
    if extras.models:
        instance = _with_models(instance, extras.models, cycle_time, rng)
    if extras.risk:
        risks = {task: 1 + _below(_MOST_RISK, rng) for task in ids}
        # It binds about as often as the cycle time does.
        most = round(sum(risks.values()) * cycle_time / instance.times.total)
        instance = instance.with_limit(RISK, risks, max(_MOST_RISK, most))
    if extras.deviation:
        shares = (Decimal(2 * extras.deviation * rng.random()) for _ in ids)
        spreads = (round(instance.times[j] * share, 2) for j, share in enumerate(shares))
        instance = instance.with_deviations(dict(zip(ids, spreads, strict=True)))
    peak = PEAK if extras.models else None
    line = _random_line(Problem.of(instance, "stations", cycle_time=cycle_time, peak=peak), rng)
    at = {task: number for number, tasks in enumerate(line, start=1) for task in tasks}
    shared = [pair for tasks in line for pair in itertools.pairwise(tasks)]
    in_turn = itertools.islice(itertools.cycle(ascii_uppercase[: extras.zones]), len(line))
    zones = _some(list(in_turn), len(line), rng)
    instance = instance.with_rules(
        together=_some(shared, extras.together, rng),
        apart=_parted(ids, at, extras.apart, rng),
        zones={task: zones[at[task] - 1] for task in ids if zones and rng.random() < _ZONED},
        allowed={
            task: _around(at[task], len(line), rng) for task in _some(ids, extras.allowed, rng)
        },
    )
    return instance.with_today(at) if extras.today else instance


def _below(count: int, rng: Random) -> int:
    return int(rng.random() * count)


def _some(items: Sequence[_T], count: int, rng: Random) -> list[_T]:
    return sorted(items, key=lambda _: rng.random())[:count]


def _with_models(instance: Instance, count: int, longest: int, rng: Random) -> Instance:
    """Each model takes from half to one and a half times a task's time, or skips the task."""

    def times(skipped: float) -> dict[str, int]:
        return {
            task: min(longest, max(1, round(time * (0.5 + rng.random()))))
            for task, time in zip(instance.ids, instance.times.scaled, strict=True)
            if rng.random() >= skipped
        }

    mix = {f"model {ascii_uppercase[n]}": times(_SKIPPED if n else 0) for n in range(count)}
    return instance.with_models(mix, {name: 1 + _below(_MOST_DEMAND, rng) for name in mix})


def _random_line(problem: Problem, rng: Random) -> list[list[str]]:
    """Each station's tasks. A station closes at the first that does not fit, which leaves slack."""
    instance = problem.instance
    limited = [(r.amounts.scaled, most) for r in problem.resources if (most := r.capacity())]
    successors = precedence.successor_lists(len(instance), instance.arcs)
    waiting = [0] * len(instance)
    for task in itertools.chain.from_iterable(successors):
        waiting[task] += 1
    ready = sorted((rng.random(), task) for task, count in enumerate(waiting) if not count)
    line: list[list[str]] = []
    room = [-1] * len(limited)
    while ready:
        task = heapq.heappop(ready)[1]
        if any(amounts[task] > left for (amounts, _), left in zip(limited, room, strict=True)):
            line.append([])
            room = [most for _, most in limited]
        room = [left - amounts[task] for (amounts, _), left in zip(limited, room, strict=True)]
        line[-1].append(instance.ids[task])
        for successor in successors[task]:
            waiting[successor] -= 1
            if not waiting[successor]:
                heapq.heappush(ready, (rng.random(), successor))
    return line


def _parted(
    ids: Sequence[str], at: dict[str, int], count: int, rng: Random
) -> list[tuple[str, str]]:
    """Pairs at nearby stations, since others would seldom share one anyway."""
    order = sorted(ids, key=at.__getitem__)
    span = 1 + _REACH * len(order) // at[order[-1]]
    found: dict[tuple[str, str], None] = {}
    for _ in range(_PAIRS_TRIED * count):
        first = _below(len(order), rng)
        second = min(len(order) - 1, first + 1 + _below(span, rng))
        if at[order[first]] != at[order[second]]:
            found[order[first], order[second]] = None
    return list(found)[:count]


def _around(station: int, last: int, rng: Random) -> range:
    before, after = _below(_REACH + 1, rng), _below(_REACH + 1, rng)
    return range(max(1, station - before), min(last, station + after) + 1)
