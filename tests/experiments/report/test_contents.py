"""What the tables and figures say, and that each kind of sweep has them."""

import json
import re

import altair as alt
import pandas as pd
import pytest
import vl_convert

from experiments.analysis.pipeline import analysed
from experiments.present.charts.comparison.boxes import coverage_boxes
from experiments.present.charts.style.palette import Palette
from experiments.present.charts.style.theme import to_spec, to_svg
from experiments.present.report.contents import sections
from experiments.present.report.elements import Figure, Table
from experiments.present.report.figures.instance import InstanceFigures
from experiments.present.report.study import Study
from experiments.present.report.tables import latex
from experiments.present.report.tables import methods as method_tables
from experiments.present.report.tables import results as result_tables
from storage import read_view
from storage.records import Outcome
from tests.experiments.analysis.test_pipeline import FRONTS, ending
from tests.experiments.invented import invent, invented_sweep
from tests.support import SWEEP, store_sweep, write_sweep
from tsalbp_core.features import parallel

pytestmark = pytest.mark.usefixtures("folder")

BY_HAND = SWEEP + "reference_point: worst\n"  # for fronts that are not the instance's own


def elements(instances=()):
    with analysed(None, None) as reader:
        found = sections(Study(reader), instances, ())
    parts = [part for section in found for part in (section, *section.parts)]
    return {item.name: item for part in parts for item in part.elements}


def texts(table):
    return [
        [f"{'*' if cell.bold else ''}{cell.text}{cell.mark}" for cell in row] for row in table.rows
    ]


def test_tables_by_hand():
    """Volumes are 26 for macs, and 14, 14, 14 and 12 for random."""

    def outcome(run):
        worse = (run.algorithm, run.seed) == ("random", 4)
        return ending(run, [(4, 20)] if worse else FRONTS[run.algorithm])

    store_sweep(write_sweep(BY_HAND.replace("seeds: 2", "seeds: 4")), outcome=outcome)
    found = elements()
    assert texts(found["hvr"]) == [["line.csv", "*1.000 (0.000)", "0.519 (0.038)†"]]
    assert texts(found["points"]) == [["line.csv", "*2.0 (0.0)", "1.8 (0.5)"]]
    assert texts(found["igd_plus"])[0][1] == "*0.000 (0.000)"
    assert texts(found["dominance"]) == [["A1 macs", "–", "*1.00+"], ["A2 random", "0.00-", "–"]]  # noqa: RUF001
    assert texts(found["tests-hvr"]) == [["*macs", "random", "16", "0.029", "0.029", "1.00"]]
    assert texts(found["ranking-hvr"])[0] == ["1", "*macs", "1.000", "1.00", "1", "1", "0", "2"]
    assert texts(found["instances"]) == [
        ["line.csv", "cycle time 10", "stations 5, area 32", "2", "0", "no"]
    ]
    assert found["hvr"].data["mean"].tolist() == pytest.approx([1, 13.5 / 26])
    row = r"line.csv & \textbf{1.000 (0.000)} & 0.519 (0.038)\rlap{$^\dag$} \\"
    assert row in latex.to_latex(found["hvr"])


def test_a_parameters_effect_is_the_mean_over_the_other_parameters():
    def outcome(run):
        good = run.params["q0"] == 0.2 or run.params["ants"] == 5
        return ending(run, FRONTS["macs" if good else "random"])

    grid = "[{name: macs, grid: {q0: [0.2, 0.5], ants: [5, 10], rho: [0.1]}}]"
    store_sweep(write_sweep(BY_HAND.replace("[macs, random]", grid)), outcome=outcome)
    with analysed(None, None) as reader:
        table = result_tables.effects(Study(reader), "hvr")
    assert [row[1:] for row in texts(table)] == [
        ["q0", "0.2", "2", "1.000", "*2.00"],
        ["q0", "0.5", "2", "0.769", "3.00"],
        ["ants", "5", "2", "1.000", "*2.00"],
        ["ants", "10", "2", "0.769", "3.00"],
    ]


def patchy(run):
    """One algorithm always fails, and the other finds no line with one seed."""
    return (
        invent(run, 0 if run.seed == 1 else 9)
        if run.params["ants"] == 5
        else Outcome(None, "x", None)
    )


GRID = [{"name": "macs", "grid": {"ants": [5, 10]}}]


@pytest.mark.parametrize(
    ("options", "present", "absent"),
    [
        (
            {"minimize": ["stations", "area", "cycle-time"], "algorithms": GRID},
            {"01-one-fronts", "01-one-attainment-cycle-time-and-area", "effects-hvr"},
            {"gap"},
        ),
        ({"minimize": ["stations"]}, {"01-one-fronts", "gap", "efficiency"}, {"01-one-attainment"}),
        ({"minimize": ["none"], "stations": 6}, {"points", "heat-points"}, {"01-one-fronts"}),
        ({"labels": ["alone"], "seeds": 1}, {"01-one-attainment"}, {"coverage", "tests-hvr"}),
        ({"outcome": patchy}, {"01-one-attainment", "01-one-difference", "gd"}, {"gap"}),
        ({"outcome": lambda run: invent(run, 0)}, {"instances"}, {"01-one-fronts"}),
    ],
)
def test_each_kind_of_sweep_gets_the_figures_that_fit_it(folder, options, present, absent):
    invented_sweep(folder, **options)
    found = elements(["one"])
    assert (present - found.keys(), absent & found.keys()) == (set(), set())
    for item in found.values():
        drawn = to_svg(to_spec(item.chart)) if isinstance(item, Figure) else latex.to_latex(item)
        assert not {"NaN", "nan", "undefined", "Infinity"} & set(re.findall(r"\w+", drawn)), (
            item.name
        )


def test_figures_are_valid_vega_lite(folder):
    invented_sweep(folder, algorithms=GRID)
    figures = [item for item in elements(["one"]).values() if isinstance(item, Figure)]
    assert len(figures) == 10
    for figure in figures:
        spec = to_spec(figure.chart)
        kinds = {"layer": alt.LayerChart, "concat": alt.ConcatChart, "facet": alt.FacetChart}
        (kind,) = kinds.keys() & spec.keys()
        kinds[kind].validate(spec)


def test_a_large_sweep_draws_a_spread_of_instances_and_tabulates_all(folder):
    invented_sweep(folder, ["alone"], [f"i{i}" for i in range(40)], seeds=2)
    with analysed(None, None) as reader:
        study = Study(reader)
        drawn, table = study.drawn_instances(), result_tables.indicator_means(study, "hvr")
    means = table.data.set_index("instance")["mean"]
    assert (len(drawn), len(table.rows)) == (12, 40)
    assert (means[drawn].min(), means[drawn].max()) == (means.min(), means.max())


def test_each_coverage_box_is_in_its_own_row_and_column():
    labels = ["c", "a", "b"]
    pairs = [(p, q) for p in range(3) for q in range(3) if p != q]
    coverage = pd.DataFrame(
        [(labels[p], labels[q], "i", (3 * p + q) / 10) for p, q in pairs],
        columns=["algorithm", "other", "instance", "coverage"],
    )
    chart = coverage_boxes(coverage, ["i"], Palette(labels), labels)
    root = vl_convert.vegalite_to_scenegraph(to_spec(chart))["scenegraph"]["items"][0]
    groups = {mark.get("name"): mark["items"] for mark in root["items"]}
    cells = sorted(groups["cell"], key=lambda cell: (cell["y"], cell["x"]))
    medians = [re.findall(r"median: ([\d.]+)", str(cell)) for cell in cells]
    assert medians == [[f"{(3 * p + q) / 10:g}"] * (p != q) for p in range(3) for q in range(3)]
    rows = sorted(groups["row_header"], key=lambda header: header["y"])
    assert [re.search(r"A\d +(\w)", str(row))[1] for row in rows] == labels


def test_looks_differ_and_do_not_depend_on_which_algorithms_are_drawn():
    labels = [f"{'long ' * 9}{i}{' label' * 9}" for i in range(100)]
    looks = Palette(labels).looks.values()
    assert len({(look.colour, look.shape) for look in looks}) == len({x.name for x in looks}) == 100
    scale = Palette(labels).colour(labels[2:3]).to_dict()["scale"]
    assert scale["range"] == [list(looks)[2].colour]


@pytest.mark.slow
def test_no_table_of_a_large_grid_grows_with_the_number_of_pairs(tmp_path):
    labels = [f"cell {number}" for number in range(40)]
    db = invented_sweep(tmp_path, labels, "abcdef", lambda run: invent(run, 8), seeds=1)
    with analysed("study", db) as reader:
        study = Study(reader)
        found = sections(study, ["a"], ())
        chosen = result_tables.pairwise(study, "hvr", labels[-2:])
    parts = [part for section in found for part in (section, *section.parts)]
    tables = {x.name: x for part in parts for x in part.elements if isinstance(x, Table)}
    assert len(tables["tests-hvr"].rows) == len(tables["bayesian-hvr"].rows) == 12 * 11 / 2
    assert "among 12 of the 40 algorithms" in tables["dominance"].caption
    assert len(tables["ranking-hvr"].rows) == 40
    assert max(len(table.data) for table in tables.values()) == 40 * 6
    assert [cell.text for row in chosen.rows for cell in row[:2]] == labels[-2:]


def test_the_unit_of_time_and_what_was_assumed_stand_beside_the_results(folder):
    (folder / "long.csv").write_text("task,time (min),predecessors\na,11,\nb,4,a\n")
    text = "instances: [long.csv]\ncycle_time: 10\nparallel: true\nseeds: 1\n"
    text += "minimize: [stations, cycle_time]\n"
    store_sweep(write_sweep(text + "algorithms: [frontier]\nbudget: {evaluations: 2000}"))
    with analysed(None, None) as reader:
        study = Study(reader)
        figures = InstanceFigures(study, "long.csv", ["frontier"])
        limits = method_tables.instances(study).rows[0][1].text
    assert (limits, read_view("sweep_references")["time_unit"][0]) == ("cycle time 10 min", "min")
    assert "cycle time (min)" in json.dumps(next(figures.fronts()).chart)
    assert parallel.RULE in figures.summary
    assert any(parallel.RULE in warning for warning in study.verdict.warnings)
