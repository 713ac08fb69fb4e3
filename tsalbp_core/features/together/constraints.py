"""Tasks that must be together, for CP-SAT."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tsalbp_core.algorithms.frontier.cpsat.model import LineModel
    from tsalbp_core.features.together import Together

IGNORES_NUMBERS = True


def constrain(feature: Together, model: LineModel) -> None:
    for i, j in feature.data:
        model.add(model.station_of[i] == model.station_of[j])
