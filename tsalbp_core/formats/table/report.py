"""The reading report: the notes that say how a table was understood."""

from collections.abc import Iterator

from tsalbp_core.errors import listing
from tsalbp_core.formats.findings import Findings
from tsalbp_core.formats.table.cells.delimited import DELIMITERS
from tsalbp_core.formats.table.roles.left_out import LeftOut
from tsalbp_core.model.instance import Instance
from tsalbp_core.model.units import with_unit


class Summary(str):
    """One of the two notes that every table gets, and that assume nothing."""


def is_summary(note: str) -> bool:
    """Whether a note only counts the tasks, or only lists the columns."""
    return isinstance(note, Summary)


def notes(instance: Instance, left: LeftOut, findings: Findings) -> tuple[str, ...]:
    """The counts and the columns, then what was assumed, and then what was not read."""
    sheet, numbers = left.contents.table.sheet, [row.number for row in left.rows]
    where = sheet.label or f"text split at {DELIMITERS[sheet.delimiter or ',']}"
    area = f"total area {instance.areas.total}" if instance.areas else "no areas"
    counts = (
        f"read {len(instance):,} tasks and {len(instance.arcs):,} precedences from {where}, rows "
        f"{numbers[0]} to {max(numbers)}: total time "
        f"{with_unit(instance.times.total, instance.unit)}, {area}"
    )
    if left.places.short and (match := left.places.short.fullmatch(left.ids.ids[0])):
        findings.note(f"precedences name a task by a part of its id: {match[1]} for {match[0]!r}")
    if not (linked := {task for arc in instance.arcs for task in arc}):
        findings.note("found no precedences")
    elif free := [task for j, task in enumerate(instance.ids) if j not in linked]:
        findings.note(f"task {listing(free)} has neither predecessors nor successors")
    columns = f"columns: {'; '.join(_columns(left))}"
    return Summary(counts), Summary(columns), *findings.notes, *dict.fromkeys(_left_out(left))


def _columns(left: LeftOut) -> Iterator[str]:
    table, places = left.contents.table, left.places
    if not table.columns("numbering"):
        yield f"task = {table.title(places.task)}"
    if places.name is not None:
        yield f"name = {table.title(places.name)}"
    if added := [column for column in places.times if column not in places.models]:
        yield f"time = {' + '.join(map(table.title, added))}"
    for kind, given in (("models", places.models), ("limits", places.limits)):
        if given:
            yield f"{kind} = {listing(map(table.title, given))}"
    yield from (f"{kind} = {table.title(column)}" for kind, column in places.figures.items())
    for source in left.contents.sources:
        owned = source.owners and not source.form
        owner = f" for {source.table.title(source.owners[0])}" if owned else ""
        yield f"{source.role}{owner} = {str(source).removeprefix('column ')}"


def _left_out(left: LeftOut) -> Iterator[str]:
    """Every row, column, table and sheet that was not read, but for a title above a header."""
    contents = left.contents
    parts = [*contents.tables, *contents.spare_tables, *(s.table for s in contents.sources)]
    for table in contents.tables:
        of = f" of {table.sheet.label}" if table is not contents.table and table.sheet.label else ""
        beside = [t for t in parts if t.sheet.label == table.sheet.label]
        top = min(t.header.number or t.rows[0].number for t in beside if t.header.number or t.rows)
        above = [row for row in table.sheet.rows if row.number < top]
        if above := [row for row in above if len(row.filled) > 1 or not table.header.number]:
            rows = listing(f"{row.number} ({row.filled[0][:30]!r})" for row in above)
            yield f"skipped row {rows}{of}, above the table"
        if columns := left.columns(table):
            yield f"ignored column {listing(map(table.title, columns))}{of}"
    for table in contents.spare_tables:
        yield f"ignored the table at {table}, of {listing(map(repr, table.header.filled))}"
    yield from (f"ignored the pairs under {name!r}" for name in left.pair_lists())
    if sheets := [*contents.spare_sheets, *contents.ignored_sheets]:
        yield f"ignored sheet {listing(repr(sheet.name) for sheet in sheets)}"
