"""`tsalbp-grid submit`"""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from orchestrator.cli.common import Db, Exit, print_failures, print_verdict
from orchestrator.console import duration, print_table, say, tell
from tsalbp_core.errors import counted

_CELLS_SHOWN = 200
_RUNS_IN_A_MOMENT = 200_000  # more take some seconds to look up

Address = Annotated[
    str | None,
    typer.Option(metavar="HOST:PORT", help="A Ray cluster's head. Default: this machine alone."),
]
Workers = Annotated[int | None, typer.Option(help="Runs at a time. Default: one for each core.")]
RetryFailed = Annotated[bool, typer.Option("--retry-failed", help="Run the failed runs again.")]
Grace = Annotated[
    float, typer.Option(metavar="SECONDS", help="After which a run that hangs is ended.")
]


def submit(
    sweep: Annotated[Path, typer.Argument(metavar="SWEEP.yaml", help="The sweep file.")],
    db: Db = None,
    address: Address = None,
    workers: Workers = None,
    seconds: Annotated[
        float | None, typer.Option(help="Seconds a run, in place of the file's.")
    ] = None,
    seeds: Annotated[
        int | None, typer.Option(metavar="N", help="Seeds 1 to N, in place of the file's.")
    ] = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show the runs and their time, and do nothing.")
    ] = False,
    retry_failed: RetryFailed = False,
    grace: Grace = 120,
) -> None:
    """Run a sweep, or resume it, and rank its algorithms."""
    if dry_run:
        _dry_run(sweep, db, workers, seconds, seeds, retry_failed)
        return
    from orchestrator import submission
    from storage.engine.database import Database

    with resumable():
        done = submission.submit(
            sweep,
            db,
            address=address,
            workers=workers,
            seconds=seconds,
            seeds=seeds,
            retry_failed=retry_failed,
            grace=grace,
            progress=True,
        )
    print_verdict(done.verdict)
    if done.failed:
        with Database(db) as database:
            print_failures(database, done.sweep, done.failed)
        raise typer.Exit(Exit.FAILED)


@contextmanager
def resumable() -> Iterator[None]:
    """End a command in plain words when it is interrupted, or its disk is full."""
    from storage.engine.errors import FullError

    try:
        yield
    except KeyboardInterrupt:
        tell("Interrupted. The runs that ended are stored, and the same command resumes.")
        raise typer.Exit(Exit.INTERRUPTED) from None
    except FullError as error:
        tell(f"error: {error}")
        raise typer.Exit(Exit.FAILED) from None


def _dry_run(
    sweep: Path,
    db: str | None,
    workers: int | None,
    seconds: float | None,
    seeds: int | None,
    retry_failed: bool,
) -> None:
    from itertools import islice, product

    from experiments.sweep.plan import load_plan
    from orchestrator.preview import preview
    from orchestrator.submission import describe_plan, worker_count

    workers = worker_count(workers)
    plan = load_plan(sweep, seconds=seconds, seeds=seeds)
    if len(plan) > _RUNS_IN_A_MOMENT:
        tell(f"counting {len(plan):,} runs")
    found = preview(plan, db, workers, retry_failed=retry_failed)
    *notes, summary = describe_plan(plan)
    for note in [*notes, *found.notes]:
        tell(note)
    labels = [column.configuration.label for column in plan.columns]
    cells = product((case.label for case in plan.cases), labels)
    print_table(
        ["instance", "algorithm", "stored", "to run"],
        [[*cell, found.stored[cell], found.to_run[cell]] for cell in islice(cells, _CELLS_SHOWN)],
    )
    if (more := len(plan.cases) * len(plan.columns) - _CELLS_SHOWN) > 0:
        say(f"and {more:,} more")
    say(f"\n{summary}")
    say(
        f"{found.stored.total():,} stored already, {found.to_run.total():,} to run: "
        f"about {duration(found.seconds)} on {counted(workers, 'worker')}"
    )
    for failure in found.failures:
        tell(f"error: {failure}")
    if found.failures:
        raise typer.Exit(Exit.FAILED)
