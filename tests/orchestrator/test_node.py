"""What `node` refuses, and what ends with a driver."""

import json
import os
import secrets
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from storage import query
from tests.orchestrator.test_cluster import free_port, has_raylet
from tests.support import COMMAND, SWEEP, count_runs, is_gone, wait_for, write_sweep
from tsalbp_core import system

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("folder")]

ANOTHER_PATCH = """
import collections, sys
Version = collections.namedtuple("Version", "major minor micro releaselevel serial")
sys.version_info = Version(*sys.version_info[:2], 99, "final", 0)
"""
# The first time, it waits for a child that never ends.
WRAPPER = """
import os, pathlib, subprocess, sys
if not (mark := pathlib.Path(sys.argv[1])).exists():
    child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
    mark.write_text(f"{child.pid} {os.getcwd()}")
    child.wait()
print([1, 2, 2, 3, 4])
"""


def test_a_machine_with_another_python_is_told_both_versions(folder, monkeypatch):
    monkeypatch.setenv("RAY_AUTH_TOKEN", secrets.token_hex(16))
    (folder / "other").mkdir()
    (folder / "other/sitecustomize.py").write_text(ANOTHER_PATCH)
    path = os.pathsep.join(filter(None, [str(folder / "other"), os.environ.get("PYTHONPATH")]))
    node, port = [COMMAND, "node", "--host", "127.0.0.1", "--workers", "0"], free_port()
    with psutil.Popen([*node, "--port", port]) as head:
        try:
            wait_for(lambda: has_raylet(head))
            joining = subprocess.run(
                [*node, "--address", f"127.0.0.1:{port}"],
                env=os.environ | {"PYTHONPATH": path},
                capture_output=True,
                text=True,
                timeout=120,
            )
        finally:
            head.terminate()
    ours, theirs = (
        f"{sys.version_info[0]}.{sys.version_info[1]}.{n}" for n in (sys.version_info[2], 99)
    )
    assert (joining.returncode, "Traceback" in joining.stderr) == (2, False)
    assert f"and Python {ours}, but this machine has" in joining.stderr
    assert f"and Python {theirs}; install the same" in joining.stderr


@pytest.mark.parametrize("platform", ["win32", "darwin"])
def test_a_node_is_refused_where_ray_has_no_clusters(cli, monkeypatch, platform):
    monkeypatch.setenv("RAY_AUTH_TOKEN", secrets.token_hex(16))
    monkeypatch.delenv("RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER", raising=False)
    monkeypatch.setattr(system, "sys", SimpleNamespace(platform=platform, stdout=None, stderr=None))
    monkeypatch.setattr(subprocess, "Popen", None)  # whatever goes wrong, no head may start
    reply = cli("node")
    assert (reply.status, "clusters only on Linux" in reply.err) == (2, True)


def test_what_a_command_has_started_ends_with_submit_and_the_sweep_resumes(folder):
    (folder / "wrapper.py").write_text(WRAPPER)
    program = json.dumps([sys.executable, "wrapper.py", f"{(mark := folder / 'mark')}"])
    entry = f"{{name: mine, command: {program}, files: wrapper.py}}"
    command = [
        COMMAND,
        "submit",
        write_sweep(SWEEP.replace("macs, random", entry)),
        "--workers",
        "1",
    ]
    with subprocess.Popen(command) as driver:
        try:
            pid, scratch = wait_for(lambda: mark.exists() and mark.read_text()).split(" ", 1)
            grandchild = psutil.Process(int(pid))
        finally:
            driver.terminate()
    try:
        wait_for(lambda: is_gone(grandchild) and not Path(scratch).exists(), 30)
    finally:
        if not is_gone(grandchild):
            grandchild.kill()
    assert (driver.returncode, count_runs("pending")) == (130, 2)
    subprocess.run(command, check=True)
    points = query("SELECT seed, stations, area FROM sweep_points ORDER BY 1")
    assert points.to_numpy().tolist() == [[1, 4, 3], [2, 4, 3]]
