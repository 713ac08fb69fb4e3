"""How the time to read a table grows from 2,000 tasks to 20,000."""

import random
import tempfile
import time
from pathlib import Path

import xlsxwriter

from benchmarks.common import print_rows, use_one_core
from tsalbp_core import Instance, load_instance
from tsalbp_core.formats.benchmark import alb
from tsalbp_core.formats.output.table import task_rows
from tsalbp_core.formats.table import to_csv

SIZES = (2_000, 20_000)
ROUNDS = 5


def make_line(tasks: int) -> Instance:
    rng = random.Random(1)
    ids = [f"OP-{j}" for j in range(tasks)]
    arcs = {(ids[max(0, j - rng.randint(1, 30))], ids[j]) for j in [*range(1, tasks)] * 2}
    times, areas = ({task: rng.randint(1, 999) / 10 for task in ids} for _ in range(2))
    names = {task: f"Fit part {task}" for task in ids}
    return Instance.of(times, areas, sorted(arcs), task_names=names)


def write(line: Instance, path: Path) -> Path:
    if path.suffix == ".xlsx":
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet()
            for number, row in enumerate(task_rows(line)):
                sheet.write_row(number, 0, row)
    else:
        path.write_text(alb.write(line) if path.suffix == ".alb" else to_csv(line))
    return path


def measure(suffix: str, folder: Path) -> list[str]:
    """The sizes take turns of equal work, and keep their best, so that both meet the same noise."""
    lines = {size: make_line(size) for size in SIZES}
    paths = {size: write(line, folder / f"{size}{suffix}") for size, line in lines.items()}
    best = dict.fromkeys(SIZES, float("inf"))
    for size in SIZES * ROUNDS:
        repeats, started = max(SIZES) // size, time.process_time()
        for _ in range(repeats):
            read = load_instance(paths[size])
        best[size] = min(best[size], (time.process_time() - started) / repeats)
        assert (read.times, set(read.arcs)) == (lines[size].times, set(lines[size].arcs))
    small, large = best.values()
    return [suffix, f"{small:.3f} s", f"{large:.2f} s", f"{large / small:.1f}"]


def main() -> None:
    use_one_core()
    with tempfile.TemporaryDirectory() as folder:
        rows = (measure(suffix, Path(folder)) for suffix in (".csv", ".xlsx", ".alb"))
        print_rows(["file", *(f"{size:,} tasks" for size in SIZES), "ratio"], rows)


if __name__ == "__main__":
    main()
