"""Practical equivalence and who wins where, from stored runs to the report and the dashboard."""

import altair as alt
import pytest

from experiments import analyze
from experiments.analysis.pipeline import analysed
from experiments.present.charts.style.theme import to_spec, to_svg
from experiments.present.report.contents import sections
from experiments.present.report.study import Study
from experiments.present.report.tables import latex
from experiments.sweep.plan import load_plan
from storage.records import Outcome
from tests.experiments.analysis.test_pipeline import column, ending
from tests.experiments.dashboard.conftest import serve  # noqa: F401
from tests.experiments.report.test_contents import elements, texts
from tests.storage.keep import restore
from tests.support import SWEEP, store_sweep, write_sweep
from tsalbp_core import InputError

pytestmark = pytest.mark.usefixtures("folder")

# The line has five tasks and 20 units of time: 1.7 tasks to a station at 7 to 9, and 2.5 from 10.
CYCLE_TIMES = (7, 8, 9, 10, 11, 12, 13, 14)


def study(areas, cycle_times=CYCLE_TIMES, more="", fails=lambda run: False):
    """Each run has one line of 4 stations, so its HVR is (100 - area) / (100 - the least area)."""

    def outcome(run):
        area = areas(run.algorithm, run.problem.cycle_time)
        return Outcome(None, "Oops", None) if fails(run) else ending(run, [(4, area)])

    entries = ", ".join(f"{{path: line.csv, name: c{c}, cycle_time: {c}}}" for c in cycle_times)
    text = SWEEP.replace("[line.csv]", f"[{entries}]").replace("macs, random", "random, macs")
    store_sweep(
        write_sweep(f"{text}reference_point: {{stations: 5, area: 100}}\n{more}"), outcome=outcome
    )
    return analyze()


def by_a_twentieth(algorithm, _):
    return 20 if algorithm == "macs" else 24


def section_texts(db=None):
    with analysed(None, db) as reader:
        return {s.title: s.text for s in sections(Study(reader), reader.instances[:1], ())}


@pytest.mark.parametrize(
    ("more", "outcome"), [("", "worse"), ("analysis: {rope: 0.06}", "equivalent")]
)
def test_the_region_decides_whether_a_steady_difference_matters(more, outcome):
    study(by_a_twentieth, more=more)
    names = ("indicator", "algorithm", "other", "instances", "outcome")
    assert column("sweep_bayesian", *names) == [["hvr", "random", "macs", 8, outcome]]


def test_a_further_indicator_has_its_own_region_and_direction():
    """GD is 4 against 0."""
    verdict = study(by_a_twentieth, more="analysis: {rope: {gd: 1, gap: 0.1}}")
    assert sorted(column("sweep_bayesian", "indicator", "rope", "outcome")) == [
        ["gd", 1, "worse"],
        ["hvr", 0.01, "worse"],
    ]
    assert "The sweep gives a rope for gap, but no run has a value of it." in verdict.warnings
    assert texts(elements(["c7"])["bayesian-gd"]) == [
        ["macs", "random", "8", "*> 0.99", "< 0.01", "< 0.01", "first is better"]
    ]


@pytest.mark.parametrize(
    ("rope", "words"),
    [
        ("0", "give a number from"),
        ("true", "give a number from"),
        (".nan", "give a number from"),
        ("[0.1]", "give a number from"),
        ("{hvr: wide}", "the rope has 'wide'"),
        ("{hrv: 0.1}", "unknown ranked indicator 'hrv'"),
    ],
)
def test_a_bad_region_is_refused(rope, words):
    with pytest.raises(InputError, match=words):
        load_plan(write_sweep(f"{SWEEP}analysis: {{rope: {rope}}}"))


def test_failed_runs_count_as_having_found_no_line():
    """With one of its two seeds failing, macs has HVR 0.5 against 0.95, and no mean GD."""
    more = "analysis: {rope: {gd: 1}}"
    study(by_a_twentieth, more=more, fails=lambda run: (run.algorithm, run.seed) == ("macs", 1))
    assert column("sweep_bayesian", "outcome", "failed") == [["better", 8]] * 2
    groups = {"feature": "tasks_per_station", "algorithm": "macs", "low": 1.7}
    assert column("sweep_groups", "mean", "mean_rank", "failed", indicator="hvr", **groups) == [
        [0.5, 2, 3]
    ]
    assert column("sweep_groups", "mean", "mean_rank", indicator="gd", **groups) == [[None, 2]]
    found = elements(["c7"])
    assert texts(found["bayesian-hvr"])[0][:2] == ["random", "macs‡"]
    assert texts(found["groups-hvr"])[0][6] == "macs‡"


def test_each_algorithm_wins_on_its_own_kind_of_instance(serve, folder):  # noqa: F811
    study(lambda algorithm, c: 20 if (algorithm == "macs") == (c < 10) else 40)
    assert column("sweep_features", "tasks", "order_strength", "tasks_per_station")[0][:2] == [
        5,
        0.8,
    ]
    with analysed(None, None) as reader:
        found = {s.title: s for s in sections(Study(reader), ["c7"], ())}
    figure, table = found["Who wins where"].elements
    assert texts(table) == [
        ["tasks per station", "1.7", "3", "*macs", "1.000", "3", "random", "0.750", "0"],
        ["tasks per station", "2.5", "5", "*random", "1.000", "5", "macs", "0.750", "0"],
    ]
    assert r"1.7 & 3 & \textbf{macs} & 1.000" in latex.to_latex(table)
    assert "differ in tasks or in order strength" in found["Who wins where"].text
    bars, tests = found["Practical equivalence"].elements
    assert texts(tests)[0][::6] == ["random", "undecided"]
    for chart in (figure.chart, bars.chart):
        alt.Root.validate(to_spec(chart))
        assert ">macs<" in to_svg(to_spec(chart))

    site = serve(folder / "tsalbp.db")
    page = site.get("/api/sweep?name=study").json()
    assert {"bayesian-hvr", "groups-hvr"} <= page["tables"].keys() & page["charts"].keys()
    other = site.get("/sweep?name=study&indicator=gd").text
    assert "sets no region of practical equivalence for GD" in other
    assert "The two best by GD" in other
    sentences = site.get("/api/pair?sweep=study&first=macs&second=random").json()["conclusions"]
    chance = f"{tests.data['p_better'].iat[0]:.2f}"
    assert any(
        f"random is better by more than 0.01 with probability {chance}" in s for s in sentences
    )


def test_too_few_instances_are_said_to_be_so():
    study(by_a_twentieth, CYCLE_TIMES[:5])
    assert column("sweep_bayesian", "p_better", "outcome", "note") == [
        [None, None, "no test: fewer than 6 instances"]
    ]
    assert column("sweep_groups", "mean") == []
    said = section_texts()
    assert said["Practical equivalence"].endswith(
        "needs 6 with results of both algorithms, and has 5."
    )
    assert said["Who wins where"].endswith(
        "needs 6 with results of every algorithm, and there are 5."
    )


def test_an_analysis_of_the_first_release_says_how_to_add_them(folder):
    said = section_texts(restore("0001", folder / "kept.db"))
    assert "Run tsalbp-grid analyze" in said["Practical equivalence"]
    assert "Run tsalbp-grid analyze" in said["Who wins where"]
