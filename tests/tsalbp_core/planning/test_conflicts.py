"""Why there is no line. Each instance has rules that are no part of its conflict."""

import pytest

from tsalbp_core import Instance, solve

# B precedes D and E, which precede G. Those four take 117.
TIMES = {"A": 14, "B": 27, "C": 11, "D": 33, "E": 19, "F": 16, "G": 38, "H": 42}
ARCS = ["AB", "AC", "BD", "BE", "CF", "DG", "EG", "FH", "GH"]
KETTLE = Instance.of(TIMES, arcs=ARCS).with_rules(together=["CF"], apart=["AH"], zones={"A": "top"})
SHARE = "B and G must share a station, so D and E must too"


@pytest.mark.parametrize(
    ("rules", "cycle_time", "why"),
    [
        ({"together": ["BG"]}, 100, f"{SHARE}: 117, over the cycle time of 100."),
        ({"together": ["BG"], "apart": ["DE"]}, 120, f"{SHARE}, but D and E must be apart."),
        (
            {"together": ["AC"], "zones": {"F": "rear"}},
            100,
            "A and C must share a station, as must C and F, but A is in zone 'top' and F is in "
            "zone 'rear'.",
        ),
    ],
)
@pytest.mark.parametrize("algorithm", ["frontier", "rpw"])
def test_tasks_that_cannot_share_a_station(algorithm, rules, cycle_time, why):
    result = solve(KETTLE.with_rules(**rules), algorithm, cycle_time=cycle_time, evaluations=1000)
    assert (result.front, result.to_dict()["conflict"]) == ((), why)


def test_a_model_and_a_further_limit_are_named():
    joined = KETTLE.with_rules(together=["DE"])
    mixed = joined.with_models({"plain": TIMES, "long": {"D": 70, "E": 60}})
    assert solve(mixed, cycle_time=100, peak="110%").conflict == (
        "D and E must share a station: 130 for model 'long', over the peak of 110."
    )
    risky = joined.with_limit("risk", {"D": 2, "E": 2}, 3)
    assert solve(risky, cycle_time=100).conflict.endswith("4, over the limit on risk of 3.")


@pytest.mark.parametrize(
    ("rules", "options", "why"),
    [
        (
            {"allowed": {"B": [3, 4], "G": [2], "C": [1, 2, 3]}},
            {},
            "B is allowed only at stations 3-4; G is allowed only at station 2; B comes before G",
        ),
        # A, B and D, which come before G, take 74, and E brings that to 93.
        ({"allowed": {"G": [1]}}, {}, "G is allowed only at station 1"),
        ({}, {"stations": 1}, "there is at most 1 station"),
    ],
)
def test_a_conflict_that_takes_a_search(rules, options, why):
    result = solve(KETTLE.with_rules(**rules), cycle_time=100, **options)
    assert result.complete
    assert result.conflict == (
        f"These cannot all hold, with the precedences: {why}; the cycle time is 100."
    )


def test_three_tasks_that_are_all_apart_need_three_stations():
    instance = Instance.of(dict.fromkeys("abcd", 1)).with_rules(apart=["ab", "ac", "bc", "cd"])
    assert solve(instance, cycle_time=9, stations=2).conflict == (
        "These cannot all hold: a and b must be apart; a and c must be apart; b and c must be "
        "apart; there are at most 2 stations; the cycle time is 9."
    )


def test_the_command_says_why(cli, folder):
    (folder / "t.csv").write_text("Task,Time,Together\nA,60,B\nB,57,\n")
    reply = cli("solve", "t.csv@100", "--order", "any")
    assert reply.status == 1
    assert "No line is feasible. A and B must share a station: 117, over the cycle" in reply.err
