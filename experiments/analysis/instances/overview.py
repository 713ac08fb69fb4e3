"""What the analysis over all instances needs of one. It is stored, to spare measuring it again."""

import json
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from experiments.analysis.indicators.anytime import Plateau


class Overview(NamedTuple):
    """Algorithms are in the order of the sweep's labels, and indicators in that of RANKED."""

    means: NDArray[np.float64]  # [indicator, algorithm]: the mean score; NaN where no run counts
    wins: NDArray[np.bool_]  # [indicator, p, q]: whether p is significantly better than q
    shares: NDArray[np.float64]  # [p, q]: the dominance probability; NaN where they share no seed
    failed: list[int]  # runs, of each algorithm
    all_beyond: bool  # there are lines, but none inside the reference point
    beyond: list[str]  # the label of each run that has lines but an HVR of 0
    best_known: dict[str, Any]  # the columns of `sweep_references` about that front, if it has one
    problem_key: str  # the same for copies
    proof_scope: list[str]  # a sentence for each thing that was assumed or left out
    features: dict[str, float]
    contradictions: list[str]
    plateaus: dict[str, Plateau]
    marks: dict[str, list[float]]  # the checkpoints on the plateaus that have rows

    def to_json(self) -> str:
        arrays = {"means": self.means.tolist(), "shares": self.shares.tolist()}
        arrays["wins"] = np.flatnonzero(self.wins).tolist()
        return json.dumps(self._asdict() | arrays, separators=(",", ":"))

    @classmethod
    def from_json(cls, text: str) -> Self:
        fields = json.loads(text)
        means, shares = np.array(fields["means"]), np.array(fields["shares"])
        wins = np.zeros((len(means), *shares.shape), bool)
        wins.put(fields["wins"], True)
        plateaus = {unit: Plateau(*plateau) for unit, plateau in fields["plateaus"].items()}
        return cls(
            **fields | {"means": means, "wins": wins, "shares": shares, "plateaus": plateaus}
        )
