"""`solve`, `check` and `instances convert` on a user's own table."""

import csv
import json
import os
import re
import shlex
import subprocess
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest

from experiments.present.line.front import FrontView
from experiments.sweep.plan import load_plan
from orchestrator.cli.lines.front import print_front
from tests.spreadsheets import xlsx
from tests.support import COMMAND, LINE, SWEEP, write_sweep
from tsalbp_core import InputError, load_instance, solve
from tsalbp_core.planning.preferences import Preferences
from tsalbp_core.problem.problem import Problem

pytestmark = pytest.mark.usefixtures("folder")

SEARCH = ("--algorithm", "macs", "--evaluations", 900)
# At cycle time 10, the only line of two stations is 007 and =1+1, then ñ.
NAMED = "task,name,time,area,pred\n007,</script><b>,4,1,\n=1+1,@SUM(A1),5,2,007\nñ,,8,3,=1+1\n"


@pytest.fixture
def named(folder):
    (folder / "named.csv").write_text(NAMED, encoding="utf-8")
    return "named.csv@10"


def test_solve_prints_a_line_station_by_station(cli, named):
    reply = cli("solve", named, *SEARCH)
    assert reply.out.splitlines()[-5:] == [
        "Line 1: 2 stations at cycle time 10, area 3, idle time 3, efficiency 85.0%",
        "station  time  idle  efficiency  area  tasks",
        "      1     9     1       90.0%     3  007   </script><b>",
        "                                       =1+1  @SUM(A1)",
        "      2     8     2       80.0%     3  ñ",
    ]
    assert "note: read 3 tasks and 2 precedences" in reply.err


@pytest.mark.parametrize(
    ("options", "line"),
    [("", 1), ("--pick 2", 2), ("--area-cost 1", 2), ("--area-cost 1 --goal stations<=3", 1)],
)
def test_the_line_follows_the_pick_the_goals_and_the_costs(cli, options, line):
    arguments = ["solve", "line.csv@10", *options.split()]
    assert f"Line {line} (--pick" in cli(*arguments).out
    front = json.loads(cli(*arguments, "--json").out)["front"]
    assert [point["chosen"] for point in front] == [line == 1, line == 2]


def test_a_pick_past_the_front_loses_no_result(cli, folder):
    reply = cli("solve", "line.csv@10", *SEARCH, "--pick", 3, "--out", "all.json")
    assert (reply.status, "the front has 2 lines" in reply.err) == (2, True)
    assert len(json.loads((folder / "all.json").read_text())["front"]) == 2


def test_bounds_and_proofs_are_shown(capsys):
    problem = Problem.of(load_instance("line.csv@10"))
    result = solve("line.csv@10", "macs", evaluations=900)
    first, second = result.front
    front = (replace(first, lower_bound=Decimal(4)), replace(second, optimal=True))
    for complete in (False, True):
        shown = replace(result, front=front, complete=complete)
        print_front(FrontView(problem, shown, Preferences.of(problem), 0))
        lines = capsys.readouterr().out.splitlines()
        assert lines[1].endswith("area bound  proved")
        assert (lines[2].split()[-2:], lines[3].split()[-1]) == (["4", "no"], "yes")
        assert lines[4].startswith("The whole front is proved") == complete


def test_written_files_keep_text_as_text_and_read_back(cli, folder, named):
    names = [f"out.{suffix}" for suffix in ("csv", "xlsx", "json", "html")]
    assert cli("solve", named, *SEARCH, *(f"--out={name}" for name in names)).status == 0
    rows = list(csv.reader((folder / "out.csv").read_text("utf-8-sig").splitlines()))
    assert rows[2] == ["1", "'=1+1", "'@SUM(A1)", "5", "2", "007"]
    sheet = openpyxl.load_workbook(folder / "out.xlsx")["line"]
    cells = [(sheet[at].value, sheet[at].data_type) for at in ("B2", "B3", "D3")]
    assert cells == [("007", "s"), ("=1+1", "s"), (5, "n")]
    page = (folder / "out.html").read_text(encoding="utf-8")
    assert "&lt;/script&gt;&lt;b&gt;" in page
    assert page.count("</script>") == page.count("<script>") == 2
    for name in names[:2]:
        assert load_instance(name).digest == load_instance(named).digest
    for name in names[:3]:
        today = json.loads(cli("check", named, name, "--no-search", "--json").out)["today"]
        assert today["assignment"] == {"007": 1, "=1+1": 1, "ñ": 2}


def test_the_users_table_is_never_overwritten(cli, folder):
    for command in (["solve"], ["instances", "convert"]):
        assert cli(*command, "line.csv@10", "--out", "./line.csv").status == 2
    assert (folder / "line.csv").read_text() == LINE


def test_a_name_that_the_locale_lacks_is_no_crash(named):
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    printed = subprocess.check_output([COMMAND, "instances", "convert", named], env=environment)
    assert printed.splitlines()[-1].startswith(rb"\xf1,")


def test_check_lists_each_broken_constraint(cli, folder):
    (folder / "today.csv").write_text("station,tasks\n1,a b c\n2,e\n3,d\n")
    reply = cli("check", "line.csv@10", "today.csv", "--area", 5, "--no-search")
    assert reply.status == 1
    assert "3 stations at cycle time 12, area 6, idle time 16, efficiency 55.6%" in reply.out
    assert reply.out.splitlines()[-3:] == [
        "  task e at station 2 comes before its predecessor d at station 3",
        "  station 1 has time 12, over the limit of 10",
        "  station 1 has area 6, over the limit of 5",
    ]


def test_check_shows_what_the_front_saves(cli, folder):
    (folder / "today.csv").write_text("station,tasks\n1,a c\n2,b\n3,d\n4,e\n")
    reply = cli("check", "line.csv@10", "today.csv", *SEARCH)
    assert (reply.status, "saves 1 station\n" in reply.out) == (0, True)
    front = json.loads(cli("check", "line.csv@10", "today.csv", *SEARCH, "--json").out)["front"]
    assert [p["saves"] for p in front] == [{"stations": 1, "area": 0}, {"stations": 0, "area": 2}]
    assert "busiest station, 9" in cli("check", "line.csv", "today.csv", "--no-search").err


def test_convert_writes_alb_only_where_the_problem_stays_the_same(cli, folder):
    assert "no areas" in cli("instances", "convert", "line.csv@10", "--out", "x.alb").err
    (folder / "half.csv").write_text("task,time\na,1.5\n")
    assert "no decimals" in cli("instances", "convert", "half.csv", "--out", "x.alb").err
    assert not (folder / "x.alb").exists()
    reply = cli("instances", "convert", "line.csv@10", "--areas", "none", "--out", "x.alb")
    line = load_instance("x.alb")
    assert "a is 1, b is 2" in reply.err
    assert (line.cycle_time, line.times.scaled) == (10, (4, 3, 5, 2, 6))
    assert line.arcs == ((0, 1), (0, 2), (1, 3), (2, 4), (3, 4))
    assert cli("instances", "convert", "x.alb", "--out", "x.csv").status == 0
    assert load_instance("x.csv").digest == line.digest


def test_a_sweep_names_sheets_and_columns(folder):
    rows = [["task", "time 1", "time 2", "area"], ["a", 1, 2, 1], ["b", 3, 4, 1]]
    (folder / "fan.xlsx").write_bytes(xlsx({"old": rows[:2], "2025": rows}))
    with pytest.raises(InputError, match="in a sweep"):
        load_plan(write_sweep(SWEEP.replace("line.csv", "fan.xlsx")))
    entry = "{path: fan.xlsx, sheet: 2025, order: any, columns: {time: time 2}}"
    (case,) = load_plan(write_sweep(SWEEP.replace("line.csv", entry))).cases
    assert case.problem.instance.times.total == 6


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_a_sweep_file_may_be_saved_in_any_way(folder, encoding, end):
    text = SWEEP.replace("study", "étude").replace("\n", end)
    (folder / "sweep.yaml").write_bytes(text.encode(encoding))
    plan = load_plan("sweep.yaml")
    assert (plan.name, len(plan)) == ("étude", 4)
    assert any("Windows-1252" in note for note in plan.notes) == (encoding == "cp1252")


def test_a_sweep_keeps_its_name_with_accents_stored_apart(folder):
    (folder / "sweep.yaml").write_bytes(SWEEP.replace("study", "e\u0301tude").encode())
    assert load_plan("sweep.yaml").name == "\u00e9tude"


def test_a_no_break_space_in_a_sweep_file_is_named(folder):
    (folder / "sweep.yaml").write_bytes(SWEEP.replace("seeds: ", "seeds:\xa0").encode())
    with pytest.raises(InputError, match="line 5 has a no-break space"):
        load_plan("sweep.yaml")


@pytest.mark.parametrize("guide", ["your-line.md", "real-lines.md"])
def test_the_guide_runs_as_written(cli, folder, guide):
    """Each file of the page is written, and each command must print the lines shown under it."""
    page = (Path(__file__).parents[3] / "docs" / guide).read_text(encoding="utf-8")
    page = page.replace("\\\n", "")
    for name, content in re.findall(r"`([\w.]+)`:\n\n```(?:csv|yaml)\n(.*?)```", page, re.DOTALL):
        (folder / name).write_text(content, encoding="utf-8")
    steps = re.findall(r"^\$ tsalbp-grid (.*)\n((?:[^$`].*\n)*)", page, re.MULTILINE)
    assert len(steps) == page.count("$ tsalbp-grid") >= 5
    for command, shown in steps:
        reply = cli(*shlex.split(command))
        failed = bool(re.search(r"It breaks \d|No line is feasible", shown))
        assert reply.status == (2 if "error:" in shown else int(failed)), (command, reply.err)
        for line in shown.splitlines():
            pattern = ".*".join(map(re.escape, line.split("...")))
            assert re.search(f"^{pattern}$", reply.err + reply.out, re.MULTILINE), (command, line)
