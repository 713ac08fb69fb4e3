"""Sets up the compiled branching of one search of an instance with rules."""

import numpy as np

from tsalbp_core.algorithms.frontier.beam.branching import task_data
from tsalbp_core.algorithms.frontier.beam.candidates import SIZE_CLASSES
from tsalbp_core.algorithms.frontier.beam.course import Course
from tsalbp_core.algorithms.frontier.beam.ruled.candidates import Rules, new_candidates, new_scratch
from tsalbp_core.algorithms.frontier.beam.ruled.expansion import Expansion, advance
from tsalbp_core.algorithms.frontier.beam.ruled.loads import new_loads
from tsalbp_core.algorithms.frontier.beam.ruled.openings import new_opening
from tsalbp_core.algorithms.frontier.beam.settings import BeamSettings
from tsalbp_core.algorithms.frontier.instance.decision import RuledDecision
from tsalbp_core.algorithms.frontier.instance.reduced import BACKWARD, FORWARD
from tsalbp_core.kernels.compiler.jit import Ints, bitsets, indices, ints
from tsalbp_core.kernels.data.bits import words_for
from tsalbp_core.kernels.data.graph import Lists
from tsalbp_core.kernels.data.stream import new_stream


class RuledBranching:
    """A `Branching`. Where the instance has places, a search must keep to one direction."""

    further_columns = 2  # the first free place, and the moves

    def __init__(self, decision: RuledDecision, settings: BeamSettings, course: Course) -> None:
        self._decision, self._course, self._direction = decision, course, settings.directions[-1]
        if decision.instance.places is not None and len(set(settings.directions)) > 1:
            raise AssertionError("a search with places has changed direction")
        self._tasks = task_data(decision, settings)
        rules = {each: _rules(decision, settings, each) for each in set(settings.directions)}
        either = rules[self._direction]
        self._rules = rules.get(FORWARD, either), rules.get(BACKWARD, either)
        tasks, resources = len(decision.instance), decision.resources
        columns, places = len(decision.capacities), decision.allowed.shape[1]
        candidates = new_candidates(tasks, resources)
        self._work = work = Expansion(
            candidates=candidates,
            scratch=new_scratch(tasks, resources, decision.stations, places),
            opening=new_opening(candidates, places),
            loads=new_loads(candidates),
            capacity_after=course.capacity_after,
            first_zone=columns - decision.zones,
            most_moves=decision.limits.moves,
            unassigned=bitsets(words_for(tasks)),
            remaining=ints(columns + self.further_columns),
            progress=course.progress,
            rng=new_stream(settings.seed),
        )
        candidates.station.noise = settings.noise
        work.opening.choice.counts_moves = decision.instance.counts_moves(decision.limits)
        work.opening.choice.move_penalty = settings.move_penalty
        self.cursor = work.loads.cursor

    def advance(self, until: int) -> None:
        advance(self._tasks, self._rules, self._work, self._course, until)

    def line(self, positions: Ints) -> Ints:
        instance, history = self._decision.instance, self._course.history
        if instance.places is not None:
            positions = history.notes - 1
            if self._direction == BACKWARD:
                positions = len(instance.places.numbers) - 1 - positions
        return instance.closed_up(positions[history.layer_of])


def _rules(decision: RuledDecision, settings: BeamSettings, direction: int) -> Rules:
    instance, resources = decision.instance, decision.resources
    sizes, capacities = decision.weights[:, :resources], decision.capacities[:resources]
    most_room = capacities - np.minimum(0, sizes.min(axis=0))
    allowed, today = decision.allowed, Lists(indices(len(instance) + 1), indices(0))
    places = allowed.shape[1]
    if instance.places is not None and instance.counts_moves(decision.limits):
        today = instance.places.today
    # Leaving a place empty costs nothing beyond the named ones, of which there are enough.
    scarce = np.arange(places) < (instance.places.named if instance.places else 0)
    if direction == BACKWARD:
        allowed, scarce = allowed[:, ::-1].copy(), scarce[::-1]
        today = Lists(today.start, (places - 1 - today.items).astype(np.uint32))

    openers = np.zeros((places, words_for(len(instance))), np.uint64)
    restricted = np.flatnonzero(decision.kind)
    rows, before = np.nonzero((allowed[:, 1:] & ~allowed[:, :-1])[decision.kind[restricted]])
    members: Ints = np.diff(today.start.astype(np.int64))
    owners = np.repeat(np.arange(len(instance)), members)
    tasks, at = np.append(restricted[rows], owners), np.append(before + 1, today.items)
    np.bitwise_or.at(openers, (at, tasks >> 6), np.uint64(1) << (tasks & 63).astype(np.uint64))
    passed: Ints = np.cumsum(scarce) - scarce
    return Rules(
        capacities=capacities,
        most_room=most_room,
        shifts=np.array([(room // SIZE_CLASSES).bit_length() for room in most_room.tolist()]),
        unit_values=np.array(settings.unit_values),
        is_host=sizes.min(axis=1) < 0,
        conflicts=instance.conflicts,
        conflicts_with_most=2 * instance.conflict_counts > len(instance),
        allowed=allowed,
        kind=decision.kind,
        deadlines=decision.deadlines[direction],
        today=today,
        openers=openers,
        place_costs=settings.skip_penalty * passed,
    )
