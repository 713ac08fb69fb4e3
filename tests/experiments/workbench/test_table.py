import json

import pytest

from tests.experiments.workbench.client import MIX, MOWER
from tests.spreadsheets import xlsx
from tests.support import LINE

TWO_TIMES = "Task,Time model 1,Time model 2,Predecessors\nA,40,46,\nB,30,35,A\n"
TABLES = {
    "plain": LINE,
    "semicolons": "Fan;;\nNo.;Time (s);Predecessors\n10;22,5;-\n20;34;10\nTotal;56,5;\n",
    "pasted": "Task\tTime\tSuccessors\nA\t4\tB\nB\t5\t\n",
    "turned": "Task,A,B,C\nTime,4,5,6\nPredecessors,,A,B\n",
    "no header": "1,40,\n2,35,1\n3,20,1\n4,25,2\n",
    "two sheets": xlsx(
        {"T": [["Task", "Time"], ["A", 4], ["B", 5]], "Arcs": [["From", "To"], ["A", "B"]]}
    ),
    "benchmark": "3\n4\n5\n6\n1,2\n2,3\n-1,-1\n",
    "two times": TWO_TIMES,
    "cycle": "Task,Time,Predecessors\nA,4,B\nB,5,A\n",
    "empty": "",
    "damaged": b"PK\x03\x04 and no more",
}


@pytest.mark.parametrize("name", TABLES)
def test_a_file_gives_the_reading_or_the_cause_of_the_command_line(bench, cli, folder, name):
    content = TABLES[name]
    (folder / "table").write_bytes(content.encode() if isinstance(content, str) else content)
    reply = cli("instances", "show", "table", "--json")
    view = bench.ask("table", bench.open(content, name="table"))
    if reply.status:
        assert view["faults"][0]["cause"] in reply.err
    else:
        assert view["summary"].items() <= json.loads(reply.out).items()


def test_each_column_has_its_meaning_and_the_options_that_name_it(bench):
    (sheet,) = bench.ask("table", bench.open(MOWER, *MIX, ["ignore", "Apart"]))["sheets"]
    assert [column["kind"] for column in sheet["columns"]] == [
        *("task", "name", "model", "model", "deviation", "limit", "predecessors"),
        *("together", "ignore", "zone", "allowed"),
    ]
    assert {c["name"]: c["named"] for c in sheet["columns"] if c["named"]} == {
        "Push": [0],
        "Drive": [1],
        "Strain": [2],
        "Apart": [7],
    }


def test_errors_stand_at_their_cells_and_edits_mend_them(bench):
    document = bench.open("Task,Time,Predecessors\nA,4,\nB,soon,A\nC,2,X\n")
    assert [fault["cells"] for fault in bench.ask("table", document)["faults"]] == [
        [["", 3, 1]],
        [["", 4, 2]],
    ]
    edits = [["", 3, 1, "5"], ["", 4, 2, "B"], ["", 5, 0, "D"], ["", 5, 1, "1"]]
    summary = bench.ask("table", document | {"edits": edits})["summary"]
    assert (summary["tasks"], summary["arcs"], summary["total_time"]) == (4, 2, 12)


def test_each_choice_of_a_doubt_settles_it(bench):
    (fault,) = bench.ask("table", bench.open(TWO_TIMES))["faults"]
    totals = [
        bench.ask("table", bench.open(TWO_TIMES, *choice["options"]))["summary"]["total_time"]
        for choice in fault["choices"]
    ]
    assert totals == [70, 81, 151, 75.5]  # the first, the second, their sum and their mean


def test_the_cells_stay_in_view_under_an_option_that_is_wrong(bench):
    view = bench.ask("table", bench.open(MOWER, *MIX[:2], ["limit", "Strain"]))
    assert "'Strain' has no number" in view["faults"][0]["words"]
    assert view["sheets"][0]["columns"][5]["kind"] == "limit"


def test_todays_line_in_the_table_follows_its_edits(bench):
    document = bench.open("Task,Time,Pred,Station\nA,4,,1\nB,5,A,1\n", ["cycle-time", "9"])
    document |= {"today": document["table"], "edits": [["", 3, 3, "3"]]}
    assert bench.ask("problem", document)["today"] == [1, 3]


def test_every_example_states_a_problem_of_the_size_that_it_says(bench):
    for example in bench.ask("start")["examples"]:
        tasks = len(bench.ask("problem", example["document"])["ids"])
        assert example["about"].startswith(f"{tasks} tasks")
        if example["title"] == "Lawn mower":
            assert bench.http.get(f"/api/files/{example['document']['table']['key']}").text == MOWER
