"""The runs of a plan that are still to do."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from experiments.sweep.plan import Plan
from storage.engine.database import Database
from storage.write.sweeps import look_up
from tsalbp_core.run import keys_of

_BLOCK_RUNS = 1000  # at least; larger blocks mix the instances better, and are slower to store


@dataclass(frozen=True)
class Backlog:
    """Runs as positions in the plan and ids in the database: 16 bytes each, however many."""

    positions: NDArray[np.int64]
    run_ids: NDArray[np.int64]

    def __len__(self) -> int:
        return len(self.positions)


def find_backlog(database: Database, plan: Plan, status: str = "pending") -> Backlog:
    """A registered plan's runs of one status, each once, in shuffled order.

    Shuffling spreads whatever slows a machine down over all algorithms alike. A large plan goes
    block by block, each of whole instances. So a transaction's rows lie close together, and storing
    them costs the same however large the database is.
    """
    known = look_up(database, keys_of(member.run for member in plan.members()))
    ids = np.fromiter(
        (run.run_id if run and run.status == status else 0 for run in known), np.int64
    )
    run_ids, positions = np.unique(ids, return_index=True)
    rng = np.random.default_rng(0)
    order = rng.permutation(np.flatnonzero(run_ids))
    an_instance = max(1, len(plan.columns) * len(plan.seeds))
    size = an_instance * math.ceil(_BLOCK_RUNS / an_instance)
    turns = rng.permutation(len(plan) // size + 1)
    order = order[np.argsort(turns[positions[order] // size], kind="stable")]
    return Backlog(positions[order], run_ids[order])
