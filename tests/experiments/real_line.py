"""A rebalanced line with every feature, small enough to work out by hand."""

from tsalbp_core import Instance
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import check

ODD = '=<b>"\\'  # a formula, markup, and the end of a string in an expression


def rebalanced():
    """Station 1 has a and b, station 4 has c on two workplaces, and d is at 5. It was at 6.

    The mean times are 13/3, 4, 15 and 1/3, and the takt is 100/9.
    """
    times = {"small": {"a": 4, "b": 3, "c": 12}, ODD: {"a": 5, "b": 6, "c": 21, "d": 1}}
    instance = (
        Instance.of(dict.fromkeys("abcd", 1), arcs=["ab", "bc"], task_names={"b": ODD})
        .with_models(times, {"small": 2, ODD: 1})
        .with_limit(f"risk {ODD}", {"a": 1.5, "b": 1, "c": 2}, 3)
        .with_rules(zones={"a": "top", "c": ODD})
        .with_deviations({"a": 2.5})
        .with_today({"a": 1, "b": 4, "c": 4, "d": 6})
    )
    problem = Problem.of(
        instance, "stations,moves", demand=9, available=100, peak=12, parallel=True
    )
    return problem, check(problem, [1, 1, 4, 5])
