"""The options that state a real line, on the command line, in Python and in a sweep."""

import json
import shlex
from decimal import Decimal
from pathlib import Path

import pytest

from experiments.sweep.plan import load_plan
from tests.spreadsheets import xlsx
from tests.support import write_sweep
from tsalbp_core import InputError, load_instance, solve
from tsalbp_core.formats.typed import LineOptions

# With three sedans to a coupe, the means are 5, 3, 4 and 6 minutes.
MIX = """\
Task,Sedan (min),Coupe (min),Risk,Pred,Not with,Station
A,4,8,3,,,WS1
B,4,,1,A,,WS1
C,4,4,2,A,A,WS3
D,6,6,4,B C,,WS3
"""
MODELS = ("--model", "Sedan=3", "--model", "Coupe=1")
DEMANDS = {"Sedan": 3, "Coupe": 1}


@pytest.fixture(autouse=True)
def _files(folder):
    Path("mix.csv").write_text(MIX)
    Path("other.json").write_text('{"A": 1, "B": 4, "C": 1, "D": 4}')


def checked(cli, *arguments):
    reply = cli("check", *arguments, "--no-search", "--json")
    assert reply.out, reply.err
    return json.loads(reply.out) | {"notes": reply.err}


def test_check_names_each_broken_rule(cli):
    limits = ("--cycle-time", 9, "--peak", "110%", "--limit", "Risk=4")
    found = checked(
        cli, "mix.csv", "other.json", *MODELS, *limits, "--from", "mix.csv", "--moves", 2
    )
    assert found["violations"] == [
        "station 4 has time 10 min for model 'Sedan (min)', over the peak of 9.9 min",
        "station 1 has time 12 min for model 'Coupe (min)', over the peak of 9.9 min",
        "station 1 has Risk 5, over the limit of 4",
        "station 4 has Risk 5, over the limit of 4",
        "tasks A and C must be apart, but share station 1",
        "3 tasks move, over the limit of 2",
    ]
    assert (found["today"]["moves"], found["today"]["stations"], found["ignored"]) == (3, 2, [])


def test_check_keeps_station_numbers_only_where_they_are_places(cli):
    def stations(*options):
        found = checked(cli, "mix.csv", "mix.csv", *MODELS, *options)
        assert (found["feasible"], found["ignored"]) == (True, ["Risk"])
        return list(found["today"]["assignment"].values())

    assert stations() == [1, 1, 2, 2]
    assert stations("--minimize", "stations,moves") == [1, 1, 3, 3]


def test_check_counts_workplaces_for_todays_limit(cli):
    Path("long.csv").write_text("task,time,station\na,25,1\nb,4,1\nc,9,2\n")
    options = ("--parallel", "--cycle-time", 10, "--minimize", "cycle-time")
    found = checked(cli, "long.csv", "long.csv", *options)
    assert (found["feasible"], found["today"]["stations"]) == (True, 4)
    assert "today's number, 4" in found["notes"]


@pytest.mark.parametrize("available", ["7,5 h", "450 min", "7:30:00", "7 h 30 min", "450", 450])
def test_the_available_time_is_brought_to_the_tables_unit(available):
    line = load_instance("mix.csv", models=DEMANDS)
    assert LineOptions(demand="40", available=available).problem(line).cycle_time == Decimal(
        "11.25"
    )


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (("--demand", 40, "--available", "7:30"), "write 7:30:00 or '7 min 30 s'"),
        (("--demand", 40), "give both"),
        (("--cycle-time", 9, "--moves", 1), "give it with --from"),
        (("--cycle-time", 9, "--from", "other.json", "--out", "other.json"), "would overwrite"),
        (("--cycle-time", 9, "--from-sheet", "x"), "give its file with --from"),
    ],
)
def test_options_that_do_not_fit_are_refused(cli, options, words):
    reply = cli("solve", "mix.csv", *MODELS, "--algorithm", "rpw", *options)
    assert (reply.status, words in " ".join(reply.err.split())) == (2, True)


def test_a_solved_table_reads_back_as_the_same_problem(cli):
    options = (*MODELS, "--limit", "Risk=6", "--cycle-time", 10, "--peak", 12)
    for out in ("new.csv", "new.xlsx"):
        reply = cli(
            "solve", "mix.csv", *options, "--algorithm", "rpw", "--from", "mix.csv", "--out", out
        )
        assert "--minimize moves finds the fewest" in " ".join(reply.err.split())
        again = load_instance(out, models=DEMANDS, limits={"Risk": 6}, today=out)
        first = load_instance("mix.csv", models=DEMANDS, limits={"Risk": 6})
        assert (again.models, again.limits, again.rules) == (
            first.models,
            first.limits,
            first.rules,
        )
        assert checked(cli, out, out, *options)["feasible"]


def test_python_takes_the_same_options():
    given = {"limits": {"Risk": 4}, "today": "mix.csv", "demand": 45, "available": "7,5 h"}
    (line,) = solve("mix.csv", "rpw", models=DEMANDS, peak="120%", **given).front
    assert (line.assignment, line.moves) == ({"A": 1, "B": 1, "C": 2, "D": 3}, 1)
    loaded = load_instance("mix.csv", models=["Sedan", "Coupe"], limits={"Risk": 9})
    restated = {"Sedan (min)": 3, "Coupe (min)": 1}
    assert solve(loaded, "rpw", models=restated, peak=12, **given).front == (line,)
    with pytest.raises(InputError, match="unknown model 'Van'"):
        solve(loaded, "rpw", models=["Van"], cycle_time=10)


def test_todays_line_may_be_on_one_of_several_sheets():
    def rows(*stations):
        return [["Task", "Time", "Station"], *zip("AB", (1, 2), stations, strict=True)]

    Path("two.xlsx").write_bytes(xlsx({"Fan": rows(1, 2), "Lamp": rows(0, 4)}))
    assert load_instance("two.xlsx", sheet="Fan", today="two.xlsx").today == (1, 2)
    assert load_instance("two.xlsx", sheet="Fan", today="two.xlsx", today_sheet="Lamp").today == (
        1,
        5,
    )


def test_show_tells_of_models_limits_and_rules(cli):
    arguments = ("instances", "show", "mix.csv", *MODELS, "--limit", "Risk=6")
    shown = json.loads(cli(*arguments, "--json").out)
    assert shown["models"][1] == {"name": "Coupe (min)", "demand": 1, "total_time": 18}
    assert shown["limits"] == [{"name": "Risk", "most": 6, "total": 10}]
    assert "apart A and C" in " ".join(cli(*arguments).out.split())


def test_a_generated_line_is_feasible_with_the_options_that_it_suggests(cli):
    rules = ("--models", 2, "--risk", "--together", 2, "--apart", 3, "--zones", 2, "--allowed", 3)
    made = cli("instances", "generate", "--tasks", 20, *rules, "--today", "--out", "made.csv")
    instance, *options = shlex.split(made.err.partition("solve it as")[2])
    found = checked(cli, instance, "made.csv", *options)
    assert (found["feasible"], found["ignored"]) == (True, [])


def test_convert_names_the_options_that_a_table_cannot_hold(cli):
    reply = cli("instances", "convert", "mix.csv", *MODELS, "--from", "mix.csv", "--out", "new.csv")
    assert "give --model 'Sedan (min)'=3 --model 'Coupe (min)'=1" in " ".join(reply.err.split())
    first, again = (load_instance(f, models=DEMANDS, today=f) for f in ("mix.csv", "new.csv"))
    assert again.digest == first.digest
    assert "cannot hold product models" in cli(
        "instances", "convert", "mix.csv", *MODELS, "--out", "new.alb"
    ).err.replace("\n", " ")


SWEEP = """\
instances:
  - mix.csv
  - {path: mix.csv, name: own, cycle_time: 12, model: [Sedan=1, Coupe=0], limit: Risk=5}
  - {path: mix.csv@14, peak: 13, parallel: true}
  - {path: mix.csv, name: busy, demand: 50, from: other.json, models: [Sedan, Coupe]}
models: {Sedan: 3, Coupe: 1}
peak: 150%
demand: 45
available: 7,5 h
algorithms: [rpw]
budget: {evaluations: 1}
"""


def test_a_sweep_takes_them_at_its_top_and_in_an_entry():
    problems = [case.problem for case in load_plan(write_sweep(SWEEP)).cases]
    assert [(p.cycle_time, p.peak, p.parallel) for p in problems] == [
        (10, 15, False),
        (12, 18, False),
        (14, 13, True),
        (9, Decimal("13.5"), False),
    ]
    assert [p.instance.times[0] for p in problems] == [5, 4, 5, 6]
    assert (problems[1].instance.limits[0].limit, problems[3].instance.today) == (5, (1, 4, 1, 4))
    with pytest.raises(InputError, match="line 5: unknown key 'form'; did you mean 'from'"):
        load_plan(write_sweep(SWEEP.replace("from:", "form:")))
