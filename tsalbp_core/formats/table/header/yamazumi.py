"""A yamazumi sheet: a column for each of today's stations, and each time under its station."""

from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Record
from tsalbp_core.formats.table.header.titles import is_value
from tsalbp_core.formats.table.thresholds import FEWEST_SUMMED, NEARLY_ALL, SAMPLE
from tsalbp_core.formats.table.values.numbers import is_blank, rough_value

_OF_STATIONS = ("", "station", "task", "index")  # what `Prepare`, `WS 1` and `Op 10` seem to mean


def station_columns(header: Record, rows: list[Record]) -> list[int]:
    """The columns of the stations, or none where the rows are not of this layout.

    Parts of a time and product models also have columns side by side. But here each task has one
    number only, and either the titles say that they are stations, or the numbers step to the right.
    """
    rows = [row for row in rows[:SAMPLE] if not any(map(words.is_total, row.filled[:2]))]
    columns = [
        i
        for i, title in enumerate(header.cells)
        if title and _may_be_station(title) and _holds_some_times(rows, i)
    ]
    places = [[i for i in columns if rough_value(row.at(i))] for row in rows]
    found = [own[0] for own in places if own]
    if len(columns) < 2 or any(len(own) > 1 for own in places):
        return []
    if len(found) < max(FEWEST_SUMMED, NEARLY_ALL * sum(len(row.filled) > 1 for row in rows)):
        return []
    if {rough_value(row.at(i)) for row in rows for i in columns} <= {None, 0, 1}:  # a matrix
        return []
    titled = all(words.meaning(header.at(i)).role == "station" for i in columns)
    return columns if titled or found == sorted(found) else []


def station_of(row: Record, columns: list[int]) -> int | None:
    """The column under which a task's time stands, if there is just one."""
    own = [i for i in columns if rough_value(row.at(i))]
    own = own or [i for i in columns if not is_blank(row.at(i))]
    return own[0] if len(own) == 1 else None


def _may_be_station(title: str) -> bool:
    kind, meaning = words.unread_kind(title)[0], words.meaning(title)
    of_worker = words.mentions(title, "worker")
    return (
        meaning.role in _OF_STATIONS or "station" in map(words.group_of, words.split(title))
    ) and (kind is None or of_worker)


def _holds_some_times(rows: list[Record], column: int) -> bool:
    """Whether a column has numbers in some rows, and nothing in the others."""
    cells = [row.at(column) for row in rows if not is_blank(row.at(column))]
    timed = sum(bool(rough_value(cell)) for cell in cells)
    mistyped = sum(not is_value(cell) for cell in cells)  # it is reported at its row
    return mistyped <= 1 and 0 < timed < sum(len(row.filled) > 1 for row in rows)
