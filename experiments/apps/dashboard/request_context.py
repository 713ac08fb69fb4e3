"""One request: its database, and how it wants each table sorted and paged."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Annotated, Any
from urllib.parse import urlencode

import pandas as pd
from fastapi import Depends, HTTPException, Query, Request

from experiments.apps.dashboard.page import Listing
from experiments.apps.dashboard.results import Results
from experiments.present.report.elements import Cell, Table
from storage.read.sweep_reader import SweepReader, read_sweep

PAGE_ROWS = 20

Record = Mapping[Any, Any]
Columns = Mapping[str, tuple[str, Callable[[Record], Cell]]]  # by name: its title and its cells


class _RequestContext:
    def __init__(
        self,
        request: Request,
        sort: Annotated[
            list[str] | None,
            Query(description="TABLE:N sorts a table by its Nth column, and TABLE:-N downwards."),
        ] = None,
        page: Annotated[
            list[str] | None, Query(description=f"TABLE:N gives its Nth page of {PAGE_ROWS} rows.")
        ] = None,
        csv: Annotated[
            str | None, Query(description="A table's name, to get all its rows as CSV instead.")
        ] = None,
    ) -> None:
        if any("\0" in value for _, value in request.query_params.multi_items()):
            # PostgreSQL would refuse it in a name, and end a query at it.
            raise HTTPException(400, "the address holds a null character")
        self.request, self.csv = request, csv
        self.results: Results = request.app.state.results
        self._sorts, self._pages = _by_table(sort or []), _by_table(page or [])

    @contextmanager
    def read_sweep(self, sweep: str) -> Iterator[SweepReader]:
        with read_sweep(self.results.database, sweep) as reader:
            yield reader

    def order(self, table: str, columns: int) -> tuple[int, bool] | None:
        """The column to sort by, from 0, and whether downwards."""
        wanted = self._sorts.get(table, 0)
        return (abs(wanted) - 1, wanted < 0) if 0 < abs(wanted) <= columns else None

    def window(self, table: str, total: int | None = None) -> slice:
        if self.csv == table:
            return slice(0, None)
        page = self._pages.get(table, 1)
        if total is not None:
            page = min(page, -(-total // PAGE_ROWS))
        return slice((max(page, 1) - 1) * PAGE_ROWS, max(page, 1) * PAGE_ROWS)

    def listing(self, table: Table) -> Listing | None:
        """A page of one of the report's tables."""
        rows = list(table.rows)
        if order := self.order(table.name, len(table.header)):
            column, downwards = order
            if table.numeric[column]:
                sign = -1 if downwards else 1
                rows.sort(
                    key=lambda row: (row[column].value is None, sign * (row[column].value or 0))
                )
            else:
                rows.sort(key=lambda row: row[column].text, reverse=downwards)
        window = self.window(table.name, len(rows))
        return paged(table._replace(rows=rows[window]), window, len(rows))

    def frame(
        self, name: str, title: str, caption: str, data: pd.DataFrame, columns: Columns
    ) -> Listing | None:
        """A page of a DataFrame. Only the rows that are shown are made into cells."""
        if order := self.order(name, len(columns)):
            data = data.sort_values(list(columns)[order[0]], ascending=not order[1], kind="stable")
        window = self.window(name, len(data))
        table = make_table(name, title, caption, data.iloc[window], columns)
        return paged(table._replace(data=data), window, len(data))

    def address(self, key: str, table: str, value: int | None = None) -> str:
        """This page's address, with a table's `sort` or `page` changed, or to get it as `csv`."""
        dropped = {"page", key}  # another order starts at its first page
        kept = [
            (name, given)
            for name, given in self.request.query_params.multi_items()
            if not (name in dropped and given.rpartition(":")[0] == table)
        ]
        return f"?{urlencode([*kept, (key, table if value is None else f'{table}:{value}')])}"


RequestContext = Annotated[_RequestContext, Depends(_RequestContext)]


def make_table(name: str, title: str, caption: str, data: pd.DataFrame, columns: Columns) -> Table:
    rows = [[cell(record) for _, cell in columns.values()] for record in data.to_dict("records")]
    return Table(name, title, caption, [header for header, _ in columns.values()], rows, data)


def paged(table: Table, window: slice, total: int) -> Listing | None:
    return Listing(table, window.start, total, (window.stop or total) < total) if total else None


def _by_table(values: Sequence[str]) -> dict[str, int]:
    matches = (re.fullmatch(r"(.+):(-?[0-9]{1,7})", value) for value in values)
    return {match[1]: int(match[2]) for match in matches if match}
