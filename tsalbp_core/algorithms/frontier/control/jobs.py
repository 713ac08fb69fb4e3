"""A job is the work on one local upper bound, until a line or a proof removes that bound."""

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum, auto

from tsalbp_core.algorithms.frontier.beam.guidance.entropy import Entropy, Estimator
from tsalbp_core.algorithms.frontier.beam.guidance.weights import BeamWeights, WeightSampler
from tsalbp_core.algorithms.frontier.control.exhaustive import Searches
from tsalbp_core.algorithms.frontier.control.settings import EFFORT
from tsalbp_core.algorithms.frontier.heuristics.annealing import Annealing
from tsalbp_core.algorithms.frontier.heuristics.compaction import Compaction
from tsalbp_core.algorithms.frontier.heuristics.repair import Repair
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.search_instance import Point
from tsalbp_core.algorithms.frontier.region import within


class Method(StrEnum):
    BEAM = auto()
    EXHAUSTIVE = auto()
    NEIGHBOURHOOD = auto()
    BREAKOUT = auto()  # this and the next are the two kinds of the annealing
    GUIDED = auto()
    COLUMN_GENERATION = auto()
    ENTROPY = auto()


@dataclass
class Job:
    upper_bound: Point
    sampler: WeightSampler
    spent: Counter[str] = field(default_factory=Counter)  # steps, by method or engine
    searches: Searches = field(default_factory=Searches)  # exhaustive ones
    running: Counter[str] = field(default_factory=Counter)  # attempts under way, by method
    failed_beams: int = 0
    priority: float = 1  # its share of the effort, against the other jobs
    restarts: int = 0  # start lines that beams have made for its compaction
    restart_balance: float = 0  # the steps of those beams, less their share of the windows' steps
    compaction: Compaction | None = None
    repair: Repair | None = None
    # By method: the run that its next attempt continues.
    annealing: dict[str, Annealing] = field(default_factory=dict)
    estimator: Estimator | None = None
    decision: DecisionProblem | None = None  # kept for the end capacities that searches learn

    def child(self, upper_bound: Point) -> "Job":
        """The job for a local upper bound within this one, which inherits most of its record."""
        spent = {method: int(EFFORT.inherited_share * n) for method, n in self.spent.items()}
        searches = self.searches.inherited(spent.get(Method.EXHAUSTIVE, 0))
        child = Job(upper_bound, WeightSampler(self.sampler), Counter(spent), searches)
        if self.compaction and within(
            self.compaction.target.limits._replace(stations=0), upper_bound
        ):
            child.compaction = self.compaction
        if self.estimator and self.estimator.suits(upper_bound):
            child.estimator = self.estimator
        for method in [each for each, run in self.annealing.items() if run.limits == upper_bound]:
            child.annealing[method] = self.annealing.pop(method)
        return child

    @property
    def estimates(self) -> list[Entropy]:
        return self.estimator.estimates if self.estimator else []

    @property
    def is_refined(self) -> bool:
        return self.estimator is not None and self.estimator.is_refined

    def entropy(self, weights: BeamWeights) -> Entropy | None:
        """The estimate that some weights ask for, if there is any."""
        if not (self.estimates and weights.entropy_bonus):
            return None
        return self.estimates[int(weights.refinement * len(self.estimates))]

    def claim(self) -> float:
        """The job with the least goes next. Attempts under way count against it."""
        # One programme can take more than all else that a job of a large front will ever get.
        spent = self.spent.total() - self.spent[Method.COLUMN_GENERATION]
        return spent * (1 + self.running.total()) / self.priority
