"""A short way through every library that we depend on, which must work on every system.

The whole suite covers all of this, so pytest collects this file only when it is named.
"""

import csv
import json
import subprocess
import sys
import zipfile
from pathlib import Path

import httpx
import pytest

from storage import query
from tests.experiments.dashboard.conftest import serve  # noqa: F401
from tests.experiments.workbench.client import Client
from tests.spreadsheets import ods, xls, xlsx
from tests.support import COMMAND, SWEEP, store_sweep, write_sweep

pytestmark = pytest.mark.usefixtures("folder")

FRONT = [[3, 5], [4, 3]]  # of line.csv
POINTS = "SELECT stations, area FROM sweep_points WHERE algorithm = 'c' AND seed = 1 ORDER BY 1"
RATIOS = "SELECT hvr FROM sweep_indicators WHERE algorithm <> 'random'"
NAMES = ["Öl", "溶接", "Шлиф"]
TABLE = [["task", "time", "area"], *([name, 4, 1] for name in NAMES)]
FUNCTION = """
def search(line, seed, x=0.5):
    yield from [[1, 2, 2, 3, 4], [1, 1, 2, 2, 3]]
"""
PROGRAM = "print([1, 2, 2, 3, 4]); print([1, 1, 2, 2, 3])"
TUNING = """\
algorithm: {name: mine, file: mine.py, space: {x: {low: 0, high: 1}}}
train: [line.csv@10, line.csv@11]
test: [line.csv@12]
runs: 40
seeds: 2
budget: {evaluations: 2}
"""


@pytest.fixture
def run(cli):
    def call(*arguments):
        reply = cli(*arguments)
        assert reply.status == 0, reply.out + reply.err
        return reply.out

    return call


def own_algorithms():
    Path("mine.py").write_text(FUNCTION)
    Path("program.py").write_text(PROGRAM)
    command = json.dumps([sys.executable, "program.py"])
    entries = f"{{name: mine, file: mine.py}}, {{name: c, command: {command}, files: program.py}}"
    return write_sweep(SWEEP.replace("macs", entries))


def test_the_command_starts():
    assert "--cycle-time" in subprocess.check_output([COMMAND, "solve", "--help"], text=True)


@pytest.mark.parametrize(
    "content",
    [
        *(write({"line": TABLE}) for write in (xlsx, xls, ods)),
        "".join(";".join(map(str, row)) + "\r\n" for row in TABLE).encode("utf-16"),
    ],
    ids=["xlsx", "xls", "ods", "csv"],
)
def test_a_table_is_solved_and_the_line_is_read_back(run, content):
    Path("линия 1").write_bytes(content)
    options = ["--order", "any", "--algorithm", "random", "--evaluations", 50, "--out", "out.xlsx"]
    assert json.loads(run("solve", "линия 1@8", *options, "--json"))["front"][0]["stations"] == 2
    printed = run("check", "линия 1@8", "out.xlsx", "--no-search")
    assert all(name in printed for name in NAMES)


def test_a_stored_sweep_is_reported_bundled_and_served(run, serve, db):  # noqa: F811
    store_sweep(own_algorithms(), db)
    assert query(POINTS, db).to_numpy().tolist() == FRONT
    run("report", "--db", db)
    assert "<svg" in next(Path("report/figures").glob("*.svg")).read_text("utf-8")
    run("export", "--db", db, "--bundle", "study.zip")
    assert "sweep/mine.py" in zipfile.ZipFile("study.zip").namelist()
    printed = run("query", "--db", db, "--format", "csv", RATIOS)
    assert [float(row["hvr"]) for row in csv.DictReader(printed.splitlines())] == [1] * 4
    site = serve(db)
    for page in ("/", "/sweep?name=study", "/api/openapi.json"):
        assert site.get(page).status_code == 200
    assert site.get("/static/draw.js").headers["content-type"].startswith("text/javascript")


def test_the_workbench_solves_in_a_process_of_its_own():
    command = [COMMAND, "workbench", "line.csv@10", "--seconds", "600"]
    with subprocess.Popen([*command, "--no-browser"], stdout=subprocess.PIPE, text=True) as server:
        try:
            url = server.stdout.readline().split()[4]
            with httpx.Client(base_url=url, timeout=600, trust_env=False) as http:
                client = Client(http, url)
                document = client.ask("start")["document"]
                with client.solving(document) as messages:
                    *_, last, end = messages
                rows = client.ask("front", document | {"front": last["front"]})["lines"]
        finally:
            server.kill()
    assert (len(rows), end) == (len(FRONT), {"end": True})


@pytest.mark.usefixtures("cluster")
def test_ray_runs_a_sweep_its_replay_and_a_tuning(run):
    run("submit", own_algorithms())
    assert query(POINTS).to_numpy().tolist() == FRONT
    run("export", "--bundle", "study.zip")
    run("replay", "study.zip", "--yes")
    tuned = json.loads(run("tune", write_sweep(TUNING, "tuning.yaml"), "--json"))
    assert 0 <= tuned["params"]["x"] <= 1
