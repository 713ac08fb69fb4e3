"""The time and memory of `analyze` on large sweeps, beside another checkout's, and their reports.

    python -m benchmarks.analysis_scale FOLDER [--against CHECKOUT]

The databases are kept in FOLDER for the next time, and each side analyses a copy. With a checkout,
that one builds them, so that both sides can open the same runs. Times are of the whole command.
"""

import argparse
import hashlib
import os
import shutil
import sqlite3
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.common import print_rows
from benchmarks.large_sweep import NAME, large_sweep
from orchestrator.cluster.worker import cpu_model
from storage.engine.database import Database
from storage.schema import tables as schema
from tsalbp_core.system import usable_cpus

_OWN = Path(__file__).parents[1]
_COMMAND = "from orchestrator.cli import main; main()"
_BUILD = "import sys; from benchmarks.large_sweep import *; large_sweep(Path(sys.argv[1]), {})"
_ADDED = "line-0002"  # the instance that is taken out and added again


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float  # with the workers'
    megabytes: float  # the peak of the largest process


def measure(checkout: Path, program: str, *arguments: object) -> Cost:
    command, begun = [sys.executable, "-c", program, *map(str, arguments)], time.perf_counter()
    own = os.environ | {"PYTHONPATH": str(checkout)}
    with subprocess.Popen(command, cwd=checkout, env=own, stdout=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
    assert status == 0, f"{arguments} failed"
    cpu_seconds = usage.ru_utime + usage.ru_stime
    return Cost(time.perf_counter() - begun, cpu_seconds, usage.ru_maxrss / 1024)


def analyze(checkout: Path, db: Path, *options: str) -> Cost:
    return measure(checkout, _COMMAND, "analyze", NAME, "--db", db, *options)


@contextmanager
def copy_of(db: Path) -> Iterator[Path]:
    with TemporaryDirectory(dir=db.parent) as folder:
        yield Path(shutil.copy(db, folder))


def contents(db: Path) -> str:
    """A hash of the rows of an analysis."""
    digest = hashlib.sha256()
    with closing(sqlite3.connect(db)) as connection:
        for table in schema.ANALYSIS_TABLES:
            order = ", ".join(column.name for column in table.primary_key)
            names = ", ".join(f'"{column.name}"' for column in table.c)
            if table is schema.tests:
                order, names = "instance, position", names.replace('"position", ', "")
            rows = connection.execute(f"SELECT {names} FROM {table.name} ORDER BY {order}")
            while part := rows.fetchmany(1000):
                digest.update(repr(part).encode())
    return digest.hexdigest()


@contextmanager
def without_an_instance(db: Path) -> Iterator[None]:
    """Leaves the sweep as `submit` would, first without the instance and then with it."""
    newer = "UPDATE tsalbp_sweeps SET version = version + 1, submitted_at = submitted_at + 1"
    with closing(sqlite3.connect(db, isolation_level=None)) as connection:
        for table, column in (("cases", "label"), ("members", "instance")):
            rows = f"FROM tsalbp_{table} WHERE {column} = '{_ADDED}'"
            connection.executescript(f"CREATE TEMP TABLE {table} AS SELECT * {rows}; DELETE {rows}")
        connection.execute(newer)
        yield
        for table in ("cases", "members"):
            connection.execute(f"INSERT INTO tsalbp_{table} SELECT * FROM temp.{table}")
        connection.execute(newer)


def steps(stored: Path, against: Path | None, *, report: bool) -> Iterator[tuple[str, Cost]]:
    if against:
        with copy_of(stored) as db:
            yield "`analyze` of the other checkout", analyze(against, db)
    with copy_of(stored) as db:
        Database(db, write=True).close()  # upgrades it
        yield "`analyze`", analyze(_OWN, db, "--fresh")
        whole = contents(db)
        with without_an_instance(db):
            analyze(_OWN, db)
        yield "`analyze` after one instance is added", analyze(_OWN, db)
        assert contents(db) == whole, "the updated analysis differs from the fresh one"
        if report:
            out = db.with_name("report")
            cost = measure(_OWN, _COMMAND, "report", NAME, "--db", db, "--out", out)
            figures, size = len([*out.glob("figures/*.svg")]), (out / "report.html").stat().st_size
            yield f"`report`: {figures} figures, a page of {size / 1e6:.1f} MB", cost


def rows(options: argparse.Namespace) -> Iterator[list[str]]:
    folder, against = options.folder.absolute(), options.against and options.against.absolute()
    for runs in options.runs:
        if against:
            stored = folder / "other" / f"{runs}.db"
            if not stored.exists():
                measure(against, _BUILD.format(runs), stored.parent)
        else:
            stored = large_sweep(folder, runs)
        first = 0.0
        for name, cost in steps(stored, against, report=not options.no_report):
            first = first or cost.seconds
            times = (
                f"{cost.seconds:.1f}",
                f"{cost.seconds / first:.3f}",
                f"{cost.cpu_seconds:.1f}",
            )
            yield [f"{runs:,}", name, *times, f"{cost.megabytes:.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--runs", type=int, nargs="+", default=[10_000, 100_000])
    parser.add_argument("--against", type=Path, metavar="CHECKOUT", help="of another commit")
    parser.add_argument("--no-report", action="store_true")
    options = parser.parse_args()
    print(f"{usable_cpus()} cores of {cpu_model()}\n")
    header = ["runs", "command", "seconds", "share of the first", "CPU seconds", "peak, MB"]
    print_rows(header, rows(options))


if __name__ == "__main__":
    main()
