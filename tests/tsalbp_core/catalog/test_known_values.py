import csv
from dataclasses import replace

import pytest

from tsalbp_core import load_instance, solve
from tsalbp_core.catalog.known.known_values import known_value
from tsalbp_core.problem.problem import Problem

pytestmark = pytest.mark.usefixtures("data")


def known(name, minimize, **options):
    found = known_value(Problem.of(load_instance(name), minimize, **options))
    return found and (found.bound, found.value)


@pytest.mark.parametrize(
    ("name", "minimize", "options", "expected"),
    [
        ("barthol2@89", "stations", {"areas": "none"}, (48, 48)),
        ("buxey", "cycle_time", {"stations": 7}, (47, 47)),  # Scholl's SALBP-2
        ("arc111", "cycle_time", {"stations": 18}, (8376, 8377)),
        ("otto-20-1", "stations", {}, (3, 3)),
        ("otto-20-1", "cycle_time", {"stations": 5}, (580, 580)),
        ("heskia@210", "stations", {}, (5, 5)),  # as at 205 and at 216
        ("heskia@342", "area", {"stations": 4}, (256, 256)),  # its front has (3, 342) and (4, 256)
        ("heskia@342", "stations", {"area": 255}, (5, 5)),
        ("heskia@150", "stations", {}, None),  # the 8 of cycle time 138 may be one too many
        ("heskia@342", "stations", {"stations": 2}, None),
        ("heskia@342", "stations,area", {}, None),
    ],
)
def test_values_are_listed_or_follow_from_listed_ones(name, minimize, options, expected):
    assert known(name, minimize, **options) == expected


def test_a_front_of_stations_and_area_gives_the_fewest_stations():
    assert known("nissan@180", "stations") == known("nissan@180", "stations", areas="none")
    assert known("nissan@180", "stations") == (17, 17)  # 2,990 seconds of work over 180


def test_a_changed_instance_has_no_value():
    instance = load_instance("otto-20-1")
    for changed in (replace(instance, arcs=instance.arcs[1:]), instance.with_rules(apart=["12"])):
        assert known_value(Problem.of(changed, "stations")) is None


def test_every_value_that_is_derived_is_the_optimum_that_a_search_proves():
    asked = [("stations", {"cycle_time": time}) for time in range(25, 70, 3)]
    asked += [("cycle_time", {"stations": count}) for count in range(4, 16)]
    instance, found = load_instance("buxey"), 0
    for minimize, limits in asked:
        if value := known("buxey", minimize, **limits):
            (line,) = solve(instance, minimize=minimize, **limits).front
            assert (line.optimal, value) == (True, (getattr(line, minimize),) * 2)
            found += 1
    assert found >= len(asked) / 2


@pytest.mark.parametrize("table", ["salbp2_scholl", "salbp1_otto", "salbp2_otto"])
def test_no_value_is_weaker_than_the_published_one(data, table):
    path = data / "optima" / f"{table}.csv"
    # The folder has the tables only where someone has added them.
    rows = list(csv.reader(path.read_text().splitlines()))[1::29] if path.exists() else []
    for graph, *stations, lower, upper in rows:
        name = graph.lower().replace("instance_n=", "otto-").replace("_", "-")
        limits = {"stations": int(stations[0])} if stations else {}
        bound, value = known(name, "cycle_time" if limits else "stations", **limits)
        assert int(lower) <= bound <= value <= int(upper)
