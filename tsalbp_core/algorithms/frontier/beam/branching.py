"""What a search asks of the compiled branching, and that for simple instances."""

import functools
from typing import Protocol

import numpy as np

from tsalbp_core.algorithms.frontier.beam.candidates import SIZE_CLASSES, TaskData
from tsalbp_core.algorithms.frontier.beam.course import Course
from tsalbp_core.algorithms.frontier.beam.expansion import advance, new_expansion
from tsalbp_core.algorithms.frontier.beam.loads import Cursor
from tsalbp_core.algorithms.frontier.beam.settings import BeamSettings
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.reduced import without_empty_stations
from tsalbp_core.kernels.compiler.jit import Bits, Ints


class Branching(Protocol):
    """Makes the layers of one search."""

    cursor: Cursor

    def advance(self, until: int) -> None:
        """Go on until the search ends, or the cursor has counted so many steps."""

    def line(self, positions: Ints) -> Ints:
        """The line that was found, given where in the line each layer's station is."""


@functools.cache
def _keys(bits: int) -> Bits:
    """A key for each task whose number has so many bits."""
    return np.random.PCG64(0).random_raw(1 << bits)


def task_data(decision: DecisionProblem, settings: BeamSettings) -> tuple[TaskData, TaskData]:
    """One for each direction."""
    keys = _keys(len(decision.instance).bit_length())[: len(decision.instance)]
    rows = decision.instance.graphs, decision.tails, settings.values, settings.priorities
    forward, backward = (
        TaskData(graph, decision.weights, tails, values, priorities, keys)
        for graph, tails, values, priorities in zip(*rows, strict=True)
    )
    return forward, backward


class SimpleBranching:
    """A `Branching` for time and area alone."""

    further_columns = 0  # that a state has in the layer's `remaining`, after the weights

    def __init__(self, decision: DecisionProblem, settings: BeamSettings, course: Course) -> None:
        self.tasks, self._course = task_data(decision, settings), course
        self.work = work = new_expansion(len(decision.instance), course, settings.seed)
        station, self.cursor = work.candidates.station, work.loads.cursor
        station.cycle_time, station.area = decision.capacities[:2].tolist()
        station.time_shift = (int(station.cycle_time) // SIZE_CLASSES).bit_length()
        station.area_shift = (int(station.area) // SIZE_CLASSES).bit_length()
        station.noise = settings.noise
        station.time_value, station.area_value = settings.unit_values

    def advance(self, until: int) -> None:
        advance(self.tasks, self.work, self._course, until)

    def line(self, positions: Ints) -> Ints:
        return without_empty_stations(positions[self._course.history.layer_of])
