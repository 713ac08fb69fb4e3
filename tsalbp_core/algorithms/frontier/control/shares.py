"""Which method works next on a job."""

from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from random import Random
from typing import Protocol

from tsalbp_core.algorithms.frontier.beam.guidance import entropy
from tsalbp_core.algorithms.frontier.control.exhaustive import SETTINGS as EXHAUSTIVE
from tsalbp_core.algorithms.frontier.control.exhaustive import expected_steps
from tsalbp_core.algorithms.frontier.control.jobs import Job, Method
from tsalbp_core.algorithms.frontier.control.programmes import Programmes
from tsalbp_core.algorithms.frontier.control.settings import EFFORT, PACKING
from tsalbp_core.algorithms.frontier.instance.decision import Verdict
from tsalbp_core.algorithms.frontier.instance.search_instance import Point
from tsalbp_core.algorithms.frontier.region import SearchRegion
from tsalbp_core.algorithms.frontier.work import Work


class FeatureEngine(Protocol):
    """A method for one feature. It takes turns with the general ones, which are correct alone."""

    def __init__(self, region: SearchRegion, rng: Random, memory: int, /) -> None: ...

    def __call__(self, limits: Point, steps: int, /) -> Work[Verdict]:
        """Work on a local upper bound. It may also tell the region of other lines and proofs."""

    @staticmethod
    def share(region: SearchRegion, limits: Point, /) -> float:
        """Its share of the effort on that bound, where the beams have 1. With 0 it is left out."""

    @staticmethod
    def warm_up() -> None:
        """Call each of its kernels."""


class Shares:
    """The methods' shares of the effort, and what they have had of it in the whole run."""

    def __init__(
        self,
        region: SearchRegion,
        programmes: Programmes,
        engines: Mapping[str, type[FeatureEngine]],
    ) -> None:
        self._region, self._instance = region, region.instance
        self._programmes, self._engines = programmes, engines
        self.spent: Counter[str] = Counter()  # steps
        self.running: Counter[str] = Counter()  # attempts
        # They know all rules but moves, and a U-line's tasks that must be together.
        self._uses_heuristics = self._instance.mates is None and not self._instance.members.any()

    @cached_property
    def _expected_steps(self) -> int:
        return expected_steps(self._instance)

    def next_method(self, job: Job, *, is_only: bool) -> str:
        """The method that is furthest behind its share of the effort on a job, or the only one."""
        offers = (
            (name, x.share(self._region, job.upper_bound)) for name, x in self._engines.items()
        )
        shares = {name: share for name, share in offers if share}
        if self.spent.total() < EFFORT.first_beam_steps and not shares:
            return Method.BEAM
        if self._needs_column_generation(job, is_only=is_only):
            return Method.COLUMN_GENERATION
        if self._needs_entropy(job):
            return Method.ENTROPY
        shares[Method.BEAM] = 1.0
        if self._uses_heuristics and (self._region.lines or self._instance.rules):
            self._add_heuristic_shares(job, shares)
        if not job.running[Method.EXHAUSTIVE]:
            shares[Method.EXHAUSTIVE] = self._exhaustive_share(job, shares, is_only=is_only)
        coming = EFFORT.attempt_steps_per_pair * len(self._instance) ** 2
        return min(shares, key=lambda method: (job.spent[method] + coming) / shares[method])

    def _exhaustive_share(self, job: Job, others: dict[str, float], *, is_only: bool) -> float:
        """The deeper a search got, the likelier it is that a longer one will finish."""
        stations, least = job.upper_bound.stations, EXHAUSTIVE.least_share
        if is_only and stations <= EXHAUSTIVE.only_job_most_stations:
            least = EXHAUSTIVE.only_job_share
        share = least + (job.searches.deepest / stations) ** 2
        if Method.NEIGHBOURHOOD in others:
            share *= 1 + EXHAUSTIVE.neighbourhood_growth * self._neighbourhood_share(job)
        if self._engines:  # their features make far more states than the precedences show
            return share
        reach = min(job.spent.total(), self._expected_steps) / self._expected_steps
        return share + EXHAUSTIVE.most_further_share * reach * reach * sum(others.values())

    def _neighbourhood_share(self, job: Job) -> float:
        stations = job.upper_bound.stations - self._instance.further_workplaces
        length = stations / EFFORT.even_neighbourhood_stations
        return min(EFFORT.most_neighbourhood_share, length * length)

    def _add_heuristic_shares(self, job: Job, shares: dict[str, float]) -> None:
        """Those of the methods that only find lines."""
        tasks = len(self._instance)
        stations = job.upper_bound.stations - self._instance.further_workplaces
        shares[Method.NEIGHBOURHOOD] = share = self._neighbourhood_share(job)
        if stations == 1:
            return
        fitness = min(1, EFFORT.annealing_tasks_per_station * stations / tasks) ** 3
        shares[Method.BREAKOUT] = EFFORT.breakout_share * share * fitness
        if job.spent.total() >= EFFORT.guided_after_steps_per_pair * tasks**2:
            taken = EFFORT.guided_share * fitness
            others = Method.BEAM, Method.NEIGHBOURHOOD, Method.BREAKOUT
            shares[Method.GUIDED] = taken * sum(shares[method] for method in others)
            shares |= {method: shares[method] * (1 - taken) for method in others}
        if job.is_refined:
            shares[Method.BEAM] += EFFORT.entropy_share * sum(shares.values())

    def _needs_column_generation(self, job: Job, *, is_only: bool) -> bool:
        pairs = len(self._instance) ** 2
        spent = self.spent.total() if is_only else job.spent.total()
        penalty = 1 + self._programmes.weak_results / PACKING.weak_results_to_halve
        return (
            spent > max(PACKING.after_steps, PACKING.after_steps_per_pair * pairs)
            and not self.running[Method.COLUMN_GENERATION]
            and self.spent[Method.COLUMN_GENERATION] * penalty < PACKING.share * self.spent.total()
            and self._programmes.next_limits(job.upper_bound) is not None
        )

    def _needs_entropy(self, job: Job) -> bool:
        tasks, spent = len(self._instance), job.spent.total()
        return (
            spent >= EFFORT.entropy_after_steps_per_task * tasks
            and job.spent[Method.ENTROPY] <= EFFORT.estimator_share * spent
            and (job.estimator.may_refine if job.estimator else not job.running[Method.ENTROPY])
            and entropy.applies(tasks, job.upper_bound.stations - self._instance.further_workplaces)
        )
