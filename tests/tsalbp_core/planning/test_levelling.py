import itertools
import json
import random

import pytest

from tsalbp_core import Instance, solve
from tsalbp_core.planning.smoothing import smooth
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import check, violations


@pytest.mark.usefixtures("data")
@pytest.mark.parametrize(
    ("name", "stations", "least"),
    [("kilbrid@110", 6, 92), ("heskia@324", 4, 256), ("hahn@3507", 5, 2823)],
)
def test_the_chosen_line_has_the_least_cycle_time(cli, name, stations, least):
    """These are the published optima for so many stations."""
    level, plain = (
        json.loads(cli("solve", name, "--areas", "none", "--json", flag).out)["front"][0]
        for flag in ("--level", "--no-level")
    )
    assert (level["stations"], level["cycle_time"], level["optimal"]) == (stations, least, True)
    assert plain["cycle_time"] > least


def test_other_algorithms_are_not_levelled(cli, folder):
    reply = cli("solve", "line.csv@10", "--algorithm", "macs", "--level")
    assert (reply.status, "only frontier levels its lines" in reply.err) == (2, True)


def test_stations_are_evened_under_a_task_that_sets_the_pace():
    instance = Instance.of({"long": 9, **dict.fromkeys("abcd", 3)}, cycle_time=10)
    (line,) = solve(instance, level=True).front
    loads = [list(line.assignment.values()).count(k) for k in (1, 2, 3)]
    assert (line.cycle_time, sorted(loads)) == (9, [1, 2, 2])


def test_each_line_of_a_front_keeps_its_objectives_and_its_proof():
    rng = random.Random(1)
    times, areas = ({j: rng.randint(1, 9) for j in range(6)} for _ in range(2))
    instance = Instance.of(times, areas, [(0, 3), (1, 4)], cycle_time=20)
    problem, plain, level = Problem.of(instance), solve(instance), solve(instance, level=True)
    every = itertools.product(range(1, 6), repeat=6)
    lines = [check(problem, at) for at in every if not violations(problem, at)]
    assert len(plain.front) > 1
    for old, new in zip(plain.front, level.front, strict=True):
        assert (new.stations, new.area, new.optimal) == (old.stations, old.area, True)
        alike = (x for x in lines if (x.stations, x.area) == (old.stations, old.area))
        assert new.cycle_time == min(x.cycle_time for x in alike)


def test_evening_keeps_every_rule():
    evened = 0
    for seed in range(150):
        rng = random.Random(seed)
        at = [1 + j // 3 + (j > 5) for j in range(9)]  # place 3 stays empty
        pairs = list(itertools.combinations(range(9), 2))
        same, other = ([p for p in pairs if (at[p[0]] == at[p[1]]) == x] for x in (True, False))
        draw = lambda most: {j: rng.randint(1, most) for j in range(9)}  # noqa: B023, E731
        instance = (
            Instance.of(draw(9), draw(5), rng.sample(pairs, 3))
            .with_models({"a": draw(9) | {0: 70}, "b": draw(9)})
            .with_limit("risk", draw(2), 6)
            .with_rules(together=rng.sample(same, 1), apart=rng.sample(other, 2))
            .with_rules(zones={j: str(at[j]) for j in rng.sample(range(9), 3)})
            .with_rules(allowed={j: [at[j], rng.randint(1, 4)] for j in rng.sample(range(9), 2)})
            .with_today({j: rng.choice([1, 2, 4]) for j in range(9)})
        )
        problem = Problem.of(instance, cycle_time=30, peak=45, parallel=True)
        old = check(problem, at)
        new = check(problem, smooth(problem, old, 10_000))
        assert new.workplaces == old.workplaces
        assert all(getattr(new, x) <= getattr(old, x) for x in ("area", "cycle_time", "moves"))
        evened += new.assignment != old.assignment
    assert evened > 30


@pytest.mark.parametrize(
    "preference", [["--goal", "area<=4"], ["--area-cost", "1"], ["--goal", "cycle-time>=10"]]
)
def test_levelling_gives_up_no_goal_and_adds_no_cost(cli, folder, preference):
    """A and B, then C and D, take 10 with area 4. A and C, then B and D, take 7 with area 6."""
    (folder / "t.csv").write_text("Task,Time,Area\nA,5,3\nB,5,1\nC,2,3\nD,2,1\n")
    arguments = ["solve", "t.csv@10", "--order=any", "--minimize=stations", "--json", *preference]
    found, level = (
        json.loads(cli(*arguments, flag).out)["front"][0] for flag in ("--no-level", "--level")
    )
    assert (found["cycle_time"], found["area"]) == (10, 4)
    if "cycle-time>=10" in preference:
        assert level["cycle_time"] == 10
    else:  # A and D, then B and C
        assert (level["cycle_time"], level["area"]) == (7, 4)
