"""What differs between machines, operating systems and installations."""

import contextlib
import functools
import io
import json
import os
import selectors
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import IO, Any

import platformdirs

from tsalbp_core.errors import InputError

# We use private names of these, and rely on what Ray does not document to keep it off the network.
TESTED_SERIES = {"llvmlite": "0.50", "numba": "0.68", "ray": "2.61"}

_PEEK_SECONDS = 0.001  # between looks at a pipe, on which Windows cannot wait for a limited time
_DYING_SECONDS = 5  # for killed processes to end: Windows cannot remove their folder before that
# From the headers of Windows.
_CREATE_SUSPENDED, _CREATE_NEW_PROCESS_GROUP, _KILL_ON_JOB_CLOSE = 0x4, 0x200, 0x2000
_JOB_ACCOUNTING, _JOB_EXTENDED_LIMITS, _TICKS_PER_SECOND = 1, 9, 10**7


@functools.cache
def require_tested(*libraries: str) -> None:
    """pip keeps to our ranges, but only warns when a later installation leaves them."""
    from importlib.metadata import version

    for name in libraries:
        if not (found := version(name)).startswith(f"{TESTED_SERIES[name]}."):
            raise InputError(
                f"{name} {found} is installed, but tsalbp-grid works only with "
                f'{TESTED_SERIES[name]}; run: pip install "{name}=={TESTED_SERIES[name]}.*"'
            )


def home_variable() -> str:
    """The environment variable that `~` stands for."""
    return "USERPROFILE" if sys.platform == "win32" else "HOME"


def ray_has_clusters() -> bool:
    """On Windows and macOS, Ray keeps a head on loopback and lets no node join, unless told."""
    told = os.environ.get("RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER", "").lower() in ("1", "true")
    return told or sys.platform not in ("win32", "darwin")


def stop_signals() -> list[signal.Signals]:
    """Ctrl-C, SIGTERM, and the Ctrl-Break of Windows."""
    return [number for number in signal.Signals if number.name in ("SIGINT", "SIGTERM", "SIGBREAK")]


def folder_for_sockets(room: int) -> str:
    """A folder for temporary files, below which a socket's path may have `room` more bytes."""
    usual, longest = tempfile.gettempdir(), 103 if sys.platform == "darwin" else 107
    fits = len(os.fsencode(usual)) + room <= longest
    return usual if fits or sys.platform == "win32" else "/tmp"  # Windows uses ports instead


def can_write_in(folder: Path) -> bool:
    """`os.access` takes every folder of Windows for writable, so there a file is tried."""
    if sys.platform == "win32":
        flags = os.O_CREAT | os.O_EXCL | os.O_TEMPORARY
        with contextlib.suppress(OSError):
            os.close(os.open(folder / f".{os.urandom(8).hex()}", flags))
            return True
        return False
    return os.access(folder, os.W_OK | os.X_OK)


def is_stream(path: Path) -> bool:
    """A device or a pipe, or a name such as /dev/stdout for whatever the shell has opened."""
    if path.absolute().as_posix().startswith(("/dev/std", "/dev/fd/", "/proc/self/fd/")):
        return True
    with contextlib.suppress(OSError):
        return path.is_char_device() or path.is_fifo()
    return False


def print_any_text() -> None:
    """A file or a pipe gets UTF-8, not a code page. A terminal gets escapes for what it lacks."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            settled = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if settled else "utf-8", errors="backslashreplace")


def cache_folder() -> Path:
    """`TSALBP_CACHE`, or the user's cache directory: an installation may be read-only."""
    chosen = os.environ.get("TSALBP_CACHE")
    return Path(chosen).absolute() if chosen else platformdirs.user_cache_path("tsalbp-grid")


def usable_cpus(root: Path = Path("/")) -> int:
    """The least of the affinity mask, the container's quota and Slurm's allocation.

    Ray counts the machine's cores, whatever it was granted.
    """
    counts = [os.cpu_count() or 1, *_quotas(root)]
    if hasattr(os, "sched_getaffinity"):
        counts.append(len(os.sched_getaffinity(0)))
    with contextlib.suppress(KeyError, ValueError):
        counts.append(int(os.environ["SLURM_CPUS_ON_NODE"]))
    return max(1, min(counts))


def _quotas(root: Path) -> Iterator[int]:
    """Those of the process's control groups and of all above them, in cgroup v2 and v1."""
    groups = [("", "/"), ("cpu", "/")]  # a container sees its own group at the top
    with contextlib.suppress(OSError, ValueError):
        for row in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, group = row.split(":", 2)
            groups += [(controllers, group)] if {"", "cpu"} & {*controllers.split(",")} else []
    for controllers, group in groups:
        names = ["cpu.cfs_quota_us", "cpu.cfs_period_us"] if controllers else ["cpu.max"]
        inner = Path(group.lstrip("/"))
        for part in (inner, *inner.parents):
            folder = root / "sys/fs/cgroup" / controllers / part
            with contextlib.suppress(OSError, ValueError):  # no such group, or its quota is "max"
                quota, period = " ".join((folder / name).read_text() for name in names).split()
                if int(quota) > 0:
                    yield int(quota) // int(period)


def used_cpu_seconds() -> float:
    """Of this process, and of the programs that it has run."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system + sum(_job_seconds)


def can_read(pipe: IO[bytes], seconds: float) -> bool:
    """Whether the pipe has data, or has been closed, within the time."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        handle, waiting = ctypes.c_void_p(msvcrt.get_osfhandle(pipe.fileno())), ctypes.c_ulong()
        deadline = time.perf_counter() + seconds
        while _kernel32().PeekNamedPipe(handle, None, 0, None, ctypes.byref(waiting), None):
            if waiting.value or time.perf_counter() > deadline:
                return bool(waiting.value)
            time.sleep(_PEEK_SECONDS)
        return True
    with selectors.DefaultSelector() as selector:
        selector.register(pipe, selectors.EVENT_READ)
        return bool(selector.select(seconds))


def command_in(folder: Path, command: Sequence[str]) -> list[str]:
    """Windows would seek the program from our working folder, and beside Python before PATH."""
    program, *arguments = command
    if sys.platform == "win32":
        sent = (folder / name for name in (program, f"{program}.exe"))
        program = str(next(filter(Path.is_file, sent), None) or shutil.which(program) or program)
    return [program, *arguments]


def own_group() -> dict[str, Any]:
    """Options of `Popen` that put a process out of reach of the terminal's Ctrl-C."""
    if sys.platform == "win32":
        return {"creationflags": _CREATE_NEW_PROCESS_GROUP}
    return {"start_new_session": True}


@contextlib.contextmanager
def process_tree(
    command: Sequence[str], scratch: Path | None = None, **options: Any
) -> Iterator["subprocess.Popen[bytes]"]:
    """Start a program, with the options of `Popen`. Closing its pipes is left to the caller.

    It is killed, with all that it has started, when the block ends or when this process does,
    in whatever way. In the second case the folder `scratch` is removed too, except on Windows.
    """
    options |= own_group()
    if sys.platform == "win32":
        options["creationflags"] |= _CREATE_SUSPENDED  # until it is in its job
    prepare_process_trees()
    process = subprocess.Popen(command, **options)
    try:
        with _contained(process.pid, scratch):
            yield process
    finally:
        process.kill()
        process.wait()


_job_seconds = [0.0]  # the CPU time of ended jobs, which Windows does not add to their parent's

if sys.platform == "win32":

    def prepare_process_trees() -> None:
        """Load what the first program would otherwise wait for."""
        import psutil  # noqa: F401

        _kernel32()

    @functools.cache
    def _kernel32() -> Any:
        import ctypes

        library = ctypes.WinDLL("kernel32", use_last_error=True)
        library.CreateJobObjectW.restype = library.OpenProcess.restype = ctypes.c_ssize_t
        return library

    @contextlib.contextmanager
    def _contained(pid: int, scratch: Path | None) -> Iterator[None]:
        """A job object holds the process and its descendants, and kills them when it is closed."""
        import ctypes

        import psutil

        def checked(result: int) -> ctypes.c_void_p:
            if not result:
                raise ctypes.WinError(ctypes.get_last_error())
            return ctypes.c_void_p(result)

        windows, all_access = _kernel32(), 0x1FFFFF
        # The two structures, as 64-bit words.
        limits, account = (ctypes.c_uint64 * 18)(0, 0, _KILL_ON_JOB_CLOSE), (ctypes.c_uint64 * 6)()
        with contextlib.ExitStack() as stack:
            job = checked(windows.CreateJobObjectW(None, None))
            stack.callback(windows.CloseHandle, job)
            process = checked(windows.OpenProcess(all_access, False, pid))
            stack.callback(windows.CloseHandle, process)
            size = ctypes.sizeof(limits)
            checked(windows.SetInformationJobObject(job, _JOB_EXTENDED_LIMITS, limits, size))
            checked(windows.AssignProcessToJobObject(job, process))
            psutil.Process(pid).resume()
            try:
                yield
            finally:
                windows.TerminateJobObject(job, 1)
                size, deadline = ctypes.sizeof(account), time.monotonic() + _DYING_SECONDS
                while windows.QueryInformationJobObject(job, _JOB_ACCOUNTING, account, size, None):
                    user, kernel, *_, counts = account
                    if not counts % 2**32 or time.monotonic() > deadline:  # none is active
                        _job_seconds[0] += (user + kernel) / _TICKS_PER_SECOND
                        break
                    time.sleep(_PEEK_SECONDS)

else:
    _sessions: dict[int, str] = {}  # those that are running, each with its scratch folder
    _guard: list[int] = []  # the pipe to the guard, once there is one
    _telling = threading.Lock()

    def prepare_process_trees() -> None:
        """Tell the guard of the sessions, and start it if none is running.

        It is a process that waits for its input to close, which happens however this one ends.
        """
        with _telling:
            message = f"{json.dumps(_sessions.copy())}\n".encode()
            if _guard:
                with contextlib.suppress(BrokenPipeError):
                    os.write(_guard[0], message)
                    return
                os.close(_guard.pop())
            reading, writing = os.pipe()
            _guard.append(writing)
            with os.fdopen(reading, "rb") as source:
                command, nowhere = [sys.executable, "-P", "-m", __name__], subprocess.DEVNULL
                subprocess.call(
                    command, stdin=source, stdout=nowhere, stderr=nowhere, **own_group()
                )
                os.write(writing, message)

    @contextlib.contextmanager
    def _contained(pid: int, scratch: Path | None) -> Iterator[None]:
        _sessions[pid] = str(scratch or "")
        try:
            prepare_process_trees()
            yield
        finally:
            _kill_session(pid)
            del _sessions[pid]
            prepare_process_trees()

    def _kill_session(session: int) -> None:
        """With its leader's descendants. It may have many groups: `timeout` makes its own."""
        import psutil

        members = []
        for pid in filter(None, psutil.pids()):
            with contextlib.suppress(OSError):
                members += [pid] if os.getsid(pid) == session else []
        if session in members:
            with contextlib.suppress(psutil.Error):
                members += [child.pid for child in psutil.Process(session).children(recursive=True)]
        for pid in members:
            with contextlib.suppress(OSError):
                os.killpg(os.getpgid(pid), signal.SIGKILL)

    def _forget_guard() -> None:
        """A forked copy of this process would keep the guard's input open."""
        global _telling
        _telling = threading.Lock()
        _sessions.clear()
        while _guard:
            os.close(_guard.pop())

    def _stand_guard() -> None:
        if os.fork():  # as nobody's child, it is spared by Ray, which kills those of a worker
            os._exit(0)
        os.chdir("/")
        sessions = {}
        for line in sys.stdin:
            sessions = json.loads(line)
        for session, scratch in sessions.items():
            _kill_session(int(session))
            if scratch:
                shutil.rmtree(scratch, ignore_errors=True)

    os.register_at_fork(after_in_child=_forget_guard)
    if __name__ == "__main__":
        _stand_guard()
