"""The area for CP-SAT."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tsalbp_core.algorithms.frontier.cpsat.model import Expression, LineModel
    from tsalbp_core.objectives.area import Area

IGNORES_NUMBERS = True


def constrain(objective: Area, model: LineModel) -> None:
    model.add_resource(model.area)


def expression(objective: Area, model: LineModel) -> dict[int, Expression]:
    return {station: model.load(station, model.area.amounts.scaled) for station in model.stations}
