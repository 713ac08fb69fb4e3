import io
import zipfile

import pytest

from tests.spreadsheets import ods, xlsx
from tsalbp_core import InputError

HEADER = "task,time,predecessors\n"


def test_all_errors_come_at_once_each_with_its_row(read_table):
    with pytest.raises(InputError) as caught:
        read_table(HEADER + "A,1,B\nB,1,A\nC,,\nD,1,K\nC,2,\nE,1,E\n,4,A\nF,1,G\nG,1,F\n")
    assert str(caught.value).split("\n  ")[1:] == [
        "row 4: the time of task C is missing; write it, even if it is 0",
        "row 5: task D has the unknown predecessor K; add it, or mend the id",
        "row 6: task C is in row 4 too; give each its own id",
        "row 7: task E is its own predecessor; remove it",
        "row 8: the task's id is missing",
        "the precedences form a cycle, A -> B -> A; remove one of them (row 2, 3)",
        "the precedences form a cycle, F -> G -> F; remove one of them (row 9, 10)",
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (HEADER, "no tasks under this header"),
        ("Task,Time,Predecessors,Same station as\n", "no tasks under this header"),
        ("a,b\n1,2\n", "row 1 has 'a', 'b'; name them"),
        (HEADER + "A,1,\nB,2,A\nC,3", "row 4: the last row ends before"),
        (HEADER + 'A,1,"\nB,2,A\nC,3,"\n', "row 2: a quote is left open"),
        (HEADER + 'A,1,\nB,2,"A', "row 3: .* truncated"),
        (HEADER + "A,1,\nB,2,A\nB,2,A\n", "row 4: task B is in row 3 too"),
        (HEADER + "A,1,\nB,2,A\nC,,\n", "row 4: the time of task C is missing"),
        (HEADER + "Fit fan,1,\nWire up,2,Fit fan\nPack it,,\n", "time of task Pack it is missing"),
        (HEADER + "1,25,5,\n2,30,1\n3,1,\n4,1,\n5,1,\n", "row 2: there are more cells"),
        ("task,time\nA,25,5\nB,3\n", "row 2: there are more cells"),
        ("task,pred,time,\n1,,4,\n2,,5,\n3,1,2,7\n", "row 4: there are more cells"),
        ("task,time,area\nA,1,2 m2\nB,1,30 cm2\n", "row 3: .* another unit"),
        ("task,time,unit\nA,40,s\nB,2,min\n", "different units"),
        ("task,time,setup time\nA,1,2\n", "'time' or 'setup time'; .* --column time="),
        ("task,time,time\nA,1,2\n", r"B \(time\) or C \(time\); .* --column time=B"),
        ("id,task,time,pred\n1,2,1,\n2,1,1,\n3,3,1,1\n", "'id' or 'task'; .* --column task="),
        ("no,task,time,pred\n1,1,1,\n2,2,1,1\n3,4,1,2\n4,5,1,3\n", "unknown predecessor 3"),
        ("task,time,pred,succ\nA,1,,B\nB,1,A,C\nC,1,,\n", "puts B before C, but .*=none"),
        ("task,time,B\nA,1,1\nB,1,0\n", "may hold predecessors, successors or neither"),
        (HEADER + "A,1,\n\n" + "job,duration\nB,1\n", "at row 1 and at row 4; keep only one"),
        (HEADER + "A,1,\nB,1,X\n", "unknown predecessor X"),
        (HEADER + "1,1,\n1.1,1,1\n2,1,\n3,1,1.2\n", "unknown predecessor 1.2"),
        (HEADER + "A,1,\nB,1,A\nb,2,A\n", "row 4: task b is in row 3 too, as B"),
        ("task,time,area\nA,4,1x2\n", "the area of task A is '1x2'"),
        ("task,time,Sedan (s)\nA,4,5\nB,1,2\n", "'time' or 'Sedan"),
        ("task,time\nA,4\nB,5\n\nA -> B\n", "row 5 may hold some"),
        ("<html><table>", "web page"),
    ],
)
def test_what_cannot_be_read_for_certain_is_refused(read_table, text, words):
    with pytest.raises(InputError, match=words):
        read_table(text)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"columns": {"area": "Flor"}}, "unknown column 'Flor'; did you mean 'floor'"),
        ({"columns": {"time": "Model 9"}}, "the time as 'Model 9'"),
        ({"columns": {"tim": "floor"}}, "did you mean 'time'"),
        ({"sheet": "a"}, "has no sheets"),
        ({"encoding": "klingon"}, "unknown encoding"),
        ({"decimal": "comma"}, "no number with a decimal comma"),
    ],
)
def test_an_option_that_does_not_fit_is_refused(read_table, options, words):
    with pytest.raises(InputError, match=words):
        read_table("task,time,floor\nA,1.5,2\n", **options)


def test_a_list_that_pushed_its_row_aside_is_refused(read_table):
    rows = [["task", "time", "pred", "area"], [1, 4, "", 1], [2, 4, "", 1], [3, 5, 1, 2, 1]]
    with pytest.raises(InputError, match="row 4: there are more cells"):
        read_table(xlsx({"a": rows}))


def test_the_limits(read_table):
    def chain(tasks):
        return HEADER + "".join(f"{j},1,{j - 1}\n" for j in range(1, tasks + 1))

    def far_corner(book):
        book["a"]["XFD1048576"] = 1

    bomb = io.BytesIO()
    with zipfile.ZipFile(bomb, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(101 * 2**20))
    assert len(read_table(chain(20_000)).arcs) == 19_999
    rows = [["task", "time"], [1, 1]]
    for content, words in [
        (chain(20_001), "20,000"),
        (chain(23_000), "20,000"),
        (b"," * (20 * 2**20 + 1), "20 MB"),
        (b"," * 2**23, "more cells"),
        (bomb.getvalue(), "unpacks to more"),
        (xlsx({"a": rows}, far_corner), "more cells"),
        (ods({"a": rows}, last_row_repeats=10**9), "more cells"),
    ]:
        with pytest.raises(InputError, match=words):
            read_table(content)
