"""The surroundings in which Ray starts without contacting anything outside this machine."""

import os
import secrets
import shutil
import site
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from tsalbp_core import system

REAL_HOME = "TSALBP_REAL_HOME"
ON_LOOPBACK = {"RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0"}  # Linux heeds it too

_SOCKET_BYTES = 68  # that Ray adds to its folder's path, for a socket
_TOKEN = secrets.token_hex(32)  # one for the process, since Ray reads it only once


@contextmanager
def environment(changes: Mapping[str, str]) -> Iterator[None]:
    before = {name: os.environ.get(name) for name in changes}
    os.environ.update(changes)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                os.environ.pop(name, None)
            else:
                os.environ[name] = value


def no_usage_reports() -> dict[str, str]:
    """Settings that stop Ray's usage reports."""
    return {
        "RAY_USAGE_STATS_ENABLED": "0",
        "RAY_USAGE_STATS_REPORT_URL": "http://127.0.0.1:9",  # some launchers report all the same
        "RAY_ENABLE_UV_RUN_RUNTIME_ENV": "0",
    }


def usual_priority() -> dict[str, str]:
    """At Ray's own niceness of 15, any other program would take nearly all of a worker's core."""
    return {"RAY_worker_niceness": "0"}


def local_only() -> dict[str, str]:
    """Settings that keep an instance on loopback, and other users of the machine out of it."""
    return {
        **ON_LOOPBACK,
        "RAY_AUTH_MODE": "token",
        "RAY_AUTH_TOKEN": os.environ.get("RAY_AUTH_TOKEN", _TOKEN),
    }


def private_home(folder: Path) -> dict[str, str]:
    """A home for Ray's own processes.

    Ray asks the cloud providers' metadata addresses where it is, even with usage reports off,
    unless it finds this file in its home.
    """
    (folder / "ray_bootstrap_config.yaml").write_text("{}\n")
    return {
        system.home_variable(): str(folder),
        REAL_HOME: str(Path.home()),
        "PYTHONUSERBASE": site.getuserbase(),
        "TSALBP_CACHE": str(system.cache_folder()),
    }


def restore_home() -> None:
    """In a task: give the user's code and caches the user's own home back."""
    if REAL_HOME in os.environ:
        os.environ[system.home_variable()] = os.environ[REAL_HOME]


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A private folder with a path short enough for Ray. None is given to an untested Ray."""
    system.require_tested("ray")
    parent = system.folder_for_sockets(len("/tsalbp-12345678") + _SOCKET_BYTES)
    folder = Path(tempfile.mkdtemp(prefix="tsalbp-", dir=parent))
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)
