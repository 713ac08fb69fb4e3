"""Sweeps of lines with rules and of rebalancings, from the file to the store and every output."""

import json
import shlex
from pathlib import Path

import pandas as pd
import pytest

from experiments import analyze, write_export, write_report
from experiments.present.report.contents import sections
from experiments.present.report.study import Study
from orchestrator import submit
from storage import read_view
from storage.engine.database import Database
from storage.read.sweep_reader import read_sweep
from storage.transfer.copying import copy_sweep
from tests.experiments.dashboard.test_pages import table
from tests.support import store_sweep, view_contents, write_sweep

pytestmark = pytest.mark.usefixtures("_files")

# With twice as many small products as large ones, the mean times are 13/3, 13/3, 6 and 1/3.
TASKS = """\
task,small,<i>large</i>,deviation,area,=risk_%,predecessors,apart,zone,allowed stations,station
a,4,5,0.5,3,1.5,,,<b>top</b>,,1
b,2,9,1,1,2,a,a,,,2
c,6,6,0,2,0,,,rear,2 to 4,2
d,0,1,0,3,0,c,,,,4
"""
RULED = """
  - path: tasks.csv
    name: {name}
    models: {{small: 2, <i>large</i>: 1}}
    limits: {{=risk_%: 3}}
    {more}"""

# Gives every valid line on four places, or with `slack` only the last of them.
PLUGIN = """
import itertools

def holds(line, group):
    k = max(line.workplaces[j] for j in group)
    limited = [r for r in line.resources if r.capacities]
    return (
        all(sum(r.amounts[j] for j in group) <= r.capacities[k - 1] for r in limited)
        and not any(i in group and j in group for i, j in line.apart)
        and len({line.zones[j] for j in group} - {0}) < 2
    )

def is_valid(line, x):
    tasks = range(len(x))
    return (
        all(x[i] <= x[j] for j in tasks for i in line.predecessors[j])
        and all(x[j] in (line.allowed[j] or x) for j in tasks)
        and all(holds(line, [j for j in tasks if x[j] == k]) for k in set(x))
        and (line.moves is None or sum(map(int.__ne__, x, line.today)) <= line.moves)
    )

def search(line, seed, slack=False):
    every = itertools.product(range(1, 5), repeat=len(line.times))
    valid = [list(x) for x in every if is_valid(line, x)]
    yield from valid[-1:] if slack else valid

search.keeps = "peak,limits,apart,zones,allowed,parallel,moves"
"""


@pytest.fixture
def _files(folder):
    (folder / "tasks.csv").write_text(TASKS)
    (folder / "code").mkdir()
    (folder / "code" / "all lines.py").write_text(PLUGIN)


def sweep(minimize, *instances, top=""):
    return write_sweep(f"""
name: study
minimize: [{minimize}]
{top}
instances: {"".join(instances)}
algorithms:
  - {{name: mine, file: code/all lines.py, grid: {{slack: [false, true]}}}}
seeds: 2
budget: {{evaluations: 2000}}
""")


def ruled(name, *more):
    return RULED.format(name=name, more="\n    ".join(more))


FITS = ruled("fits", "cycle_time: 11", "from: tasks.csv")
TIGHT = ruled("tight", "cycle_time: 9", "peak: 110%", "from: tasks.csv")
PARALLEL = ruled("parallel", "cycle_time: 5", "parallel: true", "from: tasks.csv", "moves: 3")
SIMPLE = "\n  - {path: line.csv, name: simple, cycle_time: 10}"


def rows(view, columns, db=None, **wanted):
    found = read_view(view, "study", db)
    for name, value in wanted.items():
        found = found[found[name] == value]
    return sorted(found[columns.split()].to_numpy().tolist())


def test_problems_and_results_come_back_whole_and_survive_a_copy(db):
    plan = store_sweep(sweep("stations, moves", TIGHT, PARALLEL), db)
    analyze(db=db)
    with Database(db) as source, Database("copy.db", create=True) as target:
        copy_sweep(source, target, "study", "study")
        with read_sweep(target, "study") as reader:
            for case in plan.cases:
                stored, given = reader.problem(case.label), case.problem
                assert stored.instance.digest == given.instance.digest
                assert stored.instance.deviations == given.instance.deviations is not None
                assert (stored.resources, stored.settings()) == (given.resources, given.settings())
    assert view_contents("copy.db", "study") == view_contents(db, "study")
    # Today b and c overload station 2. Moving c on to d's station mends that.
    assert rows("sweep_fronts", "stations moves", db, instance="tight") == [[3, 1]]
    # Only c needs two workplaces, and it takes d along. No other task fits beside it.
    best = {"instance": "parallel", "algorithm": "mine slack=false", "seed": 1}
    assert rows("sweep_points", "stations moves workplaces", db, **best) == [
        [4, 1, '{"1":1,"2":1,"4":2}']
    ]


def test_rules_sort_by_values_that_mix_numbers_and_texts(serve):
    store_sweep(sweep("stations, moves", TIGHT))
    analyze()
    rules = table(
        serve("tsalbp.db"), "/instance", "rules", sweep="study", name="tight", sort="rules:-3"
    )
    assert rules["value"].tolist()[:3] == ["rear", "b", "<b>top</b>"]


def test_the_gap_in_moves_counts_them_where_none_is_needed():
    store_sweep(sweep("moves", FITS, TIGHT, top="reference_point: {moves: 10}"))
    assert analyze().indicator == "gap"
    # The last valid line is a at 3, and b, c and d at 4; or, with the peak, a 2, b 3, c and d 4.
    assert rows("sweep_indicators", "instance value gap hypervolume", seed=1) == [
        ["fits", 0, 0, 10],
        ["fits", 3, 3, 7],
        ["tight", 1, 0, 9],
        ["tight", 3, 2, 7],
    ]


def test_four_objectives_with_means_that_are_no_decimals():
    store_sweep(sweep("stations, cycle-time, area, moves", FITS, PARALLEL))
    assert analyze().ranking[0][:2] == ("mine slack=false", 1.0)
    objectives, best = "instance stations cycle_time area moves", {"algorithm": "mine slack=false"}
    front = rows("sweep_fronts", objectives)
    assert ["fits", 3, 10.333334, 3, 0] in front  # today's line
    assert rows("sweep_attainment", objectives, surface="worst", **best) == front
    assert {*map(tuple, front)} <= {*map(tuple, rows("sweep_improvements", objectives))}
    assert read_view("sweep_anytime")["best"].max() == 1
    with Database(None) as database, read_sweep(database, "study") as reader:
        figures = sections(Study(reader), ["fits"], [])[1].parts[0].elements
    assert "Attainment surfaces: area and moves" in [figure.title for figure in figures]


def test_simple_and_ruled_instances_share_a_sweep(serve):
    store_sweep(sweep("stations, area", SIMPLE, FITS))
    analyze()
    for view in ("sweep_points", "sweep_improvements", "sweep_fronts"):
        found = read_view(view)
        assert (found["moves"].isna() == (found["instance"] == "simple")).all()
    site = serve("tsalbp.db")
    simple, fits = (site.get(f"/instance?sweep=study&name={x}").text for x in ("simple", "fits"))
    assert ("moves</a>" in simple, "moves</a>" in fits) == (False, True)
    assert ("Models and rules" in simple, "Models and rules" in fits) == (False, True)


def test_a_rebalancing_goes_from_submit_to_every_output(cluster, serve, cli):
    assert not submit(sweep("stations, moves", TIGHT, PARALLEL)).failed
    write_export(form="json")
    stated = [list(row.values()) for row in json.loads(Path("export/problems.json").read_text())]
    for row in (
        ["tight", "limit", "peak", 9.9],
        ["tight", "model demand", "<i>large</i>", 1],
        ["tight", "resource limit", "=risk_%", 3],
        ["tight", "apart", "a", "b"],
        ["tight", "allowed stations", "c", "2-4"],
        ["parallel", "workplaces", "c", 2],
        ["parallel", "station today", "d", 4],
    ):
        assert row in stated

    write_report(instances=["parallel"])
    page = Path("report/report.html").read_text()
    assert "small (demand 2), &lt;i&gt;large&lt;/i&gt; (demand 1)" in page
    assert r"=risk\_\%" in Path("report/tables/instances.tex").read_text()
    assert pd.read_csv("report/tables/instances.csv")["reference_moves"].tolist() == [5, 4]

    site = serve("tsalbp.db")
    lines = table(site, "/instance", "lines", sweep="study", name="tight", goals="moves<=1")
    assert lines[["moves", "note"]].to_numpy().tolist() == [[1, "meets the goals"]]
    for run_id, points in read_view("sweep_points").query("seed == 2").groupby("run_id"):
        _, *command = shlex.split(site.get(f"/api/run/{run_id}").json()["texts"]["Replay"])
        Path(command[1]).write_text(site.get(f"/run/{run_id}/instance.csv").text)
        (line,) = json.loads(cli(*command, "--json").out)["front"]
        assert [line["moves"]] == points["moves"].tolist()
        address = f"/run/{run_id}/line/0"
        tasks = table(site, address, "assignment")
        assert dict(zip(tasks["task"], tasks["station"], strict=True)) == line["assignment"]
        assert len(table(site, address, "moves")) == tasks["moved_from"].count() == line["moves"]
    assert "overrun" in table(site, address, "stations")
    for shown in (address, f"/run/{run_id}", "/instance?sweep=study&name=tight"):
        text = site.get(shown).raise_for_status().text
        assert ("&lt;i&gt;large" in text, "<i>large" in text, "<b>top" in text) == (1, 0, 0)


@pytest.mark.parametrize(
    ("algorithm", "models", "reason"),
    [
        ("{name: x, command: [x]}", "small", "x is a command"),
        ("rpw", "task", "a table and options cannot state"),
    ],
)
def test_a_run_that_solve_cannot_replay_says_why(serve, algorithm, models, reason):
    Path("odd.csv").write_text("job,small,task\na,1,2\n")
    entry = f"{{path: odd.csv, columns: {{task: job}}, models: [{models}]}}"
    text = f"instances: [{entry}]\ncycle_time: 5\nalgorithms: [{algorithm}]\nbudget: {{seconds: 1}}"
    store_sweep(write_sweep(text), outcome=lambda _: None)
    assert reason in serve("tsalbp.db").get("/api/run/1").json()["texts"]["Replay"]
