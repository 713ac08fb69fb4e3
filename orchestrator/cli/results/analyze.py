"""`tsalbp-grid analyze`"""

from typing import Annotated

import typer

from orchestrator.cli.common import Db, SweepName, print_verdict, sweep_name


def analyze(
    sweep: SweepName = None,
    db: Db = None,
    address: Annotated[
        str | None,
        typer.Option(metavar="HOST:PORT", help="A Ray cluster's head, to share a large analysis."),
    ] = None,
    workers: Annotated[
        int | None, typer.Option(help="The most processes. Default: one for each core.")
    ] = None,
    fresh: Annotated[
        bool, typer.Option("--fresh", help="Measure every instance, and not only changed ones.")
    ] = False,
) -> None:
    """Compute a sweep's indicators and tests from its stored runs."""
    from orchestrator.analysing import analyze_on
    from orchestrator.submission import DEFAULT_GRACE, policy_for
    from storage.engine.database import Database

    most = policy_for(address, workers, DEFAULT_GRACE).most_workers
    with Database(db, write=True) as database:
        verdict = analyze_on(database, sweep_name(sweep), address, most, fresh=fresh)
    print_verdict(verdict)
