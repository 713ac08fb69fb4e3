"""Calls functions in another Python process, whose death costs only a result.

Python's own pools start a worker by importing the user's script, which would then run again unless
it has a main guard, and their workers outlive a parent that is killed. This one is started as a
program, which ends when its input does.
"""

import pickle
import subprocess
import sys
from contextlib import suppress
from typing import Any

from tsalbp_core.system import own_group

# A stray print goes to stderr, so that it spoils no reply.
_PROGRAM = """
import importlib, os, pickle, sys
replies = os.fdopen(os.dup(1), "wb")
os.dup2(2, 1)
while sys.stdin.buffer.peek(1):
    sys.path[:], module, function, arguments, options = pickle.load(sys.stdin.buffer)
    try:
        reply = getattr(importlib.import_module(module), function)(*arguments, **options), None
    except Exception as error:
        reply = None, str(error) or type(error).__name__
    pickle.dump(reply, replies)
    replies.flush()
"""


class CallError(Exception):
    """The function raised an error, whose message this has."""


class Worker:
    """A process that answers one call at a time."""

    def __init__(self) -> None:
        # -P keeps the user's folder, which may have a pickle.py, out of the first imports.
        command, pipe = [sys.executable, "-P", "-c", _PROGRAM], subprocess.PIPE
        self._process: Any = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, **own_group()
        )

    def call(self, module: str, function: str, *arguments: Any, **options: Any) -> Any:
        """The result of a module's function. Raises ChildProcessError if the process has died."""
        try:
            pickle.dump((sys.path, module, function, arguments, options), self._process.stdin)
            self._process.stdin.flush()
            result, failure = pickle.load(self._process.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            raise ChildProcessError("its process ended") from None
        if failure:
            raise CallError(failure)
        return result

    def close(self) -> None:
        self._process.kill()
        with suppress(OSError), self._process:  # closes its pipes, and waits for it
            pass
