"""Tables that stand side by side, under one row of titles."""

from dataclasses import replace

from tsalbp_core.formats.findings import Findings
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table.cells.grid import Record, letter
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import PAIRS, header_score
from tsalbp_core.formats.table.values.arcs import is_pairs
from tsalbp_core.formats.table.words import Meaning

_WIDEST_LEFT = 50  # columns; each cut that is tried copies the table


def parts(table: Table, reading: Reading, findings: Findings) -> list[Table]:
    """The table, or the tables in it. One that is only continued to the right stays one."""
    titles = table.header.cells
    first = table.header.filled[:1]
    starts = [i for i, title in enumerate(titles) if title in first]
    if len(starts) > 1 and (whole := _continued(table, starts)):
        findings.note(f"the table was read as continued in column {letter(starts[1])}")
        return [whole]
    for cut in range(2, min(len(titles), _WIDEST_LEFT) - 1):
        if titles[cut] and not titles[cut - 1] and not table.cells(cut - 1):
            left, right = _part(table, 0, cut), _part(table, cut, None)
            whole_tables = (t.rows and header_score(t.header.cells, reading) for t in (left, right))
            if all(whole_tables) and _differ(left, right):
                return [left, right]
    return [table]


def _continued(table: Table, starts: list[int]) -> Table | None:
    blocks = [_part(table, *span) for span in zip(starts, [*starts[1:], None], strict=True)]
    first = blocks[0]
    if not first.rows or not first.columns("time"):
        return None
    if any(b.header.filled != first.header.filled for b in blocks):
        return None
    names = [set(block.cells(start)) for block, start in zip(blocks, starts, strict=True)]
    if names[0] & names[1]:  # the same tasks, perhaps of another product
        return None
    rows = [
        Record(row.number, row.cells[start - starts[0] :])
        for block, start in zip(blocks, starts, strict=True)
        for row in block.rows
    ]
    return replace(first, rows=rows)


def _differ(left: Table, right: Table) -> bool:
    """Whether the blank column between them is more than a spacer within one table."""
    if right.columns("time"):
        return bool(left.columns("time") and right.columns("station"))
    own_ids = right.columns("task") or all(map(right.columns, PAIRS[1])) or is_pairs(right)
    return bool(left.columns("time") and left.columns("task") and own_ids)


def _part(table: Table, start: int, end: int | None) -> Table:
    """Some columns of a table. They keep their letters."""

    def cut(row: Record) -> Record:
        return Record(row.number, [""] * start + row.cells[start:end])

    rows = [row for row in map(cut, table.rows) if any(row.cells)]
    return Table(
        table.sheet, cut(table.header), [Meaning()] * start + table.meanings[start:end], rows
    )
