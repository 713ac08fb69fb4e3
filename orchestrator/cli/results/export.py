"""`tsalbp-grid export`"""

from pathlib import Path
from typing import Annotated, Literal

import typer

from orchestrator.cli.common import Db, SweepName, print_warnings, sweep_name
from orchestrator.console import say
from tsalbp_core.errors import InputError
from tsalbp_core.writing import refuse_unwritable


def export(
    sweep: SweepName = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FOLDER", help="Made if need be. Default: export.")
    ] = None,
    db: Db = None,
    form: Annotated[
        Literal["csv", "json"] | None,
        typer.Option("--format", help="json is a list of objects. Default: csv."),
    ] = None,
    bundle: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE.zip", help="Write instead all that a referee needs to replay it."
        ),
    ] = None,
) -> None:
    """Write a sweep's views and its lines' assignments, a file each, or a bundle."""
    if bundle:
        if out or form:
            raise InputError("--out and --format are not for a bundle; export the files separately")
        _export_bundle(sweep_name(sweep), bundle, db)
        return
    from experiments.present.report.export import write_export

    written = write_export(sweep_name(sweep), out or "export", db, form=form or "csv")
    print_warnings(written.warnings)
    for path in written.files:
        say(f"wrote {path}")


def _export_bundle(sweep: str | None, path: Path, db: str | None) -> None:
    if path.suffix.lower() != ".zip":
        raise InputError(f"a bundle is a zip file; end its name in .zip, as in {path.stem}.zip")
    refuse_unwritable(path)
    from experiments.reproduce.bundle.writer import write_bundle

    written = write_bundle(sweep, path, db)
    print_warnings(written.warnings)
    say(f"wrote {path}, which holds:")
    for name in written.names:
        say(f"  {name}")
