"""The real command in processes of its own, with a Ray of its own."""

import re
import resource
import shutil
import signal
import subprocess

import psutil
import pytest

from storage import query
from tests.support import COMMAND, SWEEP, count_runs, is_gone, store_sweep, wait_for, write_sweep
from tsalbp_core import generate_instance
from tsalbp_core.formats.table import to_csv

pytestmark = pytest.mark.slow

LONG = """\
instances: [big.csv@300]
algorithms: [macs, random]
seeds: 12
budget: {evaluations: 25000}
"""
POINTS = "SELECT algorithm, seed, stations, area, cycle_time FROM sweep_points ORDER BY 1, 2, 3"


def fill_the_disk(driver):
    """To the driver, a limit on the size of its files is a full disk."""
    psutil.Process(driver.pid).rlimit(resource.RLIMIT_FSIZE, (1, 1))


def kill_child(name):
    return lambda driver: next(
        child for child in psutil.Process(driver.pid).children() if child.name() == name
    ).kill()


def test_a_sweep_survives_every_way_of_ending_its_driver(folder):
    (folder / "big.csv").write_text(to_csv(generate_instance(120)))
    (folder / "experiments").mkdir()
    for name in ("storage.py", "orchestrator.py", "tsalbp_core.py", "experiments/__init__.py"):
        (folder / name).write_text("raise ImportError('this is a file of the user')")
    command = [COMMAND, "submit", write_sweep(LONG), "--workers", "1"]

    for end, status, words in [
        (lambda driver: driver.send_signal(signal.SIGINT), 130, "the same command resumes"),
        (lambda driver: driver.terminate(), 130, "the same command resumes"),
        (fill_the_disk, 1, "its disk may be full"),
        (kill_child("raylet"), 2, "Ray has stopped on"),
        (kill_child("gcs_server"), 2, "Ray has stopped on"),
        (lambda driver: driver.kill(), -9, ""),
    ]:
        before = count_runs("done")
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as driver:
            wait_for(lambda: count_runs("done") > before)  # noqa: B023
            family = psutil.Process(driver.pid).children(recursive=True)
            end(driver)
            said = driver.communicate(timeout=60)[1]
        assert (driver.returncode, words in said, "Traceback" in said) == (status, True, False), (
            said
        )
        wait_for(lambda: all(map(is_gone, family)), 30)  # noqa: B023
        assert before < count_runs("done") < 24
        assert count_runs("running") <= (status != 130)  # until its lease ends
        assert count_runs("failed") == 0

    subprocess.run(command, check=True, capture_output=True)
    store_sweep("sweep.yaml", "undisturbed.db")
    assert count_runs("done") == 24
    assert query(POINTS).equals(query(POINTS, "undisturbed.db"))


def test_a_local_sweep_listens_on_loopback_only_and_tries_no_outside_address(folder):
    """Every call that names an address is traced, in every process that the sweep starts."""
    if not shutil.which("strace"):
        pytest.skip("strace is not installed")
    calls = "trace=bind,connect,sendto,sendmsg,sendmmsg"
    trace = ["strace", "-f", "-qq", "--seccomp-bpf", "-e", calls, "-s", "0", "-o", "trace"]
    sweep = write_sweep(SWEEP.replace("evaluations: 300", "seconds: 1.5"))
    subprocess.run(
        [*trace, COMMAND, "submit", sweep, "--workers", "1"], check=True, capture_output=True
    )
    named = re.findall(
        r'(\w+)\(.*inet_(?:addr\(|pton\(AF_INET6, )"([^"]*)"', (folder / "trace").read_text()
    )
    assert {call for call, _ in named} >= {"bind", "connect"}
    assert {address for _, address in named} <= {"127.0.0.1", "::ffff:127.0.0.1", "::1"}
