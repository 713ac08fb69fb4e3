"""The tables on a sheet, each found by its header."""

import itertools
import re
from dataclasses import replace

from tsalbp_core.errors import InputError, listing
from tsalbp_core.formats.findings import Findings, place, stop
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record, Sheet, is_value, letter
from tsalbp_core.formats.table.header import titles, untitled, yamazumi
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import ENDS, header_score, meanings_of, roles_of
from tsalbp_core.formats.table.roles.sources import is_pairs
from tsalbp_core.formats.table.thresholds import BOX_ROWS, SAMPLE, TOP_ROWS
from tsalbp_core.formats.table.words import IDS, Meaning

_UNIT_OR_BLANK = re.compile(r"[-#]?|[(\[]\D*[)\]]")
_WIDEST_LEFT = 50  # columns of a table that has another beside it; each cut copies the table


def find_tables(sheet: Sheet, reading: Reading, findings: Findings) -> list[Table]:
    """Try the layouts in turn: under titles, a yamazumi, by letters, and across the page."""
    tables = _titled(sheet, reading)
    timed = any(table.columns("time") for table in tables)
    if not timed and (table := yamazumi.find_table(sheet, reading)):
        stations = listing(map(table.title, table.stations))
        findings.note(f"each time stands under its station: {stations}")
        return [table]
    if tables := tables or untitled.by_letters(sheet, reading, findings):
        return tables
    if len(sheet.rows) > TOP_ROWS:
        return []
    columns = itertools.zip_longest(*(row.cells for row in sheet.rows), fillvalue="")
    turned = [Record(i, list(cells)) for i, cells in enumerate(columns, start=1) if any(cells)]
    if tables := _titled(Sheet(sheet.name, turned, file=sheet.file, turned=True), reading):
        findings.note("the tasks run across the page, so each column was read as a row")
    return tables


def _titled(sheet: Sheet, reading: Reading) -> list[Table]:
    """The tables that stand one under another, each under its own titles."""
    top = (n for n in _possible_headers(sheet) if header_score(sheet.rows[n].cells, reading))
    if (start := next(top, None)) is None:
        return []
    tables = [replace(Table.under(sheet, start, reading), rows=[])]
    for position, row in enumerate(sheet.rows[start + 1 :], start + 1):
        table = tables[-1]
        if row.filled == table.header.filled:  # repeated on each printed page
            continue
        if _starts_table(table, sheet.rows[position - 1 : position + 2], reading):
            tables.append(Table(sheet, row, meanings_of(row.cells, reading)))
        elif not table.rows and (joined := _with_subtitles(table, row)):
            header = Record(table.header.number, joined)
            tables[-1] = Table(sheet, header, meanings_of(joined, reading))
        else:
            table.rows.append(row)
    for earlier, table in reversed(list(itertools.pairwise(tables))):
        if earlier.rows and not table.rows:  # so it was no header after all
            earlier.rows.append(table.header)
    return [table for table in tables if table.rows]


def _possible_headers(sheet: Sheet) -> list[int]:
    rows = [row.cells for row in sheet.rows[: TOP_ROWS + 1]]
    pairs = enumerate(zip(rows[:TOP_ROWS], [*rows[1:], []], strict=False))
    return [position for position, pair in pairs if not titles.is_title_row(*pair)]


def _starts_table(table: Table, around: list[Record], reading: Reading) -> bool:
    """A later header has to stand out, or the task `Time check` or the arc N, S would be one."""
    above, row, *below = around
    is_apart = row.number > above.number + 1
    for i in table.columns("task") if is_apart and below else ():
        if row.at(i) == table.header.at(i) and below[0].at(i) in table.cells(i):
            return True  # it heads workings about the same tasks, such as positional weights
    if any(map(is_value, row.cells)) and table.rows:
        timed = any(is_value(row.at(column)) for column in table.columns("time"))
        if timed or len(table.rows) > BOX_ROWS or not reading.columns:
            return False
    if all(len(cell) < 3 and cell.isascii() for cell in row.cells):
        return False
    if not (score := header_score(row.cells, reading)):
        return False
    is_better = score > header_score(table.header.cells, reading)
    if not table.rows and _with_subtitles(table, row):  # or the first was only the sheet's title
        return is_better
    plain = all(words.title(c).meaning.exact and not re.search(r"\d", c) for c in row.filled)
    return is_apart or len(above.filled) == 1 or plain or is_better


def _with_subtitles(table: Table, row: Record) -> list[str] | None:
    """The titles of a header of two rows, as where `Time` spans `Model 1` and `Model 2`."""
    header, ids = table.header, table.columns(*IDS)
    if not ids or row.number != header.number + 1:
        return None
    under_ids = (row.at(i) for i in ids if row.at(i) != header.at(i))
    if not all(_UNIT_OR_BLANK.fullmatch(cell) or titles.heads_ids(cell) for cell in under_ids):
        return None
    values = list(filter(is_value, row.cells))
    if len(values) == 1 or values != [str(n + 1) for n in range(len(values))]:
        return None
    joined, spanning = [], ""
    for upper, lower in itertools.zip_longest(header.cells, row.cells, fillvalue=""):
        lower = lower.strip("-#")
        spanning = upper or (lower and spanning)
        joined.append(spanning if lower == upper else f"{spanning} {lower}".strip())
    return joined


def side_by_side(table: Table, reading: Reading, findings: Findings) -> list[Table]:
    """The table, or the two under its titles. One that is continued to the right stays one."""
    header = table.header.cells
    starts = [i for i, title in enumerate(header) if title in table.header.filled[:1]]
    blocks = [_part(table, *span) for span in itertools.pairwise([*starts, None]) if starts[1:]]
    if blocks and blocks[0].rows and blocks[0].columns("time"):
        is_alike = all(block.header.filled == blocks[0].header.filled for block in blocks)
        if is_alike and set(blocks[0].cells(starts[0])).isdisjoint(blocks[1].cells(starts[1])):
            findings.note(f"the table was read as continued in column {letter(starts[1])}")
            rows = [
                Record(row.number, row.cells[start - starts[0] :])
                for block, start in zip(blocks, starts, strict=True)
                for row in block.rows
            ]
            return [replace(blocks[0], rows=rows)]
    for cut in range(2, min(len(header), _WIDEST_LEFT) - 1):
        if header[cut] and not header[cut - 1] and not table.cells(cut - 1):
            both = [_part(table, 0, cut), _part(table, cut, None)]
            if all(t.rows and header_score(t.header.cells, reading) for t in both) and _two(*both):
                return both
    return [table]


def _two(left: Table, right: Table) -> bool:
    """Whether the blank column between them is more than a spacer within one table."""
    if right.columns("time"):
        return bool(left.columns("time") and right.columns("station"))
    own_ids = right.columns("task") or all(map(right.columns, ENDS[1])) or is_pairs(right)
    return bool(left.columns("time") and left.columns("task") and own_ids)


def _part(table: Table, start: int | None, end: int | None) -> Table:
    """Some columns of a table. They keep their letters."""
    margin = start or 0
    header, *rows = (
        Record(row.number, [""] * margin + row.cells[start:end])
        for row in (table.header, *table.rows)
    )
    meanings = [Meaning()] * margin + table.meanings[start:end]
    return Table(table.sheet, header, meanings, [row for row in rows if any(row.cells)])


def refuse_statistics(table: Table) -> None:
    """Where the rows are the mean, the least and so on, the tasks are the columns."""
    if words.are_statistics(labels := [row.filled[0] for row in table.rows[:SAMPLE] if row.filled]):
        means = (label for label in labels if words.fold(label) in ("mean", "average", "avg"))
        raise stop("statistics", table, labels=labels, mean=next(means, labels[0]))


def untitled_amounts(table: Table) -> list[int]:
    """The columns of numbers whose titles do not say what they hold."""
    free = [i for i in sorted(table.columns("", "model")) if table.header.at(i)]
    return [i for i in free if (cells := table.cells(i)) and all(map(is_value, cells))]


def no_header(sheets: list[Sheet], wanted: str, reading: Reading) -> InputError:
    """The error for sheets without a column of this role. It speaks of the likeliest header."""

    def likeness(found: tuple[Sheet, int]) -> tuple[bool, bool]:
        row = found[0].rows[found[1]]
        return len(roles_of(row.cells, reading)) > 1, len(row.filled) > 1

    if not (rows := [(sheet, n) for sheet in sheets for n in _possible_headers(sheet)]):
        return stop("empty")
    table = Table.under(*max(rows, key=likeness), reading)
    if not table.rows and wanted in roles_of(table.header.cells, reading):
        return stop("no_tasks", table)
    refuse_statistics(table)
    valued = untitled_amounts(table)
    if wanted == "time" and valued and table.columns(*IDS) and not reading.columns:
        return stop("untitled_time", table, **table.time_question(valued, valued[0]))
    given = "".join(
        f", {'a model' if name in reading.models else f'the {role}'} as {name!r}"
        for role, names in reading.columns.items()
        for name in names
    )
    where, cells = place(table.sheet.label, table.header.number), table.header.filled
    found = [repr(cell[:40]) for cell in cells]
    return stop("no_header", wanted=wanted, given=given, where=where, found=found)
