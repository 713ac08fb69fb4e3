import json

import pytest

from experiments import analyze
from experiments.present.report.figures.instance import InstanceFigures
from experiments.present.report.study import Study
from experiments.sweep.plan import load_plan
from storage import read_view
from storage.engine.database import Database
from storage.read.sweep_reader import read_sweep
from tests.support import store_sweep, write_sweep
from tsalbp_core import InputError

# On line.csv at cycle time 10 the true front is (3, 5) and (4, 3).
THREE = {"a": 1, "b": 1, "c": 2, "d": 2, "e": 3}  # area 5
FOUR = {"a": 1, "c": 2, "b": 2, "d": 3, "e": 4}  # area 3
FIVE = {"a": 1, "b": 2, "c": 3, "d": 4, "e": 5}  # area 3
PLUGIN = """
def search(line, seed, stations=()):
    if not stations:
        raise ValueError("no line")
    yield list(stations)
"""
SWEEP = """
instances: [line.csv@10]
best_known: mine.json
seeds: 1
budget: {evaluations: 5}
algorithms:
  - {name: three, file: fixed.py, params: {stations: [1, 1, 2, 2, 3]}}
  - {name: five, file: fixed.py, params: {stations: [1, 2, 3, 4, 5]}}
  - {name: broken, file: fixed.py}
"""


def save(path, *assignments, instance="line@10"):
    front = [{"assignment": assignment, "optimal": True} for assignment in assignments]
    path.write_text(json.dumps({"instance": instance, "complete": True, "front": front}))


def test_runs_are_scored_against_a_front_that_the_sweep_names(folder, db):
    (folder / "fixed.py").write_text(PLUGIN)
    save(folder / "mine.json", THREE, FOUR, FIVE)
    store_sweep(write_sweep(SWEEP), db)
    (folder / "mine.json").unlink()  # the database stands alone
    verdict = analyze(db=db)
    (reference,) = read_view("sweep_references", db=db).to_dict("records")
    # A next-fit line has 4 stations, and 10 units of time hold an area of at most 3 + 3 + 1.6.
    assert (reference["stations"], reference["area"]) == (4 + 1, 7 + 1)
    scores = read_view("sweep_indicators", db=db).set_index("algorithm")
    # The front covers 2 x 3 + 1 x 2 up to (5, 8), of which (3, 5) covers 6 and (5, 3) nothing.
    assert scores["hvr_best"].to_dict() == {"three": pytest.approx(6 / 8), "five": 0, "broken": 0}
    assert scores["reached"].to_dict() == {"three": 0.5, "five": 0, "broken": 0}
    assert verdict.best_known["reached"] == scores["reached"].to_dict()
    known = read_view("sweep_best_fronts", db=db)
    assert known[["stations", "area", "optimal"]].to_numpy().tolist() == [[3, 5, 0], [4, 3, 0]]
    assert (reference["best_source"], reference["best_complete"]) == ("mine.json", False)
    assert "None is proved" in verdict.conclusions[-1]


def test_a_sweep_that_betters_a_front_says_so(folder):
    (folder / "fixed.py").write_text(PLUGIN)
    save(folder / "mine.json", FOUR)
    store_sweep(write_sweep(SWEEP))
    assert analyze().conclusions[-1] == "This sweep bettered the best known front of line.csv@10."
    with Database("tsalbp.db") as database, read_sweep(database, None) as reader:
        figures = InstanceFigures(Study(reader), "line.csv@10", ["three", "five"])
        assert "from mine.json, has 1 point, none proved optimal. This sweep" in figures.summary
        assert "best known front" in json.dumps(next(figures.fronts()).chart)
        assert all("dotted" in figure.caption for figure in figures.attainment())


@pytest.mark.usefixtures("data")
def test_a_runs_scores_are_the_same_in_sweeps_with_other_rivals_and_reference_points(folder):
    start = "instances: [heskia@342, line.csv@10]\nseeds: 2\nbudget: {evaluations: 200}\n"
    rivals = {"a": "[random]\nreference_point: worst", "b": "[random, macs]"}
    scores = []
    for name, algorithms in rivals.items():
        store_sweep(write_sweep(f"{start}algorithms: {algorithms}", f"{name}.yaml"))
        verdict, rows = analyze(name), read_view("sweep_indicators", name)
        assert "exists for heskia@342. It is proved to be the true" in verdict.conclusions[-1]
        assert rows.loc[rows["instance"] != "heskia@342", "hvr_best"].isna().all()
        scores.append(rows.query("algorithm == 'random' and instance == 'heskia@342'"))
    first, second = (rows.sort_values("run_id", ignore_index=True) for rows in scores)
    assert first[["run_id", "hvr_best", "reached"]].equals(
        second[["run_id", "hvr_best", "reached"]]
    )
    assert first["hvr_best"].between(0.1, 0.99).all()
    assert not first["hvr"].equals(second["hvr"])


def test_without_any_known_front_the_indicators_are_not_shown(folder):
    store_sweep(write_sweep())
    assert analyze().best_known == {}
    with Database("tsalbp.db") as database, read_sweep(database, None) as reader:
        assert Study(reader).indicators == ["hvr", "gd", "igd_plus", "epsilon", "points"]


def test_files_go_to_the_instances_that_they_name(folder, cli):
    (folder / "all.json").write_text(
        "".join(cli("solve", f"line.csv@{time}", "--json").out for time in (10, 20)), "utf-16"
    )
    text = "instances: [line.csv@10, line.csv@20, line.csv@15]\nalgorithms: [rpw]\n"
    plan = load_plan(
        write_sweep(f"{text}minimize: stations\nbest_known: '*.json'\nbudget: {{seconds: 1}}")
    )
    fronts = [case.own_front and case.own_front["front"] for case in plan.cases]
    assert [front and max(front[0]["assignment"]) for front in fronts] == [3, 1, None]
    assert [of for note, of in plan.notes.items() if "best_known" in note] == [["line.csv@15"]]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        ("stations,area\n3,5\n", "expected what `solve --json` prints"),
        ('{"front": [{"stations": 3, "area": 5}]}', "with an assignment for each point"),
        ('{"front": [{"assignment": {"a": 1, "z": 1}}]}', "for other tasks"),
        (json.dumps({"front": [{"assignment": dict.fromkeys("abcde", 1)}]}), "no line of this"),
        (json.dumps({"front": [{"assignment": dict.fromkeys("abcde", "x")}]}), "whole numbers"),
    ],
)
def test_a_front_that_cannot_be_checked_is_refused(folder, content, cause):
    (folder / "fixed.py").write_text(PLUGIN)
    (folder / "mine.json").write_text(content)
    with pytest.raises(InputError, match=f"mine.json.*{cause}"):
        load_plan(write_sweep(SWEEP))
