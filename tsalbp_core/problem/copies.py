"""Tells a copy of a problem, whatever its tasks are called, their order and its units."""

import hashlib
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from tsalbp_core.declarations.shapes import LABELS, PAIRS, STATION_LISTS
from tsalbp_core.features import RULES
from tsalbp_core.model import precedence
from tsalbp_core.model.instance import Instance
from tsalbp_core.model.precedence import Arc
from tsalbp_core.model.resources import Resource
from tsalbp_core.problem.problem import Problem

# Of colour refinement. Tasks that are still alike then have the same surroundings so many arcs out.
_MOST_ROUNDS = 16


class Reduced(NamedTuple):
    """A resource in the greatest unit that divides all its amounts."""

    kind: str
    capacities: tuple[int, ...]  # of a station, by its workplaces; none without a limit
    amounts: tuple[int, ...]

    @property
    def unordered(self) -> "Reduced":
        return self._replace(amounts=tuple(sorted(self.amounts)))


def reduced_resources(problem: Problem) -> list[Reduced]:
    """Those that are minimized or limited, in an order that does not depend on their names."""

    def counts(resource: Resource) -> bool:
        is_minimized = resource.kind == "area" and "area" in problem.minimize
        return resource.kind == "time" or is_minimized or resource.limit is not None

    found, sizes = [], sorted(set(problem.workplaces))
    for resource in filter(counts, problem.resources):
        unit = math.gcd(*resource.amounts.scaled) or 1
        capacities = tuple(x // unit for x in map(resource.capacity, sizes) if x is not None)
        amounts = tuple(amount // unit for amount in resource.amounts.scaled)
        found.append(Reduced(resource.kind, capacities, amounts))
    return sorted(found, key=lambda resource: resource.unordered)


def tasks_key(instance: Instance) -> str:
    """A hash of the times and the precedences alone.

    >>> seconds = Instance.of({"a": 30, "b": 90}, arcs=[("a", "b")])
    >>> tasks_key(seconds) == tasks_key(Instance.of({2: 1.5, 1: 0.5}, arcs=[(1, 2)]))
    True
    """
    unit = math.gcd(*instance.times.scaled)
    return _graph_hash(instance, [time // unit for time in instance.times.scaled])


def problem_key(problem: Problem) -> str:
    """A hash that is the same for copies, even with implied arcs added or unused columns changed.

    Only highly symmetric problems can share it without being copies.
    """
    instance, resources = problem.instance, reduced_resources(problem)
    rules = {name: (RULES[name][1], data) for name, data in instance.rules.items()}
    columns: list[Any] = [each.amounts for each in resources]
    columns += [data for shape, data in rules.values() if shape is STATION_LISTS]
    columns += [instance.today] if "moves" in problem.features else []
    ties = [[*x, *precedence.reverse(x)] for shape, x in rules.values() if shape is PAIRS]
    groupings = [data for shape, data in rules.values() if shape is LABELS]
    asked = (problem.minimize, list(rules), further_limits(problem), [x[:2] for x in resources])
    return _graph_hash(instance, list(zip(*columns, strict=True)), ties, groupings, asked)


def further_limits(problem: Problem) -> list[tuple[str, Any]]:
    """The limits and options that are not those of a resource."""
    options = [(name, x) for name, x in problem.options if name not in ("peak", "parallel")]
    return [("stations", problem.stations), *options]


def _graph_hash(
    instance: Instance,
    labels: Sequence[Any],
    ties: Iterable[Iterable[Arc]] = (),
    groupings: Sequence[Sequence[str]] = (),
    asked: object = None,
) -> str:
    """Weisfeiler and Leman's colour refinement, from a label for each task."""
    tasks, digest = len(instance), hashlib.sha256(repr(asked).encode())
    arcs = precedence.transitive_reduction(tasks, instance.arcs)
    relations = [
        precedence.successor_lists(tasks, pairs)
        for pairs in (arcs, precedence.reverse(arcs), *ties)
    ]

    def coloured(signatures: Sequence[Any]) -> list[int]:
        ordered = sorted(signatures)
        digest.update(repr(ordered).encode())
        numbers = {signature: number for number, signature in enumerate(ordered)}
        return [numbers[signature] for signature in signatures]

    def surroundings(colours: list[int]) -> Iterator[Sequence[Any]]:
        yield colours
        for neighbours in relations:
            yield [tuple(sorted(colours[j] for j in of)) for of in neighbours]
        for words in groupings:
            members: dict[str, list[int]] = {}
            for word, colour in zip(words, colours, strict=True):
                members.setdefault(word, []).append(colour)
            contents = [(word == "", *sorted(of)) for word, of in members.items()]
            word_colours = dict(zip(members, coloured(contents), strict=True))
            yield [word_colours[word] for word in words]

    reach = ([bits.bit_count() for bits in precedence.follower_sets(of)] for of in relations[:2])
    colours = coloured(list(zip(labels, *reach, strict=True)))
    for _ in range(_MOST_ROUNDS):
        before, colours = colours, coloured(list(zip(*surroundings(colours), strict=True)))
        if len(set(colours)) == len(set(before)):
            break
    return digest.hexdigest()
