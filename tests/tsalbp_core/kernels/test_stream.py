import numpy as np
from scipy import stats

from tests.support import compiled
from tsalbp_core.kernels.data.stream import below, new_stream, next_bits, uniform


def test_the_stream_is_xoshiro256_plus():
    """From the state 1, 2, 3, 4, the reference code gives these."""
    for draw in (next_bits, compiled(next_bits)):
        rng = np.array([1, 2, 3, 4], np.uint64)
        assert [draw(rng) for _ in range(3)] == [5, 211106232532999, 211106635186183]


def test_numbers_are_uniform():
    rng = new_stream(1)
    assert stats.kstest([compiled(uniform)(rng) for _ in range(20000)], "uniform").pvalue > 0.01
    counts = np.bincount([compiled(below)(rng, 7) for _ in range(20000)])
    assert len(counts) == 7
    assert stats.chisquare(counts).pvalue > 0.01
