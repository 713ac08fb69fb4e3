import io
import json
import shlex
from dataclasses import replace

import pandas as pd
import pytest

from experiments import analyze
from experiments.apps.dashboard.app import PAGES
from storage import read_view
from storage.engine.database import Database
from storage.records import Outcome
from storage.write.run_store import RunStore
from tests.experiments.analysis.test_pipeline import ending
from tests.experiments.invented import AWKWARD, invent, invented_sweep
from tests.support import SWEEP, store_sweep, write_sweep

EVERY_PAGE = [
    "/sweep?name=study",
    "/instance?sweep=study&name=two&goals=stations<=6&station_cost=1",
    "/pair?sweep=study",
    "/runs?sweep=study",
    "/run/1",
    "/query?sql=SELECT * FROM sweep_runs",
]


def table(site, path, table_name, **parameters):
    found = (
        site.get(f"/api{path}", params=parameters).raise_for_status().json()["tables"][table_name]
    )
    return pd.DataFrame(found["rows"], columns=found["columns"])


@pytest.mark.parametrize(
    "options",
    [
        {"minimize": ["stations", "area", "cycle-time"]},
        {"minimize": ["stations"], "areas": "none"},
        {"minimize": ["none"], "stations": 9},
        {"labels": ["alone"], "instances": ["two"], "seeds": 1},
        {"outcome": lambda run: invent(run, 0)},
        {"outcome": lambda run: invent(run) if run.params["ants"] == 5 else None},
        {"outcome": lambda _: None},
    ],
)
def test_every_kind_of_sweep_has_every_page(serve, tmp_path, options):
    db = invented_sweep(tmp_path, **{"seeds": 2} | options)
    analyze(db=db)
    site = serve(db)
    lines = [f"/run/{run_id}/line/0" for run_id in read_view("sweep_points", db=db)["run_id"][:1]]
    for path in ["/", *EVERY_PAGE, *lines, "/sweep?name=study&indicator=value&sort=means:2"]:
        assert "<h1>" in site.get(path).raise_for_status().text


def test_every_page_is_json_too_and_described(site):
    described = site.get("/api/openapi.json").json()["paths"]
    assert len(described) == len(PAGES)
    assert "goals" in [given["name"] for given in described["/api/instance"]["get"]["parameters"]]
    for path in ["/sweeps", *EVERY_PAGE, "/run/1/line/0"]:
        assert site.get(f"/api{path}").raise_for_status().json()["tables"]


def leaves(value):
    """All that a JSON value holds, with the charts' rows unpacked."""
    if isinstance(value, str) and value.startswith("[{"):
        value = json.loads(value)
    if isinstance(value, dict):
        value = list(value.items())
    if isinstance(value, list | tuple):
        return [leaf for item in value for leaf in leaves(item)]
    return [value]


def test_every_page_says_the_same_on_postgresql(serve, site, postgres_study):
    other = serve(postgres_study)
    for path in [*EVERY_PAGE[:-1], "/sweeps", "/run/1/line/0", "/runs?sweep=study&sort=runs:-9"]:
        ours, theirs = (x.get(f"/api{path}").raise_for_status().json() for x in (site, other))
        assert leaves(theirs) == pytest.approx(leaves(ours)), path


def test_head_to_head_gives_the_first_algorithms_effect_either_way_round(site, study):
    hvr = (
        read_view("sweep_indicators", db=study)
        .query("instance == 'two'")
        .groupby("algorithm")["hvr"]
    )
    for first, second in (AWKWARD[:2], AWKWARD[1::-1]):
        row = table(site, "/pair", "instances", sweep="study", first=first, second=second).iloc[1]
        ours, theirs = hvr.get_group(first), hvr.get_group(second)
        a12 = sum((x > y) + (x == y) / 2 for x in ours for y in theirs) / 36
        assert [row["difference"], row["effect"]] == pytest.approx(
            [ours.mean() - theirs.mean(), a12]
        )


def test_goals_and_costs_mark_lines(serve, folder):
    def outcome(run):
        if run.algorithm == "macs":
            return ending(run, [(2, 30), (3, 14), (4, 10)])
        return ending(run, [(4, 18), (5, 17)] if run.seed == 1 else [(3, 40), (4, 19)])

    store_sweep(write_sweep(), outcome=outcome)
    analyze()
    site, meets, prices = (
        serve("tsalbp.db"),
        "meets the goals",
        {"station_cost": 10, "area_cost": 1},
    )
    for preferences, marked in [
        ({"goals": "stations<=4, area<=20"}, [(3, 14, meets), (4, 10, meets)]),
        ({"goals": "stations=5"}, [(5, 17, meets)]),
        ({"goals": "area=19"}, [(4, 19, meets)]),  # which its own algorithm has bettered
        ({"goals": "area<=9.5"}, [(4, 10, "nearest the goals")]),
        # 2 x (10 + 30) = 80, 3 x (10 + 14) = 72 and 4 x (10 + 10) = 80
        (prices, [(3, 14, "cheapest")]),
        (prices | {"algorithm": "random"}, [(4, 18, "cheapest")]),
        (prices | {"goals": "stations=3"}, [(3, 14, f"{meets}, cheapest")]),  # and not (3, 40)
    ]:
        lines = table(site, "/instance", "lines", sweep="study", name="line.csv", **preferences)
        lines = lines.loc[lines["note"] != "", ["stations", "area", "note"]]
        assert list(lines.itertuples(index=False, name=None)) == marked


def test_runs_are_sorted_and_paged_and_download_whole(serve, each_study):
    site, runs = serve(each_study), read_view("sweep_runs", db=each_study)
    pages = [
        table(site, "/runs", "runs", sweep="study", sort="runs:-1", page=f"runs:{n}")
        for n in (1, 2, 3)
    ]
    assert pd.concat(pages)["run_id"].tolist() == sorted(runs["run_id"], reverse=True)
    whole = pd.read_csv(io.StringIO(site.get("/runs?sweep=study&page=runs:2&csv=runs").text))
    assert (len(whole), "'=1+1" in set(whole["algorithm"])) == (48, True)
    assert table(site, "/runs", "runs", sweep="study", status="failed")["seed"].tolist() == [4]


def test_a_long_list_of_instances_is_sorted_as_a_whole(serve, tmp_path):
    db = invented_sweep(tmp_path, ["alone"], [f"i{i}" for i in range(25)], seeds=2)
    analyze(db=db)
    site, means = serve(db), read_view("sweep_indicators", db=db).groupby("instance")["hvr"].mean()
    last = table(site, "/sweep", "means", name="study", sort="means:-2", page="means:2")
    assert sorted(last["mean"]) == pytest.approx(sorted(means)[:5])
    assert len(site.get("/sweep?name=study&csv=means").text.splitlines()) == 1 + 25


def test_the_replay_command_gives_the_stored_front(serve, cli, folder):
    cli("instances", "generate", "--tasks", 30, "--out", "line.csv")
    steered = "{name: macs, params: {goals: ['area<=190', stations=13], thresholds: [0.5]}}"
    text = SWEEP.replace("macs", steered).replace("evaluations: 300", "seconds: 0.02")
    store_sweep(
        write_sweep(text.replace("time: 10", "time: 150.5").replace("seeds: 2", "seeds: [7]"))
    )
    (folder / "line.csv").unlink()
    site = serve("tsalbp.db")
    for run_id, points in read_view("sweep_points").groupby("run_id"):
        _, *command = shlex.split(site.get(f"/api/run/{run_id}").json()["texts"]["Replay"])
        (folder / command[1]).write_text(site.get(f"/run/{run_id}/instance.csv").text)
        front = json.loads(cli(*command, "--json").out)["front"]
        assert [line["area"] for line in front] == points["area"].tolist()
        tasks = table(site, f"/run/{run_id}/line/0", "assignment")
        assert dict(zip(tasks["task"], tasks["station"], strict=True)) == front[0]["assignment"]


def test_time_left_is_the_budget_of_the_open_runs_over_the_workers(serve, tmp_path, db):
    invented_sweep(tmp_path, outcome=lambda _: None, db=db, budget={"seconds": 30})
    site = serve(db)
    assert table(site, "/sweeps", "sweeps")["state"].tolist() == ["stopped"]
    with Database(db, write=True) as database, RunStore(database) as store:
        store.renew(workers=4)
        store.record({}, started=store.claim([1, 2]).won)
        row = table(site, "/sweeps", "sweeps").iloc[0]
        assert site.get("/api/run/1").json()["facts"]["status"] == "running"
    assert row[["state", "running", "seconds_left"]].tolist() == ["running", 2, 16 * 30 / 4]


def test_a_running_sweep_is_counted_as_its_runs_end(serve, tmp_path, db):
    site = serve(invented_sweep(tmp_path, outcome=lambda _: None, db=db))
    with Database(db, write=True) as database, RunStore(database) as store:
        store.renew(workers=1)
        store.claim([1, 2, 3])
        for run_id in (1, 2):
            store.record({run_id: Outcome(None, "Oops", None)})
            assert sorted(table(site, "/sweeps", "failures-1")["run_id"]) == [1, 2][:run_id]
            assert table(site, "/sweeps", "sweeps")["failed"].item() == run_id
    assert sorted(table(site, "/sweeps", "failures-1")["run_id"]) == [1, 2]
    assert table(site, "/sweeps", "sweeps")[["failed", "pending"]].iloc[0].tolist() == [2, 14]


def test_no_database_and_no_analysis_get_helpful_pages(serve, tmp_path, db):
    site = serve(db)
    assert "tsalbp-grid submit" in site.get("/").raise_for_status().text
    assert "no results yet" in site.get("/run/1").text
    assert not Database.exists(db)
    assert not list(tmp_path.glob("*.db*"))
    invented_sweep(tmp_path, db=db, seeds=1)
    for path in EVERY_PAGE[:3]:
        assert "tsalbp-grid analyze study" in site.get(path).raise_for_status().text
    assert read_view("sweep_indicators", db=db).empty


def test_a_failure_is_shown_with_its_error_as_text(site):
    run_id = table(site, "/sweeps", "failures-1")["run_id"].item()
    assert "Oops: &lt;i&gt;bad&lt;/i&gt;" in site.get("/").text
    assert "Traceback" in site.get(f"/run/{run_id}").text


def test_a_bad_address_says_what_is_wrong(serve, each_study):
    site = serve(each_study)
    for path, status, words in [
        ("/sweep?name=stdy", 404, "did you mean"),
        ("/sweep?name=<i>", 404, "nknown sweep"),
        ("/sweep", 400, "field required"),
        ("/sweep?name=study&indicator=hv", 404, "nknown indicator"),
        ("/sweep?name=study&csv=rankin", 404, "nknown table"),
        ("/instance?sweep=study&name=tw", 404, "nknown instance"),
        ("/instance?sweep=study&name=two&algorithm=x", 404, "nknown algorithm"),
        ("/instance?sweep=study&name=two&goals=<i>", 400, "write it as stations"),
        ("/instance?sweep=study&name=two&area_cost=-1", 400, "he area cost"),
        ("/pair?sweep=study&first=x", 404, "nknown algorithm"),
        ("/runs?sweep=study&instance=%00", 400, "null character"),
        ("/run/999", 404, "no run 999"),
        (f"/run/{10**30}", 400, "less than"),
        ("/run/1/line/99", 404, "has no line 99"),
        ("/nowhere", 404, "no page at this address"),
    ]:
        page, data = site.get(path), site.get(f"/api{path}")
        assert (page.status_code, data.status_code) == (status, status), path
        assert words in page.text, path
        assert words in data.json()["detail"]
        assert "<i>" not in page.text


def test_failed_runs_are_marked_where_they_count(site):
    sentence = f"Failed runs count as having found no line: 1 of {AWKWARD[0]}."
    assert sentence in site.get("/api/sweep?name=study").json()["conclusions"]
    assert site.get("/sweep?name=study").text.count("‡</sup>") >= 4
    pair = {"sweep": "study", "first": AWKWARD[0], "second": AWKWARD[1]}
    assert sentence in site.get("/api/pair", params=pair).json()["conclusions"]
    assert site.get("/pair", params=pair).text.count("‡</sup>") == 1
    for name, marked in (("a/b & <i>c</i>?#", True), ("two", False)):
        page = site.get("/api/instance", params={"sweep": "study", "name": name}).json()
        assert (sentence in page["summary"]) == marked


@pytest.mark.usefixtures("cluster")
@pytest.mark.slow
def test_a_plug_in_is_replayed_from_its_stored_source_which_no_page_runs(serve, cli, folder):
    code = f"open({str(folder / 'ran')!r}, 'w').close()\n"
    code += "def search(line, seed):\n    yield [1, 1, 2, 2, 3]"
    (folder / "mine.py").write_text(code)
    store_sweep(write_sweep(SWEEP.replace("macs", "{name: mine, file: mine.py}")))
    for name in ("ran", "mine.py"):
        (folder / name).unlink()
    cli("analyze")
    site = serve("tsalbp.db")
    for page in ("/sweep?name=study", "/instance?sweep=study&name=line.csv", "/run/1/line/0"):
        site.get(page).raise_for_status()
    _, *command = shlex.split(site.get("/api/run/1").json()["texts"]["Replay from the database"])
    assert not (folder / "ran").exists()
    assert cli(*command, "--yes").out == "1 run came out the same and 0 differed.\n"


def test_the_replay_command_keeps_each_parameters_type(serve, cli, folder):
    params = {"a": "007", "b": "true", "c": "a,b", "d": ["1", "x,y", 2], "e": " é", "f": "NaN"}
    params |= {"g": "", "h": "[1]", "i": {"k": "1"}, "j": 7, "k": None, "m": "word"}
    (folder / "mine.py").write_text(
        f"def search(line, seed, {', '.join(params)}):\n"
        f"    assert [{', '.join(params)}] == {[*params.values()]!a}\n"
        "    yield [1, 2, 3, 4, 5]"
    )
    entry = f"{{name: mine, file: mine.py, params: {json.dumps(params)}}}"
    store_sweep(write_sweep(SWEEP.replace("macs, random", entry)))
    site = serve("tsalbp.db")
    _, *command = shlex.split(site.get("/api/run/1").json()["texts"]["Replay"])
    (folder / command[1]).write_text(site.get("/run/1/instance.csv").text)
    reply = cli(*command)
    assert reply.status == 0, reply.err


@pytest.mark.parametrize("engines", [(), ("beam", "cp-sat")])
def test_a_lines_page_names_the_engines_that_proved_it(serve, tmp_path, engines):
    def proved(run):
        outcome = invent(run)
        front = [replace(x, optimal=bool(engines), proved_by=engines) for x in outcome.result.front]
        return outcome._replace(result=replace(outcome.result, front=tuple(front)))

    site = serve(invented_sweep(tmp_path, ["only"], ["one"], proved, seeds=1))
    facts = site.get("/api/run/1/line/0").json()["facts"]
    expected = ("optimal", "beam, cp-sat") if engines else (None, None)
    assert (facts["proved"], facts["proved by"]) == expected
    assert ("<dt>proved by</dt>" in site.get("/run/1/line/0").text) == bool(engines)
