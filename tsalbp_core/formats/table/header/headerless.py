"""A table whose header is missing, or names only the time. Its cells tell what each column is."""

import itertools
from collections.abc import Callable
from dataclasses import replace

from tsalbp_core.errors import doubt
from tsalbp_core.formats.findings import Findings, column_choice
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table.cells.grid import Record, Sheet, column_of, letter
from tsalbp_core.formats.table.header import layout
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import LISTS, is_letter, is_value
from tsalbp_core.formats.table.roles.columns import counts_rows
from tsalbp_core.formats.table.thresholds import MOST, NEARLY_ALL, SAMPLE, TOP_ROWS
from tsalbp_core.formats.table.values.ids import Ids, shape, share_known

_MOST_COLUMNS = 30  # every pair of them is tried
_MOST_OFFERED = 6  # readings in a message


def find_table(sheet: Sheet, reading: Reading, findings: Findings) -> Table | None:
    """The table on a sheet where no header was found, unless it can be read in two ways."""
    rows = sheet.rows[:TOP_ROWS]
    start = next((n for n, row in enumerate(rows) if _may_be_task(row, rows)), None)
    if start is None or len(sheet.rows) - start < 2:
        return None
    titled = start and (len(rows[start - 1].filled) > 1 or len(rows[start].filled) == 1)
    if titled and (table := layout.table_under(sheet, start - 1, reading)).columns("time"):
        return table
    if reading.arcs and not start and all(len(row.cells) == 1 for row in sheet.rows):
        lettered = replace(reading, columns={"time": ["A"], **reading.columns})
        return layout.table_from(sheet, start, lettered, findings)  # the arcs number its rows
    readings = _readings(sheet.rows[start:], reading)
    if len(readings) > 1 and not titled:
        options = (
            f"--column task={letter(i)} --column time={letter(j)}"
            for i, j in readings[:_MOST_OFFERED]
        )
        cause = "the table has no header, and can be read in several ways"
        choices = (
            column_choice(f"Tasks in {task}, times in {time}", task=task, time=time)
            for task, time in (map(letter, pair) for pair in readings[:_MOST_OFFERED])
        )
        raise doubt(f"{cause}; add titles, or choose with {', or '.join(options)}", cause, choices)
    if len(readings) != 1:
        return None
    layout.refuse_stacked(sheet, start)
    task, time = ([letter(column)] for column in readings[0])
    lettered = replace(reading, columns={"task": task, "time": time, **reading.columns})
    table = layout.table_from(sheet, start, lettered, Findings())
    if table.header.filled:  # under titles that we do not know, numbers may be anything
        return None
    findings.note("the table has no header, so its columns were told apart by their cells")
    return table


def complete(table: Table, reading: Reading) -> None:
    """Find the precedences and the names of a table that has no titles."""
    if table.header.filled or not table.columns("task"):
        return
    free = [i for i in range(table.width) if not table.meanings[i].role and table.cells(i)]
    if not table.columns(*LISTS) and not any(map(reading.drops, LISTS)):
        lists = _list_columns(table.rows, table.columns("task")[0], free)
        if len(lists) == 2 and _are_inverse(table.rows, table.columns("task")[0], *lists):
            for column, role in zip(lists, LISTS, strict=True):
                table.give(column, role, vague=True)
        # Further columns that do not continue the first are for the user to explain.
        elif lists and all(b == a + 1 for a, b in itertools.pairwise(lists)):
            table.give(lists[0], "predecessors", vague=True)
        free = [i for i in free if i not in lists]
    wordy = [i for i in free if _share(table.cells(i), lambda cell: shape(cell) == "words") > MOST]
    names = [i for i in wordy if len(set(table.cells(i))) > MOST * len(table.rows)]
    if names and "name" not in reading.columns:
        table.give(names[0], "name")


def _may_be_task(row: Record, rows: list[Record]) -> bool:
    lone = all(len(other.filled) == 1 for other in rows)
    return any(map(is_value, row.cells)) and (lone or len(row.filled) > 1)


def _readings(rows: list[Record], reading: Reading) -> list[tuple[int, int]]:
    """Each valid choice of the columns of ids and of times."""
    width = min(_MOST_COLUMNS, max(len(row.cells) for row in rows))
    cells = {i: [row.at(i) for row in rows[:SAMPLE] if row.at(i)] for i in range(width)}
    cells = {i: filled for i, filled in cells.items() if filled}
    full = [i for i in cells if len(cells[i]) >= NEARLY_ALL * len(rows[:SAMPLE]) and rows[0].at(i)]
    ids = [i for i in full if len(set(cells[i])) >= NEARLY_ALL * len(cells[i])]
    times = [i for i in full if _share(cells[i], is_value) >= NEARLY_ALL]
    times = [i for i in times if not counts_rows([c for c in cells[i] if is_value(c)])] or times
    ids, times = (
        [column_of(name) for name in reading.names(role)[:1] if is_letter(name)] or found
        for role, found in (("task", ids), ("time", times))
    )
    lists = {
        (task, time): _list_columns(rows, task, [i for i in cells if i not in (task, time)])
        for task, time in itertools.product(ids, times)
        if task != time
    }
    valid = [pair for pair in lists if lists[pair]] or list(lists)
    valid = [
        (task, time)
        for task, time in valid
        if not any(_are_inverse(rows, task, time, other) for other in lists[task, time])
    ] or valid
    if len({time for _, time in valid}) == 1 and not lists[valid[0]]:
        return valid[:1]  # without precedences, it makes no difference which column names a task
    return valid


def _list_columns(rows: list[Record], task: int, columns: list[int]) -> list[int]:
    """The columns that name other tasks. Some task has no predecessor, so one cell names none."""
    ids = Ids((row.at(task) for row in rows), "list")
    found = []
    for column in columns:
        lists = [ids.read(row.at(column)) for row in rows[:SAMPLE]]
        own = sum(position in each.tasks for position, each in enumerate(lists))
        starts = any(not each.tasks and each.sound for each in lists) or len(rows) > SAMPLE
        known = share_known(ids, [row.at(column) for row in rows if row.at(column)]) or 0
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


def _share(cells: list[str], fits: Callable[[str], bool]) -> float:
    return sum(map(fits, cells)) / len(cells)
