import statistics

import pytest

from tsalbp_core import InputError, generate_instance
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import violations


def test_a_seed_decides_the_line():
    assert generate_instance(30, seed=4) == generate_instance(30, seed=4)
    assert generate_instance(30, seed=4).digest != generate_instance(30, seed=5).digest


@pytest.mark.parametrize("strength", [0, 0.1, 0.5, 0.9, 1])
def test_the_order_strength_is_met(strength):
    summary = generate_instance(200, order_strength=strength).summary()
    assert summary["order_strength"] == pytest.approx(strength, abs=0.02)


@pytest.mark.parametrize(
    ("shape", "mean"), [("uniform", 500), ("short", 250), ("middle", 500), ("bimodal", 312.5)]
)
def test_times_have_their_distributions_mean(shape, mean):
    times = generate_instance(2000, order_strength=0, times=shape, max_time=1000).times.scaled
    assert 1 <= min(times) <= max(times) <= 1000
    assert statistics.mean(times) == pytest.approx(mean, abs=20)


def test_areas_can_follow_the_times_or_be_absent():
    line = generate_instance(200, areas="proportional")
    assert statistics.correlation(line.times.scaled, line.areas.scaled) > 0.9
    assert generate_instance(1, areas="none").areas is None


def test_a_value_out_of_range_is_refused():
    with pytest.raises(InputError, match="order_strength is 60"):
        generate_instance(10, order_strength=60)


def test_the_released_arguments_give_the_released_instance():
    """The hash is that of the first release's generator."""
    assert generate_instance(40, times="bimodal", seed=7).digest.startswith("20e938c6562539a6")


EVERYTHING = {"models": 3, "risk": True, "together": 4, "apart": 9, "zones": 3, "allowed": 5}


@pytest.mark.parametrize("tasks", [1, 2, 7, 60])
@pytest.mark.parametrize("cycle_time", [None, 100, 1000])
def test_a_line_with_rules_is_feasible_at_its_cycle_time(tasks, cycle_time):
    for seed in range(5):
        line = generate_instance(
            tasks, seed=seed, cycle_time=cycle_time, deviation=0.1, today=True, **EVERYTHING
        )
        problem = Problem.of(line, cycle_time=cycle_time or 300, peak="110%")
        assert violations(problem, line.today) == []


def test_it_has_the_rules_that_are_asked_for():
    line = generate_instance(60, **EVERYTHING)
    rules = line.rules
    assert (len(line.models), len(line.limits), line.today) == (3, 1, None)
    assert (len(rules.together), len(rules.apart), sum(map(bool, rules.allowed))) == (4, 9, 5)
    assert set(rules.zones) == {"", "A", "B", "C"}
    assert line.arcs == generate_instance(60).arcs
