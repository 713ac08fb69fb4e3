"""However far the threads have worked ahead, each turn is the one that a single thread makes."""

import itertools
import threading

import pytest

from tsalbp_core.algorithms.frontier.control.pool import Detached, Pool, Turn
from tsalbp_core.algorithms.frontier.control.settings import LANES


def turn(pool, detached, length):
    pool.queue(detached, length)
    return pool.take_turn(detached)


@pytest.mark.parametrize("threads", [1, 3])
def test_a_turn_ends_with_the_slice_that_reaches_its_length(threads):
    def work():
        yield from (4, 4, 4, 1, 9, 2)
        return "done"

    pool, detached = Pool(threads), Detached(work())
    turns = [turn(pool, detached, length) for length in (8, 5, 11, 1)]
    assert turns == [Turn(8), Turn(5), Turn(11), Turn(0, True, "done")]
    pool.close()


def test_an_error_that_was_met_ahead_waits_for_its_turn():
    failed = threading.Event()

    def work():
        yield from (1, 1)
        failed.set()
        raise KeyError("ahead")

    pool, detached = Pool(2), Detached(work())
    pool.queue(detached, 1)
    assert failed.wait(60)
    assert [pool.take_turn(detached), turn(pool, detached, 1)] == [Turn(1), Turn(1)]
    with pytest.raises(KeyError, match="ahead"):
        turn(pool, detached, 1)
    pool.close()


def test_a_thread_works_only_so_far_ahead():
    most, count, reached = 3 * LANES.most_turns_ahead, itertools.count(1), threading.Event()

    def endless():
        while True:
            if next(count) == most:
                reached.set()
            yield 1

    pool, detached = Pool(2), Detached(endless())
    pool.queue(detached, 3)
    assert reached.wait(60)
    pool._executor.shutdown()  # which waits until the thread has nothing to do
    assert sum(detached.slices) == most


def test_short_slices_are_done_together_and_give_the_same_turns():
    length, pool = 2 * LANES.least_steps_at_once, Pool(1)
    size = LANES.least_steps_at_once // 10 + 1
    detached = Detached(size for _ in range(50))
    turns = [turn(pool, detached, length) for _ in range(3)]
    assert turns == [Turn(20 * size), Turn(20 * size), Turn(10 * size, True)]
