"""Columns that a problem left out are named beside every proof, also in a copy of the sweep."""

import csv
import json
from dataclasses import replace

import pytest

from experiments import analyze
from experiments.sweep.plan import load_plan
from orchestrator.scheduling.backlog import find_backlog
from storage import read_view
from storage.engine.database import Database
from storage.write import sweeps
from tests.support import SWEEP, store_sweep, write_sweep

TITLES = ("Máquina", "<b>Side</b> & 50%")
SENTENCE = "Left out of the problem, and of any proof: 'Máquina', '<b>Side</b> & 50%'."


@pytest.fixture
def proved(folder, cli, db):
    """A copy of a sweep whose two instances share their runs, though only one ignores columns."""
    text = SWEEP.replace("[macs, random]", "[frontier]").replace("300", "5000")
    text = text.replace("[line.csv]", "[line.csv, {path: line.csv, name: plain}]")
    plan = store_sweep(write_sweep(text), "home.db")
    first, second = load_plan("sweep.yaml").cases
    problem = replace(first.problem, instance=replace(first.problem.instance, ignored=TITLES))
    plan = replace(plan, cases=[replace(first, problem=problem), second])
    with Database("home.db", write=True) as database:
        sweeps.register(database, plan)
        assert len(find_backlog(database, plan)) == 0
    analyze(db="home.db")
    assert cli("copy", "study", "--db", "home.db", "--to", db).status == 0
    return db


def test_views_verdict_and_exports_name_them(proved, cli, folder):
    assert f"{SENTENCE} This holds for line.csv." in cli("analyze", "--db", proved).err
    assert SENTENCE in cli("export", "--db", proved).err
    for view in ("sweep_runs", "sweep_points", "sweep_fronts", "sweep_references"):
        table = read_view(view, db=proved)
        assert table[table.columns.intersection(["optimal", "complete"])].all(axis=None)
        exported = list(csv.DictReader((folder / f"export/{view}.csv").read_text().splitlines()))
        for rows in (table.fillna({"ignored": ""}).to_dict("records"), exported):
            named = {(row["instance"], tuple(json.loads(row["ignored"] or "[]"))) for row in rows}
            assert named == {("line.csv", TITLES), ("plain", ())}


@pytest.mark.parametrize("db", ["sqlite"], indirect=True)
def test_the_report_names_them(proved, cli, folder):
    cli("report", "--db", proved)
    page = (folder / "report/report.html").read_text()
    assert "true front: 2 points. Left out of the problem, and of any proof: &#39;Máquina" in page
    assert "<b>Side" not in page
    assert "yes & " in (tex := (folder / "report/tables/instances.tex").read_text())
    assert r"Máquina, \textless{}b\textgreater{}Side" in tex
    assert "Máquina" in (folder / "report/figures/01-line-csv-fronts.svg").read_text()
    assert "Máquina" not in (folder / "report/figures/02-plain-fronts.svg").read_text()


def test_the_dashboard_names_them(proved, serve):
    site = serve(proved)
    run = read_view("sweep_runs", db=proved)["run_id"].iat[0]
    assert SENTENCE in site.get("/api/sweep?name=study").json()["warnings"][0]
    assert SENTENCE in site.get("/api/instance?sweep=study&name=line.csv").json()["summary"]
    assert "Máquina" in site.get("/instance?sweep=study&name=line.csv&csv=lines").text
    assert "Máquina" not in site.get("/instance?sweep=study&name=plain").text
    for path in (f"/api/run/{run}", f"/api/run/{run}/line/0"):
        assert site.get(path).json()["facts"]["left out of any proof"] == ", ".join(TITLES)
