"""Which column of a table holds what. Titles suggest it, and the cells have to agree."""

import itertools
import re
from typing import NoReturn

from tsalbp_core.errors import InputError, doubt, listing, unknown
from tsalbp_core.formats.findings import Findings, column_choice
from tsalbp_core.formats.kinds import kinds, rule_kinds
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record, letter
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.header.titles import IDS, LISTS, PAIRED, is_value, named
from tsalbp_core.formats.table.thresholds import MOST, RATINGS
from tsalbp_core.formats.table.values.ids import Ids, key, shape, share_known
from tsalbp_core.formats.table.values.numbers import rough_value


def refuse_missing(tables: list[Table], reading: Reading, headings: list[str]) -> None:
    """Each column that the user named must be there, or else a list of pairs of that name."""
    for role in (role for role in reading.columns if role != "limit"):
        for name in reading.names(role):
            if role in PAIRED and words.fold(name) in map(words.fold, headings):
                continue
            if not any(t.columns(role) and named(t.header.cells, name) for t in tables):
                titles = [cell for table in tables for cell in table.header.filled]
                raise InputError(f"{tables[0]}: {unknown('column', name, titles)}")


def rivalry(table: Table, role: str, columns: list[int], example: int) -> str:
    """The message for several columns of which only one can be read."""
    option = f"--{role} {letter(example)}=N" if kinds()[role].option else ""
    return (
        f"{table}: {may_be_in(table, role, columns)}; "
        f"choose one, as in {option or f'--column {role}={table.option(example)}'}"
    )


def may_be_in(table: Table, role: str, columns: list[int]) -> str:
    return f"the {role} may be in column {' or '.join(map(table.title, columns[:12]))}"


def refuse_rivals(table: Table, role: str, columns: list[int]) -> NoReturn:
    text = rivalry(table, role, columns, columns[0])
    if kinds()[role].option:
        raise InputError(text)
    choices = (column_choice(f"Read {table.title(i)}", **{role: table.name(i)}) for i in columns)
    raise doubt(text, may_be_in(table, role, columns), choices)


def list_columns(table: Table, role: str) -> list[int]:
    """The columns of one list: `Pred`, or `Pred 1` and `Pred 2`, and untitled ones after."""
    titled = sorted(set(table.columns(role)) - _beside_the_point(table))
    if len({_stem(table, i) for i in titled if table.cells(i)}) > 1:
        refuse_rivals(table, role, titled)
    return with_continuation(table, titled)


def with_continuation(table: Table, titled: list[int]) -> list[int]:
    """Columns of lists, and the untitled ones into which a list runs on."""
    columns = set(titled)
    width = max(len(row.cells) for row in table.rows)
    for column in range(min(titled, default=width), width):
        untitled = not table.header.at(column) or table.header.at(column).startswith("Unnamed: ")
        free = column >= len(table.meanings) or not table.meanings[column].role
        if untitled and free and column - 1 in columns and _continues_list(table, column):
            columns.add(column)
    return sorted(columns)


def names_tasks(table: Table, column: int) -> bool:
    """Whether a column of the table of tasks refers to any of them, as `From: Bin` does not."""
    ids = Ids(cell for i in table.columns(*IDS) for cell in table.cells(i))
    return not table.columns(*IDS) or share_known(ids, table.cells(column)) != 0


def _beside_the_point(table: Table) -> set[int]:
    """Columns that only sound like precedences, or that restate those of another column."""
    titled = [i for i in table.columns(*LISTS) if table.cells(i)]
    if len(titled) < 2:
        return set()

    def secondary(column: int) -> bool:
        first, *rest = words.split(table.header.at(column)) or [""]
        counts = words.group_of(first) == "index" and all(map(str.isdigit, table.cells(column)))
        named = "name" in map(words.group_of, [first, *rest]) or first == "all"
        return counts or named or not names_tasks(table, column)

    plain = {_stem(table, column) for column in titled if not secondary(column)}
    return {column for column in titled if plain and _stem(table, column) not in plain}


def _stem(table: Table, column: int) -> tuple[str, ...]:
    return tuple(word for word in words.split(table.header.at(column)) if not _is_ordinal(word))


def _is_ordinal(word: str) -> bool:
    return bool(re.fullmatch(r"\d+|[a-h]|st|nd|rd|th|first|second|third|fourth|i+", word))


def _continues_list(table: Table, column: int) -> bool:
    """Remarks beside a table are no part of a list, but a mistyped id is."""
    cells = table.cells(column)
    known = {key(cell) for row in table.rows for cell in row.cells[:column]} if cells else set()
    return any(key(c) in known or (shape(c) != "words" and c.count(" ") < 2) for c in cells)


def gather_unquoted(table: Table, findings: Findings, known: set[str] | None = None) -> None:
    """Put a list back into its cell, where it was split at the file's delimiter.

    Only a row that is longer than the header shows that for certain. Once a spreadsheet has made
    all rows equally long, such a row is refused, since its later cells stand under wrong titles.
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
    known = known or {key(cell) for row in table.rows for cell in row.cells[:start]}
    ragged = start < last and not all(row.at(last + 1) for row in table.rows)
    for position, row in enumerate(table.rows):
        end = max(i for i, cell in enumerate(row.cells) if cell)
        surplus = len(row.cells) - width
        pieces = row.cells[start : end + 1 if start == last else start + max(1, surplus) + 1]
        listed = start < last and all(key(piece.strip("[](){}'")) in known for piece in pieces)
        if surplus <= 0:
            unclear = ragged and listed and all(pieces) and is_value(row.at(last + 1))
        elif end < width and not listed:  # in 1,25,5, the last comma is stray, or the time is 25,5
            unclear = table.sheet.delimiter == "," and start == end and start - 1 in amounts
            unclear = unclear and row.at(start - 1).isdigit() and row.at(start).isdigit()
        elif (
            len(lists) == 1 and all(pieces) and not table.columns(*rule_kinds("tasks", "stations"))
        ):
            cells = [*row.cells[:start], ";".join(pieces), *row.cells[start + len(pieces) :]]
            table.rows[position], unclear = Record(row.number, cells), False
            joined.append(row.number)
        else:
            remark = not row.at(last + 1) and shape(row.at(end)) == "words"
            several = start < last or table.columns(*rule_kinds("tasks", "stations"))
            unclear = bool(several or not lists or not all(pieces)) and not remark
        if unclear:
            findings.fault(
                table.sheet.label,
                row.number,
                "there are more cells than titles; keep each list, name and number in one cell "
                "(in a text file, with quotes round it), or give the last column a title",
            )
    if joined:
        findings.note(
            f"row {listing(joined)} has more cells than the header; they were read as one list "
            f"in column {table.title(start)}"
        )


def task_column(table: Table, references: list[str], used: set[int], given: bool) -> int | None:
    """The column of ids: the one that the precedences refer to, with the plainest title."""

    def rank(column: int) -> int:
        meaning = table.meanings[column] if column < len(table.meanings) else words.Meaning()
        return (
            (IDS.index(meaning.role) + 2 * meaning.vague) if meaning.role in IDS else len(IDS) + 2
        )

    def share(column: int) -> float:
        return share_known(Ids(row.at(column) for row in table.rows), references) or 0

    untitled = [i for i in range(min(used)) if not table.meanings[i].role]
    candidates = [i for i in table.columns(*IDS) + untitled if table.cells(i)]
    # In French, a `poste` may be a task.
    candidates = candidates or [i for i in table.columns("station") if _is_unique(table.cells(i))]
    shares = {i: share(i) for i in candidates}
    if references and not given and max(shares.values(), default=0) < MOST:
        others = {i: share(i) for i in _unexpected_ids(table, {*used, *candidates})}
        shares = {i: known for i, known in others.items() if known > MOST} or shares
    candidates = sorted(shares, key=lambda column: (rank(column), column))
    if fitting := [i for i in candidates if 0 < shares[i] >= max(shares.values()) / 2]:
        rivals = {tuple(table.cells(i)): i for i in fitting[::-1] if rank(i) == rank(fitting[0])}
        if len(rivals) > 1:
            refuse_rivals(table, "task", sorted(rivals.values()))
        return fitting[0]

    def unfit(column: int) -> tuple[bool, bool]:
        filled = table.cells(column)
        wordy = sum(" " in cell for cell in filled) > MOST * len(filled)
        return rank(column) >= len(IDS) or len(set(filled)) <= MOST * len(table.rows), wordy

    return min(candidates, key=unfit, default=None)


def _unexpected_ids(table: Table, taken: set[int]) -> list[int]:
    """The columns that could hold ids, whatever their titles say: each row has its own cell."""
    taken |= {*table.ignored, *table.columns("time", "area", "matrix")}
    return [
        i
        for i in range(table.width)
        if i not in taken and _is_unique(cells := table.cells(i))
        if len(cells) > MOST * len(table.rows)
    ]


def _is_unique(cells: list[str]) -> bool:
    return 0 < len(cells) == len(set(cells))


def counts_rows(cells: list[str]) -> bool:
    """Whether cells rise in even steps from the start, as 1, 2, 3 or 10, 20, 30."""
    if len(cells) < 2 or not all(cell.isascii() and cell.isdigit() for cell in cells):
        return False
    numbers = [int(cell[:18]) for cell in cells]
    steps = {second - first for first, second in itertools.pairwise(numbers)}
    return steps in ({1}, {10}) and (numbers[0] in (0, *steps) or len(numbers) > 3)


def name_column(table: Table, task: int, reading: Reading) -> int | None:
    if "name" in reading.columns:
        return next(iter(table.columns("name")), None)
    wordy = [
        i
        for i in table.columns("name", "task")
        if i != task and not all(map(is_value, table.cells(i)))
        if not table.meanings[i].vague or not words.unread_kind(table.header.at(i))[0]
        if not table.meanings[i].vague
        or "task" in reading.columns
        or not table.columns("task")
        or "task" in map(words.group_of, words.split(table.header.at(i)))
    ]
    telling = [i for i in wordy if len(table.rows) == 1 or not _is_constant(table, i)]
    distinct = [i for i in telling if len(set(table.cells(i))) > MOST * len(table.cells(i))]
    # A `name` that we wrote is read back, whatever it holds.
    plain = [i for i in wordy if words.fold(table.header.at(i)) == "name"]
    return min(distinct or telling or plain, key=lambda i: table.meanings[i].vague, default=None)


def _is_constant(table: Table, column: int) -> bool:
    cells = table.cells(column)
    return len(set(cells)) == 1 and len(cells) > MOST * len(table.rows)


def find_ratings(table: Table) -> None:
    """In French and Spanish time studies, `activity` is the pace as well as the task."""
    listed = [cell for column in table.columns(*LISTS) for cell in table.cells(column)]
    for column in table.columns("task") if len(table.columns(*IDS)) > 1 else ():
        cells = table.cells(column)
        if not cells or not words.mentions(table.header.at(column), "pace"):
            continue
        values = [rough_value(cell, "frequency") or 0 for cell in cells]
        rated = any(all(RATINGS[0] <= x / k <= RATINGS[1] for x in values) for k in (1, 100))
        rising = all(a < b for a, b in itertools.pairwise(values))
        if rated and not rising and (share_known(Ids(cells), listed) or 0) <= MOST:
            table.give(column, "rating")


def refuse_mixed_units(table: Table, columns: list[int]) -> None:
    """A column that gives each time's unit cannot be ignored, unless they are all the same."""
    for column in columns:
        units = {words.time_units().get(words.fold(cell)) for cell in set(table.cells(column))}
        if len(units) > 1 and None not in units:
            raise InputError(
                f"{table}: column {table.title(column)} gives the times different units; "
                "convert them to one, or write each unit in its time's cell"
            )
