"""Marks the algorithms whose published points could not be checked, in any table."""

from collections.abc import Collection

from experiments.present.report.elements import Cell, Table

SUFFIX = " (unchecked)"
KEY = "Unchecked: published points without an assignment, which are taken on trust."
_NAMING = ("algorithm", "other")  # the columns of a table's data that hold labels


def marked(table: Table, labels: Collection[str]) -> Table:
    """In words, so that the mark stays with a row or a column that is copied out."""
    if not labels:
        return table

    def cell(of: Cell) -> Cell:
        return of._replace(text=of.text + SUFFIX) if of.algorithm in labels else of

    header = [title + SUFFIX * (title in labels) for title in table.header]
    rows = [list(map(cell, row)) for row in table.rows]
    data, naming = table.data, [name for name in _NAMING if name in table.data]
    if naming and "unchecked" not in data:
        data = data.assign(unchecked=data[naming].isin(list(labels)).any(axis="columns"))
    is_named = header != list(table.header) or rows != list(map(list, table.rows))
    caption = f"{table.caption} {KEY}".strip() if is_named else table.caption
    return table._replace(caption=caption, header=header, rows=rows, data=data)
