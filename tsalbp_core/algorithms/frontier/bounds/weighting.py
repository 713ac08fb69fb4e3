"""The form that every bin-packing bound takes."""

from typing import NamedTuple

from tsalbp_core.kernels.compiler.jit import Ints


class Weighting(NamedTuple):
    """A weight for each task, such that no feasible load weighs more than the capacity."""

    weights: Ints
    capacity: int

    @property
    def stations(self) -> float:
        """The lower bound on stations. It is only for ranking: proofs compare whole numbers."""
        return int(self.weights.sum()) / self.capacity
