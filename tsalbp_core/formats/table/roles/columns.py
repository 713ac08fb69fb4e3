"""Which columns of the table of tasks hold their ids, their names and their numbers."""

import itertools
import re
from dataclasses import dataclass, replace
from decimal import Decimal

from tsalbp_core.formats.findings import Findings, stop
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table.cells.grid import Record, is_value
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.roles import amount_columns
from tsalbp_core.formats.table.roles.sources import Source, name_rows
from tsalbp_core.formats.table.thresholds import MOST, RATINGS
from tsalbp_core.formats.table.values.ids import Ids, shape, short_form
from tsalbp_core.formats.table.values.numbers import rough_value
from tsalbp_core.formats.table.words import IDS, LISTS, fold, is_total
from tsalbp_core.model.instance import MAX_TASKS

_MOST_OTHER_ROWS = 2000  # totals and remarks, which are not yet told from the tasks
_SEVERAL_NUMBERS = re.compile(r"\w+([ \t]+[\d.,]+){2,}|\d+ [\d.,]+")


@dataclass(frozen=True)
class TaskColumns:
    """The columns of a table of tasks."""

    task: int
    name: int | None
    times: list[int]  # they add up, unless they are among `models`
    figures: dict[str, int]  # the further columns of numbers, by kind
    models: dict[int, Decimal]  # each one's demand, by its column
    limits: dict[int, Decimal]  # a station's most, likewise
    lists: list[int]  # of precedences
    short: re.Pattern[str] | None  # the part of an id by which precedences name it
    references: list[str]  # the cells of all precedences, wherever they are

    def time(self, row: Record) -> str:
        """A row's first cell of time that is not blank."""
        return next(filter(None, map(row.at, self.times)), "")

    def rough_time(self, row: Record) -> Decimal | None:
        """The sum of a row's times, on their likelier reading."""
        values = [rough_value(row.at(column)) for column in self.times]
        return None if set(values) == {None} else sum(filter(None, values), Decimal(0))

    def has_figures(self, row: Record) -> bool:
        """Whether a row has any of the further numbers."""
        return any(map(row.at, self.figures.values()))


def find(table: Table, sources: list[Source], reading: Reading, findings: Findings) -> TaskColumns:
    """Settle the columns. Several may be left as the time, for the user to choose from."""
    _refuse_too_many(table)
    references = [cell for source in sources for cell in source.cells()]
    references += [cell for s in sources for i in s.owners[:1] for cell in s.table.cells(i)]
    times, given = amount_columns.times(table, reading, findings), bool(reading.names("task"))
    lists = [column for source in sources if not source.owners for column in source.lists]
    task = _task_column(table, references, {*times, *lists}, given)
    figures = amount_columns.figures(table, reading, findings)
    for position, source in enumerate(sources):
        if source.owners and source.table is table:  # its arcs may run on below the tasks
            sources[position] = source._replace(table=replace(table))
            table.rows = [row for row in table.rows if any(map(row.at, (task, *times)))]
    cells = [] if task is None else table.cells(task)
    short = short_form(cells, references)
    # Two tasks may have the same name, but not the same code.
    are_names = len(set(cells)) < len(cells) and all(shape(cell) == "words" for cell in cells)
    if task is None or (are_names and not given and not short and name_rows(sources, cells)):
        if references and not name_rows(sources, cells):
            raise stop("no_ids", table)
        name, task = task, _add_ids(table, times, findings)
    else:
        name = _name_column(table, task, reading)
    unsplit = [] if table.header.filled else list(filter(_SEVERAL_NUMBERS.fullmatch, cells))
    if len(unsplit) > MOST * len(cells):
        raise stop("two_delimiters", table, cell=unsplit[0][:40])
    models, limits = (
        dict(zip(amount_columns.given(table, list(own), role), own.values(), strict=True))
        for role, own in (("model", reading.models), ("limit", reading.limits))
    )
    table.read |= dict.fromkeys(limits, "limit") | dict.fromkeys(times, "time") | {task: "task"}
    table.read |= {i: kind for kind, i in {"name": name, **figures}.items() if i is not None}
    return TaskColumns(task, name, times, figures, models, limits, lists, short, references)


def _refuse_too_many(table: Table) -> None:
    """Before the slow steps. The exact count is checked once totals and remarks are known."""
    time, ids = table.columns("time")[0], table.columns("task") or table.columns(*IDS)
    names = {tuple(map(row.at, ids)) or row.number for row in table.rows if row.at(time)}
    if len(names) > MAX_TASKS + _MOST_OTHER_ROWS:
        raise stop("too_many", things="tasks", limit=MAX_TASKS)


def _task_column(table: Table, references: list[str], used: set[int], given: bool) -> int | None:
    """The column of ids: the one that the precedences refer to, with the plainest title."""

    def rank(column: int) -> int:
        role, vague, _ = table.meaning(column)
        return IDS.index(role) + 2 * vague if role in IDS else len(IDS) + 2

    def share(column: int) -> float:
        return Ids(row.at(column) for row in table.rows).share(references)

    def is_unique(column: int, least: float = 0) -> bool:
        cells = table.cells(column)
        return least * len(table.rows) < len(cells) == len(set(cells))

    def unfit(column: int) -> tuple[bool, bool]:
        filled = table.cells(column)
        wordy = sum(" " in cell for cell in filled) > MOST * len(filled)
        return rank(column) >= len(IDS) or len(set(filled)) <= MOST * len(table.rows), wordy

    untitled = [i for i in table.columns("") if i < min(used)]
    candidates = [i for i in table.columns(*IDS) + untitled if table.cells(i)]
    # In French, a `poste` may be a task.
    shares = {i: share(i) for i in candidates or filter(is_unique, table.columns("station"))}
    if references and not given and max(shares.values(), default=0) < MOST:
        taken = {*used, *shares, *table.ignored, *table.columns("time", "area", "matrix")}
        others = {i: share(i) for i in range(table.width) if i not in taken and is_unique(i, MOST)}
        shares = {i: known for i, known in others.items() if known > MOST} or shares
    candidates = sorted(shares, key=lambda column: (rank(column), column))
    if not (fitting := [i for i in candidates if 0 < shares[i] >= max(shares.values()) / 2]):
        return min(candidates, key=unfit, default=None)
    rivals = amount_columns.distinct(table, [i for i in fitting if rank(i) == rank(fitting[0])])
    if len({tuple(table.cells(i)) for i in rivals}) > 1:
        raise table.rivals("task", rivals)
    return fitting[0]


def _add_ids(table: Table, times: list[int], findings: Findings) -> int:
    """Number the rows that have a time in a column of their own, and give its position."""
    column, numbers = table.width, itertools.count(1)
    for position, row in enumerate(table.rows):
        label = next(filter(is_total, row.filled), "")
        if not label and any(map(row.at, times)):
            label = str(next(numbers))
        table.rows[position] = Record(row.number, [*map(row.at, range(column)), label])
    table.give(column, "numbering")
    findings.note("no column gives each task an id of its own, so the tasks were numbered from 1")
    return column


def _name_column(table: Table, task: int, reading: Reading) -> int | None:
    """Of the columns whose titles say so, the one that best tells the tasks apart."""
    if "name" in reading.columns:
        return next(iter(table.columns("name")), None)

    def may_hold_names(column: int) -> bool:
        said, spare = table.said(column), "task" in reading.columns or not table.columns("task")
        titled = not table.meanings[column].vague
        titled = titled or (not said.kind and (spare or "task" in said.groups))
        return titled and column != task and not all(map(is_value, table.cells(column)))

    cells = {i: table.cells(i) for i in filter(may_hold_names, table.columns("name", "task"))}
    most = max(1, MOST * len(table.rows))
    telling = [i for i in cells if len(set(cells[i])) > 1 or len(cells[i]) <= most]
    distinct = [i for i in telling if len(set(cells[i])) > MOST * len(cells[i])]
    ours = [i for i in cells if fold(table.header.at(i)) == "name"]  # read back, whatever it holds
    return min(distinct or telling or ours, key=lambda i: table.meanings[i].vague, default=None)


def find_ratings(table: Table) -> None:
    """In French and Spanish time studies, `activity` is the pace as well as the task."""
    for column in table.columns("task") if len(table.columns(*IDS)) > 1 else ():
        if not table.said(column).has("pace") or not (cells := table.cells(column)):
            continue
        listed = [cell for i in table.columns(*LISTS) for cell in table.cells(i)]
        values = [rough_value(cell, "frequency") or 0 for cell in cells]
        rated = any(all(RATINGS[0] <= x / k <= RATINGS[1] for x in values) for k in (1, 100))
        rising = all(a < b for a, b in itertools.pairwise(values))
        if rated and not rising and Ids(cells).share(listed) <= MOST:
            table.give(column, "rating")
