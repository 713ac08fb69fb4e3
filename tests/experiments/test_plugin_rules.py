"""Users' own algorithms on lines with rules."""

import json
import re
import sys
from pathlib import Path

import pytest

from experiments.sweep.configurations import load_columns
from experiments.sweep.file import Sweep
from experiments.sweep.yaml_file import YamlFile
from storage.records import Case
from tests.support import SWEEP, write_sweep
from tsalbp_core import InputError, Instance
from tsalbp_core.plugins.given import function_argument, program_input
from tsalbp_core.problem.problem import FEATURES, Problem
from tsalbp_core.run import Run
from tsalbp_core.solver import execute, make_run
from tsalbp_core.verify.line import InvalidLineError

pytestmark = pytest.mark.usefixtures("folder")

THREE = Instance.of({"a": 4, "b": 5, "c": 1}, arcs=["ab"], cycle_time=10)
ZONED = Problem.of(THREE.with_rules(zones={"a": "top", "b": "rear"}, together=["bc"]))
EVERYTHING = Problem.of(
    THREE.with_models({"x": {"a": 3, "b": 15, "c": 1}, "y": {"a": 4, "b": 15}}, {"x": 1, "y": 2})
    .with_limit("risk", {"a": 0.5, "c": 2}, 2)
    .with_rules(together=["bc"], apart=["ac"], zones={"b": "rear"}, allowed={"a": [2, 3]})
    .with_today({"a": 2, "b": 5, "c": 2}),
    "stations,moves",
    peak="110%",
    parallel=True,
    moves=2,
)
LINES = [[3, 5, 5], [2, 5, 5], [2, 7, 7]]  # with 2, 1 and 2 moves
RULES = {
    "together": [[1, 2]],
    "apart": [[0, 2]],
    "zones": [0, 1, 0],
    "allowed": [[2, 3], [], []],
    "workplaces": [1, 2, 1],
    "today": [2, 5, 2],
    "moves": 2,
}
RESOURCES = [
    ("time", "time", [11, 45, 1], [30, 60], 3),
    ("area", "area", [0, 0, 0], None, 1),
    ("model", "x", [3, 15, 1], [11, 22], 1),
    ("model", "y", [4, 15, 0], [11, 22], 1),
    ("limit", "risk", [5, 0, 20], [20, 20], 10),
]


def planned(entry, problem):
    """The run that a sweep with this entry makes of a problem."""
    file = YamlFile(write_sweep(SWEEP.replace("macs, random", entry)))
    sweep = Sweep.parse(file.data)
    (column,) = load_columns(file, sweep, [Case("plant", problem, None)])
    return Run(problem, "mine", column.revision, {}, 1, sweep.budget, column.plugin)


def write_function(lines, keeps=None):
    declaration = "" if keeps is None else f"search.keeps = {keeps!r}"
    Path("mine.py").write_text(f"def search(line, seed):\n    yield from {lines}\n{declaration}")


def test_a_plug_in_is_given_every_resource_and_rule():
    line, given = function_argument(EVERYTHING), json.loads(json.dumps(program_input(EVERYTHING)))
    assert RULES.items() <= vars(line).items()
    assert RULES.items() <= given.items()
    assert [(r.kind, r.name, r.amounts, r.capacities, r.scale) for r in line.resources] == RESOURCES
    assert given["resources"] == [vars(resource) for resource in line.resources]
    assert (line.times, line.cycle_time, line.time_scale) == ([11, 45, 1], 30, 3)


def test_a_program_is_given_no_further_key_for_a_simple_line():
    assert " ".join(program_input(Problem.of(THREE))) == (
        "ids times areas predecessors minimize cycle_time area stations time_scale area_scale"
    )
    assert function_argument(Problem.of(THREE)).zones == [0, 0, 0]


@pytest.mark.parametrize("kind", ["function", "command"])
def test_places_are_kept_and_moves_are_minimized(kind):
    if kind == "function":
        write_function(LINES, list(FEATURES))
        run = make_run(EVERYTHING, "mine.py", {}, evaluations=9)
    else:
        Path("mine.py").write_text(f"print(*{LINES}, sep='\\n')")
        command, keeps = json.dumps([sys.executable, "mine.py"]), ", ".join(FEATURES)
        run = planned(
            f"{{name: mine, command: {command}, files: mine.py, keeps: [{keeps}]}}", EVERYTHING
        )
    result = execute(run)
    assert [(p.stations, p.moves, p.assignment) for p in result.front] == [
        (3, 1, {"a": 2, "b": 5, "c": 5})
    ]
    assert [improvement.moves for improvement in result.improvements] == [2, 1]


def test_a_line_that_breaks_a_declared_rule_fails_the_run():
    write_function([[1, 1, 1]], "zones, together")
    with pytest.raises(InvalidLineError, match="mixes the zones"):
        execute(make_run(ZONED, "mine.py", {}))


def test_an_undeclared_rule_is_refused_with_the_cure():
    write_function([], ["together"])
    with pytest.raises(InputError, match=r"mine.py does not take zones; .*\[together, zones\]"):
        make_run(ZONED, "mine.py", {})


def test_the_entry_declares_beside_the_function_and_leaves_the_revision():
    write_function([[1, 2, 2]], ["together"])
    run = planned("{name: mine, file: mine.py, keeps: zones}", ZONED)
    assert execute(run).front[0].stations == 2
    assert run.revision == planned("{name: mine, file: mine.py}", Problem.of(THREE)).revision


@pytest.mark.parametrize(
    ("entry", "problem", "words"),
    [
        ("{name: mine, file: mine.py}", ZONED, "plant: mine does not take tasks that must be to"),
        ("{name: mine, command: [x], keeps: together}", ZONED, "plant: mine does not take zones"),
        ("rpw", EVERYTHING, "plant: rpw does not take allowed stations or parallel stations or mo"),
        ("{name: mine, file: mine.py, keeps: [zone]}", ZONED, "did you mean 'zones'"),
        ("{name: rpw, keeps: [moves]}", ZONED, "keeps is for your own algorithms"),
    ],
)
def test_a_sweep_is_refused_before_it_runs(entry, problem, words):
    write_function([])
    with pytest.raises(InputError, match=words):
        planned(entry, problem)


@pytest.mark.parametrize(("keeps", "words"), [(True, "give a list"), (["colour"], "use peak, ")])
def test_a_wrong_declaration_is_named(keeps, words):
    write_function([], keeps)
    with pytest.raises(InputError, match=f"mine.py:search: .*{words}"):
        make_run(ZONED, "mine.py", {})


def test_the_manuals_example_keeps_the_rules_that_it_declares():
    page = (Path(__file__).parents[2] / "docs" / "own-algorithms.md").read_text("utf-8")
    Path("mine.py").write_text(re.findall(r"```python\n(.*?)```", page, re.DOTALL)[1])
    tasks = Instance.of(dict.fromkeys("abcde", 1), cycle_time=9)
    ruled = tasks.with_rules(apart=["ab"], zones={"b": "top", "c": "rear"})
    problem = Problem.of(ruled.with_limit("risk", {"c": 2, "d": 2}, 3))
    (line,) = execute(make_run(problem, "mine.py", {}, evaluations=100)).front
    assert line.stations == 2


def test_the_list_of_algorithms_shows_what_each_keeps(cli):
    write_function([], ["zones"])
    assert "keeps" in cli("algorithms").out
    assert "Keeps: a peak for each product model, further limits" in cli("algorithms", "ga").out
    assert "Keeps: zones\n" in cli("algorithms", "mine.py").out
