"""Rules that stand apart from the tasks: in a table of their own, or as pairs under a name."""

from dataclasses import replace
from typing import NamedTuple

from tsalbp_core.formats.kinds import kinds, rule_kinds
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record, Sheet
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import IDS, PAIRED, header_score, is_value
from tsalbp_core.formats.table.thresholds import MOST
from tsalbp_core.formats.table.values.ids import Ids

_WIDEST_PAIR = 4  # cells: a number, two tasks and a reason


class PairList(NamedTuple):
    title: str  # the sheet's name, or the heading above the rows
    sheet: Sheet  # with these rows alone


def named_kind(title: str, reading: Reading) -> str | None:
    """The rule on pairs that the user gave this title."""
    folded = words.fold(title)
    return next((k for k in PAIRED if folded in map(words.fold, reading.names(k))), None)


def paired_kind(title: str, reading: Reading) -> str | None:
    """The rule that the pairs under this title keep, where that is certain and not left out."""
    if words.fold(title) in map(words.fold, reading.ignore):
        return None
    certain = (k for k in words.certain_kinds(title) if k in PAIRED and not reading.drops(k))
    return named_kind(title, reading) or next(certain, None)


def on_sheet(sheet: Sheet, reading: Reading) -> list[PairList]:
    """A sheet under a rule's name, or one for each rule where a column gives each row's."""
    if paired_kind(sheet.name, reading):
        return [PairList(sheet.name, sheet)] if sheet.rows else []
    rows = [row for row in sheet.rows if len(row.filled) > 1]
    for column in range(min(len(rows[-1].cells), _WIDEST_PAIR + 1) if rows else 0):
        body = rows[not paired_kind(rows[0].at(column), reading) :]
        if body and all(paired_kind(row.at(column), reading) for row in body):
            header = [] if len(body) == len(rows) else rows[:1]
            return [
                PairList(title, replace(sheet, rows=[_without(row, column) for row in own]))
                for title in dict.fromkeys(row.at(column) for row in body)
                if (own := header + [row for row in body if row.at(column) == title])
            ]
    return []


def _without(row: Record, column: int) -> Record:
    return Record(row.number, ["" if i == column else cell for i, cell in enumerate(row.cells)])


def cut_pair_lists(sheets: list[Sheet], reading: Reading) -> list[PairList]:
    """Takes the pairs under a rule's heading out of their sheets, lest they be read as arcs."""
    found = []
    for sheet in sheets:
        starts = [n for n, row in enumerate(sheet.rows) if _heads_pairs(row, reading)]
        for start in reversed(starts):
            rows = _rows_under(sheet.rows, start, reading)
            end = start + len(rows) + 1
            others = [row for s in sheets if s is not sheet for row in s.rows]
            if _are_pairs(rows, [*sheet.rows[:start], *sheet.rows[end:], *others]):
                found.append(PairList(sheet.rows[start].filled[0], replace(sheet, rows=rows)))
                del sheet.rows[start:end]
    return found[::-1]


def _heads_pairs(row: Record, reading: Reading) -> bool:
    if len(filled := row.filled) != 1:
        return False
    meaning = words.meaning(filled[0])
    return (meaning.role in PAIRED and meaning.exact) or bool(named_kind(filled[0], reading))


def _rows_under(rows: list[Record], start: int, reading: Reading) -> list[Record]:
    """Up to the next heading or header. A blank row alone ends nothing."""
    for end in range(start + 2, len(rows)):
        row = rows[end]
        heading = len(row.filled) == 1 and (
            words.says_arcs(row.filled[0])
            or words.states_rule(row.filled[0])
            or named_kind(row.filled[0], reading)
        )
        titled = any(len(cell) > 2 for cell in row.filled) and row.number > rows[end - 1].number + 1
        if heading or (titled and header_score(row.cells, reading)):
            return rows[start + 1 : end]
    return rows[start + 1 :]


def _are_pairs(rows: list[Record], others: list[Record]) -> bool:
    """A heading such as `Separate` may also stand above tasks, whose ids start no other row."""
    seconds = (cell for row in others for cell in row.filled[1:2] if not is_value(cell))
    known = Ids(dict.fromkeys([*(row.filled[0] for row in others), *seconds]), "list")
    narrow = (row for row in rows if len(row.filled) <= _WIDEST_PAIR)
    naming = sum(bool(known.read(row.filled[0]).tasks) for row in narrow)
    return naming > MOST * max(1, len(rows) - 1)  # the first may be a header


def fits(table: Table, of_tasks: Table) -> bool:
    """Whether a table has tasks and a rule. Its name may make a rule of its `Station`."""
    if not owners(table, of_tasks):
        return False
    names = (table.sheet.name, table.caption)
    listed = [k for name in names for k in words.certain_kinds(name) if k in rule_kinds("stations")]
    if len(stations := table.columns("station")) == 1 and listed:
        table.give(stations[0], listed[0])
    for column in table.columns(*rule_kinds("text")) if table.columns("station") else ():
        table.give(column, "station label")
    return bool(table.columns(*(kind.name for kind in kinds().values() if kind.is_rule)))


def owners(table: Table, of_tasks: Table) -> list[int]:
    """The columns that say whose rule a row states. `ID` alone may number the rows."""
    titles = {of_tasks.header.at(i) for i in of_tasks.columns(*IDS)}
    return [
        i
        for i in table.columns("task", "name")
        if table.header.at(i) in titles
        or "task" in map(words.group_of, words.split(table.header.at(i)))
    ]
