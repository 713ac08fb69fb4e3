"""Powers and logarithms that are the same on every machine."""

from typing import Any

import numpy as np

from tsalbp_core.kernels.compiler.jit import kernel

_EXPONENT_BITS = 30  # binary places of an exponent: about nine decimal ones, for a square root each
_ROOTS = 26  # for a logarithm; fewer leave more of the curvature, and more lose digits


@kernel
def power(base: Any, exponent: float) -> Any:
    """A number's power, or from Python an array's, the same to the last bit on every machine.

    Libraries' `pow` differ, but IEEE 754 fixes products and square roots.
    """
    result, whole = base * 0.0 + 1.0, int(exponent)
    for _ in range(whole):
        result = result * base
    bits = int((exponent - whole) * 2**_EXPONENT_BITS + 0.5)
    for place in range(_EXPONENT_BITS, -1, -1):
        if bits == 0:
            break
        if bits >> place:
            result, bits = result * base, bits - (1 << place)
        base = np.sqrt(base)
    return result


def logarithm(numbers: Any) -> Any:
    """The natural logarithms of positive numbers, to about five places, from square roots alone."""
    for _ in range(_ROOTS):
        numbers = np.sqrt(numbers)
    return (numbers - 1) * 2**_ROOTS
