"""Where rules are stated: in columns, or as pairs under a rule's name.

A wrong rule is worse than a stop, so title and cells must be certain, or the user says so.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from string import ascii_lowercase
from typing import NamedTuple

from tsalbp_core.formats.findings import stop
from tsalbp_core.formats.kinds import Kind, rule_kinds
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table.cells.grid import Record, Sheet, is_value
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import header_score, named
from tsalbp_core.formats.table.roles.rows import Task, rows_of
from tsalbp_core.formats.table.roles.sources import with_continuation
from tsalbp_core.formats.table.thresholds import MOST, SAMPLE
from tsalbp_core.formats.table.values.ids import Ids, key
from tsalbp_core.formats.table.values.rule_cells import label_in, lists_stations, mark_in, stated
from tsalbp_core.formats.table.words import IDS, fold, title

_WIDEST_PAIR = 4  # cells: a number, two tasks and a reason


class RuleColumn(NamedTuple):
    """A column that states a rule."""

    kind: Kind
    table: Table
    columns: list[int]  # the titled one, and those into which its lists run on
    owner: int | None  # the column of the row's task; none in the table of tasks

    def __str__(self) -> str:
        sheet = self.table.sheet.label if self.owner is not None else ""
        return f"column {self.table.title(self.columns[0])}{sheet and f' of {sheet}'}"


class PairList(NamedTuple):
    """Rows of two tasks, under a title that may name a rule."""

    title: str  # the sheet's name, or the heading above the rows
    sheet: Sheet  # with these rows alone


def find(tables: list[Table], tasks: list[Task], ids: Ids, reading: Reading) -> list[RuleColumn]:
    """The rules' columns in the table of tasks, which comes first, and in the tables of rules."""
    found = list(_in_table(tables[0], [row for _, row in rows_of(tasks)], None, ids, reading))
    for table in tables[1:]:
        owner = max(_owners(table, tables[0]), key=lambda i: ids.share(table.cells(i)) or 0)
        found += _in_table(table, table.rows, owner, ids, reading)
    for kind in rule_kinds("text").values():
        same = [rule for rule in found if rule.kind is kind]
        if len(same) > 1 and all(rule.table is same[0].table for rule in same):
            raise same[0].table.rivals(kind.name, [rule.columns[0] for rule in same])
    for rule in found:
        rule.table.take(rule.columns, rule.kind.name)
        rule.table.take([] if rule.owner is None else [rule.owner], "task")
    return found


def _in_table(
    table: Table, rows: list[Record], owner: int | None, ids: Ids, reading: Reading
) -> Iterator[RuleColumn]:
    rules, titles = rule_kinds(), table.header.cells
    for column in range(len(titles)):
        role, said = table.meanings[column].role, table.said(column)
        given = role in rules and any(column in named(titles, n) for n in reading.names(role))
        if given or (role in rules and said.role == "station"):
            fitting = [rules[role]]
        elif column in table.ignored or (role and role not in said.certain):
            continue
        else:
            # A second column of pairs or stations adds to the named one; one of labels does not.
            fitting = [rules[k] for k in said.certain if k in rules and not reading.drops(k)]
            fitting = [kind for kind in fitting if role or kind.holds != "text"]
            fitting = [kind for kind in fitting if _fits(kind, table, column, rows, ids)]
        if [kind.holds for kind in fitting] == ["stations", "marks"]:
            # A 1 under `Fixed station` may say yes, which is the same for a task at station 1.
            marked = (row.at(todays_column(table)) for row in rows if mark_in(row.at(column)))
            fitting = fitting[:1] if all(key(station) == "1" for station in marked) else []
        if len(fitting) != 1:
            continue
        if fitting[0].holds == "marks" and todays_column(table) is None:
            raise stop("marks_without_stations", table, title=table.title(column))
        spread = with_continuation(table, [column]) if fitting[0].is_list else [column]
        yield RuleColumn(fitting[0], table, spread, owner)


def todays_column(table: Table) -> int | None:
    """The column that may hold today's line: the only one of stations that is not blank."""
    filled = [i for i in table.columns("station") if table.cells(i)]
    return filled[0] if len(filled) == 1 else None


def _fits(kind: Kind, table: Table, column: int, rows: list[Record], ids: Ids) -> bool:
    """A few cells may be mistyped, and are then reported at their rows."""
    cells = [row.at(column) for row in rows]
    if kind.holds == "text":
        return any(map(label_in, cells))
    if kind.holds == "tasks":
        said = [cell for cell in cells if cell in ids or stated([cell])]
        return (ids.share(said) or 0) >= MOST and not _may_be_groups(table.header.at(column), said)
    if not (said := stated(cells)):
        return False
    if kind.holds == "marks":
        return None not in map(mark_in, cells) and todays_column(table) is not None
    like_marks = {"0", "1"} == {key(cell) for cell in cells if cell}
    like_times = len(said) == len(cells) and all(cell.isdigit() for cell in said)
    listed = sum(map(lists_stations, said[:SAMPLE])) >= MOST * len(said[:SAMPLE])
    return listed and not like_marks and (not like_times or "station" in table.said(column).groups)


def _may_be_groups(text: str, cells: list[str]) -> bool:
    """Whether 1, 1, 2, 2 may number groups of tasks, or X, X mark one, instead of naming tasks."""
    counts = Counter(map(key, cells))
    if title(text).mentions("pointing") or (len(counts) == 1 and fold(text) in rule_kinds("tasks")):
        return False
    firsts = ({str(n + 1) for n in range(len(counts))}, set(ascii_lowercase[: len(counts)]))
    labels = set(counts) in firsts or None not in map(mark_in, counts)
    return labels and min(counts.values()) > 1


def fits(table: Table, of_tasks: Table) -> bool:
    """Whether a table has tasks and a rule. Its name may make a rule of its `Station`."""
    if not _owners(table, of_tasks):
        return False
    certain = [*title(table.sheet.name).certain, *title(table.caption).certain]
    listed, stations = [k for k in certain if k in rule_kinds("stations")], table.columns("station")
    if len(stations) == 1 and listed:
        table.give(stations[0], listed[0])
    for column in table.columns(*rule_kinds("text")) if table.columns("station") else ():
        table.give(column, "of the station")  # which need not be the label of each task there
    return bool(table.columns(*rule_kinds()))


def _owners(table: Table, of_tasks: Table) -> list[int]:
    """The columns that say whose rule a row states. `ID` alone may only number the rows."""
    titles = {of_tasks.header.at(i) for i in of_tasks.columns(*IDS)}
    columns = table.columns("task", "name")
    return [i for i in columns if table.header.at(i) in titles or "task" in table.said(i).groups]


def named_kind(text: str, reading: Reading) -> Kind | None:
    """The rule on pairs that the user gave this title."""
    paired = rule_kinds("tasks").values()
    return next((k for k in paired if fold(text) in map(fold, reading.names(k.name))), None)


def paired_kind(text: str, reading: Reading) -> Kind | None:
    """The rule that the pairs under this title keep, where that is certain and not left out."""
    if fold(text) in map(fold, reading.ignore):
        return None
    paired = rule_kinds("tasks")
    certain = (paired[k] for k in title(text).certain if k in paired and not reading.drops(k))
    return named_kind(text, reading) or next(certain, None)


def pairs_on_sheet(sheet: Sheet, reading: Reading) -> list[PairList]:
    """A sheet under a rule's name, or one list for each rule where a column gives each row's."""
    if paired_kind(sheet.name, reading):
        return [PairList(sheet.name, sheet)] if sheet.rows else []
    rows = [row for row in sheet.rows if len(row.filled) > 1]
    for i in range(min(len(rows[-1].cells), _WIDEST_PAIR + 1) if rows else 0):
        header = [] if paired_kind(rows[0].at(i), reading) else rows[:1]
        if (body := rows[len(header) :]) and all(paired_kind(row.at(i), reading) for row in body):
            lists = {text: header.copy() for text in (row.at(i) for row in body)}
            for row in body:
                lists[row.at(i)].append(row)
            for own in lists.values():
                own[:] = [Record(n, [*cells[:i], "", *cells[i + 1 :]]) for n, cells in own]
            return [PairList(text, replace(sheet, rows=own)) for text, own in lists.items()]
    return []


def cut_pair_lists(sheets: list[Sheet], reading: Reading) -> list[PairList]:
    """Take the pairs under a rule's heading out of their sheets, lest they be read as arcs."""
    found, paired = [], rule_kinds("tasks")
    for sheet in sheets:
        headings = {n: row.filled[0] for n, row in enumerate(sheet.rows) if len(row.filled) == 1}
        for start, text in reversed(headings.items()):
            if not title(text).plainly(*paired) and not named_kind(text, reading):
                continue
            end = _end_of_pairs(sheet.rows, start, reading)
            others = [row for other in sheets if other is not sheet for row in other.rows]
            rows = sheet.rows[start + 1 : end]
            if _are_pairs(rows, [*sheet.rows[:start], *sheet.rows[end:], *others]):
                found.append(PairList(text, replace(sheet, rows=rows)))
                del sheet.rows[start:end]
    return found[::-1]


def _end_of_pairs(rows: list[Record], start: int, reading: Reading) -> int:
    """The position of the next heading or header. A blank row alone ends nothing."""
    for end in range(start + 2, len(rows)):
        row, said = rows[end], title(rows[end].filled[0])
        if not row.filled[1:] and (
            said.says_arcs or said.states_rule or named_kind(said.text, reading)
        ):
            return end
        titled = any(len(cell) > 2 for cell in row.filled) and row.number > rows[end - 1].number + 1
        if titled and header_score(row.cells, reading):
            return end
    return len(rows)


def _are_pairs(rows: list[Record], others: list[Record]) -> bool:
    """A heading such as `Separate` may also stand above tasks, whose ids start no other row."""
    seconds = (cell for row in others for cell in row.filled[1:2] if not is_value(cell))
    known = Ids(dict.fromkeys([*(row.filled[0] for row in others), *seconds]), "list")
    narrow = (row for row in rows if len(row.filled) <= _WIDEST_PAIR)
    naming = sum(bool(known.read(row.filled[0]).tasks) for row in narrow)
    return naming > MOST * max(1, len(rows) - 1)  # the first may be a header
