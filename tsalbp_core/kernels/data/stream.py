"""The seeded random stream: xoshiro256+ (Blackman and Vigna, 2021). Every search has its own.

A number is one addition away from the state, which matters here: kernels mostly wait for a
random number straight after a mispredicted branch.
"""

import hashlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tsalbp_core.kernels.compiler.jit import bitsets, kernel

Stream = NDArray[Any]  # four uint64


def new_stream(seed: int) -> Stream:
    """The state is the seed's hash, so neighbouring seeds give unrelated streams."""
    stream = bitsets(4)
    stream[:] = np.frombuffer(hashlib.sha256(str(seed).encode()).digest(), "<u8")
    return stream


@kernel
def next_bits(rng: Stream) -> Any:
    """64 random bits, of which the high ones are the best.

    Every constant is a uint64, since mixing in a signed one makes a float.
    """
    s0, s1, s2, s3 = rng[0], rng[1], rng[2] ^ rng[0], rng[3] ^ rng[1]
    bits = np.add(s0, rng[3])  # unlike `+`, it wraps without a warning when run as Python
    rng[0] = s0 ^ s3
    rng[1] = s1 ^ s2
    rng[2] = s2 ^ (s1 << np.uint64(17))
    rng[3] = (s3 << np.uint64(45)) | (s3 >> np.uint64(19))
    return bits


@kernel
def uniform(rng: Stream) -> float:
    """A number in [0, 1)."""
    return float(np.int64(next_bits(rng) >> np.uint64(11))) * 2.0**-53


@kernel
def below(rng: Stream, count: int) -> int:
    """A whole number from 0 to count - 1, for a count under 2**23."""
    return int(np.int64(next_bits(rng) >> np.uint64(24)) * count >> 40)
