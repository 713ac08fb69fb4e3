import itertools

import pytest

from experiments.apps.workbench.views.graph_layout import graph_layout
from tests.experiments.workbench.client import MIX, MOWER, placement
from tests.support import LINE
from tsalbp_core import generate_instance

# The line that docs/real-lines.md shows.
GUIDE = {task: k for k, tasks in enumerate(["AC", "EFL", "BDGH", "IJK", "MN"], 1) for task in tasks}
SMALL = {"a": 1, "b": 1, "c": 2, "d": 2, "e": 3}


@pytest.fixture
def small(bench):
    return bench.open(LINE, ["cycle-time", "10"])


def test_a_move_gives_the_figures_and_the_broken_rules(bench, small):
    view = bench.judge(small, SMALL, move=[4, 1])
    assert [station["texts"] for station in view["stations"]] == [["13", "6"], ["7", "5"]]
    assert view["figures"].items() >= {"Stations": "2", "Efficiency": "76.9%"}.items()  # 20 / 26
    assert [(v["kind"], v["tasks"], v["stations"]) for v in view["violations"]] == [
        ("precedence", [4, 2], []),
        ("precedence", [4, 3], []),
        ("time", [], [1]),
    ]


def test_a_gap_closes_unless_stations_are_places(bench, small):
    spread = SMALL | {"e": 5}
    assert bench.judge(small, spread)["assignment"] == [1, 1, 2, 2, 3]
    pinned = bench.judge(small | {"pins": [["e", 5]]}, spread)
    assert (pinned["assignment"], pinned["violations"]) == ([1, 1, 2, 2, 5], [])
    assert bench.judge(small, SMALL, move=[1, 2], insert=True)["assignment"] == [1, 2, 3, 3, 4]


def test_tied_tasks_move_together(bench, small):
    tied = small | {"together": [["c", "d"]]}
    assert bench.judge(tied, SMALL, move=[2, 3])["assignment"] == [1, 1, 2, 2, 2]


def test_a_task_that_is_new_in_the_table_gets_a_station_and_a_remark(bench, small):
    view = bench.judge(small, {"gone": 1, "a": 1, "b": 1, "c": 2, "d": 2})
    assert view["assignment"] == [1, 1, 2, 2, 3]
    assert "Task e had no station" in view["remarks"][0]


@pytest.mark.parametrize("limit", [[], [["stations", "5"]]])
def test_a_station_lights_up_just_if_the_move_breaks_nothing(bench, limit):
    document, lit = bench.open(MOWER, *MIX, *limit), 0
    for task in range(len(GUIDE)):
        asked = {"document": document, "line": placement(GUIDE), "task": task}
        targets = bench.ask("targets", asked)["targets"]
        assert sorted(targets) == list("123456")
        for station, obstacle in targets.items():
            broken = bench.judge(document, GUIDE, move=[task, int(station)])["violations"]
            assert obstacle in ([each["kind"] for each in broken] or [""])
            lit += not obstacle
    assert lit > len(GUIDE)


def test_an_overload_is_rounded_only_as_far_as_it_still_shows(bench):
    document = bench.open(
        "Task,Time,Pred\nA,20,\nB,13.334,A\n", ["demand", "3"], ["available", "100"]
    )
    (broken,) = bench.judge(document, {"A": 1, "B": 1})["violations"]
    assert broken["words"] == "station 1 has time 33.334, over the limit of 33.33333"


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ({"pins": [["A", 2]]}, "the table allows it only at 1"),
        ({"apart": [["A", "Z"]]}, "task Z is no longer in the table"),
    ],
)
def test_a_rule_that_does_not_fit_the_table_is_refused(bench, rule, words):
    assert words in bench.ask("problem", bench.open(MOWER, *MIX, **rule))["faults"][0]["words"]


def test_nothing_overlaps_in_a_graph_of_150_tasks():
    arcs = generate_instance(150).arcs
    layout = graph_layout(150, arcs)
    depths, lanes = layout["depths"], layout["lanes"]
    assert all(depths[j] - len(lanes[j]) - 1 <= depths[i] < depths[j] for i, j in arcs)
    spans = [(d, y - 11, y + 11) for d, y in zip(depths, layout["heights"], strict=True)]
    for depth, lane in zip(depths, lanes, strict=True):
        spans += [(depth - len(lane) + i, y - 1, y + 1) for i, y in enumerate(lane)]
    assert all(a[0] < b[0] or a[2] < b[1] for a, b in itertools.pairwise(sorted(spans)))
