"""A replay confirms a sweep only if its runs stand where they were made, with their files."""

import shutil
import sqlite3
import zipfile
from contextlib import closing
from pathlib import Path

import pytest

from tests.orchestrator.cli.plug_ins import FIVE, FOUR, THREE, command, sweep_of, write
from tests.support import store_sweep

pytestmark = pytest.mark.usefixtures("cluster", "folder")

# The release before seals wrote it: two instances, a file with a grid, and a command.
RELEASED = Path(__file__).with_name("bundle-of-format-0002.zip")

SWAP = """
    UPDATE {table} SET {column} = 'x' WHERE {column} = 'mine tries=1';
    UPDATE {table} SET {column} = 'mine tries=1' WHERE {column} = 'mine tries=2';
    UPDATE {table} SET {column} = 'mine tries=2' WHERE {column} = 'x';
"""
SWAP_RUNS = SWAP.format(table="tsalbp_members", column="algorithm")
BUDGET = "UPDATE tsalbp_sweeps SET settings = json_set(settings, '$.budget.evaluations', 900);"
FEWER_SEEDS = "DELETE FROM tsalbp_members WHERE seed = 2;"
EDITS = {
    "runs swapped": SWAP_RUNS,
    "labels swapped": SWAP_RUNS + SWAP.format(table="tsalbp_configurations", column="label"),
    "the sweep's budget": BUDGET,
    "every budget": BUDGET + "UPDATE tsalbp_runs SET budget_evaluations = 900",
    "seeds deleted": FEWER_SEEDS,
}
SEALED = {
    "seeds deleted everywhere": FEWER_SEEDS
    + "UPDATE tsalbp_sweeps SET settings = json_set(settings, '$.seeds', json('[1]'))",
    "a run called failed": "UPDATE tsalbp_runs SET status = 'failed' WHERE id = 1",
}


@pytest.fixture(params=["new", "released"])
def bundle(request, cli, folder):
    """Unpacked, in the folder `referee`."""
    if request.param == "new":
        write("mine.py", f"def search(line, seed, tries=1):\n    while True: yield {FOUR}")
        store_sweep(sweep_of("{name: mine, file: mine.py, grid: {tries: [1, 2]}}"))
        assert cli("export", "--bundle", "b.zip").status == 0
    zipfile.ZipFile("b.zip" if request.param == "new" else RELEASED).extractall("referee")
    return request.param


def statuses(cli):
    """Of a replay of the unpacked bundle, and of one of it packed again."""
    shutil.make_archive("again", "zip", "referee")
    places = ["again.zip"], ["--db", "referee/results.db"]
    return [cli("replay", *place, "--yes", "--sample", 1).status for place in places]


@pytest.mark.usefixtures("bundle")
def test_a_bundle_that_was_only_unpacked_and_analysed_replays(cli):
    assert cli("analyze", "--db", "referee/results.db").status == 0
    assert statuses(cli) == [0, 0]


def test_all_runs_of_a_released_bundle_replay(cli):
    assert cli("replay", RELEASED, "--yes").out == "12 runs came out the same and 0 differed.\n"


def test_an_edit_to_a_bundles_list_of_runs_is_found(cli, bundle):
    exported = Path("referee/results.db").read_bytes()
    for name, edit in (EDITS | SEALED if bundle == "new" else EDITS).items():
        Path("referee/results.db").write_bytes(exported)
        with closing(sqlite3.connect("referee/results.db")) as database:
            database.executescript(edit)
        assert statuses(cli) == [1, 1], name


def test_an_edit_to_a_bundles_files_is_found(cli, bundle):
    tables = [*Path("referee/sweep/instances").iterdir(), Path("referee/README.md")]
    code = [Path("referee/sweep/sweep.yaml"), Path("referee/sweep/mine.py")]
    for file in code + tables if bundle == "new" else code:
        exported = file.read_bytes()
        file.write_bytes(exported.replace(b"1", b"2"))
        assert statuses(cli) == [1, 1], file
        file.write_bytes(exported)
    Path("referee/sweep/mine.py").unlink()
    reply = cli("replay", "--db", "referee/results.db", "--yes", "--sample", 1)
    assert "edited: the bundle lacks sweep/mine.py" in reply.out


@pytest.mark.parametrize(
    "budget", ["evaluations: 300", "evaluations: 300, seconds: 60", "seconds: 60"]
)
def test_a_program_that_obeys_its_budget_and_prints_plain_lists_replays(cli, budget):
    write(
        "mine.py",
        "import json, sys\n"
        "for count in range(json.load(sys.stdin)['evaluations'] or 300):\n"
        f"    if count % 100 == 0: print([{FIVE}, {FOUR}, {THREE}][count // 100])",
    )
    store_sweep(sweep_of(command(), budget=budget, seeds=1))
    assert cli("replay", "--yes").out == "1 run came out the same and 0 differed.\n"
