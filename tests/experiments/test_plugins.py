"""Users' own algorithms, by each of the three ways in."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from experiments.sweep.plan import load_plan
from orchestrator import submit
from orchestrator.cluster.worker import perform
from storage import read_view
from tests.support import COMMAND, SWEEP, write_sweep
from tsalbp_core import InputError

pytestmark = pytest.mark.usefixtures("folder")

PAGE = (Path(__file__).parents[2] / "docs" / "own-algorithms.md").read_text()
EXAMPLE = re.search(r"```python\n(.*?)```", PAGE, re.DOTALL)[1]


def first_run(entry, budget="evaluations: 300"):
    text = SWEEP.replace("[macs, random]", f"[{entry}]").replace("evaluations: 300", budget)
    return load_plan(write_sweep(text))[0].run


def program(body, **options):
    Path("solver.py").write_text(
        f"import json, os, sys, time\ngiven = json.load(sys.stdin)\n{body}"
    )
    command = json.dumps([sys.executable, "-u", "solver.py", "$HOME; echo"])
    entry = f"{{name: mine, command: {command}, files: solver.py, params: {{depth: 3}}}}"
    return first_run(entry, **options)


def points(outcome):
    return [(line.stations, line.area) for line in outcome.result.front]


@pytest.mark.usefixtures("cluster")
def test_the_example_of_the_docs_runs_on_workers_and_again_after_an_edit(folder):
    (folder / "restart.py").write_text(EXAMPLE)
    write_sweep(re.search(r"```yaml\n(.*?)```", PAGE, re.DOTALL)[1])
    assert submit("sweep.yaml").failed == 0
    own = read_view("sweep_points").query("algorithm == 'restart greed=0.2' and seed == 1")
    assert own[["stations", "area"]].to_numpy().tolist() == [[3, 5], [4, 3]]
    (folder / "restart.py").write_text(EXAMPLE.replace("4 * max", "3 * max"))
    assert submit("sweep.yaml").executed == 4


def test_a_function_may_count_without_offering_and_may_end_early():
    Path("mine.py").write_text(
        "def other(line, seed):\n"
        "    yield from [None, [1, 2, 3, 4, 5], dict(zip(line.ids, [1, 2, 2, 3, 4])), None]"
    )
    outcome = perform(first_run("{name: mine, file: 'mine.py:other'}"))
    assert (points(outcome), outcome.result.evaluations) == ([(4, 3)], 4)
    assert [improvement.evaluations for improvement in outcome.result.improvements] == [2, 3]


def test_an_entry_point_is_named_like_ours(folder):
    (folder / "site" / "mine-1.dist-info").mkdir(parents=True)
    (folder / "site" / "mine-1.dist-info" / "METADATA").write_text("Name: mine\nVersion: 1\n")
    (folder / "site" / "mine-1.dist-info" / "entry_points.txt").write_text(
        "[tsalbp_grid.algorithms]\nrestart = my_package:search\n"
    )

    def call(code, *arguments):
        (folder / "site" / "my_package.py").write_text(code)
        environment = os.environ | {"PYTHONPATH": str(folder / "site")}
        return subprocess.check_output([COMMAND, *arguments], env=environment, text=True)

    options = ["--algorithm", "restart", "--set", "greed=0.1", "--evaluations", "200", "--json"]
    front = json.loads(call(EXAMPLE, "solve", "line.csv@10", *options))["front"]
    assert [(point["stations"], point["area"]) for point in front] == [(3, 5), (4, 3)]
    described = [call(code, "algorithms", "restart") for code in (EXAMPLE, EXAMPLE + "# edited")]
    assert "greed" in described[0]
    assert described[0] != described[1]  # by the revision


def test_a_command_gets_the_line_the_seed_the_budget_and_its_arguments_untouched():
    outcome = perform(
        program(
            "assert sys.argv[1:] == ['$HOME; echo'] and os.listdir() == ['solver.py']\n"
            "assert given['line']['predecessors'] == [[], [0], [0], [1], [2, 3]]\n"
            "assert (given['seed'], given['evaluations']) == (1, 300)\n"
            "assert given['params'] == {'depth': 3}\n"
            "print([1, 2, 2, 3, 4])\n"
            "print(json.dumps({'assignment': [1, 1, 2, 2, 3], 'evaluations': 301}))"
        )
    )
    assert (outcome.error, points(outcome), outcome.result.evaluations) == (None, [(4, 3)], 300)


def test_a_command_may_print_its_whole_front_under_its_last_count():
    outcome = perform(
        program(
            "for line in [1, 2, 2, 3, 4], [1, 1, 2, 2, 3]:\n"
            "    print(json.dumps({'assignment': line, 'evaluations': given['evaluations']}))\n"
            "print('done')"
        )
    )
    assert (points(outcome), outcome.result.evaluations) == ([(3, 5), (4, 3)], 300)


def test_a_command_is_ended_after_its_time_and_what_it_printed_counts(folder):
    body = f"open(r'{folder}/pid', 'w').write(str(os.getpid()))\n"
    body += "print([1, 2, 2, 3, 4])\ntime.sleep(600)"
    assert points(perform(program(body, budget="seconds: 1.5"))) == [(4, 3)]
    assert not psutil.pid_exists(int((folder / "pid").read_text()))


def test_an_edited_file_of_a_command_makes_new_runs():
    assert program("pass").key == program("pass").key != program("pass  # edited").key


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("sys.exit('out of luck')", "status 1: out of luck"),
        ("print('hello')", "not JSON"),
        ("print([2, 1, 2, 3, 4])", "task b at station 1 comes before its predecessor a"),
        ("print([1.5] * 5)", "whole station number"),
    ],
)
def test_a_commands_fault_fails_the_run(body, words):
    assert words in perform(program(body)).error


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("file: missing.py", "missing.py: cannot be read"),
        ("file: broken.py", "broken.py cannot be loaded: SyntaxError"),
        ("file: 'restart.py:serch'", "did you mean 'search'"),
        ("file: restart.py, params: {gred: 1}", "did you mean 'greed'"),
        ("file: restart.py, solves: stations", "mine minimizes stations, not stations,area"),
        ("file: restart.py, command: [x]", "not both"),
        ("command: python restart.py", "it should be a list"),
        ("command: [python, restart.py]", "list it under files"),
        ("file: restart.py, files: [../x.py]", "must lie within"),
        ("file: restart.py, files: [gone.csv]", "gone.csv: cannot be read"),
        ("file: restart.py, files: [queue.py]", "Python has a module queue"),
        ("file: reads.py", "reads.py, line 1.*list the files that it needs under files"),
        ("command: [x], files: [../secret]", "must lie within"),
    ],
)
def test_a_bad_entry_is_refused_with_its_line(entry, words):
    Path("restart.py").write_text(EXAMPLE)
    Path("queue.py").touch()
    Path("reads.py").write_text("open(__file__ + '.csv')")
    Path("broken.py").write_text("def search(")
    with pytest.raises(InputError, match=f"line 4: .*{words}"):
        first_run(f"{{name: mine, {entry}}}")
