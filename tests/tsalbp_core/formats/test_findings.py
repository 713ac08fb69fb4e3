"""The readers' faults are data, which a page can word without reading a message."""

import datetime
import re
from decimal import Decimal

import pytest

from tests.spreadsheets import xlsx
from tsalbp_core import InputError
from tsalbp_core.errors import Cell
from tsalbp_core.formats.findings import wordings


def test_only_the_cure_of_an_option_names_a_flag():
    for kind, (cause, *cures) in wordings().items():
        of_options = [cure for cure in cures if isinstance(cure, list)]
        plain = [cause, *(cure for cure in cures if isinstance(cure, str))]
        plain += [label for _, _, *labels in of_options for label in labels]
        assert not re.search(r"--\w", " ".join(plain)), kind
        for text, option, *_ in of_options:
            assert set(re.findall(r"--([\w-]+)", text)) <= {option}, kind


DAY = datetime.date(2024, 3, 5)
TASKS = [["Task", "Time"], *([task, 4] for task in range(1, 13))]
STOPS = {
    "no_tasks": "task,time\nTotal,4\n",
    "no_ids": "time,pred\n4,\n5,A\n",
    "rival_columns": "task,time,Area,Floor space\nA,4,1,2\nB,5,3,4\n",
    "spelt_alike": "task,time,pred\nab,1,\nAB,1,ab\nc,1,AB\nd,1,Ab\n",
    "ids_or_rows": "task,time,pred,apart\n2,1,,\n10,1,1,\n30,1,1,\n40,1,3,2\n",
    "no_station_left": "task,time,Allowed stations,Possible stations\nA,4,1,2\nB,5,,\n",
    "date": xlsx({"a": [*TASKS, [DAY, 4]]}),
    "decimal_stations": xlsx({"a": [["Task", "Time", "Allowed stations"], [1, 4, 1], [2, 4, 1.5]]}),
    "decimal_arc": xlsx({"a": TASKS, "Arcs": [[1.2], [3.1]]}),
    "unusable_arc": xlsx({"a": TASKS, "Arcs": [["1;2"], [DAY]]}),
    "table_direction": xlsx({"a": TASKS, "Arcs": [[1, 2], [4, 3]]}),
    "uncertain_list": xlsx({"a": TASKS, "Apart": [[1, 2], [5, 3.1]]}),
    "no_pair": xlsx({"a": TASKS, "Apart": [[1, 2], [3, 4, 5]]}),
    "two_labels": xlsx({"a": TASKS, "b": [["Task", "Zone"], [1, "top"], [1, "rear"]]}),
    "sheet_of_other_line": xlsx({"U-shaped": TASKS}),
    "damaged_workbook": xlsx({"a": TASKS})[:200],
}


@pytest.mark.parametrize("kind", STOPS)
def test_each_stop_has_its_kind(read_table, kind):
    with pytest.raises(InputError) as caught:
        read_table(STOPS[kind])
    assert [fault.kind for fault in caught.value.faults] == [kind]


def test_a_fault_has_its_kind_tasks_cells_numbers_and_answers(read_table):
    with pytest.raises(InputError) as caught:
        read_table("task;time;pred\nA;1,250;B\nB;3;A\n")
    number, cycle = caught.value.faults
    assert (number.kind, number.tasks, number.cells) == ("decimal_mark", ("A",), (Cell("", 2, 1),))
    assert number.numbers == {"point": 1250, "comma": Decimal("1.25")}
    assert [cure.option for cure in number.cures] == ["decimal"]
    assert [choice.label for choice in number.choices] == ["It is 1250", "It is 1.250"]
    assert (cycle.kind, set(cycle.tasks)) == ("cycle", {"A", "B"})
    assert set(cycle.cells) == {Cell("", 2, 2), Cell("", 3, 2)}


@pytest.mark.parametrize(
    "table",
    [
        "task,time,frequency\nA,4,2\nB,5,1\n",
        "task,time,rating\nA,4,110\nB,5,90\n",
        "task,time,pred,Linked\nA,4,,\nB,5,A,\nC,5,A,B\n",
        "task,time,Restrictions\nA,4,\nB,5,A\n",
        "task,time,After\nA,1,\nB,1,A C\nC,1,\n",
        "task,time,setup time\nA,1,2\nB,4,3\n",
        "7,14\n3,27\n9,11\n",
    ],
)
def test_each_answer_to_a_question_settles_it(read_table, table):
    with pytest.raises(InputError) as caught:
        read_table(table)
    (fault,) = caught.value.faults
    assert len(fault.choices) > 1
    for choice in fault.choices:
        options = {"columns": {}, "ignore": [], "models": []}
        for name, value in choice.options:
            if name == "column":
                kind, title = value.split("=")
                options["columns"].setdefault(kind, []).append(title)
            else:
                options["models" if name == "model" else name].append(value)
        assert not any("--" in note for note in read_table(table, **options).notes)
