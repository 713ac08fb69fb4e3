"""Calls vl-convert in a process of its own, so that its death costs only a picture.

Its JavaScript engine reserves 64 GB of addresses, and kills its process if it cannot have them.
"""

import atexit
import functools
import logging
import os
import threading
from typing import Any, NamedTuple

from experiments.subprocesses import CallError, Worker

# In Vega's place, it writes a sentence where each chart would be.
_STAND_IN = """window.vegaEmbed = async (place) => {
  (typeof place === "string" ? document.querySelector(place) : place).textContent =
    "This chart is missing, since the chart renderer could not run on the computer that made it.";
  return { view: { finalize() {}, addEventListener() {} } };
};"""

_log = logging.getLogger(__name__)
_turn = threading.Lock()
_renderers: dict[int, Worker] = {}  # by parent, since a fork needs its own


class RendererError(Exception):
    """A picture could not be made. The message is a clause that says why."""


class Script(NamedTuple):
    text: str
    is_vega: bool


def render(function: str, *arguments: Any, **options: Any) -> Any:
    """The result of a function of `vl_convert`. A renderer that has died is replaced."""
    with _turn:
        try:
            if os.getpid() not in _renderers:
                _renderers[os.getpid()] = Worker()
            return _renderers[os.getpid()].call("vl_convert", function, *arguments, **options)
        except CallError as error:
            cause = " ".join(str(error).split())
            raise RendererError(f"the chart renderer failed: {cause:.200}") from None
        except OSError:
            _end()
            raise RendererError(
                "the chart renderer died, as it does under a limit on memory such as `ulimit -v`"
            ) from None
        except BaseException:  # after Ctrl-C, its answer would be taken for that to the next call
            _end()
            raise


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


@atexit.register
def _end() -> None:
    if renderer := _renderers.pop(os.getpid(), None):
        renderer.close()
