"""From a search's result to the line that is shown."""

from experiments.present.line.tables import Handout
from tsalbp_core.planning.preferences import Preferences
from tsalbp_core.run import Result, Run
from tsalbp_core.solver import can_level, explained, levelled


def hand_out(
    run: Run, result: Result, preferences: Preferences, pick: int | None, *, level: bool
) -> Handout:
    """The line numbered `pick` if there is one, or else the preferred one; or why there is none."""
    result = explained(run, result)
    chosen = pick - 1 if pick and pick <= len(result.front) else preferences.choose(result.front)
    if chosen is not None and level and can_level(run):
        result, chosen = levelled(run, result, chosen, preferences)
    return Handout(run.problem, result, preferences, chosen)
