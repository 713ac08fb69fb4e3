"""The line that stands in until the search has found one."""

from tests.tsalbp_core.algorithms.frontier.ruled_brute_force import ruled_problem
from tsalbp_core import Instance, solve
from tsalbp_core.algorithms.frontier.instance.encoding import encode
from tsalbp_core.algorithms.frontier.region import within
from tsalbp_core.verify.line import check


def test_a_long_line_with_a_zone_for_each_task_gets_its_line_at_once():
    tasks = range(5000)
    instance = Instance.of(dict.fromkeys(tasks, 1)).with_rules(zones={j: f"z{j}" for j in tasks})
    result = solve(instance, cycle_time=10, evaluations=100)
    assert [line.stations for line in result.front] == [5000]


def test_a_first_fit_line_keeps_every_rule():
    from tsalbp_core.algorithms.frontier.heuristics.first_fit import first_fit_line

    checked = 0
    for seed in range(300):
        problem = ruled_problem(seed, 8)
        encoding = encode(problem)
        instance, limits = encoding.instance, encoding.limits
        if instance.rules is not None and not encoding.contradictory:
            line = first_fit_line(instance, limits)
            if line is not None and within(instance.measure(line), limits):
                check(problem, encoding.numbers(line).tolist())
                checked += 1
    assert checked > 100
