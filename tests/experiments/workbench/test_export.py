"""The page, its command and its workbook state one problem."""

import io
import json
import shlex
import subprocess

import openpyxl
import pytest

from experiments.apps.workbench.export.command import commands
from tests.experiments.workbench.client import MIX, MOWER, PATIENT, by_task, placement
from tests.support import LINE
from tsalbp_core import generate_instance
from tsalbp_core.formats.output.table import to_csv

TEN = ["cycle-time", "10"]
SMALL = {"a": 1, "b": 1, "c": 2, "d": 2, "e": 2}
MINUTES = "Task;Time (min);Pred\nA;0,5;\nB;1,25;A\nC;1;A\nD;0,75;B\n"
ALB = "<number of tasks>\n3\n<cycle time>\n9\n<task times>\n1 4\n2 5\n3 6\n"
CASES = {
    "as it is": (LINE, [TEN, ["goal", "area<=3"]], {}),
    "edited": (LINE, [TEN], {"edits": [["", 2, 1, "7"]]}),
    "aimed": (LINE, [TEN], {"aim": [["area", "4"]]}),
    "near a line": (LINE, [TEN], {"start": placement(SMALL), "pins": [["d", 2]]}),
    "rules": (MOWER, MIX, {"pins": [["A", 1], ["L", 5]], "apart": [["M", "K"], ["I", "L"]]}),
    "minutes": (MINUTES, [["demand", "30"], ["available", "1 h"]], {"together": [["C", "D"]]}),
    "parallel": (LINE, [["cycle-time", "5"], ["parallel", ""]], {"apart": [["a", "b"]]}),
    "benchmark": (
        f"{ALB}<precedence relations>\n1,2\n<end>\n",
        [["areas", "reversed"]],
        {"pins": [["3", 1]]},
    ),
}


def run_command(bench, cli, folder, document):
    view = bench.ask("export", document)
    assert view["warning"] == ""
    (folder / view["workbook"]).write_bytes(bench.workbook(document))
    reply = cli(*shlex.split(view["commands"]["Linux and macOS"])[1:], "--json")
    assert reply.status == 0, reply.err
    return json.loads(reply.out)


def assert_same_front(printed, document):
    lines, chosen = printed["front"], document["front"]["chosen"]
    assert [[*line["assignment"].values()] for line in lines] == [
        point["stations"] for point in document["front"]["points"]
    ]
    assert [line["chosen"] for line in lines].index(True) == chosen


@pytest.mark.parametrize("case", CASES)
def test_the_command_and_the_workbook_give_the_pages_problem(bench, cli, folder, case):
    table, options, more = CASES[case]
    (folder / "line.csv").write_text(table)
    document = bench.solved(bench.open(table, *options, PATIENT, **more))
    printed = run_command(bench, cli, folder, document)
    assert_same_front(printed, document)
    assert printed["complete"]

    again = bench.open(bench.workbook(document), name="line-workbench.xlsx")
    assert (again["line"], again["pins"]) == (document["line"], document["pins"])
    for rules in ({}, {"pins": [], "together": [], "apart": []}):  # its rules can be taken off
        old, new = (bench.ask("problem", each | rules) for each in (document, again))
        assert old | {"name": "", "notes": []} == new | {"name": "", "notes": []}
    assert bench.ask("export", again)["workbook"].startswith("line-workbench-2")


def test_the_command_repeats_a_timed_search_by_its_work(bench, cli, folder):
    table = to_csv(generate_instance(120))
    options = ["cycle-time", "150"], ["seconds", "0.2"], ["no-level", ""]
    document = bench.solved(bench.open(table, *options, edits=[["", 2, 1, "7"]]))
    assert not document["front"]["complete"]
    assert_same_front(run_command(bench, cli, folder, document), document)


def test_todays_line_and_the_line_aside_come_back(bench, cli, folder):
    today = bench.send(json.dumps(SMALL), "today.json") | {"source": None}
    aside = placement(SMALL | {"e": 4})
    options = TEN, PATIENT, ["minimize", "moves"]
    document = bench.solved(bench.open(LINE, *options, today=today, aside=aside))
    assert run_command(bench, cli, folder, document)["front"][0]["moves"] == 1
    again = bench.open(bench.workbook(document))
    assert bench.ask("problem", again)["today"] == [1, 1, 2, 2, 2]
    assert again["aside"] == aside


def test_what_is_changed_in_the_workbook_holds_when_it_is_opened(bench):
    document = bench.open(LINE, TEN, line=placement(SMALL), pins=[["d", 2], ["e", 2]])
    book = openpyxl.load_workbook(io.BytesIO(bench.workbook(document)))
    notes = [row[0].value for row in book["notes"].rows]
    assert "It breaks a rule: station 2 has time 13, over the limit of 10." in notes
    cells = dict(zip((cell.value for cell in book["line"][1]), book["line"][6], strict=True))
    cells["station"].value, cells["time"].value, cells["allowed stations"].value = 3, 9, "3"
    book.save(changed := io.BytesIO())
    again = bench.open(changed.getvalue())
    problem = bench.ask("problem", again)
    assert (by_task(again["line"]), again["pins"]) == (SMALL | {"e": 3}, [["d", 2]])
    assert (problem["resources"][0]["amounts"][4], problem["rules"][0]["data"][4]) == (9, "3")


def test_a_workbook_of_solve_opens_at_its_line(bench, cli, folder):
    reply = cli("solve", "line.csv@10", "--seconds", 600, "--out", "out.xlsx", "--json")
    line = bench.open((folder / "out.xlsx").read_bytes())["line"]
    assert by_task(line) == json.loads(reply.out)["front"][0]["assignment"]


AWKWARD = ["a b", "it's", '"; rm x; "', "$(id)`id`", "100% !x!", "a\\", "a,b", "*", "é\u2019", ""]


def test_a_posix_shell_gets_each_word_as_it_is():
    command = commands(["printf", "%s\\n", *AWKWARD])["Linux and macOS"]
    assert subprocess.check_output(["sh", "-c", command], text=True).splitlines() == AWKWARD


@pytest.mark.parametrize(
    ("word", "powershell", "prompt"),
    [
        ("stations,area", "'stations,area'", '"stations,area"'),
        ("area<=3", "'area<=3'", '"area<=3"'),
        ("it\u2019s $x", "'it\u2019\u2019s $x'", '"it\u2019s $x"'),
        ("a\\", "'a\\'", '"a\\\\"'),
        ('5" & %PATH%', "'5\" & %PATH%'", '^"5\\^" ^& ^%PATH^%^"'),
    ],
)
def test_windows_shells_get_their_own_quotes(word, powershell, prompt):
    quoted = commands([word])
    assert (quoted["PowerShell 7"], quoted["Command Prompt"]) == (powershell, prompt)


def test_a_catalogue_instance_has_the_areas_that_solve_gives_it(launch, data):
    client = launch("jackson@10")
    document = client.ask("start")["document"]
    assert client.ask("problem", document)["minimize"] == ["stations", "area"]
    commands = client.ask("export", document | {"options": [TEN]})["commands"]
    assert commands["Linux and macOS"].endswith("jackson --cycle-time 10 --areas none")


def test_a_workbook_that_would_not_hold_the_table_is_refused(bench):
    table = f"Task,Name,Time,Pred\nA,{'long ' * 7000},4,\nB,Pack,5,A\n"
    document = bench.open(table, TEN, line=placement({"A": 1, "B": 1}))
    assert "32,767 characters" in bench.ask("export", document)["warning"]
    assert "32,767 characters" in bench.ask("workbook", document)["faults"][0]["words"]
