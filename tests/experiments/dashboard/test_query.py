from pathlib import Path

import pytest

from experiments.apps.dashboard.pages import query
from storage import read_view

ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT {} FROM n"


@pytest.fixture
def site(serve, each_study):
    return serve(each_study)


def ask(site, sql, **more):
    return site.get("/api/query", params={"sql": sql, **more})


def rows(site, sql):
    return ask(site, sql).raise_for_status().json()["tables"]["result"]["rows"]


def test_a_query_can_neither_write_nor_reach_a_file(site, each_study, tmp_path):
    (tmp_path / "private").write_text("for my eyes")
    for sql in [
        "DELETE FROM tsalbp_members",
        "SELECT 1; DELETE FROM tsalbp_members",
        "COMMIT; DELETE FROM tsalbp_members",
        "WITH gone AS (DELETE FROM tsalbp_members RETURNING 1) SELECT * FROM gone",
        "CREATE TEMP TABLE t (x integer)",
        "SELECT 1 AS x INTO t",
        "PRAGMA journal_mode = DELETE",
        f"ATTACH '{tmp_path}/new.db' AS new",
        f"VACUUM INTO '{tmp_path}/copy.db'",
        f"SELECT load_extension('{tmp_path}/none')",
        f"COPY tsalbp_members TO '{tmp_path}/copy.csv'",
        f"SELECT pg_read_file('{tmp_path}/private')",
        f"SELECT lo_import('{tmp_path}/private')",
        # These two would succeed: they are in the test server's own folder.
        "SELECT pg_read_file('PG_VERSION')",
        "SELECT pg_ls_dir('.')",
        "SELECT 1\0",
    ]:
        assert ask(site, sql).status_code == 400, sql
    assert len(read_view("sweep_runs", db=each_study)) == 48
    assert [path.name for path in tmp_path.iterdir()] == ["private"]


def test_a_query_has_limits_that_leave_later_ones_alone(site, monkeypatch):
    monkeypatch.setattr(query, "MOST_ROWS", 100)
    endless = ask(site, ENDLESS.format("i")).json()
    assert endless["tables"]["result"]["rows"] == [[i] for i in range(1, 101)]
    assert endless["summary"].startswith("Cut off after 100 rows")
    assert "cut off" in ask(site, ENDLESS.format("i"), csv="result").json()["detail"]
    monkeypatch.setattr(query, "SECONDS", 0.05)
    assert "took over 0.05 s" in ask(site, ENDLESS.format("count(*)")).json()["detail"]
    assert site.get("/api/runs?sweep=study").status_code == 200


def test_long_values_count_towards_the_limit(site, each_study):
    on_file = isinstance(each_study, Path)
    letters = "hex(zeroblob({} / 2))" if on_file else "repeat('0', {})"
    assert len(rows(site, ENDLESS.format(letters.format(2_000_000)))) == 5
    long = letters.format(21_000_000)
    for values in (long, f"1 AS found, {long}; -- the end", *[f"ARRAY[{long}]"] * (not on_file)):
        assert "too big" in ask(site, f"SELECT {values}").json()["detail"]
    assert rows(site, "SELECT 1") == [[1]]


@pytest.mark.parametrize("end", ["", ";", " -- a ; comment", " /* ; */ ;\n-- {it's} over;\n"])
def test_a_query_keeps_its_order_and_its_texts_however_it_ends(site, end):
    sql = "SELECT DISTINCT seed, 'é;--{}' FROM sweep_runs -- ;\nWHERE seed < 4 ORDER BY 1 DESC"
    assert rows(site, sql + end) == [[seed, "é;--{}"] for seed in (3, 2, 1)]


def test_any_value_and_any_column_name_stays_as_it_is(site):
    sql = """SELECT 1.5 AS x, NULL AS x, '<i>5%' AS "<i>", 'javascript:' AS url"""
    assert rows(site, sql) == [[1.5, None, "<i>5%", "javascript:"]]
    page = site.get("/query", params={"sql": sql, "sort": "result:2"}).raise_for_status().text
    assert ("<i>" in page, 'href="javascript' in page) == (False, False)
    assert ask(site, sql, csv="result").text == "x,x,<i>,url\n1.5,,<i>5%,javascript:\n"


def test_the_examples_run(site):
    answers = {name: ask(site, sql).raise_for_status() for name, sql in query.EXAMPLES.items()}
    means = answers["Mean HVR"].json()["tables"]["result"]["rows"]
    assert sorted(row[-2:] for row in means) == [[12, 0], [12, 0], [12, 0], [12, 1]]
