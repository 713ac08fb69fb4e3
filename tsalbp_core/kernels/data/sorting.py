"""Sorting in place, since Numba's own sorts allocate."""

from collections.abc import Callable
from typing import Any, TypeVar

from numpy.typing import NDArray

from tsalbp_core.kernels.compiler.jit import kernel

Context = TypeVar("Context")


@kernel
def sort(
    items: NDArray[Any], precedes: Callable[[Context, int, int], bool], context: Context
) -> None:
    """Shell's sort, by `precedes(context, first, second)`, with the gaps 1, 4, 13, 40, ..."""
    gap = 1
    while 9 * gap < len(items):
        gap = 3 * gap + 1
    while gap > 0:
        for i in range(gap, len(items)):
            item = items[i]
            while i >= gap and precedes(context, item, items[i - gap]):
                items[i] = items[i - gap]
                i -= gap
            items[i] = item
        gap //= 3


@kernel
def greater_first(keys: NDArray[Any], first: int, second: int) -> bool:
    """By descending key, and among equal keys by ascending number."""
    return bool(keys[first] > keys[second] or (keys[first] == keys[second] and first < second))
