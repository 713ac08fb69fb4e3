import ntpath
import os
import posixpath
import subprocess
import sys
import tempfile
import time
import tomllib
from pathlib import Path
from types import SimpleNamespace

import psutil
import pytest

from orchestrator.cluster import isolated_launch
from tests.support import COMMAND, is_gone, wait_for
from tsalbp_core import system
from tsalbp_core.system import usable_cpus

V1 = {"cpu.cfs_quota_us": "300000\n", "cpu.cfs_period_us": "100000\n"}


@pytest.mark.parametrize(
    ("membership", "groups", "cores"),
    [
        ("0::/", {"": {"cpu.max": "250000 100000\n"}}, 2),
        ("0::/", {"": {"cpu.max": "50000 100000\n"}}, 1),
        ("0::/a/b", {"a": {"cpu.max": "400000 100000"}, "a/b": {"cpu.max": "max 100000"}}, 4),
        ("4:cpu,cpuacct:/docker/hidden", {"cpu": V1}, 3),
        ("5:memory:/x\n4:cpu,cpuacct:/job/7", {"cpu,cpuacct/job": V1}, 3),
        ("4:cpu,cpuacct:/", {"cpu": V1 | {"cpu.cfs_quota_us": "-1\n"}}, 64),
        ("", {}, 64),
    ],
)
def test_the_quota_of_any_enclosing_control_group_holds(
    tmp_path, monkeypatch, membership, groups, cores
):
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.delattr(os, "sched_getaffinity", raising=False)
    monkeypatch.delenv("SLURM_CPUS_ON_NODE", raising=False)
    (tmp_path / "proc/self").mkdir(parents=True)
    (tmp_path / "proc/self/cgroup").write_text(membership)
    for group, files in groups.items():
        (folder := tmp_path / "sys/fs/cgroup" / group).mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            (folder / name).write_text(text)
    assert usable_cpus(tmp_path) == cores


# It ends up with a child, a child in a session of its own, and a grandchild without a parent.
FAMILY = """
import subprocess, sys, time
sleep = [sys.executable, "-c", "import time; time.sleep(600)"]
orphan = f"import subprocess; print(subprocess.Popen({sleep}, stdout=-3, {sys.argv[1]}).pid)"
pids = [subprocess.Popen(sleep, start_new_session=new).pid for new in (False, True)]
print(*pids, int(subprocess.check_output([sys.executable, "-c", orphan])), flush=True)
time.sleep(600)
"""
OWNER = """
import subprocess, sys
from tsalbp_core.system import process_tree

with process_tree([sys.executable, "-c", *sys.argv[2:]], sys.argv[1], stdout=-1) as program:
    print(program.pid, program.stdout.readline().decode(), flush=True)
    input()
"""


@pytest.mark.parametrize("is_killed", [False, True])
def test_a_tree_of_processes_ends_with_its_block_or_with_its_owner(tmp_path, is_killed):
    (scratch := tmp_path / "scratch").mkdir()
    own_group = "" if os.name == "nt" else "process_group=0"
    command = [sys.executable, "-c", OWNER, scratch, FAMILY, own_group]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as owner:
        family = [psutil.Process(int(pid)) for pid in owner.stdout.readline().split()]
        assert [is_gone(process) for process in family] == [False] * 4
        owner.kill() if is_killed else owner.communicate(b"\n")
    wait_for(lambda: all(map(is_gone, family)), 30)
    if is_killed and os.name != "nt":
        wait_for(lambda: not scratch.exists(), 30)


def test_a_pipe_is_readable_with_data_or_at_its_end_and_a_programs_cpu_time_counts():
    work = "import time\ninput()\nwhile time.process_time() < 0.3: pass\nprint(end='x', flush=True)"
    before, pipe = system.used_cpu_seconds() - time.process_time(), subprocess.PIPE
    with (
        system.process_tree([sys.executable, "-c", work], stdin=pipe, stdout=pipe) as program,
        program.stdout as output,
    ):
        assert not system.can_read(output, 0.01)
        with program.stdin:
            program.stdin.write(b"\n")
        for expected in (b"x", b""):
            assert system.can_read(output, 60)
            assert os.read(output.fileno(), 9) == expected
    assert system.used_cpu_seconds() - time.process_time() - before > 0.25


@pytest.mark.parametrize(("platform", "paths"), [("win32", ntpath), ("darwin", posixpath)])
def test_ray_gets_a_home_of_its_own_and_a_task_gets_the_users(
    tmp_path, monkeypatch, platform, paths
):
    home, cache = str(Path.home()), system.cache_folder()
    monkeypatch.setattr(system, "sys", SimpleNamespace(platform=platform))
    with isolated_launch.environment(isolated_launch.private_home(tmp_path)):
        assert Path(paths.expanduser("~/ray_bootstrap_config.yaml")).is_file()
        assert system.cache_folder() == cache
        isolated_launch.restore_home()
        assert paths.expanduser("~") == home


@pytest.mark.parametrize(
    ("platform", "length", "fits"),
    [
        ("linux", 23, True),
        ("linux", 24, False),
        ("darwin", 19, True),
        ("darwin", 20, False),
        ("win32", 99, True),
    ],
)
def test_a_sockets_path_fits_the_systems_limit(monkeypatch, platform, length, fits):
    """`sun_path` has 108 bytes on Linux and 104 on macOS, of which the last is a zero."""
    monkeypatch.setattr(system, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(tempfile, "tempdir", "t" * length)
    assert system.folder_for_sockets(84) == ("t" * length if fits else "/tmp")


def test_on_windows_a_command_starts_the_program_that_was_sent(tmp_path, monkeypatch):
    (tmp_path / "solver.exe").touch()
    monkeypatch.setattr(system, "sys", SimpleNamespace(platform="win32"))
    for name in ("./solver", "solver", "solver.exe"):
        assert system.command_in(tmp_path, [name, "a"]) == [str(tmp_path / "solver.exe"), "a"]
    assert system.command_in(tmp_path, ["missing"]) == ["missing"]


def test_a_pipe_gets_utf8_whatever_the_locale(folder):
    (folder / "named.csv").write_text("task,time\n溶接,4\nШлиф,5\n", "utf-8")
    legacy = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    printed = subprocess.check_output([COMMAND, "instances", "convert", "named.csv"], env=legacy)
    assert [row.split(",")[0] for row in printed.decode().splitlines()[-2:]] == ["溶接", "Шлиф"]


def test_the_ranges_of_the_libraries_whose_private_names_we_use_are_the_tested_series():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))
    for name, series in system.TESTED_SERIES.items():
        major, minor = series.split(".")
        assert f"{name}>={series},<{major}.{int(minor) + 1}" in project["project"]["dependencies"]


@pytest.mark.parametrize(
    ("library", "arguments"), [("numba", "solve line.csv@10"), ("ray", "node --host 127.0.0.1")]
)
def test_another_series_of_such_a_library_is_refused(cli, folder, monkeypatch, library, arguments):
    (info := folder / f"{library}-9.0.dist-info").mkdir()
    (info / "METADATA").write_text(f"Name: {library}\nVersion: 9.0\n")
    monkeypatch.syspath_prepend(folder)
    monkeypatch.setenv("RAY_AUTH_TOKEN", "a secret of sixteen characters")
    system.require_tested.cache_clear()
    reply = cli(*arguments.split())
    assert (reply.status, f"{library} 9.0 is installed, but" in reply.err) == (2, True)
