"""One line of four tasks, typed in many ways: 1 and 2 come before 4, and 1 before 3."""

# ruff: noqa: RUF001
import datetime

import pytest

from tests.spreadsheets import ods, xls, xlsx
from tsalbp_core import InputError

TIMES = [40, 25.5, 30, 12]
ARCS = {(0, 2), (0, 3), (1, 3)}
BODY = '1,40,\n2,25.5,\n3,30,1\n4,12,"1,2"\n'
CLEAN = "task,time,predecessors\n" + BODY
ROWS = [["Task", "Time", "Predecessors"], [1, 40, ""], [2, 25.5, ""], [3, 30, 1], [4, 12, "1,2"]]
TASKS = [row[:2] for row in ROWS]
PAIRS = [[1, 3], [1, 4], [2, 4]]


def essence(line):
    return [line.times[j] for j in range(len(line))], set(line.arcs)


LAYOUTS = {
    "semicolons": "sep=;\r\nTask;Time;Pred\r\n1;40;-\r\n2;25,5;-\r\n3;30;1\r\n4;12;1,2\r\n",
    "tabs": "Task\tTime\tPred\r1\t40\r2\t25.5\r3\t30\t1\r4\t12\t1 2\r",
    "spaces": "task time (s) predecessors\n1 40 -\n2 25.5 -\n3 30 1\n4 12 1, 2\n",
    "spaces, list in the middle": "task pred time\n1 - 40\n2 - 25.5\n3 1 30\n4 1 2 12\n",
    "lined up": (
        "Task  Description   Comes after   Task time\n-------------------\n"
        "1     Mount base                  40\n2     Fit the fan                 25.5\n"
        "3     Wire up       1             30\n4     Pack          1, 2          12\n"
    ),
    "markdown": "| Task | Time | Pred |\n|--|--|--|\n|1|40||\n|2|25.5||\n|3|30|1|\n|4|12|1,2|\n",
    "titles": "Fan line, draft\nOperation:,fan,Time unit:,s\nCycle time,90\n\n" + CLEAN,
    "margins": "".join(f",,{row},,\n,,,,,,\n" for row in CLEAN.splitlines()),
    "totals and figures": CLEAN + "Total time (s):,107.5,\n\nDaily demand,480,\nBy Ann\n",
    "unlabelled total": CLEAN + "Celkem,107.5,\n",
    "headings": CLEAN.replace("1,40", "Base assembly,,\n1,40").replace("3,30", "# wires\n3,30"),
    "header on each page": CLEAN.replace("3,30", "task,time,predecessors\n3,30"),
    "units under the header": "task,time,predecessors\n,(s),\n" + BODY,
    "a row of units": "task,time,predecessors\n-,s,-\n" + BODY,
    "numbered total": "id,name,time,pred\n1,,40,\n2,,25.5,\n3,,30,1\n4,,12,1 2\n5,Total,107.5,\n",
    "total of every column": CLEAN + "Total,107.5,3\n",
    "bare total": CLEAN + ",107.5,\n",
    "remarks beside": CLEAN.replace("ors", "ors,")
    .replace("30,1", "30,1,check")
    .replace("40,", "40,,,see B"),
    "untitled numbers": "task,pred,time,\n1,,40,7\n2,,25.5,7\n3,1,30,7\n4,1 2,12,7\n",
    "two rows of titles": (
        "Task,,Time,Pred,\nNo,Name,(s),1,2\n1,a,40,,\n2,b,25.5,,\n3,c,30,1,\n4,d,12,1,2\n"
    ),
    "index from 0": ',task,time,pred\n0,1,40,\n1,2,25.5,\n2,3,30,1.0\n3,4,12,"1,2"\n',
    "index that would fit": 'No,Task,Time,Pred\n1,2,40,\n2,1,25.5,\n3,4,30,2\n4,3,12,"2,1"\n',
    "ids in the index": 'No.,Task,Time,Pred\n1,Set,40,\n2,Fit,25.5,\n3,Fit,30,1\n4,Pack,12,"1,2"\n',
    "ids under an unknown title": "WBS,time,pred\n" + BODY,
    "names as ids": "Task,Time,Pred\nFit A,40,\nFit B,25.5,\nWire,30,fit a\nPack,12,Fit A; Fit B\n",
    "other times": (
        "Task,Time,Cumulative time,Cycle time,Std dev,Work area,Pred,Number of predecessors\n"
        "1,40,40,90,1,top,,0\n2,25.5,65.5,90,2,top,,0\n"
        "3,30,95.5,90,1,rear,1,1\n4,12,107.5,90,1,top,1 2,2\n"
    ),
    "cycle time as the only time": "Op,Cycle Time (s),Predecesors\n" + BODY,
    "successors": "task,time,followed by\n1,40,3;4\n2,25.5,4\n3,30,none\n4,12,end\n",
    "both directions": "task,time,pred,succ\n1,40,,3 4\n2,25.5,,4\n3,30,1,\n4,12,1 2,\n",
    "spread": "task,Pred 1,Pred 2,time\n1,0,0,40\n2,0,0,25.5\n3,1,0,30\n4,1,2,12\n",
    "spread without titles": "task,time,pred,\n1,40,,\n2,25.5,,\n3,30,1,\n4,12,1,2\n",
    "unquoted, last": CLEAN.replace('"', ""),
    "unquoted, in the middle": "task,pred,time,note\n1,,40,\n2,,25.5,x\n3,1,30,\n4,[1, 2],12,\n",
    "a delimiter ends each row": "task,pred,time\n1,,40,\n2,,25.5,\n3,1,30,\n4,1;2,12,\n",
    "one row an arc": CLEAN.replace('"1,2"', "1\n4,12,2"),
    "continued": CLEAN.replace('"1,2"', "1\n,,2"),
    "arcs below": "task,time\n1,40\n2,25.5\n3,30\n4,12\n\nfrom,to\n1,3\n1,4\n2,4\n",
    "arcs beside": "task,time,,from,to\n1,40,,1,3\n2,25.5,,1,4\n3,30,,2,4\n4,12,,1,3\n,,,2,4\n",
    "across the page": 'Task,1,2,3,4\nTime,40,25.5,30,12\nPredecessors,-,-,1,"1,2"\n',
    "codes": "id,time,pred\nOP 010,40,n/a\n op20 ,25.5,—\nOP30,30,Op10\nOP40,12,OP 10 OP 20\n",
    "arcs that look like titles": "id,time\nN,40\nE,25.5\nS,30\nT,12\n\nfrom,to\nN,S\nN,T\nE,T\n",
    "tasks like titles": "task,name,time,pred\nA,Task,40,\nB,Time,25.5,\nC,Total,30,A\nD,,12,A B\n",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(read_table, name):
    assert essence(read_table(LAYOUTS[name])) == (TIMES, ARCS)


@pytest.mark.parametrize(
    "cell",
    [
        *("1;2", "1 2", "1/2", "1|2", "1+2", "1 & 2", "1-2", "1 and 2", "1 y 2", "1\n2", "1.2"),
        *(
            "[1, 2]",
            "{1,2}",
            "(1)(2)",
            "['1', '2']",
            "1、2",
            "１，２",
            "1和2",
            "1FS,2FS",
            "01, 02,",
        ),
        "Task 1, Task 2",
    ],
)
def test_separators(read_table, cell):
    assert set(read_table(CLEAN.replace("1,2", cell)).arcs) == ARCS


@pytest.mark.parametrize(
    ("header", "encoding"),
    [
        ("TASK NO.,Task Time [sec],Floor space (m²),Immediate Predecessor(s)", "utf-16"),
        ("Task ID,Processing time,Area,Tasks that must precede", "utf-16-le"),
        ("Nº de operación,Duración,Superficie,Tareas precedentes", "cp1252"),
        ("Tarefa,Tempo padrão,Espaço,Precedência", "cp850"),
        ("Tâche,Durée,Surface,Antériorités", "mac_roman"),
        ("Vorgang,Bearbeitungszeit,Fläche,Direkte Vorgänger", "cp1252"),
        ("İŞ ÖĞESİ,İşlem Süresi (sn),Alan,Öncül İşler", "cp1254"),
        ("工序号,作业时间（秒）,面积,紧前工序", "gbk"),
        ("工序,作業時間,面積,緊前作業", "big5"),
        ("要素作業,作業時間,面積,先行作業", "shift_jis"),
        ("작업 번호,작업시간(초),면적,선행 작업", "euc_kr"),
        ("taskId,duration_s,area_m2,depends_on", "utf-8-sig"),
    ],
)
def test_languages_in_their_code_pages(read_table, header, encoding):
    data = f"{header}\n1,40,1,\n2,25.5,2,\n3,30,3,1\n4,12,4,1;2\n".encode(encoding)
    line = read_table(data, encoding=encoding if encoding == "big5" else None)
    assert (essence(line), line.areas.total) == ((TIMES, ARCS), 10)
    assert all(repr(title) in line.notes[1] for title in header.split(","))


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_workbooks(read_table, write):
    framed = [["Fan"], [], *(["", *row] for row in ROWS), ["", "Total", 107.5]]
    line = read_table(write({"about": [["Draft"]], "fan": framed}))
    assert (line.ids, essence(line)) == (("1", "2", "3", "4"), (TIMES, ARCS))
    assert line.notes == (
        "read 4 tasks and 3 precedences from sheet 'fan', rows 4 to 7: total time 107.5, no areas",
        "columns: task = 'Task'; time = 'Time'; predecessors = 'Predecessors'",
        "skipped row 8, as a total",
        "ignored sheet 'about'",
    )
    clocks = [ROWS[0], [1, datetime.time(0, 1, 20), ""], [2, datetime.time(1, 0, 7), 1]]
    assert essence(read_table(write({"fan": clocks})))[0] == [80, 3607]


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_failed_formula_does_not_pass_for_no_predecessors(read_table, write):
    with pytest.raises(InputError, match=r"row 6: .* task 5 is #REF!"):
        read_table(write({"fan": [*ROWS, [5, 1, "#REF!"]]}))


def test_a_formula_that_was_never_worked_out_is_refused(read_table):
    with pytest.raises(InputError, match=r"row 6: .* a formula without a result"):
        read_table(xlsx({"fan": [*ROWS, [5, 1, "=A5"]]}))


@pytest.mark.parametrize(
    "arcs",
    [
        [["From task", "To task"], *PAIRS],
        [["Predecessor", "Successor"], *PAIRS],
        [["Before", "After"], *PAIRS],
        [["No", "Task", "Predecessor"], [1, 3, 1], [2, 4, 1], [3, "", 2]],
        [["Task", "Successors"], [1, "3, 4"], [2, 4], [3, "-"]],
    ],
)
@pytest.mark.parametrize("sheet", [None, "tasks", ["tasks", "arcs"]])
def test_arcs_on_another_sheet(read_table, arcs, sheet):
    assert essence(read_table(xlsx({"arcs": arcs, "tasks": TASKS}), sheet=sheet)) == (TIMES, ARCS)


def test_a_merged_cell_speaks_for_each_of_its_rows(read_table):
    rows = [*ROWS[:4], [4, 12, ""]]
    line = read_table(xlsx({"fan": rows}, lambda book: book["fan"].merge_cells("C4:C5")))
    assert set(line.arcs) == {(0, 2), (0, 3)}
    with pytest.raises(InputError, match="row 5: task 4 shares a merged cell of time"):
        read_table(xlsx({"fan": ROWS}, lambda book: book["fan"].merge_cells("B4:B5")))


def test_two_sheets_of_tasks_need_a_choice_unless_one_is_hidden(read_table):
    sheets = {"old": ROWS[:3], "New": ROWS}
    with pytest.raises(InputError, match=r"'old', row 1 and at sheet 'New', row 1; .* --sheet"):
        read_table(xlsx(sheets))
    assert [len(read_table(xlsx(sheets), sheet=name)) for name in ("new", "1")] == [4, 2]
    assert len(read_table(xlsx(sheets, lambda b: setattr(b["old"], "sheet_state", "hidden")))) == 4


def test_a_header_of_two_rows_gives_each_model_a_title(read_table):
    text = "Task,Time,,Pred\n,Model 1,Model 2,\n1,4,40,\n2,5,25.5,\n3,6,30,1\n4,7,12,1 2\n"
    with pytest.raises(InputError, match="'Time Model 1' or 'Time Model 2'"):
        read_table(text)
    assert essence(read_table(text, columns={"time": "time model 2"})) == (TIMES, ARCS)


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("Úkol,Čas (s),Po\n", {"task": "Úkol", "time": "čas", "predecessors": "Po"}),
        ("Úkol,Čas,Po\n", {"task": "A", "time": "B", "predecessors": "C"}),
        ("", {"task": "A", "time": "B", "predecessors": "C"}),
        ("task,2024,pred\n", {"time": "2024"}),
        ("task,A,pred\n", {"time": "A"}),
        ("task,Sedan,pred\n", {"time": "B"}),
        ("task,time,successors\n", {"predecessors": "successors"}),
    ],
)
def test_columns_can_be_named_outright(read_table, header, columns):
    assert essence(read_table(header + BODY, columns=columns)) == (TIMES, ARCS)


def test_a_table_without_precedences_says_so(read_table):
    line = read_table("task,time\na,1\nb,2\n")
    assert (line.arcs, "found no precedences" in line.notes[-1]) == ((), True)


def test_precedences_that_cannot_be_read_are_not_dropped(read_table):
    for content in ("task,time,ties\n" + BODY, xlsx({"tasks": TASKS, "other": PAIRS})):
        with pytest.raises(InputError, match="--column predecessors=none"):
            read_table(content)
        assert read_table(content, columns={"predecessors": "none"}).arcs == ()
