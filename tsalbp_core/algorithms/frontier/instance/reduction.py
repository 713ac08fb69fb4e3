"""From a problem to its reduced instance, and from that instance's lines back."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from tsalbp_core.algorithms.frontier.instance.reduced import AREA, Point, ReducedInstance
from tsalbp_core.algorithms.frontier.instance.ruled import Places, RuledInstance
from tsalbp_core.kernels.compiler.jit import Bits, Ints, ints
from tsalbp_core.kernels.data.bits import words_for
from tsalbp_core.kernels.data.graph import pack
from tsalbp_core.model import precedence
from tsalbp_core.objectives import OBJECTIVES
from tsalbp_core.problem.problem import Problem


class Reduction(NamedTuple):
    """A reduced instance, with what is needed to map its lines and bounds back."""

    instance: ReducedInstance
    number: Ints  # each original task's number in the reduced instance
    units: Point  # the divisor of each objective
    limits: Point  # the problem's own
    contradictory: bool  # a merged task breaks a rule wherever it goes

    def numbers(self, line: Ints) -> Ints:
        """Each original task's station number."""
        return self.instance.numbers(line.astype(np.int64))[self.number]


def reduce_problem(problem: Problem) -> Reduction:
    """If tasks that must be together are the only feature, the result is a simple instance."""
    number, arcs = _merge_and_order(problem)
    columns = problem.instance.times.scaled, problem.areas.scaled
    divisors = [math.gcd(*column) or 1 for column in columns]
    sizes = _sums(np.array(columns, np.int64).T // divisors, number)
    if problem.area is None and "area" not in problem.minimize:
        sizes[:, AREA] = 0  # areas that nothing limits would only weaken the dominance rule
    instance, contradictory = ReducedInstance(sizes, arcs), False
    if set(problem.features) - {"together"}:
        instance, contradictory = _with_rules(instance, problem, number)
    units, limits = Point(1, divisors[0], divisors[1], 1), list(instance.most)
    for axis, objective in enumerate(list(OBJECTIVES)[: len(Point._fields)]):
        if (limit := problem.limit(objective)) is not None:
            limits[axis] = min(limits[axis], problem.scale(objective, limit) // units[axis])
    return Reduction(instance, number, units, Point(*limits), contradictory)


def _merge_and_order(problem: Problem) -> tuple[Ints, list[precedence.Arc]]:
    """Merge the tasks that must be together, with all between them, and number them in order."""
    instance, pairs = problem.instance, problem.instance.rules.together
    group, arcs = np.arange(len(instance)), list(instance.arcs)
    if pairs:
        ends = np.array([*arcs, *pairs, *precedence.reverse(pairs)]).T
        graph = coo_array((np.ones(ends.shape[1]), tuple(ends)), shape=(len(instance),) * 2)
        first: dict[int, int] = {}  # so that no number depends on the library's order
        labels = connected_components(graph, connection="strong")[1].tolist()
        group = np.array([first.setdefault(label, len(first)) for label in labels])
        arcs = [(int(group[i]), int(group[j])) for i, j in arcs if group[i] != group[j]]
    count = int(group.max()) + 1
    arcs = precedence.transitive_reduction(count, arcs)
    number = np.argsort(precedence.topological_order(precedence.successor_lists(count, arcs)))
    return number[group], [(int(number[i]), int(number[j])) for i, j in arcs]


def _sums(amounts: Ints, number: Ints) -> Ints:
    sums = ints(number.max() + 1, amounts.shape[1])
    np.add.at(sums, number, amounts)
    return sums


def _with_rules(
    simple: ReducedInstance, problem: Problem, number: Ints
) -> tuple[RuledInstance, bool]:
    """The instance with its rules, and whether they contradict each other."""
    workplaces = ints(len(simple))
    np.maximum.at(workplaces, number, problem.workplaces)
    further, capacities = _further_resources(problem, number)
    zones, mixed = _zones(problem, number)
    conflicts = _conflicts(problem, number, zones, workplaces)
    has_places = {"allowed", "moves"}.intersection(problem.features)
    places = _places(problem, number) if has_places else None
    factor = problem.per_unit("cycle_time") // problem.instance.times.per_unit
    contradictory = mixed or any(others >> task & 1 for task, others in enumerate(conflicts))
    contradictory |= places is not None and not places.allowed.any(axis=1).all()
    rules = further, capacities, workplaces, factor, _as_bits(conflicts), places, zones
    return RuledInstance(simple.sizes, simple.arcs, *rules), contradictory


def _further_resources(problem: Problem, number: Ints) -> tuple[Ints, Ints]:
    """The amounts, and the capacities by workplaces, of those that can overload a station."""
    rows = range(max(problem.workplaces) + 1)
    limited = [
        resource
        for resource in problem.resources[2:]
        if (most := resource.capacity()) is not None and most < sum(resource.amounts.scaled)
    ]
    amounts, capacities = ints(len(number), len(limited)), ints(len(rows), len(limited))
    for column, resource in enumerate(limited):
        divisor = math.gcd(*resource.amounts.scaled)
        amounts[:, column] = np.array(resource.amounts.scaled) // divisor
        capacities[:, column] = [(resource.capacity(k) or 0) // divisor for k in rows]
    return _sums(amounts, number), capacities


def _zones(problem: Problem, number: Ints) -> tuple[Ints, bool]:
    """Each merged task's zone, from 1 or else 0, and whether one of them has two."""
    words, own = problem.instance.rules.zones, dict[int, str]()
    zoned = [(task, word) for task, word in zip(number.tolist(), words, strict=False) if word]
    mixed = [task for task, word in zoned if own.setdefault(task, word) != word]
    numbers = {word: zone for zone, word in enumerate(dict.fromkeys(own.values()), 1)}
    zones = ints(number.max() + 1)
    zones[list(own)] = [numbers[word] for word in own.values()]
    return zones, bool(mixed)


def _conflicts(problem: Problem, number: Ints, zones: Ints, workplaces: Ints) -> list[int]:
    """For each merged task, those that cannot share its station, as the bits of an integer."""
    rules, tasks, conflicts = problem.instance.rules, number.tolist(), [0] * len(workplaces)
    for i, j in rules.apart:
        conflicts[tasks[i]] |= 1 << tasks[j]
        conflicts[tasks[j]] |= 1 << tasks[i]
    zoned = _as_set(np.flatnonzero(zones).tolist())
    for zone in range(1, zones.max() + 1):
        group = np.flatnonzero(zones == zone).tolist()
        others = zoned ^ _as_set(group)
        for task in group:
            conflicts[task] |= others
    long = np.flatnonzero(workplaces > 1).tolist()
    all_long = _as_set(long)
    for task in long:
        conflicts[task] |= all_long ^ 1 << task
    return conflicts


def _as_set(tasks: Iterable[int]) -> int:
    return sum(1 << task for task in tasks)


def _as_bits(sets: list[int]) -> Bits:
    size = 8 * words_for(len(sets))
    packed = bytearray().join(bits.to_bytes(size, "little") for bits in sets)
    return np.frombuffer(packed, np.uint64).reshape(len(sets), -1)


def _places(problem: Problem, number: Ints) -> Places:
    instance, count, tasks = problem.instance, int(number.max()) + 1, number.tolist()
    today = instance.today if instance.today and "moves" in problem.features else ()
    own: dict[int, frozenset[int]] = {}
    for task, stations in zip(tasks, instance.rules.allowed, strict=False):
        if stations:
            own[task] = own.get(task, frozenset(stations)).intersection(stations)
    kinds = {stations: kind for kind, stations in enumerate(dict.fromkeys(own.values()), 1)}
    named = max([0, *today, *(max(stations, default=0) for stations in kinds)])
    longest_line = min(count, problem.stations or count)

    # Columns are station numbers here, and number 0 is dropped below.
    allowed = np.zeros((len(kinds) + 1, 1 + named + longest_line), bool)
    allowed[0, 1:] = True
    for some, row in kinds.items():
        allowed[row, list(some)] = True
    starts_run = np.append(True, (allowed[:, 1:] != allowed[:, :-1]).any(axis=0))
    starts_run[[*today, *(station + 1 for station in today)]] = True
    numbers = np.arange(len(starts_run))
    numbers = numbers[numbers - np.maximum.accumulate(numbers * starts_run) < longest_line][1:]

    kind, homes = ints(count), [list[int]() for _ in range(count)]
    kind[list(own)] = [kinds[stations] for stations in own.values()]
    for task, place in zip(tasks, np.searchsorted(numbers, today).tolist(), strict=False):
        homes[task].append(place)
    table = np.ascontiguousarray(allowed[:, numbers])
    return Places(numbers, int((numbers <= named).sum()), table, kind, pack(homes))
