"""Every algorithm's evaluations a second and overrun, beside pymoo's; and `macs`'s memory."""

import resource
import subprocess
import sys
from statistics import median

from benchmarks.common import print_rows, use_one_core
from benchmarks.pymoo_nsga2 import run_pymoo
from tsalbp_core import Instance, generate_instance, registry, solve
from tsalbp_core.problem.problem import Problem

CYCLE_TIME = 500  # about ten tasks to a station
SECONDS = 0.5
PYMOO_SECONDS = 3  # some generations, even with 1,000 tasks


def rate(name: str, instance: Instance) -> tuple[float, float]:
    """Evaluations a CPU second, and the most seconds by which a budget was overrun."""
    objectives = "stations,area" if "1/3" in registry.find(name).variants else "stations"
    results = [
        solve(
            instance, name, minimize=objectives, cycle_time=CYCLE_TIME, seconds=SECONDS, seed=seed
        )
        for seed in (1, 2, 3)
    ]
    overrun = max(0, *(result.seconds - SECONDS for result in results))
    return median(result.evaluations / result.cpu_seconds for result in results), overrun


def macs_megabytes() -> float:
    script = (
        "from tsalbp_core import generate_instance, solve; "
        f"solve(generate_instance(10_000), 'macs', cycle_time={CYCLE_TIME}, seconds=3)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024


def main() -> None:
    use_one_core()
    print(f"macs on 10,000 tasks: {macs_megabytes():.0f} MB at the peak\n")
    instances = [generate_instance(100), generate_instance(1000)]
    rates = {name: [rate(name, i) for i in instances] for name in registry.names()}
    rows = [
        [f"`{name}`", *(f"{r:,.0f}" for r, _ in both), f"{1e3 * max(o for _, o in both):.0f} ms"]
        for name, both in rates.items()
    ]
    pymoo = [run_pymoo(Problem.of(i, cycle_time=CYCLE_TIME), PYMOO_SECONDS) for i in instances]
    rows.append(["pymoo's NSGA-II", *(f"{run.rate:,.0f}" for run in pymoo), ""])
    print_rows(["algorithm", "100 tasks", "1,000 tasks", "overrun"], rows)


if __name__ == "__main__":
    main()
