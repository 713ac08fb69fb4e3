"""Lists of tasks, as kernels read them."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from tsalbp_core.kernels.compiler.jit import Indices, view


class Lists(NamedTuple):
    """A list of tasks for each task, packed into one array."""

    start: Indices
    items: Indices


def pack(lists: Sequence[Sequence[int]]) -> Lists:
    start = np.cumsum([0, *map(len, lists)]).astype(np.uint32)
    return Lists(start, np.fromiter(chain.from_iterable(lists), np.uint32))


@view
def members(lists: Lists, task: int) -> Indices:
    return lists.items[lists.start[task] : lists.start[task + 1]]
