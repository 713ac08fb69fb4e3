"""TSALBP-1/3 with pymoo's NSGA-II, its stock operators and a decoder in Python."""

import time
from typing import Any, NamedTuple

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import ElementwiseProblem
from pymoo.core.termination import NoTermination
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import PermutationRandomSampling

from experiments.analysis.indicators.quality import Front
from tsalbp_core.model import precedence
from tsalbp_core.problem.problem import Problem


class PymooRun(NamedTuple):
    front: Front  # stations and scaled area
    rate: float  # evaluations in a second of processor time


class PythonDecoder(ElementwiseProblem):  # type: ignore[misc]
    """A permutation is a list of priorities, made feasible in one pass and cut into stations."""

    def __init__(self, problem: Problem) -> None:
        instance, tasks = problem.instance, len(problem.instance)
        super().__init__(n_var=tasks, n_obj=2, xl=0, xu=tasks - 1, vtype=int)
        assert problem.cycle_time is not None
        self.times, self.areas = instance.times.scaled, problem.areas.scaled
        self.cycle_time = instance.times.scale(problem.cycle_time)
        self.successors = precedence.successor_lists(tasks, instance.arcs)
        self.needs = np.bincount([after for _, after in instance.arcs], minlength=tasks).tolist()

    def _evaluate(self, x: Any, out: dict[str, Any], *_: Any, **__: Any) -> None:
        waiting, stations, load, area, largest = [need + 1 for need in self.needs], 1, 0, 0, 0
        for listed in x.tolist():
            stack = [listed]
            while stack:
                task = stack.pop()
                waiting[task] -= 1
                if waiting[task] == 0:
                    if load + self.times[task] > self.cycle_time:
                        stations, load, area = stations + 1, 0, 0
                    load, area = load + self.times[task], area + self.areas[task]
                    largest = max(largest, area)
                    stack += self.successors[task]
        out["F"] = [stations, largest]


def run_pymoo(problem: Problem, cpu_seconds: float) -> PymooRun:
    """With the population and probabilities of our `nsga2`. The last generation may run over."""
    algorithm = NSGA2(
        pop_size=100,
        sampling=PermutationRandomSampling(),
        crossover=OrderCrossover(prob=0.8),
        mutation=InversionMutation(prob=0.1),
        eliminate_duplicates=False,
    )
    started = time.process_time()
    algorithm.setup(PythonDecoder(problem), termination=NoTermination(), seed=1)
    while time.process_time() < started + cpu_seconds:
        algorithm.next()
    rate = algorithm.evaluator.n_eval / (time.process_time() - started)
    return PymooRun(np.unique(algorithm.opt.get("F"), axis=0), rate)
