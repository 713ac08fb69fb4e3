"""One statement for many rows. SQLAlchemy would take longer over each row than the database."""

from collections.abc import Mapping, Sequence
from operator import itemgetter
from typing import Any

from sqlalchemy import Connection, Insert, Update


def execute_many(
    connection: Connection, statement: Insert | Update, rows: Sequence[Mapping[str, Any]]
) -> None:
    """The rows hold all the statement's values, which are not converted.

    So they must be Python's own, with JSON as text. Keys that name no column are passed over.
    """
    if not rows:
        return
    columns = [name for name in rows[0] if name in statement.table.c]
    compiled: Any = statement.compile(dialect=connection.dialect, column_keys=columns)
    values: Any = (
        list(map(itemgetter(*compiled.positiontup), rows)) if compiled.positional else rows
    )
    connection.exec_driver_sql(compiled.string, values)
