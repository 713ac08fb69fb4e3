"""Users' own SQL, read-only, and the views as DataFrames."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from sqlalchemy import Boolean, Connection, Select, select

from storage.engine import postgresql, sqlite
from storage.engine.database import Database, Location
from storage.engine.errors import QueryError
from storage.records import Rows
from storage.schema import vectors
from storage.schema.views import VIEWS
from storage.write.sweeps import find_sweep
from tsalbp_core.errors import InputError, unknown

if TYPE_CHECKING:
    import pandas as pd

_SELECT = re.compile(r"\W*(select|with|values|table|--|/\*)", re.IGNORECASE)
_SOURCE = re.compile(r'\b(?:from|join)\s+"?(\w+)')


def query(sql: str, db: Location = None) -> "pd.DataFrame":
    """Run one SELECT statement on the results.

    Args:
        sql: The statement, in the database's own dialect. It should read the views, such as
            `sweep_runs`, since the tables under them may change between releases.
        db: A path or a SQLAlchemy URL. The default is `TSALBP_DB`, or else `tsalbp.db`.

    Returns:
        The statement's rows and columns.

    Raises:
        InputError: There is no such database, or the statement fails or would write.

    Examples:
        >>> sql = "SELECT algorithm, count(*) AS runs FROM sweep_runs GROUP BY 1 ORDER BY 1"
        >>> query(sql, db="results.db")
          algorithm  runs
        0  frontier     2
        1    random     2
    """
    with Database(db) as database, run_query(database, sql) as rows:
        return _frame(rows)


def read_view(view: str, sweep: str | None = None, db: Location = None) -> "pd.DataFrame":
    """Read a view whole, for one sweep or for all.

    Args:
        view: Its name, such as `sweep_runs` or `sweep_indicators`.
        sweep: The name of the sweep whose rows to read. By default all sweeps' are.
        db: A path or a SQLAlchemy URL. The default is `TSALBP_DB`, or else `tsalbp.db`.

    Returns:
        The rows, in no particular order. The views of an analysis have none for a sweep that has
        changed since it was analysed.

    Raises:
        InputError: There is no such view, database or sweep.

    Examples:
        >>> front = read_view("sweep_fronts", "study", db="results.db").sort_values("stations")
        >>> front[["stations", "area", "optimal"]]
           stations  area  optimal
        0         3   5.0     True
        1         4   3.0     True
    """
    if view not in VIEWS:
        raise InputError(unknown("view", view, VIEWS))
    rows = VIEWS[view].table
    with Database(db) as database, database.reading() as connection:
        chosen = select(rows)
        if sweep is not None:
            chosen = chosen.filter_by(sweep=find_sweep(connection, sweep).name)
        table = _frame(Rows(rows.c.keys(), connection.execute(chosen)))
    truths = [column.name for column in rows.c if isinstance(column.type, Boolean)]
    return table.astype({name: "boolean" if table[name].hasnans else bool for name in truths})


@contextmanager
def run_query(database: Database, sql: str, seconds: float | None = None) -> Iterator[Rows]:
    """The rows of a user's statement, read as they are asked for, within a time limit."""
    run = sqlite.run_query if database.is_file else postgresql.run_query
    try:
        with database.reading() as connection, run(connection, sql, seconds) as rows:
            yield rows
    except TimeoutError:
        took = f"took over {seconds:g} s" if seconds else "was cancelled"
        raise InputError(f"the query {took}", "narrow it with WHERE") from None
    except QueryError as error:
        cures = []
        if error.kind == "writes" or not _SELECT.match(sql):
            cures.append("queries are read-only, so give one SELECT statement")
        elif set(_SOURCE.findall(sql.lower())) - VIEWS.keys():
            cures.append(f"the views are {', '.join(VIEWS)}")
        raise InputError(f"the query failed: {error}", *cures) from None


def frame(connection: Connection, rows: Select[Any]) -> "pd.DataFrame":
    """Rows of our own tables. Those that hold a vector get a column for each objective."""
    result = connection.execute(rows)
    table = _frame(Rows(list(result.keys()), result))
    return vectors.spread(table) if "further" in table else table


def _frame(rows: Rows) -> "pd.DataFrame":
    import pandas as pd  # slow to import, and the query command does without it

    return pd.DataFrame([tuple(row) for row in rows.values], columns=rows.columns)
