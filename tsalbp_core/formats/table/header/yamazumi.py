"""A yamazumi sheet: a column for each of today's stations, and each time under its station."""

from tsalbp_core.formats.reading import Reading
from tsalbp_core.formats.table import words
from tsalbp_core.formats.table.cells.grid import Sheet, is_blank, is_value
from tsalbp_core.formats.table.header.layout import Table
from tsalbp_core.formats.table.thresholds import FEWEST_SUMMED, NEARLY_ALL, SAMPLE, TITLE_ROWS
from tsalbp_core.formats.table.values.numbers import rough_value

_OF_STATIONS = ("", "station", "task", "index")  # what `Prepare`, `WS 1` and `Op 10` seem to mean


def find_table(sheet: Sheet, reading: Reading) -> Table | None:
    """The sheet's table, if it is of this layout. Its stations' columns are its times."""
    if reading.names("time") or reading.names("station"):
        return None
    for position in range(min(TITLE_ROWS, len(sheet.rows))):
        table = Table.under(sheet, position, reading)
        if table.columns(*words.IDS) and (stations := _station_columns(table)):
            table.stations = stations
            for column in stations:
                table.give(column, "time")
            return table if table.columns(*words.IDS) else None
    return None


def _station_columns(table: Table) -> list[int]:
    """Parts of a time and product models also have columns side by side. But here each task has
    one number only, and the titles say that they are stations or the numbers step to the right.
    """
    rows = [row for row in table.rows[:SAMPLE] if not any(map(words.is_total, row.filled[:2]))]
    tasks = sum(len(row.filled) > 1 for row in rows)

    def may_be_station(column: int) -> bool:
        said = table.said(column)
        if not said.text or (said.role not in _OF_STATIONS and "station" not in said.groups):
            return False
        cells = [row.at(column) for row in rows if not is_blank(row.at(column))]
        mistyped = sum(not is_value(cell) for cell in cells)  # one is reported at its row
        in_some_rows = mistyped <= 1 and 0 < sum(bool(rough_value(c)) for c in cells) < tasks
        return in_some_rows and (said.kind is None or said.mentions("worker"))

    columns = list(filter(may_be_station, range(len(table.header.cells))))
    places = [[i for i in columns if rough_value(row.at(i))] for row in rows]
    found = [own[0] for own in places if own]
    if len(columns) < 2 or any(len(own) > 1 for own in places):
        return []
    is_matrix = {rough_value(row.at(i)) for row in rows for i in columns} <= {None, 0, 1}
    if is_matrix or len(found) < max(FEWEST_SUMMED, NEARLY_ALL * tasks):
        return []
    titled = all(table.said(i).role == "station" for i in columns)
    return columns if titled or found == sorted(found) else []
