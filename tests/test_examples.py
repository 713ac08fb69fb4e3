"""Each script in examples/ runs, and prints the right answer."""

import runpy

import pytest

from experiments.sweep.plan import load_plan
from storage import read_view
from tests.support import all_outcomes
from tsalbp_core import load_instance


@pytest.fixture
def run(examples, capsys):
    def call(script):
        runpy.run_path(str(examples / script), run_name="__main__")
        return capsys.readouterr().out.splitlines()

    return call


def test_the_cheapest_line(run):
    summary, *stations = run("cheapest_line.py")
    assert summary == f"4 stations of area 3 cost {4 * (50_000 + 4_000 * 3):,}"
    tasks = [task for station in stations for task in station.split(": ")[1].split(", ")]
    assert (len(stations), sorted(map(int, tasks))) == (4, list(range(10, 90, 10)))


def test_the_stations_for_each_demand(run, examples):
    outcomes = all_outcomes(load_instance(examples / "fan.csv"))  # in tenths of a second
    assert [line.split(": ")[1] for line in run("demand.py")] == [
        f"{min(m for m, c, _ in outcomes if c <= 10 * takt)} stations (proved)"
        for takt in (135, 90, 60, 45)
    ]


@pytest.mark.usefixtures("cluster")
def test_the_comparison_with_an_own_algorithm(run):
    assert run("compare.py")[0] == "10 runs, of which 0 failed"
    indicators = read_view("sweep_indicators")
    assert set(indicators["algorithm"]) == {"macs", "next-fit"}
    assert (indicators["hvr"] > 0).all()


@pytest.mark.usefixtures("data")
def test_the_readmes_sweep_has_the_runs_that_it_says(examples):
    assert len(load_plan(examples / "sweep.yaml")) == 270
