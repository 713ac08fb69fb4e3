import numpy as np
import pytest

from tests.support import choice_shares, open_partial_line
from tsalbp_core.algorithms.published.ants.pheromone import (
    initialize_rows,
    new_transition_rule,
    transition,
)
from tsalbp_core.kernels.data.powers import power
from tsalbp_core.kernels.data.stream import new_stream


def scent_of(heuristic, q0, rho=0.0):
    rule = new_transition_rule(3, 1.0, q0, rho)
    initialize_rows(rule.trails, 0)
    rule.trails.tau[0], rule.trails.level.ceiling, rule.heuristic[:] = [1, 2, 5], 5, heuristic
    return rule


@pytest.mark.parametrize(
    ("heuristic", "q0", "expected"),
    [
        ([1, 1, 1], 0.0, [1 / 8, 2 / 8, 5 / 8]),
        ([1, 1, 1], 0.2, [0.1, 0.2, 0.7]),
        ([0.3, 0.1, 0], 0.0, [0.6, 0.4, 0]),
        ([0.3, 0.1, 0], 1.0, [1, 0, 0]),
        ([0, 0, 0], 0.2, [0.1, 0.2, 0.7]),  # by pheromone alone
    ],
)
def test_the_transition_rule(heuristic, q0, expected):
    shares = choice_shares(transition, scent_of(heuristic, q0), open_partial_line(3))
    assert shares == pytest.approx(expected, abs=0.012)


def test_the_local_update_moves_the_chosen_trail_towards_tau0():
    rule = scent_of([1, 1, 1], q0=1.0, rho=0.2)
    transition(rule, open_partial_line(3), new_stream(1))
    assert rule.trails.tau[0] == pytest.approx([1, 2, 0.8 * 5 + 0.2 * 1])


@pytest.mark.parametrize("exponent", [0, 0.2, 1, 1.5, 1.9999999999, 2, 7.3])
def test_power_agrees_with_the_librarys(exponent):
    bases = np.array([0, 1e-9, 0.3, 1, 40])
    assert power(bases, exponent) == pytest.approx(bases**exponent, rel=1e-7)
