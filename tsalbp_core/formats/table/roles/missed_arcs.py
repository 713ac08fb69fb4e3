"""Without precedences any order would do, so whatever may hold them stops the reading."""

import re

from tsalbp_core.formats.findings import column_choice, place, stop
from tsalbp_core.formats.kinds import kinds
from tsalbp_core.formats.table.cells.grid import Record, Sheet, is_blank
from tsalbp_core.formats.table.header.locate import has_tasks
from tsalbp_core.formats.table.header.titles import ENDS
from tsalbp_core.formats.table.roles.left_out import LeftOut
from tsalbp_core.formats.table.thresholds import MOST, PAIRED_ROWS, SAMPLE, TITLE_ROWS
from tsalbp_core.formats.table.values.ids import Ids
from tsalbp_core.formats.table.words import is_total

_NONE = column_choice("There are no precedences", predecessors="none")


def refuse(left: LeftOut) -> None:
    """Ask about the first column, row or sheet that was left out, and that names tasks."""
    table, ids = left.contents.table, left.ids
    for column in (*left.columns(table), left.places.name):
        if column is not None and column not in table.ignored and _may_be_list(left, column):
            names = {"title": table.title(column), "option": table.option(column)}
            raise stop("may_be_arcs", table, choices=[*table.list_choices(column), _NONE], **names)
    read = {row.number for row in left.rows}
    for row in table.rows:
        if row.number not in read and _names_two(row, ids) and not is_total(row.filled[0]):
            raise stop("missed_arcs", where=place(table.sheet.label, row.number), choices=[_NONE])
    for sheet in left.contents.spare_sheets:
        if _may_be_arcs(sheet, ids) and not has_tasks(sheet, left.reading):
            raise stop("missed_arcs", where=sheet.label, choices=[_NONE])


def _may_be_list(left: LeftOut, column: int) -> bool:
    table, ids = left.contents.table, left.ids
    said, cells, own = table.said(column), table.cells(column), [r.at(column) for r in left.rows]
    counts = ([str(n + first) for n in range(len(ids.ids))] for first in (0, 1))
    if cells in ([], ids.ids, *counts):
        return False
    if said.role in ("index", "station", "time", "area") or said.plainly("name"):
        return False
    # Numbers are no tasks where they count machines or the like, or where one names its own row.
    if all(cell.isdigit() or is_blank(cell) for cell in own) and (
        said.kind is kinds()["attribute"] or any(ids.find(c) == j for j, c in enumerate(own) if c)
    ):
        return False
    return (ids.share(cells) or 0) >= MOST or said.text in ids or said.plainly(*ENDS[1])


def _may_be_arcs(sheet: Sheet, ids: Ids) -> bool:
    """Whether a sheet has many pairs of tasks, or the titles or the marks of a matrix."""
    size, rows = len(ids.ids), sheet.rows[:SAMPLE]
    paired = sum(_names_two(row, ids) for row in rows) >= PAIRED_ROWS * len(rows)
    headed = any(len({*map(ids.find, row.filled)} - {None}) == size for row in rows[:TITLE_ROWS])
    marks = sum(len(row.filled) == size and {*row.filled} <= {"0", "1"} for row in sheet.rows)
    return paired or headed or marks == size


def _names_two(row: Record, ids: Ids) -> bool:
    pieces = [piece for cell in row.filled for piece in re.split(r"-*>|[<,;\u2192\s]", cell)]
    return len({ids.find(piece) for piece in (*row.filled, *pieces)} - {None}) > 1
