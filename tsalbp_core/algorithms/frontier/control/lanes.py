"""Several attempts are under way at once, each in a lane. Threads only make them faster.

The lanes take turns in a fixed order, in the caller's thread. Only there may an attempt read or
change what others can see. It *detaches* the work that needs nothing but its own data, and a pool
of threads does that work ahead. A turn is a count of steps, and its result is taken up when the
lane's turn comes. With one thread it is done just then. So nothing depends on the threads.
"""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tsalbp_core.algorithms.frontier.control.pool import Detached, Pool
from tsalbp_core.algorithms.frontier.control.settings import LANES
from tsalbp_core.algorithms.frontier.work import Outcome, Work

PASS = 0  # yielded in place of steps, to let the next lane take its turn


class Lanes:
    def __init__(self, threads: int, memory: int) -> None:
        self._pool = Pool(min(threads, LANES.most))
        self._own_memory = int(memory * (1 - LANES.shared_memory)) // LANES.most
        self._free_memory = int(memory * LANES.shared_memory)
        self._steps = 0  # of all lanes
        self._undetached = 0  # the steps of this turn that were taken in the caller's thread

    def close(self) -> None:
        self._pool.close()

    @property
    def _is_warm(self) -> bool:
        return self._steps >= LANES.after_steps

    @property
    def _turn_length(self) -> int:
        return min(LANES.longest_turn, 1 + self._steps // LANES.turn_divisor)

    def run(self, next_attempt: Callable[[], Work[None]], jobs: Callable[[], int]) -> Work[None]:
        """Keep the lanes filled with attempts, for as long as there are jobs."""
        waiting: deque[Work[None]] = deque()
        while count := jobs():
            lanes = min(LANES.most, LANES.spare + count) if self._is_warm else 1
            attempt = waiting.popleft() if len(waiting) >= lanes else next_attempt()
            self._undetached = 0
            for steps in attempt:
                self._steps += steps
                self._undetached += steps
                if steps:
                    yield steps
                if steps == PASS or self._undetached > self._turn_length:
                    waiting.append(attempt)
                    break

    def detach(
        self, work: Work[Outcome], is_wanted: Callable[[], bool] = lambda: True
    ) -> Work[Outcome | None]:
        """Do work that shares no changing data with any other, in whichever thread is free.

        It is given up, with the outcome None, when it is no longer wanted. A thread may then have
        gone further, so nothing that the work changes may be used.
        """
        if not self._is_warm:
            return (yield from work)
        detached = Detached(work)
        while True:
            self._pool.queue(detached, self._turn_length)
            yield PASS
            if not is_wanted():
                self._pool.cancel(detached)
                return None
            turn = self._pool.take_turn(detached)
            if turn.steps:
                self._undetached -= turn.steps
                yield turn.steps
            if turn.is_last:
                outcome: Outcome = turn.outcome
                return outcome

    @contextmanager
    def memory(self, steps: int) -> Iterator[int]:
        """The bytes that the tables of a search of so many steps may take, while it lasts."""
        wanted = max(0, LANES.bytes_per_step * steps - self._own_memory)
        granted = min(wanted, int(LANES.most_of_free_memory * self._free_memory))
        self._free_memory -= granted
        try:
            yield self._own_memory + granted
        finally:
            self._free_memory += granted
