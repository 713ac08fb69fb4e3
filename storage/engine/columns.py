"""Many rows at once, as columns: an analysis reads and writes millions."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
from sqlalchemy import ColumnElement, Connection, Integer, Select, String, Table
from sqlalchemy.exc import DBAPIError

from storage.records import Columns

_ROWS_AT_ONCE = 2_000  # as Python's objects, which take ten times the room of an array's numbers


def read_columns(connection: Connection, rows: Select[Any], *parameters: Any) -> Columns:
    """Texts as sorted categories, keys and truths as such, and the rest as floats with NaN."""
    codes: dict[str, dict[str | None, int]] = {
        column.name: {None: -1}
        for column in rows.selected_columns
        if isinstance(column.type, String)
    }
    types = {column.name: _array_type(column) for column in rows.selected_columns}
    parts = {name: [np.empty(0, kind)] for name, kind in types.items()}
    with connection.execute(rows, *parameters) as result:
        for part in result.partitions(_ROWS_AT_ONCE):
            for name, cells in zip(parts, zip(*part, strict=True), strict=True):
                if known := codes.get(name):
                    for text in set(cells).difference(known):
                        known[text] = len(known) - 1
                values = map(known.__getitem__, cells) if known else cells
                parts[name].append(np.fromiter(values, types[name], len(cells)))
    columns: Columns = {name: np.concatenate(parts.pop(name)) for name in types}
    for name, known in codes.items():
        texts = pd.Index(list(known)[1:], dtype=object)
        found = pd.Categorical.from_codes(columns[name], texts)
        columns[name] = found.reorder_categories(texts.sort_values())
    return columns


def _array_type(column: ColumnElement[Any]) -> Any:
    if column.name in ("run_id", "position", "seed"):
        return np.int64
    return {str: np.int32, bool: bool}.get(column.type.python_type, float)


def write_columns(connection: Connection, table: Table, columns: Columns, **shared: Any) -> None:
    """Insert rows, each with the values of `shared` too. NaN is stored as null."""
    preparer = connection.dialect.identifier_preparer
    names = [*columns, *shared]
    target = f"{table.name} ({', '.join(map(preparer.quote, names))})"
    for rows in _in_parts(columns, shared):
        if connection.dialect.name == "sqlite":
            # SQLite itself makes null of NaN, and a whole number of 3.0 where the column has those.
            places = ", ".join("?" * len(names))
            connection.exec_driver_sql(f"INSERT INTO {target} VALUES ({places})", rows)
        else:
            _copy(connection, target, [isinstance(table.c[x].type, Integer) for x in names], rows)


def _in_parts(columns: Columns, shared: Mapping[str, Any]) -> Iterator[list[tuple[Any, ...]]]:
    """Python's own values: SQLite would store a NumPy integer as a blob."""
    for first in range(0, max(map(len, columns.values()), default=0), _ROWS_AT_ONCE):
        parts = (values[first : first + _ROWS_AT_ONCE] for values in columns.values())
        lists = [part if isinstance(part, list | tuple) else part.tolist() for part in parts]
        yield list(zip(*lists, *([x] * len(lists[0]) for x in shared.values()), strict=True))


def _copy(
    connection: Connection, target: str, whole: list[bool], rows: list[tuple[Any, ...]]
) -> None:
    """PostgreSQL takes rows many times faster by COPY than by INSERT."""
    import psycopg

    driver: Any = connection.connection.driver_connection
    statement = f"COPY {target} FROM STDIN"
    try:
        with driver.cursor() as cursor, cursor.copy(statement) as copy:
            for row in rows:
                copy.write_row(
                    [
                        None if x is None or x != x else int(x) if is_whole else x
                        for x, is_whole in zip(row, whole, strict=True)
                    ]
                )
    except psycopg.Error as error:
        if driver.broken:
            connection.invalidate()
        raise DBAPIError(statement, None, error, connection_invalidated=driver.broken) from None
