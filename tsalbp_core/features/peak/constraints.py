"""The peak for CP-SAT: each product model's time is a resource."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tsalbp_core.algorithms.frontier.cpsat.model import LineModel
    from tsalbp_core.features.peak import Peak

IGNORES_NUMBERS = True


def constrain(feature: Peak, model: LineModel) -> None:
    for resource in feature.resources():
        model.add_resource(resource)
