"""The linear programme of column generation: cover every task with as few loads as possible.

It is solved by the primal simplex method, with a dense inverse of the basis. Column generation
solves it thousands of times with small changes, and SciPy's HiGHS cannot start from an earlier
basis. Nothing here need be exact: the dual values only suggest weights.
"""

from typing import NamedTuple

import numpy as np

from tsalbp_core.kernels.compiler.jit import Bits, Floats, Ints, Record, entry, kernel
from tsalbp_core.kernels.data.bits import ONE, lowest, words_for

_IMPROVEMENT = 1e-7  # the least by which an entering column lowers the cost
_PIVOT = 1e-7  # smaller entries of a column count as zero
_PERTURBATION = 1e-5  # of the demands, which keeps the method from cycling
_BATCH_PER_TASK = 4  # columns; a larger batch finds a better entering one, and takes longer
# The steps that are charged, by the entries of the inverse that are read or changed.
_READ_PER_STEP, _CHANGED_PER_STEP = 10, 20


class Counters(Record):
    columns: int
    next_column: int  # where the search for an entering column goes on
    steps: int


class Programme(NamedTuple):
    """The columns start with a surplus for each task, and then each task alone."""

    loads: Bits
    costs: Floats
    basis: Ints  # the column of each row
    inverse: Floats  # transposed: row j is what the basis makes of task j alone
    values: Floats  # of the columns in the basis
    duals: Floats
    entering: Floats  # work space
    counters: Counters


def new_programme(tasks: int, most_columns: int) -> Programme:
    loads, rows = (
        np.zeros((2 * tasks + most_columns, words_for(tasks)), np.uint64),
        np.arange(tasks),
    )
    loads[rows, rows >> 6] = loads[tasks + rows, rows >> 6] = ONE << (rows & 63).astype(np.uint64)
    costs, counters = np.ones(len(loads)), Counters.zeros()
    costs[:tasks], counters.columns = 0, 2 * tasks
    demands = 1 + _PERTURBATION * (np.random.PCG64(0).random_raw(tasks) / 2**64)
    return Programme(
        loads,
        costs,
        tasks + rows,
        np.eye(tasks),
        demands,
        np.ones(tasks),
        np.zeros(tasks),
        counters,
    )


def add_columns(programme: Programme, loads: Bits) -> None:
    """Where there is no room for them, the older half of those outside the basis makes way."""
    counters, tasks = programme.counters, len(programme.duals)
    if counters.columns + len(loads) > len(programme.loads):
        kept = np.arange(counters.columns) > tasks + counters.columns // 2
        kept[: 2 * tasks] = kept[programme.basis] = True
        programme.basis[:] = (np.cumsum(kept) - 1)[programme.basis]
        programme.loads[: kept.sum()] = programme.loads[: counters.columns][kept]
        counters.columns = kept.sum()
    counters.next_column = counters.columns - 1
    programme.loads[counters.columns : counters.columns + len(loads)] = loads
    counters.columns += len(loads)


@entry
def optimize(programme: Programme, until: int) -> bool:
    """Pivot until no column improves the solution, or else until so many steps are counted."""
    tasks, duals = len(programme.duals), programme.duals
    for task in range(tasks):
        total = 0.0
        for row in range(tasks):
            total += programme.costs[programme.basis[row]] * programme.inverse[task, row]
        duals[task] = total
    programme.counters.steps += tasks * tasks // _READ_PER_STEP
    while programme.counters.steps < until:
        column, gain = _entering_column(programme)
        if column < 0 or not _pivot(programme, column, gain):
            return True
    return False


@kernel
def _entering_column(programme: Programme) -> tuple[int, float]:
    """The column with the most negative reduced cost, of the next batch that has one."""
    counters, tasks = programme.counters, len(programme.duals)
    best, most, column = -1, _IMPROVEMENT, counters.next_column
    for seen in range(counters.columns):
        if best >= 0 and seen > _BATCH_PER_TASK * tasks:
            break
        column = column + 1 if column + 1 < counters.columns else 0
        total = 0.0
        for index in range(programme.loads.shape[1]):
            word = programme.loads[column, index]
            while word:
                total += programme.duals[64 * index + lowest(word)]
                word &= word - ONE
        gain = (-total if column < tasks else total) - programme.costs[column]
        counters.steps += 1
        if gain > most:
            best, most = column, gain
    counters.next_column = column
    return best, most


@kernel
def _pivot(programme: Programme, column: int, gain: float) -> bool:
    inverse, entering, values = programme.inverse, programme.entering, programme.values
    tasks = len(values)
    sign = -1.0 if column < tasks else 1.0
    entering[:] = 0
    for index in range(programme.loads.shape[1]):
        word = programme.loads[column, index]
        while word:
            task = 64 * index + lowest(word)
            word &= word - ONE
            for row in range(tasks):
                entering[row] += sign * inverse[task, row]
    leaving, least = -1, np.inf
    for row in range(tasks):
        if entering[row] > _PIVOT and (values[row] + _PIVOT**2) < least * entering[row]:
            leaving, least = row, (values[row] + _PIVOT**2) / entering[row]
    if leaving < 0:
        return False
    pivot = entering[leaving]
    amount = values[leaving] / pivot
    for row in range(tasks):
        values[row] = max(0.0, values[row] - amount * entering[row])
    values[leaving], programme.basis[leaving] = amount, column
    for task in range(tasks):
        own = inverse[task]
        factor = own[leaving] / pivot
        if abs(factor) > _PIVOT**2:
            for row in range(tasks):
                own[np.uint64(row)] -= factor * entering[np.uint64(row)]
            programme.duals[task] -= gain * factor
            programme.counters.steps += tasks // _CHANGED_PER_STEP
        own[leaving] = factor
    programme.counters.steps += tasks
    return True
