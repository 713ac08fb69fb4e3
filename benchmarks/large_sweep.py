"""Submits, analyses and browses one large sweep, with its times and the driver's memory.

    python -m benchmarks.large_sweep FOLDER --runs 1000000

The sweep has 10 algorithms and 50 seeds on runs / 500 generated lines, with a tiny budget. It runs
through the real `submit`, on all cores. FOLDER must be new, and a million runs fill 3 GB of it.

Other benchmarks need only the database, which `large_sweep` fills in seconds without Ray.
A pool of real runs on four generated lines is made first. Each run of the large sweep is then a
copy of one of the pool's, drawn at random from those of its line and algorithm, so fronts,
assignments and improvements are real and no two instances have the same samples.
"""

import argparse
import random
import re
import sqlite3
import subprocess
import threading
import time
from contextlib import closing, suppress
from pathlib import Path

import numpy as np
import psutil

from benchmarks.common import COMMAND, print_rows
from experiments.sweep.plan import load_plan
from orchestrator.cluster.worker import perform
from orchestrator.scheduling.backlog import find_backlog
from storage.engine.database import Database
from storage.schema import tables as schema
from storage.write import sweeps
from storage.write.run_store import RunStore
from tsalbp_core import generate_instance
from tsalbp_core.formats.table import to_csv

NAME = "large"
RUNS_AN_INSTANCE = 100
_TASKS = (40, 60, 80, 100)
_POOL_SEEDS = 30
_ALGORITHMS = 10
_PARTS = 10  # of a submitted sweep, each with a rate of its own
_SWEEP = """\
name: {name}
instances: [{instances}]
cycle_time: 300
algorithms:
  - {{name: macs, grid: {{heuristic: [none, both], q0: [0.2, 0.5, 0.8]}}}}
  - {{name: morga, grid: {{gamma: [0.1, 0.2, 0.3]}}}}
  - random
seeds: {seeds}
budget: {{evaluations: {evaluations}}}
"""


def large_sweep(folder: Path, runs: int) -> Path:
    """The database of 10 algorithms and 10 seeds on runs / 100 instances, made if it is missing.

    Its sweep file lies beside it, ending in .yaml.
    """
    path = folder / f"{runs}.db"
    if not path.exists():
        # Station limits that never bind make the instances distinct.
        instances = [
            f"{{path: {_TASKS[i % len(_TASKS)]}.csv, name: line-{i + 1:04}, stations: {1000 + i}}}"
            for i in range(runs // RUNS_AN_INSTANCE)
        ]
        pool, draft = _pool(folder), folder / "draft.db"
        draft.unlink(missing_ok=True)
        with Database(draft, create=True) as database:
            sweeps.register(database, load_plan(_write(path, NAME, instances, 10)))
        _copy_runs(pool, draft)
        draft.rename(path)
    return path


def _write(db: Path, name: str, instances: list[str], seeds: int, evaluations: int = 2000) -> Path:
    path, listed = db.with_suffix(".yaml"), ", ".join(instances)
    path.write_text(
        _SWEEP.format(name=name, instances=listed, seeds=seeds, evaluations=evaluations)
    )
    return path


def _pool(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    for tasks in _TASKS:
        if not (line := folder / f"{tasks}.csv").exists():
            generate = [COMMAND, "instances", "generate", "--tasks", str(tasks), "--out", str(line)]
            subprocess.run(generate, check=True, capture_output=True)
    path = folder / "pool.db"
    plan = load_plan(_write(path, "pool", [f"{tasks}.csv" for tasks in _TASKS], _POOL_SEEDS))
    with Database(path, create=True) as database, RunStore(database) as store:
        sweeps.register(database, plan)
        backlog = find_backlog(database, plan)
        pending = zip(backlog.run_ids.tolist(), backlog.positions.tolist(), strict=True)
        store.record({run_id: perform(plan[position].run) for run_id, position in pending})
    return path


def _copy_runs(pool: Path, target: Path) -> None:
    kinds = (
        "SELECT r.id, r.instance_digest, m.algorithm FROM {0}.tsalbp_runs r "
        "JOIN {0}.tsalbp_members m ON m.run_id = r.id ORDER BY r.id"
    )
    ending = (
        "status, attempts, machine_id, finished_at, seconds, cpu_seconds, evaluations, complete"
    )
    with closing(sqlite3.connect(target)) as connection, connection:
        connection.execute("ATTACH ? AS pool", [str(pool)])
        sources: dict[tuple[str, ...], list[int]] = {}
        for run_id, *kind in connection.execute(kinds.format("pool")):
            sources.setdefault(tuple(kind), []).append(run_id)
        rng, wanted = random.Random(1), connection.execute(kinds.format("main")).fetchall()
        connection.execute("CREATE TEMP TABLE copies (copy INTEGER PRIMARY KEY, source INTEGER)")
        connection.executemany(
            "INSERT INTO copies VALUES (?, ?)",
            [(run_id, rng.choice(sources[tuple(kind)])) for run_id, *kind in wanted],
        )
        connection.execute("INSERT INTO main.tsalbp_machines SELECT * FROM pool.tsalbp_machines")
        connection.execute(
            f"UPDATE main.tsalbp_runs AS r SET ({ending}) = (SELECT {ending} "
            "FROM copies JOIN pool.tsalbp_runs p ON p.id = source WHERE copy = r.id)"
        )
        for table in (schema.points, schema.improvements):
            rest = ", ".join(column.name for column in table.c if column.name != "run_id")
            connection.execute(
                f"INSERT INTO main.{table.name} (run_id, {rest}) SELECT copy, {rest} "
                f"FROM copies CROSS JOIN pool.{table.name} ON run_id = source"
            )


def _submit(sweep: Path, db: Path) -> tuple[float, float, float]:
    """When `submit` ended, and its own peak megabytes at its last run and at its end."""
    peak = while_running = 0.0

    def watch() -> None:
        nonlocal peak
        with suppress(psutil.Error):
            while driver.poll() is None:
                peak = max(peak, driver.memory_info().rss / 1e6)
                time.sleep(0.1)

    command = [COMMAND, "submit", str(sweep), "--db", str(db)]
    with psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as driver:
        threading.Thread(target=watch, daemon=True).start()
        for line in driver.stderr:
            if not line.startswith(b"note:"):
                print(line.decode().rstrip()[:200], flush=True)
            if re.search(rb" runs in \d", line):
                while_running = peak
    assert driver.returncode == 0, "submit failed"
    return time.time(), while_running, peak


def _browse(db: Path) -> None:
    from benchmarks.dashboard_scale import PAGES, serving, timed  # which imports this module

    with serving(db) as site:
        rows = (
            [name, *(f"{timed(site, path):,.0f}" for _ in range(2))] for name, path in PAGES.items()
        )
        print_rows(["page", "first request, ms", "second, ms"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--runs", type=int, default=1_000_000)
    parser.add_argument("--seeds", type=int, default=50)
    parser.add_argument("--tasks", type=int, default=20)
    parser.add_argument("--evaluations", type=int, default=10)
    options = parser.parse_args()
    options.folder.mkdir(parents=True)
    db, instances = options.folder / "results.db", []
    for number in range(1, options.runs // (_ALGORITHMS * options.seeds) + 1):
        name = f"line-{number:04}"
        line = to_csv(generate_instance(options.tasks, seed=number))
        (options.folder / f"{name}.csv").write_text(line)
        instances.append(f"{{path: {name}.csv, name: {name}}}")
    sweep, began = _write(db, NAME, instances, options.seeds, options.evaluations), time.time()
    ended, while_running, peak = _submit(sweep, db)

    with closing(sqlite3.connect(db)) as connection:
        stored = connection.execute("SELECT finished_at FROM tsalbp_runs ORDER BY 1")
        times = np.fromiter((row[0] for row in stored), float)
        (analysed,) = connection.execute("SELECT count(hvr) FROM sweep_indicators").fetchone()
    assert analysed == len(times) == len(instances) * _ALGORITHMS * options.seeds
    rates = (f"{len(part) / np.ptp(part):,.0f}" for part in np.array_split(times, _PARTS))
    print(
        f"\n{analysed:,} runs on {len(instances):,} lines, in {db.stat().st_size / 1e6:,.0f} MB\n"
    )
    print_rows(
        ["step", "seconds", "the driver's peak so far, MB"],
        [
            ["planning, registering and starting Ray", f"{times[0] - began:,.0f}", ""],
            ["running and storing", f"{np.ptp(times):,.0f}", f"{while_running:.0f}"],
            ["analysing", f"{ended - times[-1]:,.0f}", f"{peak:.0f}"],
        ],
    )
    print(f"Runs stored a second, in each tenth of the sweep: {'; '.join(rates)}\n")
    _browse(db)


if __name__ == "__main__":
    main()
