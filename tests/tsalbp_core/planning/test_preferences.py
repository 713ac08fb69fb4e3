import json

import pytest

from tsalbp_core import InputError, Instance, solve
from tsalbp_core.formats.goals import parse_goals
from tsalbp_core.kernels.goals import deviation, make_goals
from tsalbp_core.planning.preferences import Preferences
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import check

# Six equal tasks: 2 stations need area 1.5, 3 to 5 need 1, and 6 need 0.5.
SIX = Instance.of(dict.fromkeys(range(6), 3), dict.fromkeys(range(6), 0.5), cycle_time=10)
PROBLEM = Problem.of(SIX)
FRONT = [check(PROBLEM, line) for line in ([1, 1, 1, 2, 2, 2], [1, 1, 2, 2, 3, 3], [*range(1, 7)])]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("area<=1", [0.5, 0, 0]),
        ("area>=1", [0, 0, 0.5]),
        ("area=1", [0.5, 0, 0.5]),
        ("area=0.75..1.25", [0.25, 0, 0.25]),
    ],
)
def test_the_four_kinds_of_deviation(text, expected):
    (goal,) = parse_goals([text])
    assert [goal.deviation(line) for line in FRONT] == expected
    in_tenths = make_goals(PROBLEM, [text]).area
    assert [deviation(in_tenths, area) / 10 for area in (15, 10, 5)] == expected


@pytest.mark.parametrize("texts", [["area<5"], ["are<=5"], ["area=7..6"], ["area<=1", "area>=2"]])
def test_a_goal_that_makes_no_sense_is_refused(texts):
    with pytest.raises(InputError, match="the goal"):
        parse_goals(texts)


@pytest.mark.parametrize("algorithm", ["macs", "memetic-macs"])
@pytest.mark.parametrize(
    ("goals", "front"),
    [
        (["stations<=3", "area<=1.5"], [(2, 1.5), (3, 1)]),  # both meet them: real values decide
        (["stations=4", "area<=1"], [(4, 1)]),  # a dominated line
        (["stations>=5"], [(6, 0.5)]),
        (["stations=1", "area<=2"], [(2, 1.5)]),  # out of reach
    ],
)
def test_goals_steer_the_front(algorithm, goals, front):
    result = solve(SIX, algorithm, params={"goals": goals}, evaluations=20000)
    assert [(line.stations, line.area) for line in result.front] == front


def test_balanced_ties_keep_the_smoothest_line():
    line = Instance.of(
        dict(enumerate([5, 4, 3, 2, 1, 1])), dict.fromkeys(range(6), 0), cycle_time=15
    )
    (best,) = solve(line, "macs", params={"ties": "balanced"}, evaluations=2000).front
    assert (best.stations, best.smoothness) == (2, 0)


def test_the_cheapest_line():
    preferences = Preferences.of(PROBLEM, station_cost="0.5", area_cost=10)
    assert [preferences.cost(line) for line in FRONT] == [31, 31.5, 33]
    assert preferences.marks(FRONT) == [["cheapest"], [], []]


@pytest.mark.parametrize("algorithm", ["macs", "memetic-macs"])
@pytest.mark.parametrize("objective", ["moves", "cycle time"])
def test_a_goal_that_cannot_steer_the_search_is_refused_by_name(algorithm, objective):
    goals = ["area<=9", f"{objective.replace(' ', '-')}<=3"]
    with pytest.raises(InputError, match=f"takes goals for stations and area, not {objective}"):
        solve(SIX, algorithm, params={"goals": goals})


def test_the_nearest_line_by_shares_of_the_goals():
    preferences = Preferences.of(PROBLEM, ["stations<=2", "area<=0.5"])  # 0 + 2, 0.5 + 1 and 2 + 0
    assert preferences.marks(FRONT) == [[], ["nearest the goals"], []]


@pytest.mark.usefixtures("folder")
def test_a_goal_marks_the_front_of_an_algorithm_that_takes_none(cli):
    options = ["--algorithm", "morga", "--set", "gamma=1", "--evaluations", 500, "--json"]
    reply = cli("solve", "line.csv@10", *options, "--goal", "area<=3", "--station-cost", 7)
    front = json.loads(reply.out)["front"]
    assert [(p["stations"], p["nearest"], p["cost"], p["cheapest"]) for p in front] == [
        (3, False, 21, True),
        (4, True, 28, False),
    ]


@pytest.mark.usefixtures("data")
def test_the_spanish_goal_for_nissan_is_out_of_reach(cli):
    goals = ["--goal", "stations=16", "--goal", "area=5.7"]
    reply = cli("solve", "nissan", "--algorithm", "macs", *goals, "--evaluations", 2000)
    assert "stations=16 is out of reach: no line has stations below 17" in reply.err
    assert "nearest the goals" in reply.out


def test_a_goal_for_moves():
    with pytest.raises(InputError, match="give it with --from"):
        Preferences.of(PROBLEM, ["moves<=2"])
    problem = Problem.of(SIX.with_today({j: j + 1 for j in range(6)}), "stations,moves", moves=4)
    front = [check(problem, line) for line in ([1, 1, 1, 4, 4, 4], [1, 1, 1, 4, 5, 6])]
    assert Preferences.of(problem, ["moves<=2"]).marks(front) == [[], ["meets the goals"]]
    obstacles = [parse_goals([text])[0].obstacle(problem) for text in ("moves=0", "moves>=5")]
    assert obstacles == [None, "no line has moves above 4"]


def test_goals_and_costs_count_workplaces():
    """The task of 25 needs three workplaces, which take 25/3 each; the other may have a fourth."""
    problem = Problem.of(Instance.of({"a": 25, "b": 4}), cycle_time=10, parallel=True)
    texts = ("stations=4", "stations=5", "cycle-time<=9", "cycle-time<=8")
    assert [parse_goals([text])[0].obstacle(problem) for text in texts] == [
        None,
        "no line has stations above 4",
        None,
        "no line has cycle time below 8.333334",
    ]
    assert Preferences.of(problem, station_cost=7).cost(check(problem, [1, 1])) == 21
