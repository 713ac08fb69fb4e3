import pytest

from tests.spreadsheets import xlsx
from tsalbp_core import InputError, Instance
from tsalbp_core.formats.assignment import read_assignment
from tsalbp_core.formats.reading import Reading


@pytest.fixture
def read(tmp_path):
    def call(content, **options):
        (tmp_path / "today").write_bytes(content.encode() if isinstance(content, str) else content)
        line = Instance.of(dict.fromkeys("ABCD", 1))
        return read_assignment(tmp_path / "today", line, Reading.of(**options)).stations

    return call


@pytest.mark.parametrize(
    "content",
    [
        "task,station\nA,1\nB,2\nC,1\nD,3\n",
        "Hoy\n\nTarea;Estación\nd;WS 10\nc;ws2\nb;WS9\na;WS2\n".encode("cp1252"),
        'Station,Tasks,Time\n30,D,1\n10,"A, C",2\n20,B,1\nTotal,,4\n',
        "Station,Tasks\n1,A,C\n2,B\n3,D\n",
        "Station,Tasks,Time\n1,A,C,2\n2,B,1\n3,D,1\n",
        "Station,Station name,Task\n1,Base,A\n,,C\n2,Head,B\n3,Pack,D\n",
        "Station,Task\nStation C,D\nStation A,A\nStation B,B\nStation A,C\n",
        "Station,Task\nWeld,A\nWeld,C\nPaint,B\nPack,D\n",
        "Station,Task\nIX,D\nIV,A\nV,B\nIV,C\n",
        "Station,Task\nThird,D\nFirst,A\nFirst,C\nSecond,B\n",
        "工位,工序\n工位一,A、C\n工位二,B\n工位三,D\n",
        "Work center,Number of tasks,Task 1,Task 2\n1,2,A,C\n2,1,B,\n3,1,D,\n",
        "Station 1,Station 2,Station 3\nA,B,D\nC,,\n",
        "Station 1: A, C\nStation 2: B\nStation 3: D\n",
        '{"A": 1, "B": 2, "C": 1, "D": 3}',
        xlsx({"a": [["No", "Task", "Station"], *zip(range(4), "ABCD", (1, 2, 1, 3), strict=True)]}),
    ],
    ids=range(16),
)
def test_layouts(read, content):
    assert read(content) == [1, 2, 1, 3]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("task,station\nA,1\nB,1\nC,\nD,2\n", "row 4: task C has no station"),
        (
            "task,station\nA,1\nB,1\nC,2\nK,2\n",
            "(?s)row 5: the list of tasks names K, which is no task.*D is at no station",
        ),
        ("task,station\nA,1\nB,1\nC,2\nD,2\nA,2\n", "row 6: task A is at station 1 too"),
        ("task,station\nA,L1\nB,R1\nC,L2\nD,R2\n", "order of the stations"),
        ("task,station\nA,Weld\nB,Pack\nC,Weld\nD,Pack\n", "order of the stations"),
        ("task,old station,station\nA,1,1\n", "'old station' or 'station'"),
        ("task,time\nA,1\n", "a station column"),
        ('{"A": 1, "A": 2}', "repeated"),
        ('{"front": []}', "expected one line"),
    ],
)
def test_faults(read, text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def test_a_column_can_be_named(read):
    text = "task,old,new\nA,1,1\nB,1,2\nC,2,2\nD,2,2\n"
    assert read(text, columns={"station": "old"}) == [1, 1, 2, 2]
