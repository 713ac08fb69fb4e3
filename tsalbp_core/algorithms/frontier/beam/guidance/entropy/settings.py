"""The tuned numbers of the estimate of the entropy."""

from typing import NamedTuple

from tsalbp_core.algorithms.frontier.work import CALL


class EntropySettings(NamedTuple):
    most_tasks: int = 400  # on longer lines, other beams and their windows do as well
    most_tasks_per_station: int = 12  # with more, the table is too coarse for the smaller tasks
    most_lost_slack: float = 0.25  # the share by which tighter limits may differ and keep it
    least_slack: float = 0.05  # of a station
    least_price: float = 0.1  # of a station's capacity of one resource
    hook_per_station: float = 2  # of the followers' work, where the task itself counts as 1

    rounds: int = 6
    first_loads: int = 6000  # that a round aims to draw; fewer leave noise in the odds
    more_loads: int = 3000  # in each further round
    spare_factor: int = 4  # with so many times those loads, it starts again and draws fewer
    steps_per_load: int = 500  # or with so many steps for each that it aims at
    # With no more loads than these for each task, it starts again and draws more, if it can.
    few_loads_per_task: int = 4
    walks: int = 3  # after which it gives up
    # The table's unit is this share of a station's mean slack, or more if it would be too large.
    unit_share: float = 0.5
    unit_divisor: int = 8  # a unit grows by itself over this; more overshoots less
    least_cells: int = 8  # for each capacity
    most_cells: int = 4000  # for each task

    sweeps: int = 8  # of the scaling, in each round
    first_odds: float = 0.8  # over the stations
    # A task counts as free to join at least this share of the others, since its neighbours are.
    least_free_share: float = 0.35
    most_odds: float = 5e8  # and the least are one over this
    most_factor: float = 2.7  # on the odds in one sweep; more fits the chance in the sample
    least_cover: float = 0.01  # below this share of its due, a task counts as in no load
    # Idle capacity is counted in so many levels for the mean slack, and up to so many in all.
    slack_levels: int = 8
    levels: int = 400
    # A load counts as having no more than so many mean slacks, and two levels. What it has beyond
    # is most likely forced, and says nothing about the price.
    most_slacks: int = 8


class EntropyCosts(NamedTuple):
    """The steps that are charged."""

    round: int = 40 * CALL
    pairs_per_step: int = 2
    cells_per_step: int = 12  # of the table
    node: int = 4  # of the walk
    passed_per_step: int = 2  # of the tasks that it passes over
    flags_per_step: int = 8  # of the drawn loads
    members_per_step: int = 2  # of those loads, in a sweep


SETTINGS = EntropySettings()
COSTS = EntropyCosts()
