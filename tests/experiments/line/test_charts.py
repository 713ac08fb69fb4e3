import pytest
import vl_convert

from experiments.present.charts.line import line_charts
from experiments.present.line.view import LineView
from tests.experiments.real_line import ODD, rebalanced
from tsalbp_core import Instance
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import check, measure


def charts_of(problem, line):
    return line_charts(LineView(problem, line))


def records(chart, layer):
    spec = chart.to_dict()
    return spec["datasets"][(spec["layer"][layer].get("data") or spec["data"])["name"]]


@pytest.fixture
def balanced():
    instance = Instance.of(
        {"b": 3, "a": 4.5, "c": 5},
        {"b": 1, "a": 3, "c": 2},
        [("a", "b"), ("b", "c"), ("a", "c")],
        task_names={"a": "Fit <b>"},
    )
    problem = Problem.of(instance, cycle_time=8)
    return charts_of(problem, check(problem, [1, 1, 2]))


def test_bars_stack_tasks_in_working_order_against_the_limit(balanced):
    bars = [(r["task"], r["station"], r["start"], r["end"]) for r in records(balanced["time"], 0)]
    assert bars == [("a", 1, 0, 4.5), ("b", 1, 4.5, 7.5), ("c", 2, 0, 5)]
    assert records(balanced["time"], 2) == [{"limit": 8}]
    assert records(balanced["area"], 2) == [{"limit": 4}]
    assert "a: Fit &lt;b&gt;" in vl_convert.vegalite_to_svg(balanced["time"].to_dict())


def test_the_graph_runs_forwards_without_implied_arcs(balanced):
    chart = balanced["precedences"]
    assert [link["x"] < link["x2"] for link in records(chart, 0)] == [True, True]
    b, a, c = (node["colour"] for node in records(chart, 1))
    assert a == b != c


def test_the_largest_line_is_drawn_by_station():
    tasks = range(20_000)
    instance = Instance.of(dict.fromkeys(tasks, 1), arcs=[(j - 1, j) for j in tasks[1:]])
    problem = Problem.of(instance, cycle_time=100)
    charts = charts_of(problem, check(problem, [1 + j // 100 for j in tasks]))
    assert [bar["end"] for bar in records(charts["time"], 0)] == [100] * 200
    assert sum(cell["precedences"] for cell in records(charts["precedences"], 0)) == 19_999


def test_a_simple_line_has_no_further_pictures(balanced):
    assert list(balanced) == ["time", "area", "precedences"]


def test_a_real_lines_pictures_show_its_features():
    charts = charts_of(*rebalanced())
    assert list(charts) == ["moves", "time", "models", "limit-1", "precedences"]
    arrows = [(r["task"], r["today"], r["station"]) for r in records(charts["moves"], 0)]
    assert arrows == [("b", 4, 1), ("d", 6, 5)]
    ends = [bar["end"] for bar in records(charts["time"], 0)]
    assert ends == pytest.approx([13 / 3, 25 / 3, 15 / 2, 1 / 3])
    assert [point["x"] for point in records(charts["models"], 1)] == [7, 11, 6, 10.5, 0, 1]
    assert records(charts["models"], 2) == [{"limit": 12}]
    assert [bar["end"] for bar in records(charts["limit-1"], 0)] == [1.5, 2.5, 2, 0]
    rows = charts["time"].to_dict()["layer"][0]["encoding"]["y"]["scale"]["domain"]
    assert rows == ["top · 1", "2-3", f"{ODD} · 4 \N{MULTIPLICATION SIGN}2", "5", "6"]
    for name in ("moves", "time", "models", "limit-1"):
        svg = vl_convert.vegalite_to_svg(charts[name].to_dict())
        assert '=&lt;b&gt;"\\' in svg
        assert svg.count(">stays empty<") == (0 if name == "moves" else 2)


def test_a_large_rebalancing_is_drawn_by_station():
    tasks = range(1200)
    instance = Instance.of(dict.fromkeys(tasks, 1)).with_today({j: 1 + j // 10 for j in tasks})
    instance = instance.with_models({f"m{k}": dict.fromkeys(tasks, k) for k in range(1, 10)})
    problem = Problem.of(instance, cycle_time=10)
    charts = charts_of(problem, measure(problem, [1000 + j // 2 for j in tasks]))
    assert sum(cell["moves"] for cell in records(charts["moves"], 0)) == 1200
    assert [(p["model"], p["x"]) for p in records(charts["models"], 1)] == [("m9", 18)] * 600
