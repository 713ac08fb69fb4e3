"""Arcs without the usual titles: two tasks in a row, or in one cell as `1;2` or `1 -> 2`."""

import re
from dataclasses import replace

from tsalbp_core.errors import InputError
from tsalbp_core.formats.findings import place
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Numeric, Record, Sheet, Unusable
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import IDS, LISTS, is_letter
from tsalbp_core.formats.table.thresholds import MOST
from tsalbp_core.formats.table.values.arcs import Source
from tsalbp_core.formats.table.values.ids import Ids
from tsalbp_core.formats.table.values.numbers import unusable

_ARROW = re.compile(r"\s*(?:[-=]*>|<(?!-)|\u2192|\u227a)\s*")
# From the strongest to the weakest, since an id may hold a weaker one.
_SEPARATORS = [
    _ARROW,
    *map(re.compile, (r"\s*[;|]\s*", r"\s*,\s*", r"\s*/\s*", r"\s+", r"\s*-\s*")),
]
_BRACKETS = "()[]{} ,"


def possible_ids(table: Table) -> Ids:
    """Whatever may name a task, before the column of ids is known: a cell, or a row's number."""
    amounts = table.columns("time", "area", *LISTS)
    columns = [i for i in range(table.width) if i not in amounts]
    cells = dict.fromkeys(cell for column in columns for cell in table.cells(column))
    if not any(cell.isdigit() for i in table.columns(*IDS) for cell in table.cells(i)):
        cells |= dict.fromkeys(map(str, range(table.rows[-1].number + 1)))
    return Ids(cells)


def on_sheet(sheet: Sheet, ids: Ids, reading: Reading, *, announced: bool) -> Source | None:
    """Pairs may also be tasks that must share a station, so something has to call them arcs.

    That may be the sheet's name or its titles, or the user, who has then `announced` them.
    """
    split = [Record(row.number, ends_of(row, ids, sheet)) for row in sheet.rows]
    top = next((n for n, row in enumerate(split) if _is_pair(row, ids)), len(split))
    while top and not _is_header(split[top - 1], ids):  # a mistyped pair, or a task without any
        top -= 1
    header = split[top - 1] if top else Record(0, [])
    rows = [row for row in split[top:] if row.cells != ["-1", "-1"]]
    names = [sheet.name, *(row.filled[0] for row in sheet.rows[:top] if len(row.filled) == 1)]
    ends = [words.cell_words("ends").intersection(words.split(title)) for title in header.cells]
    if not (announced or any(map(words.says_arcs, names)) or (len(ends) == 2 and all(ends))):
        return None
    paired = [row for row in rows if len(row.cells) > 1 or ids.find(row.cells[0]) is None]
    if not paired or sum(_is_pair(row, ids) for row in paired) < MOST * len(paired):
        return None
    if odd := next((row for row in paired if len(row.cells) != 2), None):
        raise InputError(
            f"{place(sheet.label, odd.number)}: expected a precedence of two tasks, but found "
            f"{' '.join(odd.cells)[:40]!r}"
        )
    first, second = (next(iter(reading.names(role)), "") for role in ("from", "to"))
    lettered = is_letter(first) and is_letter(second)
    turned = lettered and first > second
    table = Table(
        sheet,
        Record(header.number, ["", ""]),
        [words.Meaning(role) for role in ("from", "to")[:: -1 if turned else 1]],
        paired,
    )
    arrows = all(_ARROW.search(" ".join(row.filled)) for row in sheet.rows[top:])
    owner, listed = table.columns("from"), table.columns("to")
    return Source(table, "successors", listed, owner, lettered or arrows, "the list of pairs")


def under_heading(table: Table, ids: Ids, reading: Reading) -> Source | None:
    """Pairs under the tasks, after a heading such as `Precedences`. They leave the table."""
    for position, row in enumerate(table.rows):
        heading = len(row.filled) == 1 and words.says_arcs(row.filled[0])
        if heading and ids.find(row.filled[0]) is not None and position:
            part = replace(table.sheet, rows=table.rows[position + 1 :])
            if source := on_sheet(part, ids, reading, announced=True):
                del table.rows[position:]
                return source._replace(table=replace(source.table, sheet=table.sheet))
    return None


def in_column(table: Table, ids: Ids, reading: Reading) -> Source | None:
    """Pairs beside the tasks, under a title such as `Arcs`. They leave the table."""
    for column, title in enumerate(table.header.cells):
        if table.meanings[column].role or not words.says_arcs(title):
            continue
        rows = [Record(row.number, [row.at(column)]) for row in table.rows if row.at(column)]
        if not all(len(ends_of(row, ids, table.sheet)) == 2 for row in rows):
            continue
        if source := on_sheet(replace(table.sheet, rows=rows), ids, reading, announced=True):
            table.give(column, "pairs")
            table.rows = [row for row in table.rows if row.filled != [row.at(column)]]
            return source._replace(table=replace(source.table, sheet=table.sheet))
    return None


def ends_of(row: Record, ids: Ids, sheet: Sheet) -> list[str]:
    """A row's cells, with a pair that was typed in one cell, or round an arrow, taken apart."""
    cells = row.filled
    if len(cells) == 3 and _ARROW.fullmatch(cells[1]):
        return cells[::2]
    if len(cells) == 2:
        return [cell if ids.find(cell) is not None else cell.strip(_BRACKETS) for cell in cells]
    if len(cells) != 1:
        return cells
    where = place(sheet.label, row.number)
    if isinstance(cells[0], Unusable) and (sheet.file or words.says_arcs(sheet.name)):
        raise InputError(f"{where}: the precedence is {unusable(cells[0])}")
    if isinstance(cells[0], Numeric) and (found := ids.read(cells[0])).doubts:
        ends = [ids.ids[task] for task in (*found.tasks, *found.doubts[0][1])]
        if len(ends) > 2 and (sheet.file or words.says_arcs(sheet.name)):
            raise InputError(
                f"{where}: {cells[0]} may be the precedence {ends[0]},{ends[1]} or "
                f"{ends[0]},{ends[2]}; retype it with a semicolon"
            )
        return ends
    splits = (separator.split(cells[0].strip(_BRACKETS)) for separator in _SEPARATORS)
    pairs = [pieces for pieces in splits if len(pieces) == 2 and all(pieces)]
    known = [pair for pair in pairs if any(ids.find(end) is not None for end in pair)]
    return known[0] if known else cells


def _is_pair(row: Record, ids: Ids) -> bool:
    """The second cell may be a list, as where each row has a task and its predecessors."""
    if len(row.cells) != 2 or ids.find(row.cells[0]) is None:
        return False
    found = ids.read(row.cells[1])
    return bool(found.tasks or found.nones) and not found.unknown


def _is_header(row: Record, ids: Ids) -> bool:
    return all(ids.find(cell) is None for cell in row.cells)
