"""What every algorithm in the registry must do. `solve` checks each line that it returns."""

import hashlib
import json
import math

import pytest
from numba.core import event

from tests.support import all_outcomes, pareto, small_instance
from tsalbp_core import InputError, Instance, generate_instance, registry, solve
from tsalbp_core.problem.problem import Problem
from tsalbp_core.problem.variants import VARIANTS, describe_variant

# The generic searches are plain Python, and take far longer for the same evaluations.
NAMES = [pytest.param(x, marks=[pytest.mark.slow] * ("generic" in x)) for x in registry.names()]
pytestmark = pytest.mark.parametrize("name", NAMES)

MEDIUM = generate_instance(40, order_strength=0.4, seed=7)

# A seed's results belong to a revision. If this test fails, give the algorithm a new revision,
# so that results stored with the old one are not reused, and record the new hash.
RECORDED = {
    "frontier": ("4", "8a512d30a1a3"),
    "macs": ("1", "166221fa1643"),
    "memetic-macs": ("1", "933f1153ec3f"),
    "morga": ("1", "9fe760798c10"),
    "grasp": ("1", "ce3d87a11a0b"),
    "nsga2": ("1", "400855a9f640"),
    "random": ("1", "77ba626614c8"),
    "p-aco": ("1", "10cbb9755eaf"),
    "bicriterion-mc": ("1", "900be6f66763"),
    "memetic-nsga2": ("1", "713ea13148e1"),
    "acs": ("1", "a2312758b0ce"),
    "adaptive-aco": ("1", "e536e77b175f"),
    "ga": ("2", "4cd7e26497ab"),
    "rpw": ("1", "0f9101189153"),
    "generic-random": ("1", "e766c9d67e54"),
    "generic-annealing": ("1", "9fffe3dbd1b9"),
    "generic-nsga2": ("1", "e9e6f7da3a84"),
}


def objectives(name):
    return "stations,area" if "1/3" in registry.find(name).variants else "stations"


def run(name, line, cycle_time=None, **options):
    options.setdefault("evaluations", None if "seconds" in options else 400)
    return solve(line, name, minimize=objectives(name), cycle_time=cycle_time, **options)


def line_of(times, areas, arcs=()):
    return Instance.of(dict(enumerate(times)), dict(enumerate(areas)), arcs)


@pytest.mark.parametrize(
    ("line", "fewest"),
    [
        (line_of([3], [2]), 1),
        (line_of([5, 5, 5, 5], [1, 2, 3, 4]), 2),
        (line_of([6, 5, 6, 4], [1, 2, 3, 4], [(0, 1), (1, 2), (2, 3)]), 3),
        (line_of([5, 5, 5], [0, 0, 0], [(0, 1)]), 2),
        (line_of([10, 0, 10, 1], [1, 1, 1, 1], [(3, 0)]), 3),
    ],
    ids=["one task", "no arcs", "a chain", "zero areas", "as long as the cycle time"],
)
def test_the_fewest_stations_of_a_trivial_line(name, line, fewest):
    assert run(name, line, 10).front[0].stations == fewest


def test_a_thousand_tasks(name):
    """With ten tasks to a station, any method that fills its stations is near the time bound.

    `random` closes stations at random, and `frontier` must reach the bound.
    """
    line = generate_instance(1000, seed=3)
    bound = math.ceil(line.times.total / 500)
    excess = {"frontier": 0, "random": 1}.get(name, 0.1)
    assert bound <= run(name, line, 500, evaluations=30).front[0].stations <= bound * (1 + excess)


def test_no_front_is_better_than_brute_force_or_dominates_itself(name):
    for seed in range(60):
        line = small_instance(seed)
        best = [(m, a) for m, c, a in all_outcomes(line) if c <= line.cycle_time]
        front = [(point.stations, int(point.area)) for point in run(name, line).front]
        assert front == pareto(front) != []
        assert all(any(m <= x and a <= y for m, a in best) for x, y in front)


def test_limits_hold_for_minimized_objectives(name):
    line = line_of([1, 1, 1, 1], [2, 2, 2, 2])
    front = run(name, line, 2, area=5, stations=3).front
    assert [(point.stations, point.area) for point in front] == [(2, 4)]
    assert run(name, line, 2, area=3, stations=3).front == ()


def test_a_timed_run_replays_from_its_count(name):
    timed = run(name, MEDIUM, 250, seconds=0.05, seed=5)
    again = run(name, MEDIUM, 250, evaluations=timed.evaluations, seed=5)
    assert again.front == timed.front
    assert [i._replace(seconds=0) for i in again.improvements] == [
        i._replace(seconds=0) for i in timed.improvements
    ]


def test_the_division_into_calls_changes_nothing(name):
    algorithm, answers = registry.find(name), []
    for step in (1, 7, 420):
        problem = Problem.of(MEDIUM, objectives(name), cycle_time=250)
        search = algorithm.start(problem, algorithm.params(), 2)
        while search.evaluations < 420 and not search.finished:
            search.advance(min(step, 420 - search.evaluations))
        answers.append(search.answer())
    assert answers[0] == answers[1] == answers[2]


def test_every_point_of_the_front_is_among_the_improvements(name):
    result = run(name, MEDIUM, 250)
    logged = {(i.stations, i.area, i.cycle_time) for i in result.improvements}
    assert {(p.stations, p.area, p.cycle_time) for p in result.front} <= logged
    counts = [i.evaluations for i in result.improvements]
    assert counts == sorted(counts)
    assert 1 <= counts[0] <= counts[-1] <= result.evaluations <= 400


def test_other_variants_are_refused(name):
    for variant in set(VARIANTS) - set(registry.find(name).variants):
        with pytest.raises(InputError, match=f"{name} minimizes"):
            solve(MEDIUM, name, minimize=describe_variant(variant), cycle_time=250, stations=20)


def test_every_parameter_is_described(name):
    assert all(field.description for field in registry.find(name).params.model_fields.values())


def test_nothing_compiles_on_the_clock(name):
    registry.find(name).compile()
    with event.install_recorder("numba:compile") as compilations:
        for seed in range(20):
            run(name, small_instance(seed))
        run(name, generate_instance(90, times="middle"), 120, seconds=0.4)
    assert compilations.buffer == []


def fingerprint(name):
    result = run(name, generate_instance(60, seed=11), 170, evaluations=3000, seed=3)
    trace = [[list(p.assignment.values()) for p in result.front], len(result.improvements)]
    revision = registry.find(name).revision.partition("+")[0]  # without the libraries
    return revision, hashlib.sha256(json.dumps(trace).encode()).hexdigest()[:12]


def test_behaviour_changes_only_with_the_revision(name):
    assert fingerprint(name) == RECORDED.get(name)
