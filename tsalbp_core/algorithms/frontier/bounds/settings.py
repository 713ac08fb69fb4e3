"""The tuned numbers of the preprocessing."""

from typing import NamedTuple

from tsalbp_core.algorithms.frontier.work import CALL


class PreprocessSettings(NamedTuple):
    # The weightings that a search checks beside time and area. Each may prune, and each slows
    # every state. One is used only if its bound exceeds `least_strength` of the station limit.
    extra_weightings: int = 4
    least_strength: float = 0.7
    checked_weightings: int = 2  # the strongest, which are compared with the limit exactly
    # Larger instances do without heads, tails and lifting, which take time for each pair of tasks.
    most_tasks_for_pairs: int = 1500
    lifted_at_once: int = 150  # more tasks save calls, and may overrun a time budget
    # A search checks the bound by groups if they hold this share of the time. Each group that it
    # checks, from the largest on, slows every state.
    least_grouped_share: float = 0.5
    most_groups: int = 12


class PreprocessCosts(NamedTuple):
    """The steps that are charged."""

    weightings: int = 8 * CALL
    weightings_per_task: int = 60
    lifting_per_task: int = 50
    lifting_pairs_per_step: int = 4
    tail_sums_per_step: int = 20


SETTINGS = PreprocessSettings()
COSTS = PreprocessCosts()
