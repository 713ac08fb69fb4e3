"""Tables whose titles or rows could mislead. In each, A and B come before D, and A before C."""

import datetime

import pytest

from tests.spreadsheets import xlsx
from tsalbp_core import InputError

LINE = [40, 25.5, 30, 12], {(0, 2), (0, 3), (1, 3)}
BEFORE = "A,40,-\nB,25.5,-\nC,30,A\nD,12,A B\n"
AFTER = "A,40,C D\nB,25.5,D\nC,30,-\nD,12,-\n"
HEADER = "Task,Time,Pred\n"
CLEAN = HEADER + BEFORE
TASKS = [["Task", "Time"], ["A", 40], ["B", 25.5], ["C", 30], ["D", 12]]
PAIRS = [["A", "C"], ["A", "D"], ["B", "D"]]


def essence(line):
    return [line.times[j] for j in range(len(line))], set(line.arcs)


@pytest.mark.parametrize("body", [BEFORE, AFTER])
@pytest.mark.parametrize(
    "title", ["After", "Must precede", "Following", "Prior to", "Anterior a", "Nachfolger von"]
)
def test_the_rows_decide_which_way_an_unclear_title_runs(read_table, title, body):
    line = read_table(f"Task,Time,{title}\n{body}")
    role = "predecessors" if body == BEFORE else "successors"
    assert essence(line) == LINE
    assert f"{role} = {title!r}" in line.notes[1]
    assert "no title says which way" in line.notes[2]


def test_an_unclear_title_stops_where_the_rows_do_not_decide(read_table):
    text = "Task,Time,After\nA,1,\nB,1,A C\nC,1,\n"
    with pytest.raises(InputError, match='predecessors="After" or --column successors="After"'):
        read_table(text)
    assert read_table(text, columns={"predecessors": "After"}).arcs == ((0, 1), (2, 1))
    assert read_table(text, columns={"predecessors": "none"}).arcs == ()


def test_precedences_that_all_run_backwards_are_remarked_on(read_table):
    assert "against the order of the rows" in read_table(HEADER + AFTER).notes[2]


def test_precedences_under_an_unknown_title_do_not_pass_for_names(read_table):
    with pytest.raises(InputError, match="'Linked tasks' may hold predecessors"):
        read_table("Task,Time,Linked tasks\n" + BEFORE)


@pytest.mark.parametrize(("cell", "before"), [("a e g", [0, 1, 2]), ("A e G", [0, 2])])
def test_a_letter_may_be_a_task_or_the_word_and(read_table, cell, before):
    line = read_table(f"{HEADER}A,1,\nE,1,\nG,1,\nM,1,{cell}\n")
    assert line.arcs == tuple((task, 3) for task in before)


def beside(titles, cells):
    rows = zip(CLEAN.splitlines(), [titles, *cells.split()], strict=True)
    return "".join(f"{left},{right}\n" for left, right in rows)


LAYOUTS = {
    "figures": CLEAN
    + "Total (4 tasks),107.5,\nDemand,480,\nCT,60,\nMin stations,2,\nAuthor,Ann,\n",
    "figures without a total": CLEAN + "Available time,28800,\n节拍,90,\n",
    "a total in one cell": CLEAN + ",Total: 107.5,\n",
    "a total under a dash": CLEAN + "-,107.5,-\n",
    "subtotals": CLEAN.replace("C,30", "Station 1,65.5,\nC,30") + "Station 2,42,\n",
    "sums above": CLEAN.replace("A,40", "Base,65.5,\nA,40").replace("C,30", "Head,42,\nC,30"),
    "outline": HEADER + "1,65.5,\n1.1,40,\n1.2,25.5,\n2,,\n2.1,30,1.1\n2.2,12,1.1;1.2\n",
    "workings below": CLEAN + "\nTask,Positional weight\nA,82\nB,37.5\n",
    "a box above": "Product,Operation,Takt time\nFan,Assembly,90\n\n" + CLEAN,
    "a title like a header": "Task,Time study\n" + CLEAN,
    "a title with commas": "Task list, times in s, predecessors\n" + CLEAN.replace(",", "\t"),
    "continued to the right": "Task,Time,Pred,,Task,Time,Pred\nA,40,,,C,30,A\nB,25.5,,,D,12,A B\n",
    "stations beside": beside(",Station,Tasks,Time", ",1,A;B,65.5 ,2,C;D,42 ,,, ,,,"),
    "arcs beside": "Task,Time,,Task,Pred\nA,40,,D,B\nB,25.5,,C,A\nC,30,,D,A\nD,12,,,\n",
    "pairs beside": "Task,Time,,Pred,Succ\nA,40,,B,D\nB,25.5,,A,C\nC,30,,A,D\nD,12,,,\n",
    "counts": beside("n_pred,Following tasks", "0,2 0,1 1,0 2,0"),
    "places": beside("From,To,Previous station", "Bin,Jig,1 Bin,Jig,1 Jig,Box,2 Jig,Box,2"),
    "least and height": beside("Min,H", "38,1 24,2 29,3 10,4"),
    "ids with names": HEADER + "A. Set,40,\nB. Fit,25.5,\nC. Wire,30,A\nD. Pack,12,A B\n",
    "ids with a prefix": HEADER + "Task 1,40,\nTask 2,25.5,\nTask 3,30,1\nTask 4,12,1 2\n",
    "hyphens": HEADER + "OP-10,40,\nOP-20,25.5,\nOP-30,30,OP10\nOP-40,12,op10;op 20\n",
    "names joined": HEADER
    + "Set it up,40,\nFit,25.5,\nWire,30,Set it up\nP,12,Set it up and Fit\n",
    "none as a phrase": CLEAN.replace("40,-", "40,keine Vorgänger").replace("-", "无紧前工序"),
    "rows in one cell": xlsx({"a": [[row] for row in CLEAN.splitlines()]}),
    "runs of tabs": "Task\tTime\tPred\nA\t\t40\t-\nB\t25.5\t\t-\nC\t\t30\tA\nD\t12\tA B\n",
    "titles of two words": "Work element Task time Immediate pred\n" + BEFORE.replace(",", " "),
    "header in a comment": "# task time pred\n1 40 0\n2 25.5 0\n3 30 1\n4 12 1 2\n",
    "arcs from i to j": xlsx({"a": TASKS, "b": [["i", "j"], *PAIRS]}),
    "arcs without titles": xlsx({"a": TASKS, "Precedences": PAIRS}),
    "arcs as arrows": xlsx({"a": TASKS, "Arcs": [[f"{i} -> {j}"] for i, j in PAIRS]}),
    "arcs with ids": xlsx(
        {"a": TASKS, "b": [["ID", "Pred", "Succ"], *([n, *p] for n, p in enumerate(PAIRS))]}
    ),
    "workings on a sheet": xlsx({"a": [r.split(",") for r in CLEAN.splitlines()], "b": TASKS}),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(read_table, name):
    assert essence(read_table(LAYOUTS[name])) == LINE


@pytest.mark.parametrize(
    "text",
    [
        "task,time\nCut,1\nSew,2\nIron,3\nPack,6\n",
        "task,name,time,pred\n1,Cut,1,\n2,Line,2,\n3,Cycle,3,\n4,Sew,6,1\n",
        HEADER + "1,1,\nSubtotal,1,\nInspect,2,\n2,3,1\n3,6,2\n",
    ],
)
def test_a_task_that_resembles_a_total_is_kept(read_table, text):
    assert essence(read_table(text))[0] == [1, 2, 3, 6]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN + "Scrap,3,\n", "row 6: 'Scrap' may be a task or a remark"),
        ("Task,Setup time,Run\nA,1,40\nB,2,30\n", "'Setup time' or 'Run'"),
        ("Task,Time (min.sec)\nA,1.30\n", "90 seconds or 78"),
        (HEADER + "1,1,\n2,1,\n3,1,2-Jan\n", "row 4: .* the date 2-Jan"),
        (CLEAN.replace("A B", "AB"), "row 5: task D has the unknown predecessor AB"),
        (xlsx({"a": TASKS, "Apart": [["A, B; C"]]}), "row 1: 'A, B; C' is no certain pair"),
        (HEADER + "1,1,#N/A\n", "row 2: .* a formula without a result"),
        (xlsx({"a": TASKS, "Conflicts": PAIRS}), "'Conflicts' may state a rule"),
        (xlsx({"a": [["task", "time (mm:ss)"], ["A", datetime.time(0, 40)]]}), "2400 .* or 40"),
    ],
    ids=range(9),
)
def test_two_readings_stop_it(read_table, content, words):
    with pytest.raises(InputError, match=words):
        read_table(content)


@pytest.mark.parametrize(
    ("title", "cells", "seconds"),
    [
        ("time (hh:mm)", ["00:40", "1:10"], [2400, 4200]),
        ("time (mm:ss)", ["00:40", "1:10"], [40, 70]),
        ("time (mm:ss)", [datetime.time(0, 40), datetime.time(1, 10)], [40, 70]),
        ("time", ["12:00:40 AM", "0 days 00:01:10"], [40, 70]),
        ("time", ["0'40", "1 min 10"], [40, 70]),
    ],
)
def test_clock_times_follow_their_title(read_table, title, cells, seconds):
    rows = [["task", title], *zip("AB", cells, strict=True)]
    assert essence(read_table(xlsx({"a": rows})))[0] == seconds


@pytest.mark.parametrize(
    ("name", "page"),
    [("安装底座", "gbk"), ("ベース取付", "cp932"), ("베이스 조립", "cp949"), ("Fixação", "cp1252")],
)
def test_names_tell_the_code_page_where_titles_do_not(read_table, name, page):
    assert read_table(f"task,name,time\n1,{name},4\n".encode(page)).task_names == (name,)
