"""A stored run serves only while the other files and the libraries that it used are the same."""

import json
import os
import sys
import zipfile
from pathlib import Path

import pytest

from orchestrator import submit
from storage import read_view
from tests.orchestrator.cli.plug_ins import FIVE, FOUR, THREE, submitted, sweep_of, write
from tests.support import store_sweep, write_sweep

pytestmark = pytest.mark.usefixtures("folder", "cluster")

READS = "import json, os\n{top}\ndef search(line, seed, path=None):\n    yield {line}\n"
READ = "json.load(open(os.path.join({folder!r}, 'line.json')))"


def test_an_edit_to_a_file_that_is_opened_by_its_absolute_path_makes_new_runs(cli, folder):
    read, data = READ.format(folder=str(folder / "data")), folder / "data/line.json"
    write("early.py", READS.format(top=f"LINE = {read}", line="LINE"))
    write("late.py", READS.format(top="", line=read))
    write("cat.py", READS.format(top="", line="json.loads(os.popen(f'cat {path}').read())"))
    write("named.py", f"print(open({str(data)!r}).read())")
    entries = {
        "early": "file: early.py",
        "late": "file: late.py",
        "cat": f"file: cat.py, params: {{path: '{data}'}}",
        "argument": f"command: [cat, '{data}']",
        "named": f"command: ['{sys.executable}', named.py], files: named.py",
    }
    listed = [f"{{name: {name}, {entry}}}" for name, entry in entries.items()]
    for line, stations in ((FIVE, 5), (FOUR, 4)):
        write(data, str(line))
        assert submitted(cli, *listed) == {name: {stations} for name in entries}
    write(data, str(FOUR))
    assert submit("sweep.yaml").executed == 0


def test_an_edit_to_a_program_that_is_named_by_its_absolute_path_makes_new_runs(cli, folder):
    write("tools/solver.py", "import beside\nprint(beside.LINE)")
    entries = [
        f"{{name: program, command: ['{folder}/tools/solver']}}",
        f"{{name: script, command: ['{sys.executable}', -B, '{folder}/tools/solver.py']}}",
    ]
    for line, stations in ((FIVE, 5), (FOUR, 4)):
        write("tools/solver", f"#!/bin/sh\necho '{line}'")
        Path("tools/solver").chmod(0o700)
        write("tools/beside.py", f"LINE = {line}")
        assert submitted(cli, *entries) == {"program": {stations}, "script": {stations}}
    assert submit("sweep.yaml").executed == 0


def test_a_file_that_the_runs_write_is_no_input(cli, folder):
    write("log", "")
    top = f"def note():\n    print(open(r'{folder}/log').read(), file=open(r'{folder}/log', 'a'))"
    write("mine.py", READS.format(top=top, line=f"note() or {FOUR}"))
    logs = json.dumps(["sh", "-c", f"echo x >> {folder}/log; echo '{FOUR}'"])
    submitted(cli, "{name: mine, file: mine.py}", f"{{name: logs, command: {logs}}}")
    assert submit("sweep.yaml").executed == 0


def test_another_version_of_an_imported_package_makes_new_runs(folder):
    """The workers stay, and hold the old version until they are replaced."""
    site = folder / "site-packages"
    top = f"import sys\nsys.path.append({str(site)!r})\nimport sorting"
    write("mine.py", READS.format(top=top, line="sorting.LINE"))
    write(site / "sorting-1.dist-info/RECORD", "sorting.py,,\n")
    sweep = sweep_of("{name: mine, file: mine.py}")
    for version, line, stations in (("1.0", FIVE, 5), ("2.0", THREE, 3)):
        write(site / "sorting.py", f"LINE = {line}" + stations * " ")
        write(site / "sorting-1.dist-info/METADATA", f"Name: sorting\nVersion: {version}\n")
        assert submit(sweep).executed == 2
        assert set(read_view("sweep_points")["stations"]) == {stations}
    assert submit(sweep).executed == 0


def test_the_runs_of_the_old_file_stay_in_their_sweep_and_its_copies(cli, db, folder):
    write("mine.py", READS.format(top="", line=READ.format(folder=str(folder))))
    text = sweep_of("{name: mine, file: mine.py}").read_text()
    write("line.json", str(FIVE))
    store_sweep(write_sweep(text.replace("study", "old")), db)
    write("line.json", str(FOUR))
    store_sweep(write_sweep(text.replace("study", "other")), "other.db")
    assert cli("copy", "other", "--db", "other.db", "--to", db).status == 0
    reply = cli("submit", write_sweep(text), "--db", db)
    assert f"not reusing 2 stored runs of mine, since {folder}{os.sep}line.json has" in reply.err
    points = read_view("sweep_points", db=db).groupby("sweep")["stations"].agg(set)
    assert points.to_dict() == {"old": {5}, "other": {4}, "study": {4}}
    assert "line.json has changed" in cli("replay", "old", "--db", db, "--yes").out
    reply = cli("export", "study", "--db", db, "--bundle", "b.zip")
    assert "mine read line.json, which the bundle does not hold" in reply.err
    assert str(folder).encode() not in zipfile.ZipFile("b.zip").read("results.db").replace(
        Path("mine.py").read_bytes(), b""
    )
