"""A compaction starts from a line that keeps a cycle time and an area, but has too many stations.

A beam leaves a window's idle capacity in the station that it loads last. So solving windows again
gathers that capacity in few stations, until one of them is empty.
"""

from dataclasses import replace
from math import fsum
from random import Random
from typing import NamedTuple

import numpy as np

from tsalbp_core.algorithms.frontier.beam.guidance.entropy import Entropy
from tsalbp_core.algorithms.frontier.beam.guidance.settings import beam_settings
from tsalbp_core.algorithms.frontier.beam.guidance.weights import BeamWeights
from tsalbp_core.algorithms.frontier.beam.search import beam_search
from tsalbp_core.algorithms.frontier.heuristics.windows import (
    Target,
    Window,
    WindowedLine,
    with_tails,
)
from tsalbp_core.algorithms.frontier.region import within
from tsalbp_core.algorithms.frontier.work import Work
from tsalbp_core.kernels.compiler.jit import Floats, Ints


class CompactionSettings(NamedTuple):
    # A start line may exceed its target by these, and by the target over the divisor. With more,
    # fewer beams fail, but each leaves more of its steps unused.
    spare_stations: int = 2
    spare_divisor: int = 12
    # The stations of a window, log-uniform. Large ones move idle capacity further, and cost more.
    window: tuple[float, float] = (5, 60)
    elsewhere_chance: float = 0.25  # of a window at any station, to gather small idle capacities
    tight_chance: float = 0.3  # of asking for a station less, where the window's totals allow it
    tolerance: float = 0.05  # the most concentration that a window may lose; more wanders further


SETTINGS = CompactionSettings()

_ROUNDING = 1e-9  # a smaller gain is an error of floating point


def start_line(
    target: Target,
    weights: BeamWeights,
    steps: int,
    guide: Ints | None,
    rng: Random,
    memory: int,
    entropy: Entropy | None = None,
) -> Work[Ints | None]:
    """A beam that values its states for the target, but may take some more stations."""
    spare = SETTINGS.spare_stations + target.limits.stations // SETTINGS.spare_divisor
    stations = target.limits.stations - target.instance.further_workplaces + spare
    decision = yield from with_tails(target, target.instance, stations, target.weights)
    if decision is None:
        return None
    aimed = replace(decision, limits=target.limits)
    settings = beam_settings(aimed, weights, steps, guide, rng, entropy)
    settings = settings._replace(
        directions=[*settings.directions, *[settings.directions[-1]] * spare]
    )
    return (yield from beam_search(decision, settings, memory)).line


def _idle(line: Ints, shares: Floats) -> Floats:
    return 1 - np.bincount(line, shares)


def _concentration(idle: Floats) -> float:
    """It is higher, the fewer stations hold the same idle capacity."""
    return fsum((idle * idle).tolist())


class Compaction(WindowedLine):
    def __init__(self, target: Target, line: Ints, weights: BeamWeights) -> None:
        super().__init__(target, line, weights)
        self.spent = self.improved_at = 0  # steps
        self._best = self.length

    @property
    def length(self) -> float:
        """The stations, of which the emptiest counts only by its load."""
        return self.stations - float(_idle(self.line, self.target.shares).max())

    def retarget(self, target: Target) -> None:
        """Go on with other limits, unless they have a smaller capacity."""
        if within(self.target.limits._replace(stations=0), target.limits):
            self.target = target
            self._best = self.length

    def take_window(self, rng: Random) -> Window | None:
        """A window at a station with much idle capacity, or at any that can send some there."""
        idle = _idle(self.line, self.target.shares)
        chances = np.cumsum(idle * idle)
        centre, towards = int(np.searchsorted(chances, rng.random() * chances[-1])), None
        if rng.random() < SETTINGS.elsewhere_chance:
            centre, towards = int(rng.random() * len(idle)), centre
        if (window := self._take(centre, SETTINGS.window, towards, rng)) is None:
            return None
        needed = -(-self.target.weights[window.tasks].sum(axis=0) // self.target.capacities)
        if (needed < window.stations).all() and rng.random() < SETTINGS.tight_chance:
            return window._replace(stations=window.stations - 1)
        return window

    def return_window(self, window: Window, line: Ints | None, rng: Random) -> bool:
        """Put a window's new line in, unless it is much worse. True if it is better."""
        self._taken[window.tasks] = False
        if line is None:
            return False
        shares = self.target.shares[window.tasks]
        gain = _concentration(_idle(line, shares)) - _concentration(_idle(window.line, shares))
        is_better = bool(line.max() < window.line.max() or gain > _ROUNDING)
        is_accepted = is_better or gain >= -SETTINGS.tolerance * rng.random()
        if not is_accepted or not self._put(window, line):
            return False
        if (length := self.length) < self._best - _ROUNDING:
            self._best, self.improved_at = length, self.spent
        return is_better
