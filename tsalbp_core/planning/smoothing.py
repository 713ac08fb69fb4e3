"""Evens a line's stations by shifting and swapping tasks, and makes no objective worse."""

import itertools
from collections import Counter
from collections.abc import Iterator

from tsalbp_core.model import precedence
from tsalbp_core.model.solution import Line
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import station_loads, station_workplaces

Exchange = tuple[tuple[int, int], ...]  # tasks, each with its new station


def even_stations(problem: Problem, line: Line, steps: int) -> list[int]:
    """Each task's station, after a descent on the sum of the squared station times.

    A step is one exchange that is looked at. The descent ends sooner where none helps.
    """
    state, improved = _State(problem, line), True
    while improved and steps > 0:
        improved = False
        for task in state.movable:
            for exchange in state.exchanges(task):
                steps -= 1
                if exchange and state.is_more_even(exchange) and state.apply_if_feasible(exchange):
                    improved = True
                    break
                if steps <= 0:
                    return state.station
    return state.station


class _State:
    def __init__(self, problem: Problem, line: Line) -> None:
        instance, rules = problem.instance, problem.instance.rules
        self.instance, self.times = instance, instance.times.scaled
        self.station = [line.assignment[task] for task in instance.ids]
        self.workplaces = station_workplaces(problem, self.station)
        self.tasks: dict[int, list[int]] = {number: [] for number in self.workplaces}
        for task, number in enumerate(self.station):
            self.tasks[number].append(task)
        self.after = precedence.successor_lists(len(instance), instance.arcs)
        self.before = precedence.successor_lists(len(instance), precedence.reverse(instance.arcs))
        both_ways = [*rules.apart, *precedence.reverse(rules.apart)]
        self.apart = precedence.successor_lists(len(instance), both_ways)
        # A task that is tied to another, or that brings a station its workplaces, stays.
        tied = set(itertools.chain(*rules.together))
        self.movable = [j for j, k in enumerate(problem.workplaces) if k == 1 and j not in tied]
        self._may_move = set(self.movable)
        time, area, *others = problem.resources
        time = time._replace(limit=min(line.cycle_time, time.limit or line.cycle_time))
        area = area._replace(limit=line.area) if "area" in problem.minimize else area
        limited = [resource for resource in (time, area, *others) if resource.limit is not None]
        self.amounts = [resource.amounts.scaled for resource in limited]
        self.loads = [[0, *station_loads(resource.amounts, self.station)] for resource in limited]
        counts = Counter(self.workplaces.values())
        self.capacities = [{k: resource.capacity(k) or 0 for k in counts} for resource in limited]

    def exchanges(self, task: int) -> Iterator[Exchange]:
        """The shifts and swaps that bring a task to a station between its neighbours'."""
        own, station = self.station[task], self.station
        first = max((station[other] for other in self.before[task]), default=1)
        last = min((station[other] for other in self.after[task]), default=len(self.loads[0]) - 1)
        for number in range(first, last + 1):
            if number == own or number not in self.tasks:
                yield ()
                continue
            if len(self.tasks[own]) > 1:
                yield ((task, number),)
            for other in self.tasks[number]:
                yield ((task, number), (other, own)) if other in self._may_move else ()

    def is_more_even(self, exchange: Exchange) -> bool:
        (task, target), *back = exchange
        source, loads = self.station[task], self.loads[0]
        shifted = self.times[task] - sum(self.times[other] for other, _ in back)
        # Each workplace's time is squared, which makes a station's square its load's over k.
        k_source, k_target = self.workplaces[source], self.workplaces[target]
        rise = (2 * loads[target] + shifted) * shifted * k_source
        return rise < (2 * loads[source] - shifted) * shifted * k_target

    def apply_if_feasible(self, exchange: Exchange) -> bool:
        undo = tuple((task, self.station[task]) for task, _ in exchange)
        if (today := self.instance.today) is not None:
            moved = [sum(today[task] != to for task, to in each) for each in (exchange, undo)]
            if moved[0] > moved[1]:
                return False
        self._apply(exchange)
        if all(self._fits(task, number) for task, number in exchange):
            return True
        self._apply(undo)
        return False

    def _apply(self, exchange: Exchange) -> None:
        for task, number in exchange:
            old, self.station[task] = self.station[task], number
            self.tasks[old] = [other for other in self.tasks[old] if other != task]
            self.tasks[number] = [*self.tasks[number], task]
            for amounts, loads in zip(self.amounts, self.loads, strict=True):
                loads[old] -= amounts[task]
                loads[number] += amounts[task]

    def _fits(self, task: int, number: int) -> bool:
        rules, station, k = self.instance.rules, self.station, self.workplaces[number]
        zones = {rules.zones[other] for other in self.tasks[number]} if rules.zones else set()
        return (
            all(x[number] <= most[k] for x, most in zip(self.loads, self.capacities, strict=True))
            and all(station[other] <= number for other in self.before[task])
            and all(station[other] >= number for other in self.after[task])
            and all(station[other] != number for other in self.apart[task])
            and len(zones - {""}) <= 1
            and (not rules.allowed or not rules.allowed[task] or number in rules.allowed[task])
        )
