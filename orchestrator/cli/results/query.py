"""`tsalbp-grid query`"""

import sys
from typing import Annotated, Any, Literal

import typer

from orchestrator.cli.common import Db
from orchestrator.console import print_table


def query(
    sql: Annotated[str, typer.Argument(help="One SELECT statement.")],
    db: Db = None,
    form: Annotated[
        Literal["table", "csv", "json"],
        typer.Option("--format", help="A table rounds to 6 digits; json is a list of objects."),
    ] = "table",
) -> None:
    """Run read-only SQL on the results.

    Most questions are answered by the views sweep_runs, sweep_points, sweep_values, sweep_fronts,
    sweep_indicators and sweep_rankings. The manual describes these and the other views.
    """
    from experiments.present.tabular import write_csv, write_json
    from storage.engine.database import Database
    from storage.read.queries import run_query

    with Database(db) as database, run_query(database, sql) as rows:
        if form == "table":
            print_table(rows.columns, [[_brief(cell) for cell in row] for row in rows.values])
        else:
            {"csv": write_csv, "json": write_json}[form](rows.columns, rows.values, sys.stdout)


def _brief(cell: Any) -> Any:
    if not isinstance(cell, float):
        return cell
    exact = f"{cell:.15g}"  # a user's own decimals are never rounded
    return exact if len(exact) <= 12 else f"{cell:.6g}"
