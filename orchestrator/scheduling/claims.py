"""Hands out the backlog's runs that this driver has claimed, and waits for those of others."""

import time
from collections import deque
from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

from orchestrator.scheduling.backlog import Backlog
from storage.write.run_store import Claims

# Larger batches take fewer transactions, but keep runs from other drivers.
_MOST_AT_ONCE = 500
_QUICK_SECONDS = 0.5  # a batch that is used up sooner than this is doubled


class Claimed(NamedTuple):
    run_id: int
    position: int  # in the plan


class Claimer:
    def __init__(self, backlog: Backlog, claim: Callable[[list[int]], Claims]) -> None:
        pairs = zip(backlog.run_ids, backlog.positions, strict=True)
        self._unasked = (Claimed(int(run_id), int(position)) for run_id, position in pairs)
        self._claim = claim
        self._won: deque[Claimed] = deque()
        self._others: deque[Claimed] = deque()  # another driver has them, but it may yet die
        self._to_ask_again = self._batch = self._handed_out = 0
        self._asked = 0.0
        self.ended_elsewhere = 0

    def look_again(self) -> None:
        self._to_ask_again = len(self._others)

    def next(self, window: int) -> Claimed | None:
        """The next run to start, if there is one just now."""
        while not self._won:
            # Short runs are claimed many at a time, and long ones no sooner than they are needed.
            quick = self._handed_out > window and time.monotonic() - self._asked < _QUICK_SECONDS
            self._batch = min(_MOST_AT_ONCE, max(1, 2 * self._batch if quick else window // 2))
            self._asked = time.monotonic()
            batch = list(islice(self._unasked, self._batch))
            while len(batch) < self._batch and self._to_ask_again:
                batch.append(self._others.popleft())
                self._to_ask_again -= 1
            if not batch:
                return None
            claims = self._claim([run.run_id for run in batch])
            won, settled = set(claims.won), {*claims.won, *claims.ended}
            self._won += [run for run in batch if run.run_id in won]
            self._others += [run for run in batch if run.run_id not in settled]
            self.ended_elsewhere += len(claims.ended)
        self._handed_out += 1
        return self._won.popleft()
