import numpy as np
import pytest

from tsalbp_core import Instance
from tsalbp_core.algorithms.published.ants import macs
from tsalbp_core.algorithms.published.ants.pheromone import initialize_rows, new_trails
from tsalbp_core.kernels.archive import new_archive, offer
from tsalbp_core.kernels.data.line import new_line
from tsalbp_core.problem.problem import Problem

# Tasks 0, 1 and 2 are available at first, and have 2, 1 and 0 followers.
PROBLEM = Problem.of(
    Instance.of(
        dict(enumerate([2, 6, 4, 3, 5])), dict(enumerate([4, 1, 2, 3, 5])), [(0, 3), (3, 4), (1, 4)]
    ),
    cycle_time=10,
)


def colony(**params):
    return macs.new_colony(PROBLEM, macs.MacsParams(**params), 1)[0]


@pytest.mark.parametrize(
    ("heuristic", "ratio"),
    [
        ("none", 1),
        ("no-succ", (2 / 6) ** 0.5 * (4 / 1) ** 1.5),
        ("c-succ", (4 / 6) ** 0.5 * (4 / 1) ** 1.5),
        ("a-succ", (2 / 6) ** 0.5 * (8 / 1) ** 1.5),
        ("both", (4 / 6) ** 0.5 * (8 / 1) ** 1.5),
    ],
)
def test_the_heuristic_of_the_first_of_four_ants(heuristic, ratio):
    heuristic = colony(heuristic=heuristic, ants=4).heuristics[0]
    assert heuristic[0] / heuristic[1] == pytest.approx(ratio)


def test_two_ants_share_each_threshold():
    assert colony().thresholds.tolist() == [0.2, 0.2, 0.4, 0.4, 0.6, 0.6, 0.7, 0.7, 0.9, 0.9]


def test_tau0_comes_from_the_two_greedy_lines():
    # For time: {1, 0} {3, 2} {4}, 3 stations. For area: {0, 3, 2} {1} {4}, area 9.
    assert colony().rule.trails.level.tau0 == pytest.approx(1 / (3 * 9))


def updated_trails(tau0):
    """After an iteration that ends with lines of (3 stations, area 9) and (5, 5) in the archive."""
    ants = colony()
    archive, line, trails = new_archive(ants.graph), new_line(5), new_trails(5, tau0)
    for stations, area in (([0, 1, 0, 0, 2], 9), ([0, 1, 2, 3, 4], 5)):
        line.station_of[:], line.size.stations, line.size.area = stations, max(stations) + 1, area
        offer(archive, ants.graph, line)
    macs.update_trails(trails, archive, 0.2)
    initialize_rows(trails, 4)
    return trails.tau


def test_a_better_archive_resets_every_trail():
    assert updated_trails(1 / 29) == pytest.approx(np.full((5, 5), 1 / (4 * 7)))


def test_otherwise_each_line_of_the_archive_deposits():
    tau = updated_trails(0.1)
    assert tau[0, 2] == pytest.approx(0.8 * 0.1 + 0.2 / 27)
    assert tau[2, 2] == pytest.approx(0.8 * 0.1 + 0.2 / 25)
    assert tau[0, 0] == pytest.approx(0.8 * (0.8 * 0.1 + 0.2 / 27) + 0.2 / 25)
    assert tau[1, 0] == 0.1
