"""The files and imports of users' own algorithms are hashed, sent and kept apart."""

import sys
import uuid

import pytest

from experiments.sweep.plan import load_plan
from storage import read_view
from tests.orchestrator.cli.plug_ins import (
    FIVE,
    FOUR,
    THREE,
    command,
    solved,
    stations,
    submitted,
    sweep_of,
    write,
)

pytestmark = pytest.mark.usefixtures("folder")

IMPORTS = {
    "at the top": "import helper\ndef search(line, seed):\n    yield helper.LINE",
    "in the function": "def search(line, seed):\n    from helper import LINE\n    yield LINE",
    "by a computed name": (
        "from importlib import import_module\n"
        "def search(line, seed, name='helper'):\n    yield import_module(name).LINE"
    ),
}


@pytest.mark.usefixtures("cluster")
@pytest.mark.parametrize("way", IMPORTS)
@pytest.mark.slow
def test_plug_ins_and_their_versions_each_get_their_own_helper(cli, way):
    for name, line in (("a", FIVE), ("b", FOUR)):
        write(f"{name}/mine.py", IMPORTS[way])
        write(f"{name}/helper.py", f"LINE = {line}")
    entries = [f"{{name: {x}, file: {x}/mine.py, files: [{x}/helper.py]}}" for x in "ab"]
    assert submitted(cli, *entries, seeds=4) == {"a": {5}, "b": {4}}
    assert [stations(solved(cli, f"{name}/mine.py")) for name in "ab"] == [[5], [4]]
    write("a/helper.py", f"LINE = {THREE}")
    assert submitted(cli, *entries, seeds=4) == {"a": {3}, "b": {4}}
    assert stations(solved(cli, "a/mine.py")) == [3]
    assert "helper" not in sys.modules


@pytest.mark.usefixtures("cluster")
def test_packages_and_data_files_are_sent_and_hashed_and_solve_finds_them(cli):
    write("pack/__init__.py", "")
    write(
        "pack/mine.py",
        "import storage\nfrom .parts.read import read\n"
        "def search(line, seed):\n    yield read()\n    yield storage.LINE",
    )
    write(
        "pack/parts/read.py",
        "import json\nfrom pathlib import Path\n"
        "def read():\n    return json.loads(Path(__file__).with_name('a.json').read_text())",
    )
    write("pack/parts/a.json", str(FIVE))
    write("storage.py", "import json\nLINE = json.load(open('data/b.json'))")  # a name of ours
    write("data/b.json", str(FIVE))
    entry = "{name: mine, file: pack/mine.py, files: [pack, storage.py, data/b.json]}"
    assert submitted(cli, entry) == {"mine": {5}}
    write("pack/parts/a.json", str(FOUR))
    write("data/b.json", str(THREE))
    assert submitted(cli, entry) == {"mine": {3, 4}}
    assert stations(solved(cli, "pack/mine.py")) == [3, 4]
    assert sys.modules["storage"].read_view is read_view


@pytest.mark.usefixtures("cluster", "on_path")
@pytest.mark.parametrize(
    ("place", "way"), [*(("site", way) for way in IMPORTS), (".", "in the function")]
)
@pytest.mark.slow
def test_an_edit_to_an_unlisted_import_makes_new_runs(cli, place, way):
    write("mine.py", IMPORTS[way])
    write("solver.py", "import helper\nprint(helper.LINE)")
    write(f"{place}/helper.py", "from deeper.lines import LINE")
    entries = "{name: mine, file: mine.py}", command("solver.py", "solver.py")
    for line, count in ((FIVE, 5), (FOUR, 4)):
        write(f"{place}/deeper/lines.py", f"LINE = {line}" + count * " ")
        assert submitted(cli, *entries) == {"mine": {count}, "program": {count}}
        assert stations(solved(cli, "mine.py")) == [count]


def test_an_edit_to_an_entry_points_local_import_makes_new_runs(cli, install):
    name, revisions = install(IMPORTS["in the function"]), set()
    for line, count in ((FIVE, 5), (FOUR, 4)):
        write("site/helper.py", f"LINE = {line}")
        assert stations(solved(cli, name)) == [count]
        revisions.add(load_plan(sweep_of(name))[0].run.revision)
    assert len(revisions) == 2


@pytest.mark.usefixtures("cluster")
def test_a_path_that_the_top_level_adds_is_hashed_and_a_later_one_is_refused(cli, folder):
    adds = f"import sys; sys.path.append({str(folder / 'lib')!r})"
    write("mine.py", f"{adds}\n{IMPORTS['in the function']}")
    for line, count in ((FIVE, 5), (FOUR, 4)):
        write("lib/helper.py", f"LINE = {line}")
        assert submitted(cli, "{name: mine, file: mine.py}") == {"mine": {count}}
    assert str(folder / "lib") not in sys.path
    write("mine.py", IMPORTS["in the function"].replace(":\n", f":\n    {adds}\n"))
    reply = cli("submit", "sweep.yaml")
    assert (reply.status, "list it under files" in reply.out) == (1, True)


@pytest.mark.usefixtures("cluster", "on_path")
@pytest.mark.parametrize(
    "entry", ["{name: mine, file: mine.py}", command("solver.py", "solver.py")]
)
def test_an_import_that_is_edited_during_a_sweep_fails_the_run(cli, folder, monkeypatch, entry):
    write("mine.py", IMPORTS["in the function"])
    write("solver.py", "import helper\nprint(helper.LINE)")
    write("site/helper.py", f"LINE = {FIVE}  # {uuid.uuid4()}")

    def load_and_edit(*arguments, **options):
        plan = load_plan(*arguments, **options)
        write("site/helper.py", f"LINE = {FOUR}")
        return plan

    monkeypatch.setattr("orchestrator.submission.load_plan", load_and_edit)
    assert "helper.py is not what it was" in cli("submit", sweep_of(entry)).out
    assert read_view("sweep_points").empty


def test_plug_ins_without_local_imports_have_the_revisions_that_stored_results_have(install):
    code = "import numpy, random\ndef search(line, seed):\n    yield None\n"
    write("mine.py", code)
    write("numpy.py", "raise SystemExit('a neighbour that is not listed')")
    entries = "{name: a, file: mine.py}", "{name: b, command: [python, mine.py], files: mine.py}"
    plan = load_plan(sweep_of(*entries, install(code)))
    assert [column.revision for column in plan.columns] == [
        "cbf19614c1f76a5d",
        "7a94d32f027ebd17",
        "64478e39a5c259a7",
    ]
