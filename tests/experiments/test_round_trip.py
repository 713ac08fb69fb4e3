"""Every file that is written reads back as the same instance and line, or is refused."""

from dataclasses import replace

import pytest
from hypothesis import HealthCheck, event, given, settings
from hypothesis import strategies as st

from experiments.present.line.export import WRITERS
from experiments.present.line.front import FrontView
from tsalbp_core import InputError, Instance, load_instance
from tsalbp_core.formats.output.convert import as_alb, as_csv
from tsalbp_core.planning.preferences import Preferences
from tsalbp_core.problem.problem import Problem
from tsalbp_core.run import Result
from tsalbp_core.verify.line import measure

PLAIN = ["a", "b", "1", "2", "10", "nut", "bolt", "nut; bolt", "a;b", "1,2", "x/y", "Fit and test"]
ODD = ["=1+1", "-", "007", "7", "A", "none", "Total", '"', "3FS+2", "1-2", "é", "0", "1.10", "#3"]


@st.composite
def instances(draw, ids):
    tasks = draw(st.lists(st.sampled_from(ids), min_size=2, max_size=6, unique=True))
    amounts = st.fixed_dictionaries(dict.fromkeys(tasks, st.sampled_from(["1", "2.5", "12"])))
    pairs = st.lists(st.sampled_from([(a, b) for n, a in enumerate(tasks) for b in tasks[n + 1 :]]))
    line = Instance.of(draw(amounts), draw(st.none() | amounts), set(draw(pairs)))
    titles = draw(st.sampled_from([(), ("Small", "Big"), ("Small (min)", "Big (s)")]))
    if titles:
        line = line.with_models({title: draw(amounts) for title in titles})
    unit = draw(st.sampled_from(["s", "min", "tmu"] + [None] * (titles[:1] != ("Small (min)",))))
    line = line.with_rules(apart=draw(pairs)[:2])
    return line.with_time_unit(unit) if unit else line


def content(line):
    def pairs(among):
        return {(line.ids[i], line.ids[j]) for i, j in among}

    columns = [line.times, *filter(None, [line.areas]), *(model.times for model in line.models)]
    amounts = {task: [x[j] for x in columns] for j, task in enumerate(line.ids)}
    return amounts, pairs(line.arcs), set(map(frozenset, pairs(line.rules.apart))), line.unit


def write_and_read(line, stations, suffix, folder):
    problem = Problem.of(line, "stations", cycle_time=line.times.total)
    front = (measure(problem, stations),)
    result = Result("", "", 0, 0, 0, 0, False, front, ())
    file = folder / f"line{suffix}"
    file.write_bytes(WRITERS[suffix](FrontView(problem, result, Preferences.of(problem), 0)))
    read = load_instance(file, models=[model.name for model in line.models], today=file)
    assert content(read) == content(line)
    assert dict(zip(read.ids, read.today, strict=True)) == front[0].assignment


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@settings(max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(line=instances(PLAIN))
def test_ids_with_separators_read_back(tmp_path, suffix, line):
    write_and_read(line, [1 + j // 3 for j in range(len(line))], suffix, tmp_path)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(line=instances(PLAIN + ODD))
def test_any_line_reads_back_or_is_refused(tmp_path, suffix, line):
    try:
        write_and_read(line, [1 + j // 3 for j in range(len(line))], suffix, tmp_path)
    except InputError as error:
        event("refused")
        assert "would not be read back the same" in str(error)  # noqa: PT017


@settings(max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(line=instances(PLAIN))
def test_a_converted_table_reads_back(read_table, line):
    read = read_table(as_csv(line)[0], models=[model.name for model in line.models])
    assert (read.digest, read.unit) == (line.digest, line.unit)


def test_an_alb_file_keeps_the_unit(read_table):
    line = Instance.of({1: 4, 2: 5}, arcs=[(1, 2)]).with_time_unit("min")
    read = read_table(as_alb(line)[0])
    assert (read.digest, read.unit) == (line.digest, "min")


def test_a_list_that_no_cell_holds_goes_on_in_the_next(tmp_path):
    parts = [f"a part with a rather long code, number {j}".replace(",", "") for j in range(1000)]
    line = Instance.of(dict.fromkeys([*parts, "pack"], 1), arcs=[(part, "pack") for part in parts])
    write_and_read(line, [1] * 1000 + [2], ".xlsx", tmp_path)


def test_a_name_that_no_cell_holds_is_refused(tmp_path):
    line = replace(Instance.of({"a": 1}), task_names=("x" * 40_000,))
    with pytest.raises(InputError, match="32,767 characters"):
        write_and_read(line, [1], ".xlsx", tmp_path)
