"""What `solve`, `check` and a sweep ask for and say, where a default could give a wrong answer."""

import json
from dataclasses import asdict, replace
from decimal import Decimal
from fractions import Fraction

import pytest

from experiments.sweep.plan import load_plan
from tsalbp_core import InputError, Instance, Line, load_instance, solve
from tsalbp_core.problem.problem import Problem

GARMENT = "Op,Work,{},Predecessors\nS1,Hem,0.5,\nS2,Cuff,0.3,S1\nS3,Collar,0.7,S2\n"
SHIFT = ("--demand", 600, "--available", "8:00:00")
UNORDERED = "task,time,station\na,6,1\nb,6,2\nc,4,3\nd,4,3\n"
IN2 = "3\n4\n3\n5\n1,2\n1,3\n-1,-1\n"
SWEEP = "algorithms: [rpw]\nbudget: {evaluations: 1}\nminimize: stations\n"


@pytest.fixture
def write(folder):
    def call(text, name="own.csv"):
        (folder / name).write_text(text)
        return name

    return call


def front(reply):
    assert reply.status == 0, reply.err
    return json.loads(reply.out)["front"]


def test_a_garment_table_goes_from_minutes_to_the_right_line(cli, write):
    """480 minutes over 600 pieces are 0.8, so hem and cuff share a station."""
    outs = ("--out", "a.csv", "--out", "a.xlsx", "--out", "a.json")
    reply = cli("solve", write(GARMENT.format("SAM")), *SHIFT, *outs)
    assert "2 stations at cycle time 0.8 min, idle time 0.1 min" in reply.out
    assert "time (min)" in reply.out
    assert [load_instance(name).unit for name in ("a.csv", "a.xlsx")] == ["min", "min"]
    assert json.loads(cli("solve", "a.xlsx", *SHIFT, "--json").out)["time_unit"] == "min"


@pytest.mark.parametrize("limit", [SHIFT, ("--cycle-time", "0:48"), ("--cycle-time", "48 s")])
def test_a_limit_with_a_unit_needs_that_of_the_times(cli, write, limit):
    stop = cli("solve", write(GARMENT.format("Time")), *limit)
    assert (stop.status, stop.out, "--time-unit" in stop.err) == (2, "", True)
    counts = [
        front(cli("solve", "own.csv", *limit, "--time-unit", unit, "--json"))[0]["stations"]
        for unit in ("min", "s")
    ]
    assert counts == [2, 1]


def test_a_tmu_is_a_hundred_thousandth_of_an_hour():
    line = Instance.of({"a": 500, "b": 500, "c": 1})
    (found,) = solve(line, "rpw", demand=100, available="1 h", time_unit="tmu").front
    assert (found.stations, found.cycle_time) == (2, 1000)


def test_a_table_without_precedences_is_solved_once_its_order_is_given(cli, write):
    stop = cli("solve", write(UNORDERED), "--cycle-time", 10)
    assert (stop.status, stop.out) == (2, "")
    assert "--order rows" in stop.err
    # In order, 6 | 6 4 | 4. In any order, 6 4 | 6 4.
    for order, stations in (("rows", 3), ("any", 2)):
        reply = cli("solve", "own.csv", "--cycle-time", 10, "--order", order, "--json")
        assert front(reply)[0]["stations"] == stations
        assert solve("own.csv", cycle_time=10, order=order).front[0].stations == stations
    with pytest.raises(InputError, match="--order rows"):
        solve(load_instance("own.csv", columns={"predecessors": "none"}), cycle_time=10)


def test_an_order_does_not_replace_precedences(cli, write):
    reply = cli("solve", write(GARMENT.format("SAM")), *SHIFT, "--order", "any")
    assert (reply.status, "precedences of its own" in reply.err) == (2, True)


def test_check_scores_a_line_without_an_order_but_offers_no_other(cli, write):
    reply = cli("check", write(UNORDERED), "own.csv", "--cycle-time", 10, "--json")
    data = json.loads(reply.out)
    assert (reply.status, data["today"]["stations"], "front" in data) == (0, 3, False)
    assert "--order rows" in reply.err


def test_converting_a_table_does_not_settle_its_order(cli, write):
    cli("instances", "convert", write(UNORDERED), "--out", "clean.csv")
    assert load_instance("clean.csv").needs_order
    assert "--order" in cli("instances", "convert", "own.csv", "--out", "clean.alb").err


def test_a_sweep_takes_the_order_and_the_unit(write):
    entry = f"{SWEEP}instances: [{write(UNORDERED)}]\ndemand: 6\navailable: 1 h\n"
    for missing, given in (("order", "time_unit: min"), ("time_unit", "order: rows")):
        with pytest.raises(InputError, match=missing):
            load_plan(write(entry + given, "sweep.yaml"))
    (case,) = load_plan(write(entry + "time_unit: min\norder: rows", "sweep.yaml")).cases
    assert (case.problem.cycle_time, len(case.problem.instance.arcs)) == (10, 3)


def test_only_the_catalogue_makes_areas_up_unasked(cli, write, data):
    own = ("solve", write(IN2, "own.in2"), "--cycle-time", 8, "--json")
    assert [point["area"] for point in front(cli(*own))] == [0]
    assert [point["area"] for point in front(cli(*own, "--areas", "reversed"))] == [7, 5]
    assert load_instance(data / "in2/JACKSON.IN2").areas is None
    assert load_instance("jackson").areas.total == 46


def test_a_takt_that_is_no_decimal_holds_work_that_fits_it_exactly(cli, write):
    """1237 x 21.489 + 914 x 24.634 = 49097.369."""
    write("task,X,Y,predecessors\na,12.959,13.05,\nb,8.53,11.584,a\n")
    mix = ("--model", "X=1237", "--model", "Y=914", "--demand", 2151, "--json")
    (point,) = front(cli("solve", "own.csv", *mix, "--available", "49097.369"))
    assert (point["stations"], point["efficiency"], point["optimal"]) == (1, 1, True)
    assert front(cli("solve", "own.csv", *mix, "--available", "49097.368"))[0]["stations"] == 2
    line = load_instance("own.csv", models={"X": 1237, "Y": 914})
    problem = Problem.of(line, demand=2151, available="49097.369", peak="110%")
    again = Problem.of(line, **json.loads(json.dumps(problem.settings())))
    assert again.cycle_time == Fraction(49097369, 2151000) == problem.peak / Fraction("1.1")
    assert [r.capacity() for r in again.resources] == [r.capacity() for r in problem.resources]


def test_a_limit_in_another_unit_is_exact_too(write):
    """20 seconds are a third of a minute, and three workplaces hold one minute."""
    write("task,time (min),predecessors\na,1,\n")
    assert solve("own.csv@20 s", parallel=True).front[0].stations == 3


def test_a_rounded_takt_that_admits_the_same_lines_keeps_the_keys_of_stored_runs():
    problem = Problem.of(Instance.of({"a": 4}), demand=3, available=100)
    assert (problem.cycle_time, problem.settings()["cycle_time"]) == (Fraction(100, 3), 33.333333)


def test_the_rule_for_workplaces_stands_beside_a_proof_and_in_a_conflict(cli, write):
    rule = "only as many workplaces as its longest task needs"
    given = ("solve", write("task,time,pred\na,11,\nb,11,a\n"), "--cycle-time", 10, "--parallel")
    (proof,) = (line for line in cli(*given).out.splitlines() if "proved optimal" in line)
    assert rule in proof
    assert rule in json.loads(cli(*given, "--json").out)["assumed"][0]
    assert rule in cli(*given, "--stations", 3).err
    write("task,time,pred,together\na,11,,b\nb,11,a,\n")
    assert rule in cli(*given).err


def test_people_who_are_left_over_are_named(cli, write):
    chain = write("task,time,pred\na,10,\nb,3,a\nc,3,b\nd,3,c\n")
    given = ("solve", chain, "--minimize", "cycle-time", "--stations", 4)
    out = cli(*given).out
    assert "2 of the 4 stations, so 2 operators are left over" in out
    assert "the efficiency is 47.5%. More cannot be faster, since task a takes 10." in out
    assert front(cli(*given, "--json"))[0]["unused_stations"] == 2


@pytest.mark.parametrize(
    ("minimize", "cycle_time"), [("cycle-time,stations", 10), ("stations,cycle-time", 19)]
)
def test_the_line_that_is_written_is_the_best_in_the_objective_named_first(
    cli, write, minimize, cycle_time
):
    chain = write("task,time,pred\na,10,\nb,3,a\nc,3,b\nd,3,c\n")
    cli("solve", chain, "--minimize", minimize, "--out", "out.csv")
    today = json.loads(cli("check", chain, "out.csv", "--no-search", "--json").out)["today"]
    assert today["cycle_time"] == Decimal(cycle_time)


@pytest.mark.parametrize(
    ("given", "cause"),
    [(["--arcs", ""], "name is empty"), (["--evaluations", "1.000"], "number of thousands")],
)
def test_a_value_that_may_be_a_slip_is_refused(cli, folder, given, cause):
    reply = cli("solve", "line.csv@10", *given)
    assert reply.status == 2
    assert cause in reply.err


def test_check_names_the_options_of_a_search_that_it_did_not_make(cli, folder):
    (folder / "today.csv").write_text("task,station\na,1\nb,1\nc,2\nd,2\ne,3\n")
    reply = cli("check", "line.csv@10", "today.csv", "--no-search", "--seconds", 3)
    assert reply.status == 0
    assert "nothing was done with --seconds" in reply.err


def test_a_lines_moves_are_one_of_its_fields():
    line = Line(2, 0, 7, 0.5, 1.0, {}, False, None, 3)
    assert (asdict(line)["moves"], line.values["moves"]) == (3, 3)
    assert replace(line, moves=1).to_dict()["moves"] == 1
