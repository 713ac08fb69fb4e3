"""Finding the tables in a file: their headers, and the rows under each."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from tsalbp_core.errors import Choice, InputError, doubt, listing
from tsalbp_core.formats.findings import Findings, column_choice, place
from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record, Sheet, column_of, letter
from tsalbp_core.formats.table.header import yamazumi
from tsalbp_core.formats.table.header.titles import (
    IDS,
    LISTS,
    header_score,
    is_letter,
    is_title_row,
    is_value,
    meanings_of,
    named,
    roles_of,
)
from tsalbp_core.formats.table.thresholds import SAMPLE, TITLE_ROWS, TOP_ROWS
from tsalbp_core.formats.table.values.ids import shape
from tsalbp_core.formats.table.words import Meaning

_MOST_BOX_ROWS = 10  # of a box of figures above the tasks, which may look like a table itself
_NO_UNIT = re.compile(r"[-#]?|[(\[]\D*[)\]]")


@dataclass
class Table:
    sheet: Sheet
    header: Record
    meanings: list[Meaning]
    rows: list[Record] = field(default_factory=list)
    ignored: set[int] = field(default_factory=set)  # the columns that the user left out
    stations: list[int] = field(default_factory=list)  # of a yamazumi sheet: each is one station

    def columns(self, *roles: str) -> list[int]:
        return [i for role in roles for i, m in enumerate(self.meanings) if m.role == role]

    def cells(self, column: int) -> list[str]:
        return [cell for row in self.rows if (cell := row.at(column))]

    def title(self, column: int) -> str:
        """The column as a message names it, and as --column takes it."""
        title = self.header.at(column)
        unique = title and self.header.cells.count(title) == 1
        return repr(str(title)) if unique else f"{letter(column)}{title and f' ({title})'}"

    def option(self, column: int) -> str:
        """The column as an option takes it."""
        title = self.header.at(column)
        plain = title and self.header.cells.count(title) == 1 and not re.search(r'["$`\\\n]', title)
        return f'"{title}"' if plain else letter(column)

    def name(self, column: int) -> str:
        """The same, where no shell reads it."""
        title = self.header.at(column)
        plain = title and named(self.header.cells, title) == [column] and title.lower() != "none"
        return str(title) if plain else letter(column)

    def time_choices(self, columns: list[int]) -> list[Choice]:
        """The ways to read several columns that may each hold the time."""
        names = [self.name(column) for column in columns[:12]]
        choices = [
            column_choice(f"The time is {self.title(i)}", time=self.name(i)) for i in columns[:12]
        ]
        if len(names) < 2:
            return choices
        return [
            *choices,
            Choice("Add them up", tuple(("column", f"time={name}") for name in names)),
            Choice("Each is a product model", tuple(("model", name) for name in names)),
        ]

    def list_choices(self, column: int) -> list[Choice]:
        return [column_choice(f"It holds {role}", **{role: self.name(column)}) for role in LISTS]

    def give(self, column: int, role: str, *, vague: bool = False) -> None:
        """Settle what a column holds."""
        self.meanings += [Meaning()] * (column + 1 - len(self.meanings))
        self.meanings[column] = Meaning(role, vague, exact=True)

    def as_models(self, columns: list[int]) -> str:
        """The options that take these columns for product models."""
        return " ".join(f"--model {self.option(column)}" for column in columns[:12])

    @property
    def width(self) -> int:
        return max(len(row.cells) for row in (self.header, *self.rows))

    @property
    def caption(self) -> str:
        """A heading that stands alone in the row above the header."""
        above = [row for row in self.sheet.rows if row.number < self.header.number][-1:]
        return above[0].filled[0] if above and len(above[0].filled) == 1 else ""

    def __str__(self) -> str:
        return place(self.sheet.label, self.header.number or self.rows[0].number)


def find_tables(sheet: Sheet, reading: Reading, findings: Findings) -> list[Table]:
    tables = _tables(sheet, reading)
    if not any(table.columns("time") for table in tables) and (table := _yamazumi(sheet, reading)):
        findings.note(
            f"each time stands under its station: {listing(map(table.title, table.stations))}"
        )
        return [table]
    if tables := tables or list(_by_position(sheet, reading, findings)):
        return tables
    if len(sheet.rows) > TOP_ROWS:
        return []
    columns = itertools.zip_longest(*(row.cells for row in sheet.rows), fillvalue="")
    turned = [Record(i, list(cells)) for i, cells in enumerate(columns, start=1) if any(cells)]
    if tables := _tables(Sheet(sheet.name, turned, file=sheet.file, turned=True), reading):
        findings.note("the tasks run across the page, so each column was read as a row")
    return tables


def _yamazumi(sheet: Sheet, reading: Reading) -> Table | None:
    if reading.names("time") or reading.names("station"):
        return None
    for position, row in enumerate(sheet.rows[:TITLE_ROWS]):
        table = table_under(sheet, position, reading)
        if table.columns(*IDS) and (stations := yamazumi.station_columns(row, table.rows)):
            table.stations = stations
            for column in stations:
                table.give(column, "time")
            return table if table.columns(*IDS) else None
    return None


def refuse_statistics(table: Table) -> None:
    """Where the rows are the mean, the least and so on, the tasks are the columns."""
    if words.are_statistics(labels := [row.filled[0] for row in table.rows[:SAMPLE] if row.filled]):
        means = (label for label in labels if words.fold(label) in ("mean", "average", "avg"))
        raise InputError(
            f"{table}: the rows are statistics ({listing(labels)}), so the tasks run across the "
            "page; write Task into the first cell, delete any column that is no task, and name "
            f'the row of times, as in --column time="{next(means, labels[0])}"'
        )


def untitled_amounts(table: Table) -> list[int]:
    """The columns of numbers whose titles do not say what they hold."""
    titles = enumerate(table.header.cells)
    free = [i for i, title in titles if title and table.meanings[i].role in ("", "model")]
    return [i for i in free if (cells := table.cells(i)) and all(map(is_value, cells))]


def no_header(sheets: list[Sheet], wanted: str, reading: Reading) -> InputError:
    rows = [
        (sheet, row)
        for sheet in sheets
        for row in sheet.rows[:TOP_ROWS]
        if not _is_title(sheet, row)
    ]
    if not rows:
        return InputError("the file is empty")
    sheet, row = max(
        rows, key=lambda pair: (len(roles_of(pair[1].cells, reading)) > 1, len(pair[1].filled) > 1)
    )
    if row is sheet.rows[-1] and wanted in roles_of(row.cells, reading):
        return InputError(f"{place(sheet.label, row.number)}: there are no tasks under this header")
    named = "".join(
        f", {'a model' if title in reading.models else f'the {role}'} as {title!r}"
        for role, titles in reading.columns.items()
        for title in titles
    )
    below = Table(
        sheet,
        row,
        meanings_of(row.cells, reading),
        [r for r in sheet.rows if r.number > row.number],
    )
    refuse_statistics(below)
    valued = untitled_amounts(below)
    if wanted == "time" and valued and below.columns(*IDS) and not named:
        return doubt(
            f"{below}: no title says which column has the time; it may be "
            f"{' or '.join(map(below.title, valued[:12]))}; choose one, as in --column "
            f"time={below.option(valued[0])}, or repeat that option to add columns up; if each "
            f"is a product model's time, give {below.as_models(valued)}",
            "no title says which column has the time",
            below.time_choices(valued),
        )
    return InputError(
        f"found no header with a task column and a {wanted} column{named}; "
        f"{place(sheet.label, row.number)} has {listing(repr(cell[:40]) for cell in row.filled)}; "
        f"name them by title or letter, as in --column task=A --column {wanted}=B"
    )


def _tables(sheet: Sheet, reading: Reading) -> list[Table]:
    tables: list[Table] = []
    for position, row in enumerate(sheet.rows):
        table = tables[-1] if tables else None
        if table is None and position >= TOP_ROWS:
            break
        if table and row.filled == table.header.filled:  # repeated on each printed page
            continue
        if table is None and _is_title(sheet, row):
            continue
        if _starts_table(row, sheet.rows[position - 1], table, reading) or (
            table and _lists_again(table, sheet.rows[position - 1 : position + 2])
        ):
            tables.append(Table(sheet, row, meanings_of(row.cells, reading)))
        elif table and not table.rows and (titles := _with_subtitles(table, row)):
            header = Record(table.header.number, titles)
            tables[-1] = Table(sheet, header, meanings_of(titles, reading))
        elif table:
            table.rows.append(row)
    for earlier, table in reversed(list(itertools.pairwise(tables))):
        if earlier.rows and not table.rows:  # so it was no header after all
            earlier.rows.append(table.header)
    return [table for table in tables if table.rows]


def _is_title(sheet: Sheet, row: Record) -> bool:
    below = next((other for other in sheet.rows if other.number > row.number), None)
    return below is not None and is_title_row(row.cells, below.cells)


def _starts_table(row: Record, above: Record, table: Table | None, reading: Reading) -> bool:
    """A later header has to stand out, or the task `Time check` or the arc N, S would be one."""
    if table is None:
        return bool(header_score(row.cells, reading))
    if any(map(is_value, row.cells)) and table.rows:
        timed = any(is_value(row.at(column)) for column in table.columns("time"))
        if timed or len(table.rows) > _MOST_BOX_ROWS or not reading.columns:
            return False
    if all(len(cell) < 3 and cell.isascii() for cell in row.cells):
        return False
    score = header_score(row.cells, reading)
    if not table.rows and _with_subtitles(table, row):  # or the first was only the sheet's title
        return score > header_score(table.header.cells, reading)
    if not score:
        return False
    if row.number > above.number + 1 or len(above.filled) == 1:
        return True
    plain = all(words.meaning(cell).exact and not re.search(r"\d", cell) for cell in row.filled)
    return plain or score > header_score(table.header.cells, reading)


def _lists_again(table: Table, around: list[Record]) -> bool:
    """Whether the middle row heads workings about the same tasks, such as positional weights."""
    if len(around) < 3 or around[1].number == around[0].number + 1:
        return False
    return any(
        around[1].at(i) == table.header.at(i) and around[2].at(i) in table.cells(i)
        for i in table.columns("task")
    )


def _with_subtitles(table: Table, row: Record) -> list[str] | None:
    """The titles of a header of two rows, as where `Time` spans `Model 1` and `Model 2`."""
    header, ids = table.header, table.columns(*IDS)
    if not ids or row.number != header.number + 1:
        return None
    for cell in (row.at(i) for i in ids if row.at(i) != header.at(i)):
        titular = words.meaning(cell).role in IDS and words.meaning(cell).exact and len(cell) > 1
        if not _NO_UNIT.fullmatch(cell) and (not titular or re.search(r"\d", cell)):
            return None
    values = list(filter(is_value, row.cells))
    if len(values) == 1 or values != [str(n + 1) for n in range(len(values))]:
        return None
    titles, spanning = [], ""
    for upper, lower in itertools.zip_longest(header.cells, row.cells, fillvalue=""):
        lower = lower.strip("-#")
        spanning = upper or (lower and spanning)
        titles.append(spanning if lower == upper else f"{spanning} {lower}".strip())
    return titles


def _by_position(sheet: Sheet, reading: Reading, findings: Findings) -> Iterator[Table]:
    """A table whose titles say nothing, or that has none, where the user has given letters."""
    names = reading.names("time") or reading.names("station")
    if not names or not all(map(is_letter, names)) or not reading.names("task"):
        return
    valued = [column_of(name) for name in names]
    for start, row in enumerate(sheet.rows[:TOP_ROWS]):
        cells = [row.at(column) for column in valued]
        if any(map(is_value, cells)) or (reading.names("station") and re.search(r"\d", cells[0])):
            refuse_stacked(sheet, start)
            yield table_from(sheet, start, reading, findings)
            return


def refuse_stacked(sheet: Sheet, start: int) -> None:
    """A table that was copied from a PDF may have its columns one under another."""
    if start > max(_MOST_BOX_ROWS, len(sheet.rows) - start):
        raise InputError(
            f"{place(sheet.label, sheet.rows[start].number)}: the times start only here, under "
            f"{start} rows without any; put the columns side by side, with a row for each task"
        )


def table_under(sheet: Sheet, position: int, reading: Reading) -> Table:
    """The table whose header is at this position."""
    header = sheet.rows[position]
    return Table(sheet, header, meanings_of(header.cells, reading), sheet.rows[position + 1 :])


def table_from(sheet: Sheet, start: int, reading: Reading, findings: Findings) -> Table:
    """The table whose first complete row is at this position, with any titles above that."""
    while start and _continues_upwards(sheet.rows[start - 1], sheet.rows[start:], reading):
        start -= 1
    above = sheet.rows[start - 1] if start else Record(0, [])
    if len(above.filled) > 1:
        findings.note(f"read {place(sheet.label, above.number)} as the titles")
    else:
        above = Record(0, [])
    width = max(len(row.cells) for row in sheet.rows)
    header = Record(above.number, above.cells + [""] * (width - len(above.cells)))
    return Table(sheet, header, meanings_of(header.cells, reading), sheet.rows[start:])


def _continues_upwards(row: Record, below: list[Record], reading: Reading) -> bool:
    """Whether a row without a time is a task all the same, since its id is like the others."""
    name = next(iter(reading.names("task")), "")
    if not is_letter(name) or not (task := row.at(column := column_of(name))):
        return False
    if all(cell == letter(i) for i, cell in enumerate(row.cells)) and len(row.cells) > 1:
        return False
    ids = [other.at(column) for other in below[:TOP_ROWS]]
    referred = any(task in other.cells for other in below[:TOP_ROWS])
    return task not in ids and (referred or shape(task) == shape(ids[0]) != "words")
