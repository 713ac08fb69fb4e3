from dataclasses import replace
from decimal import Decimal

import pytest

from tsalbp_core import Instance, load_instance, registry, solve
from tsalbp_core.algorithms.protocol import Answer, Proposal
from tsalbp_core.algorithms.published.archive_search import ArchiveSearch
from tsalbp_core.problem.problem import Problem
from tsalbp_core.verify.line import InvalidLineError, check, violations

LINE = Instance.of({"a": 4, "b": 3.5, "c": 5}, {"a": 3, "b": 1, "c": 2}, ["ab"], cycle_time=10)


def test_objectives_are_worked_out_from_the_assignment():
    line = check(Problem.of(LINE), [1, 1, 2])
    assert (line.stations, line.area, line.cycle_time) == (2, 4, Decimal("7.5"))
    assert line.assignment == {"a": 1, "b": 1, "c": 2}
    assert line.efficiency == 12.5 / 20
    assert line.smoothness == pytest.approx((2.5**2 / 2) ** 0.5)


def test_efficiency_uses_the_busiest_station_where_the_cycle_time_is_minimized():
    assert check(Problem.of(LINE, "cycle-time", stations=2), [1, 1, 2]).efficiency == 12.5 / 15


@pytest.mark.parametrize(
    ("stations", "limits", "fault"),
    [
        ([1, 1], {}, "2 tasks are assigned, not 3"),
        ([0, 1, 2], {}, "stations must be whole numbers from 1 to 3"),
        ([1, 1, 3], {}, "station 2 is empty"),
        ([2, 1, 1], {}, "task b at station 1 comes before its predecessor a at station 2"),
        ([1, 1, 1], {}, "station 1 has time 12.5, over the limit of 10"),
        ([1, 1, 2], {"area": 3.9}, "station 1 has area 4, over the limit of 3.9"),
        ([1, 2, 3], {"stations": 2}, "there are 3 stations, over the limit of 2"),
    ],
)
def test_each_broken_constraint_is_found(stations, limits, fault):
    assert violations(Problem.of(LINE, **limits), stations) == [fault]


@pytest.mark.parametrize(
    "proposal",
    [Proposal([1, 1, 1]), Proposal([1, 1, 2], {"area": 9}), Proposal([1, 1, 2], lower_bound=5)],
    ids=["infeasible", "misreported", "under its bound"],
)
def test_no_unchecked_line_leaves_a_run(proposal, monkeypatch):
    registry.find("random").compile()
    monkeypatch.setattr(ArchiveSearch, "answer", lambda _: Answer([proposal]))
    with pytest.raises(InvalidLineError):
        solve(LINE, "random", evaluations=1)


@pytest.mark.usefixtures("data")
def test_the_kilbridge_line_of_the_adaptive_paper():
    """Its Table 1. The paper prints 2.240 for I, but its own loads give sqrt(48 / 10)."""
    table = (
        "1 11 12 13 15 18 39,2 7 8 16,14 17 19 20 27 31,21,23 24,3 4 22 30 33 34,5 25 29 36,"
        "6 26 28 35,9 10 32 38 40,37 41 42 43 44 45"
    )
    at = {task: k for k, tasks in enumerate(table.split(","), 1) for task in tasks.split()}
    kilbridge = replace(load_instance("kilbrid@57"), areas=None)
    line = check(Problem.of(kilbridge), [at[task] for task in kilbridge.ids])
    assert (round(line.efficiency, 3), round(line.smoothness, 3)) == (0.968, 2.191)
