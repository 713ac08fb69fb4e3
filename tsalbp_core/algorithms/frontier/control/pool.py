"""Threads that do detached work before its turns come.

Work is done in slices, and a turn is as many slices as it takes to reach the turn's length. Which
thread has done a slice, and how long ago, makes no difference to the turn.
"""

from collections import deque
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from threading import Condition
from typing import Any, NamedTuple

from tsalbp_core.algorithms.frontier.control.settings import LANES
from tsalbp_core.algorithms.frontier.work import SLICE, Work


class Turn(NamedTuple):
    steps: int
    is_last: bool = False
    outcome: Any = None


@dataclass(eq=False)
class Detached:
    """Work that shares no changing data with any other."""

    work: Work[Any]
    length: int = 1  # of its next turn
    slices: deque[int] = field(default_factory=deque)  # the steps that are done, and not yet taken
    end: Exception | None = None  # StopIteration, or the error that the work raised
    is_busy: bool = False
    in_kernel: bool = False  # its last slice was a long one, and so was spent in compiled code

    @property
    def turns_ahead(self) -> int:
        return LANES.most_turns_ahead if self.end else sum(self.slices) // self.length

    def take_turn(self) -> Turn:
        steps = 0
        while steps < self.length and self.slices:
            steps += self.slices.popleft()
        if steps >= self.length or self.end is None:
            return Turn(steps)
        if isinstance(self.end, StopIteration):
            return Turn(steps, True, self.end.value)
        raise self.end


class Pool:
    """The caller's thread is one of the pool's: it does slices while it waits for a turn."""

    def __init__(self, threads: int) -> None:
        self._idle = threads - 1  # of the other threads
        self._executor = ThreadPoolExecutor(self._idle) if self._idle else None
        self._queue: list[Detached] = []  # in the order of their turns
        self._changed = Condition()

    def close(self) -> None:
        """End the threads, after the slices that they have begun."""
        with self._changed:
            self._queue.clear()
        if self._executor:
            self._executor.shutdown()

    def queue(self, detached: Detached, length: int) -> None:
        """Announce a turn of so many steps, which comes after all that are announced."""
        with self._changed:
            detached.length = length
            self._queue.append(detached)
            if self._executor and self._idle and self._most_urgent():
                self._idle -= 1
                self._executor.submit(self._work_ahead)

    def cancel(self, detached: Detached) -> None:
        with self._changed:
            self._queue.remove(detached)

    def take_turn(self, detached: Detached) -> Turn:
        """The turn that was announced for some work."""
        with self._changed:
            while not detached.turns_ahead:
                if other := self._most_urgent(in_kernel=False) if detached.is_busy else detached:
                    self._do_slices(other)
                else:
                    self._changed.wait()
            self._queue.remove(detached)
            return detached.take_turn()

    def _work_ahead(self) -> None:
        with self._changed:
            while detached := self._most_urgent():
                self._do_slices(detached)
            self._idle += 1

    def _most_urgent(self, *, in_kernel: bool = True) -> Detached | None:
        """The free work whose slices will be needed first, unless all is far enough ahead.

        Only one thread at a time can run Python, and the caller's must do so anyway. So that one
        prefers work that is not `in_kernel`, and the others prefer work that is.
        """
        ranks = (
            (each.in_kernel != in_kernel, ahead, place)
            for place, each in enumerate(self._queue)
            if not each.is_busy and (ahead := each.turns_ahead) < LANES.most_turns_ahead
        )
        first = min(ranks, default=None)
        return self._queue[first[-1]] if first else None

    def _do_slices(self, detached: Detached) -> None:
        """Do a slice, or several short ones. The lock must be held, and is released meanwhile."""
        detached.is_busy, slices, end = True, list[int](), None
        self._changed.release()
        try:
            while sum(slices) < min(detached.length, LANES.least_steps_at_once):
                slices.append(next(detached.work))
        except Exception as raised:
            end = raised
        finally:
            self._changed.acquire()
        detached.slices.extend(slices)
        detached.in_kernel = bool(slices) and slices[-1] >= SLICE
        detached.is_busy, detached.end = False, end
        self._changed.notify()
