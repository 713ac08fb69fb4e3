"""Commands on a machine that is short of disk or memory, and Ctrl-C while they start."""

import contextlib
import json
import resource
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.files import contents
from tests.support import COMMAND

pytestmark = pytest.mark.usefixtures("folder")

SOLVE = "solve", "line.csv@10"
LOGIN_NODE = "sh", "-c", 'ulimit -c 0; ulimit -v 6000000; exec "$@"', "sh"


def run(*command, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run(command, text=True, check=False, **options)


@pytest.fixture
def database(_example_database, folder):
    return shutil.copy(_example_database, "tsalbp.db")


@contextlib.contextmanager
def room_for(size):
    """No file can grow beyond this size, as on a disk that fills up."""
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, usual[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)


@pytest.mark.parametrize(
    "command",
    [
        (*SOLVE, "--out", "a.csv", "--out", "a.xlsx", "--out", "a.json"),
        (*SOLVE, "--certificate", "a.json"),
        ("instances", "convert", "line.csv", "--out", "a.csv"),
        ("instances", "generate", "--out", "a.csv"),
    ],
)
def test_a_full_disk_leaves_the_old_file(cli, command):
    assert cli(*command).status == 0
    before = contents()
    with room_for(20):
        reply = cli(*command)
    assert (reply.status, "cannot be written" in reply.err) == (2, True)
    assert contents() == before


def test_a_full_disk_leaves_no_part_of_a_template(cli):
    before = contents()
    with room_for(200):
        assert cli("init", "study").status == 2
    assert contents() == before


def test_an_interrupted_export_leaves_the_last_one(cli, database, monkeypatch):
    from experiments.present.report import export

    def lines(reader, every=export._lines):
        yield next(every(reader))
        raise KeyboardInterrupt

    assert cli("export").status == 0
    Path("export/sweep_runs.csv").write_text("of the last export")
    before = contents("export")
    monkeypatch.setattr(export, "_lines", lines)
    assert cli("export").status == cli("export", "--out", "new").status == 130
    assert (contents("export"), Path("new").exists()) == (before, False)


def test_solve_says_which_line_each_file_got(cli):
    reply = cli(*SOLVE, "--pick", 2, "--out", "a.csv", "--out", "a.json")
    assert "wrote a.csv: line 2 of 2 (4 stations at cycle time 10, area 3," in reply.err
    assert "wrote a.json: all 2 lines, with line 2 marked as chosen" in reply.err


@pytest.mark.slow
def test_a_dead_renderer_costs_solve_only_its_charts():
    reply = run(*LOGIN_NODE, COMMAND, *SOLVE, "--out", "a.html", "--out", "a.json")
    assert (reply.returncode, "The whole front is proved" in reply.stdout) == (0, True)
    assert "warning: the page has no charts" in reply.stderr
    assert "Station by station" in Path("a.html").read_text()
    assert json.loads(Path("a.json").read_text())["complete"]


def test_a_dead_renderer_costs_a_report_only_its_figures(database):
    reply = run(*LOGIN_NODE, COMMAND, "report")
    assert (reply.returncode, "warning: figures are missing" in reply.stderr) == (0, True)
    page = Path("report/report.html").read_text()
    assert ("Figures are missing" in page, "<table" in page, "figures/" in page) == (1, 1, 0)
    assert "frontier" in Path("report/tables/hvr.csv").read_text()


def test_a_server_outlives_its_renderer():
    script = (
        "from pathlib import Path; from fastapi import FastAPI; from fastapi.testclient import *;"
        "from experiments.apps.web.site import furnish; app = FastAPI();"
        "furnish(app, Path(), lambda _: None); answer = TestClient(app).get('/vega.js');"
        "print(answer.headers['Cache-Control'], answer.text)"
    )
    reply = run(*LOGIN_NODE, sys.executable, "-c", script)
    assert (reply.stdout[:8], "This chart is missing" in reply.stdout) == ("no-store", True)


def test_a_lack_of_memory_is_one_error():
    rows = "".join(f"{task},1,1,\n" for task in range(14_000))  # their trails may take 7.84 GB
    Path("line.csv").write_text(f"task,time,area,predecessors\n{rows}")
    reply = run(*LOGIN_NODE, COMMAND, *SOLVE, "--algorithm", "bicriterion-mc")
    assert reply.returncode == 2
    assert reply.stderr.splitlines()[-1].startswith("error: there is not enough memory")


@pytest.mark.parametrize(
    "command", [("--version",), ("instances", "list"), (*SOLVE, "--out", "a.json")]
)
def test_a_full_standard_output_is_one_error_and_costs_no_file(command):
    with Path("/dev/full").open("w") as full:
        reply = run(COMMAND, *command, stdout=full)
    assert (reply.returncode, "Traceback" in reply.stderr) == (1, False)
    assert reply.stderr.endswith("error: the output cannot be written: No space left on device\n")
    assert Path("a.json").exists() == ("a.json" in command)


CTRL_C_AT_AN_IMPORT = """
import signal, sys, time

class Doomed:
    def __del__(self):
        signal.raise_signal(signal.SIGINT)

def plainly():
    signal.raise_signal(signal.SIGINT)

def in_an_extension():
    try:
        plainly()
    except KeyboardInterrupt:
        raise ImportError("initialization failed")

def in_a_destructor():
    Doomed()
    time.sleep(2)

signal.signal(signal.SIGINT, signal.default_int_handler)
sys.addaudithook(lambda event, details: event == "import" and details[0] == {!r} and {}())
from orchestrator.cli import main
main()
"""


@pytest.mark.parametrize(
    "moment",
    [("typer", "plainly"), ("pydantic", "in_an_extension"), ("pydantic", "in_a_destructor")],
)
def test_ctrl_c_while_a_command_starts_ends_it_quietly(moment):
    reply = run(sys.executable, "-c", CTRL_C_AT_AN_IMPORT.format(*moment), *SOLVE)
    assert (reply.returncode, reply.stdout, reply.stderr) == (128 + signal.SIGINT, "", "")
