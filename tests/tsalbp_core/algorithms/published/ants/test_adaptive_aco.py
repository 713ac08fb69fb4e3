import numpy as np
import pytest

from tests.support import choice_shares, open_partial_line
from tsalbp_core import InputError, Instance, solve
from tsalbp_core.algorithms.published.ants import adaptive_aco as aco
from tsalbp_core.algorithms.published.ants.pheromone import initialize_rows
from tsalbp_core.kernels.archive import new_archive, offer_single
from tsalbp_core.kernels.data.stream import new_stream
from tsalbp_core.problem.problem import Problem

LINE = Instance.of(dict(enumerate([2, 6, 5, 3])), arcs=[(0, 3)], cycle_time=10)
ETA = np.array([0.2 + 1, 0.6, 0.5])


def colony_of(trail=(1, 1, 1), **params):
    colony = aco.new_colony(Problem.of(LINE), aco.AdaptiveParams(**params), 1)
    initialize_rows(colony.ant.trails, 1)
    colony.ant.trails.tau[0, :3] = trail
    return colony


@pytest.mark.parametrize(
    ("trail", "alpha", "weights", "best"),
    [
        ([1, 5, 2], 1, [1, 5, 2] * ETA**2, 1),
        ([1, 5, 2], 0.5, np.sqrt([1, 5, 2]) * ETA**2, 0),
        ([0, 0, 0], 1, ETA**2, 0),
    ],
)
def test_the_three_way_selection(trail, alpha, weights, best):
    shares = choice_shares(
        aco.choose_task, colony_of(trail, alpha=alpha, rho1=0).ant, open_partial_line(3)
    )
    expected = 0.6 * np.eye(3)[best] + 0.3 * weights / weights.sum() + 0.1 / 3
    assert shares == pytest.approx(expected, abs=0.012)


def test_the_local_update():
    ant = colony_of([1, 9, 2], r1=1, r2=0).ant
    aco.choose_task(ant, open_partial_line(3), new_stream(1))
    assert ant.trails.tau[0, :3] == pytest.approx([1, 0.9 * 9 + 0.1, 2])


@pytest.mark.parametrize(("weight", "f"), [(100, 80 - 2**0.5), (1, 1)])
def test_the_global_update_evaporates_everywhere_and_its_deposit_has_a_floor(weight, f):
    """Loads of 7 and 9 give L = 0.8 and I = sqrt(2)."""
    colony = colony_of(rho2=0.75, efficiency_weight=weight)
    archive, line = new_archive(colony.graph, prefers_smooth=True), colony.partial.line
    line.station_of[:], line.size.stations, line.size.cycle_time = [0, 1, 0, 1], 2, 9
    offer_single(archive, colony.graph, line)
    aco.update_trails(colony, archive)
    initialize_rows(colony.ant.trails, 2)
    on = np.array([[1, 0, 1, 0], [0, 1, 0, 1], [0, 0, 0, 0]])
    assert colony.ant.trails.tau[:3] == pytest.approx(0.25 + 0.75 * f * on)


def test_evaporation_falls_after_some_iterations_without_a_better_line():
    evaporation, seen = colony_of(patience=2, rho2_min=0.88).evaporation, []
    for _ in range(6):
        aco.adapt(evaporation)
        seen.append(evaporation.rho2)
    assert seen == pytest.approx([1, 1, 0.95, 0.9025, 0.88, 0.88])


def test_a_run_is_fifty_iterations_of_an_ant_for_each_task():
    result = solve(LINE, "adaptive-aco", seconds=100)
    assert (result.evaluations, result.front[0].smoothness) == (200, 0)


def test_probabilities_over_one_are_refused():
    with pytest.raises(InputError, match="more than 1"):
        solve(LINE, "adaptive-aco", params={"r1": 0.8})


def test_smoothness_is_weighed_in_the_users_units_where_times_are_means():
    mixed = LINE.with_models({"x": {0: 1}, "y": {1: 1}}, {"x": 1, "y": 299_999})
    assert aco.new_colony(Problem.of(mixed), aco.AdaptiveParams(), 1).time_unit == 1 / 300_000
