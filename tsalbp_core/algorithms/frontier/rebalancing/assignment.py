"""A decision problem with moves, as the assignment of tasks to places at a cost."""

from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.instance.encoding import encode
from tsalbp_core.algorithms.frontier.instance.rules import Places
from tsalbp_core.algorithms.frontier.instance.search_instance import FORWARD, Point, SearchInstance
from tsalbp_core.kernels.compiler.jit import Bits, Flags, Ints, ints
from tsalbp_core.kernels.data.lists import Lists
from tsalbp_core.model.instance import Instance
from tsalbp_core.problem.problem import Problem


class AssignmentProblem(NamedTuple):
    """Its places are some of the instance's, in their order. Tasks are in precedence order."""

    places: Ints  # each one's number among the instance's
    sizes: Ints  # for each task and resource that can overload a station
    capacities: Ints
    stations: int  # the most places that may have tasks
    costs: Ints  # for each task and place: the moves, if the task goes there
    home: Ints  # each task's cheapest place
    allowed: Flags  # for each task and place
    twin: Flags  # whether a place is empty today, like the one before, and allows the same tasks
    arcs: Ints  # a row for each
    before: Lists
    after: Lists
    followers: Bits  # direct and indirect
    conflicts: Bits  # for each task: those that cannot share its station
    has_conflicts: Flags


def smallest_example() -> tuple[SearchInstance, Point]:
    """An instance and limits on which the methods call all their kernels."""
    instance = Instance.of({1: 2, 2: 3}).with_today({1: 1, 2: 1})
    encoding = encode(Problem.of(instance, "moves", cycle_time=4))
    return encoding.instance, encoding.limits


def places_of(instance: SearchInstance) -> Places:
    assert instance.places is not None
    return instance.places


def tasks_today(instance: SearchInstance) -> Ints:
    """How many of the user's tasks each place has today."""
    places = places_of(instance)
    return np.bincount(places.today.items, minlength=len(places.numbers))


def _twins(instance: SearchInstance, places: Ints) -> Flags:
    empty, allowed = tasks_today(instance)[places] == 0, places_of(instance).allowed[:, places]
    alike = (allowed[:, 1:] == allowed[:, :-1]).all(axis=0)
    return np.append(False, alike & empty[1:] & empty[:-1])


def twins_before(instance: SearchInstance) -> Ints:
    """Each place's position in its run of twins, from 0."""
    places = np.arange(len(places_of(instance).numbers))
    return places - np.maximum.accumulate(places * ~_twins(instance, places))


def sufficient_places(instance: SearchInstance, limits: Point) -> Ints:
    """Places that hold a line within the limits, if there is any.

    Stations can be shifted to the first places of a run of twins. Each new station takes a move,
    and beyond the station limit it needs a station of today to be emptied.
    """
    counts = tasks_today(instance)
    emptied = np.cumsum(np.sort(counts[counts > 0])) <= limits.moves
    kept = len(emptied) - int(emptied.sum())
    new = min(limits.moves, limits.stations - instance.further_workplaces - kept)
    return np.flatnonzero((counts > 0) | (twins_before(instance) < new))


def assignment_problem(instance: SearchInstance, limits: Point, places: Ints) -> AssignmentProblem:
    """The problem of keeping all limits but that on moves, on some ascending places."""
    assert instance.rules is not None
    floor, packing, graph = places_of(instance), instance.packing(limits), instance.graphs[FORWARD]
    binding = np.maximum(packing.sizes, 0).sum(axis=0) > packing.capacities
    binding[0] = True  # the kernels expect a resource
    owners, today = np.repeat(np.arange(len(instance)), instance.members), floor.today.items
    column = np.minimum(np.searchsorted(places, today), len(places) - 1)
    costs = ints(len(instance), len(places)) + instance.members[:, None]
    np.subtract.at(costs, (owners, column), (places[column] == today).astype(np.int64))
    # Where no place of today is among these, the next one serves as home.
    near = column[floor.today.start[:-1]]
    home = np.where(costs.min(axis=1) < instance.members, costs.argmin(axis=1), near)
    return AssignmentProblem(
        places,
        np.ascontiguousarray(packing.sizes[:, binding]),
        packing.capacities[binding],
        packing.stations,
        costs,
        home,
        np.ascontiguousarray(floor.allowed[:, places][floor.kind]),
        _twins(instance, places),
        np.array(instance.arcs, np.int64).reshape(-1, 2),
        graph.before,
        graph.after,
        graph.followers,
        instance.rules.conflicts,
        np.asarray(instance.rules.conflicts.any(axis=1)),
    )
