"""Further limits for CP-SAT: each is a resource."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tsalbp_core.algorithms.frontier.cpsat.model import LineModel
    from tsalbp_core.features.limits import Limits

IGNORES_NUMBERS = True


def constrain(feature: Limits, model: LineModel) -> None:
    for resource in feature.resources():
        model.add_resource(resource)
