"""Runs' fronts as one table, of checked lines and of published points without an assignment."""

from collections.abc import Callable
from typing import Any

import pandas as pd
from sqlalchemy import Connection, Select, Table

from storage.read.queries import frame
from storage.schema import tables as schema
from storage.schema.vectors import OWN_COLUMNS


def read_fronts(connection: Connection, rows_of: Callable[[Table], Select[Any]]) -> pd.DataFrame:
    """What `rows_of` selects from each of the two tables, with a column `unchecked`.

    An unchecked point has NaN for all that its table did not give.
    """
    lines = frame(connection, rows_of(schema.points)).assign(unchecked=False)
    if (others := frame(connection, rows_of(schema.unchecked_points))).empty:
        return lines
    names = lines.columns.union(others.columns, sort=False)
    numbers = [*OWN_COLUMNS, "efficiency", "smoothness", "lower_bound"]
    parts = (lines, others.assign(unchecked=True, optimal=False))
    kinds = dict.fromkeys(numbers, float) | {"optimal": bool}
    both = pd.concat([part.reindex(columns=names).astype(kinds) for part in parts if len(part)])
    if both["stations"].notna().all():
        both = both.astype({"stations": int})
    return both.sort_values(["run_id", "position"], kind="stable", ignore_index=True)
