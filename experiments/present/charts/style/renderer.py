"""Calls vl-convert in a process of its own, so that its death costs only a picture.

Its JavaScript engine reserves 64 GB of addresses, and kills its process if it cannot have them.
"""

import atexit
import contextlib
import functools
import logging
import os
import pickle
import subprocess
import sys
import threading
from typing import Any, NamedTuple

from tsalbp_core.system import own_group

_PROGRAM = """
import pickle, sys, vl_convert
while sys.stdin.buffer.peek(1):
    function, arguments, options = pickle.load(sys.stdin.buffer)
    try:
        reply = getattr(vl_convert, function)(*arguments, **options), None
    except Exception as error:
        reply = None, str(error)
    pickle.dump(reply, sys.stdout.buffer)
    sys.stdout.buffer.flush()
"""
# In Vega's place, it writes a sentence where each chart would be.
_STAND_IN = """window.vegaEmbed = async (place) => {
  (typeof place === "string" ? document.querySelector(place) : place).textContent =
    "This chart is missing, since the chart renderer could not run on the computer that made it.";
  return { view: { finalize() {}, addEventListener() {} } };
};"""

_log = logging.getLogger(__name__)
_turn = threading.Lock()
_renderers: dict[int, "subprocess.Popen[bytes]"] = {}  # by parent, since a fork needs its own


class RendererError(Exception):
    """A picture could not be made. The message is a clause that says why."""


class Script(NamedTuple):
    text: str
    is_vega: bool


def render(function: str, *arguments: Any, **options: Any) -> Any:
    """The result of a function of `vl_convert`. A renderer that has died is replaced."""
    with _turn:
        try:
            result, failure = _ask(pickle.dumps((function, arguments, options)))
        except (OSError, EOFError, pickle.UnpicklingError):
            _end()
            raise RendererError(
                "the chart renderer died, as it does under a limit on memory such as `ulimit -v`"
            ) from None
        except BaseException:  # after Ctrl-C, its answer would be taken for that to the next call
            _end()
            raise
    if failure is not None:
        raise RendererError(f"the chart renderer failed: {' '.join(failure.split()):.200}")
    return result


def vega_script() -> Script:
    """The libraries that draw charts in a browser, or else a script that says why they do not."""
    try:
        return Script(_vega_bundle(), is_vega=True)
    except RendererError as error:
        _log.warning("warning: the page has no charts, since %s", error)
        return Script(_STAND_IN, is_vega=False)


@functools.cache
def _vega_bundle() -> str:
    return str(render("javascript_bundle"))


def _ask(call: bytes) -> Any:
    if os.getpid() not in _renderers:
        # -P keeps the user's folder, which may have a pickle.py, out of the imports.
        command, pipe = [sys.executable, "-P", "-c", _PROGRAM], subprocess.PIPE
        _renderers[os.getpid()] = subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, **own_group()
        )
    renderer = _renderers[os.getpid()]
    assert renderer.stdin
    assert renderer.stdout
    renderer.stdin.write(call)
    renderer.stdin.flush()
    return pickle.load(renderer.stdout)


@atexit.register
def _end() -> None:
    if renderer := _renderers.pop(os.getpid(), None):
        with contextlib.suppress(OSError), renderer:  # closes its pipes, and waits for it
            renderer.kill()
