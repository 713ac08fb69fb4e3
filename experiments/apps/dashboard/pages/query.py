"""Read-only SQL."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from experiments.apps.dashboard.page import Link, Page, url
from experiments.apps.dashboard.request_context import RequestContext
from experiments.present.report.elements import Cell, Table, number
from experiments.present.tabular import json_value
from storage.read.queries import run_query
from storage.records import Rows
from storage.schema.views import VIEWS
from tsalbp_core.errors import InputError, counted

SECONDS = 5
MOST_ROWS = 10_000
_MOST_LETTERS = 10_000_000
_CELL_LETTERS = 300
_ALL_OF = "SELECT * FROM {} LIMIT 100"

EXAMPLES = {
    "Mean HVR": "SELECT sweep, algorithm, avg(hvr) AS hvr, count(*) AS runs,\n"
    "  count(CASE WHEN failed THEN 1 END) AS failed\n"
    "FROM sweep_indicators\nGROUP BY sweep, algorithm\nORDER BY sweep, hvr DESC",
    "Fewest stations": "SELECT sweep, instance, min(stations) AS stations\n"
    "FROM sweep_fronts\nGROUP BY sweep, instance",
    "Significant differences": "SELECT sweep, algorithm, other, better, p_adjusted, effect\n"
    "FROM sweep_tests\nWHERE test = 'wilcoxon' AND indicator = 'hvr' AND better IS NOT NULL",
    "HVR after 0.1 s": "SELECT sweep, algorithm, avg(hvr) AS hvr\nFROM sweep_anytime\n"
    "WHERE unit = 'seconds' AND spent = 0.1\nGROUP BY sweep, algorithm",
    "Failed runs": "SELECT sweep, instance, algorithm, seed, error\n"
    "FROM sweep_runs\nWHERE status = 'failed'",
}


def query(context: RequestContext, sql: str = "") -> Page:
    """One SELECT statement, within a time limit and a row limit."""
    page = Page(
        "Query",
        form="query",
        choices={
            "sql": sql,
            "examples": [Link(name, url("/query", sql=text)) for name, text in EXAMPLES.items()],
            "views": {x: (url("/query", sql=_ALL_OF.format(x)), of) for x, of in VIEWS.items()},
            "limits": f"Read-only, for up to {SECONDS} s and {MOST_ROWS:,} rows.",
        },
    )
    if not sql.strip():
        return page
    try:
        with run_query(context.results.database, sql, SECONDS) as found:
            rows, whole = _first_rows(found)
    except InputError as error:
        page.error = str(error)
        return page
    page.lead = f"{counted(len(rows), 'row')}."
    if not whole:
        page.lead = f"Cut off after {page.lead} The command tsalbp-grid query has no limit."
    if context.csv and not whole:
        page.error = "this result is cut off, so its CSV would be too; use tsalbp-grid query"
    data = pd.DataFrame(rows, columns=found.columns, dtype=object)
    cells = [[_cell(value) for value in row] for row in rows]
    page.blocks = [context.listing(Table("result", "Result", "", found.columns, cells, data))]
    return page


def _first_rows(found: Rows) -> tuple[list[Sequence[Any]], bool]:
    """As many as the limits allow, and whether those are all."""
    rows: list[Sequence[Any]] = []
    letters = 0
    for row in found.values:
        values = [json_value(value) for value in row]
        letters += sum(len(value) if isinstance(value, str) else 8 for value in values)
        if len(rows) == MOST_ROWS or letters > _MOST_LETTERS:
            return rows, False
        rows.append(values)
    return rows, True


def _cell(value: Any) -> Cell:
    if isinstance(value, int | float):
        return number(value, ".10g" if isinstance(value, float) else "d")
    text = "" if value is None else str(value)
    return Cell(text if len(text) <= _CELL_LETTERS else f"{text[:_CELL_LETTERS]}…")
