"""Without precedences any order would do, so whatever may hold them stops the reading."""

import re

from tsalbp_core.errors import doubt
from tsalbp_core.formats.findings import column_choice, place
from tsalbp_core.formats.kinds import kinds
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record, Sheet
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import PAIRS
from tsalbp_core.formats.table.roles.rows import Task
from tsalbp_core.formats.table.thresholds import MOST, PAIRED_ROWS, SAMPLE, TITLE_ROWS
from tsalbp_core.formats.table.values.ids import Ids, share_known
from tsalbp_core.formats.table.values.numbers import is_blank

_CURE = (
    "write them as one row an arc, under the titles From and To; if there are none, give "
    "--column predecessors=none"
)
_NONE = column_choice("There are no precedences", predecessors="none")


def refuse_columns(table: Table, rows: list[Record], ignored: list[int], ids: Ids) -> None:
    """`rows` are those of the tasks."""
    for column in ignored:
        cells, title = table.cells(column), table.header.at(column)
        counts = ([str(n + first) for n in range(len(ids.ids))] for first in (0, 1))
        role = words.meaning(title).role
        either = role in PAIRS[1] and words.meaning(title).exact
        if (
            not cells
            or column in table.ignored
            or cells in (ids.ids, *counts)
            or role in ("index", "station", "time", "area")
            or (role == "name" and words.meaning(title).exact)
            or _counts(title, [row.at(column) for row in rows], ids)
        ):
            continue
        if (share_known(ids, cells) or 0) >= MOST or ids.find(title) is not None or either:
            cause = f"column {table.title(column)} may hold predecessors, successors or neither"
            raise doubt(
                f"{table}: {cause}; say which with --column predecessors={table.option(column)}, "
                f"--column successors={table.option(column)} or --column predecessors=none",
                cause,
                [*table.list_choices(column), _NONE],
            )


def _counts(title: str, cells: list[str], ids: Ids) -> bool:
    """Whether numbers are no tasks: they count machines or the like, or name their own row."""
    if not all(cell.isdigit() or is_blank(cell) for cell in cells):
        return False
    known = words.unread_kind(title)[0] is kinds()["attribute"]
    return known or any(ids.find(cell) == task for task, cell in enumerate(cells) if cell)


def refuse_rows(table: Table, tasks: list[Task], ids: Ids) -> None:
    read = {task.row.number for task in tasks}
    for row in table.rows:
        if row.number not in read and _names_two(row, ids) and not words.is_total(row.filled[0]):
            where = place(table.sheet.label, row.number)
            raise doubt(f"found no precedences, but {where} may hold one; {_CURE}", "", [_NONE])


def refuse_sheets(sheets: list[Sheet], ids: Ids) -> None:
    for sheet in sheets:
        rows = sheet.rows[:SAMPLE]
        paired = sum(_names_two(row, ids) for row in rows)
        if paired >= PAIRED_ROWS * len(rows) or _is_matrix(sheet, ids):
            text = f"found no precedences, but {sheet.label} may hold them; {_CURE}"
            raise doubt(text, "", [_NONE])


def _is_matrix(sheet: Sheet, ids: Ids) -> bool:
    size = len(ids.ids)
    headed = any(
        len({*map(ids.find, row.filled)} - {None}) == size for row in sheet.rows[:TITLE_ROWS]
    )
    marks = sum(len(row.filled) == size and {*row.filled} <= {"0", "1"} for row in sheet.rows)
    return headed or marks == size


def _names_two(row: Record, ids: Ids) -> bool:
    pieces = [piece for cell in row.filled for piece in re.split(r"-*>|[<,;\u2192\s]", cell)]
    return len({ids.find(piece) for piece in (*row.filled, *pieces)} - {None}) > 1
