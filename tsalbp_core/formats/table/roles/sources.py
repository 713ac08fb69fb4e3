"""The columns that state precedences or a rule, beside the tasks or in a table of their own."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from tsalbp_core.errors import listing
from tsalbp_core.formats.findings import Findings
from tsalbp_core.formats.kinds import Kind, kinds, rule_kinds
from tsalbp_core.formats.table.cells.grid import Record, is_value
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import ENDS
from tsalbp_core.formats.table.thresholds import MOST, SAMPLE, TITLED_ADVANTAGE
from tsalbp_core.formats.table.values.ids import Ids, key, shape
from tsalbp_core.formats.table.words import IDS, LISTS, group_of

MATRIX = "the matrix"

_ORDINAL = re.compile(r"\d+|[a-h]|st|nd|rd|th|first|second|third|fourth|i+")


class Source(NamedTuple):
    """Columns that say something of each row's task: which tasks precede it, or a rule's data."""

    table: Table
    role: str  # the kind of its columns
    lists: list[int]
    owners: list[int]  # the columns that may hold that task; none in the table of tasks
    directed: bool = True  # whether the titles say which way the arcs run
    form: str = ""  # what messages call arcs that were not typed in columns, such as a matrix

    @property
    def kind(self) -> Kind:
        """The kind of its columns."""
        return kinds()[self.role]

    def owner(self, ids: Ids) -> int:
        """The one of its `owners` that best names these tasks."""

        def fit(column: int) -> float:
            advantage = 1 if self.table.meanings[column].role == "index" else TITLED_ADVANTAGE
            return advantage * ids.share(self.table.cells(column))

        return max(self.owners, key=fit)

    def cells(self) -> list[str]:
        """The cells of its lists that are not blank."""
        return [cell for column in self.lists for cell in self.table.cells(column)]

    def take(self) -> None:
        """Record in its table that its columns are read."""
        paired = self.owners and self.lists[0] in self.table.columns("to")
        self.table.take(self.owners, "")
        self.table.take(self.owners[:1], "from" if paired else "task")
        self.table.take(self.lists, "to" if paired else self.role)

    def __str__(self) -> str:
        sheet = self.table.sheet.of if self.owners else ""
        return (self.form or f"column {listing(map(self.table.title, self.lists))}") + sheet


def in_table(table: Table, *, of_tasks: bool) -> Iterator[Source]:
    """The precedences that a table's titles announce. `of_tasks` says that it has the times."""
    for first, second in ENDS[: 1 if of_tasks else 2]:
        if table.columns(first) and table.columns(second):
            start, end = without_names(table, first), without_names(table, second)
            if not of_tasks or _names_tasks(table, start):
                yield Source(table, "successors", [end], [start])
            if not of_tasks:
                return
    owners = [] if of_tasks else table.columns(*IDS)
    has_both = not of_tasks and all(map(table.columns, LISTS))
    if has_both and (not table.columns("task") or is_pairs(table)):
        yield Source(table, "successors", table.columns(LISTS[1]), table.columns(LISTS[0]))
    elif of_tasks or owners:
        for role in LISTS:
            if lists := _list_columns(table, role):
                yield Source(table, role, lists, owners, not table.meanings[lists[0]].vague)
        either = table.columns(*ENDS[1])
        either = [i for i in either if table.meanings[i].exact or _names_tasks(table, i)]
        if len(either) == 1 and not table.columns(*LISTS):
            yield Source(table, "predecessors", either, owners, directed=False)


def without_names(table: Table, role: str) -> int:
    """The one column of a role, beside which there may be a column of names, or a blank one."""
    titled = [i for i in table.columns(role) if table.cells(i)] or table.columns(role)[:1]
    titled = [i for i in titled if "name" not in table.said(i).groups] or titled
    if len(titled) > 1:
        raise table.rivals(role, titled)
    return titled[0]


def is_pairs(table: Table) -> bool:
    """Whether each row is an arc. If each were a task, some would have no predecessor."""
    nothing, lists = Ids([]), table.columns(*LISTS)
    full = all(nothing.read(row.at(i)).unknown for row in table.rows for i in lists)
    return full and all(map(table.columns, LISTS))


def name_rows(found: list[Source], ids: list[str]) -> bool:
    """Whether the precedences are numbers, and most of them are not among these ids."""
    listed = [cell for source in found for cell in source.cells()]
    named = [task for cell in listed[:SAMPLE] for task in Ids([]).read(cell).unknown]
    numeric = all(re.fullmatch(r"[\d.~-]*\d(FS)?", task) for task in named)
    return numeric and Ids(ids, "list").share(listed, blank=1) < MOST


def _list_columns(table: Table, role: str) -> list[int]:
    """The columns of one list: `Pred`, or `Pred 1` and `Pred 2`, and untitled ones after."""

    def stem(column: int) -> tuple[str, ...]:
        return tuple(word for word in table.said(column).words if not _ORDINAL.fullmatch(word))

    def is_secondary(column: int) -> bool:
        """It only sounds like precedences, or restates those of another column."""
        said = table.said(column)
        first = next(iter(said.words), "")
        counts = group_of(first) == "index" and all(map(str.isdigit, table.cells(column)))
        return counts or "name" in said.groups or first == "all" or not _names_tasks(table, column)

    filled = [i for i in table.columns(*LISTS) if table.cells(i)]
    plain = {stem(i) for i in filled if len(filled) > 1 and not is_secondary(i)}
    titled = [i for i in table.columns(role) if not plain or i not in filled or stem(i) in plain]
    if len({stem(i) for i in titled if i in filled}) > 1:
        raise table.rivals(role, titled)
    return with_continuation(table, titled)


def with_continuation(table: Table, titled: list[int]) -> list[int]:
    """Columns of lists, and the untitled ones into which a list runs on."""
    columns, width = set(titled), table.width
    for column in range(min(titled, default=width), width):
        title = table.header.at(column)
        is_free = (not title or title.startswith("Unnamed: ")) and not table.meaning(column).role
        if is_free and column - 1 in columns and (cells := table.cells(column)):
            # Remarks beside a table are no part of a list, but a mistyped id is.
            known = {key(cell) for row in table.rows for cell in row.cells[:column]}
            if any(key(c) in known or (shape(c) != "words" and c.count(" ") < 2) for c in cells):
                columns.add(column)
    return sorted(columns)


def _names_tasks(table: Table, column: int) -> bool:
    """Whether a column of the table of tasks refers to any of them, as `From: Bin` does not."""
    ids = Ids(cell for i in table.columns(*IDS) for cell in table.cells(i))
    return not table.columns(*IDS) or ids.share(table.cells(column), blank=1) > 0


def gather_unquoted(table: Table, findings: Findings, known: set[str] | None = None) -> None:
    """Put a list back into its cell, where it was split at the file's delimiter.

    Only a row that is longer than the header shows that for certain. Once a spreadsheet has made
    all rows equally long, such a row is refused, since its later cells stand under wrong titles.
    `known` has the keys of the ids, where they are not in the table.
    """
    lists, width = table.columns(*LISTS), len(table.header.cells)
    last = max((i for i, title in enumerate(table.header.cells) if title), default=width - 1)
    if all(len(row.cells) <= last + 1 for row in table.rows):
        return
    if not table.sheet.delimiter:
        width = max(len(row.cells) for row in table.rows)
    elif all(len(row.cells) > width and not row.cells[-1] for row in table.rows):
        width = min(len(row.cells) for row in table.rows)  # each row ends with a delimiter
    start, amounts, joined = max(lists, default=last), table.columns("time", "area"), []
    of_rules = table.columns(*rule_kinds("tasks", "stations"))
    known = known or {key(cell) for row in table.rows for cell in row.cells[:start]}
    ragged = start < last and not all(row.at(last + 1) for row in table.rows)
    for position, row in enumerate(table.rows):
        end, surplus = max(i for i, cell in enumerate(row.cells) if cell), len(row.cells) - width
        pieces = row.cells[start : end + 1 if start == last else start + max(1, surplus) + 1]
        listed = start < last and all(key(piece.strip("[](){}'")) in known for piece in pieces)
        if surplus <= 0:
            unclear = ragged and listed and all(pieces) and is_value(row.at(last + 1))
        elif end < width and not listed:  # in 1,25,5, the last comma is stray, or the time is 25,5
            unclear = table.sheet.delimiter == "," and start == end and start - 1 in amounts
            unclear = unclear and row.at(start - 1).isdigit() and row.at(start).isdigit()
        elif len(lists) == 1 and all(pieces) and not of_rules:
            cells = [*row.cells[:start], ";".join(pieces), *row.cells[start + len(pieces) :]]
            table.rows[position], unclear = Record(row.number, cells), False
            joined.append(row.number)
        else:
            remark = not row.at(last + 1) and shape(row.at(end)) == "words"
            unclear = bool(start < last or of_rules or not lists or not all(pieces)) and not remark
        if unclear:
            findings.add("surplus_cells", table.cell(row))
    if joined:
        findings.note(
            f"row {listing(joined)} has more cells than the header; they were read as one list "
            f"in column {table.title(start)}"
        )
