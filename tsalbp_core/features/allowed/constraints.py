"""Allowed stations for CP-SAT."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from tsalbp_core.algorithms.frontier.cpsat.model import LineModel
    from tsalbp_core.features.allowed import Allowed


def boundaries(feature: Allowed) -> Iterator[int]:
    """A list begins or ends where it has only one of a number and the number before it."""
    for stations in set(feature.data):
        yield from set(stations) ^ {station + 1 for station in stations}


def constrain(feature: Allowed, model: LineModel) -> None:
    lists = feature.data
    for station, tasks in model.tasks_at.items():
        if barred := [~x for j, x in tasks.items() if lists[j] and station not in lists[j]]:
            model.add_bool_and(barred)
