"""Clusters of real nodes on loopback, started by the very commands of docker-compose.yml."""

import contextlib
import os
import re
import secrets
import socket
import subprocess
import sys
import urllib.request
from pathlib import Path

import psutil
import pytest
from ruamel.yaml import YAML

from orchestrator import submit
from storage import query, read_view
from tests.support import COMMAND, PASSWORD, count_runs, is_gone, store_sweep, wait_for, write_sweep
from tsalbp_core import generate_instance
from tsalbp_core.formats.table import to_csv

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
SERVICES = YAML(typ="safe").load(ROOT / "docker-compose.yml")["services"]

SWEEP = """\
instances: [big.csv@300]
algorithms: [macs, random, frontier]
seeds: 12
budget: {evaluations: 20000}
"""
POINTS = """SELECT algorithm, seed, stations, area, cycle_time, lower_bound
FROM sweep_points ORDER BY 1, 2, 3"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return str(server.getsockname()[1])


def has_raylet(process):
    with contextlib.suppress(psutil.NoSuchProcess):
        return any("raylet" in child.name() for child in process.children(recursive=True))


def has_joined(process):
    """A raylet registers once its agents, of which this is the slower, have started."""
    with contextlib.suppress(psutil.NoSuchProcess):
        return any("DashboardA" in child.name() for child in process.children(recursive=True))


class Stack:
    """The services as processes. Only their host names and ports are changed, to loopback's."""

    def __init__(self, folder, db):
        self.folder, self.started = folder, []
        self.head, self.page = free_port(), free_port()
        self.environment = os.environ | {
            "RAY_AUTH_TOKEN": secrets.token_hex(16),
            "TSALBP_TOKEN": secrets.token_hex(16),
            "TSALBP_DB": db,
        }

    def local(self, command):
        changes = {
            "6379": self.head,
            "8642": self.page,
            "head": "127.0.0.1",
            "0.0.0.0": "127.0.0.1",
        }
        words = [re.sub(r"\$\{\w+:-(\w+)\}", r"\1", word) for word in command]
        words = [re.sub("|".join(changes), lambda found: changes[found[0]], word) for word in words]
        return [{"tsalbp-grid": COMMAND, "python": sys.executable}[words[0]], *words[1:]]

    def run(self, command, log, **environment):
        with (self.folder / log).open("a") as file:
            process = psutil.Popen(
                command, env=self.environment | environment, stdout=file, stderr=file
            )
        self.started.append(process)
        return process

    def start(self, service, **environment):
        command = self.local(SERVICES[service]["command"])
        host = ["--host", "127.0.0.1"] if command[1] == "node" else []
        process = self.run([*command, *host], f"{service}.log", **environment)
        check = self.local(SERVICES[service]["healthcheck"]["test"][1:])
        wait_for(lambda: subprocess.run(check, capture_output=True).returncode == 0)
        if host:
            wait_for(lambda: process.poll() is not None or has_raylet(process))
        assert process.poll() is None, (self.folder / f"{service}.log").read_text()
        return process

    def submit(self):
        command = [COMMAND, "submit", "sweep.yaml", "--address", f"127.0.0.1:{self.head}"]
        return self.run(command, "driver.log")

    def said(self):
        return (self.folder / "driver.log").read_text()

    def stop(self):
        living = [process for process in self.started if process.poll() is None]
        family = [member for process in living for member in [process, *process.children(True)]]
        for process in reversed(living):
            process.terminate()
            process.wait(60)
        wait_for(lambda: all(map(is_gone, family)), 30)


@pytest.fixture
def stack(folder, postgres_url):
    stack = Stack(folder, postgres_url)
    yield stack
    stack.stop()


def another_version(folder):
    """A search path on which tsalbp-grid seems to be another release."""
    info = folder / "other" / "tsalbp_grid-9.9.dist-info"
    info.mkdir(parents=True)
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: tsalbp-grid\nVersion: 9.9\n")
    return str(info.parent)


@pytest.mark.usefixtures("cluster")
def test_a_disturbed_cluster_gives_the_points_of_one_worker(folder, stack, postgres, postgres_url):
    (folder / "big.csv").write_text(to_csv(generate_instance(120)))
    write_sweep(SWEEP)

    def until_more_are_done():
        before = count_runs("done", postgres_url)
        wait_for(lambda: count_runs("done", postgres_url) > before)

    # With only a node of another version, nothing may run.
    stack.start("head")
    stack.start("worker", PYTHONPATH=another_version(folder))
    assert stack.submit().wait(120) == 2
    assert "has version 9.9+" in stack.said()
    assert count_runs("pending", postgres_url) == 36

    # Nodes are used as they join, and one of them is lost.
    doomed, driver = stack.start("worker"), stack.submit()
    until_more_are_done()
    for process in [*doomed.children(recursive=True), doomed]:
        if not is_gone(process):
            process.kill()
    stack.start("worker")
    until_more_are_done()
    until_more_are_done()

    postgres.stop()
    wait_for(lambda: "waiting for the database" in stack.said())
    postgres.start()
    wait_for(lambda: "the database is back" in stack.said())
    until_more_are_done()

    driver.kill()
    assert count_runs("done", postgres_url) < 36
    assert stack.submit().wait(300) == 0, stack.said()
    assert "that node gets no runs" in stack.said()
    assert PASSWORD not in stack.said()

    submit("sweep.yaml", "undisturbed.db", workers=1)
    assert query(POINTS, postgres_url).equals(query(POINTS, "undisturbed.db"))
    assert not read_view("sweep_runs", db=postgres_url)["versions"].str.contains('"9.9"').any()

    stack.start("dashboard")
    token = {"Authorization": f"Bearer {stack.environment['TSALBP_TOKEN']}"}
    with urllib.request.urlopen(
        urllib.request.Request(f"http://127.0.0.1:{stack.page}/", None, token)
    ) as page:
        assert "sweep" in page.read().decode()


NEEDY = {
    "top.py": "import needed\ndef search(line, seed):\n    yield needed.LINES[seed % 2]",
    "late.py": "def search(line, seed):\n    import needed\n    yield needed.LINES[seed % 2]",
    "crash.py": "import os\ntry:\n    import needed\nexcept ImportError:\n    os._exit(1)\n"
    "def search(line, seed):\n    yield needed.LINES[seed % 2]",
    "program.py": "import json, needed\nprint(needed.LINES[json.loads(input())['seed'] % 2])",
}


def test_a_node_that_lacks_an_import_is_named_and_spoils_no_run(folder, monkeypatch):
    site = folder / "site-packages"
    site.mkdir()
    (site / "needed.py").write_text("LINES = [[1, 2, 3, 4, 5], [1, 2, 2, 3, 4]]")
    for name, code in NEEDY.items():
        (folder / name).write_text(code)
    entries = [f"{{name: {name}, file: {name}.py}}" for name in ("top", "late", "crash")]
    entries += [f"{{name: program, command: [{sys.executable}, program.py], files: [program.py]}}"]
    write_sweep(
        f"instances: [line.csv@10]\nalgorithms: [{', '.join(entries)}]\n"
        "seeds: 15\nbudget: {evaluations: 1}"
    )
    stack, before = Stack(folder, "tsalbp.db"), os.environ.get("PYTHONPATH", "")
    has_it = os.pathsep.join(filter(None, [str(site), before]))
    node = [COMMAND, "node", "--host", "127.0.0.1", "--workers", "1"]
    try:
        # Ray prefers the driver's own node, so the bad one is sure to get runs.
        stack.environment["PYTHONPATH"] = has_it
        bad = stack.run([*node, "--port", stack.head], "bad.log", PYTHONPATH=before)
        wait_for(lambda: has_joined(bad))
        good = stack.run([*node, "--address", f"127.0.0.1:{stack.head}"], "good.log")
        wait_for(lambda: has_joined(good))
        assert stack.submit().wait(300) == 0, stack.said()
    finally:
        stack.stop()
    assert f"warning: a node on {socket.gethostname()} " in stack.said()
    assert "No module named 'needed'" in stack.said()
    assert set(read_view("sweep_runs")["attempts"]) == {1}

    monkeypatch.syspath_prepend(site)
    monkeypatch.setenv("PYTHONPATH", has_it)
    store_sweep("sweep.yaml", "undisturbed.db")
    assert len(query(POINTS)) == 60
    assert query(POINTS).equals(query(POINTS, "undisturbed.db"))


def test_the_compose_file_is_valid_and_keeps_its_doors_shut():
    checker = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec"]
    subprocess.run([*checker, ROOT / "docker-compose.yml"], check=True)
    for service in SERVICES.values():
        assert service["healthcheck"]["test"]
        assert all(port.startswith("127.0.0.1:") for port in service.get("ports", ()))
        for name, value in service["environment"].items():
            assert not name.endswith(("PASSWORD", "TOKEN")) or re.fullmatch(
                r"\$\{\w+:\?.*\}", value
            )
    assert "\nUSER tsalbp\n" in (ROOT / "Dockerfile").read_text()


@pytest.mark.usefixtures("folder")
@pytest.mark.parametrize(
    ("arguments", "words"),
    [("node", "set RAY_AUTH_TOKEN"), ("node --address 127.0.0.1:9", "set RAY_AUTH_TOKEN")],
)
def test_a_node_does_not_start_without_a_token(cli, monkeypatch, arguments, words):
    monkeypatch.delenv("RAY_AUTH_TOKEN", raising=False)
    reply = cli(*arguments.split(), "--host", "127.0.0.1")
    assert (reply.status, words in reply.err) == (2, True)


@pytest.mark.usefixtures("folder")
@pytest.mark.parametrize(
    ("address", "words"),
    [("127.0.0.1:9", "no Ray head answers"), ("ray://127.0.0.1:9", "HOST:PORT")],
)
def test_a_wrong_address_is_refused(address, words):
    done = subprocess.run(
        [COMMAND, "submit", write_sweep(), "--address", address], capture_output=True, text=True
    )
    assert (done.returncode, words in done.stderr) == (2, True)
