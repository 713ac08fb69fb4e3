"""Checks each line that a user's algorithm offers, and keeps the non-dominated ones."""

import operator
from collections.abc import Mapping
from typing import Any

from tsalbp_core.algorithms.protocol import Answer, Proposal, ScaledImprovement
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import InvalidLineError, check


class Archive:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._front: dict[tuple[Any, ...], list[int]] = {}

    def offer(self, assignment: Any, evaluations: int) -> list[ScaledImprovement]:
        """A list of stations from 1 in the tasks' order, or a mapping from task id to station."""
        problem = self._problem
        try:
            if isinstance(assignment, Mapping):
                assignment = [assignment[task] for task in problem.instance.ids]
            stations = [operator.index(station) for station in assignment]
        except (KeyError, TypeError):
            raise InvalidLineError(
                f"{assignment!r:.80} does not give each task a whole station number"
            ) from None
        line = check(problem, stations)
        point = tuple(line.values[objective] for objective in problem.minimize)
        if any(all(map(operator.le, old, point)) for old in self._front):
            return []
        self._front = {
            old: kept for old, kept in self._front.items() if not all(map(operator.le, point, old))
        }
        self._front[point] = stations
        return [ScaledImprovement.of(problem, evaluations, line)]

    def answer(self) -> Answer:
        return Answer([Proposal(stations) for stations in self._front.values()])
