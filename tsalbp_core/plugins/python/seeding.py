"""The global random generators: Python's, NumPy's, and the two that Numba's compiled code uses."""

import pickle
import random
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from numba import _helperlib  # the public way to seed would compile a function, and cannot restore


def _numba_generators() -> tuple[int, int]:
    """Addresses, which hold for the calling thread."""
    return _helperlib.rnd_get_py_state_ptr(), _helperlib.rnd_get_np_state_ptr()


def seed_generators(seed: int) -> None:
    """As `random.seed(seed)` and `numpy.random.seed(seed)`, for a seed of up to 64 bits."""
    random.seed(seed)
    high, low = divmod(seed, 2**32)
    np.random.seed([low, high, 0] if high else low)  # without the 0, it would be Python's stream


def seed_numba(seed: int) -> None:
    """Give Numba's generators streams of their own, which differ from the other two."""
    for number, generator in enumerate(_numba_generators()):
        *words, position = random.Random(f"numba {number} {seed}").getstate()[1]
        _helperlib.rnd_set_state(generator, (position, words))


def generators_state() -> bytes:
    """A value that changes with every draw from Python's or NumPy's generator."""
    return pickle.dumps((random.getstate(), np.random.get_state(legacy=False)))


@contextmanager
def restoring_generators() -> Iterator[None]:
    python, numpy = random.getstate(), np.random.get_state(legacy=False)
    numba = {generator: _helperlib.rnd_get_state(generator) for generator in _numba_generators()}
    try:
        yield
    finally:
        random.setstate(python)
        np.random.set_state(numpy)
        for generator, state in numba.items():
            _helperlib.rnd_set_state(generator, state)
