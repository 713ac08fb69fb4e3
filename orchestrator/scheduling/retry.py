"""Retries while the database is unavailable. Results wait too, and are written when it is back."""

from collections.abc import Callable
from threading import Event
from typing import ParamSpec, TypeVar

import tenacity

from storage.engine.errors import UnavailableError

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")

_MOST_SECONDS = 24 * 3600  # long enough for someone to come and mend the server
# Short pauses at first for a restart or a lock, and longer ones that spare a server in trouble.
_BACKOFF = tenacity.wait_exponential(multiplier=0.2, exp_base=2, max=10)


class Retry:
    """Setting `stop` interrupts the waiting. `say` tells the user of it."""

    def __init__(self, stop: Event, say: Callable[[str], None]) -> None:
        self._stop, self._say = stop, say

    def call(
        self, action: Callable[Arguments, Value], *args: Arguments.args, **options: Arguments.kwargs
    ) -> Value:
        """Repeat an action until the database takes it. It must do no harm if done twice."""
        retrying = tenacity.Retrying(
            retry=tenacity.retry_if_exception_type(UnavailableError),
            stop=tenacity.stop_after_delay(_MOST_SECONDS),
            wait=_BACKOFF,
            sleep=self._sleep,
            before_sleep=self._warn,
            reraise=True,
        )
        value = retrying(action, *args, **options)
        if retrying.statistics["attempt_number"] > 1:
            self._say("the database is back")
        return value

    def _warn(self, state: tenacity.RetryCallState) -> None:
        if state.attempt_number == 1 and state.outcome:
            self._say(f"warning: {state.outcome.exception()}; waiting for the database")

    def _sleep(self, seconds: float) -> None:
        if self._stop.wait(seconds):
            raise KeyboardInterrupt
