"""The notes that say how a table was understood."""

import re

from tsalbp_core.errors import listing
from tsalbp_core.formats.findings import Findings
from tsalbp_core.formats.table.cells.delimited import DELIMITERS
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.roles.left_out import LeftOut
from tsalbp_core.formats.table.roles.rows import Task, TaskColumns
from tsalbp_core.formats.table.values.arcs import Source
from tsalbp_core.formats.table.values.ids import Ids
from tsalbp_core.model.instance import Instance
from tsalbp_core.model.units import with_unit


def summary(
    instance: Instance, table: Table, tasks: list[Task], places: TaskColumns, sources: list[Source]
) -> tuple[str, str]:
    """The counts and totals that the user can compare with their own, and the columns."""
    sheet, first, last = table.sheet, tasks[0].row.number, max(task.row.number for task in tasks)
    where = sheet.label or f"text split at {DELIMITERS[sheet.delimiter or ',']}"
    area = f"total area {instance.areas.total}" if instance.areas else "no areas"
    parts = [] if table.columns("numbering") else [f"task = {table.title(places.task)}"]
    parts += [] if places.name is None else [f"name = {table.title(places.name)}"]
    if added := [column for column in places.times if column not in places.models]:
        parts.append(f"time = {' + '.join(map(table.title, added))}")
    for kind, given in (("models", places.models), ("limits", places.limits)):
        parts += [f"{kind} = {listing(map(table.title, given))}"] if given else []
    parts += [f"{kind} = {table.title(column)}" for kind, column in places.figures.items()]
    for source in sources:
        owned = source.owners and not source.form
        owner = f" for {source.table.title(source.owners[0])}" if owned else ""
        parts.append(f"{source.role}{owner} = {str(source).removeprefix('column ')}")
    return (
        f"read {len(instance):,} tasks and {len(instance.arcs):,} precedences from {where}, rows "
        f"{first} to {last}: total time {with_unit(instance.times.total, instance.unit)}, {area}",
        f"columns: {'; '.join(parts)}",
    )


def is_summary(note: str) -> bool:
    """Whether a note is one of those two, which every table gets and which assume nothing."""
    return bool(re.match(r"read [\d,]+ tasks and |columns: ", note))


def note_oddities(instance: Instance, ids: Ids, findings: Findings) -> None:
    if alike := ids.lookalikes():
        findings.note(f"read {listing(alike)} as different tasks, though they are spelt alike")
    linked = {task for arc in instance.arcs for task in arc}
    if not linked:
        findings.note("found no precedences")
    elif free := [task for j, task in enumerate(instance.ids) if j not in linked]:
        findings.note(f"task {listing(free)} has neither predecessors nor successors")


def note_left_out(left: LeftOut, findings: Findings) -> None:
    """Every row, column, table and sheet that was not read, but for a title above a header."""
    contents = left.contents
    parts = [*contents.tables, *contents.spare_tables, *(s.table for s in contents.sources)]
    for table in contents.tables:
        of = f" of {table.sheet.label}" if table is not contents.table and table.sheet.label else ""
        beside = [t for t in parts if t.sheet.label == table.sheet.label]
        top = min(t.header.number or t.rows[0].number for t in beside if t.header.number or t.rows)
        above = [
            f"{row.number} ({row.filled[0][:30]!r})"
            for row in table.sheet.rows
            if row.number < top and (len(row.filled) > 1 or not table.header.number)
        ]
        if above:
            findings.note(f"skipped row {listing(above)}{of}, above the table")
        if columns := left.columns(table):
            findings.note(f"ignored column {listing(map(table.title, columns))}{of}")
    for table in contents.spare_tables:
        findings.note(f"ignored the table at {table}, of {listing(map(repr, table.header.filled))}")
    for pairs in left.unread_pair_lists():
        findings.note(f"ignored the pairs under {pairs.title!r}")
    if sheets := [*contents.spare_sheets, *contents.ignored_sheets]:
        findings.note(f"ignored sheet {listing(repr(sheet.name) for sheet in sheets)}")
