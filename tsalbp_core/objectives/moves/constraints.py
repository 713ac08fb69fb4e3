"""Moves from today's line, for CP-SAT."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tsalbp_core.algorithms.frontier.cpsat.model import Expression, LineModel
    from tsalbp_core.objectives.moves import Moves


def boundaries(objective: Moves) -> set[int]:
    """Each of today's stations differs from both of its neighbours."""
    return {station + step for station in objective.instance.today or () for step in (0, 1)}


def expression(objective: Moves, model: LineModel) -> Expression:
    today = objective.instance.today or ()
    return len(today) - sum(model.at(task, station) for task, station in enumerate(today))
