"""The number of stations, for CP-SAT."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tsalbp_core.algorithms.frontier.cpsat.model import Expression, LineModel
    from tsalbp_core.objectives.stations import Stations

IGNORES_NUMBERS = True


def expression(objective: Stations, model: LineModel) -> Expression:
    return sum(model.workplaces(station) for station in model.stations)
