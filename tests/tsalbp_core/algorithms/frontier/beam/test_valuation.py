"""The values and priorities of two tasks, calculated by hand."""

import numpy as np
import pytest

from tsalbp_core.algorithms.frontier.beam.guidance.valuation import value_tasks
from tsalbp_core.algorithms.frontier.beam.guidance.weights import BeamWeights
from tsalbp_core.algorithms.frontier.instance.decision import DecisionProblem
from tsalbp_core.algorithms.frontier.instance.search_instance import Point, SearchInstance

PLAIN = BeamWeights._make([0] * len(BeamWeights._fields))


def decision(sizes):
    sizes, tails = np.array(sizes), np.array([[2, 1], [1, 2]])
    instance = SearchInstance(sizes, [(0, 1)])
    return DecisionProblem(instance, Point(2, 10, 10), sizes, np.array([10, 10]), tails)


def test_the_resource_with_less_slack_counts_for_more():
    """The slacks are 0.2 and 0.6, and each gets 0.003 more."""
    found = value_tasks(decision([[8, 2], [8, 6]]), PLAIN._replace(scarcity=1), None, 1)
    assert found.mix == pytest.approx([0.603 / 0.806, 0.203 / 0.806])


def test_bonuses_and_priorities():
    """Without areas the sizes are 0.8 and 0.4, and the guide leaves 0.2 and 0.6 idle."""
    weights = PLAIN._replace(size_bonus=0.5, tail_bonus=2, idle_credit=0.1, tail_priority=3)
    found = value_tasks(decision([[8, 0], [4, 0]]), weights, np.array([0, 1]), 1)
    common = np.array([0.8 + 0.32 + 0.02, 0.4 + 0.08 + 0.06])
    assert found.values == pytest.approx(common + np.array([[0.8, 0.2], [0.4, 0.4]]))
    assert found.priorities == pytest.approx(np.array([[3.8, 1.9], [2.3, 3.4]]))
