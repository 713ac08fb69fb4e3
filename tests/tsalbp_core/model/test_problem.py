from dataclasses import replace

import pytest

from tsalbp_core import InputError, Instance
from tsalbp_core.problem.problem import Problem

LINE = Instance.of({"a": 4, "b": 7}, {"a": 3, "b": 1}, cycle_time=10)


def test_the_default_objectives_depend_on_whether_there_are_areas():
    assert Problem.of(LINE).variant == "1/3"
    assert Problem.of(LINE, areas="none").variant == "1"


def test_an_instances_own_limit_is_dropped_where_that_objective_is_minimized():
    both = replace(LINE, stations=2)
    assert Problem.of(both, "cycle-time").settings() == {
        "minimize": ["cycle_time"],
        "cycle_time": None,
        "stations": 2,
        "area": None,
    }
    assert Problem.of(both, "stations").stations is None
    assert Problem.of(both, "cycle-time", cycle_time=9).cycle_time == 9


def test_reversed_areas_are_the_times_backwards():
    assert Problem.of(LINE, areas="reversed").areas.scaled == (7, 4)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"cycle_time": 6.9}, r"task b \(7\) is longer than the cycle time 6.9; .* 7 or more"),
        ({"area": 2}, r"task a \(3\) is larger than the area limit 2"),
        ({"minimize": "staions"}, "did you mean 'stations'"),
        ({"minimize": "area"}, "need a limit"),
        ({"minimize": "none,area"}, "'none' cannot"),
        ({"minimize": "stations,area", "areas": "none"}, "no areas"),
        ({"stations": 0}, "station limit is 0"),
    ],
)
def test_an_impossible_problem_is_refused(options, words):
    with pytest.raises(InputError, match=words):
        Problem.of(LINE, **options)
