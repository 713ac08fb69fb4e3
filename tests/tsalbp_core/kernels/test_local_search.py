import itertools

import pytest

from tests.support import compiled, small_instance
from tsalbp_core import Instance
from tsalbp_core.kernels import local_search
from tsalbp_core.kernels.data.graph import make_graph
from tsalbp_core.kernels.data.line import new_line
from tsalbp_core.kernels.data.workloads import write_line
from tsalbp_core.kernels.goals import make_goals
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import check, violations


def prepare(problem, stations, area_weight, goals=(), max_stations=20, nodes=10**6):
    graph, line, start = make_graph(problem), new_line(len(stations)), check(problem, stations)
    line.station_of[:] = [station - 1 for station in stations]
    line.size.stations, line.size.area = start.stations, int(start.area)
    goals = make_goals(problem, goals)
    search = local_search.new_local_search(graph, goals, 1.0, 20, max_stations, nodes)
    local_search.begin(graph, search, line, area_weight)
    return graph, search, line


def after(move, times, areas, stations, arcs=(), area_weight=0.5, **options):
    line = Instance.of(dict(enumerate(times)), dict(enumerate(areas)), arcs, cycle_time=10)
    graph, search, result = prepare(Problem.of(line), stations, area_weight, **options)
    move(graph, search)
    write_line(search.workloads, result)
    return (result.station_of + 1).tolist()


@pytest.mark.parametrize(
    ("times", "arcs", "expected"),
    [
        ([1, 1, 1, 1], [], [3, 1, 2, 3]),  # the largest task, to the station of least area
        ([1, 1, 1, 10], [], [2, 1, 2, 3]),  # that one has no time left
        ([1, 1, 1, 1], [(0, 2)], [2, 1, 2, 3]),  # or lies past a successor
        ([1, 1, 1, 1], [(0, 1)], [1, 3, 2, 3]),  # the largest cannot move, so the next does
        ([1, 1, 10, 10], [], [1, 1, 2, 3]),
    ],
)
def test_the_area_move(times, arcs, expected):
    assert after(local_search.shrink_area, times, [5, 4, 2, 1], [1, 1, 2, 3], arcs) == expected


def test_the_area_move_must_lower_the_largest_area():
    assert after(local_search.shrink_area, [1] * 4, [3, 3, 6, 1], [1, 1, 2, 3]) == [1, 1, 2, 3]


def test_the_station_move_empties_the_station_with_the_fewest_tasks():
    assert after(local_search.drop_station, [2] * 5, [0] * 5, [1, 1, 2, 3, 3]) == [1, 1, 1, 2, 2]


def test_the_branch_and_bound_backtracks_unless_its_nodes_run_out():
    # Task 0 fits both other stations, but task 1 must stay ahead of task 2.
    line = [4, 3, 3, 3, 3, 3], [0] * 6, [1, 1, 2, 2, 3, 3], [(1, 2)]
    assert after(local_search.drop_station, *line) == [2, 1, 1, 1, 2, 2]
    assert after(local_search.drop_station, *line, nodes=1, max_stations=1) == line[2]


@pytest.mark.parametrize(
    ("area_weight", "goals", "expected"),
    [
        (0.3, [], [1, 1]),
        (0.4, [], [1, 2]),
        (0.9, ["area<=7"], [1, 1]),
        (0.1, ["stations=2"], [1, 2]),
    ],
)
def test_a_station_is_traded_for_area_by_the_weights(area_weight, goals, expected):
    """One station less against two units of area more."""
    options = {"area_weight": area_weight, "goals": goals}
    assert after(local_search.drop_station, [1, 1], [5, 2], [1, 2], **options) == expected


def test_a_station_is_emptied_exactly_when_brute_force_can():
    outcomes = set()
    for seed in range(300):
        problem = Problem.of(small_instance(seed, 5))
        tasks = range(len(problem.instance))
        lines = [list(s) for s in itertools.product((1, 2, 3), repeat=len(tasks))]
        lines = [line for line in lines if not violations(problem, line)]
        for stations in [line for line in lines if max(line) == 3][:2]:
            kept = {j: stations[j] // 2 + 1 for j in tasks if stations[j] != 2}
            limit = check(problem, stations).area + 3  # at weight 0.25, a station is worth 3
            possible = any(
                max(line) == 2
                and kept.items() <= set(enumerate(line))
                and check(problem, line).area < limit
                for line in lines
            )
            graph, search, result = prepare(problem, stations, 0.25)
            assert compiled(local_search.empty_station)(graph, search, 1) == possible
            write_line(search.workloads, result)
            assert check(problem, (result.station_of + 1).tolist()).stations == 3 - possible
            outcomes.add(possible)
    assert outcomes == {True, False}


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        (lambda line: line.with_rules(apart=[(0, 3)]), [2, 1, 2, 3]),
        (lambda line: line.with_rules(zones={0: "top", 3: "rear"}), [2, 1, 2, 3]),
        (lambda line: line.with_rules(zones={0: "top", 2: "rear"}), [3, 1, 2, 3]),
        (lambda line: line.with_limit("risk", {0: 2, 2: 2, 3: 2}, 3), [1, 3, 2, 3]),
    ],
)
def test_the_area_move_takes_the_best_station_that_the_rules_allow(rule, expected):
    line = rule(Instance.of(dict.fromkeys(range(4), 1), dict(enumerate([5, 4, 2, 1]))))
    graph, search, result = prepare(Problem.of(line, cycle_time=10), [1, 1, 2, 3], 0.5)
    local_search.shrink_area(graph, search)
    write_line(search.workloads, result)
    assert (result.station_of + 1).tolist() == expected
