"""Replay and bundles, as an author and then a referee use them."""

import json
import shlex
import shutil
import sys
import zipfile
from pathlib import Path
from unittest.mock import Mock

import pytest
from sqlalchemy import text

from experiments.reproduce.bundle.privacy import cut_text, cut_value
from orchestrator.cluster.worker import perform
from storage import query, read_view
from storage.engine.database import Database
from tests.storage.keep import restore
from tests.support import LINE, PASSWORD, SWEEP, store_sweep, view_contents, wait_for, write_sweep

pytestmark = pytest.mark.usefixtures("cluster", "folder")

# It leaves a trace whenever it is loaded, and its lines depend on the seed and on its helper.
MINE = """\
import pathlib, random
import helper
pathlib.Path({trace!r}).touch()

def search(line, seed, tries=1):
    rng = random.Random(seed)
    while True:
        yield rng.choice(helper.LINES)
"""
HELPER = "LINES = [[1, 2, 3, 4, 5], [1, 1, 2, 2, 3], [1, 1, 2, 3, 4], [1, 2, 2, 3, 3]]\n"
PROGRAM = "print('[1, 1, 2, 2, 3]')\n"
BROKEN = "def search(line, seed):\n    raise ValueError(__file__ + ' {password}')\n"


@pytest.fixture
def trace(folder):
    """Writes a plug-in, and gives the file that appears when its code runs."""
    (folder / "mine.py").write_text(MINE.format(trace=str(folder / "ran")))
    (folder / "helper.py").write_text(HELPER)
    (folder / "program.py").write_text(PROGRAM)
    return folder / "ran"


def sweep_of(*algorithms, budget="evaluations: 3"):
    listed = ", ".join(algorithms)
    return write_sweep(SWEEP.replace("macs, random", listed).replace("evaluations: 300", budget))


def with_a_line(run):
    """On a loaded machine, a short budget may end before the first evaluation."""
    return wait_for(lambda: (outcome := perform(run)).result.front and outcome)


def change(db, statement, **values):
    with Database(db, write=True) as database, database.writing() as connection:
        assert connection.execute(text(statement), values).rowcount


def unpacked(name="bundle.zip"):
    with zipfile.ZipFile(name) as bundle:
        bundle.extractall("referee")
        return {member: bundle.read(member) for member in bundle.namelist()}


def test_timed_runs_come_out_again_from_the_database_alone(cli, db, trace):
    command = f"{{name: program, command: [{sys.executable}, program.py], files: [program.py]}}"
    mine = "{name: mine, file: mine.py}"
    store_sweep(sweep_of("macs", mine, budget="seconds: 0.01"), "first.db", with_a_line)
    store_sweep(
        write_sweep(sweep_of(command, budget="seconds: 60").read_text().replace("study", "b")), db
    )
    assert cli("copy", "study", "--db", "first.db", "--to", db).status == 0
    for name in ("mine.py", "helper.py", "program.py", "line.csv", "sweep.yaml", "first.db"):
        Path(name).unlink()
    before = view_contents(db, "study")
    reply = cli("replay", "study", "--db", db, "--yes")
    assert (reply.status, reply.out) == (0, "4 runs came out the same and 0 differed.\n")
    assert view_contents(db, "study") == before
    reply = cli("replay", "b", "--db", db, "--yes")
    assert (reply.status, f"command {sys.executable} program.py" in reply.err) == (0, True)
    for name, left in (("study", 1), ("b", 0)):
        cli("delete", name, "--db", db, "--yes")
        assert query("SELECT count(*) FROM tsalbp_plugin_files", db).iat[0, 0] == left


@pytest.mark.parametrize(
    ("statement", "words"),
    [
        ("UPDATE tsalbp_points SET area = 2 WHERE position = 0 AND run_id = 1", "has area 2, but"),
        ("UPDATE tsalbp_points SET assignment = '[1,1,1,1,1]' WHERE run_id = 1", "no feasible"),
        ("UPDATE tsalbp_points SET optimal = true WHERE run_id = 1", "has optimal true"),
        ("DELETE FROM tsalbp_points WHERE position = 1 AND run_id = 1", "stored points are 1"),
        ("UPDATE tsalbp_runs SET complete = true WHERE id = 1", "has complete true"),
        ("UPDATE tsalbp_runs SET evaluations = 301 WHERE id = 1", "has evaluations 301"),
        ("UPDATE tsalbp_improvements SET stations = 9 WHERE run_id = 1", "has stations 9"),
    ],
)
def test_a_changed_result_is_found(cli, statement, words):
    store_sweep(write_sweep())
    change("tsalbp.db", statement)
    reply = cli("replay")
    first, last = reply.out.splitlines()
    assert (reply.status, last) == (1, "3 runs came out the same and 1 differed.")
    assert first.startswith("differs: run 1, macs on line.csv, seed 1: ")
    assert words in first


def test_a_sample_has_each_algorithm_and_checks_the_other_runs_lines(cli, trace):
    store_sweep(sweep_of("random", "{name: mine, file: mine.py}"))
    change("tsalbp.db", "UPDATE tsalbp_points SET stations = 1 WHERE run_id = 1")
    assert "mine.py" in cli("replay", "--sample", 2).err
    reply = cli("replay", "--sample", 2, "--yes")
    assert reply.status == 1
    assert "2 runs came out the same, 1 differed and 1 outside the sample" in reply.out
    assert cli("replay", "--run", 2).out == "1 run came out the same and 0 differed.\n"
    assert "study has no run 9" in cli("replay", "--run", 9).err


def test_stored_code_runs_only_after_a_yes(cli, trace, monkeypatch):
    store_sweep(sweep_of("random", "{name: mine, file: mine.py}"))
    trace.unlink()
    for command in ("status", "analyze", "export", "export --bundle b.zip", "copy study --to c.db"):
        assert cli(*command.split()).status == 0
    reply = cli("replay", "b.zip")
    assert (reply.status, reply.out) == (2, "")
    assert "the function search in mine.py\n    files/mine.py" in reply.err
    assert "files/helper.py" in reply.err
    assert "add --yes" in reply.err
    shown = Path(reply.err.partition("You can read them in ")[2].splitlines()[0])
    assert (shown / "files/helper.py").read_text() == HELPER
    for answer, status in (("", 2), ("y", 0)):
        assert not trace.exists()
        Path("typed").write_text(f"{answer}\n")
        with Path("typed").open() as keyboard:
            monkeypatch.setattr(keyboard, "isatty", lambda: True, raising=False)
            monkeypatch.setattr(sys, "stdin", keyboard)
            assert cli("replay", "b.zip").status == status
    assert trace.exists()


@pytest.mark.parametrize(
    ("column", "value", "words"),
    [
        ("name", "files/../../escaped.py", "unsafe name"),
        ("name", "files//escaped.py", "unsafe name"),
        ("name", "files/mine.py/escaped.py", "unsafe name"),
        ("content", b"LINES = []", "is not revision"),
    ],
)
def test_stored_code_that_was_changed_is_neither_written_nor_run(cli, trace, column, value, words):
    store_sweep(sweep_of("{name: mine, file: mine.py}"))
    trace.unlink()
    change("tsalbp.db", f"UPDATE tsalbp_plugin_files SET {column} = :x WHERE position = 1", x=value)
    reply = cli("replay", "--yes")
    assert (reply.status, words in reply.out, trace.exists()) == (3, True, False)
    assert reply.out.endswith("0 runs came out the same, 0 differed and 2 could not be replayed.\n")


def test_what_cannot_be_replayed_is_never_counted_as_the_same(cli, trace):
    Path("broken.py").write_text(BROKEN)
    store_sweep(sweep_of("macs", "random", "{name: broken, file: broken.py}"))
    reply = cli("replay")
    assert (reply.status, "2 runs of broken: failed" in reply.out) == (0, True)
    change("tsalbp.db", "UPDATE tsalbp_runs SET revision = '0' WHERE algorithm = 'macs'")
    reply = cli("replay")
    assert (reply.status, "2 runs of macs: revision 0 of macs made" in reply.out) == (3, True)
    assert reply.out.endswith("2 runs came out the same, 0 differed and 4 could not be replayed.\n")


def test_a_ray_that_does_not_start_is_no_difference(cli, monkeypatch):
    store_sweep(write_sweep())
    monkeypatch.setattr("ray.is_initialized", lambda: False)
    monkeypatch.setattr("ray.init", Mock(side_effect=Exception("The node timed out")))
    monkeypatch.setattr("ray.shutdown", lambda: None)  # the other tests' Ray stays
    reply = cli("replay")
    assert (reply.status, "Ray did not start" in reply.err) == (2, True)


def test_a_released_database_has_no_source_until_its_sweep_is_submitted_again(cli, trace):
    assert cli("export", "--db", restore("0001", "kept.db"), "--bundle", "b.zip").status == 0
    assert " 0 differed" in cli("replay", "b.zip").out
    store_sweep(sweep_of("{name: mine, file: mine.py}"))
    change("tsalbp.db", "UPDATE tsalbp_configurations SET plugin = NULL")
    change("tsalbp.db", "DELETE FROM tsalbp_plugins")
    reply = cli("replay", "--yes")
    assert (reply.status, "does not hold its code" in reply.out) == (3, True)
    store_sweep("sweep.yaml", outcome=pytest.fail)
    assert cli("replay", "--yes").status == 0


def test_a_module_from_the_authors_path_goes_along(cli, trace, folder, monkeypatch):
    (folder / "library").mkdir()
    shutil.move("helper.py", "library")
    (folder / "library/diary.py").write_text(f"secret = {PASSWORD!r}")
    with Path("mine.py").open("a") as file:
        file.write("\ndef later(name):\n    return __import__(name)\n")
    with monkeypatch.context() as authors:
        authors.syspath_prepend(folder / "library")
        authors.setenv("PYTHONPATH", str(folder / "library"))
        store_sweep(sweep_of("{name: mine, file: mine.py}"))
    shutil.rmtree("library")
    cli("export", "--bundle", "bundle.zip")
    files = unpacked()
    assert files["sweep/imports/helper.py"] == HELPER.encode()
    assert not any(PASSWORD.encode() in data for data in files.values())
    assert cli("replay", "bundle.zip", "--yes").status == 0


def test_a_bundle_holds_its_own_sweep_and_nothing_of_the_authors_machine(cli, db, folder):
    Path("other.csv").write_text(LINE.replace("a,4", "unpublished,4").replace(",a\n", ",\n"))
    store_sweep(write_sweep(SWEEP.replace("study", "other").replace("line.", "other.")), db)
    Path("broken.py").write_text(BROKEN.replace("{password}", "' + 'sesame'[::-1] + '"))
    Path("program.py").write_text(PROGRAM)
    algorithms = [
        "random",
        f"{{name: broken, file: {folder}/broken.py}}",
        f"{{name: program, command: [/bin/sh, -c, 'echo [1,1,2,2,3]', {folder}/x], "
        f"grid: {{table: [{folder}/a/t.bin, {folder}/b/t.bin]}}}}",
    ]
    sweep = sweep_of(*algorithms).read_text().replace("line.csv", str(folder / "line.csv"))
    store_sweep(write_sweep(f"# --db postgresql://ann:{PASSWORD}@host/x\n{sweep}"), db)
    change(db, "UPDATE tsalbp_machines SET host = 'anns-laptop'")
    reply = cli("export", "study", "--db", db, "--bundle", "bundle.zip")
    assert (reply.status, "the command of program named absolute" in reply.err) == (0, True)
    for name, data in unpacked().items():
        private = (folder.name, PASSWORD, "anns-laptop", "unpublished", "emases", "site-packages")
        assert [word for word in private if word.encode() in data] == [], name
    ours, theirs = (read_view("sweep_indicators", "study", x) for x in (db, "referee/results.db"))
    assert sorted(ours["hvr"]) == sorted(theirs["hvr"])
    assert set(theirs["instance"]) == {"line.csv"}
    assert {"program table=t.bin", "program table=t.bin (2)"} < set(theirs["algorithm"])
    assert "6 runs came out the same, 0 differed" in cli("replay", "bundle.zip", "--yes").out


@pytest.mark.usefixtures("data")
def test_a_bundles_sweep_file_asks_for_the_same_runs_and_cites_public_instances(cli, trace):
    Path("mixed.csv").write_text("task,S,L,area,risk,station\na,4,5,1,1,1\nb,3,6,2,2,2\n")
    Path("today.csv").write_text("task,station\n" + "".join(f"{j},{j}\n" for j in range(1, 12)))
    write_sweep("""
        name: study
        instances:
          - jackson@10
          - {path: jackson@13, name: moved, from: today.csv, area: 20, reference_point: worst}
          - {path: nissan, name: engine, peak: 200}
          - {path: mixed.csv@9.5, order: any, models: {S: 1, L: 2}, limits: {risk: 3}}
        algorithms:
          - {name: macs, grid: {q0: [0.1, 0.9], ants: [3]}, per_instance: {engine: {beta: 3}}}
          - {name: mine, label: ours, file: mine.py, keeps: [peak, limits]}
        seeds: [4]
        budget: {evaluations: 2}
    """)
    store_sweep("sweep.yaml", outcome=lambda _: None)
    assert cli("export", "--bundle", "bundle.zip").status == 0
    files = unpacked()
    assert [name for name in files if name.startswith("sweep/instances/")] == [
        "sweep/instances/moved-today.csv",
        next(name for name in files if name.startswith("sweep/instances/mixed-")),
    ]
    contents = query("SELECT content FROM tsalbp_instances", "referee/results.db")["content"]
    cited = [json.loads(content).get("catalogue", "own") for content in contents]
    assert sorted(cited) == ["jackson", "jackson", "nissan", "own"]
    assert files["results.db"].count(b'"arcs"') == 1
    assert cli("export", "--db", "referee/results.db").status == 0
    assert b"Of mixed.csv@9.5: Left out of the problem" in files["README.md"]
    members = "SELECT run_id, instance, algorithm, seed FROM sweep_runs ORDER BY 1"
    before = query(members, "referee/results.db")
    store_sweep("referee/sweep/sweep.yaml", "referee/results.db", outcome=lambda _: None)
    assert query(members, "referee/results.db").equals(before)
    assert query("SELECT count(*) FROM tsalbp_runs", "referee/results.db").iat[0, 0] == 12


def test_the_bundles_instructions_work_and_find_a_changed_point(cli, trace, monkeypatch):
    store_sweep(sweep_of("random", "{name: mine, file: mine.py}"))
    cli("export", "--bundle", "bundle.zip")
    files = unpacked()
    assert b"numba==" in files["requirements.txt"]
    monkeypatch.chdir("referee")
    lines = files["README.md"].decode().splitlines()
    replay = next(shlex.split(x, comments=True)[1:] for x in lines if "grid replay" in x)
    assert cli(*replay, "--yes").status == 0
    change("results.db", "UPDATE tsalbp_points SET area = area - 1 WHERE run_id = 3")
    assert cli(*replay, "--yes").status == 1


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("export --bundle b.tar", "end its name in .zip"),
        ("export --bundle missing/b.zip", "cannot be written"),
        ("export --bundle b.zip --format json", "not for a bundle"),
        ("replay missing.zip", "cannot be read"),
        ("replay line.zip", "is no bundle"),
        ("replay line.zip --db x.db", "leave out --db"),
    ],
)
def test_bad_input_is_named(cli, arguments, words):
    shutil.copy("line.csv", "line.zip")
    reply = cli(*arguments.split())
    assert (reply.status, words in reply.err) == (2, True)


def test_paths_lose_their_folders_and_other_text_stays():
    assert cut_value(r"C:\Users\Ann Lee\line.xlsx@80") == "line.xlsx@80"
    assert cut_value("../../ann/line.csv") == "line.csv"
    assert cut_value("/home/ann/tables/") == "tables/"
    assert cut_value("/usr/bin/java") == "/usr/bin/java"
    assert cut_text("a / b, 1/3 and lines/a.csv") == "a / b, 1/3 and lines/a.csv"
