"""Sets as rows of 64-bit words."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from tsalbp_core.kernels.compiler.jit import Bits, kernel

ONE = np.uint64(1)


def words_for(members: int) -> int:
    return (members + 63) // 64


def as_bits(sets: Sequence[int], members: int) -> Bits:
    """A row for each set, which is given as the bits of an integer."""
    size = 8 * words_for(members)
    packed = bytearray().join(bits.to_bytes(size, "little") for bits in sets)
    return np.frombuffer(packed, np.uint64).reshape(len(sets), -1)


@kernel
def bit(member: int) -> Any:
    return ONE << np.uint64(member & 63)


@kernel
def has(bits: Bits, member: int) -> bool:
    return bool(bits[member >> 6] & bit(member))


@kernel
def flip(bits: Bits, member: int) -> None:
    bits[member >> 6] ^= bit(member)


@kernel
def meet(first: Bits, second: Bits, words: int) -> bool:
    """Whether two sets have a common member in their first words."""
    common = np.uint64(0)
    for i in range(words):
        common |= first[i] & second[i]
    return bool(common)


@kernel
def lowest(word: Any) -> int:
    """The place of a word's lowest bit. Only compiled code can call this."""
    return np.int64(trailing_zeros(word))  # type: ignore[return-value]


@kernel
def add_shifted(source: Bits, shift: int, target: Bits) -> None:
    """target = source | source << shift, which may be done in place: a step of subset sum."""
    words, up = shift >> 6, np.uint64(shift & 63)
    for i in range(len(target) - 1, -1, -1):
        word = source[i]
        if i >= words:
            word |= source[i - words] << up
        if i > words:
            word |= source[i - words - 1] >> ONE >> (np.uint64(63) - up)
        target[i] = word
