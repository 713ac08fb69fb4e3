"""The order-coded genetic algorithm that `nsga2` and `ga` share (Chica et al. 2010, 4.2.2)."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

import numpy as np

from tsalbp_core.kernels.compiler.jit import Flags, Floats, Indices, copy, kernel
from tsalbp_core.kernels.construction import PartialLine, new_partial_line
from tsalbp_core.kernels.data.graph import Graph
from tsalbp_core.kernels.data.stream import Stream, below, new_stream, uniform
from tsalbp_core.kernels.order import cross, decode, shuffle

Mating = TypeVar("Mating")


class Population(NamedTuple):
    """Individuals are rows. `members` lists the parents' rows and then the offspring's."""

    graph: Graph
    partial: PartialLine
    orders: Indices
    members: Indices
    stations: Floats
    second: Floats  # less is better: the area in `nsga2`, the tie-break in `ga`
    rank: Floats  # less is better
    crowding: Floats  # more is better
    marks: Flags  # work space
    parents: int
    crossover: float
    mutation: float
    rng: Stream


def new_population(
    graph: Graph, parents: int, crossover: float, mutation: float, seed: int
) -> Population:
    tasks, rows = len(graph.time), 2 * parents + 1  # one spare, for the twin of an odd last child
    stations, second, rank, crowding = np.zeros((4, rows))
    return Population(
        graph=graph,
        partial=new_partial_line(graph),
        orders=np.tile(np.arange(tasks, dtype=np.uint32), (rows, 1)),
        members=np.arange(rows, dtype=np.uint32),
        stations=stations,
        second=second,
        rank=rank,
        crowding=crowding,
        marks=np.zeros(tasks, bool),
        parents=parents,
        crossover=crossover,
        mutation=mutation,
        rng=new_stream(seed),
    )


@kernel
def place_of(population: Population, evaluation: int) -> int:
    """Where in `members` an evaluation's individual stands: the first ones are the parents."""
    parents = population.parents
    return evaluation if evaluation < parents else parents + evaluation % parents


@kernel
def make_individual(
    population: Population,
    place: int,
    mate: Callable[[Mating, Population], tuple[int, int]],
    mating: Mating,
) -> int:
    """Make the individual for a place, decode it into `partial.line`, and return its row."""
    graph, partial, rng = population.graph, population.partial, population.rng
    row, tasks = population.members[place], len(graph.time)
    order, scramble_from = population.orders[row], tasks
    if place < population.parents:
        scramble_from = 0
    else:
        if (place - population.parents) % 2 == 0:
            mother, father = mate(mating, population)
            _breed(population, mother, father, row, population.members[place + 1])
        if uniform(rng) < population.mutation:
            scramble_from = below(rng, tasks) + 1
    shuffle(graph, partial, order[scramble_from:], rng)
    decode(graph, order, partial.line)
    population.stations[row] = partial.line.size.stations
    return int(row)


@kernel
def _breed(population: Population, mother: int, father: int, daughter: int, son: int) -> None:
    orders, rng = population.orders, population.rng
    if uniform(rng) < population.crossover:
        cuts = below(rng, orders.shape[1] + 1), below(rng, orders.shape[1] + 1)
        cross(
            orders[mother], orders[father], min(cuts), max(cuts), population.marks, orders[daughter]
        )
        cross(orders[father], orders[mother], min(cuts), max(cuts), population.marks, orders[son])
    else:
        copy(orders[mother], orders[daughter])
        copy(orders[father], orders[son])


@kernel
def is_fitter(population: Population, first: int, second: int) -> bool:
    """NSGA-II's crowded comparison."""
    rank, crowding = population.rank, population.crowding
    return bool((rank[first], -crowding[first]) < (rank[second], -crowding[second]))


@kernel
def is_less(population: Population, first: int, second: int) -> bool:
    """By stations, and then by the second objective."""
    stations, other = population.stations, population.second
    return bool((stations[first], other[first]) < (stations[second], other[second]))


@kernel
def tournament(population: Population) -> int:
    first = population.members[below(population.rng, population.parents)]
    second = population.members[below(population.rng, population.parents)]
    return int(second if is_fitter(population, second, first) else first)
