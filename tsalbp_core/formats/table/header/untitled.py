"""A table whose titles are missing or say nothing. Letters or cells tell what each column is."""

import itertools
import re
from dataclasses import replace

from tsalbp_core.formats.findings import Findings, column_choice, place, stop
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table.cells.grid import (
    Record,
    Sheet,
    column_of,
    counts_rows,
    is_letter,
    is_value,
    letter,
)
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import meanings_of
from tsalbp_core.formats.table.thresholds import BOX_ROWS, MOST, NEARLY_ALL, SAMPLE, TOP_ROWS
from tsalbp_core.formats.table.values.ids import Ids, shape
from tsalbp_core.formats.table.words import LISTS

_MOST_COLUMNS = 30  # every pair of them is tried
_MOST_OFFERED = 6  # readings in a message


def by_letters(sheet: Sheet, reading: Reading, findings: Findings) -> list[Table]:
    """The table whose columns the user has named by their letters, if there is one."""
    names = reading.names("time") or reading.names("station")
    if not names or not all(map(is_letter, names)) or not reading.names("task"):
        return []
    for start, row in enumerate(sheet.rows[:TOP_ROWS]):
        cells = [row.at(column_of(name)) for name in names]
        if any(map(is_value, cells)) or (reading.names("station") and re.search(r"\d", cells[0])):
            table = _table_from(sheet, start, reading)
            if table.header.number:
                findings.note(f"read {table} as the titles")
            return [table]
    return []


def by_cells(sheet: Sheet, reading: Reading, findings: Findings) -> Table | None:
    """The table on a sheet where no header was found, unless it can be read in two ways."""
    rows = sheet.rows[:TOP_ROWS]
    lone = all(len(row.filled) == 1 for row in rows)
    valued = (
        n for n, r in enumerate(rows) if any(map(is_value, r.cells)) and (lone or r.filled[1:])
    )
    if (start := next(valued, None)) is None or len(sheet.rows) - start < 2:
        return None
    titled = start and (len(rows[start - 1].filled) > 1 or len(rows[start].filled) == 1)
    if titled and (table := Table.under(sheet, start - 1, reading)).columns("time"):
        return table
    if reading.arcs and not start and all(len(row.cells) == 1 for row in sheet.rows):
        return _table_from(sheet, start, reading, time="A")  # the arcs number its rows
    readings = _readings(sheet.rows[start:], reading)[:_MOST_OFFERED]
    if len(readings) > 1 and not titled:
        options = ", or ".join(f"--column task={i} --column time={j}" for i, j in readings)
        choices = (
            column_choice(f"Tasks in {i}, times in {j}", task=i, time=j) for i, j in readings
        )
        raise stop("several_readings", options=options, choices=choices)
    if len(readings) != 1:
        return None
    table = _table_from(sheet, start, reading, task=readings[0][0], time=readings[0][1])
    if table.header.filled:  # under titles that we do not know, numbers may be anything
        return None
    findings.note("the table has no header, so its columns were told apart by their cells")
    return table


def _table_from(sheet: Sheet, start: int, reading: Reading, **letters: str) -> Table:
    """The table whose first row with a time is at this position, with any titles above that."""
    if start > max(BOX_ROWS, len(sheet.rows) - start):  # as where it was copied from a PDF
        raise stop("stacked_columns", place(sheet.label, sheet.rows[start].number), rows=start)
    reading = replace(reading, columns={k: [x] for k, x in letters.items()} | {**reading.columns})
    task = next(iter(reading.names("task")), "")
    while start and is_letter(task) and _is_task(sheet.rows[start - 1 :], column_of(task)):
        start -= 1
    above = sheet.rows[start - 1] if start and sheet.rows[start - 1].filled[1:] else Record(0, [])
    width = max(len(row.cells) for row in sheet.rows)
    header = Record(above.number, above.cells + [""] * (width - len(above.cells)))
    return Table(sheet, header, meanings_of(header.cells, reading), sheet.rows[start:])


def _is_task(rows: list[Record], column: int) -> bool:
    """Whether the first row is a task though it has no time, since its id is like the others."""
    row, *below = rows[: TOP_ROWS + 1]
    task, ids = row.at(column), [other.at(column) for other in below]
    if not task or (row.cells[1:] and all(cell == letter(i) for i, cell in enumerate(row.cells))):
        return False
    referred = any(task in other.cells for other in below)
    return task not in ids and (referred or shape(task) == shape(ids[0]) != "words")


def _readings(rows: list[Record], reading: Reading) -> list[tuple[str, str]]:
    """Each valid choice of the columns of ids and of times, as their letters."""
    width = min(_MOST_COLUMNS, max(len(row.cells) for row in rows))
    cells = {i: [row.at(i) for row in rows[:SAMPLE] if row.at(i)] for i in range(width)}
    cells = {i: filled for i, filled in cells.items() if filled}
    full = [i for i in cells if len(cells[i]) >= NEARLY_ALL * len(rows[:SAMPLE]) and rows[0].at(i)]
    ids = [i for i in full if len(set(cells[i])) >= NEARLY_ALL * len(cells[i])]
    times = [i for i in full if sum(map(is_value, cells[i])) >= NEARLY_ALL * len(cells[i])]
    times = [i for i in times if not counts_rows(list(filter(is_value, cells[i])))] or times
    ids, times = (
        [column_of(name) for name in reading.names(role)[:1] if is_letter(name)] or found
        for role, found in (("task", ids), ("time", times))
    )
    lists = {
        pair: _list_columns(rows, pair[0], [i for i in cells if i not in pair])
        for pair in itertools.product(ids, times)
        if pair[0] != pair[1]
    }
    valid = [pair for pair in lists if lists[pair]] or list(lists)
    valid = [p for p in valid if not any(_are_inverse(rows, *p, i) for i in lists[p])] or valid
    if len({time for _, time in valid}) == 1 and not lists[valid[0]]:
        del valid[1:]  # without precedences, it makes no difference which column names a task
    return [(letter(task), letter(time)) for task, time in valid]


def complete(table: Table, reading: Reading) -> None:
    """Find the precedences and the names of a table that has no titles."""
    if table.header.filled or not table.columns("task"):
        return
    task, free = table.columns("task")[0], [i for i in table.columns("") if table.cells(i)]
    if not table.columns(*LISTS) and not any(map(reading.drops, LISTS)):
        lists = _list_columns(table.rows, task, free)
        if len(lists) == 2 and _are_inverse(table.rows, task, *lists):
            table.give(lists[1], "successors", vague=True)
        # Further columns that do not continue the first are for the user to explain.
        if lists and (table.columns("successors") or lists[-1] - lists[0] < len(lists)):
            table.give(lists[0], "predecessors", vague=True)
        free = [i for i in free if i not in lists]
    for column in free if "name" not in reading.columns else ():
        cells = table.cells(column)
        wordy = sum(shape(cell) == "words" for cell in cells) > MOST * len(cells)
        if wordy and len(set(cells)) > MOST * len(table.rows):
            table.give(column, "name")
            return


def _list_columns(rows: list[Record], task: int, columns: list[int]) -> list[int]:
    """The columns that name other tasks. Some task has no predecessor, so one cell names none."""
    ids, found = Ids((row.at(task) for row in rows), "list"), []
    for column in columns:
        lists = [ids.read(row.at(column)) for row in rows[:SAMPLE]]
        own = sum(position in each.tasks for position, each in enumerate(lists))
        starts = any(not each.tasks and each.sound for each in lists) or len(rows) > SAMPLE
        known = ids.share([row.at(column) for row in rows if row.at(column)])
        if starts and known >= NEARLY_ALL and own <= (1 - NEARLY_ALL) * len(lists):
            found.append(column)
    return found


def _are_inverse(rows: list[Record], task: int, first: int, second: int) -> bool:
    """Whether two columns give the same arcs, one as predecessors and one as successors."""
    ids = Ids((row.at(task) for row in rows), "list")
    one, other = (
        {(own, j) for own, row in enumerate(rows) for j in ids.read(row.at(column)).tasks}
        for column in (first, second)
    )
    return bool(one) and one == {(j, own) for own, j in other}
