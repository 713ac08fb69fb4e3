"""Ctrl-C and SIGTERM as a request to stop at the next safe point."""

import _thread
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from tsalbp_core.system import stop_signals

_AGAIN_SECONDS = 0.01  # by which the callback that dropped an interrupt has ended


@contextmanager
def deferred_interrupts() -> Iterator[threading.Event]:
    """An event that the first signal sets. A second one interrupts at once."""
    stop = threading.Event()
    if threading.current_thread() is not threading.main_thread():
        yield stop
        return

    def handle(*_: object) -> None:
        if stop.is_set():
            raise KeyboardInterrupt
        stop.set()

    before = {number: signal.signal(number, handle) for number in stop_signals()}
    try:
        yield stop
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


@contextmanager
def sure_interrupts() -> Iterator[None]:
    """Ctrl-C leaves the block as KeyboardInterrupt, whatever code it strikes.

    A library that is being imported may turn it into another error, and Python drops one that
    strikes a callback or a destructor. That one is sent again.
    """
    pressed, usual_hook = threading.Event(), sys.unraisablehook

    def handle(*_: object) -> None:
        pressed.set()
        raise KeyboardInterrupt

    def hook(dropped: "sys.UnraisableHookArgs") -> None:
        if dropped.exc_type is KeyboardInterrupt:
            threading.Timer(_AGAIN_SECONDS, _thread.interrupt_main).start()
        elif not pressed.is_set():
            usual_hook(dropped)

    before = signal.getsignal(signal.SIGINT)
    if before is signal.default_int_handler:  # a job in the background ignores Ctrl-C
        signal.signal(signal.SIGINT, handle)
    sys.unraisablehook = hook
    try:
        yield
    except Exception:
        if pressed.is_set():
            raise KeyboardInterrupt from None
        raise
    finally:
        signal.signal(signal.SIGINT, before)
        sys.unraisablehook = usual_hook
