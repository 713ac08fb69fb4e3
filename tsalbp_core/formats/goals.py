"""Goals as users type them, such as `area<=120`."""

import re
from collections.abc import Iterable
from decimal import Decimal

from tsalbp_core.errors import InputError, located
from tsalbp_core.formats.typed import typed_number
from tsalbp_core.objectives import OBJECTIVES
from tsalbp_core.problem.goal import UNBOUNDED, Goal
from tsalbp_core.problem.variants import parse_objectives

_GOAL = re.compile(r"\s*([A-Za-z_-]+)\s*(<=|>=|=)(.*)")


def parse_goals(texts: Iterable[str]) -> list[Goal]:
    """One goal for each objective that is named. Several for one objective must all hold.

    >>> [str(goal) for goal in parse_goals(["area >= 56", "stations<=30", "area<=61.0"])]
    ['stations<=30', 'area=56..61']
    """
    goals: dict[str, Goal] = {}
    for text in texts:
        with located(f"the goal {text!r}"):
            goal = _parse_goal(text)
            earlier = goals.get(goal.objective, goal)
            low, high = max(goal.low, earlier.low), min(goal.high, earlier.high)
            if low > high:
                raise InputError(f"no value is at least {low} and at most {high}")
            goals[goal.objective] = Goal(goal.objective, low, high)
    return [goals[objective] for objective in OBJECTIVES if objective in goals]


def _parse_goal(text: str) -> Goal:
    match = _GOAL.fullmatch(text)
    if not match or not (named := parse_objectives(match[1])):
        raise InputError("write it as stations<=8, area>=2, stations=17 or area=56..61")
    first, dots, last = match[3].partition("..") if match[2] == "=" else (match[3], "", "")
    low = typed_number(first, "the value")
    high = typed_number(last, "the range's end") if dots else low
    return Goal(
        named[0], Decimal(0) if match[2] == "<=" else low, UNBOUNDED if match[2] == ">=" else high
    )
