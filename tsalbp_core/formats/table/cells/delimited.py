"""A text file as rows of cells, split at whichever delimiter gives the best header."""

import csv
import io
import itertools
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from tsalbp_core.errors import InputError
from tsalbp_core.formats.findings import stop
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells import grid
from tsalbp_core.formats.table.cells.grid import MAX_ROWS, Record, Sheet, tidy
from tsalbp_core.formats.table.thresholds import MOST, TOP_ROWS

DELIMITERS = {
    ",": "commas",
    ";": "semicolons",
    "\t": "tabs",
    "|": "bars",
    "\N{FULLWIDTH COMMA}": "commas",
    "  ": "spaces",  # columns that are lined up, whose cells may hold single spaces
    " ": "spaces",
}
_SAMPLE_CHARACTERS = 200_000  # on which each delimiter is tried
_CHARACTERS_A_CELL = 20  # to estimate the cells of a text that is split at spaces
_LINES_A_ROW = 5  # blank lines and line breaks in cells count too, before the text is split
_MOST_COLUMNS = 25_000
_WORD = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(\S+(?: +\([^()\s]+\))?)')  # "Time (s)" is one
_PHRASE = re.compile(r'"((?:[^"]|"")*)"(?!\S)|(\S+(?: \S+)*)')

Score = Callable[[list[str]], int]  # how much a row looks like a header


def read_sheet(text: str, score: Score) -> Sheet:
    """The cells of a text. `score` knows a header."""

    def merit(delimiter: str) -> tuple[bool, bool, bool, int, bool]:
        """A header counts most. Spaces come last, since titles and lists have them too.

        Where two delimiters split every row, the commas are those of numbers and lists.
        """
        rows: list[Record] = []
        with suppress(InputError):
            rows.extend(itertools.islice(_records(top, delimiter, score), TOP_ROWS))
        split = [row.cells for row in rows if len(row.cells) > 1]
        header, spaces = max(split, key=score, default=[]), not delimiter.strip(" ")
        mostly = len(split) > MOST * len(rows)
        if not score(header):
            return False, not spaces and mostly, False, len(split), delimiter in ";\t|"
        fitting = sum(len(cells) == len(header) for cells in split)
        return True, not spaces, mostly, fitting if spaces else score(header), False

    top = text.lstrip("\n")[:_SAMPLE_CHARACTERS]
    delimiter = max((d for d in DELIMITERS if d in top or d == ","), key=merit)
    cells = text.count(delimiter) if delimiter.strip(" ") else len(text) // _CHARACTERS_A_CELL
    grid.refuse_oversized(cells)
    if text.count("\n") > _LINES_A_ROW * MAX_ROWS:
        raise grid.too_many_rows()
    rows = list(itertools.islice(_records(text, delimiter, score), MAX_ROWS + 1))
    return Sheet("", _lined_up(rows, delimiter, score), delimiter)


def unpacked(sheet: Sheet, score: Score) -> Sheet:
    """A spreadsheet that expects another delimiter opens a CSV with each row in one cell."""
    if len(sheet.rows) < 2 or any(len(row.filled) > 1 for row in sheet.rows):
        return sheet
    lines = {row.number: " ".join(row.filled[0].splitlines()) for row in sheet.rows}
    with suppress(InputError):
        inner = read_sheet("\n".join(lines.get(n + 1, "") for n in range(max(lines))), score)
        if inner.delimiter.strip(" ") and any(score(r.cells) for r in inner.rows[:TOP_ROWS]):
            return replace(inner, name=sheet.name, hidden=sheet.hidden, file=sheet.file)
    return sheet


def _lined_up(rows: list[Record], delimiter: str, score: Score) -> list[Record]:
    """Rows that were typed to look right: with runs of tabs, or under titles of several words."""
    at = next((i for i, row in enumerate(rows[:TOP_ROWS]) if score(row.cells)), None)
    if at is None or delimiter not in ("\t", " "):
        return rows
    header, *body = rows[at:]
    if delimiter == "\t":
        second = header.cells.index(header.filled[1]) if len(header.filled) > 1 else 0
        even = all(len(row.filled) == len(header.filled) for row in body)
        has_runs = even and not all(row.at(second) for row in body)
        return [Record(row.number, row.filled) for row in rows] if has_runs else rows
    too_wide = sum(len(row.cells) >= len(header.cells) for row in body) < MOST * len(body)
    is_comment = too_wide and header.cells[0] in ("#", "//")
    first, *others = header.cells[1:] if is_comment else header.cells
    titles = [first]
    for word in others:  # as in `Work element Task time Immediate predecessors`
        joined, last = f"{titles[-1]} {word}", words.group_of(words.fold(titles[-1]))
        again = last == words.group_of(words.fold(titles[0])) == "task" and len(titles) > 1
        if again or last == "filler" or words.split(joined) == [words.fold(joined)]:
            titles[-1] = joined
        else:
            titles.append(word)
    return [*rows[:at], Record(header.number, titles), *body]


def _records(text: str, delimiter: str, score: Score) -> Iterator[Record]:
    rows = _split(text, delimiter) if delimiter.strip(" ") else _spaced(text, delimiter, score)
    for number, cells in rows:
        if len(cells) > _MOST_COLUMNS:
            raise stop("too_many", f"row {number}", things="cells", limit=_MOST_COLUMNS)
        ruled = not any(cell.strip("-=:+_ ") for cell in cells)
        if not ruled and any(cells := [cell and tidy(cell) for cell in cells]):
            yield Record(number, cells)


def _split(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    # Spaces after a closing quote are harmless, but the strict reader would refuse them.
    text = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 0
    try:
        for number, cells in enumerate(reader, start=1):
            broken = (cell.replace(f"{delimiter} ", "") for cell in cells if "\n" in cell)
            if any(cell.count(delimiter) >= max(2, len(cells)) for cell in broken):
                raise stop("open_quote", f"row {number}")
            yield number, cells
    except csv.Error as error:
        raise stop("misplaced_quote", f"row {number + 1}", error=error) from None


def _spaced(text: str, delimiter: str, score: Score) -> Iterator[tuple[int, list[str]]]:
    """Where a row has fewer cells than the header, they go to the titles that stand over them."""
    titles: list[re.Match[str]] = []
    for number, line in enumerate(text.split("\n"), start=1):
        found = list((_WORD if delimiter == " " else _PHRASE).finditer(line.expandtabs()))
        cells = [match[2] or match[1].replace('""', '"') for match in found]
        if number <= TOP_ROWS and score(cells):
            titles = found
        elif len(found) < len(titles):
            under = [
                [i for i, t in enumerate(titles) if t.start() < m.end() and m.start() < t.end()]
                for m in found
            ]
            if delimiter != " " and all(len(columns) == 1 for columns in under):
                placed = {columns[0]: cell for columns, cell in zip(under, cells, strict=True)}
                if len(placed) == len(cells):
                    yield number, [placed.get(i, "") for i in range(len(titles))]
                    continue
            single = [match[2] or match[1] for match in _WORD.finditer(line)]
            cells = single if len(single) <= len(titles) or len(cells) == 1 else cells
        yield number, cells
