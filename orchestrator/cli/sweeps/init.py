"""`tsalbp-grid init`"""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from orchestrator.console import say


def init(
    folder: Annotated[Path, typer.Argument(help="Made if it does not exist.")] = Path(),
    study: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="Write a study instead: paper-2009, paper-2010, paper-goals, paper-2011, "
            "paper-adaptive or future-work.",
        ),
    ] = None,
) -> None:
    """Write a commented sweep.yaml and some instances to try it on."""
    from experiments.sweep.templates import write_template

    for path in write_template(study or "demo", folder):
        say(f"wrote {path}")
    say(f"Next: tsalbp-grid submit {shlex.quote((folder / 'sweep.yaml').as_posix())}")
