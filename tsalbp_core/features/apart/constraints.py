"""Tasks that must be apart, for CP-SAT."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tsalbp_core.algorithms.frontier.cpsat.model import LineModel
    from tsalbp_core.features.apart import Apart

IGNORES_NUMBERS = True


def constrain(feature: Apart, model: LineModel) -> None:
    for i, j in feature.data:
        model.add(model.station_of[i] != model.station_of[j])
