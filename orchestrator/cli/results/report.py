"""`tsalbp-grid report`"""

from pathlib import Path
from typing import Annotated, Any

import typer

from orchestrator.cli.common import Db, SweepName, print_warnings, sweep_name
from orchestrator.console import say


def _choice(flag: str, what: str) -> Any:
    return typer.Option(
        flag, metavar="NAME", help=f"Draw this {what}; repeat it. Default: up to 12."
    )


def report(
    sweep: SweepName = None,
    out: Annotated[Path, typer.Option(metavar="FOLDER", help="Made if it does not exist.")] = Path(
        "report"
    ),
    db: Db = None,
    instances: Annotated[list[str] | None, _choice("--instance", "instance")] = None,
    algorithms: Annotated[list[str] | None, _choice("--algorithm", "algorithm")] = None,
) -> None:
    """Write a sweep's report: a page, figures as SVG and PDF, and tables as CSV and LaTeX."""
    from experiments.present.report.writer import write_report

    written = write_report(
        sweep_name(sweep), out, db, instances=instances or (), algorithms=algorithms or ()
    )
    print_warnings(written.warnings)
    say(f"wrote {written.files[0]}, with its figures and tables beside it")
