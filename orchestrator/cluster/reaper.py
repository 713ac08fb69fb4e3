"""Cleans up after a driver that was killed outright.

Some of Ray's processes outlive their driver by a minute, and its folder stays for good. The
reaper is a process that waits for its input to close, which happens however the driver ends.
"""

import contextlib
import itertools
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil

from tsalbp_core.system import own_group


@contextmanager
def reaper(folder: Path) -> Iterator[Callable[[], None]]:
    """Gives a function that registers every process started since the reaper was."""
    command = [sys.executable, "-P", __file__, str(folder)]
    with subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        text=True,
        **own_group(),
    ) as process:
        older = set(psutil.Process().children(recursive=True))

        def register_children() -> None:
            for child in set(psutil.Process().children(recursive=True)) - older:
                older.add(child)
                print(child.pid, file=process.stdin, flush=True)

        try:
            yield register_children
        finally:
            # Its input does not close while a process that was forked from the driver lives.
            with contextlib.suppress(OSError):
                print("end", file=process.stdin, flush=True)


def _watch(folder: str) -> None:
    # A psutil.Process remembers when it began, and refuses to kill a later holder of its id.
    registered = []
    for line in itertools.takewhile(lambda line: line != "end\n", sys.stdin):
        # On Windows a launcher starts this process, which can so pass for a newer one.
        if int(line) != os.getpid():
            with contextlib.suppress(psutil.Error):
                registered.append(psutil.Process(int(line)))
    for child in registered:
        with contextlib.suppress(psutil.Error):
            for process in [*child.children(recursive=True), child]:
                with contextlib.suppress(psutil.Error):
                    process.kill()
    shutil.rmtree(folder, ignore_errors=True)


if __name__ == "__main__":
    _watch(sys.argv[1])
