"""The checker on lines with rules. Each expected value is worked out by hand."""

import json
from decimal import Decimal
from fractions import Fraction

import pytest

from tsalbp_core import InputError, Instance, solve
from tsalbp_core.planning.stations import list_moves, list_stations
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import check, violations

FOUR = Instance.of({"a": 4, "b": 5, "c": 6, "d": 1}, arcs=[("a", "b")], cycle_time=10)
MIX = {"small": {"a": 4, "b": 2, "c": 6}, "large": {"a": 5, "b": 9, "c": 6, "d": 1}}
EVERYTHING = (
    FOUR.with_models(MIX, {"small": 2, "large": 1})
    .with_limit("risk", {"a": 1.5, "b": 2}, 3)
    .with_rules(together=[("d", "a")], apart=[("a", "b")], zones={"a": "top", "b": "rear"})
    .with_rules(allowed={"c": [4, 5, 6, 9]})
    .with_today({"a": 2, "b": 2, "c": 4, "d": 2})
)


def test_each_broken_rule_is_named():
    problem = Problem.of(EVERYTHING, peak="110%", moves=2)
    assert violations(problem, [1, 1, 3, 2]) == [
        "station 1 has time 14 for model 'large', over the peak of 11",
        "station 1 has risk 3.5, over the limit of 3",
        "tasks a and d must share a station, but are at stations 1 and 2",
        "tasks a and b must be apart, but share station 1",
        "station 1 mixes the zones 'top' (task a) and 'rear' (task b)",
        "task c is at station 3, but is allowed only at 4-6, 9",
        "3 tasks move, over the limit of 2",
    ]


def test_places_keep_their_numbers_and_empty_ones_do_not_count():
    problem = Problem.of(EVERYTHING, peak=11)
    line = check(problem, [2, 7, 4, 2])
    assert (line.stations, line.moves, line.cycle_time) == (3, 1, 6)
    assert [(s.number, s.labels["zones"]) for s in list_stations(problem, line)] == [
        (2, ("top",)),
        (4, ()),
        (7, ("rear",)),
    ]
    assert list_moves(problem, line) == [(1, 2, 7)]
    assert violations(Problem.of(FOUR), [1, 1, 3, 3]) == ["station 2 is empty"]


def test_means_are_exact():
    """13/3 + 13/3 + 1/3 is 9, though no rounding of the three to six decimals says so."""
    problem = Problem.of(FOUR.with_models(MIX, {"small": 2, "large": 1}), cycle_time=9)
    assert check(problem, [1, 1, 2, 1]).cycle_time == 9
    assert check(problem, [1, 1, 2, 2]).cycle_time == Decimal("8.666667")
    assert solve(problem.instance, "rpw", cycle_time=9).front[0].stations == 2


def test_parallel_stations_count_their_workplaces():
    instance = Instance.of({"a": 25, "b": 4, "c": 8, "d": 2}, {"a": 2, "b": 2, "c": 1, "d": 1})
    problem = Problem.of(instance, cycle_time=10, parallel=True, area=4, stations=4)
    line = check(problem, [1, 1, 2, 2])
    assert (line.stations, line.cycle_time, line.efficiency) == (4, 10, 39 / 40)
    assert line.to_dict()["workplaces"] == {"1": 3, "2": 1}
    assert violations(problem, [1, 1, 2, 1]) == [
        "station 1 has time 31, over the limit of 3 x 10",
        "station 1 has area 5, over the limit of 4",
    ]
    assert violations(problem, [1, 2, 3, 3]) == ["there are 5 workplaces, over the limit of 4"]


def test_a_takt_that_is_no_decimal_admits_exactly_what_fits():
    """At 100 seconds for 3 units, three workplaces hold 100 and no more."""
    instance = Instance.of({"a": 99, "b": 1, "c": 0.01})
    problem = Problem.of(instance, demand=3, available=100, parallel=True)
    assert check(problem, [1, 1, 2]).workplaces == {1: 3, 2: 1}
    assert violations(problem, [1, 1, 1])
    assert Problem.of(FOUR, demand=3, available=100).cycle_time == Fraction(100, 3)


def test_the_chance_of_overrun():
    """Deviations of 0.6 and 0.8 add up to 1, which is the first station's idle time."""
    problem = Problem.of(FOUR.with_deviations({"a": 0.6, "b": 0.8}))
    first, second = list_stations(problem, check(problem, [1, 1, 2, 2]))
    assert (first.overrun, second.overrun) == (pytest.approx(0.158655, abs=1e-6), 0)
    assert problem.instance.digest == FOUR.digest


def test_an_instance_and_its_problem_come_back_from_json():
    problem = Problem.of(EVERYTHING, "stations,moves", peak="112.5%", parallel=True, moves=0)
    instance = Instance.from_json(EVERYTHING.to_json(), "line")
    again = Problem.of(instance, **json.loads(json.dumps(problem.settings())))
    assert (instance.digest, again.settings()) == (EVERYTHING.digest, problem.settings())
    assert (again.resources, again.instance.rules) == (problem.resources, EVERYTHING.rules)


def test_an_algorithm_is_refused_a_rule_that_it_cannot_keep():
    with pytest.raises(InputError, match="rpw does not take allowed stations"):
        solve(FOUR.with_rules(allowed={"a": [2]}), "rpw")


@pytest.mark.parametrize(
    ("instance", "options", "words"),
    [
        (FOUR, {"peak": 12}, "name their columns with --model"),
        (EVERYTHING, {"peak": 8}, r"task b \(9\) is longer in model 'large' than the peak 8"),
        (EVERYTHING, {"peak": "110%", "minimize": "cycle-time", "stations": 3}, "as a time"),
        (FOUR, {"parallel": True, "minimize": "cycle-time", "stations": 3}, "stations need one"),
        (FOUR, {"parallel": True, "cycle_time": 0.01}, "600 workplaces"),
        (FOUR, {"cycle_time": 5}, "or allow parallel stations"),
        (FOUR, {"minimize": "moves"}, "give it with --from"),
        (FOUR, {"demand": 3}, "give both"),
        (FOUR, {"demand": 3, "available": 30, "cycle_time": 10}, "leave one out"),
        (FOUR.with_limit("risk", {"a": 4}, 3), {}, "larger than the limit on risk 3"),
    ],
)
def test_options_that_do_not_fit_are_refused(instance, options, words):
    with pytest.raises(InputError, match=words):
        Problem.of(instance, **options)
