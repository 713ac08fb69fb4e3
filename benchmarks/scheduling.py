"""What the platform costs: idle workers, and the rate of near-empty runs."""

import argparse
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from orchestrator import submit
from orchestrator.cluster.connection import local_cluster
from storage import read_view
from tsalbp_core import generate_instance
from tsalbp_core.formats.table import to_csv
from tsalbp_core.system import usable_cpus


def sweep(folder: Path, runs: int, budget: str) -> tuple[Path, Path]:
    """A sweep file and a new database."""
    folder = Path(tempfile.mkdtemp(dir=folder))
    (folder / "line.csv").write_text(to_csv(generate_instance(30)))
    text = f"instances: [line.csv@300]\nalgorithms: [random]\nseeds: {runs}\nbudget: {{{budget}}}"
    (folder / "sweep.yaml").write_text(text)
    return folder / "sweep.yaml", folder / "results.db"


def busy_share(folder: Path, workers: int) -> float:
    """Search time over the workers' time, from the first result to the last."""
    file, db = sweep(folder, 30 * workers, "seconds: 1")
    submit(file, db)
    runs = read_view("sweep_runs", db=db).sort_values("finished_at")
    later = runs.iloc[workers:]
    span = later["finished_at"].iloc[-workers:].sum() - runs["finished_at"].iloc[:workers].sum()
    return float(later["seconds"].sum() / span)


def our_rate(folder: Path, runs: int) -> float:
    file, db = sweep(folder, runs, "evaluations: 1")
    submit(file, db)
    ended = read_view("sweep_runs", db=db)["finished_at"]
    return float(runs / (ended.max() - ended.min()))


def bare_rate(tasks: int) -> float:
    ray = sys.modules["ray"]
    empty = ray.remote(lambda: None)
    ray.get([empty.remote() for _ in range(100)])
    started = time.perf_counter()
    ray.get([empty.remote() for _ in range(tasks)])
    return tasks / (time.perf_counter() - started)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["busy", "rate"])
    parts, workers = parser.parse_args().parts, usable_cpus()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        with local_cluster(workers):
            submit(*sweep(folder, 8 * workers, "seconds: 0.2"))  # starts and warms the workers
            if "busy" in parts:
                print(f"1 s runs keep {workers} workers {busy_share(folder, workers):.1%} busy")
            if "rate" in parts:
                pairs = [(our_rate(folder, 3000), bare_rate(3000)) for _ in range(3)]
                ours, bare = (median(rates) for rates in zip(*pairs, strict=True))
                print(f"near-empty runs: {ours:,.0f}/s; bare Ray: {bare:,.0f}/s; {ours / bare:.2f}")


if __name__ == "__main__":
    main()
