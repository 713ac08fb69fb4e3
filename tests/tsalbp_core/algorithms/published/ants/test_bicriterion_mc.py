import numpy as np
import pytest

from tests.tsalbp_core.algorithms.published.ants.test_macs import PROBLEM
from tsalbp_core import InputError, Instance, solve
from tsalbp_core.algorithms.published.ants import bicriterion_mc
from tsalbp_core.algorithms.published.ants.bicriterion_mc import BicriterionParams, new_colonies
from tsalbp_core.algorithms.published.ants.pheromone import initialize_rows
from tsalbp_core.kernels.archive import offer
from tsalbp_core.kernels.data.line import new_line

FRONT = [([0, 1, 1, 0, 2], 7), ([0, 1, 2, 3, 4], 5), ([0, 0, 1, 1, 1], 10), ([0, 1, 2, 2, 3], 6)]


def updated(lines, **params):
    """The trails by colony, station and task, after an iteration with these lines and areas."""
    colonies, line = new_colonies(PROBLEM, BicriterionParams(**params), 1), new_line(5)
    initialize_rows(colonies.rule.trails, max(max(stations) for stations, _ in lines))
    for stations, area in lines:
        line.station_of[:], line.size.stations, line.size.area = stations, max(stations) + 1, area
        offer(colonies.front, colonies.graph, line)
    bicriterion_mc.update_trails(colonies)
    trails = colonies.rule.trails
    initialize_rows(trails, 4)
    assert trails.tau.max() <= trails.level.ceiling
    return trails.tau.reshape(5, -1, 5).swapaxes(0, 1)


def test_each_half_of_the_front_deposits_in_its_own_colony():
    """Task 4 is at the last station of each line. The dominated line deposits nothing."""
    tau = updated([([4, 4, 4, 4, 4], 6), *FRONT], colonies=2)
    assert tau[0, :, 4] == pytest.approx([0.8, 0.8, 0.8, 0.85, 0.85])
    assert tau[1, :, 4] == pytest.approx([0.8, 0.85, 0.85, 0.8, 0.8])
    assert tau[:, 0, 0] == pytest.approx([0.9, 0.9])


def test_a_lone_line_goes_to_the_middle_colony_and_evaporation_stops_at_tau_min():
    tau = updated(FRONT[:1], colonies=3, rho=1, tau_min=0.25)
    assert tau[:, 2, 4].tolist() == [0.25, 1.25, 0.25]
    assert set(tau[:, 3:].flat) == {0.25}


def test_ants_that_weigh_stations_more_close_later_and_follow_time():
    """The colonies take turns. Lambda is 0, 1/3, 2/3 in one, and 1/3, 2/3, 1 in the other."""
    params = BicriterionParams(colonies=2, ants=3, thresholds=[0.9, 0.1], heuristic="no-succ")
    colonies = new_colonies(PROBLEM, params, 1)
    assert colonies.thresholds.tolist() == [0.1, 0.1, 0.1, 0.9, 0.9, 0.9]
    assert colonies.heuristics[[0, 1, 5], 0] == pytest.approx(
        [(4 / 5) ** 2, (2 / 6) ** (2 / 3) * (4 / 5) ** (4 / 3), (2 / 6) ** 2]
    )


def test_an_ant_follows_the_trails_of_its_own_colony():
    bicriterion_mc.ALGORITHM.compile()
    params = BicriterionParams(colonies=2, ants=2, thresholds=[1], rho=0, tau_min=1e-9)
    search, wanted = bicriterion_mc.start(PROBLEM, params, 1), ([0, 0, 1, 1, 2], [0, 1, 0, 0, 2])
    trails = search.state.rule.trails
    initialize_rows(trails, 4)
    trails.tau[:] = 1e-9
    for colony, stations in enumerate(wanted):
        trails.tau[stations, 5 * colony + np.arange(5)] = 1
    for turn in range(8):
        search.advance(1)
        assert search.state.partial.line.station_of.tolist() == wanted[turn % 2]


def test_trails_that_would_fill_the_memory_are_refused():
    tasks = dict.fromkeys(range(20_000), 1)
    with pytest.raises(InputError, match=r"may take 16\.0 GB.*colonies to 2 or less"):
        solve(Instance.of(tasks, tasks), "bicriterion-mc", cycle_time=10**4, evaluations=1)
