"""`frontier` as users get it, and its CP-SAT engine alone as the rival.

The rival has the same search region, a greedy start, a window of stations for each task, and large
neighbourhood search. It uses none of the compiled searches, and none of their bounds.
"""

import time
from importlib import import_module

from tsalbp_core import Result
from tsalbp_core.problem.problem import Problem
from tsalbp_core.solver import execute, make_run, prepare

NO_LIMIT = 10**6  # seconds by the clock


def with_rival(problem: Problem, cpu_seconds: float) -> tuple[Result, Result]:
    """Both results. Processor time ends the runs, so that a busy machine handicaps neither."""
    import_module("ortools.sat.python.cp_model")  # which takes half a second
    return _solve(problem, "auto", cpu_seconds), _solve(problem, "cp-sat", cpu_seconds)


def _solve(problem: Problem, engine: str, cpu_seconds: float) -> Result:
    run = make_run(problem, "frontier", {"engine": engine}, seconds=NO_LIMIT)
    prepare(run)
    until = time.process_time() + cpu_seconds
    return execute(run, lambda _: time.process_time() < until)
