"""Each dashboard page with 1,000 and with 100,000 runs, and reading while a sweep runs.

    python -m benchmarks.dashboard_scale FOLDER [--postgres URL]

The databases are kept in FOLDER for the next time. So is the larger sweep's copy at the URL, whose
database has to be empty at first. A time is the median of some requests over loopback, by the
clock, since PostgreSQL works in other processes.
"""

import argparse
import shutil
import signal
import statistics
import subprocess
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

import httpx
from sqlalchemy import select

from benchmarks.common import COMMAND, print_rows
from benchmarks.large_sweep import NAME, large_sweep
from experiments.analysis.pipeline import analysed
from experiments.apps.dashboard.server import Server
from orchestrator.cluster.worker import cpu_model
from storage.engine.columns import write_columns
from storage.engine.database import Database
from storage.schema import tables as schema

SIZES = (1_000, 100_000)
PAGES = {
    "sweeps": "/",
    "a sweep": f"/sweep?name={NAME}",
    "a sweep, sorted by an algorithm": f"/sweep?name={NAME}&indicator=gd&sort=means:-3",
    "an instance": f"/instance?sweep={NAME}&name=line-0004&goals=stations<=20&area_cost=1",
    "head to head": f"/pair?sweep={NAME}",
    "runs": f"/runs?sweep={NAME}",
    "runs, sorted by seconds": f"/runs?sweep={NAME}&sort=runs:-6",
    "runs, sorted by status": f"/runs?sweep={NAME}&sort=runs:5",
    "a run": "/run/400",
    "a line": "/run/400/line/0",
    "a query of one instance": "/query?sql=SELECT * FROM sweep_indicators "
    f"WHERE sweep = '{NAME}' AND instance = 'line-0004'",
}
_REPEATS = 7
_ROWS_COPIED = 10_000
_ROUNDS = 15  # of reading every page while the sweep runs


@contextmanager
def serving(db: Path | str) -> Iterator[httpx.Client]:
    with (
        Server(db) as server,
        httpx.Client(base_url=server.url, timeout=300, trust_env=False) as site,
    ):
        thread = threading.Thread(target=server.run)
        thread.start()
        try:
            yield site
        finally:
            server.stop()
            thread.join()


def timed(site: httpx.Client, path: str) -> float:
    """Milliseconds."""
    begun = time.perf_counter()
    site.get(path).raise_for_status()
    return 1000 * (time.perf_counter() - begun)


def during_a_sweep(db: Path) -> tuple[list[float], int]:
    """The list's times, and the runs stored meanwhile, while a copy's sweep is run anew.

    Every page is read in turn. One that fails ends the benchmark, as does a failed `submit`.
    """
    copy = Path(shutil.copy(db, db.with_name("running.db")))
    submit = [COMMAND, "submit", str(db.with_suffix(".yaml")), "--db", str(copy), "--seconds", "9"]
    times: list[float] = []
    done = 0
    with subprocess.Popen(submit, stdout=subprocess.DEVNULL) as driver, serving(copy) as site:
        try:
            while driver.poll() is None and len(times) < _ROUNDS:
                time.sleep(2)  # as the page does
                timing = timed(site, "/")
                found = site.get("/api/sweeps").raise_for_status().json()["tables"]["sweeps"]
                row = dict(zip(found["columns"], found["rows"][0], strict=True))
                if row["state"] == "running" and (done := row["done"]):
                    times.append(timing)
                    for path in PAGES.values():
                        timed(site, path)
        finally:
            driver.send_signal(signal.SIGINT)
    assert driver.returncode in (0, 130, -signal.SIGINT), "submit failed"
    for file in db.parent.glob("running.db*"):
        file.unlink()
    return times, done


def fill(db: Path, url: str) -> None:
    """Copy all rows to an empty database, only to be read. `tsalbp-grid copy` would take longer."""
    with Database(db) as source, Database(url, create=True) as target:
        with source.reading() as reader, target.writing() as writer:
            if names := writer.scalars(select(schema.sweeps.c.name)).all():
                assert names == [NAME], "the database is not empty"
                return
            for table in schema.metadata.sorted_tables:
                rows = reader.exec_driver_sql(f"SELECT * FROM {table.name}")
                for part in rows.partitions(_ROWS_COPIED):
                    columns = dict(zip(rows.keys(), zip(*part, strict=True), strict=True))
                    write_columns(writer, table, columns)
        with target.writing() as writer:
            writer.exec_driver_sql("ANALYZE")  # as the server would, a minute later


def compared(name: str, *samples: Sequence[float]) -> list[str]:
    return [name, *(f"{statistics.median(times):.0f}" for times in samples)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--postgres", metavar="URL", help="measure the larger sweep there too")
    parser.add_argument("--no-sweep", action="store_true", help="leave out the running sweep")
    options = parser.parse_args()
    print(f"Milliseconds on {cpu_model()}\n")
    files = {f"{runs:,} runs": large_sweep(options.folder, runs) for runs in SIZES}
    for db in files.values():
        with analysed(NAME, db):
            pass
    databases: dict[str, Path | str] = dict(files)
    if options.postgres:
        fill(list(files.values())[-1], options.postgres)
        databases[f"{SIZES[-1]:,} on PostgreSQL"] = options.postgres
    with ExitStack() as stack:
        sites, rows = [stack.enter_context(serving(db)) for db in databases.values()], []
        for name, path in PAGES.items():
            rounds = [[timed(site, path) for site in sites] for _ in range(_REPEATS)]
            rows.append(compared(name, *zip(*rounds, strict=True)))
    print_rows(["page", *databases], rows)
    if not options.no_sweep:
        running = [during_a_sweep(db) for db in files.values()]
        print_rows(["page", *files], [compared("sweeps, while it runs", *(x for x, _ in running))])
        for runs, (times, done) in zip(SIZES, running, strict=True):
            read = len(times) * len(PAGES)
            print(f"{runs:,} runs: {read} pages were read without error while {done:,} runs ended")


if __name__ == "__main__":
    main()
