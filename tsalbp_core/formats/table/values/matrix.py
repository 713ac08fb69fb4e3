"""A precedence matrix: a row and a column for each task, and a mark for each arc."""

from tsalbp_core.errors import InputError
from tsalbp_core.formats.findings import place
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record, Sheet
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import IDS
from tsalbp_core.formats.table.thresholds import NEARLY_ALL, SAMPLE, TITLE_ROWS
from tsalbp_core.formats.table.values.arcs import MATRIX, Source
from tsalbp_core.formats.table.values.ids import key, shape
from tsalbp_core.formats.table.values.numbers import is_blank

_LABEL_COLUMNS = 5  # the tasks' ids have a title that says so, or are among these first columns


def in_table(table: Table) -> Source | None:
    """The matrix under a table's header. Its columns lose any other meaning, as T1 has."""
    header = table.header
    for labels in dict.fromkeys([*table.columns(*IDS)[:_LABEL_COLUMNS], *range(_LABEL_COLUMNS)]):
        rows = [r for r in table.rows if r.at(labels) and not words.is_total(r.at(labels))]
        ids = {key(row.at(labels)) for row in rows}
        titled = [i for i, title in enumerate(header.cells) if title and i != labels]
        marked = [i for i in titled if key(header.at(i)) in ids and _holds_marks(rows, i)]
        # The first task needs no column, or the last no row.
        if len(marked) < max(2, len(ids) - 1):
            continue
        if not table.columns("time") or set(table.columns("time")) <= set(marked):
            marked = [
                i
                for i in titled
                if _holds_marks(rows, i) and not words.is_total(header.at(i)) and i >= marked[0] - 1
            ]
        # A marked column whose task has no row is reported, and not left out.
        forms = {shape(header.at(i)) for i in marked} - {"words"}
        marked += [
            i
            for i in titled
            if i not in marked
            and marked[0] - 1 <= i <= marked[-1] + 1
            and not table.meanings[i].role
            if shape(header.at(i)) in forms and _holds_marks(rows, i)
        ]
        for column in marked:
            table.give(column, "matrix")
        return _source(table.sheet, [(row.at(labels), row) for row in rows], header, marked)
    return None


def on_sheet(sheet: Sheet, ids: list[str]) -> Source | None:
    """A matrix that has a sheet to itself. Without labels, it follows the order of `ids`."""
    square = len(sheet.rows) == len(ids) > 2 and all(len(r.filled) == len(ids) for r in sheet.rows)
    if square and all({*row.filled} <= {"0", "1", "-1"} for row in sheet.rows):
        rows = [Record(row.number, row.filled) for row in sheet.rows]
        labelled = list(zip(ids, rows, strict=True))
        return _source(sheet, labelled, Record(0, ids), list(range(len(ids))))
    for top, header in enumerate(sheet.rows[:TITLE_ROWS]):
        below = sheet.rows[top + 1 :]
        if below and sheet.delimiter and all(len(r.cells) == len(header.cells) + 1 for r in below):
            header = Record(header.number, ["", *header.cells])  # R writes no corner
        table = Table(sheet, header, [words.Meaning()] * len(header.cells), below)
        if source := in_table(table):
            return source
    return None


def _sign(cell: str) -> int | None:
    """1 for a mark, -1 for a mark of the opposite direction, 0 for none."""
    if cell in ("", "0", "1", "-1"):
        return int(cell or 0)
    if key(cell) in ("1", "+1") or words.fold(cell) in words.cell_words("marks"):
        return 1
    unmarked = key(cell) == "0" or is_blank(cell) or words.fold(cell) in words.cell_words("none")
    return 0 if unmarked or words.fold(cell) in words.cell_words("unmarked") else None


def _holds_marks(rows: list[Record], column: int) -> bool:
    signs = [_sign(row.at(column)) for row in rows[:SAMPLE]]
    return signs.count(None) <= max(1, (1 - NEARLY_ALL) * len(signs)) and set(signs) != {None}


def _source(
    sheet: Sheet, rows: list[tuple[str, Record]], header: Record, columns: list[int]
) -> Source:
    """One row an arc. A mark on the diagonal is only there to guide the eye."""
    arcs = []
    for task, row in rows:
        for column in columns:
            other = header.at(column)
            if (sign := _sign(row.at(column))) == 0 or key(other) == key(task):
                continue
            if sign is None:
                raise InputError(
                    f"{place(sheet.label, row.number)}: the matrix has {row.at(column)[:40]!r} "
                    f"for tasks {task} and {other}; write 1 for a precedence, and 0 for none"
                )
            arcs.append(Record(row.number, [task, other][::sign]))
    table = Table(sheet, Record(header.number, ["", ""]), [words.Meaning()] * 2, arcs)
    return Source(table, "successors", [1], [0], directed=False, form=MATRIX)
