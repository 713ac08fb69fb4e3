"""`tsalbp-grid delete` and `tsalbp-grid copy`"""

import sys
from typing import Annotated

import typer

from orchestrator.cli.common import Db, sweep_name
from orchestrator.console import harmless, say
from tsalbp_core.errors import InputError, counted

Named = Annotated[str, typer.Argument(help="A sweep's name, or its file.")]


def delete(
    sweep: Named,
    db: Db = None,
    yes: Annotated[bool, typer.Option("--yes", help="Do not ask first.")] = False,
) -> None:
    """Delete a sweep, and the runs that no other sweep uses."""
    from storage.engine.database import Database
    from storage.transfer.copying import delete_sweep
    from storage.write.sweeps import progress

    with Database(db, write=True) as database:
        (found,) = progress(database, sweep_name(sweep))
        what = f"{found.sweep} and its {counted(found.done, 'result')}"
        if not yes and not sys.stdin.isatty():
            raise InputError(f"this would delete {what} for good; add --yes")
        if yes or typer.confirm(harmless(f"Delete {what} for good?"), abort=True, err=True):
            say(f"Deleted {found.sweep} and {counted(delete_sweep(database, found.sweep), 'run')}.")


def copy(
    sweep: Named,
    to: Annotated[str, typer.Option(metavar="URL", help="The database to copy it into.")],
    db: Db = None,
    name: Annotated[str | None, typer.Option("--as", metavar="NAME", help="Its new name.")] = None,
) -> None:
    """Copy a sweep and its results into another database."""
    from experiments.analysis.pipeline import analyze_in
    from storage.engine.database import Database
    from storage.records import RACE
    from storage.transfer.copying import copy_sweep
    from storage.write.races import settings_of
    from storage.write.sweeps import progress

    with Database(db) as source:
        (found,) = progress(source, sweep_name(sweep))
        with Database(to, create=True) as target:
            copy_sweep(source, target, found.sweep, name or found.sweep)
            is_race = RACE in (settings_of(source, found.sweep) or ())
            if not is_race and not progress(target, name or found.sweep)[0].analysed:
                analyze_in(target, name or found.sweep)
            say(f"Copied {found.sweep} and {counted(found.runs, 'run')} to {target.name}.")
