"""An instance from an engineer's table."""

import re
from dataclasses import replace

from tsalbp_core.errors import InputError, listing
from tsalbp_core.formats.findings import Findings
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import report as account
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import letter
from tsalbp_core.formats.table.header import layout, locate
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import IDS, LISTS
from tsalbp_core.formats.table.roles import amount_columns, columns, missed_arcs, rule_columns
from tsalbp_core.formats.table.roles.left_out import LeftOut
from tsalbp_core.formats.table.roles.rows import RowClassifier, Task, TaskColumns
from tsalbp_core.formats.table.thresholds import MOST, MOST_LOOKALIKES
from tsalbp_core.formats.table.understanding import Understanding
from tsalbp_core.formats.table.values import arcs, row_numbers
from tsalbp_core.formats.table.values.amounts import Figures, read_figures
from tsalbp_core.formats.table.values.arcs import Reader, Source
from tsalbp_core.formats.table.values.ids import Ids, key, shape, short_form
from tsalbp_core.formats.table.values.rules import RuleReader
from tsalbp_core.model.amounts import Amounts
from tsalbp_core.model.instance import MAX_TASKS, Instance
from tsalbp_core.model.resources import ProductModel, mean_times

_MOST_OTHER_ROWS = 2000  # totals and remarks, which are not yet told from the tasks


def parse(data: bytes, reading: Reading, seen: Understanding | None = None) -> Instance:
    """The instance in a workbook or a text file. Its notes say how the file was understood."""
    findings, seen = Findings(), seen or Understanding()
    contents = seen.contents = locate.find_contents(data, reading, findings, seen.sheets)
    table, sources = contents.table, contents.sources
    _refuse_too_many(table)
    references = [cell for source in sources for cell in source.cells()]
    references += [c for s in sources for i in s.owners[:1] for c in s.table.cells(i)]
    times = amount_columns.time_columns(table, reading, findings)
    rivals = times if len(times) > 1 and not (reading.names("time") or table.stations) else []
    places = _places(table, times, sources, references, reading, findings)
    places = seen.places = replace(
        places,
        models=amount_columns.resource_columns(table, reading.models, "model"),
        limits=amount_columns.resource_columns(table, reading.limits, "limit"),
    )
    layout.refuse_statistics(table)
    _refuse_unsplit(table, places.task)
    tasks = seen.tasks = RowClassifier(table, places, references, findings).tasks()
    if not tasks:
        findings.raise_faults()
        raise InputError(f"{table}: there are no tasks under this header")
    ids = Ids((task.id for task in tasks), reading.dash, places.short)
    if places.short and (match := places.short.fullmatch(tasks[0].id)):
        findings.note(f"precedences name a task by a part of its id: {match[1]} for {match[0]!r}")
    descriptions = [" ".join(task.row.at(places.name).split()) for task in tasks]
    known = ids.with_aliases(descriptions)
    rules = seen.rules = rule_columns.find(contents, tasks, known, reading)
    left = LeftOut(contents, places, tasks, ids, reading, rules)
    left.refuse(rivals)

    figures = read_figures(table, places, tasks, reading, findings)
    _refuse_lookalikes(table, tasks, ids, references, findings)
    _check_short_rows(table, places, tasks, findings)
    numbered = _as_numbered(table, places, tasks, ids, sources, findings)
    stated = RuleReader(tasks, known, None if numbered is ids else numbered, findings)
    stated.read(rules, contents.pair_lists, reading)
    readers = _read_arcs(tasks, numbered, sources, findings)
    columns.refuse_mixed_units(table, [i for i in left.columns(table) if i not in table.ignored])
    seen.sources = [reader.source for reader in readers]
    if not any(reader.arcs for reader in readers) and not any(map(reading.drops, LISTS)):
        _refuse_missed_arcs(left, tasks, reading)

    names = _display(ids.ids)
    amounts = {kind: dict(zip(names, x, strict=True)) for kind, x in figures.amounts.items()}
    instance = Instance.of(
        amounts.get("time") or dict.fromkeys(names, 1),  # until the models give their mean
        amounts.get("area"),
        {(names[i], names[j]): None for reader in readers for i, j in reader.arcs},
        task_names=dict(zip(names, descriptions, strict=True)),
    )
    instance = stated.added_to(_with_resources(instance, table, places, figures))
    instance = replace(instance, time_unit=figures.time_unit)
    if "deviation" in amounts:
        instance = instance.with_deviations(amounts["deviation"])
    account.note_oddities(instance, ids, findings)
    account.note_left_out(left, findings)
    summary = account.summary(instance, table, tasks, places, [r.source for r in readers])
    return replace(
        instance,
        notes=(*summary, *findings.notes),
        ignored=left.titles(),
        needs_order=len(instance) > 1 and not sources and not _drops_precedences(table, reading),
    )


def _with_resources(
    instance: Instance, table: Table, places: TaskColumns, figures: Figures
) -> Instance:
    """With the product models and the further limits, each called as its column is."""

    def name(column: int) -> str:
        title = " ".join(table.header.at(column).split())
        alike = table.header.cells.count(table.header.at(column)) > 1
        return f"{title} ({letter(column)})" if title and alike else title or letter(column)

    models = tuple(
        ProductModel(name(column), Amounts.of(figures.models[column]), demand)
        for column, demand in places.models.items()
    )
    if models:
        times = instance.times if "time" in figures.amounts else mean_times(models)
        instance = replace(instance, models=models, times=times)
    for column, most in places.limits.items():
        amounts = dict(zip(instance.ids, figures.limits[column], strict=True))
        instance = instance.with_limit(name(column), amounts, most)
    return instance


def _refuse_too_many(table: Table) -> None:
    """Before the slow steps. The exact count is checked once totals and remarks are known."""
    time, ids = table.columns("time")[0], table.columns("task") or table.columns(*IDS)
    names = {tuple(map(row.at, ids)) or row.number for row in table.rows if row.at(time)}
    if len(names) > MAX_TASKS + _MOST_OTHER_ROWS:
        raise InputError(f"there are more tasks than the limit of {MAX_TASKS:,}")


def _refuse_unsplit(table: Table, task: int) -> None:
    """Rows that are split at one delimiter, where another separates their first numbers."""
    cells = table.cells(task)
    several = [cell for cell in cells if re.fullmatch(r"\w+([ \t]+[\d.,]+){2,}|\d+ [\d.,]+", cell)]
    if not table.header.filled and len(several) > MOST * len(cells):
        raise InputError(
            f"{table}: {several[0][:40]!r} is several numbers in one cell, so the columns are "
            "unclear; separate them all in one way, under titles such as task, time, predecessors"
        )


def _drops_precedences(table: Table, reading: Reading) -> bool:
    """Whether the table has a column of precedences, which the user has left out."""
    titled = any(words.meaning(title).role in LISTS for title in table.header.filled)
    return titled and any(map(reading.drops, LISTS))


def _places(
    table: Table,
    times: list[int],
    sources: list[Source],
    references: list[str],
    reading: Reading,
    findings: Findings,
) -> TaskColumns:
    lists = [column for source in sources if not source.owners for column in source.lists]
    given = bool(reading.names("task"))
    task = columns.task_column(table, references, {*times, *lists}, given)
    figures = amount_columns.figure_columns(table, reading, findings)
    if any(s.owners and s.table is table for s in sources):  # it may be longer than the tasks
        for position, source in enumerate(sources):
            if source.owners and source.table is table:
                sources[position] = source._replace(table=replace(table, rows=list(table.rows)))
        table.rows = [row for row in table.rows if any(map(row.at, (task, *times)))]
    cells = [] if task is None else table.cells(task)
    short = short_form(cells, references)
    wordy = task is not None and not given and len(set(cells)) < len(cells) and not short
    if task is None or (wordy and _are_names(cells) and row_numbers.are_used(cells, sources)):
        if task is None and references and not row_numbers.are_used([], sources):
            raise InputError(
                f"{table}: no column holds the tasks' ids; name it with --column task="
            )
        return TaskColumns(
            row_numbers.add_ids(table, times, findings), times, figures, task, lists, None
        )
    return TaskColumns(
        task, times, figures, columns.name_column(table, task, reading), lists, short
    )


def _are_names(cells: list[str]) -> bool:
    """Two tasks may have the same name, but not the same code."""
    return all(shape(cell) == "words" for cell in cells)


def _as_numbered(
    table: Table,
    places: TaskColumns,
    tasks: list[Task],
    ids: Ids,
    sources: list[Source],
    findings: Findings,
) -> Ids:
    """The tasks as the precedences name them."""
    counted = table.columns("numbering") and any(source.cells() for source in sources)
    if counted or (not places.short and row_numbers.are_used(ids.ids, sources)):
        return row_numbers.numbering(table, tasks, sources, ids, findings)
    return ids


def _read_arcs(
    tasks: list[Task], ids: Ids, sources: list[Source], findings: Findings
) -> list[Reader]:
    """A reader for each source. This raises the faults that have been found so far, too."""
    readers = [Reader(source, ids, findings) for source in sources]
    for reader in readers:
        reader.read(tasks)
    stating = [reader for reader in readers if reader.arcs]
    arcs.refuse_cycles(stating, ids, findings)
    findings.raise_faults()
    arcs.refuse_disagreement(stating, ids, findings)
    findings.raise_faults()
    return readers


def _refuse_missed_arcs(left: LeftOut, tasks: list[Task], reading: Reading) -> None:
    table, named = left.table, [] if left.places.name is None else [left.places.name]
    missed_arcs.refuse_columns(table, left.rows, [*left.columns(table), *named], left.ids)
    missed_arcs.refuse_rows(table, tasks, left.ids)
    sheets = [s for s in left.contents.spare_sheets if not locate.has_tasks(s, reading)]
    missed_arcs.refuse_sheets(sheets, left.ids)


def _check_short_rows(
    table: Table, places: TaskColumns, tasks: list[Task], findings: Findings
) -> None:
    """People leave out a last, blank cell. But if only the last row does, the file was cut."""
    first = min(places.lists, default=-1)
    short = [task.row.number for task in tasks if len(task.row.cells) <= first]
    if not short or not table.sheet.delimiter:
        return
    ends = f"ends before column {table.title(first)}"
    blanks = any(len(task.row.cells) > first and not task.row.at(first) for task in tasks)
    if short == [table.rows[-1].number] and blanks and table.sheet.delimiter in ",;":
        findings.fault("", short[0], f"the last row {ends}; is the file truncated?")
    else:
        findings.note(f"row {listing(short)} {ends}, which was read as blank")


def _refuse_lookalikes(
    table: Table, tasks: list[Task], ids: Ids, references: list[str], findings: Findings
) -> None:
    """E and e are one task typed twice, unless the table itself tells such ids apart."""
    if not 0 < len(alike := ids.lookalikes()) <= MOST_LOOKALIKES:
        return
    referred = {ids.ids[task] for cell in set(references) for task in ids.read(cell).tasks}
    first: dict[str, Task] = {}
    for task in (task for task in tasks if task.id in alike):
        other = first.setdefault(key(task.id), task)
        if other is not task and not referred.issuperset((task.id, other.id)):
            text = f"task {task.id} is in row {other.row.number} too, as {other.id}"
            findings.fault(table.sheet.label, task.row.number, f"{text}; give each its own id")


def _display(ids: list[str]) -> list[str]:
    """The ids as the user knows them: a program that saved 1, 2 as 1.0, 2.0 is undone."""
    if all(re.fullmatch(r"\d+\.0", task) for task in ids):
        return [task.removesuffix(".0") for task in ids]
    return [str(task) for task in ids]
