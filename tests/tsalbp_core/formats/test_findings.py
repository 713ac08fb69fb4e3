"""The readers' faults are data, which a page can word without reading a message."""

import re
from decimal import Decimal

import pytest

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
