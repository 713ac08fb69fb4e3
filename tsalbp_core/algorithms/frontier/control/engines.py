"""Methods for one feature. They take turns with the general methods, which are correct alone.

To add one, put a `Specialist` into `SPECIALISTS`. The strategy gives it a job's local upper bound
and a budget of steps, which grows with those that it has spent on that job. It returns a line, a
refutation of those limits, or nothing. It may also give the search region lines and refutations of
other limits as it goes. The region's instance is a `RuledInstance` for any feature but `together`.
"""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from tsalbp_core.algorithms.frontier.instance.decision import Verdict
from tsalbp_core.algorithms.frontier.instance.reduced import Point
from tsalbp_core.algorithms.frontier.rebalancing.finder import Finder
from tsalbp_core.algorithms.frontier.rebalancing.prover import Prover
from tsalbp_core.algorithms.frontier.region import SearchRegion
from tsalbp_core.algorithms.frontier.work import Work
from tsalbp_core.problem.problem import Problem

Attempt = Callable[[Point, int], Work[Verdict]]  # given the limits and the steps


class Specialist(NamedTuple):
    name: str
    feature: str  # the key of FEATURES that a problem must have
    # Its share of the effort on a local upper bound, where the beams have 1. With 0 it is left out.
    share: Callable[[SearchRegion, Point], float]
    # Called once in a run, with the run's random numbers and the bytes that tables may take.
    start: Callable[[SearchRegion, Random, int], Attempt]
    warm_up: Callable[[], None]  # calls each of its kernels


SPECIALISTS: tuple[Specialist, ...] = (
    Specialist("finding few moves", "moves", Finder.share, Finder, Finder.warm_up),
    Specialist("proving the fewest moves", "moves", Prover.share, Prover, Prover.warm_up),
)


def specialists_for(problem: Problem) -> list[Specialist]:
    return [each for each in SPECIALISTS if each.feature in problem.features]
