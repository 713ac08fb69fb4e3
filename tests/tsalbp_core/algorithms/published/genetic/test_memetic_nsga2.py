import numpy as np

from tsalbp_core import generate_instance, solve
from tsalbp_core.algorithms.published.genetic import memetic_nsga2
from tsalbp_core.problem.problem import Problem

LINE = generate_instance(40, order_strength=0.4, seed=7)


def test_an_individual_takes_the_order_and_the_objectives_of_its_improved_line():
    """The first rows are the first individuals. `decoded` is the same run without the search."""
    memetic_nsga2.ALGORITHM.compile()
    problem, changed = Problem.of(LINE, cycle_time=250), 0
    for seed in range(20):
        improved, decoded = (
            memetic_nsga2.start(problem, memetic_nsga2.MemeticNsga2Params(**params), seed)
            for params in ({}, {"search_iterations": 0})
        )
        improved.advance(1), decoded.advance(1)
        population, before = improved.state.nsga2.population, decoded.state.nsga2.population
        stations, order = population.partial.line.station_of, population.orders[0].tolist()
        assert order == sorted(before.orders[0], key=stations.__getitem__)
        assert all(order.index(first) < order.index(second) for first, second in LINE.arcs)
        assert population.stations[0] == stations.max() + 1
        assert population.second[0] == np.bincount(stations, LINE.areas.scaled).max()
        changed += order != before.orders[0].tolist()
    assert changed > 10


def test_the_local_search_betters_every_line_of_nsga2():
    plain, memetic = (
        solve(LINE, name, cycle_time=250, evaluations=2000).front
        for name in ("nsga2", "memetic-nsga2")
    )
    assert all(any(a.stations <= b.stations and a.area < b.area for a in memetic) for b in plain)
