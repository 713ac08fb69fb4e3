"""Which columns are read as rules. Title and cells must leave no doubt, or the user says so."""

from collections import Counter
from collections.abc import Iterator
from string import ascii_lowercase
from typing import NamedTuple

from tsalbp_core.errors import InputError
from tsalbp_core.formats.kinds import kinds, rule_kinds
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.locate import Contents
from tsalbp_core.formats.table.header.titles import PAIRED, named_each
from tsalbp_core.formats.table.roles import columns, rule_tables
from tsalbp_core.formats.table.roles.rows import Task
from tsalbp_core.formats.table.thresholds import MOST, SAMPLE
from tsalbp_core.formats.table.values.ids import Ids, key, share_known
from tsalbp_core.formats.table.values.rule_cells import label_in, lists_stations, mark_in, stated


class RuleColumn(NamedTuple):
    kind: str
    table: Table
    columns: list[int]  # the titled one, and those into which its lists run on
    owner: int | None  # the column of the row's task; none in the table of tasks

    def __str__(self) -> str:
        sheet = self.table.sheet.label if self.owner is not None else ""
        return f"column {self.table.title(self.columns[0])}{sheet and f' of {sheet}'}"


def find(contents: Contents, tasks: list[Task], ids: Ids, reading: Reading) -> list[RuleColumn]:
    own = [row for task in tasks for row in (task.row, *task.more)]
    found = list(_in_table(contents.table, own, None, ids, reading))
    for table in contents.rule_tables:
        owners = rule_tables.owners(table, contents.table)
        owner = max(owners, key=lambda i: share_known(ids, table.cells(i)) or 0)
        found += _in_table(table, table.rows, owner, ids, reading)
    for kind in rule_kinds("text"):
        same = [rule for rule in found if rule.kind == kind]
        if len(same) > 1 and all(rule.table is same[0].table for rule in same):
            columns.refuse_rivals(same[0].table, kind, [rule.columns[0] for rule in same])
    return found


def _in_table(
    table: Table, rows: list[Record], owner: int | None, ids: Ids, reading: Reading
) -> Iterator[RuleColumn]:
    stated_columns = {
        (role, column)
        for role in reading.columns
        for found in named_each(table.header.cells, reading.names(role))
        for column in found
    }
    for column, title in enumerate(table.header.cells):
        role, certain = table.meanings[column].role, words.certain_kinds(title)
        given = (role, column) in stated_columns
        if given or (role in rule_kinds("stations") and words.meaning(title).role == "station"):
            fitting = [role] if kinds()[role].is_rule else []
        elif column in table.ignored or (role and role not in certain):
            continue
        else:
            cells = [row.at(column) for row in rows]
            # A second column of pairs or stations adds to the named one; one of labels does not.
            open_ = [
                k for k in certain if not reading.drops(k) and (role or kinds()[k].holds != "text")
            ]
            fitting = [k for k in open_ if _fits(k, table, column, cells, ids)]
            if [kinds()[k].holds for k in fitting] == ["stations", "marks"] and _agree(
                table, column, rows
            ):
                fitting.pop()
        if len(fitting) != 1:
            continue
        if fitting[0] in rule_kinds("marks") and todays_column(table) is None:
            raise InputError(
                f"{table}: column {table.title(column)} marks the tasks that keep their station, "
                "but no one column has the stations; name it with --column station="
            )
        listed = kinds()[fitting[0]].is_list
        spread = columns.with_continuation(table, [column]) if listed else [column]
        yield RuleColumn(fitting[0], table, spread, owner)


def todays_column(table: Table) -> int | None:
    filled = [i for i in table.columns("station") if table.cells(i)]
    return filled[0] if len(filled) == 1 else None


def _fits(kind: str, table: Table, column: int, cells: list[str], ids: Ids) -> bool:
    """A few cells may be mistyped, and are then reported at their rows."""
    if kind in rule_kinds("text"):
        return any(map(label_in, cells))
    if kind in PAIRED:
        said = [cell for cell in cells if ids.find(cell) is not None or stated([cell])]
        known = share_known(ids, said) or 0
        return known >= MOST and not _may_label_groups(table.header.at(column), said)
    if not (said := stated(cells)):
        return False
    if kind in rule_kinds("marks"):
        return None not in map(mark_in, cells) and todays_column(table) is not None
    if kind not in rule_kinds("stations") or {"0", "1"} == {key(cell) for cell in cells if cell}:
        return False
    about_stations = "station" in map(words.group_of, words.split(table.header.at(column)))
    listed = sum(map(lists_stations, said[:SAMPLE]))
    like_times = len(said) == len(cells) and all(cell.isdigit() for cell in said)
    return listed >= MOST * len(said[:SAMPLE]) and (about_stations or not like_times)


def _agree(table: Table, column: int, rows: list[Record]) -> bool:
    """A 1 under `Fixed station` may say yes, which is the same for a task at station 1."""
    return all(key(row.at(todays_column(table))) == "1" for row in rows if mark_in(row.at(column)))


def _may_label_groups(title: str, cells: list[str]) -> bool:
    """Whether 1, 1, 2, 2 may number groups of tasks, or X, X mark one, instead of naming tasks."""
    counts, split = Counter(map(key, cells)), words.split(title)
    points = not words.cell_words("pointing").isdisjoint(" ".join(split).split())
    if points or (len(counts) == 1 and words.fold(title) in PAIRED):
        return False
    firsts = ({str(n + 1) for n in range(len(counts))}, set(ascii_lowercase[: len(counts)]))
    labels = set(counts) in firsts or None not in map(mark_in, counts)
    return labels and min(counts.values()) > 1
